"""The worksheet as the workbench's grid draws it, with nothing left to calculate."""

from collections.abc import Callable, Iterable, Iterator

from msgspec import Struct, structs

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.sheet import known_column, text_reader
from fmeca._checks.audit import Audit
from fmeca._model.cells import owner_kind
from fmeca._model.columns import CHOICE_LABELS, COLUMNS, Column, Owner, ValueType
from fmeca._model.i18n import _, show
from fmeca._model.profile import Profile, Scale, Tone
from fmeca._model.source import Level
from fmeca._model.study import Kind, Study
from fmeca._report.layouts import Layout, shipped_layout, working_layout
from fmeca._report.used_columns import merged, used_keys
from fmeca._report.worksheet import SheetColumn, Worksheet
from fmeca._server.wording import after_import

EVERY_COLUMN = "all"
_OF_ONE_LINE = ("id", "score", "class", "needs_action", "revised_score", "revised_class")


class Choice(Struct, frozen=True, omit_defaults=True):
    value: str
    label: str
    description: str = ""


class GridColumn(Struct, frozen=True):
    """`choices` are a rating's levels, or the words that the column takes."""

    key: str
    label: str
    name: str
    group: str
    width: float
    type: ValueType
    editable: bool
    record: Kind
    owner: Owner
    choices: list[Choice]


class Mark(Struct, frozen=True, gc=False):
    """A finding on one of a row's cells."""

    level: Level | None
    key: str | None
    message: str
    cure: str


class GridRow(Struct, frozen=True, gc=False):
    """A greater `order` is a worse risk. `item`, `function` and `mode` are ids, for grouping."""

    id: str
    cells: list[str | None]
    tone: Tone
    revised_tone: Tone
    needs_action: bool
    item: str | None
    function: str | None
    mode: str
    order: list[float]
    findings: list[Mark]


class LegendEntry(Struct, frozen=True):
    tone: Tone
    label: str


def grid_columns(ranking: Ranking, layout_name: str | None, more: list[str]) -> list[GridColumn]:
    """The grid has a row for each line and ranks by the study's method, whatever the layout."""
    layout = _layout(ranking.study, layout_name)
    entries = {each.key: each for each in layout.entries()}
    columns = tuple(entries.get(key, key) for key in merged(entries, more))
    layout = structs.replace(layout, columns=columns, sort=(), group_by=(), method="")
    return [_column(ranking.study.profile, each) for each in Worksheet(ranking, layout).columns]


def grid_rows(ranking: Ranking, keys: Iterable[str], whole: bool) -> list[GridRow]:
    """Unless the ranking is of the `whole` study, cells that depend on other lines are None."""
    study = ranking.study
    readers = [_reader(ranking, key, whole) for key in keys]
    marks: dict[str | None, list[Mark]] = {}
    for each in Audit(study, ranking=ranking, scope="line"):
        mark = Mark(each.level, each.key, each.message, after_import(each.cure))
        marks.setdefault(each.line, []).append(mark)

    def row(ranked: RankedLine) -> GridRow:
        line, item = ranked.line, study.item_of(ranked.line.mode)
        return GridRow(
            line.id,
            [read(ranked) for read in readers],
            ranked.initial.tone(),
            ranked.revised.tone() if ranked.revised else "none",
            ranked.initial.needs_action,
            item.id if item else None,
            study.failures[line.mode].function,
            line.mode,
            [+each for each in ranked.initial.order],  # The sign makes a number of a bool.
            marks.get(line.id, []),
        )

    return list(map(row, ranking.in_order))


def is_study_wide(key: str) -> bool:
    return known_column(key).owner == "derived" and key not in _OF_ONE_LINE


def legend(ranking: Ranking) -> list[LegendEntry]:
    classes = ranking.scorer.classes
    if not classes:
        return [LegendEntry("high", _("Needs action"))]
    return [
        LegendEntry(each.tone, _("{0}: {1}", each.name, _(each.label)) if each.label else each.name)
        for each in classes
    ]


def _reader(ranking: Ranking, key: str, whole: bool) -> Callable[[RankedLine], str | None]:
    return text_reader(ranking, key) if whole or not is_study_wide(key) else lambda each: None


def _layout(study: Study, name: str | None) -> Layout:
    if name == EVERY_COLUMN:
        return Layout(name, tuple(merged(COLUMNS, used_keys(study))))
    return shipped_layout(name) if name else working_layout(study)


def _column(profile: Profile, fitted: SheetColumn) -> GridColumn:
    shown = fitted.column
    return GridColumn(
        shown.key,
        fitted.title,
        shown.title(),
        fitted.group,
        fitted.width,
        shown.type,
        shown.owner != "derived",
        owner_kind(shown),
        shown.owner,
        list(_choices(profile, shown)),
    )


def _choices(profile: Profile, shown: Column) -> Iterator[Choice]:
    if shown.type == "flag":
        yield from (Choice(show(each), show(each)) for each in (True, False))
    elif shown.type == "choice":
        labels = CHOICE_LABELS[shown.key.partition(":")[0]].values()
        yield from (Choice(_(each), _(each)) for each in labels)
    elif shown.type == "rating" and (scale := _scale(profile, shown)):
        for rating in scale.choices():
            level = scale.level(rating)
            texts = (_(level.name), _(level.description)) if level else ("", "")
            yield Choice(show(rating), *texts)


def _scale(profile: Profile, shown: Column) -> Scale | None:
    name = shown.path[-1]
    if shown.path[0] == "consequences":
        return profile.consequence_scales.get(name) or profile.scales["severity"]
    return profile.scales.get(name)
