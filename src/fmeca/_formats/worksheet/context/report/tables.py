"""The tables in which a document sets out its method, known by their headers."""

from collections.abc import Iterator
from itertools import islice, takewhile

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Grid, cell_text
from fmeca._formats.worksheet.tables.titles import prose_text
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.source import Place

_MOST_TABLES, _MOST_COLUMNS, _MOST_ROWS, _MOST_PARAGRAPHS = 2_000, 8, 2_000, 12


class MethodTable(Struct, frozen=True):
    """`top` is the grid row of its headers, and `terms` what each is in the vocabulary."""

    grid: Grid
    top: int
    headers: list[str]
    terms: list[str]

    def has(self, *terms: str) -> bool:
        return set(terms) <= set(self.terms)

    def rows(self) -> list[list[str]]:
        rows = takewhile(any, self.grid.rows[self.top + 1 : self.top + 1 + _MOST_ROWS])
        texts = ([one_line(cell_text(cell)) for cell in row[: len(self.headers)]] for row in rows)
        return [row for row in texts if row != self.headers]

    def span(self) -> range:
        """Its grid rows, with the headers."""
        return range(self.top, self.top + len(self.rows()) + 1)

    def records(self) -> list[dict[str, str]]:
        return [dict(zip(self.terms, row, strict=True)) for row in self.rows()]

    def place(self, record: int = -1) -> Place:
        return Place(self.grid.name, self.top + record + 2)

    def texts_around(self) -> list[str]:
        """The paragraphs over it and under it, as far as its heading and the next one."""
        start = self.span().stop + 1
        under = _paragraphs(self.grid, range(start, len(self.grid.rows)))
        return [text for _row, text in (*texts_above(self.grid, self.top), *under)]

    def title(self) -> str:
        return prose_text(self.grid.prose.get(self.top - 1, ""))


def method_tables(grid: Grid) -> list[MethodTable]:
    found = []
    for top in grid.starts[:_MOST_TABLES] if grid.parts else ():
        cells = takewhile(bool, map(cell_text, grid.rows[top][: _MOST_COLUMNS + 1]))
        if 1 < len(headers := list(map(one_line, cells))) <= _MOST_COLUMNS:
            terms = [next(iter(lookup("method", header)), "") for header in headers]
            found += [MethodTable(grid, top, headers, terms)] if any(terms) else []
    return found


def first_with(tables: list[MethodTable], *terms: str) -> MethodTable | None:
    return next((table for table in tables if table.has(*terms)), None)


def texts_above(grid: Grid, top: int) -> list[tuple[int, str]]:
    """With their rows. A heading that stands right over the table does not end them."""
    start = top - 1 - grid.prose.get(top - 1, "").startswith("#")
    return list(_paragraphs(grid, range(start, -1, -1)))[::-1]


def _paragraphs(grid: Grid, rows: range) -> Iterator[tuple[int, str]]:
    own = takewhile(lambda row: not grid.prose.get(row, "#").startswith("#"), rows)
    return ((row, prose_text(grid.prose[row])) for row in islice(own, _MOST_PARAGRAPHS))


def says(text: str, term: str) -> bool:
    return any(term in mentions("method", sentence) for sentence in text.split(". "))


def one_line(text: str) -> str:
    return " ".join(text.split())


def unspaced(text: str) -> str:
    """For comparing texts that may be wrapped in other places."""
    return "".join(text.split())
