"""The criticality matrix: what falls in each cell of severity against occurrence."""

import math
from collections.abc import Iterable
from itertools import product
from operator import attrgetter

from msgspec import Struct

from fmeca._analysis import classes
from fmeca._analysis.grouping import grouped
from fmeca._analysis.ranking import Ranking
from fmeca._analysis.scoring import Assessment
from fmeca._model.base import Rating
from fmeca._model.profile import ISO_14971, Profile, RiskClass, Scale

_MOST_LEVELS, _MOST_ROWS = 11, 30


class GridCell(Struct, frozen=True):
    severity: Rating
    occurrence: Rating
    risk_class: RiskClass | None
    ids: list[str]
    down: tuple[Rating, ...] = ()


class RiskMatrix(Struct, frozen=True):
    """`rows` run from the most frequent down, and each from the mildest severity to the worst.

    `assumed` means that the classes are our default bands, as the profile has none for these two
    ratings. `unplaced` lists what lacks one of them. `down` are the ratings that make the rows.
    Where they are two, an occurrence is a label such as "E4 C3", and a cell has their levels.
    """

    severities: list[Rating]
    occurrences: list[Rating]
    rows: list[list[GridCell]]
    classes: tuple[RiskClass, ...]
    assumed: bool
    unplaced: list[str]
    down: tuple[str, ...] = ("occurrence",)


def line_matrix(ranking: Ranking, revised: bool = False) -> RiskMatrix | None:
    """The matrix of lines. After action, a line without revised ratings stays where it was."""
    profile = ranking.study.profile
    rated = [(x.line.id, x.revised if revised and x.revised else x.initial) for x in ranking.lines]
    if down := _pair_beside_severity(profile):
        return _table_of_classes(profile, down, rated)
    return risk_matrix(profile, ((name, at.severity, at.occurrence) for name, at in rated))


def _pair_beside_severity(profile: Profile) -> tuple[str, ...]:
    """Such as exposure and controllability, where those class a line and no occurrence does."""
    used = profile.matrix.ratings() if profile.matrix and "occurrence" not in profile.scales else []
    others = tuple(key for key in used if key != "severity")
    rows = math.prod(len(profile.scales[key].choices()) for key in others)
    return others if len(others) == 2 == len(used) - 1 and rows <= _MOST_ROWS else ()


def _table_of_classes(
    profile: Profile, down: tuple[str, ...], rated: list[tuple[str, Assessment]]
) -> RiskMatrix:
    axes = {key: _Axis(profile.scales[key]) for key in (*down, "severity")}
    cells = {}
    for corner in product(*(axis.levels for axis in axes.values())):
        levels, weights = zip(*corner, strict=True)
        label = " ".join(f"{profile.symbol(key)}{v}" for key, v in zip(down, levels, strict=False))
        found = classes.own_class(profile, dict(zip(axes, weights, strict=True)))
        cells[levels] = GridCell(levels[-1], label, found, [], levels[:-1])
    unplaced: list[str] = []
    for name, at in rated:
        cell = cells.get(tuple(axis.level_of(at.ratings.get(key)) for key, axis in axes.items()))
        (cell.ids if cell else unplaced).append(name)
    rows = list(grouped(cells.values(), attrgetter("down")).values())[::-1]
    severities, labels = [cell.severity for cell in rows[0]], [row[0].occurrence for row in rows]
    return RiskMatrix(severities, labels, rows, profile.classes, False, unplaced, down)


def risk_matrix(
    profile: Profile, points: Iterable[tuple[str, Rating | None, Rating | None]]
) -> RiskMatrix | None:
    """Place (id, severity, occurrence) points; None if the profile has no occurrence scale."""
    if "occurrence" not in profile.scales:
        return None
    across, down = _Axis(profile.scales["severity"]), _Axis(profile.scales["occurrence"])
    # ISO 14971 leaves it to the manufacturer to say which risks are acceptable.
    assumed = not _classes_pairs(profile) and profile.name != ISO_14971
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
    used = set(profile.scales) - set(profile.parts())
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
