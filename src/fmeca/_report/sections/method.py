"""The method, in enough detail to work out every score, class and verdict again."""

import math
from collections.abc import Iterator
from itertools import product

from fmeca._analysis.priority import priority_rows
from fmeca._analysis.ranking import Ranking
from fmeca._analysis.sheet import known_column
from fmeca._model.document_rows import shown_assumptions
from fmeca._model.i18n import N_, _, show
from fmeca._model.profile import STANDARD_RATINGS, Matrix, Profile, axis_ratings
from fmeca._report.document import Block, Bullets, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.sections.scales import scale_sections
from fmeca._report.sections.shared import Results, compact, ids, scale_name, section, span

_MOST_COMBINATIONS = 20_000
_BY_SCORE = N_("Lines are ordered by score, and equal scores by severity.")
_BY_CLASS = N_("Lines are ordered by class, then by score, then by severity.")
_ORDERS = {"ap": _BY_CLASS, "matrix": _BY_CLASS, "severity": N_("The score is the severity alone.")}


def method_sections(results: Results) -> list[Section]:
    ranking, profile = results.ranking, results.study.profile
    rated = any(r is not None for each in ranking.lines for r in each.initial.ratings.values())
    blocks: list[Block] = [
        Paragraph(
            _(
                "Each line follows one failure mode from a cause to its effects. Failures are "
                "taken one at a time, and a line takes the worst severity of its effects."
            )
        )
    ]
    if assumed := tuple(shown_assumptions(results.study.reading)):
        blocks += section("assumed", _("Assumed on reading the worksheet"), Bullets(assumed))
    if rated or not ranking.lines:
        blocks += section("scoring", _("Scoring"), *_scoring(ranking), *_classes(ranking))
        blocks += section("criteria", _("Decision criteria"), *_criteria(results))
        blocks += section("scales", _("Scales"), *scale_sections(profile))
    return section("method", _("Method"), *blocks)


def _scoring(ranking: Ranking) -> Iterator[Block]:
    profile, method = ranking.study.profile, ranking.method
    origin = _("Profile: {0}.", _(profile.title) or profile.name)
    if ranking.study.reading.profile_inferred:
        origin = _("The method and the scales were worked out from the worksheet.")
    yield Paragraph(f"{origin} {_(profile.description)}".strip())
    if formulas := "\n".join(_formulas(ranking)):
        yield Paragraph(formulas, "formula")
    notes = [
        _(_ORDERS.get(method, _BY_SCORE)),
        _("A line that lacks a rating has no score and comes last."),
    ]
    if any(scale.ends() is None for scale in profile.scales.values()):
        notes.append(
            _("Where ratings are letters or words, the score is the position of the class.")
            if method in ("ap", "matrix")
            else _("A letter or word counts as the weight that its scale gives it.")
        )
    if profile.consequences == "sum":
        notes.append(_("The severities of an effect's kinds of consequence are added."))
    if method in ("rpn", "ap") and len(profile.scales) > 1 and (count := _products(profile)):
        text = _(
            "These scales give only {0} distinct scores, and ratios between scores mean nothing: "
            "twice the score is not twice the risk.",
            count,
        )
        notes.append(text)
    yield Paragraph(" ".join(notes))
    yield _ratings(profile)


def _formulas(ranking: Ranking) -> Iterator[str]:
    """One for each set of ratings that lines use, since worksheets of one file can differ."""
    profile, scorer = ranking.study.profile, ranking.scorer
    sign = " + " if ranking.method == "arpn" else " × "
    used = dict.fromkeys(tuple(each.initial.ratings) for each in ranking.lines)
    for keys in (used or [tuple(scorer.factors())]) if ranking.method != "severity" else ():
        are_numbers = all(profile.scales[key].ends() for key in keys) and scorer.shows_score()
        if ranking.method != "matrix" or are_numbers:
            yield f"{_(scorer.score_name())} = {sign.join(profile.symbol(key) for key in keys)}"
    if profile.parts_give_occurrence():
        yield f"{profile.symbol('occurrence')} = {' × '.join(map(profile.symbol, profile.parts()))}"


