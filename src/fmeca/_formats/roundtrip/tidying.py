"""After the edits: copies take the ids of the records that they replaced, and leftovers go."""

from collections import Counter
from collections.abc import Iterable

from msgspec import structs

from fmeca._model.chain import Line
from fmeca._model.links import LINKS, links, relinked
from fmeca._model.study import Kind, Study

_Key = tuple[Kind, str]


def hand_back_ids(study: Study, origins: dict[_Key, str]) -> None:
    """So a record that moved with all its rows keeps its id, and all that refers to it."""
    if not origins:
        return
    reached = _reached(study, study.lines.values())
    heirs: dict[_Key, str] = {}
    for (kind, copy), origin in origins.items():
        if (kind, copy) in reached and (kind, origin) not in reached:
            heirs[kind, copy] = origin
            reached.add((kind, origin))
    for (kind, copy), origin in heirs.items():
        study.table(kind)[origin] = structs.replace(study.table(kind).pop(copy), id=origin)
    for kind in ("item", "function", "failure", "line") if heirs else ():
        table = study.table(kind)
        for key, record in table.items():
            if any(target in heirs for target in links(kind, record)):
                table[key] = relinked(record, lambda *at: heirs.get(at, at[1]))


def remove_leftovers(study: Study, former: Iterable[Line]) -> None:
    """Remove what only these lines used, as they were before being edited or deleted."""
    study.waivers = {
        key: each
        for key, each in study.waivers.items()
        if each.line in study.lines or not each.line
    }
    pending = [target for line in former for target in links("line", line)]
    if not pending:
        return
    uses = Counter(
        target
        for kind in LINKS
        for each in study.table(kind).values()
        for target in links(kind, each)
    )
    while pending:
        kind, key = pending.pop()
        # Scenarios and safety functions belong to the plan, with or without lines.
        if kind not in ("scenario", "safety_function") and not uses[kind, key]:
            record = study.table(kind).pop(key, None)
            freed = list(links(kind, record)) if record else []
            uses.subtract(freed)
            pending += freed


def _reached(study: Study, lines: Iterable[Line]) -> set[_Key]:
    reached = {target for line in lines for target in links("line", line)}
    pending = list(reached)
    while pending:
        kind, key = pending.pop()
        found = set(links(kind, study.table(kind)[key])) - reached
        reached |= found
        pending += found
    return reached
