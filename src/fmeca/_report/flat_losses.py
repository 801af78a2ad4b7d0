"""What CSV and Markdown cannot hold, since they have rows for lines only."""

from collections.abc import Iterator
from itertools import zip_longest

from fmeca._formats.loading import load_bytes
from fmeca._formats.roundtrip.mark import loses_rules
from fmeca._model.chain import Failure, Line
from fmeca._model.i18n import _
from fmeca._model.study import Study
from fmeca._report.flat import csv_export


def flat_warnings(study: Study) -> Iterator[str]:
    """Only of losses that can change a result."""
    if loses_rules(study.profile):
        yield _("This format cannot hold your own rules and classes. Read it with --profile.")
    if lost := "; ".join(_left_out(study)):
        yield _("This format leaves out: {0}. Results may differ: use .xlsx or a study file.", lost)


def _left_out(study: Study) -> Iterator[str]:
    shown = {item.id: None for line in study.lines.values() if (item := study.item_of(line.mode))}
    others = [item for item in study.items.values() if item.id not in shown]
    if any(item.rate or item.quantity not in (None, 1) for item in others):
        yield _("rates and quantities of items without lines")
    if shown and not _keeps_structure(study, list(shown)):
        yield _("levels above the system, or what tells items of one name apart")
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


def _keeps_structure(study: Study, item_ids: list[str]) -> bool:
    """Tried out, on a table with one line for each item: none may split, and no two be joined."""
    seats = {f"L{number}": item_id for number, item_id in enumerate(item_ids)}
    trial = Study(profile=study.profile, items=study.items)
    trial.failures = {key: Failure(key, key, item=item_id) for key, item_id in seats.items()}
    trial.lines = {key: Line(key, key) for key in seats}
    read = load_bytes(csv_export(trial), "trial.csv")
    pairs: set[tuple[str | None, str | None]] = set()
    for key, item_id in seats.items():
        found = read.item_of(read.lines[key].mode)
        pairs.update(
            zip_longest(_upwards(study, item_id), _upwards(read, found.id if found else None))
        )
    # Dotted refs may add items at the top, which changes the totals of no other.
    olds, news = [old for old, _new in pairs if old], [new for _old, new in pairs]
    return None not in news and len(set(olds)) == len(olds) and len(set(news)) == len(news)


def _upwards(study: Study, item_id: str | None) -> Iterator[str]:
    while item_id is not None:
        yield item_id
        item_id = study.items[item_id].parent
