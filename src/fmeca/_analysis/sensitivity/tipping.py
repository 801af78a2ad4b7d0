"""Lines whose verdict one step on one rating would turn round."""

from collections.abc import Iterator

from msgspec import Struct

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.scoring import Assessment, Scorer
from fmeca._analysis.sensitivity.doubts import assess, neighbours
from fmeca._model.base import Rating


class Step(Struct, frozen=True, gc=False):
    """`rule` is the decision rule that would then call for action, or that does so now."""

    rating: str
    before: Rating
    after: Rating
    rule: str


class Tipping(Struct, frozen=True, gc=False):
    """`needs_action` is the line's verdict today. Any one of the `steps` gives the other."""

    id: str
    rank: int | None
    needs_action: bool
    steps: tuple[Step, ...]


def tipping_lines(ranking: Ranking) -> list[Tipping]:
    """First the lines that escape action today, each group worst first."""
    steps: dict[Assessment, tuple[Step, ...]] = {}
    found = []
    for each in ranking.lines:
        now = each.initial
        if now not in steps:
            steps[now] = tuple(_turning_steps(ranking.scorer, now, each.line.omits))
        if steps[now]:
            found.append(Tipping(each.line.id, each.rank, now.needs_action, steps[now]))
    return sorted(found, key=lambda each: each.needs_action)


def _turning_steps(scorer: Scorer, now: Assessment, omits: tuple[str, ...]) -> Iterator[Step]:
    for key, before in now.ratings.items():
        if before is None:
            continue
        for after in neighbours(scorer.profile.scales[key], before):
            then = assess(scorer, now.ratings | {key: after}, omits)
            rule = (now if now.needs_action else then).rule
            if then.needs_action != now.needs_action and rule is not None:
                yield Step(key, before, after, rule.text)
