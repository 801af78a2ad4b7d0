"""What the core sections have in common: the results that they show, and tables of lines."""

from collections.abc import Container, Iterable, Sequence
from datetime import date
from functools import cached_property

from msgspec import structs

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.scoring import Assessment
from fmeca._analysis.sheet import known_column, text_reader
from fmeca._analysis.treatment import State, line_state
from fmeca._checks.audit import Audit
from fmeca._model.base import Rating
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _, show
from fmeca._model.profile import Profile
from fmeca._model.study import Study
from fmeca._report.document import Block, Cell, Heading, Row, Section, Table, text_of

Column = tuple[Heading, Sequence[str | Cell]]

MOST_ROWS = 200
"""The rows of any one list in the report. The worksheet and the derived documents are whole."""
STATE_LABELS: dict[State, str] = {
    "overdue": N_("overdue"),
    "open": N_("open"),
    "done": N_("completed"),
    "justified": N_("no action, justified"),
    "dropped": N_("not implemented"),
    "none": N_("none recorded"),
}
_BRIEF = 160


class Results:
    """A study with its ranking and audit, each worked out once."""

    def __init__(self, study: Study, method: str | None = None, today: date | None = None) -> None:
        self.study = study
        self.today = today or date.today()
        self.ranking = Ranking(study, method)
        self.scored = [each for each in self.ranking.lines if each.initial.score is not None]

    @cached_property
    def audit(self) -> Audit:
        return Audit(self.study, self.today, self.ranking)

    def state(self, ranked: RankedLine) -> State:
        return line_state(self.study, ranked.line, self.today)

    def score_heading(self) -> Heading:
        scorer = self.ranking.scorer
        return Heading(
            _(scorer.score_name() if scorer.shows_score() else scorer.class_name()), "centre"
        )

    def score_cell(self, assessment: Assessment | None) -> str | Cell:
        """The score and its class, toned by the risk."""
        if assessment is None:
            return ""
        # Severity I weighs 4, which a reader would take for the mildest category.
        score = assessment.severity if self.ranking.method == "severity" else assessment.score
        score = score if self.ranking.scorer.shows_score() else None
        text = " · ".join(filter(None, (show(score), assessment.class_name())))
        return Cell(text, assessment.tone(), strong=True) if text else ""


def ids(lines: Iterable[RankedLine]) -> tuple[str, ...]:
    return tuple(each.line.id for each in lines)


def brief(text: str) -> str:
    """For summaries; the worksheet has the whole text."""
    return text if len(text) <= _BRIEF else text[: _BRIEF - 1].rstrip() + "…"


def scale_name(profile: Profile, key: str) -> str:
    name = profile.scales[key].name
    return _(name) if name else known_column(rating_key(key)).title()


def span(low: Rating | None, high: Rating | None) -> str:
    return show(low) if low == high else f"{show(low)}–{show(high)}"


def line_table(
    results: Results,
    lines: Sequence[RankedLine],
    keys: Sequence[str],
    extra: Sequence[Column] = (),
) -> Table:
    """Rank, the text columns `keys`, ratings, score and `extra` columns, without empty ones."""
    ranking, profile = results.ranking, results.study.profile
    columns: list[Column] = [(Heading(_("Rank"), "right"), [show(each.rank) for each in lines])]
    for key in (*keys, "scenario") if len(results.study.scenarios) > 1 else keys:
        read = text_reader(ranking, key)
        columns.append((Heading(known_column(key).title()), [brief(read(each)) for each in lines]))
    for key in profile.scales:
        if (key, ranking.method) != ("severity", "severity"):
            ratings = [show(each.initial.ratings.get(key)) for each in lines]
            columns.append((Heading(profile.symbol(key), "centre"), ratings))
    columns.append((results.score_heading(), [results.score_cell(e.initial) for e in lines]))
    headings, cells = zip(*columns, *extra, strict=True)
    rows = zip(zip(*cells, strict=True), lines, strict=True)
    return compact(Table(headings, tuple(Row(row, (each.line.id,)) for row, each in rows)))


def compact(table: Table, kept: Container[str] = ()) -> Table:
    """Without the columns that are empty in every row, unless their headings are to be `kept`."""
    used = [
        at
        for at, heading in enumerate(table.headings)
        if heading.text in kept or any(text_of(row.cells[at]) for row in table.rows)
    ] or [0]
    if len(used) == len(table.headings):
        return table
    return structs.replace(
        table,
        headings=tuple(table.headings[at] for at in used),
        rows=tuple(Row(tuple(row.cells[at] for at in used), row.lines) for row in table.rows),
    )


def section(key: str, title: str, *blocks: Block, folded: bool = False) -> list[Section]:
    """The section, or none if it would be empty."""
    return [Section(key, title, blocks, folded=folded)] if blocks else []
