"""Finding the ratings that are not in the one form in which files give them back."""

from collections.abc import Iterable, Sequence
from typing import Any

from fmeca._model.base import Rating
from fmeca._model.chain import Failure, Line, Revised
from fmeca._model.conditions import as_rating
from fmeca._model.profile import Profile


def odd_rating(
    profile: Profile | None, lines: Sequence[Line], failures: Sequence[Failure], more: Iterable[Any]
) -> Rating | None:
    """A number in quotes, or a whole number too long to calculate with, wherever it stands.

    `more` are further records with a `severity`.
    """
    revised = [line.revised for line in lines if line.revised]
    rated: list[Line | Revised] = [*lines, *revised]
    tables = [each.ratings for each in rated]
    tables += [table for each in failures for table in (each.consequences, each.by_scenario)]
    spreads = [each.spread for each in failures if each.spread]
    spreads += [each for line in lines if line.spreads for each in line.spreads.values()]
    ratings = {
        *(_of_profile(profile) if profile else ()),
        *(each.severity for each in (*failures, *revised, *more)),
        *(rating for each in rated for rating in (each.occurrence, each.detection)),
        *(rating for table in tables if table for rating in table.values()),
        *(rating for each in spreads for rating in (each.low, each.high, *each.votes)),
    }
    return next((r for r in ratings if r is not None and as_rating(str(r)) != r), None)


def _of_profile(profile: Profile) -> list[Rating]:
    scales = (*profile.scales.values(), *profile.consequence_scales.values())
    cells = profile.matrix.cells if profile.matrix else ()
    return [
        *(level.value for scale in scales for level in scale.levels),
        *(rating for cell in cells for rating in (*cell.low, *(cell.high or ()))),
    ]
