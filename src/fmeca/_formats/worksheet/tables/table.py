"""A table as it lies in a grid: labelled columns of cells, whose meanings are yet to be settled."""

from itertools import chain

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, letters
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.tables.headers import Header
from fmeca._formats.worksheet.tables.labels import Label, label_meaning
from fmeca._formats.worksheet.tables.shapes import Shape, fits, shape_of
from fmeca._formats.worksheet.wording.meanings import NEAR, Meaning
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.i18n import Message
from fmeca._model.source import Place


class Column(Struct, eq=False):
    """`borrowed` maps the position of each cell that a merge filled to the row of its value.

    `scores` holds the meanings that both header and values allow. `key` is the one chosen;
    `forced` is set where the user or the form of a standard settles it. In a table of cards
    `index` is only its order, and `stands_in` the grid column of its cells.
    """

    index: int
    label: Label
    cells: list[Cell]
    meaning: Meaning
    shape: Shape = Shape()
    scores: dict[str, float] = {}
    marks: set[str] = set()
    borrowed: dict[int, int] = {}
    hidden: bool = False
    key: str | None = None
    reason: Message | None = None
    forced: bool = False
    stands_in: int | None = None

    def grid_column(self) -> int:
        return self.index if self.stands_in is None else self.stands_in

    def letter(self) -> str:
        return letters(self.grid_column())

    def header(self) -> str:
        return self.label.text()

    def name(self) -> str:
        return self.header() or self.letter()

    def full_header(self) -> str:
        """With the heading of its group."""
        return f"{self.label.group} {self.header()}".strip()

    def is_free(self) -> bool:
        """Whether it may still be given a key."""
        return self.key is None and not self.forced

    def sureness(self) -> float:
        return max(self.scores.values(), default=0)

    def is_explained(self) -> bool:
        """Whether it surely is one of our fields."""
        return any(score >= NEAR for key, score in self.scores.items() if key != "other")

    def likeliest(self) -> str | None:
        return max(self.scores, key=self.scores.__getitem__, default=None)

    def likeliest_rating(self) -> str:
        """The rating, or the score, that it would be if it is one."""
        named = (key for key in self.scores if key in RATINGS_AND_SCORE)
        return max(named, key=self.scores.__getitem__, default=RATINGS_AND_SCORE[0])

    def may_rate(self, key: str) -> bool:
        """ "Likelihood of detection" is no occurrence, but "Criticality" may be the severity."""
        score, best = self.scores.get(key, 0), self.likeliest_rating()
        return score > 0 and (score >= self.scores[best] - 0.03 or best == "score")

    def weigh(self) -> None:
        """Keep those meanings of its header that its values bear out."""
        self.shape = shape_of(self.cells)
        self.scores = {k: score for k, score in self.meaning.scores.items() if fits(k, self.shape)}

    def own_cells(self) -> list[Cell]:
        """Its cells, blank where a merge filled them."""
        cells = list(self.cells) if self.borrowed else self.cells
        for at in self.borrowed:
            cells[at] = ""
        return cells


class Table(Struct):
    """`rows` are the indexes in the grid of the rows that the columns' cells stand in.

    `unplaced` keeps, by such an index, the whole text of rows whose cells fit no columns.
    `breaks` are the rows that look like the header of something else, and `repeats` those
    where its own header starts again. `page_starts` follow the row before them directly, though a
    document has set them apart.
    """

    grid: Grid
    header: Header
    rows: list[int]
    columns: list[Column]
    unplaced: dict[int, str] = {}
    breaks: set[int] = set()
    repeats: set[int] = set()
    page_starts: set[int] = set()

    def keyed(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns if column.key}

    def free(self) -> list[Column]:
        return list(filter(Column.is_free, self.columns))

    def place(self, column: Column) -> Place:
        return Place(self.grid.name, self.header.bottom + 1, column.letter())

    def extend(self, rows: list[int]) -> None:
        """Take in rows that may be a legend or footer, and may be more lines."""
        self.breaks.add(rows[0])
        self.rows += rows
        for column in self.columns:
            column.cells += [self.grid.rows[row][column.index] for row in rows]
        _fill_merges(self.grid, self.rows, {column.index: column for column in self.columns})

    def keep_filled_rows(self) -> None:
        """Drop the rows in which none of the columns has a cell."""
        rows = zip(*(each.own_cells() for each in self.columns), strict=True)
        kept = [at for at, row in enumerate(rows) if row.count("") < len(row)]
        self.rows = [self.rows[at] for at in kept]
        for column in self.columns:
            column.cells = [column.cells[at] for at in kept]
            old = column.borrowed
            column.borrowed = {new: old[at] for new, at in enumerate(kept) if at in old}


def cut(grid: Grid, header: Header, rows: list[int]) -> Table:
    """The columns under a header, with each merged value in every row that it spans."""
    body = list(chain.from_iterable(map(grid.rows.__getitem__, rows)))
    columns = []
    for index, label in enumerate(header.labels):
        cells = body[index :: grid.width()]
        if (label.layers and not label.shared) or any(cell != "" for cell in cells):
            column = Column(index, label, cells, label_meaning(label))
            column.hidden = index in grid.hidden_columns
            column.marks = set(column.meaning.marks) | _group_marks(label)
            columns.append(column)
    if grid.merges:
        _fill_merges(grid, rows, {column.index: column for column in columns})
    for column in columns:
        column.weigh()
    return Table(grid, header, rows, columns)


def _group_marks(label: Label) -> set[str]:
    marks = mentions("marks", label.group) & {"revised", "initial", "actions", "done"}
    return marks - {"revised"} if "initial" in marks else marks


def _fill_merges(grid: Grid, rows: list[int], columns: dict[int, Column]) -> None:
    position = {row: at for at, row in enumerate(rows)}
    for merge in grid.merges:
        if merge.bottom > merge.top and merge.top in position and merge.left in columns:
            column = columns[merge.left]
            value = column.cells[position[merge.top]]
            for row in range(merge.top + 1, merge.bottom + 1):
                if row in position and value != "":
                    column.cells[position[row]] = value
                    column.borrowed[position[row]] = merge.top
