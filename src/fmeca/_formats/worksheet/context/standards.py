"""The profile of a file that has the form of ISO 14971 or ISO 26262."""

import math
from collections.abc import Callable

from msgspec import structs

from fmeca._formats.profiles import shipped_profile
from fmeca._formats.worksheet.columns.probabilities import CHANCES
from fmeca._formats.worksheet.columns.standard_forms import standard_of
from fmeca._formats.worksheet.keys import is_rating, rating_of
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.sheets import Found
from fmeca._model.i18n import N_
from fmeca._model.profile import ISO_14971, ISO_26262, PARTS, Profile, Scale, ScaleLevel

_SMALLEST_POWER = 9


def is_hara(found: Found) -> bool:
    return "rating:controllability" in found.frame.cells and (
        standard_of(found.table) == ISO_26262 or "rating:controllability" in found.frame.joined
    )


def recognised_profile(
    found: list[Found], infer: Callable[[list[Found]], Profile], notes: Notes
) -> Profile:
    """The profile of the standard whose form the file has. `infer` works one out from ratings."""
    if any(map(is_hara, found)):
        notes.assume(
            N_(
                "The file is recognised as a hazard analysis of ISO 26262, so S, E and C give "
                "the ASIL. --profile overrules this."
            )
        )
        return shipped_profile(ISO_26262)
    rated = [each for each in found if each.frame.ratings()] or found
    if not any(standard_of(each.table) == ISO_14971 for each in rated):
        return infer(found)
    profile = _with_probabilities(found, infer)
    if "detection" in profile.scales:
        return profile
    notes.assume(
        N_(
            "The file is recognised as a risk analysis of ISO 14971. That standard sets no scales "
            "and no limits of acceptance, so those of the file count. --profile overrules this."
        )
    )
    shipped = shipped_profile(ISO_14971)
    scales = {
        key: structs.replace(scale, name=model.name, symbol=model.symbol) if model else scale
        for key, scale in profile.scales.items()
        for model in [shipped.scales.get(key)]
    }
    name = shipped.score_name if profile.method == "rpn" else profile.score_name
    return structs.replace(
        profile, name=ISO_14971, title=shipped.title, score_name=name, scales=scales
    )


def _with_probabilities(found: list[Found], infer: Callable[[list[Found]], Profile]) -> Profile:
    """Probabilities share no scale with levels, and nor does a product of levels."""
    keyed = [(k, c) for each in found for k, c in each.table.keyed().items() if is_rating(k)]
    chances = {rating_of(key) for key, column in keyed if CHANCES in column.marks}
    is_split = {rating_of(key) for key, _column in keyed} >= set(PARTS)
    has_levels = any(
        k == "occurrence" and c.shape.count and CHANCES not in c.marks for k, c in keyed
    )
    is_product = is_split and not (chances >= set(PARTS) and has_levels)
    apart = chances | {"occurrence"} if is_product else chances
    profile = infer([_without(each, apart) for each in found] if apart else found)
    if not apart:
        return profile
    lowest = dict.fromkeys(chances, 1.0)
    for name, column in ((rating_of(key), column) for key, column in keyed):
        numbers = [value for value in column.shape.values if isinstance(value, float) and value > 0]
        lowest[name] = min([lowest.get(name, 1), *numbers])
    least = min(*lowest.values(), math.prod(lowest.get(name, 1) for name in PARTS))
    used = {"severity", *(rating_of(key) for key, _column in keyed)}
    scales = {key: scale for key, scale in profile.scales.items() if key in used}
    scales |= dict.fromkeys(chances, _decades(least))
    if is_product:
        top = math.prod(scales[key].top_weight() for key in PARTS)
        scales["occurrence"] = _decades(least) if top == 1 else Scale.spanning(int(least >= 1), top)
    order = ("severity", *PARTS, "occurrence", *scales)
    return structs.replace(
        profile,
        scales={key: scales[key] for key in order if key in scales},
        method="rpn" if profile.method == "severity" else profile.method,
    )


def _without(found: Found, ratings: set[str]) -> Found:
    cells = found.frame.cells.items()
    kept = {key: each for key, each in cells if not is_rating(key) or rating_of(key) not in ratings}
    return structs.replace(found, frame=structs.replace(found.frame, cells=kept))


def _decades(least: float) -> Scale:
    """From 0 to 1, with a level at each power of ten from `least` up."""
    lowest = min(_SMALLEST_POWER, max(2, -math.ceil(math.log10(max(least, 1e-30)) - 1e-9)))
    powers = (float(f"1e-{power}") for power in range(lowest, 0, -1))
    return Scale(tuple(map(ScaleLevel, (0, *powers, 1))))
