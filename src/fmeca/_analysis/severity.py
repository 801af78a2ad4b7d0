"""A line's severity: the worst of its own effects, and of what those lead to higher up."""

from collections.abc import Iterable, Iterator

from msgspec import structs

from fmeca._analysis.memo import once
from fmeca._analysis.net.graph import Net, in_scenario, joints, net_of
from fmeca._model.base import Rating
from fmeca._model.chain import Failure, Line
from fmeca._model.profile import Profile
from fmeca._model.study import Study

_NO_SCENARIO = " "
"""The id of no scenario, which therefore admits only the lines that are in none."""


def worst(profile: Profile, ratings: Iterable[Rating | None]) -> Rating | None:
    given = [each for each in ratings if each is not None]
    if len(given) < 2:
        return given[0] if given else None
    return max(given, key=profile.gravity)


def effect_severity(profile: Profile, effect: Failure, scenario: str | None) -> Rating | None:
    """A line in no particular scenario takes the worst of all scenarios."""
    by_scenario = effect.by_scenario or {}
    if scenario in by_scenario:
        return by_scenario[scenario]
    kinds = list((effect.consequences or {}).values())
    if kinds and profile.consequences == "sum":
        kinds = [sum(max(0, profile.gravity(each)) for each in kinds)]
    return worst(profile, [effect.severity, *kinds, *(() if scenario else by_scenario.values())])


def own_severity(study: Study, line: Line) -> Rating | None:
    ids = line.effect_ids()
    if len(ids) == 1:
        effect = study.failures[ids[0]]
        if effect.consequences is None and effect.by_scenario is None:
            return effect.severity
    profile = study.profile
    return worst(profile, [effect_severity(profile, study.failures[i], line.scenario) for i in ids])


@once
def inherited_severities(study: Study) -> dict[str, Rating]:
    """By line id, the severities that flow down the net from the lines that it leads to."""
    if not joints(study):
        return {}
    net = net_of(study)
    tops = [
        (severity, line, scenario)
        for mode in sorted(net.fed)
        for line in net.as_mode[mode]
        for scenario, severity in severities_by_scenario(study, line)
        if severity is not None
    ]
    # Worst first, so that the first severity to reach a line is the one that it keeps.
    tops.sort(key=lambda top: study.profile.gravity(top[0]), reverse=True)
    inherited: dict[str, Rating] = {}
    seen: set[tuple[str, str | None]] = set()
    for severity, top, only_in in tops:
        pending = [(top.mode, only_in)]
        while pending:
            failure, scenario = at = pending.pop()
            if at in seen:
                continue
            seen.add(at)
            for lower, lines, within in steps_down(net, failure, scenario):
                pending.append((lower, within))
                for line in lines:
                    inherited.setdefault(line.id, severity)
    return inherited


def steps_down(
    net: Net, failure: str, scenario: str | None
) -> Iterator[tuple[str, list[Line], str | None]]:
    """Each failure that leads to one, with its lines that do and the scenario in which they do."""
    for line in net.as_effect.get(failure, ()):
        if in_scenario(line, scenario):
            yield line.mode, [line], scenario or line.scenario
    for upper in net.as_mode.get(failure, ()):
        if upper.cause and net.is_analysed(upper.cause) and in_scenario(upper, scenario):
            within = scenario or upper.scenario
            lines = net.as_mode.get(upper.cause, ())
            yield upper.cause, [each for each in lines if in_scenario(each, within)], within


def severities_by_scenario(study: Study, line: Line) -> Iterator[tuple[str | None, Rating | None]]:
    """A line in no scenario hands each scenario's lines the severity of that scenario."""
    if line.scenario or not any(study.failures[each].by_scenario for each in line.effect_ids()):
        yield line.scenario, own_severity(study, line)
        return
    for scenario in (*study.scenarios, _NO_SCENARIO):
        yield scenario, own_severity(study, structs.replace(line, scenario=scenario))
