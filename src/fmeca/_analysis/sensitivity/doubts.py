"""The ratings of a study as judgements that might have been made otherwise."""

from collections.abc import Hashable, Iterator

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.scoring import Assessment, Scorer
from fmeca._analysis.sensitivity.inherited import inherited_judgements
from fmeca._analysis.severity import effect_severity
from fmeca._model.base import Rating
from fmeca._model.chain import Line, Spread
from fmeca._model.columns import rating_key
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.profile import STANDARD_RATINGS, Scale

Outcomes = tuple[Rating, ...]
"""What a judgement might be, all equally likely. A rating with two votes stands twice."""


def assess(scorer: Scorer, ratings: dict[str, Rating | None], omits: tuple[str, ...]) -> Assessment:
    given = {key: rating for key, rating in ratings.items() if rating is not None}
    severity, occurrence, detection = (given.pop(key, None) for key in STANDARD_RATINGS)
    return scorer.assess(severity, occurrence, detection, given, omits)


def neighbours(scale: Scale, rating: Rating) -> list[Rating]:
    """The ratings one step milder and worse, as far as the scale has them."""
    level, ends = scale.level(rating), scale.ends()
    value = rating if level is None else level.value
    if not scale.admits(rating):
        return []
    if ends is None or scale.strict or isinstance(value, str):
        choices = scale.choices()
        at = choices.index(value)
        return choices[max(0, at - 1) : at] + choices[at + 1 : at + 2]
    step = 1 if abs(ends[1] - ends[0]) > 1 or min(ends) >= 1 else abs(ends[1] - ends[0]) / 10
    return [each for each in (round(value - step, 9), round(value + step, 9)) if scale.admits(each)]


def outcomes(scale: Scale, rating: Rating, spread: Spread | None) -> Outcomes:
    """The votes, else every level of the range, else the rating and its neighbours."""
    if spread is None or spread == Spread():
        return (rating, *neighbours(scale, rating))
    ends = [rating if end is None else end for end in (spread.low, spread.high)]
    weights = []
    for each in spread.votes or ends:
        weight = scale.weight(each)
        if weight is None or not scale.admits(each):
            cause = _("the range or vote {0} is not on the scale {1}.", each, scale.span())
            raise FmecaError(cause, _("Correct it, or remove it."))
        weights.append(weight)
    if spread.votes:
        return spread.votes
    between = [c for c in scale.choices() if min(weights) < (scale.weight(c) or 0) < max(weights)]
    return tuple({scale.weight(each): each for each in (*ends, *between)}.values())


class Judgements:
    """`outcomes` lists the judgements, and `of_lines` says which of them each line rests on.

    A line has one judgement per rating, but for severity one per effect, of which the worst counts.
    """

    def __init__(self, ranking: Ranking) -> None:
        self._study = ranking.study
        self._numbers: dict[Hashable, int] = {}
        self._known: dict[tuple[str, Rating, Spread | None], Outcomes] = {}
        self.outcomes: list[Outcomes] = []
        self.stated = 0
        self._merged = {
            place
            for line in self._study.lines.values()
            if line.source and line.source.cells
            for place in line.source.cells.values()
        }
        self._inherited: dict[str, dict[int, None]] = {}
        if ranking.inherited:
            self._inherited = inherited_judgements(self._study, self._severities, self._gravity)
        self.of_lines = {
            key: [self._behind(each, key) for each in ranking.in_order]
            for key in self._study.profile.scales
        }

    def _behind(self, ranked: RankedLine, key: str) -> list[int]:
        line, rating = ranked.line, ranked.initial.ratings.get(key)
        if key == "severity":
            return [*self._severities(line), *self._inherited.get(line.id, ())]
        if rating is None:
            return []
        spread = line.spreads.get(key) if line.spreads else None
        return [self._number(line, self._owner(line, key), key, rating, spread)]

    def _owner(self, line: Line, key: str) -> Hashable:
        """Rows share a rating through a merged cell, or as one cause of one mode."""
        if self._merged and (place := self._study.place(line, rating_key(key))) in self._merged:
            return place
        if self._study.text(line.cause) and self._study.text(line.mode):
            return line.mode, line.cause, line.scenario, key != "occurrence" and line.controls
        return line.id

    def _severities(self, line: Line) -> Iterator[int]:
        for effect in map(self._study.failures.__getitem__, line.effect_ids()):
            rating = effect_severity(self._study.profile, effect, line.scenario)
            if rating is not None:
                # Effects without words have nothing in common but their rating.
                owner = effect.id, "" if effect.text else line.mode
                own = line.scenario in (effect.by_scenario or ())
                yield self._number(line, owner, "severity", rating, None if own else effect.spread)

    def _gravity(self, number: int) -> float:
        scale = self._study.profile.scales["severity"]
        return max(scale.weight(each) or 0 for each in self.outcomes[number])

    def _number(
        self, line: Line, owner: Hashable, key: str, rating: Rating, spread: Spread | None
    ) -> int:
        kind = key, rating, spread
        if kind not in self._known:
            try:
                self._known[kind] = outcomes(self._study.profile.scales[key], rating, spread)
            except FmecaError as error:
                place = self._study.where(line, rating_key(key))
                raise FmecaError(error.cause, error.cure, place) from None
        number = self._numbers.setdefault((owner, kind), len(self.outcomes))
        if number == len(self.outcomes):
            self.outcomes.append(self._known[kind])
            self.stated += spread is not None
        return number
