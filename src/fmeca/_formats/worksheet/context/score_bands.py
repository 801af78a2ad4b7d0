"""What a file says of its scores, as in "RPN over 100: act at once"."""

import re
from collections.abc import Iterable

from fmeca._formats.worksheet.context.surroundings import Surroundings
from fmeca._formats.worksheet.wording.ratings import grade
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.action_words import meaning_of

_TOP_BAND = re.compile(r"(?:[>≥]=?|above|over) ?\d{2,4}\b(?![.,]\d| ?%)(.*)", re.DOTALL)
_ROWS_UP, _MIDDLE = 8, 4


def high_scores_are_worst(around: Iterable[Surroundings]) -> bool:
    """Whether the file calls its highest band of scores a high risk, or asks for action there."""
    for sheet in around:
        rows = {row: " ".join(filter(None, texts)) for row, texts in enumerate(sheet.cells)}
        rows |= sheet.grid.prose
        for row, text in rows.items():
            if (band := _TOP_BAND.search(text)) and _is_alarming(band[1].strip(" :=-–|")):
                above = (rows.get(at, "") for at in range(row - _ROWS_UP, row + 1))
                if any("score" in mentions("columns", each) for each in above):
                    return True
    return False


def _is_alarming(text: str) -> bool:
    grades = [level for word in re.findall(r"\w+", text) if (level := grade(word, "levels"))]
    asks = mentions("columns", text) & {"action", "needs_action"}
    return max(grades, default=0) > _MIDDLE or bool(asks and meaning_of(text) == "action")