def _ratings(profile: Profile) -> Table:
    """Where the ratings have names of their own, it says which are the usual three."""
    roles = {key: known_column(key).title() for key in STANDARD_RATINGS}
    is_usual = all(scale_name(profile, key) == roles.get(key) for key in profile.scales)
    headings = (
        Heading(_("Symbol"), "centre"),
        *map(Heading, (_("Rating"), _("Counts as"))),
        *(Heading(title, "centre") for title in (_("Mildest"), _("Worst"))),
    )
    rows = (
        Row(
            (
                profile.symbol(key),
                scale_name(profile, key),
                "" if is_usual else roles.get(key, ""),
                *(show(scale.levels[end].value) for end in (0, -1)),
            )
        )
        for key, scale in profile.scales.items()
    )
    return compact(Table(headings, tuple(rows)))


def _products(profile: Profile) -> int:
    weights = [[s.weight(each) or 0 for each in s.choices()] for s in profile.scales.values()]
    if profile.parts() or math.prod(map(len, weights)) > _MOST_COMBINATIONS:
        return 0
    return len({round(math.prod(each), 9) for each in product(*weights)})


def _classes(ranking: Ranking) -> Iterator[Block]:
    profile, classes = ranking.study.profile, ranking.scorer.classes
    if classes:
        headings = (
            Heading(
                _("Assumed class") if ranking.scorer.matrix_assumed else _("Risk class"), "centre"
            ),
            Heading(_("Meaning")),
            Heading(_("From score"), "right"),
            Heading(_("Lines"), "right"),
        )
        rows = []
        for at, each in enumerate(classes, 1):
            lines = ids(line for line in ranking.lines if line.initial.risk_class == each)
            meaning = _(each.label) or _("Class {0} of {1}, from the worst", at, len(classes))
            cells = (meaning, show(each.from_score), str(len(lines)))
            rows.append(Row((Cell(each.name, each.tone, strong=True), *cells), lines))
        yield compact(Table(headings, tuple(rows), _("Risk classes")))
    if ranking.method == "ap":
        yield Section("priorities", _("Action Priority table"), _priorities(profile), folded=True)
    elif profile.matrix is not None:
        yield Section(
            "classes", _("Table of classes"), _cells(profile, profile.matrix), folded=True
        )


def _priorities(profile: Profile) -> tuple[Block, ...]:
    titles = (*(scale_name(profile, key) for key in STANDARD_RATINGS), _("Action Priority"))
    rows = (
        Row((*map(span, row[0:6:2], row[1:6:2]), row[6]))
        for row in priority_rows(profile.priority_table)
    )
    note = _("The table comes from public secondary sources, not from the AIAG & VDA handbook.")
    return Table(tuple(map(Heading, titles)), tuple(rows)), Paragraph(note, "note")


def _cells(profile: Profile, matrix: Matrix) -> tuple[Block, ...]:
    axes = (" + ".join(scale_name(profile, key) for key in axis_ratings(a)) for a in matrix.axes)
    rows = (
        Row((*map(span, cell.low, cell.high or cell.low), cell.risk_class)) for cell in matrix.cells
    )
    table = Table(tuple(map(Heading, (*axes, _("Risk class")))), tuple(rows))
    return table, Paragraph(_("The first row that fits decides."), "note")


def _criteria(results: Results) -> Iterator[Block]:
    decided: dict[str, list[str]] = {}
    for each in results.ranking.lines:
        if each.initial.rule is not None:
            decided.setdefault(each.initial.rule.text, []).append(each.line.id)
    headings = (
        *map(Heading, (_("Rule"), _("Verdict"), _("Origin"))),
        Heading(_("Lines"), "right"),
    )
    has_rules = bool(results.study.profile.rules)
    assumed = _("assumed") if has_rules else _("assumed, as the study gives no rules")
    rows = (
        Row(
            (
                rule.text,
                _("needs action") if rule.needs_action else _("needs no action"),
                assumed if rule.assumed else _("profile"),
                str(len(decided.get(rule.text, ()))),
            ),
            tuple(decided.get(rule.text, ())),
        )
        for rule in results.ranking.rules()
    )
    yield Table(headings, tuple(rows))
    yield Paragraph(_("The first rule that holds decides. If none holds, no action is needed."))
    if approver := results.study.plan.criteria_approved_by:
        yield Paragraph(_("Criteria approved by: {0}", approver))
