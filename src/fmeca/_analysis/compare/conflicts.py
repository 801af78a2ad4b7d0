"""What a merge cannot decide."""

from collections.abc import Collection
from typing import Any

from msgspec import Struct


class Conflict(Struct, frozen=True):
    """Both sides changed a field or, with no `field`, one removed what the other changed.

    `kept` says which side the merged study holds.
    """

    key: str
    record: str
    id: str
    field: str | None
    base: Any
    ours: Any
    theirs: Any
    kept: str
    label: str = ""


class Conflicts:
    """`listed` holds them by key. The keys in `take_theirs` are settled for their side."""

    def __init__(self, take_theirs: Collection[str]) -> None:
        self._take_theirs = take_theirs
        self.listed: dict[str, Conflict] = {}

    def add(
        self,
        record: str,
        record_id: str,
        field: str | None,
        label: str,
        *values: Any,
        fixed: bool = False,
    ) -> bool:
        """List a conflict between the `values` base, ours and theirs. True if theirs stands.

        With `fixed`, only ours can stand.
        """
        key = "/".join(filter(None, (record, record_id, field)))
        base, ours, theirs = values
        take = (key in self._take_theirs and not fixed) or (field is None and ours is None)
        kept = "theirs" if take else "ours"
        self.listed[key] = Conflict(key, record, record_id, field, base, ours, theirs, kept, label)
        return take
