"""All the fault trees of a study: one for each end effect, in each scenario that differs."""

import math
from collections.abc import Iterator
from typing import TypeVar

from fmeca._analysis.net.graph import Net, item_name, net_of, plain_words
from fmeca._analysis.net.proposals import Proposals
from fmeca._analysis.rates.frequencies import frequencies_of
from fmeca._analysis.rates.hierarchy import Hierarchy
from fmeca._analysis.trees.basic_events import Timing
from fmeca._analysis.trees.building import build_tree
from fmeca._analysis.trees.logic import Logic, Setting
from fmeca._analysis.trees.tops import Top, tops_of
from fmeca._analysis.trees.tree import FaultTree
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, some
from fmeca._model.study import Study

_Named = TypeVar("_Named", Top, FaultTree)


def check_mission_time(hours: float | None) -> None:
    if hours is not None and not 0 <= hours < math.inf:
        cure = _("Give a number of hours, 0 or more.")
        raise FmecaError(_("{0} is not a mission time.", hours), cure)


def named(tops: list[_Named], wanted: str | None) -> list[_Named]:
    """Those with just the name that is `wanted`, or else those whose names contain it."""
    if wanted is None:
        return tops
    words = plain_words(wanted)
    found = [each for each in tops if words == plain_words(each.name)]
    found = found or [each for each in tops if words in plain_words(each.name)]
    if not found:
        names = some((each.name[:60] for each in tops), 10, "; ")
        raise FmecaError(_('no top event is called "{0}".', wanted), _("Use one of: {0}.", names))
    return found


class Forest:
    """Builds trees as they are asked for. A net with a loop is refused."""

    def __init__(self, study: Study, mission_time: float | None = None) -> None:
        check_mission_time(mission_time)
        self.study, self.mission_time = study, mission_time
        self.net = net_of(study)
        if loop := next(self.net.loops(), None):
            cause = _("failures lead to each other in a loop: {0}.", self.net.loop_names(loop))
            raise FmecaError(cause, _("Remove one of these links."))
        self.tops = tops_of(self.net)
        self._rates = frequencies_of(study).lines
        self._settings: dict[str | None, Setting] = {}
        self._varying = self._items_that_vary()

    def trees(self, top: Top) -> Iterator[FaultTree]:
        whole = Logic(self._setting(None), top)
        items = (self.study.item_of(failure) for failure in (*whole.inside, *whole.own))
        if whole.scenarios <= {None} and not any(i and i.id in self._varying for i in items):
            found = [build_tree(whole, "")]
        else:
            found = [
                build_tree(Logic(self._setting(each.id), top), each.name or each.id)
                for each in self.study.scenarios.values()
                if None in whole.scenarios or each.id in whole.scenarios
            ]
        return filter(None, found)

    def notes(self) -> list[str]:
        """What holds for all the trees."""
        faults = {
            item: fault
            for scenario in (None, *self.study.scenarios)
            if scenario in self._settings
            for item, fault in self._settings[scenario].arrangement.faults.items()
        }
        notes = [
            _('The redundancy of "{0}" is ignored: {1}.', item_name(self.study.items[item]), fault)
            for item, fault in faults.items()
        ]
        if Proposals(self.study):
            notes.append(
                _(
                    "Some levels read as if they were linked but are not, so a tree may lack "
                    "lower failures. Review the links with: fmeca net proposals"
                )
            )
        return notes

    def _setting(self, scenario: str | None) -> Setting:
        if scenario not in self._settings:
            net = self.net if scenario is None else Net(self.study, scenario)
            timing = Timing(self.study, scenario, self.mission_time)
            self._settings[scenario] = Setting(net, self._rates, timing)
        return self._settings[scenario]

    def _items_that_vary(self) -> set[str | None]:
        """Those in or under a redundancy that depends on the scenario."""
        items = self.study.items.values()
        varying = [item.id for item in items if any(each.scenario for each in item.redundancy)]
        return Hierarchy(self.study).with_descendants(varying) if varying else set()
