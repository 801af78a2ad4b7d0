"""Finding a copied item in its source again."""

from fmeca._analysis.compare.matching import POSITIONAL_ID
from fmeca._analysis.rates.hierarchy import Hierarchy
from fmeca._analysis.reuse.copying import mark_name
from fmeca._analysis.reuse.excerpt import WHOLE, Records
from fmeca._analysis.reuse.marks import akin, chain, identities, read_mark
from fmeca._model.structure import Item, Origin
from fmeca._model.study import Study


def source_item(study: Study, copy: Item, origin: Origin, source: Study) -> str | None:
    """By its name and ref as they were or else, as after a renaming, by its id or its lines."""
    if origin.item == WHOLE:
        return WHOLE
    identity = read_mark(origin.marks.get(mark_name(("item", copy.id)), ""))[0]
    if named := [each.id for each in source.items.values() if _identity(each) == identity]:
        return origin.item if origin.item in named else named[0]
    lines = [read_mark(mark)[0] for name, mark in origin.marks.items() if name.startswith("line ")]
    # A worksheet numbers its items as they come, so the id may now be that of another.
    if lines and source.reading.tables and POSITIONAL_ID.fullmatch(origin.item):
        parts = {each.name for each in study.items.values() if each.id.startswith(f"{copy.id}.")}
        return _holder(_chains_by_item(source, parts), lines, origin.item)
    return origin.item if origin.item in source.items else None


def _identity(item: Item) -> str:
    return identities({("item", ""): Item("", item.name, item.ref)})["item", ""]


def _chains_by_item(source: Study, except_named: set[str]) -> dict[str, set[str]]:
    """Those of the lines in and below each item."""
    tree = Hierarchy(source)
    failures: Records = {("failure", each.id): each for each in source.failures.values()}
    held: dict[str, set[str]] = {}
    for line in source.lines.values():
        item, prints = source.item_of(line.mode), chain(failures, line)
        for each in tree.lineage(item.id if item else None):
            if each.name not in except_named:
                held.setdefault(each.id, set()).add(prints)
    return held


def _holder(held: dict[str, set[str]], lines: list[str], old_id: str) -> str | None:
    """The item that fits best, if it has half of the lines; else the old id, if a line is akin."""
    copied = {each.partition(":")[2] for each in lines}

    def fit(item_id: str) -> tuple[int, int, bool]:
        return len(held[item_id] & copied), -len(held[item_id]), item_id == old_id

    best = max(held, key=fit, default=None)
    if best is not None and 2 * fit(best)[0] >= len(copied):
        return best
    is_akin = any(akin(f":{now}", was) for now in held.get(old_id, ()) for was in lines)
    return old_id if is_akin else None
