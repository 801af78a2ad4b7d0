"""Answers that take the whole study to work out, kept so that a team's screens share one."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from datetime import date
from threading import Lock

from fmeca._model.i18n import language

_KEPT = 8


class _Answer:
    def __init__(self) -> None:
        self.lock = Lock()
        self.version = -1
        self.content = b""


class Memo:
    def __init__(self) -> None:
        self._answers: OrderedDict[Hashable, _Answer] = OrderedDict()
        self._lock = Lock()

    def get(self, question: Hashable, version: int, work: Callable[[], tuple[int, bytes]]) -> bytes:
        """The answer at `version` or a later one. `work` gives a version and the answer then.

        Those who ask while it runs wait for it, rather than doing the same work beside it.
        """
        key = (question, language(), date.today())
        with self._lock:
            answer = self._answers.setdefault(key, _Answer())
            self._answers.move_to_end(key)
            if len(self._answers) > _KEPT:
                self._answers.popitem(last=False)
        with answer.lock:
            if answer.version < version:
                answer.version, answer.content = work()
            return answer.content
