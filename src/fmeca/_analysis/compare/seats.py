"""The last step of a merge: a mode that one side moved, and whose function the other changed.

Both sides then seated the mode anew, which the first step takes for a conflict. Where the second
step has made both edits, there is none.
"""

from fmeca._analysis.compare.conflicts import Conflicts
from fmeca._model.study import Study


def drop_settled_seats(
    merged: Study, base: Study, ours: Study, theirs: Study, conflicts: Conflicts
) -> None:
    seats = {
        key: each.id
        for key, each in conflicts.listed.items()
        if each.record == "failure" and each.field in ("item", "function")
    }
    spare = set()
    for key, mode in seats.items():
        if not all(mode in each.failures for each in (merged, base)):
            continue
        was, now = _seat(base, mode), _seat(merged, mode)
        # Each side holds one half of the result, and the other half as it was.
        if {_seat(ours, mode), _seat(theirs, mode)} == {(now[0], was[1]), (was[0], now[1])}:
            del conflicts.listed[key]
            spare |= {each.failures[mode].function for each in (ours, theirs)}
    if spare:
        needed = base.functions.keys() | {each.function for each in merged.failures.values()}
        for function in filter(None, spare - needed):
            merged.functions.pop(function, None)


def _seat(study: Study, mode: str) -> tuple[str | None, tuple[str, str] | None]:
    """The id of its item, and what its function says."""
    item, function = study.item_of(mode), study.function_of(mode)
    return item.id if item else None, (function.text, function.standard) if function else None
