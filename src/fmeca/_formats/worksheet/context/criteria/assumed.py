"""What a file itself calls assumed is no criterion that it states."""

from collections.abc import Sequence

from fmeca._formats.worksheet.context.criteria.clauses import sentences
from fmeca._formats.worksheet.context.criteria.pages import Page, Spot
from fmeca._formats.worksheet.context.criteria.pieces import has
from fmeca._formats.worksheet.context.criteria.texts import Texts

_ROWS_NEAR, _ROWS_IN_SECTION, _WORDS_APART = 4, 30, 5


def are_called_assumed(page: Page, spots: Sequence[Spot], texts: Texts) -> bool:
    """Whether the legend or matrix at these spots is, in its own text or in one near it."""
    rows = _rows_near(page, min(spots)[0], max(spots)[0])
    near = (text for (row, _column), text in page.texts.items() if row in rows)
    is_one_text = len(set(spots)) == 1
    if is_one_text and texts.says(page.at(*spots[0]), "assumed"):
        return True
    return any(_assumes_classes(text, texts) for text in near)


def _rows_near(page: Page, first: int, last: int) -> range:
    """In a document, those under the same heading."""
    headings = [row for row, text in page.grid.prose.items() if text.startswith("#")]
    reach = _ROWS_IN_SECTION if headings else _ROWS_NEAR
    start = max([first - reach, *(row for row in headings if row <= first)])
    return range(start, min([last + reach + 1, *(row for row in headings if row > last)]))


def _assumes_classes(text: str, texts: Texts) -> bool:
    return any(
        has(sentence[max(0, at - _WORDS_APART) : at + _WORDS_APART], "classes", "class")
        for sentence in sentences(texts.pieces(text))
        for at, piece in enumerate(sentence)
        if piece.is_a("assumed")
    )
