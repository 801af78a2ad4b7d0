"""Things sorted into lists by a key."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

_Thing = TypeVar("_Thing")
_Key = TypeVar("_Key", bound=Hashable)


def grouped(things: Iterable[_Thing], key: Callable[[_Thing], _Key]) -> dict[_Key, list[_Thing]]:
    """Groups, and the things in each, keep the order in which they came."""
    groups: dict[_Key, list[_Thing]] = {}
    for each in things:
        groups.setdefault(key(each), []).append(each)
    return groups
