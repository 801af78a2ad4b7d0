"""Sharing the costly workings of a study between the parts of one document."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from fmeca._model.study import Study

_Made = TypeVar("_Made")
_kept: ContextVar[tuple[Study, dict[object, Any]] | None] = ContextVar("kept", default=None)


@contextmanager
def unchanging(study: Study) -> Iterator[None]:
    """A promise that nothing inside the block changes this study."""
    token = _kept.set((study, {}))
    try:
        yield
    finally:
        _kept.reset(token)


def once(work: Callable[[Study], _Made]) -> Callable[[Study], _Made]:
    """While a study is `unchanging`, all callers get the same result, which they must not alter."""

    def remembered(study: Study) -> _Made:
        kept = _kept.get()
        if kept is None or kept[0] is not study:
            return work(study)
        if work not in kept[1]:
            kept[1][work] = work(study)
        made: _Made = kept[1][work]
        return made

    return remembered
