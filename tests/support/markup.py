"""What the readers of LaTeX, reStructuredText and AsciiDoc make of a text."""

from textwrap import dedent

from fmeca._formats.worksheet.grid import read_grids
from fmeca._formats.worksheet.grid.sheet import letters
from fmeca._formats.worksheet.notes import Notes


class Parsed:
    """`rows` are those of all tables, as cells between bars with ¶ for a line break."""

    def __init__(self, text):
        notes = Notes()
        (self.grid,) = read_grids(dedent(text).removeprefix("\n").encode(), notes=notes)
        filled = (row for row in self.grid.rows if any(row))
        self.rows = ["|".join(row).rstrip("|").replace("\n", "¶") for row in filled]
        self.prose = list(self.grid.prose.values())
        self.merges = sorted(
            f"{letters(m.left)}{m.top + 1}:{letters(m.right)}{m.bottom + 1}"
            for m in self.grid.merges
        )
        self.doubts = [str(doubt.message) for doubt in notes.doubts]
        self.assumptions = list(map(str, notes.assumptions))
        self.is_document = self.grid.is_document
