"""What ratings in words count: as the file's legend or scores show, or else as is usual."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, product
from math import isclose, prod

from msgspec import Struct, structs

from fmeca._formats.worksheet.context.directions import Directions
from fmeca._formats.worksheet.context.legends import Legend
from fmeca._formats.worksheet.context.usage import Usage
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.wording.families import (
    Family,
    families,
    in_order,
    level_names,
    says_ease,
)
from fmeca._formats.worksheet.wording.levels import levels_around, levels_meant, levels_named
from fmeca._formats.worksheet.wording.ratings import rating
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.base import Rating
from fmeca._model.i18n import N_
from fmeca._model.profile import Scale, ScaleLevel

ASSUMED = N_("The file does not say what the words under {0} count. Assumed: {1}.")
_ROWS_COMPARED = 300
_MOST_TRIED = 2_000
_SPREAD_WEIGHTS = ((1, 3, 5), (1, 3, 9), (1, 5, 10))
_USUAL_STEPS, _EASE_STEPS = [("low",), ("medium",), ("high",)], [("easy",), ("medium",), ("hard",)]
_Weights = dict[str, float]


class _Counting(Struct, frozen=True):
    """One way to count the words of a rating. `weights` has one number for each step."""

    family: Family
    weights: tuple[float, ...]

    def turned(self) -> "_Counting":
        return _Counting(Family(self.family.steps[::-1]), self.weights)

    def step_of(self, word: str) -> int | None:
        """Between two levels it is the worse, whichever way the scale runs."""
        steps = map(self.family.step_of, levels_around(word) or [levels_named(word)])
        return max((step for step in steps if step is not None), default=None)

    def of_words(self, usage: Usage) -> _Weights:
        steps = {word: self.step_of(word) for word in usage.words()}
        return {word: self.weights[step] for word, step in steps.items() if step is not None}


class WordScales:
    """`fewest_steps` gives, by rating, how many levels the file shows that its scale has."""

    def __init__(
        self,
        legends: Sequence[Legend],
        fewest_steps: dict[str, float],
        directions: Directions,
        notes: Notes,
    ) -> None:
        self._legends, self._fewest_steps = legends, fewest_steps
        self._directions, self._notes = directions, notes

    def infer(self, worded: list[Usage], every: list[Usage]) -> dict[str, Scale]:
        """`worded` are the ratings in words, and `every` all those that make up a score."""
        legends = {usage.key: self._legend(usage) for usage in worded}
        fitting = {usage.key: _families(usage) for usage in worded}
        kins = {found[0].kin for found in fitting.values()} - {""}
        options = {}
        for usage in worded:
            legend = legends[usage.key]
            preferred = sorted(fitting[usage.key], key=lambda family: family.kin not in kins)
            given = [_of_legend(legend)] if legend else []
            if legend is None or legend.is_axis:
                given += _countings(preferred, self._fewest_steps[usage.key])
            options[usage.key] = _both_ways(usage, given)
        proven = _proven(options, every)
        scales = {}
        for usage in worded:
            counting = (proven or {}).get(usage.key, options[usage.key][0])
            legend = legends[usage.key]
            is_settled = bool(proven or (legend and legend.rating))
            scales[usage.key] = scale = _scale(usage, self._directed(usage, counting, is_settled))
            if legend and not legend.is_axis:
                text = N_("The words under {0} count as the legend at {2} says: {1}.")
                self._notes.assume(text, usage.name(), counts(scale), legend.cell)
            elif proven:
                text = N_("The words under {0} count as the file's scores show: {1}.")
                self._notes.assume(text, usage.name(), counts(scale))
            elif legend:
                text = N_("The words under {0} count as they stand in the matrix at {2}: {1}.")
                self._notes.assume(text, usage.name(), counts(scale), legend.cell)
            else:
                self._notes.assume(ASSUMED, usage.name(), counts(scale))
            if between := next(filter(levels_around, usage.words()), None):
                text = N_('A rating between two levels, such as "{0}", counts as the worse.')
                self._notes.assume(text, between)
        return scales

    def _directed(self, usage: Usage, counting: _Counting, is_settled: bool) -> _Counting:
        is_plain = says_ease(usage.key, _words(usage))
        worst = self._directions.of_words(usage, _scale(usage, counting), is_settled or is_plain)
        is_low_worst = not is_plain and counting.family.runs_down()
        return counting.turned() if worst and (worst == "low") != is_low_worst else counting

    def _legend(self, usage: Usage) -> Legend | None:
        words = _words(usage)
        fitting = [
            legend
            for legend in self._legends
            if legend.rating in (usage.key, None)
            and (usage.key == "detection" or not _of_legend(legend).family.runs_down())
            and all(legend.weights.keys() & set(levels) for levels in words)
        ]
        return min(fitting, key=lambda legend: legend.rating is None, default=None)


def counts(scale: Scale) -> str:
    """For messages: "Low 1, Medium 2, High 3"."""
    return ", ".join(f"{level.value} {scale.weight(level.value):g}" for level in scale.levels)


def _words(usage: Usage) -> list[tuple[str, ...]]:
    return list(dict.fromkeys(filter(None, map(levels_meant, usage.words()))))


def _families(usage: Usage) -> list[Family]:
    words = _words(usage)
    usual = _EASE_STEPS if says_ease(usage.key, words) else _USUAL_STEPS
    ordered = (in_order(usage.key, [*words, *usual]), in_order(usage.key, words))
    return [*families(usage.key, words), *(family for family in ordered if len(family.steps) > 1)]


def _of_legend(legend: Legend) -> _Counting:
    weights = sorted(set(legend.weights.values()))
    steps = (tuple(level for level, own in legend.weights.items() if own == w) for w in weights)
    return _Counting(Family(tuple(steps)), tuple(weights))


def _countings(fitting: list[Family], fewest_steps: float) -> list[_Counting]:
    """The likeliest first. A family that is shorter than the file's scale comes last."""
    fitting = sorted(fitting, key=lambda family: len(family.steps) < fewest_steps)
    countings = [_Counting(family, tuple(range(1, len(family.steps) + 1))) for family in fitting]
    if three := next((family for family in fitting if len(family.steps) == 3), None):
        countings += [_Counting(three, weights) for weights in _SPREAD_WEIGHTS]
    return countings


