"""The criticality matrix: what falls in each cell of severity against occurrence."""

from collections.abc import Iterable

from msgspec import Struct

from fmeca._analysis import classes
from fmeca._analysis.ranking import Ranking
from fmeca._model.base import Rating
from fmeca._model.profile import Profile, RiskClass, Scale

_MOST_LEVELS = 11


class GridCell(Struct, frozen=True):
    severity: Rating
    occurrence: Rating
    risk_class: RiskClass | None
    ids: list[str]


class RiskMatrix(Struct, frozen=True):
    """`rows` run from the most frequent down, and each from the mildest severity to the worst.

    `assumed` means that the classes are our default bands, as the profile has none for these two
    ratings. `unplaced` lists what lacks one of them.
    """

    severities: list[Rating]
    occurrences: list[Rating]
    rows: list[list[GridCell]]
    classes: tuple[RiskClass, ...]
    assumed: bool
    unplaced: list[str]


def line_matrix(ranking: Ranking, revised: bool = False) -> RiskMatrix | None:
    """The matrix of lines. After action, a line without revised ratings stays where it was."""
    points = []
    for each in ranking.lines:
        at = each.revised if revised and each.revised else each.initial
        points.append((each.line.id, at.severity, at.occurrence))
    return risk_matrix(ranking.study.profile, points)


def risk_matrix(
    profile: Profile, points: Iterable[tuple[str, Rating | None, Rating | None]]
) -> RiskMatrix | None:
    """Place (id, severity, occurrence) points; None if the profile has no occurrence scale."""
    if "occurrence" not in profile.scales:
        return None
    across, down = _Axis(profile.scales["severity"]), _Axis(profile.scales["occurrence"])
    assumed = not _classes_pairs(profile)
    bands = classes.assumed_classes(profile) if assumed else profile.classes
    cells = {}
    for o, o_weight in down.levels:
        for s, s_weight in across.levels:
            weights: classes.Weights = {"severity": s_weight, "occurrence": o_weight}
            found = (
                classes.assumed_class(bands, weights)
                if assumed
                else classes.own_class(profile, weights)
            )
            cells[s, o] = GridCell(s, o, found, [])
    unplaced = []
    for name, severity, occurrence in points:
        column, row = across.level_of(severity), down.level_of(occurrence)
        if column is None or row is None:
            unplaced.append(name)
        else:
            cells[column, row].ids.append(name)
    severities = [level for level, _weight in across.levels]
    occurrences = [level for level, _weight in reversed(down.levels)]
    rows = [[cells[s, o] for s in severities] for o in occurrences]
    return RiskMatrix(severities, occurrences, rows, bands, assumed, unplaced)


def _classes_pairs(profile: Profile) -> bool:
    used = set(profile.scales)
    if profile.matrix is not None:
        used = set(profile.matrix.ratings())
    return classes.has_matrix(profile) and used <= {"severity", "occurrence"}


class _Axis:
    """A rating between two levels goes to the worse one. A long scale is cut into tenths."""

    def __init__(self, scale: Scale) -> None:
        self._scale = scale
        choices = scale.choices()
        if len(choices) > _MOST_LEVELS and scale.ends():
            choices = [choices[round((len(choices) - 1) * step / 10)] for step in range(1, 11)]
        self.levels = [(level, scale.weight(level) or 0) for level in choices]
        self._found: dict[Rating | None, Rating | None] = {None: None}

    def level_of(self, rating: Rating | None) -> Rating | None:
        if rating is not None and rating not in self._found:
            weight = self._scale.weight(rating)
            self._found[rating] = None
            if weight is not None:
                fits = (level for level, limit in self.levels if weight <= limit)
                self._found[rating] = next(fits, self.levels[-1][0])
        return self._found[rating]
