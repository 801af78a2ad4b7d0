"""How sure the ranking is."""

from collections.abc import Iterator

from fmeca._analysis.sensitivity.result import SAMPLES, Sensitivity
from fmeca._analysis.sensitivity.totals import Interval
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, ngettext, percent, show
from fmeca._model.study import Study
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.rates.wording import Unit
from fmeca._report.sections.shared import span

_IN_REPORT, _IN_CHART = 10, 20
_DRAWS_IN_REPORT = 5_000_000


def sections(study: Study) -> list[Section]:
    """Brief, and with fewer samples for a very large study."""
    if not study.lines:
        return []
    samples = max(100, min(SAMPLES, _DRAWS_IN_REPORT // len(study.lines)))
    try:
        result = Sensitivity(study, samples)
        if not (result.totals or result.tipping or _ranked(result) > 1):
            return []
        blocks = sensitivity_blocks(result, _IN_REPORT, figures=False)
    except FmecaError as error:
        blocks = [Paragraph(str(error), "warning")]
    return [Section("sensitivity", _("How sure the results are"), tuple(blocks))]


def sensitivity_blocks(result: Sensitivity, top: int, figures: bool = True) -> list[Block]:
    """`top` bounds each list."""
    if not result.judgements and not result.totals:
        return [Paragraph(_("Nothing can vary: no line is rated and no rate has an error factor."))]
    return [
        *_totals(result),
        *_ranks(result, top, figures),
        *_tipping(result, top),
        *_disagreements(result, top),
        Paragraph(" ".join(_method(result)), "note"),
    ]


def _ranked(result: Sensitivity) -> int:
    return sum(each.rank is not None for each in result.lines)


def _totals(result: Sensitivity) -> Iterator[Block]:
    titles = (_("As given"), _("5th percentile"), _("Median"), _("95th percentile"))
    headings = (Heading(_("Figure of merit")), *(Heading(t, "right") for t in titles))
    if result.totals:
        yield Table(headings, tuple(map(_total_row, result.totals)), _("Intervals of the totals"))


def _total_row(total: Interval) -> Row:
    values = (total.value, total.low, total.median, total.high)
    if total.unit is None:
        name = ", ".join(filter(None, (total.figure.upper(), total.of)))
        return Row((name, *map(percent, values)))
    unit = Unit(total.unit)
    return Row((unit.heading(_("System frequency")).text, *(unit.number(v, 3) for v in values)))


def _ranks(result: Sensitivity, top: int, figures: bool) -> Iterator[Block]:
    count = _ranked(result)
    lines = result.lines[: min(top, count)]
    if not lines:
        return
    if figures and count > 1:
        from fmeca._report.charts.decisions import rank_chart

        yield rank_chart(lines[:_IN_CHART])
    scorer = result.ranking.scorer
    headings = (
        *_line_headings(),
        Heading(_(scorer.score_name() if scorer.shows_score() else scorer.class_name()), "right"),
        Heading(_("Rank interval"), "right"),
        Heading(_("Chance of action"), "right"),
    )
    rows = []
    for each, ranked in zip(lines, result.ranking, strict=False):
        chance = each.chance_needs_action or 0
        at = ranked.initial
        score = at.severity if result.ranking.method == "severity" else at.score
        figures_of_line = (
            Cell(show(score if scorer.shows_score() else at.class_name()), at.tone(), strong=True),
            span(each.rank_low, each.rank_high),
            Cell(_chance(chance), bar=chance),
        )
        rows.append(_line_row(result, each.id, each.rank, *figures_of_line))
    yield from _table(headings, rows, _("Rank intervals"), count)


def _tipping(result: Sensitivity, top: int) -> Iterator[Block]:
    profile = result.study.profile
    headings = (
        *_line_headings(),
        Heading(_("Would then")),
        Heading(_("With any one of")),
        Heading(_("Decision rule")),
    )
    rows = []
    for each in result.tipping[:top]:
        steps = ", ".join(
            f"{profile.symbol(s.rating)} {show(s.before)}→{show(s.after)}" for s in each.steps
        )
        verdict = _("need no action") if each.needs_action else Cell(_("need action"), strong=True)
        rules = "; ".join(dict.fromkeys(step.rule for step in each.steps))
        rows.append(_line_row(result, each.id, each.rank, verdict, steps, rules))
    yield from _table(
        headings, rows, _("One rating step from another verdict"), len(result.tipping)
    )


def _disagreements(result: Sensitivity, top: int) -> Iterator[Block]:
    names = {"rpn": _("RPN"), "arpn": _("ARPN"), "ap": _("AP"), "matrix": _("Matrix")}
    shown = result.disagreements[:top]
    used = [method for method in names if any(method in each.methods for each in shown)]
    headings = (*_line_headings(), *(Heading(names[method], "right") for method in used))
    rows = []
    for each in shown:
        placings = {str(method): placing for method, placing in each.methods.items()}
        cells = (
            f"{span(p.first, p.last)} ({show(p.value)})" if (p := placings.get(method)) else ""
            for method in used
        )
        rows.append(_line_row(result, each.id, each.rank, *cells))
    caption = _("Where the methods disagree: rank by each, with its score or class")
    yield from _table(headings, rows, caption, len(result.disagreements))


def _method(result: Sensitivity) -> Iterator[str]:
    yield _("{0} samples, seed {1}. An interval holds nine in ten.", result.samples, result.seed)
    if result.stated:
        yield ngettext(
            "{0} rating has a range or votes; any other may be one step off either way.",
            "{0} ratings have a range or votes; any other may be one step off either way.",
            result.stated,
        )
    elif result.judgements:
        yield _("Each rating may be one step off either way.")
    if result.judgements:
        yield _("A rating that lines share varies once for all of them.")
    if result.totals:
        yield _("Rates with an error factor are lognormal about the value given; others are fixed.")


def _line_headings() -> tuple[Heading, ...]:
    return Heading(_("Rank"), "right"), Heading(_("Line"))


def _line_row(result: Sensitivity, line_id: str, rank: int | None, *cells: str | Cell) -> Row:
    study = result.study
    line = study.lines[line_id]
    name, cause = study.label(line), study.text(line.cause)
    return Row((show(rank), name if cause in name else f"{name} / {cause}", *cells), (line_id,))


def _table(
    headings: tuple[Heading, ...], rows: list[Row], caption: str, count: int
) -> Iterator[Block]:
    if rows:
        part = "" if len(rows) == count else " " + _("({0} of {1} lines)", len(rows), count)
        yield Table(headings, tuple(rows), caption + part)


def _chance(chance: float) -> str:
    """Never rounded to a certainty that the samples did not show."""
    return percent(chance if chance in (0, 1) else min(0.99, max(0.01, chance)), 0)
