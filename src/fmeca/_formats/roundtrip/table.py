"""Finding an exported table again, after rows and columns have been added, moved or removed."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from fmeca._analysis.sheet import known_column
from fmeca._formats.roundtrip import FLAT_MARK
from fmeca._formats.roundtrip.cells import gist
from fmeca._formats.roundtrip.headers import Vocabulary
from fmeca._formats.roundtrip.store import Header, Manifest
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text, letters
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.columns import Column, column
from fmeca._model.i18n import N_, _
from fmeca._model.source import Place, ReadColumn, ReadTable

_HEADER_WITHIN = 60
_ONE_CELL_EACH = N_(
    "Give the row one cell for each header. Put a text that holds the separator in quotes."
)


class FoundColumn(Struct):
    """`at` counts from 0. `exported` says that the study was written into it."""

    at: int
    header: Header
    shown: Column
    exported: bool


class FoundTable:
    """`rows` pairs the number of each row below the header with its cells.

    `missing` lists the exported columns that were not found.
    """

    def __init__(
        self, grid: Grid, top: int, exported: Sequence[Header], vocabulary: Vocabulary, notes: Notes
    ) -> None:
        self.sheet = grid.name
        self.top = top
        self.above = grid.rows[:top]
        self.rows = list(enumerate(_unmerged(grid), 1))[top + 1 :]
        self.missing = list(exported)
        self.columns: dict[str, FoundColumn] = {}
        self._notes = notes
        self._find_columns(grid.rows[top], vocabulary)
        self._drop_further_headers(grid)
        self._show_uncomputed(grid)
        self._report_ragged_rows(grid)

    def stored(self) -> list[FoundColumn]:
        """The columns that hold facts, and not what is calculated from them."""
        return [each for each in self.columns.values() if each.shown.owner != "derived"]

    def consequences(self) -> list[FoundColumn]:
        """The columns that rate a kind of consequence."""
        return [each for key, each in self.columns.items() if key.startswith("severity:")]

    def adopt(self, at: int, header: Header) -> None:
        """Take a column for one that was exported, whatever it was taken for before."""
        self.missing = [each for each in self.missing if each.key != header.key]
        self.columns = {key: each for key, each in self.columns.items() if each.at != at}
        self.columns[header.key] = FoundColumn(at, header, known_column(header.key), exported=True)

    def place(self, row: int | None, key: str) -> Place:
        found = self.columns.get(key)
        return Place(self.sheet, row, letters(found.at) if found else None)

    def as_read(self) -> ReadTable:
        columns = [
            ReadColumn(letters(each.at), each.header.title, None if is_own(key) else key)
            for key, each in sorted(self.columns.items(), key=lambda pair: pair[1].at)
        ]
        return ReadTable(self.sheet, (self.top + 1,), tuple(columns))

    def _find_columns(self, cells: Sequence[Cell], vocabulary: Vocabulary) -> None:
        others = []
        for at, title in enumerate(map(cell_text, cells)):
            header = next((each for each in self.missing if gist(each.title) == gist(title)), None)
            if header is not None:
                self.adopt(at, header)
            elif title or any(row[at] != "" for _number, row in self.rows):
                others.append((at, vocabulary.header(title or _("column {0}", letters(at)))))
        for at, header in others:
            self._add(at, header)

    def _add(self, at: int, header: Header) -> None:
        shown = column(header.key)
        if shown is None or header.key in self.columns:
            if not is_own(header.key):
                self._notes.doubt(
                    message(N_('only the first column "{0}" counts as such.'), header.title),
                    message(N_("Delete one of them, or give it another header.")),
                    Place(self.sheet, self.top + 1, letters(at)),
                )
            self._add(at, Header(f"field:{header.title} ({letters(at)})", f"{header.title} "))
        elif any(each.key == header.key for each in self.missing):
            self.adopt(at, header)
        else:
            self.columns[header.key] = FoundColumn(at, header, shown, exported=False)

    def _drop_further_headers(self, grid: Grid) -> None:
        """Exports get pasted one below the other. Under another header, the columns are others."""
        ids, starts, rows = self.columns["id"], set(grid.starts), []
        for number, cells in self.rows:
            first = cell_text(cells[ids.at])
            if cells == grid.rows[self.top]:
                self._notes.skip(self.sheet, number, N_("the header again"))
            elif number - 1 in starts or first == ids.header.title or FLAT_MARK.fullmatch(first):
                self._notes.doubt(
                    message(N_("another table begins here, and is not read.")),
                    message(N_("Move its rows to the first table, under the same headers.")),
                    Place(self.sheet, number),
                )
                break
            else:
                rows.append((number, cells))
        self.rows = rows

    def _show_uncomputed(self, grid: Grid) -> None:
        """A formula that was saved without its result must not pass for a cleared cell."""
        # The severity is a formula of our own where kinds of consequence give it.
        ours = "severity" if self.consequences() else None
        # So is the occurrence where P1 and P2 give it.
        derived = ("occurrence", "revised_occurrence") if "rating:p2" in self.columns else ()
        typed = [each.at for each in self.stored() if each.shown.key not in (ours, *derived)]
        for place, (number, cells) in enumerate(self.rows if grid.uncomputed else ()):
            for at in typed:
                if formula := grid.uncomputed.get((number - 1, at)):
                    cells = [*cells[:at], formula, *cells[at + 1 :]]
                    self.rows[place] = number, cells

    def _report_ragged_rows(self, grid: Grid) -> None:
        if (lengths := grid.lengths) is None:
            return
        for number, cells in self.rows:
            length, width = lengths[number - 1], lengths[self.top]
            if length != width and any(cell != "" for cell in cells):
                self._notes.doubt(
                    message(
                        N_("the row has {0} cells and the header {1}, so values may be misplaced."),
                        length,
                        width,
                    ),
                    message(_ONE_CELL_EACH),
                    Place(self.sheet, number),
                    "row-shape",
                )


def is_own(key: str) -> bool:
    return key.startswith("field:")


def header_row(grid: Grid, manifest: Manifest) -> int | None:
    """The row with the header of the ids, and at least one other exported header."""
    found = enumerate(_exported_keys(grid, manifest))
    return next((at for at, keys in found if "id" in keys and len(keys) > 1), None)


def resembles_worksheet(grid: Grid, manifest: Manifest) -> bool:
    """Whether it has the headers of lines, with their ids or without."""
    return any(keys & {"id", "mode"} and len(keys) > 2 for keys in _exported_keys(grid, manifest))


def _exported_keys(grid: Grid, manifest: Manifest) -> Iterator[set[str]]:
    """For each of the first rows, the columns whose exported headers it has."""
    keys = {gist(each.title): each.key for each in reversed(manifest.headers)}
    for row in grid.rows[:_HEADER_WITHIN]:
        yield {keys[title] for title in map(gist, row) if title in keys}


def _unmerged(grid: Grid) -> list[Sequence[Cell]]:
    """The rows, with a merged cell repeated in each row that it spans."""
    rows: list[Sequence[Cell]] = list(grid.rows)
    for merge in grid.merges:
        for at in range(merge.top + 1, merge.bottom + 1):
            cells = rows[at] = list(rows[at])
            cells[merge.left] = grid.rows[merge.top][merge.left]
    return rows
