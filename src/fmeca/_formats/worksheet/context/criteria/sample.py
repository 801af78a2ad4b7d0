"""The first lines of the worksheets, against which stated criteria are tried."""

from collections.abc import Iterator, Sequence
from math import isclose, prod

from msgspec import Struct

from fmeca._analysis.classes import Weights
from fmeca._analysis.scoring import Scorer
from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.wording.ratings import rating
from fmeca._model.columns import rating_key
from fmeca._model.profile import Profile

_ROWS, _FRAMES = 200, 10
_USUAL_TOPS = (3, 4, 5, 6, 10)


class SampleLine(Struct, frozen=True):
    """`score` is what the ratings give. The others are as the file states them."""

    weights: Weights
    score: float
    stated_score: float | None
    stated_class: str


class Sample:
    """`step` is the least by which two scores differ, and `largest` the top score."""

    def __init__(self, profile: Profile, frames: Sequence[Frame]) -> None:
        self._is_sum = profile.method == "arpn"
        scorer = Scorer(profile)
        self.lines = [line for frame in frames[:_FRAMES] for line in _lines(scorer, frame)]
        self.scales = [profile.scales[key] for key in scorer.factors()]
        tops = [scale.top_weight() for scale in self.scales]
        self.top_rating, self.factors = max(tops), len(tops)
        self.largest = sum(tops) if self._is_sum else prod(tops)
        weights = [s.weight(level) or 0 for s in self.scales for level in s.choices()]
        is_whole = all(each % 1 == 0 for each in (*weights, *(line.score for line in self.lines)))
        self.step = 1 if is_whole and min(tops) > 1 else 1e-6

    def usual_largest(self) -> list[float]:
        """The top scores that the file may have in mind: it may not use its highest ratings."""
        tops = [top for top in _USUAL_TOPS if top >= self.top_rating]
        usual = [top * self.factors if self._is_sum else top**self.factors for top in tops]
        return [self.largest, *usual]

    def scores_agree(self) -> bool | None:
        """Whether most of the file's scores are ours; None if it states none."""
        pairs = [(x.score, x.stated_score) for x in self.lines if x.stated_score is not None]
        same = sum(isclose(ours, stated, rel_tol=0.01) for ours, stated in pairs)
        return same >= len(pairs) / 2 if pairs else None


def _lines(scorer: Scorer, frame: Frame) -> Iterator[SampleLine]:
    scales = scorer.profile.scales
    keys = [key for key in scales if rating_key(key) in frame.cells]
    omits = tuple(key for key in scales if key not in keys)
    stated = (frame.cells.get(key, [""] * _ROWS)[:_ROWS] for key in ("score", "class"))
    columns = (frame.cells[rating_key(key)] for key in keys)
    for score, name, *cells in zip(*stated, *columns, strict=False):
        pairs = zip(keys, map(rating, cells), strict=True)
        given = {key: value for key, value in pairs if value is not None}
        usual = (given.get("severity"), given.get("occurrence"), given.get("detection"))
        ours = scorer.assess(*usual, given, omits)
        if ours.score is not None:
            worded = name if name != "" or number(score) is not None else score
            yield SampleLine(ours.weights, ours.score, number(score) or None, cell_text(worded))
