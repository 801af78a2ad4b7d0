"""The structure behind a CSV or Markdown table, which has rows for lines only."""

from collections.abc import Iterator

from msgspec import structs

from fmeca._formats.worksheet.building.items import DOTTED_REF
from fmeca._model.i18n import _
from fmeca._model.structure import Item
from fmeca._model.study import Study

_LEVELS_SHOWN = 3


def link_dotted_refs(study: Study) -> None:
    """Put 1.2.3 under 1.2. A subsystem that the table only names takes the ref of its place."""
    items = study.items
    by_ref = {item.ref: item.id for item in reversed(items.values()) if item.ref}
    pending = list(by_ref.values())
    for item_id in pending:
        item = items[item_id]
        above = item.ref.rpartition(".")[0]
        if not DOTTED_REF.fullmatch(item.ref):
            continue
        if above not in by_ref and not (item.parent and items[item.parent].ref):
            parent = items[item.parent] if item.parent else Item(f"I_{above}")
            items[parent.id] = structs.replace(parent, ref=above)
            by_ref[above] = parent.id
            pending.append(parent.id)
        if item.parent is None and item_id not in _ancestry(study, by_ref[above]):
            items[item_id] = structs.replace(item, parent=by_ref[above])


def left_out(study: Study) -> Iterator[str]:
    """What bears on results and has no place in such a table."""
    shown = {item.id for line in study.lines.values() if (item := study.item_of(line.mode))}
    others = [item for item in study.items.values() if item.id not in shown]
    if any(item.rate or item.quantity not in (None, 1) for item in others):
        yield _("rates and quantities of items without lines")
    undotted = (each for each in shown if not DOTTED_REF.fullmatch(study.items[each].ref))
    if any(len(_ancestry(study, each)) > _LEVELS_SHOWN for each in undotted):
        yield _("levels above the system")
    if study.common_causes or any(item.redundancy for item in study.items.values()):
        yield _("redundancy and common causes")
    modes = {line.mode for line in study.lines.values()}
    if any(not modes.isdisjoint(line.effect_ids()) for line in study.lines.values()):
        yield _("links between levels")
    if study.allocations:
        yield _("allocations")
    if study.safety_functions:
        yield _("the settings of safety functions")
    if study.plan.mission_time or any(each.duration for each in study.scenarios.values()):
        yield _("mission and scenario times")


def _ancestry(study: Study, item_id: str | None) -> list[str]:
    ids = []
    while item_id is not None:
        ids.append(item_id)
        item_id = study.items[item_id].parent
    return ids
