"""The fields in which two versions of a record differ."""

from collections.abc import Iterator
from typing import Any

Path = tuple[str, ...]
# The parts of these mean nothing apart: a rate's number without its unit, say.
_WHOLE = frozenset(("rate", "source", "origin", "logo", "matrix", "spread"))


def differences(old: Any, new: Any, path: Path = ()) -> Iterator[tuple[Path, Any, Any]]:
    """Each (path, old value, new value) between two records given as plain data."""
    if old == new:
        return
    sides = [each for each in (old, new) if each is not None]
    if not all(isinstance(each, dict) for each in sides) or (path and path[-1] in _WHOLE):
        yield path, old, new
        return
    old, new = old or {}, new or {}
    for key in new | old:
        yield from differences(old.get(key), new.get(key), (*path, key))
