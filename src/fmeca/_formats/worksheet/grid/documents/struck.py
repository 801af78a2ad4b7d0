"""Text that is struck out. A reader puts it between two marks, and it is taken out here."""

import re
from collections.abc import Iterable, Sequence

from fmeca._formats.worksheet.grid.sheet import Merge, Struck

START, END = "\x0e", "\x0f"
_STRUCK = re.compile(f"{START}[^{END}]*+{END}?(?: *+(?:→|->))?")
_LIST_ITEM = re.compile(rf"^(\(?\w{{1,3}}[.)] |[•-] ){START}(?=[^{END}]*+{END} *$)", re.MULTILINE)
_NO_MARKS = str.maketrans("", "", START + END)
_WORD = re.compile(r"\w")
_LONGEST_QUOTE = 80


def live(text: str) -> str:
    """Without what is struck out."""
    if START not in text:
        return text
    return _tidy(_STRUCK.sub("", _LIST_ITEM.sub(rf"{START}\1", text)))


def _tidy(text: str) -> str:
    lines = (" ".join(line.split()) for line in text.translate(_NO_MARKS).split("\n"))
    return "\n".join(filter(None, lines))


def without_struck(
    rows: Sequence[Sequence[str]], merges: Iterable[Merge]
) -> tuple[list[list[str]], dict[int, Struck]]:
    """The rows, and by row what was struck out with nothing in its place.

    A row that is mostly struck out is emptied. In other rows such a cell keeps its text, since an
    empty cell may be read as a repeat of the one above.
    """
    texts = [list(row) for row in rows]
    marked = [at for at, row in enumerate(rows) if START in "".join(row)]
    bottoms = {(merge.top, merge.left): merge.bottom for merge in merges} if marked else {}
    gone: dict[int, list[int]] = {}
    for at in marked:
        for column, cell in enumerate(rows[at]):
            texts[at][column] = live(cell)
            if START in cell and not _WORD.search(texts[at][column]) and _WORD.search(cell):
                gone.setdefault(at, []).append(column)
                texts[at][column] = _tidy(cell)
    withdrawn = set()
    for at, columns in gone.items():
        own = [
            text if column in columns or bottoms.get((at, column), at) == at else ""
            for column, text in enumerate(texts[at])
        ]
        if _is_withdrawn(own, columns):
            withdrawn.add(at)
    found = {}
    for at, columns in gone.items():
        quote = " | ".join(" ".join(texts[at][column].split()) for column in columns)
        quote = quote[:_LONGEST_QUOTE] + "…" * (len(quote) > _LONGEST_QUOTE)
        found[at] = Struck(quote, len(columns), at in withdrawn)
    for at in withdrawn:
        for column in range(len(texts[at])):
            # The live rows below may share a merged cell, or the name of their item.
            is_shared = not withdrawn.issuperset(range(at, bottoms.get((at, column), at) + 1))
            is_item = column < gone[at][0] and _is_repeated_below(texts, at, column, withdrawn)
            if not is_shared and not is_item:
                texts[at][column] = ""
    return texts, found


def _is_withdrawn(row: list[str], struck: list[int]) -> bool:
    """Its number, its item or a remark may be left standing. So may a row's texts, without its
    ratings, and that row stays."""
    with_words = [at for at, text in enumerate(row) if any(map(str.isalpha, text))]
    has_few_words = 2 * len(set(with_words).difference(struck)) <= len(with_words)
    return has_few_words and 3 * len(struck) >= 2 * sum(map(bool, row))


def _is_repeated_below(rows: list[list[str]], at: int, column: int, withdrawn: set[int]) -> bool:
    below = next((row for row in range(at + 1, len(rows)) if row not in withdrawn), None)
    return below is not None and not any(rows[below][column : column + 1])
