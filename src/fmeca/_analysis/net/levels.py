"""The worksheet at one level of the structure, as a view of the whole net."""

from typing import Any

from fmeca._analysis.net.graph import failure_name, item_name, net_of
from fmeca._analysis.net.walks import post_order
from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.rates.hierarchy import Hierarchy
from fmeca._analysis.severity import worst
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Study


def item_levels(study: Study) -> dict[str, int]:
    """The items without a parent are at level 1."""
    return {item.id: depth + 1 for depth, item in Hierarchy(study).depth_first()}


class LevelSheet:
    """One row for each mode of the items at a level.

    Its causes are its own and the modes below it; its effects are the failures it leads to next.
    """

    def __init__(self, study: Study, level: int) -> None:
        levels = item_levels(study)
        deepest = max(levels.values(), default=1)
        if not 1 <= level <= deepest:
            cure = _("Choose a level from 1 to {0}.", deepest)
            raise FmecaError(_("the structure has no level {0}.", level), cure)
        self.study, self.level = study, level
        self.net = net_of(study)
        self.modes: dict[str, list[RankedLine]] = {}
        for each in Ranking(study).in_order:
            item = study.item_of(each.line.mode)
            if (levels[item.id] if item else 1) == level:
                self.modes.setdefault(each.line.mode, []).append(each)

    def to_dicts(self) -> list[dict[str, Any]]:
        ends = self._end_effects()
        return [self._row(mode, lines, ends[mode]) for mode, lines in self.modes.items()]

    def _end_effects(self) -> dict[str, list[str]]:
        net = self.net
        ends: dict[str, list[str]] = {}
        for failure in post_order(self.modes, net.above):
            own = [end for line in net.as_mode.get(failure, ()) for end in net.last_effects(line)]
            further = [end for upper in net.above(failure) for end in ends.get(upper, ())]
            ends[failure] = [e for e in dict.fromkeys(own + further) if not net.leads_on(e)]
        return ends

    def _row(self, mode: str, lines: list[RankedLine], ends: list[str]) -> dict[str, Any]:
        study, net = self.study, self.net
        function = study.function_of(mode)
        following = [each for ranked in lines for each in net.next_effects(ranked.line)]
        following += [line.mode for line in net.as_cause.get(mode, ())]
        return {
            "item": item_name(study.item_of(mode)),
            "function": function.text if function else "",
            "mode": study.text(mode),
            "causes": self._names(net.below(mode)),
            "effects": self._names(following),
            "end_effects": self._names(ends),
            "severity": worst(study.profile, (each.initial.severity for each in lines)),
            "lines": [each.line.id for each in lines],
        }

    def _names(self, failures: list[str]) -> list[str]:
        named = filter(self.study.text, failures)
        return list(dict.fromkeys(failure_name(self.study, each) for each in named))
