"""The import page's data. Rows count from 1, and columns, where they are numbers, from 0."""

from typing import Literal

from msgspec import Struct

from fmeca._model.profile import Tone
from fmeca._model.source import Level

Group = Literal["structure", "failure", "rating", "control", "action", "revised", "rate", "other"]
RowKind = Literal["header", "line", "part", "joined", "left_out"]


class Meaning(Struct, frozen=True):
    """What a column can be read as. Only if `several` may more than one column have it."""

    key: str
    label: str
    group: Group
    several: bool


class SheetColumn(Struct, frozen=True):
    """`keys` are its meanings: none for the user's own field, and several for "S/O/D".

    A correction calls it by all its `names`, and replaces any that uses one of its `aliases`.
    """

    letter: str
    header: str
    keys: list[str]
    is_read: bool
    reason: str
    names: list[str]
    aliases: list[str]


class SheetTable(Struct, frozen=True):
    """Where it is `labelled`, as cards are, each row holds one field and starts with its label."""

    top: int
    labelled: bool
    columns: list[SheetColumn]


class LineScore(Struct, frozen=True):
    """`column` is set where each line has a column instead of a row."""

    score: str
    risk_class: str
    ratings: list[str]
    tone: Tone
    revised: str
    frequency: str
    column: int | None


class SheetRow(Struct, frozen=True):
    """A `part` is read, but is no line by itself. So is a `joined` row, under headers of its own.

    `table` is an index into the sheet's tables, and `field` one into a labelled table's columns.
    `prose` is text between tables.
    `name` is for `take_row` and `skip_row`, and empty where they do not apply.
    `label` is its number as shown: in a document, that within its table. `starts` names the table
    or the page of a document that begins with it.
    `omitted` counts the rows that are not shown between this one and the next.
    """

    number: int
    cells: list[str]
    prose: str
    kind: RowKind
    reason: str
    table: int
    field: int | None
    name: str
    scores: list[LineScore]
    omitted: int
    label: str
    starts: str


class MergedCells(Struct, frozen=True):
    top: int
    left: int
    bottom: int
    right: int
    text: str


class FileSheet(Struct, frozen=True):
    """`reason` says why all of it is left out. `omitted` counts the rows before the first shown."""

    name: str | None
    lines: int
    reason: str
    letters: list[str]
    omitted_columns: int
    omitted: int
    tables: list[SheetTable]
    rows: list[SheetRow]
    merges: list[MergedCells]


class DoubtPlace(Struct, frozen=True):
    label: str
    sheet: str | None
    row: int | None
    column: str | None


class Remedy(Struct, frozen=True):
    """A correction that answers a doubt: a `key` for the column at `place`, or `rows`."""

    kind: Literal["column", "take", "skip"]
    label: str
    place: DoubtPlace
    key: str = ""
    rows: tuple[str, ...] = ()


class FileDoubt(Struct, frozen=True):
    level: Level
    message: str
    cure: str
    places: list[DoubtPlace]
    more_places: int
    remedies: list[Remedy]


class Correction(Struct, frozen=True):
    key: str
    name: str


class MappingOffer(Struct, frozen=True):
    """A saved mapping for this file's headers, as the options that apply it to this file."""

    id: str
    title: str
    columns: list[Correction]
    sheets: list[str]
    header_row: int | None
    settings: dict[str, str]


class FileView(Struct, frozen=True):
    """With a `problem`, the file cannot be imported as it is, and only its cells are shown.

    `left_out` counts rows as `fmeca rank` does.
    """

    problem: str
    lines: int
    rated: int
    left_out: int
    settings: list[str]
    doubts: list[FileDoubt]
    more_doubts: int
    assumptions: list[str]
    meanings: list[Meaning]
    sheets: list[FileSheet]
    offers: list[MappingOffer]
