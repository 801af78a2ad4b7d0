"""A method as data: scales, a way of scoring, risk classes and decision rules."""

import math
from collections.abc import Mapping
from typing import Literal

from fmeca._model.base import Rating, Value
from fmeca._model.i18n import N_

Method = Literal["rpn", "arpn", "ap", "matrix", "severity"]
Tone = Literal["none", "low", "medium", "high", "critical"]
STANDARD_RATINGS = ("severity", "occurrence", "detection")
ISO_14971, ISO_26262 = "iso-14971", "iso-26262"
"""The names of the profiles, and of the layouts, of the standards that the reader recognises."""
NO_CLASS = "-"
"""What a worksheet states for a line that it puts in no class above the mildest."""
GOAL_ASIL = "goal_asil"
"""The key under which a line states the ASIL that a table of safety goals gives its goal."""
PARTS = ("p1", "p2")
"""In ISO 14971, the probability that a hazardous situation arises, and that it does harm."""


class ScaleLevel(Value, frozen=True):
    """`weight` is what a word or letter counts in a score; by default, its position from 1.

    `up_to` is the upper end of the level's band of rates per hour, or of costs. `aliases` are
    other spellings that a worksheet may use.
    """

    value: Rating
    name: str = ""
    description: str = ""
    weight: float | None = None
    up_to: float | None = None
    aliases: tuple[str, ...] = ()


class Scale(Value, frozen=True):
    """Levels from the mildest to the worst, so a scale where 1 is worst lists them downwards.

    A numeric scale admits every number between its ends, unless it is `strict`.
    """

    levels: tuple[ScaleLevel, ...]
    name: str = ""
    symbol: str = ""
    strict: bool = False

    @classmethod
    def spanning(cls, mildest: float, worst: float, name: str = "", symbol: str = "") -> "Scale":
        return cls((ScaleLevel(mildest), ScaleLevel(worst)), name, symbol)

    def ends(self) -> tuple[float, float] | None:
        """The mildest and the worst number; None for a scale of letters or words."""
        first, last = self.levels[0].value, self.levels[-1].value
        return None if isinstance(first, str) or isinstance(last, str) else (first, last)

    def level(self, rating: Rating) -> ScaleLevel | None:
        """The level with this value, else with this name or alias, in any letter case."""
        for each in self.levels:
            if each.value == rating:
                return each
        word = str(rating).strip().casefold()
        for each in self.levels:
            if word and word in map(str.casefold, (str(each.value), each.name, *each.aliases)):
                return each
        return None

    def weight(self, rating: Rating) -> float | None:
        """What a rating counts in a score, higher being worse; None if the scale cannot say."""
        level, ends = self.level(rating), self.ends()
        if level is not None and level.weight is not None:
            return level.weight
        value = rating if level is None else level.value
        if isinstance(value, str) or ends is None:
            return None if level is None else self.levels.index(level) + 1
        return value if ends[0] <= ends[1] else ends[0] + ends[1] - value

    def top_weight(self) -> float:
        return self.weight(self.levels[-1].value) or 0

    def admits(self, rating: Rating) -> bool:
        ends = self.ends()
        if isinstance(rating, str) or ends is None or self.strict:
            return self.level(rating) is not None
        return min(ends) <= rating <= max(ends)

    def choices(self) -> list[Rating]:
        """The ratings to offer, from the mildest to the worst."""
        listed, ends = [level.value for level in self.levels], self.ends()
        if ends is None or self.strict or abs(ends[1] - ends[0]) > 100:
            return listed
        whole = range(int(min(ends)), int(max(ends)) + 1)
        numbers = {*filter(self.admits, whole), *listed}
        return sorted(numbers, key=lambda each: self.weight(each) or 0)

    def rating_for(self, amount: float) -> Rating | None:
        """The level whose band holds a rate or cost; None if the scale has no bands."""
        if all(level.up_to is None for level in self.levels):
            return None
        for level in self.levels:
            if level.up_to is not None and amount <= level.up_to * (1 + 1e-9):
                return level.value
        return self.levels[-1].value

    def span(self) -> str:
        return f"{self.levels[0].value}-{self.levels[-1].value}"


class RiskClass(Value, frozen=True):
    """A class of risk. With `from_score` it holds the scores from there up to the next class."""

    name: str
    label: str = ""
    tone: Tone = "none"
    from_score: float | None = None


PRIORITIES = (
    RiskClass("H", N_("high priority"), "high"),
    RiskClass("M", N_("medium priority"), "medium"),
    RiskClass("L", N_("low priority"), "low"),
)


class MatrixCell(Value, frozen=True):
    """The class of every combination from `low` to `high`, each a rating per axis."""

    low: tuple[Rating, ...]
    risk_class: str
    high: tuple[Rating, ...] | None = None


