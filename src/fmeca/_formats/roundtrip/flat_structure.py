"""The structure behind a CSV or Markdown table, which has rows for lines only."""

from collections.abc import Iterator

from fmeca._formats.worksheet.building.dotted_refs import DOTTED_REF
from fmeca._model.i18n import _
from fmeca._model.study import Study

_LEVELS_SHOWN = 3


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
