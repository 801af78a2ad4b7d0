"""Which judgements of severity reach a line from higher up the failure net."""

from collections import Counter
from collections.abc import Callable, Iterable

from msgspec import structs

from fmeca._analysis.net.graph import net_of
from fmeca._analysis.severity import severities_by_scenario as by_scenario
from fmeca._analysis.severity import steps_down
from fmeca._model.chain import Line
from fmeca._model.study import Study

# The worst of this many draws is all but certain to be the worst that there can be.
_MOST_PER_FAILURE = 32


def inherited_judgements(
    study: Study, own: Callable[[Line], Iterable[int]], gravity: Callable[[int], float]
) -> dict[str, dict[int, None]]:
    """By line id. `own` gives the judgements on a line's own effects; the gravest go first."""
    net = net_of(study)
    tops = [
        (number, mode, scenario)
        for mode in sorted(net.fed)
        for line in net.as_mode[mode]
        for scenario, _severity in by_scenario(study, line)
        for number in own(structs.replace(line, scenario=scenario))
    ]
    tops.sort(key=lambda top: -gravity(top[0]))
    inherited: dict[str, dict[int, None]] = {}
    seen: set[tuple[int, str, str | None]] = set()
    passed: Counter[tuple[str, str | None]] = Counter()
    for number, mode, only_in in tops:
        pending = [(mode, only_in)]
        while pending:
            at = pending.pop()
            if (number, *at) in seen or passed[at] >= _MOST_PER_FAILURE:
                continue
            seen.add((number, *at))
            passed[at] += 1
            for lower, lines, within in steps_down(net, *at):
                pending.append((lower, within))
                for line in lines:
                    inherited.setdefault(line.id, {})[number] = None
    return inherited
