"""Raised marks that refer from a number to a note."""

import re
from functools import cache

RAISED = str.maketrans("0123456789+-−–()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾")
_DIGIT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]")
_NOTED = re.compile(
    rf"^([0-9]+(?:[.,][0-9]+)?) ?[⁽\[]?{_DIGIT.pattern}(?:,? ?{_DIGIT.pattern})*[⁾\]]?$",
    re.MULTILINE,
)


def drop_note_marks(rows: list[list[str]]) -> None:
    """From cells that hold only a number. 10² is a power, unless its column holds ratings."""

    @cache
    def holds_ratings(column: int) -> bool:
        cells = (row[column] for row in rows if column < len(row))
        numbers = {cell for cell in cells if cell[:1].isdecimal() and not _NOTED.match(cell)}
        return bool(numbers - {"1", "10"}) and numbers <= set(map(str, range(1, 11)))

    for row in rows:
        for column, cell in enumerate(row) if _DIGIT.search("".join(row)) else ():
            bases = _NOTED.findall(cell)
            if bases and ("10" not in bases or holds_ratings(column)):
                row[column] = _NOTED.sub(r"\1", cell)
