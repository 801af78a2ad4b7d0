"""What kind of values a column holds, and which meanings those can bear."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from datetime import date
from itertools import islice

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.keys import is_rating
from fmeca._formats.worksheet.numerals import quantity
from fmeca._formats.worksheet.wording.coverages import coverage_level, without_remarks
from fmeca._formats.worksheet.wording.ratings import grade, rating, spread
from fmeca._formats.worksheet.wording.words import choices, flag, is_error, is_nothing
from fmeca._model.action_words import status_of
from fmeca._model.columns import COLUMNS

_SAMPLE = 120
_CODE = re.compile(r"(?=.*\d)[\w.\-/#]{1,16}")
_DATE = re.compile(
    r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|[A-Z][a-z]{2}-\d\d"
    r"|\d{1,2}[-. ](?!FIT|pcs|hrs|min|ppm|Stk)[^\W\d]{3}\.?"
)
_ANY_VALUES = ("id", "part_number", "remarks", "other", "evidence", "due", "completed")
_NUMERIC = ("error_factor", "allocated", "assessed")


class Shape(Struct, frozen=True):
    """A column's first values, less blanks, errors and the like.

    `length` is their mean length. The fields from `numbers` to `codes` are the shares of them that
    can be read as such; `tiny` are numbers below 0.01, as rates are.
    """

    count: int = 0
    distinct: int = 0
    length: float = 0.0
    numbers: float = 0.0
    quantities: float = 0.0
    tiny: float = 0.0
    ratings: float = 0.0
    numeric_ratings: float = 0.0
    dates: float = 0.0
    codes: float = 0.0
    values: tuple[Cell, ...] = ()

    def is_text(self) -> bool:
        return self.count > 0 and self.numbers + self.dates < 0.6

    def is_graded(self) -> bool:
        """Whether a few short values recur, as classes and strategies do."""
        return 0 < self.distinct <= min(5, self.count / 2.5) and self.length < 14


def shape_of(cells: Iterable[Cell]) -> Shape:
    filled = Counter(islice((cell for cell in cells if cell != ""), _SAMPLE))
    values = {cell: n for cell, n in filled.items() if not is_nothing(cell) and not is_error(cell)}
    total = sum(values.values())
    shares: Counter[str] = Counter()
    for cell, count in values.items():
        for name in _kinds(cell):
            shares[name] += count
    length = sum(len(str(cell)) * count for cell, count in values.items()) / max(1, total)
    kinds = {name: count / total for name, count in shares.items()}
    return Shape(total, len(values), length, values=tuple(values), **kinds)


def _kinds(cell: Cell) -> list[str]:
    if isinstance(cell, date) or (isinstance(cell, str) and _DATE.fullmatch(cell.strip())):
        return ["dates", *(["codes"] if isinstance(cell, str) else [])]
    found, doubted = quantity(cell), spread(cell)
    read = doubted[1][-1] if doubted else rating(cell)
    tests = {
        "numbers": found is not None and found[1] in ("", "%"),
        "quantities": found is not None and len(found[1]) < 20,
        "tiny": found is not None and 0 < found[0] < 0.01,
        "ratings": read is not None,
        "numeric_ratings": isinstance(read, int | float),
        "codes": not isinstance(cell, str) or _CODE.fullmatch(cell.strip()) is not None,
    }
    return [name for name, holds in tests.items() if holds]


def fits(key: str, shape: Shape) -> bool:
    """Whether a column of this shape can have this meaning. An empty one can have any."""
    if not shape.count:
        return True
    if key.startswith("class_rate:"):
        return not shape.is_text()
    if is_rating(key) or key.startswith(("low:", "high:", "votes:")):
        # A few levels in words may be misspelt, or unknown to us.
        are_few = shape.distinct <= min(7, 0.7 * shape.count) and shape.length < 20
        least = 0.4 if are_few else 0.6
        worded = shape.ratings >= least and _share(shape, rating) > least - 0.1
        numeric = shape.numeric_ratings > 0 and shape.ratings + shape.dates >= 0.5
        # Remarks in place of most ratings must not leave the rest scored by the other columns.
        begun = min(shape.numbers, shape.numeric_ratings) >= 0.25
        return (worded or numeric or begun) and shape.tiny < 0.3
    if key in _SPECIAL:
        return _SPECIAL[key](shape)
    kind = "number" if key in _NUMERIC else COLUMNS[key].type if key in COLUMNS else "text"
    if kind in ("number", "share", "rate"):
        return shape.quantities >= 0.4 or (key == "cost" and shape.length < 15)
    if kind == "flag":
        return _share(shape, lambda text: flag(text) is not None) >= 0.5
    if key in _ANY_VALUES or (key in COLUMNS and COLUMNS[key].path[0] == "details"):
        return True
    words_only = shape.ratings > 0.8 and shape.length < 12
    return shape.is_text() and not (words_only and key in ("effect", "detection_control", "mode"))


def _share(shape: Shape, test: Callable[[str], object]) -> float:
    return sum(bool(test(cell_text(cell))) for cell in shape.values) / shape.distinct


def priority_letter(text: str) -> str | None:
    """H, M or L for an Action Priority in any language."""
    word = rating(text)
    level = grade(word) if isinstance(word, str) else None
    return {"N": "L", "H": "H"}.get(text.upper()) or {3.0: "L", 4.0: "M", 5.0: "H"}.get(level or 0)


def _holds_coverages(shape: Shape) -> bool:
    def is_coverage(text: str) -> bool:
        return bool(coverage_level(text) or quantity(without_remarks(text)))

    return shape.quantities >= 0.4 or _share(shape, is_coverage) >= 0.5


def _tells_progress(text: str) -> bool:
    """A sign or a percentage, which a spreadsheet stores as a share."""
    return bool(status_of(text)) or text in ("0", "1") or text.startswith("0.")


_SPECIAL: dict[str, Callable[[Shape], bool]] = {
    "score": lambda shape: max(shape.quantities, shape.numeric_ratings - shape.codes) >= 0.5,
    "coverage": _holds_coverages,
    "latent_coverage": _holds_coverages,
    "class": lambda shape: shape.numbers < 0.5 and shape.length < 25,
    "priority": lambda shape: _share(shape, priority_letter) >= 0.5,
    "behaviour": lambda shape: _share(shape, lambda text: choices("behaviour", text)) >= 0.6,
    "status": lambda shape: shape.is_text() or _share(shape, _tells_progress) >= 0.6,
    "code": lambda shape: shape.length < 25,
    "ref": lambda shape: shape.length < 25,
    "level": lambda shape: shape.numbers > 0.8,
    "special": lambda shape: shape.length < 9,
    "scenario": lambda shape: shape.length < 30 or shape.distinct < 0.7 * shape.count,
}
