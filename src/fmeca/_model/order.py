"""Where records stand in their tables."""

from fmeca._model.base import Record
from fmeca._model.study import Kind, Study


class Order:
    """Places records at once. A dict only appends, so all those after the place are shifted."""

    def __init__(self, study: Study) -> None:
        self._study = study

    def follower(self, kind: Kind, record_id: str) -> str | None:
        table = self._study.table(kind)
        if next(reversed(table)) == record_id:
            return None
        ids = list(table)
        return ids[ids.index(record_id) + 1]

    def insert(self, kind: Kind, record: Record, before: str | None) -> None:
        """A neighbour that has gone meanwhile is no reason to refuse: the record goes last."""
        table = self._study.table(kind)
        if before is None or before not in table:
            table[record.id] = record
            return
        ids = list(table)
        tail = {key: table.pop(key) for key in ids[ids.index(before) :]}
        table[record.id] = record
        table.update(tail)

    def remove(self, kind: Kind, record_id: str) -> None:
        del self._study.table(kind)[record_id]
