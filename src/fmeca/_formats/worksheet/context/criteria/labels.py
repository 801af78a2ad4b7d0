"""The name of a risk class, and what its words say."""

import re
from collections.abc import Sequence

from msgspec import Struct

from fmeca._formats.worksheet.context.criteria.pieces import Piece
from fmeca._formats.worksheet.context.criteria.texts import Texts
from fmeca._formats.worksheet.context.criteria.verdicts import grade_of, needs_action

_LONGEST_CODE, _LONGEST_NAME, _LONGEST_REMARK = 3, 24, 60
_BREAK = re.compile(r"\s*(?:[:;,.()\n|]|\s[-–—=]\s|—)\s*")
_INITIALS = {"L": 3, "M": 4, "H": 5, "VL": 2, "VH": 6}


class Label(Struct, frozen=True):
    """`name` is empty if no words suit as one, and `grade` 0 if none is a level such as "High".

    `needs_action` is None where the words do not say, even if they `mention_action`.
    """

    name: str
    remark: str = ""
    grade: float = 0
    needs_action: bool | None = None
    mentions_action: bool = False


def label_of(cells: Sequence[str], texts: Texts) -> Label:
    """`cells` are the texts that go with one class, the nearest first."""
    gap = Piece(frozenset(), 0, 0)
    words = [piece for cell in cells for piece in (*texts.pieces(cell), gap)]
    parts = [re.sub(r"^\W+|[\s·•]+$", "", part) for cell in cells for part in _BREAK.split(cell)]
    parts = [part for part in parts if any(map(str.isalpha, part))]
    short = [part for part in parts[:3] if len(part) <= _LONGEST_NAME]
    graded = [part for part in short if texts.says(part, "level")]
    is_coded = short and len(short[0]) <= _LONGEST_CODE and short[0].isupper()
    name = next(iter(short if is_coded else graded or short), "")
    rest = [part for part in parts if part != name and not any(map(str.isdigit, part))]
    rest = [part for part in rest if len(part) > _LONGEST_CODE or not part.isascii()]
    remark = rest[0] if rest and len(rest[0]) <= _LONGEST_REMARK else ""
    grade = grade_of(texts.pieces(name)) or _INITIALS.get(name) or grade_of(words[:4])
    return Label(name, remark, grade, needs_action(words), any(w.is_a("act") for w in words))
