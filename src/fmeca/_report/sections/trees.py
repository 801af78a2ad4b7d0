"""Fault trees: probability, single points, cut sets, importance and common causes."""

from collections.abc import Iterator
from itertools import islice

from fmeca._analysis.net.graph import joints
from fmeca._analysis.net.redundancy import has_redundancy
from fmeca._analysis.trees.forest import Forest
from fmeca._analysis.trees.results import TRIAL_BETA, Erosion, FaultTrees, TopEvent
from fmeca._analysis.trees.solution import joint_probability
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, number, percent, show
from fmeca._model.study import Study
from fmeca._report.diagrams.tree import tree_figure
from fmeca._report.document import Block, Cell, Facts, Heading, Paragraph, Row, Section, Table
from fmeca._report.sections.listing import first_of, listed, named
from fmeca._report.sections.shared import brief, section

CUT_SETS_SHOWN = 10
_TREES_IN_REPORT, _TREES_DRAWN, _MOST_NOTES = 50, 8, 10
_TIMES = "\N{MULTIPLICATION SIGN}"


def sections(study: Study) -> list[Section]:
    """Without a redundancy, a common cause or a link, a tree only repeats the worksheet."""
    if not (has_redundancy(study) or study.common_causes or joints(study)):
        return []
    try:
        forest = Forest(study)
        tops = forest.tops
        trees = [tree for top in tops[:_TREES_IN_REPORT] for tree in forest.trees(top)]
        solved = FaultTrees(trees, forest.notes())
        blocks = tree_blocks(solved, detailed=_TREES_DRAWN, folded=True) if trees else []
    except FmecaError as error:
        warning = _("No fault tree can be given: {0}", f"{error.cause} {error.cure}")
        return section("trees", _("Fault trees"), Paragraph(warning, "warning"))
    blocks[1:1] = first_of(_TREES_IN_REPORT, len(tops))
    return section("trees", _("Fault trees"), *blocks)


def tree_blocks(
    trees: FaultTrees,
    detailed: int,
    cut_sets: int = CUT_SETS_SHOWN,
    figures: bool = True,
    folded: bool = False,
) -> list[Block]:
    """A summary of all the trees, and the first `detailed` of them in full."""
    blocks = listed(_summary(trees), None) if len(trees) > 1 else []
    blocks += [Paragraph(note, "warning") for note in trees.notes]
    for at, top in enumerate(trees.tops[:detailed]):
        details = tuple(_details(top, cut_sets, figures))
        blocks.append(
            Section(f"trees-{at + 1}", brief(top.name), details, folded=folded and at > 0)
        )
    if len(trees) > detailed:
        text = _("The first {0} trees are shown in full; fmeca tree --effect shows any.", detailed)
        blocks.append(Paragraph(text, "note"))
    method = _(
        "Probabilities are exact for basic events that are independent, apart from the stated "
        "common causes, with constant rates and no repair."
    )
    return [*blocks, Paragraph(method, "note")]


def _chance(value: float | None) -> str:
    if value is None:
        return "?"
    if 0 < value < 0.001:
        mantissa, exponent = f"{value:.2e}".split("e")
        return f"{number(float(mantissa))}e{int(exponent)}"
    return number(value, 3)


def _summary(trees: FaultTrees) -> Table:
    figures = (_("Probability"), _("Minimal cut sets"), _("Single points of failure"))
    rows = [
        (brief(top.name), _chance(top.probability), top.cut_set_count, len(top.single_points()))
        for top in trees
    ]
    headings = (Heading(_("Top event")), *(Heading(each, "right") for each in figures))
    return Table(headings, tuple(Row(tuple(map(show, row))) for row in rows))


def _details(top: TopEvent, cut_sets: int, figures: bool) -> Iterator[Block]:
    yield Facts(tuple(_facts(top)))
    if gaps := top.gaps():
        yield Paragraph(" ".join([_("There is no probability."), *gaps]), "warning")
    notes = top.notes()
    yield from (Paragraph(note, "note") for note in notes[:_MOST_NOTES])
    yield from first_of(_MOST_NOTES, len(notes))
    if len(top.solution.tree.events()) == 1:
        return
    if figures:
        yield tree_figure(top.solution.tree)
    yield from listed(_cut_set_table(top, cut_sets), None)
    yield from first_of(cut_sets, top.cut_set_count) if cut_sets else ()
    yield from listed(_importance_table(top), cut_sets or CUT_SETS_SHOWN)
    yield from _erosion_blocks(list(top.erosions()))


def _facts(top: TopEvent) -> Iterator[tuple[str, str]]:
    if top.probability is not None:
        yield _("Probability"), _chance(top.probability)
    elif bound := top.solution.lower_bound():
        yield _("Probability"), _("at least {0}", _chance(bound))
    if times := top.mission_times():
        span = dict.fromkeys((show(times[0]), show(times[-1])))
        yield _("Mission time"), "–".join(span) + " h"
    orders = [_("{0} of order {1}", n, k) for k, n in top.solution.counts_by_order().items()]
    yield _("Minimal cut sets"), f"{top.cut_set_count} ({named(orders, ', ')})"
    yield _("Single points of failure"), named(top.single_points()) or _("none")


def _cut_set_table(top: TopEvent, most: int) -> Table:
    rows = []
    for cut in islice(top.solution.cut_sets(), most):
        chance = joint_probability(cut)
        order = sum(each.kind != "condition" for each in cut)
        cells = (
            named([each.name for each in cut], " + "),
            str(order),
            "" if chance is None else _chance(chance),
        )
        rows.append(Row(cells, tuple(line for each in cut for line in each.lines)))
    headings = (
        Heading(_("Events")),
        Heading(_("Order"), "right"),
        Heading(_("Probability"), "right"),
    )
    return Table(headings, tuple(rows), _("Leading minimal cut sets"))


def _importance_table(top: TopEvent) -> Table:
    titles = _("Probability"), _("Share of the top"), "Birnbaum", _("If it has failed")
    rows = [
        Row(
            (
                brief(each.event.name),
                _chance(each.event.probability()),
                Cell(percent(each.share), bar=min(1.0, max(0.0, each.share))),
                _chance(each.birnbaum),
                f"{_TIMES} {number(each.achievement_worth, 3)}",
            ),
            each.event.lines,
        )
        for each in top.solution.importances()
    ]
    headings = (Heading(_("Event")), *(Heading(each, "right") for each in titles))
    return Table(headings, tuple(rows), _("Importance"))


def _erosion_blocks(erosions: list[Erosion]) -> Iterator[Block]:
    rows = []
    for each in erosions:
        causes = [f"{group.name} (β = {show(group.beta) or '?'})" for group in each.groups]
        trial = _("none recorded; tried with β = {0}", TRIAL_BETA)
        figures = ["", "", ""]
        if each.independent is not None and each.eroded is not None:
            factor = (
                f"{_TIMES} {number(each.eroded / each.independent, 3)}" if each.independent else ""
            )
            figures = [_chance(each.independent), _chance(each.eroded), factor]
        rows.append(
            Row((f"{each.claim.item} ({each.claim.vote})", named(causes) or trial, *figures))
        )
    titles = _("If independent"), _("With common cause"), _("Factor")
    names = Heading(_("Redundancy")), Heading(_("Common cause"))
    headings = (*names, *(Heading(each, "right") for each in titles))
    yield from listed(Table(headings, tuple(rows), _("What a common cause does to the top event")))
    if any(each.eroded is None for each in erosions):
        yield Paragraph(_("A common cause would defeat the redundancy as one failure."), "note")
