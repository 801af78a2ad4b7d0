"""A three-way merge, field by field."""

from collections.abc import Collection
from typing import Any

from msgspec import structs

from fmeca._analysis.compare.aligning import Aligned
from fmeca._analysis.compare.cells import CellMerger
from fmeca._analysis.compare.conflicts import Conflict, Conflicts
from fmeca._analysis.compare.describe import as_json
from fmeca._analysis.compare.facts import Facts, line_facts
from fmeca._analysis.compare.records import RecordMerger
from fmeca._analysis.compare.seats import drop_settled_seats
from fmeca._analysis.compare.worksheets import completed, is_bare, is_reread
from fmeca._model.study import Study

__all__ = ["Conflict", "Merge"]


class Merge:
    """Ours stands in every conflict, except those whose key is in `take_theirs`.

    A record that one side removed and the other changed stays, unless its key is given and
    theirs is the side that removed it.
    """

    def __init__(
        self, base: Study, ours: Study, theirs: Study, take_theirs: Collection[str] = ()
    ) -> None:
        facts, conflicts = line_facts(base), Conflicts(take_theirs)
        mine, other = _side(base, ours, facts), _side(base, theirs, facts)
        records = RecordMerger(base, mine.study, other.study, conflicts)
        cells = CellMerger(records.study, conflicts, records.joined)
        cells.merge(facts, mine.facts, other.facts)
        for side, opposite in ((mine, other), (other, mine)):
            if is_reread(base, side.study):
                added = side.facts.keys() - facts.keys() - opposite.facts.keys()
                rows = {i: row for i, row in side.facts.items() if i in added}
                # In an exported workbook a name is a link, and follows a renaming.
                only = None if is_bare(base, side.study) else ("severity",)
                cells.keep_as_typed(rows, only, ours=side is mine)
        drop_settled_seats(records.study, base, mine.study, other.study, conflicts)
        self.study = records.study
        self.conflicts = list(conflicts.listed.values())

    def to_json(self) -> dict[str, Any]:
        return {"conflicts": self.to_dicts()}

    def to_dicts(self) -> list[dict[str, Any]]:
        return [as_json(structs.asdict(each)) for each in self.conflicts]


def _side(base: Study, version: Study, base_facts: dict[str, Facts]) -> Aligned:
    side = Aligned(base, version, base_facts)
    if is_bare(base, version):
        read, side.study = side.study, completed(base, side.study)
        # Lines with several effects may have been given back their severities.
        lines = {i: x for i, x in side.study.lines.items() if len(read.lines[i].effects) > 1}
        side.facts |= line_facts(structs.replace(side.study, lines=lines))
    return side
