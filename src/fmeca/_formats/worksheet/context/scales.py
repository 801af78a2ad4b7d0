"""The scales that a bare worksheet implies."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from msgspec import structs

from fmeca._formats.worksheet.context.criteria.deciding import Criteria
from fmeca._formats.worksheet.context.directions import Directions
from fmeca._formats.worksheet.context.legends import Legend, legend_in, legends
from fmeca._formats.worksheet.context.scale_tables import scale_tables
from fmeca._formats.worksheet.context.surroundings import Surroundings
from fmeca._formats.worksheet.context.usage import Usage, usages_in
from fmeca._formats.worksheet.context.word_scales import ASSUMED, WordScales, counts
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.wording.ratings import ROMAN
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS, Scale, ScaleLevel

_NAMES = {"severity": N_("Severity"), "occurrence": N_("Occurrence"), "detection": N_("Detection")}
_STATED_SPAN = re.compile(r"(?<![\d.])([01])\s*(?:[-–]|\.\.|to|à|bis|a)\s*([3-9]|10|100)(?![\d.])")
_INITIALS = ("BMA", "FME", "BMH", "GMH")
"""Low, medium and high in the Romance languages and in German."""
_KINNEY_EFFECTS = ({1, 3, 7, 15, 40, 100}, {1, 5, 15, 25, 50, 100})
"""The severities in the methods of Kinney and of Fine."""
_KINNEY_CHANCES = {0.1, 0.2, 0.5, 1, 2, 3, 6, 10}
_LETTERS = tuple("ABCDEFGHIJ")


class Scales:
    """Infers one scale for each rating that the frames use."""

    def __init__(
        self, around: list[Surroundings], criteria: Criteria, settings: Settings, notes: Notes
    ) -> None:
        self._top_score = criteria.top_score()
        tables = [table for sheet in around for table in scale_tables(sheet)]
        self._legends = chain(
            (legend for sheet in around for legend in legends(sheet)), criteria.legends()
        )
        """These are only gone through if a rating is in words."""
        self._tables, self._settings, self._notes = tables, settings, notes
        self._directions = Directions(tables, self._top_score > 0, settings, notes)

    def infer(self, frames: Sequence[Frame], out_of_ten: bool) -> dict[str, Scale]:
        """`out_of_ten` says that the method is known to use ratings from 1 to 10."""
        usages = usages_in(frames)
        scales = self._from_tables(usages)
        for usage in usages:
            if usage.key not in scales and (initials := _initials(usage, usages)):
                scales[usage.key] = self._of_initials(usage, initials)
        if worded := [u for u in usages if u.key not in scales and _is_worded(u)]:
            known = [*filter(None, map(_legend_in_header, worded)), *self._legends]
            steps = {usage.key: self._fewest_steps(usage, len(usages)) for usage in worded}
            scales |= WordScales(known, steps, self._directions, self._notes).infer(worded, usages)
        for usage in usages:
            if usage.key not in scales and (scale := self._own_scale(usage)):
                scales[usage.key] = scale
        scales |= self._common_scale([u for u in usages if u.key not in scales], out_of_ten)
        self._directions.doubt_the_rest(usages)
        return {usage.key: _titled(scales[usage.key], usage.key) for usage in usages}

    def _fewest_steps(self, usage: Usage, factors: int) -> float:
        """How many levels its header or the file's top score call for; 0 if neither does."""
        span = next(filter(None, map(_STATED_SPAN.search, usage.headers)), None)
        return int(span[2]) if span else round(math.pow(self._top_score, 1 / factors), 6)

    def _from_tables(self, usages: list[Usage]) -> dict[str, Scale]:
        scales = {}
        names: dict[str, list[str]] = {}
        for usage in usages:
            fitting = (t for t in self._tables if t.rating == usage.key and usage.fits(t.levels))
            if table := next(fitting, None):
                scales[usage.key] = self._directions.of_symbols(usage, Scale(table.levels), table)
                names.setdefault(table.cell, []).append(usage.name())
        for cell, each in names.items():
            self._notes.assume(
                N_("The scale of {0} is read from the table at {1}."), ", ".join(each), cell
            )
        return scales

    def _of_initials(self, usage: Usage, initials: str) -> Scale:
        scale = Scale(tuple(map(ScaleLevel, initials)))
        if self._directions.of_words(usage, scale, is_settled=False) == "low":
            scale = Scale(scale.levels[::-1])
        self._notes.assume(ASSUMED, usage.name(), counts(scale))
        return scale

    def _own_scale(self, usage: Usage) -> Scale | None:
        """The scale that the header or the kind of values gives; None for bare numbers."""
        if symbols := _symbols(usage):
            return self._directions.of_symbols(usage, Scale(tuple(map(ScaleLevel, symbols))))
        if usage.is_ecss and not self._settings.worst(usage.key):
            text = N_("Under {0}, 1 is the worst and 2R or 2S counts as 2, as in ECSS-Q-ST-30-02.")
            self._notes.assume(text, usage.name())
            return Scale.spanning(4, 1)
        if usage.key == "detection" and self._settings.get("detection") == "coverage":
            return Scale.spanning(100 if max(usage.numbers(), default=0) > 1 else 1, 0)
        for header in usage.headers:
            if found := _STATED_SPAN.search(header):
                stated = Scale.spanning(int(found[1]), int(found[2]))
                return self._directions.of_symbols(usage, stated)
        if usage.key == "occurrence" and _span(usage.numbers()) == (0, 1):
            # Probabilities share no scale with a severity from 1 to 10.
            return self._directions.of_symbols(usage, Scale.spanning(0, 1))
        return None

    def _common_scale(self, usages: list[Usage], out_of_ten: bool) -> dict[str, Scale]:
        numbers = sum(map(Usage.numbers, usages), Counter[float]())
        low, high = (1, 10) if out_of_ten else (0, 100) if _is_kinney(usages) else _span(numbers)
        scales = {u.key: self._directions.of_symbols(u, Scale.spanning(low, high)) for u in usages}
        if numbers:
            self._notes.assume(
                N_(
                    "The file states no scale for these ratings, "
                    "so they are taken to run from {0} to {1}: {2}."
                ),
                low,
                high,
                ", ".join(dict.fromkeys(each.headers[0] for each in usages if each.headers)),
            )
        return scales


