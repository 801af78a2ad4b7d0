"""AIAG & VDA Action Priority: a lookup on three ratings from 1 to 10."""

import csv
import math
from functools import cache
from importlib.resources import files
from itertools import product

from fmeca._model.profile import STANDARD_RATINGS, Profile


def priority_rows(variant: str) -> list[list[str]]:
    """Each has the lowest and highest of each of the three ratings, then the priority."""
    name = "action-priority-msr.csv" if variant == "msr" else "action-priority.csv"
    return list(csv.reader((files("fmeca") / "data" / name).read_text("utf-8").splitlines()))[1:]


@cache
def _table(variant: str) -> dict[tuple[int, ...], str]:
    table: dict[tuple[int, ...], str] = {}
    for *ends, priority in priority_rows(variant):
        spans = [range(int(ends[at]), int(ends[at + 1]) + 1) for at in (0, 2, 4)]
        table.update(dict.fromkeys(product(*spans), priority))
    return table


def action_priority(
    severity: float, occurrence: float, detection: float, variant: str = "standard"
) -> str:
    """H, M or L. A rating between two levels counts as the worse; one off the scale as its end."""
    key = tuple(math.ceil(min(10, max(1, each))) for each in (severity, occurrence, detection))
    return _table(variant)[key]


def priority_applies(profile: Profile) -> bool:
    scales = [profile.scales.get(key) for key in STANDARD_RATINGS]
    return all(scale and scale.ends() in ((1, 10), (0, 10)) for scale in scales)
