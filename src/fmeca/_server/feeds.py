"""News of studies for live streams. It comes from the database, whichever process wrote it."""

import time
from collections import deque
from weakref import WeakValueDictionary

from anyio import Lock, to_thread

from fmeca._store.history import History, Notice

POLL_SECONDS = 0.1
_KEPT = 500


class _Feed:
    """One study's latest notices, so that all who follow it cost one query per poll."""

    def __init__(self, history: History, study_id: str, version: int) -> None:
        self._history = history
        self._study_id = study_id
        self._version = version
        self._recent: deque[Notice] = deque(maxlen=_KEPT)
        self._polled = 0.0
        self._lock = Lock()

    async def after(self, version: int) -> list[Notice]:
        if time.monotonic() - self._polled >= POLL_SECONDS and not self._lock.locked():
            async with self._lock:
                self._recent += await self._read(self._version)
                self._version = self._recent[-1].version if self._recent else self._version
                self._polled = time.monotonic()
        behind = self._version - version
        if behind > len(self._recent):
            return await self._read(version)
        return list(self._recent)[-behind:] if behind > 0 else []

    async def _read(self, after: int) -> list[Notice]:
        return await to_thread.run_sync(self._history.notices, self._study_id, after, _KEPT)


class Feeds:
    """A feed lives as long as a stream follows it."""

    def __init__(self, history: History) -> None:
        self._history = history
        self._feeds: WeakValueDictionary[str, _Feed] = WeakValueDictionary()

    def follow(self, study_id: str, version: int) -> _Feed:
        return self._feeds.setdefault(study_id, _Feed(self._history, study_id, version))