def _both_ways(usage: Usage, countings: list[_Counting]) -> list[_Counting]:
    """A "High" detection may be the best or the worst."""
    is_open = usage.key == "detection" and not says_ease(usage.key, _words(usage))
    return [*countings, *map(_Counting.turned, countings)] if is_open else countings


def _proven(options: dict[str, list[_Counting]], every: list[Usage]) -> dict[str, _Counting] | None:
    """The countings that give the scores which the file states, bar a few slips."""
    rows = set(islice(_scored_rows(every), _ROWS_COMPARED)) if options else set()
    if len(rows) < 2:
        return None
    choices: list[list[tuple[_Counting | None, _Weights]]] = [
        [(counting, counting.of_words(usage)) for counting in options.get(usage.key, ())]
        or [(None, {})]
        for usage in every
    ]
    best, most = None, max(1, 0.7 * len(rows))
    for choice in islice(product(*choices), _MOST_TRIED):
        right = sum(
            _gives(score, ratings, [weights for _c, weights in choice]) for score, ratings in rows
        )
        if right > most:
            best, most = choice, right
    if best is None:
        return None
    return {
        usage.key: counting for usage, (counting, _w) in zip(every, best, strict=True) if counting
    }


def _gives(score: float, ratings: tuple[Rating, ...], weights: list[_Weights]) -> bool:
    pairs = zip(ratings, weights, strict=True)
    return isclose(score, prod(own.get(v, 0) if isinstance(v, str) else v for v, own in pairs))


def _scored_rows(every: list[Usage]) -> Iterator[tuple[float, tuple[Rating, ...]]]:
    for frame in every[0].frames:
        if all(key in frame.cells for key in ("score", *(usage.key for usage in every))):
            columns = (frame.cells[usage.key][:_ROWS_COMPARED] for usage in every)
            for cell, *cells in zip(frame.cells["score"], *columns, strict=False):
                ratings = tuple(value for value in map(rating, cells) if value is not None)
                if (score := number(cell)) and len(ratings) == len(every):
                    yield score, ratings


def _scale(usage: Usage, counting: _Counting) -> Scale:
    """A level that the file does not use is named in the file's language, or else left out."""
    spellings: dict[int | None, list[str]] = {}
    for word in sorted(usage.words(), key=lambda word: not levels_named(word)):
        spellings.setdefault(counting.step_of(word), []).append(word)
    names = level_names(_language(usage))
    levels: list[ScaleLevel] = []
    for at, (step, weight) in enumerate(zip(counting.family.steps, counting.weights, strict=True)):
        words = (
            spellings.get(at)
            or [_styled(names[level], usage) for level in step if level in names][:1]
        )
        if words:
            is_position = weight == len(levels) + 1
            levels.append(
                ScaleLevel(
                    words[0], weight=None if is_position else weight, aliases=tuple(words[1:])
                )
            )
    if len(levels) == 1:
        # A scale needs two levels, and the language has a word for no other.
        is_top = Scale(tuple(levels)).top_weight() == counting.weights[-1]
        other = counting.weights[0 if is_top else -1]
        only = structs.replace(levels[0], weight=Scale(tuple(levels)).top_weight())
        levels = [only, ScaleLevel(f"({other:g})", weight=other)][:: -1 if is_top else 1]
    return Scale(tuple(levels))


def _language(usage: Usage) -> str:
    """That of the most words. The headers settle a tie, such as "Alta" in Spanish or Italian."""
    votes: Counter[str] = Counter()
    for word in usage.words():
        votes.update(dict.fromkeys(set().union(*lookup("levels", word).values()), 100))
    return _most_voted(votes + _header_votes(usage))


def _header_votes(usage: Usage) -> Counter[str]:
    headers = (frame.header(key) for frame in usage.frames[:1] for key in frame.cells)
    return Counter(name for h in headers for name in set().union(*lookup("columns", h).values()))


def _most_voted(votes: Counter[str]) -> str:
    return min(votes, key=lambda name: (-votes[name], name != "en", name), default="en")


def _styled(name: str, usage: Usage) -> str:
    """In the letter case of the file's words, or as an initial where those are initials."""
    words = list(usage.words())
    if all(word.isascii() and word.isupper() and len(word) <= 2 for word in words):
        return "".join(part[0] for part in name.split()).upper()
    if all(word.isupper() for word in words):
        return name.upper()
    return name if words[0].islower() else name.capitalize()
