"""A line's severity: the worst of its own effects, and of what those lead to higher up."""

from collections.abc import Iterable

from fmeca._model.base import Rating
from fmeca._model.chain import Failure, Line
from fmeca._model.profile import Profile
from fmeca._model.study import Study


def worst(profile: Profile, ratings: Iterable[Rating | None]) -> Rating | None:
    given = [each for each in ratings if each is not None]
    if len(given) < 2:
        return given[0] if given else None
    return max(given, key=lambda each: _weight(profile, each))


def effect_severity(profile: Profile, effect: Failure, scenario: str | None) -> Rating | None:
    """A line in no particular scenario takes the worst of all scenarios."""
    by_scenario = effect.by_scenario or {}
    if scenario in by_scenario:
        return by_scenario[scenario]
    kinds = list((effect.consequences or {}).values())
    if kinds and profile.consequences == "sum":
        kinds = [sum(max(0, _weight(profile, each)) for each in kinds)]
    return worst(profile, [effect.severity, *kinds, *(() if scenario else by_scenario.values())])


def own_severity(study: Study, line: Line) -> Rating | None:
    ids = line.effect_ids()
    if len(ids) == 1:
        effect = study.failures[ids[0]]
        if effect.consequences is None and effect.by_scenario is None:
            return effect.severity
    profile = study.profile
    return worst(profile, [effect_severity(profile, study.failures[i], line.scenario) for i in ids])


def inherited_severities(study: Study) -> dict[str, Rating]:
    """By line id, the severities that flow down from lines whose mode is this line's effect."""
    lines = study.lines.values()
    modes = {line.mode for line in lines}
    below: dict[str, list[Line]] = {}
    for line in lines:
        for effect in line.effect_ids():
            if effect in modes:
                below.setdefault(effect, []).append(line)
    tops = [(own_severity(study, line), line) for line in lines if line.mode in below]
    rated = [(severity, line) for severity, line in tops if severity is not None]
    # Worst first, so that the first severity to reach a line is the one that it keeps.
    rated.sort(key=lambda pair: _weight(study.profile, pair[0]), reverse=True)
    inherited: dict[str, Rating] = {}
    seen: set[tuple[str, str | None]] = set()
    for severity, top in rated:
        pending = [(top.mode, top.scenario)]
        while pending:
            mode, scenario = at = pending.pop()
            if at in seen:
                continue
            seen.add(at)
            for line in below.get(mode, ()):
                if scenario is None or line.scenario in (None, scenario):
                    inherited.setdefault(line.id, severity)
                    pending.append((line.mode, scenario or line.scenario))
    return inherited


def _weight(profile: Profile, rating: Rating) -> float:
    weight = profile.scales["severity"].weight(rating)
    return float("-inf") if weight is None else weight