class Matrix(Value, frozen=True):
    """A table of classes over two or three axes. The first cell that fits decides.

    An axis is a rating's key, or a sum of them such as "exposure + occurrence + avoidance".
    """

    axes: tuple[str, ...]
    cells: tuple[MatrixCell, ...]

    def ratings(self) -> list[str]:
        """The keys of the ratings that it uses."""
        return [key for axis in self.axes for key in axis_ratings(axis)]


def axis_ratings(axis: str) -> list[str]:
    """The ratings whose sum is a matrix axis."""
    return [part.strip() for part in axis.split("+")]


class DecisionRule(Value, frozen=True):
    """`when` is a condition such as "S >= 5 and O >= 4". The first rule that holds decides.

    With `mandatory`, the actions of the lines on which it holds are never traded against cost.
    `source` is where the worksheet states it. It is `assumed` if nobody gave it.
    """

    when: str
    name: str = ""
    needs_action: bool = True
    mandatory: bool = False
    source: str = ""
    assumed: bool = False


class PlotBand(Value, frozen=True):
    """The lower limit of a class on the criticality plot.

    `points` are (consequence, likelihood) pairs: two for "straight", one for "equal_risk", the
    corners for "stepped".
    """

    risk_class: str
    shape: Literal["straight", "equal_risk", "stepped"]
    points: tuple[tuple[float, float], ...]


class Plot(Value, frozen=True):
    bands: tuple[PlotBand, ...] = ()
    log_consequence: bool = False
    log_likelihood: bool = True


class Profile(Value, frozen=True):
    """`scales` is keyed by rating: severity, occurrence, detection and any further ones.

    `classes` run from the worst to the mildest. `consequences` says how severities of several
    kinds combine, and `consequence_scales` describes their levels. Without `rules`, rules are
    assumed and every output says so. Under "ap", `priority_table` picks the lookup table.

    Beside `occurrence`, the scales `p1` and `p2` are its parts and no ratings of their own.
    """

    name: str
    scales: dict[str, Scale]
    method: Method = "rpn"
    title: str = ""
    description: str = ""
    score_name: str = ""
    consequences: Literal["worst", "sum"] = "worst"
    consequence_scales: dict[str, Scale] = {}
    classes: tuple[RiskClass, ...] = ()
    matrix: Matrix | None = None
    priority_table: Literal["standard", "msr"] = "standard"
    rules: tuple[DecisionRule, ...] = ()
    plot: Plot | None = None
    class_name: str = ""

    def parts(self) -> tuple[str, ...]:
        """The keys of the scales into which it splits the occurrence."""
        is_split = "p1" in self.scales and "p2" in self.scales and "occurrence" in self.scales
        return PARTS if is_split else ()

    def parts_give_occurrence(self) -> bool:
        """Whether the occurrence scale has bands for P1 x P2, or is the scale of that product."""
        if not self.parts():
            return False
        scale, top = (
            self.scales["occurrence"],
            math.prod(self.scales[k].top_weight() for k in PARTS),
        )
        has_bands = scale.rating_for(0) is not None and top == 1
        return has_bands or (scale.ends() is not None and scale.top_weight() == top)

    def product_of_parts(self, ratings: Mapping[str, Rating | None]) -> float | None:
        """P1 x P2; None unless both are there, and on their scales."""
        given = [(self.scales[key], ratings.get(key)) for key in self.parts()]
        weights = [
            s.weight(rating) for s, rating in given if rating is not None and s.admits(rating)
        ]
        known = [weight for weight in weights if weight is not None]
        if len(known) < len(PARTS) or not math.isfinite(product := math.prod(known)):
            return None
        # 0.1 x 0.1 must equal a stated 0.01.
        product = float(f"{product:.12g}")
        return int(product) if product.is_integer() and abs(product) < 1e15 else product

    def occurrence_of_parts(self, ratings: Mapping[str, Rating | None]) -> Rating | None:
        """The occurrence that P1 and P2 give, if they do."""
        product = self.product_of_parts(ratings) if self.parts_give_occurrence() else None
        if product is None:
            return None
        level = self.scales["occurrence"].rating_for(product)
        return product if level is None else level

    def risk_classes(self) -> tuple[RiskClass, ...]:
        return PRIORITIES if self.method == "ap" else self.classes

    def gives_asils(self) -> bool:
        return {each.name for each in self.classes} == {"QM", *"ABCD"}

    def gravity(self, severity: Rating | None) -> float:
        """For sorting severities. One that is missing or not on the scale comes below all."""
        weight = None if severity is None else self.scales["severity"].weight(severity)
        return float("-inf") if weight is None else weight

    def symbol(self, rating: str) -> str:
        """The letter that stands for a rating in narrow columns and in formulas."""
        usual = rating.upper() if rating in PARTS else rating[:1].upper()
        return self.scales[rating].symbol or usual
