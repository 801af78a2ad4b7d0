"""A study held in memory, with what it takes to tell an edit's reach at a constant cost."""

from collections.abc import Iterable, Sequence

from msgspec import Struct

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.severity import inherited_severities
from fmeca._model.changes import SINGLES, Add, Change, Move, Remove, Set, changed_id
from fmeca._model.index import Index, Key
from fmeca._model.order import DeferredOrder
from fmeca._model.study import RECORD_TYPES, Study
from fmeca._store.joints import Joints, net_facts


class Reach(Struct, omit_defaults=True):
    """What a worksheet has to redraw after some changes.

    `placed` pairs each new or moved line with the line that it was put ahead of.
    """

    lines: list[str] = []
    placed: list[tuple[str, str | None]] = []
    records: list[str] = []
    everything: bool = False


class LiveStudy:
    """Edit `study` through `index`, then call `reach` and `settle` with the changes made.

    Until they are settled, `previous` has every record as it was before, though in no order.
    The tables of `study` are in no order either, until `in_order` is called.
    """

    def __init__(self, study: Study, version: int) -> None:
        self.study = study
        self.version = version
        self.previous = study.copy()
        self._order = DeferredOrder(study)
        self.index = Index(study, self._order)
        self.inherited = inherited_severities(study)
        self.previously_inherited = self.inherited
        self._joints = Joints(study)

    def in_order(self) -> Study:
        """For whoever goes through a whole table, and so can afford to have it sorted."""
        self._order.sort()
        return self.study

    def ranking(self, line_ids: Iterable[str]) -> Ranking:
        """These lines alone, so their ranks mean nothing."""
        lines = self.study.lines
        only = [lines[each] for each in line_ids if each in lines]
        return Ranking(self.study, only=only, inherited=self.inherited)

    def reach(self, changes: Sequence[Change]) -> Reach:
        """Call it once for a batch: it also brings the inherited severities up to date."""
        reach = Reach(records=sorted({each.record for each in changes}))
        touched = touched_records(changes)
        lines = {line: None for key in touched for line in self._lines_showing(key)}
        for line_id in (record_id for kind, record_id in touched if kind == "line"):
            self._joints.count(self.previous.lines.get(line_id), -1)
            self._joints.count(self.study.lines.get(line_id), 1)
        profile_changed = self.study.profile != self.previous.profile
        if (self._joints or self.inherited) and (
            profile_changed
            or "scenario" in reach.records
            or any(net_facts(self.previous, i) != net_facts(self.study, i) for i in lines)
        ):
            # The one step whose cost grows with the study, and only in a study that has a net.
            old, self.inherited = self.inherited, inherited_severities(self.in_order())
            lines |= {line: None for line, _severity in old.items() ^ self.inherited.items()}
        reach.everything = profile_changed or "" in lines
        reach.lines = [each for each in lines if each]
        for each in changes:
            if each.record == "line" and isinstance(each, Add | Move):
                reach.placed.append((changed_id(each), each.before))
        return reach

    def settle(self, changes: Sequence[Change]) -> None:
        self.previously_inherited = self.inherited
        for name in SINGLES:
            setattr(self.previous, name, getattr(self.study, name))
        for kind, record_id in touched_records(changes):
            record = self.study.table(kind).get(record_id)
            if record is None:
                self.previous.table(kind).pop(record_id, None)
            else:
                self.previous.table(kind)[record_id] = record

    def _lines_showing(self, key: Key) -> Iterable[str]:
        """An empty id stands for every line."""
        kind, record_id = key
        if kind == "line":
            return [record_id]
        if kind == "waiver":
            waivers = (each.waivers.get(record_id) for each in (self.previous, self.study))
            return [waiver.line or "" for waiver in waivers if waiver]
        return self.index.lines(kind, record_id)


def touched_records(changes: Iterable[Change]) -> list[Key]:
    """The records of the study's tables that are added, removed or set, each once."""
    keys = {
        (kind, changed_id(each)): None
        for each in changes
        if isinstance(each, Add | Remove | Set)
        for kind in RECORD_TYPES
        if kind == each.record
    }
    return list(keys)