def _titled(scale: Scale, key: str) -> Scale:
    symbol = key[0].upper() if key in STANDARD_RATINGS else ""
    return structs.replace(scale, name=_NAMES.get(key, key.capitalize()), symbol=symbol)


def _initials(usage: Usage, every: list[Usage]) -> str:
    """No scale of letters reaches M, so an M among the ratings shows that A is "alto"."""
    own = usage.words().keys()
    if usage.numbers() or not own or not any("M" in other.words() for other in every):
        return ""
    used = {word for other in every for word in other.words() if len(word) == 1}
    if used <= set("LMH"):
        return ""
    return next((initials for initials in _INITIALS if own | used <= set(initials)), "")


def _is_worded(usage: Usage) -> bool:
    return usage.words().total() > usage.values.total() / 2 and not _symbols(usage)


def _legend_in_header(usage: Usage) -> Legend | None:
    place = usage.place
    return legend_in(" ".join(usage.headers[:1]), f"{place.column}{place.row}", usage.key)


def _symbols(usage: Usage) -> tuple[str, ...]:
    """I to IV, A to E or as far as is used, if most of the ratings are such symbols."""
    words, key = usage.words(), usage.key
    if words.total() <= usage.values.total() / 2 or words.keys() <= {"H", "M", "L", "VH", "VL"}:
        return ()
    for symbols, fewest in ((ROMAN, 4), (_LETTERS, 4 if key == "severity" else 5)):
        if sum(words[each] for each in symbols) > words.total() / 2:
            last = max(at for at, each in enumerate(symbols, 1) if each in words)
            return symbols[: max(fewest, last)]
    return ()


def _is_kinney(usages: list[Usage]) -> bool:
    """Whether three ratings keep to that method's steps, and some of those lie beyond 1 to 10."""
    if len(usages) != 3 or usages[0].key != "severity":
        return False
    effects, *chances = (set(usage.numbers()) for usage in usages)
    return (
        any(effects <= steps for steps in _KINNEY_EFFECTS)
        and all(each and each <= _KINNEY_CHANCES for each in chances)
        and any(not 1 <= value <= 10 for value in effects.union(*chances))
    )


def _span(numbers: Counter[float]) -> tuple[float, float]:
    """The smallest usual scale that holds the numbers, bar a few slips such as 800 for 8."""
    beyond = sum(count for value, count in numbers.items() if value > 10)
    if beyond > max(1, 0.2 * numbers.total()):
        far = sum(count for value, count in numbers.items() if value > 100)
        return 0, 100 if far <= 0.2 * numbers.total() else min(max(numbers), 1e9)
    top = max((value for value in numbers if value <= 10), default=10)
    if top <= 1 and any(0 < value < 1 for value in numbers):
        return 0, 1
    return 1, next(end for end in (3, 4, 5, 10) if top <= end)
