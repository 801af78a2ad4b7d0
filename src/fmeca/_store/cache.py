"""The studies that a process holds in memory. The database alone says what is true."""

from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

import sqlalchemy as sa

from fmeca._model.changes import apply_in_place
from fmeca._store.database import Database
from fmeca._store.live import LiveStudy
from fmeca._store.snapshots import batches, study_at

_STUDIES_HELD = 16


class Slot:
    """The place of one study. Take its `lock` before any connection, or the pool may deadlock."""

    def __init__(self, study_id: str) -> None:
        self.study_id = study_id
        self.lock = Lock()
        self.live: LiveStudy | None = None

    def catch_up(self, connection: sa.Connection, version: int) -> LiveStudy:
        """Make the changes that other processes have stored meanwhile."""
        live, self.live = self.live, None
        if live is None or live.version > version:
            live = LiveStudy(study_at(connection, self.study_id, version), version)
        if live.version < version:
            for changes in batches(connection, self.study_id, live.version, version):
                apply_in_place(live.study, changes, live.index)
                live.reach(changes)
                live.settle(changes)
            live.version = version
        self.live = live
        return live


class Cache:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._slots: OrderedDict[str, Slot] = OrderedDict()
        self._lock = Lock()

    def slot(self, study_id: str) -> Slot:
        with self._lock:
            slot = self._slots.setdefault(study_id, Slot(study_id))
            self._slots.move_to_end(study_id)
            if len(self._slots) > _STUDIES_HELD:
                self._slots.popitem(last=False)
        return slot

    @contextmanager
    def open(self, study_id: str, version: int) -> Iterator[LiveStudy]:
        """The study at this version or a later one. Nobody can edit it until the block ends."""
        slot = self.slot(study_id)
        with slot.lock:
            live = slot.live
            if live is None or live.version < version:
                with self._database.reading() as connection:
                    live = slot.catch_up(connection, version)
            yield live
