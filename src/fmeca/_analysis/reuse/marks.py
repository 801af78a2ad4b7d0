"""Fingerprints of copied records, which tell a source's changes from local edits.

A mark reads "IDENTITY field=PRINT field=PRINT". The identity comes from a record's words, as a
worksheet's ids move when a row is inserted.
"""

from collections import Counter
from typing import Any

from fmeca._analysis.offers import fingerprint
from fmeca._analysis.reuse.excerpt import Records
from fmeca._model.chain import Line
from fmeca._model.changes import plain
from fmeca._model.index import Key
from fmeca._model.links import links

_NAMING_LINKS = ("item", "function", "failure", "scenario")


def field_prints(record: Any) -> dict[str, str]:
    return {name: fingerprint(value) for name, value in plain(record).items() if name != "id"}


def identities(records: Records) -> dict[Key, str]:
    """A line is known by its failures, and those by their text and their item's name."""

    def words(key: Key, deep: bool = True) -> list[Any]:
        record = records[key]
        own = [getattr(record, name, "") for name in ("ref", "name", "text")]
        if not deep:
            return own
        linked = [each for each in links(key[0], record) if each[0] in _NAMING_LINKS]
        return own + [words(each, deep=key[0] != "item") for each in linked]

    seen: Counter[str] = Counter()
    found = {}
    for key in records:
        name = fingerprint([key[0], words(key)])
        seen[name] += 1
        found[key] = name if seen[name] == 1 else f"{name}.{seen[name]}"
        if key[0] == "line":
            found[key] = f"{found[key]}:{chain(records, records[key])}"
    return found


def akin(one: str, other: str) -> bool:
    """Whether two lines' identities agree in at least half of cause, mode and effects."""
    pairs = [
        pair for pair in zip(one.split(":")[1:], other.split(":")[1:], strict=False) if any(pair)
    ]
    return 2 * sum(ours == theirs for ours, theirs in pairs) >= len(pairs)


def chain(records: Records, line: Line) -> str:
    """The part of a line's identity that stands for its cause, mode and effects."""
    roles = ([line.cause], [line.mode], line.effects)
    texts = ([records["failure", each].text for each in ids if each] for ids in roles)
    return ":".join(fingerprint(each)[:4] if any(each) else "" for each in texts)


def write_mark(identity: str, prints: dict[str, str]) -> str:
    return " ".join([identity, *(f"{name}={each}" for name, each in prints.items())])


def read_mark(mark: str) -> tuple[str, dict[str, str]]:
    identity, *pairs = mark.split(" ")
    return identity, {pair.partition("=")[0]: pair.partition("=")[2] for pair in pairs}
