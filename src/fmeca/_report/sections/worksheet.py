"""The worksheet: every line, in the columns of a layout."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.rates.inputs import all_per_hour, has_rates
from fmeca._analysis.scoring import Assessment
from fmeca._analysis.sheet import cell_text, value_reader
from fmeca._model.columns import rating_key
from fmeca._model.dates import read_date
from fmeca._model.i18n import _, language, show
from fmeca._model.profile import ISO_14971, ISO_26262
from fmeca._model.rates import Rate
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.layouts import Layout, default_layout
from fmeca._report.sections.shared import Column, Results, compact, ids, scale_name
from fmeca._report.worksheet import SheetColumn, Worksheet

_FILTERS = ("system", "parent", "item", "scenario", "class", "needs_action", "owner", "status")
_VERDICT_AFTER = ("severity", "score", "class")
_TONED = ("score", "class", "revised_score", "revised_class")
_FREQUENCIES = ("frequency", "item_frequency", "parent_frequency")
_LEADING = (
    *("code", "ref", "item", "scenario", "mode", "cause", "effect"),
    *("severity", "occurrence", "detection", "rating", "score", "class", "frequency"),
)


def worksheet_sections(results: Results, layout: Layout | None, on_paper: bool) -> list[Section]:
    """Without a layout: every column that holds something, and the worst line first."""
    study = results.study
    if not study.lines:
        return []
    sheet = Worksheet(results.ranking, layout or default_layout(study))
    notes = []
    if layout is None and results.scored:
        sheet.rows = [(each,) for each in sheet.ranking.lines]
        if study.profile.name not in (ISO_14971, ISO_26262):
            sheet.columns.sort(key=_prominence)
        notes.append(_("The worst line comes first."))
    has_several = any(len(line.actions) > 1 for line in study.lines.values())
    is_numbered = on_paper and layout is None and has_several
    table = worksheet_table(sheet, verdicts=layout is None, numbered=is_numbered)
    if layout is None:
        used = map(study.profile.symbol, sheet.ratings if results.scored else ())
        table = compact(table, kept=set(used))
        notes.append(_("Each line is listed in full on its own row ({0} in all).", len(sheet.rows)))
    if is_numbered:
        notes.append(_("Where a line has several actions, [1], [2] and so on tell them apart."))
    blocks: list[Block] = [table]
    if notes := notes + list(_key(sheet, {each.text for each in table.headings})):
        blocks.insert(0, Paragraph(" ".join(notes), "note"))
    title = _(layout.title) if layout and layout.title else _("Worksheet")
    return [Section("worksheet", title, tuple(blocks), landscape=True)]


def _prominence(column: SheetColumn) -> int:
    """The failure, its ratings and its score come first, where they show without scrolling."""
    family = column.key.partition(":")[0]
    return _LEADING.index(family) if family in _LEADING else len(_LEADING)


def worksheet_table(sheet: Worksheet, verdicts: bool = False, numbered: bool = False) -> Table:
    """Numbered rows. `verdicts` adds which lines need action, and where each was read.

    With `numbered`, the several actions of one line are numbered in each of their columns.
    """
    texts = list(zip(*sheet.texts(), strict=True)) or [()] * len(sheet.columns)
    numbers = tuple(map(str, range(1, len(sheet.rows) + 1)))
    by_severity = sheet.ranking.method == "severity"
    columns: list[Column] = [(Heading("#", "right"), numbers)]
    for column, cells in zip(sheet.columns, texts, strict=True):
        is_score = column.key in _TONED or (column.key == "severity" and by_severity)
        cells = _with_unused(column.key, cells, sheet) if verdicts else cells
        if numbered and column.column.owner == "action":
            cells = tuple(_numbered(column, cells, sheet))
        toned = _toned(column.key, cells, sheet) if is_score else cells
        columns.append((_heading(sheet, column, cells), toned))
    if verdicts:
        scores = (at for at, each in enumerate(sheet.columns, 2) if each.key in _VERDICT_AFTER)
        columns.insert(max(scores, default=len(columns)), _verdicts(sheet))
        columns += _sources(sheet)
    headings, cells_by_column = zip(*columns, strict=True)
    rows = list(map(Row, zip(*cells_by_column, strict=True), map(ids, sheet.rows)))
    if totals := sheet.totals():
        rows.append(Row(("", *(Cell(text, strong=True) for text in totals))))
    return Table(headings, tuple(rows), style="worksheet")


def _with_unused(key: str, texts: tuple[str, ...], sheet: Worksheet) -> tuple[str, ...]:
    """A rating that a line does without must not look like one that is missing."""
    name = next((name for name in sheet.ratings if rating_key(name) == key), None)
    if name is None or name in sheet.study.profile.parts():
        return texts
    mark = _("not used")
    rows = zip(texts, sheet.rows, strict=True)
    return tuple(text or ("" if name in row[0].initial.ratings else mark) for text, row in rows)


def _numbered(column: SheetColumn, texts: Sequence[str], sheet: Worksheet) -> Iterator[str]:
    read = value_reader(sheet.ranking, column.key)
    for text, row in zip(texts, sheet.rows, strict=True):
        if isinstance(values := read(row[0]), tuple):
            parts = enumerate((cell_text(column.column, value) for value in values), 1)
            yield "\n".join(f"[{number}] {part}" for number, part in parts if part)
        else:
            yield text


def _heading(sheet: Worksheet, column: SheetColumn, texts: Sequence[str]) -> Heading:
    kind, key = column.column.type, column.key
    centred = kind == "rating" or key in _TONED
    figures = kind in ("number", "share", "rate")
    order = _order(sheet, column, texts) if centred or figures or kind == "date" else ()
    return Heading(
        column.title,
        "centre" if centred else "right" if figures else "left",
        order=order,
        filter=key in _FILTERS,
        group=column.group,
        repeated=key == "mode",
    )


def _order(sheet: Worksheet, column: SheetColumn, texts: Sequence[str]) -> tuple[str, ...]:
    """The column's texts by what they mean: "IV" before "I", 900 FIT before 1 /Mh."""
    read, size = value_reader(sheet.ranking, column.key), _size(sheet.ranking, column)
    rows = dict(zip(texts, sheet.rows, strict=True))
    rows.pop("", None)

    def place(text: str) -> float:
        value = read(rows[text][0])
        values = value if isinstance(value, tuple) else (value,)
        return next((size(each) or 0 for each in values if each is not None), 0)

    return tuple(sorted(rows, key=place))


