"""The order of records after a merge."""


def merged_order(base: list[str], ours: list[str], theirs: list[str]) -> list[str]:
    """All ids of both sides, in our order unless only theirs has changed it.

    What only the other side has comes after the record that it follows there.
    """
    common = set(base) & set(ours)
    was, now = ([each for each in ids if each in common] for ids in (base, ours))
    leading, other = (theirs, ours) if was == now else (ours, theirs)
    placed = set(leading)
    followers: dict[str | None, list[str]] = {}
    previous = None
    for record_id in other:
        if record_id in placed:
            previous = record_id
        else:
            followers.setdefault(previous, []).append(record_id)
    return [
        *followers.get(None, ()),
        *(i for each in leading for i in (each, *followers.get(each, ()))),
    ]
