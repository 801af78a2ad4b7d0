"""Finding an exported table again, after rows and columns have been added, moved or removed."""

from collections.abc import Sequence

from msgspec import Struct

from fmeca._formats.roundtrip.cells import gist
from fmeca._formats.roundtrip.headers import Vocabulary
from fmeca._formats.roundtrip.store import Header, Manifest
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text, letters
from fmeca._model.columns import Column, column
from fmeca._model.i18n import _
from fmeca._model.source import Place, ReadColumn, ReadTable

_HEADER_WITHIN = 60


class FoundColumn(Struct):
    """`at` counts from 0. `exported` says that the study was written into it."""

    at: int
    header: Header
    shown: Column
    exported: bool


class FoundTable:
    """`rows` pairs each row's number with its cells, merged ones repeated in every row."""

    def __init__(
        self, grid: Grid, top: int, exported: Sequence[Header], vocabulary: Vocabulary
    ) -> None:
        self.sheet = grid.name
        self.top = top
        self.rows = [(at + 1, row) for at, row in enumerate(_unmerged(grid)) if at > top]
        self.missing = list(exported)
        self.columns: dict[str, FoundColumn] = {}
        titles = dict(enumerate(map(cell_text, grid.rows[top])))
        for at, title in list(titles.items()):
            header = next((each for each in self.missing if gist(each.title) == gist(title)), None)
            if header is not None:
                self.adopt(at, header)
                del titles[at]
        for at, title in titles.items():
            if title or any(row[at] != "" for _number, row in self.rows):
                self._add(at, vocabulary.header(title or _("column {0}", letters(at))))

    def adopt(self, at: int, header: Header) -> None:
        """Take a column for one that was exported, whatever it was taken for before."""
        self.missing.remove(header)
        self.columns = {key: each for key, each in self.columns.items() if each.at != at}
        if shown := column(header.key):
            self.columns[header.key] = FoundColumn(at, header, shown, exported=True)

    def place(self, row: int | None, key: str) -> Place:
        found = self.columns.get(key)
        return Place(self.sheet, row, letters(found.at) if found else None)

    def as_read(self) -> ReadTable:
        columns = [
            ReadColumn(letters(each.at), each.header.title, None if is_own(key) else key)
            for key, each in sorted(self.columns.items(), key=lambda pair: pair[1].at)
        ]
        return ReadTable(self.sheet, (self.top + 1,), tuple(columns))

    def _add(self, at: int, header: Header) -> None:
        shown = column(header.key)
        if shown is None or header.key in self.columns:
            self._add(at, Header(f"field:{header.title} ({letters(at)})", f"{header.title} "))
        else:
            self.missing = [each for each in self.missing if each.key != header.key]
            self.columns[header.key] = FoundColumn(at, header, shown, exported=False)


def is_own(key: str) -> bool:
    return key.startswith("field:")


def header_row(grid: Grid, manifest: Manifest) -> int | None:
    """The row with the header of the ids, and at least one other exported header."""
    ids, *others = (gist(each.title) for each in manifest.headers)
    for at, row in enumerate(grid.rows[:_HEADER_WITHIN]):
        titles = {gist(cell) for cell in row if cell != ""}
        if ids in titles and titles.intersection(others):
            return at
    return None


def _unmerged(grid: Grid) -> list[Sequence[Cell]]:
    rows: list[Sequence[Cell]] = list(grid.rows)
    for merge in grid.merges:
        if merge.left < grid.width():
            for at in range(merge.top + 1, min(merge.bottom + 1, len(rows))):
                cells = rows[at] = list(rows[at])
                cells[merge.left] = grid.rows[merge.top][merge.left]
    return rows
