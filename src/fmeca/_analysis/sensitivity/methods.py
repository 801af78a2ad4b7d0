"""Lines that one ranking method puts far ahead of where another does."""

from collections import Counter

from msgspec import Struct

from fmeca._analysis.priority import priority_applies
from fmeca._analysis.ranking import Ranking
from fmeca._analysis.scoring import Assessment, Scorer
from fmeca._analysis.sensitivity.doubts import assess
from fmeca._model.profile import Method, Profile


class Placing(Struct, frozen=True, gc=False):
    """A method's score or class for a line, and the ranks of all lines that it ties with."""

    value: float | str
    first: int
    last: int


class Disagreement(Struct, frozen=True, gc=False):
    """However ties are broken, two methods put the line at least `gap` ranks apart."""

    id: str
    rank: int | None
    gap: int
    methods: dict[Method, Placing]


def _comparable_methods(profile: Profile) -> list[Method]:
    if len(profile.scales) < 2:
        return []
    methods: list[Method] = ["rpn", "arpn"]
    if priority_applies(profile):
        methods.append("ap")
    if "occurrence" in profile.scales or profile.matrix is not None:
        methods.append("matrix")
    return methods


def disagreements(ranking: Ranking) -> list[Disagreement]:
    """The lines with a gap of a fifth of the rated lines or more, widest first."""
    profile = ranking.study.profile
    rated = [each for each in ranking.lines if None not in each.initial.weights.values()]
    counts = Counter((each.initial, each.line.omits) for each in rated)
    by_method = {m: _placings(Scorer(profile, m), counts) for m in _comparable_methods(profile)}
    apart = {}
    for kind in counts:
        methods = {m: placings[kind[0]] for m, placings in by_method.items() if kind[0] in placings}
        if methods:
            gap = max(p.first for p in methods.values()) - min(p.last for p in methods.values())
            if gap >= len(rated) / 5:
                apart[kind[0]] = gap, methods
    found = [
        Disagreement(e.line.id, e.rank, *apart[e.initial]) for e in rated if e.initial in apart
    ]
    return sorted(found, key=lambda each: -each.gap)


def _placings(
    scorer: Scorer, counts: Counter[tuple[Assessment, tuple[str, ...]]]
) -> dict[Assessment, Placing]:
    """Under Action Priority and the matrix, only the class counts."""
    ties: dict[tuple[float, float | str], list[tuple[Assessment, int]]] = {}
    for (own, omits), count in counts.items():
        other = assess(scorer, own.ratings, omits)
        if scorer.method in ("rpn", "arpn") and other.score is not None:
            ties.setdefault((-other.score, other.score), []).append((own, count))
        elif other.risk_class is not None:
            key = scorer.classes.index(other.risk_class), other.risk_class.name
            ties.setdefault(key, []).append((own, count))
    placings: dict[Assessment, Placing] = {}
    ahead = 0
    for (_standing, value), tied in sorted(ties.items(), key=lambda pair: pair[0][0]):
        placing = Placing(value, ahead + 1, ahead + sum(count for _own, count in tied))
        placings |= {own: placing for own, _count in tied}
        ahead = placing.last
    return placings