def _size(ranking: Ranking, column: SheetColumn) -> Callable[[Any], float | None]:
    key, scales = column.key.removeprefix("revised_"), ranking.study.profile.scales
    if column.column.type == "rating":
        return scales.get(key.removeprefix("rating:"), scales["severity"]).weight
    if key == "class":
        return {each.name: -at for at, each in enumerate(ranking.scorer.classes)}.get
    if column.column.type == "date":
        return lambda text: day.toordinal() if (day := read_date(text).last) else None
    return lambda value: value.value if isinstance(value, Rate) else value


def _toned(key: str, texts: Sequence[str], sheet: Worksheet) -> list[str | Cell]:
    def cell(text: str, row: tuple[RankedLine, ...]) -> str | Cell:
        found: Assessment | None = row[0].revised if key.startswith("revised_") else row[0].initial
        return Cell(text, found.tone(), strong=True) if text and found and len(row) == 1 else text

    return list(map(cell, texts, sheet.rows))


def _verdicts(sheet: Worksheet) -> Column:
    yes, no = show(True), show(False)
    verdicts = [
        yes if at.needs_action else "" if at.score is None else no
        for at in (row[0].initial for row in sheet.rows)
    ]
    return Heading(_("Needs action"), "centre", filter=True), verdicts


def _sources(sheet: Worksheet) -> Iterator[Column]:
    places = [sheet.study.place(row[0].line) for row in sheet.rows]
    if len({each.sheet for each in places}) > 1:
        yield Heading(_("Sheet"), filter=True), [each.sheet or "" for each in places]
    if sheet.study.reading.parts:
        fields = [place.in_document() for place in places]
        for key, title in (("page", _("Page")), ("table", _("Table")), ("table_row", _("Row"))):
            if any(cells := [show(own.get(key)) for own in fields]):
                yield Heading(title, "right"), cells
    else:
        yield Heading(_("Row"), "right"), [show(each.row) for each in places]
    if has_rates(sheet.study):
        # The tables of frequencies cite lines by their ids.
        yield Heading(_("Line id")), [row[0].line.id for row in sheet.rows]


def _key(sheet: Worksheet, titles: set[str]) -> Iterator[str]:
    profile = sheet.study.profile
    symbols = {profile.symbol(key): scale_name(profile, key) for key in sheet.ratings}
    if pairs := [f"{sign} = {name}" for sign, name in symbols.items() if sign in titles]:
        yield ", ".join(pairs) + "."
    if any(f"{sign}'" in titles for sign in symbols):
        yield _("A prime (') marks a value after action.")
    if any(each.key in _FREQUENCIES for each in sheet.columns) and all_per_hour(sheet.study):
        yield _("Frequencies are per hour.")
    dated = (each for each in sheet.columns if each.column.type == "date")
    if language() == "fr" and any(each.title in titles for each in dated):
        yield _("Dates give the day first.")
    own = (each.title for each in sheet.columns if each.key.startswith("field:"))
    if quoted := [_("“{0}”", title) for title in own if title in titles]:
        yield _("The study's own columns: {0}.", ", ".join(quoted))
