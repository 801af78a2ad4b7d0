"""What all stored records have in common."""

from msgspec import Struct

Rating = int | float | str
"""A level of a scale as the user wrote it: 7, 0.5, "II" or "High". Not rated is None."""


class Value(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, gc=False):
    """An immutable part of a study. Fields at their default are left out of files."""


class Record(Value, frozen=True):
    """A value that others refer to by its id."""

    id: str
