"""Where records stand in their tables."""

from collections.abc import Iterator
from itertools import pairwise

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


class _Ring:
    """Ids linked both ways. None stands both before the first and after the last."""

    def __init__(self, ids: list[str]) -> None:
        self.after: dict[str | None, str | None] = dict(pairwise([None, *ids, None]))
        self._before = {later: earlier for earlier, later in self.after.items()}

    def __iter__(self) -> Iterator[str]:
        at = self.after[None]
        while at is not None:
            yield at
            at = self.after[at]

    def insert(self, record_id: str, follower: str | None) -> None:
        self._join(self._before[follower], record_id)
        self._join(record_id, follower)

    def remove(self, record_id: str) -> None:
        self._join(self._before.pop(record_id), self.after.pop(record_id))

    def _join(self, earlier: str | None, later: str | None) -> None:
        self.after[earlier], self._before[later] = later, earlier


class DeferredOrder(Order):
    """For many changes: the cost of each does not grow with the table.

    It only notes where records belong, and leaves their tables out of order until `sort`.
    """

    def __init__(self, study: Study) -> None:
        super().__init__(study)
        self._rings: dict[Kind, _Ring] = {}
        self._unsorted: set[Kind] = set()

    def follower(self, kind: Kind, record_id: str) -> str | None:
        return self._ring(kind).after[record_id]

    def insert(self, kind: Kind, record: Record, before: str | None) -> None:
        table = self._study.table(kind)
        follower = before if before in table else None
        self._ring(kind).insert(record.id, follower)
        table[record.id] = record
        if follower is not None:
            self._unsorted.add(kind)

    def remove(self, kind: Kind, record_id: str) -> None:
        self._ring(kind).remove(record_id)
        super().remove(kind, record_id)

    def sort(self) -> None:
        while self._unsorted:
            kind = self._unsorted.pop()
            table = self._study.table(kind)
            for record_id in self._rings[kind]:
                table[record_id] = table.pop(record_id)

    def _ring(self, kind: Kind) -> _Ring:
        if kind not in self._rings:
            self._rings[kind] = _Ring(list(self._study.table(kind)))
        return self._rings[kind]
