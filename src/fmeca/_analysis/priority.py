"""AIAG & VDA Action Priority: a lookup on three ratings from 1 to 10."""

import csv
import math
from functools import cache
from importlib.resources import files
from itertools import product

from fmeca._model.profile import STANDARD_RATINGS, Profile


@cache
def _table(variant: str) -> dict[tuple[int, ...], str]:
    name = "action-priority-msr.csv" if variant == "msr" else "action-priority.csv"
    rows = list(csv.reader((files("fmeca") / "data" / name).read_text("utf-8").splitlines()))
    table: dict[tuple[int, ...], str] = {}
    for *ends, priority in rows[1:]:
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
