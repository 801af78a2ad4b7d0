"""A version that was read from a worksheet, which cannot say all that a study holds."""

from typing import Any

from msgspec import structs

from fmeca._analysis.severity import own_severity
from fmeca._model.index import Index
from fmeca._model.links import links
from fmeca._model.plan import Plan, Scenario
from fmeca._model.profile import STANDARD_RATINGS, Profile
from fmeca._model.study import RECORD_TYPES, Kind, Study

_WITHOUT_COLUMN: dict[Kind, tuple[str, ...]] = {
    "scenario": Scenario.__struct_fields__,
    "item": ("parent", "redundancy", "interfaces", "origin"),
    "failure": ("by_scenario", "spread"),
    "line": ("spreads",),
}


def is_reread(old: Study, new: Study) -> bool:
    """Whether `new` was read from a worksheet of its own, rather than edited from `old`."""
    return bool(new.reading.tables) and new.reading != old.reading


def is_bare(old: Study, new: Study) -> bool:
    """Reread from cells alone. An exported workbook, in contrast, carries its whole study."""
    exported = any(table.sheet and table.letter("id") for table in new.reading.tables)
    return is_reread(old, new) and not exported


def has_worksheet_scales(study: Study) -> bool:
    """Whether its scales were worked out from a worksheet, and not chosen by anyone."""
    return study.reading.profile_inferred or study.profile.name == "worksheet"


def completed(base: Study, side: Study) -> Study:
    """A bare `side`, under the ids of `base`, with all of `base` that its cells cannot hold."""
    study = side.copy()
    study.plan = _filled(side.plan, base.plan, Plan.__struct_fields__)
    if has_worksheet_scales(side):
        study.profile = _profile(base, side)
    _restore_effects(base, study)
    for kind, fields in _WITHOUT_COLUMN.items():
        table, before = study.table(kind), base.table(kind)
        for record in [each for each in table.values() if each.id in before]:
            # The doubt about a rating, and its value by scenario, go when it is rated anew.
            if _ratings(record) == _ratings(before[record.id]):
                table[record.id] = _filled(record, before[record.id], fields)
    for item in _taken_out(base, side):
        study.items[item] = structs.replace(study.items[item], parent=None)
    _restore_unshown(base, study)
    return study


def _taken_out(base: Study, side: Study) -> set[str]:
    """The items whose subsystem was cleared in an export. Elsewhere a blank means "as above"."""
    if not all(table.letter(key) for table in side.reading.tables for key in ("id", "parent")):
        return set()
    items = (side.item_of(line.mode) for line in side.lines.values())
    at_top = {each.id for each in items if each and each.parent is None} & base.items.keys()
    return {i for i in at_top if (parent := base.items[i].parent) and base.items[parent].name}


def _filled(record: Any, earlier: Any, fields: tuple[str, ...]) -> Any:
    blank = [name for name in fields if not getattr(record, name)]
    return structs.replace(record, **{name: getattr(earlier, name) for name in blank})


def _ratings(record: Any) -> list[object]:
    return [getattr(record, name, None) for name in (*STANDARD_RATINGS, "ratings")]


def _profile(base: Study, side: Study) -> Profile:
    """That of `base`. Scales that nobody chose grow to hold the side's ratings."""
    scales = dict(base.profile.scales)
    for key, scale in side.profile.scales.items() if has_worksheet_scales(base) else ():
        if key not in scales or not all(scales[key].admits(each.value) for each in scale.levels):
            scales[key] = scale
    return structs.replace(base.profile, scales=scales)


def _restore_effects(base: Study, study: Study) -> None:
    """A row gives one severity for several effects. While it is still their worst, each stands."""

    def shown(version: Study, line_id: str) -> object:
        line = version.lines[line_id]
        return list(map(version.text, line.effects)), own_severity(version, line)

    several = (i for i, line in base.lines.items() if len(line.effects) > 1 and i in study.lines)
    unedited = {each for each in several if shown(base, each) == shown(study, each)}
    if not unedited:
        return
    elsewhere = {i for x in study.lines.values() if x.id not in unedited for i in x.effect_ids()}
    edited = {
        i
        for i in elsewhere & base.failures.keys()
        if _text_and_severity(study, i) != _text_and_severity(base, i)
    }
    replaced: set[str] = set()
    for line in (base.lines[i] for i in study.lines if i in unedited):
        if edited.isdisjoint(line.effects):
            replaced.update(study.lines[line.id].effects)
            study.lines[line.id] = structs.replace(study.lines[line.id], effects=line.effects)
            study.failures.update({i: base.failures[i] for i in line.effects if i not in elsewhere})
    index = Index(study)
    for each in replaced:
        if not index.is_used("failure", each):
            del study.failures[each]


def _text_and_severity(study: Study, failure_id: str) -> object:
    return study.failures[failure_id].text, study.failures[failure_id].severity


def _restore_unshown(base: Study, study: Study) -> None:
    """Put back the records that no line shows, and whatever the restored facts refer to."""
    index = Index(base)
    pending: list[tuple[Kind, str]] = [
        (kind, record.id)
        for kind in RECORD_TYPES
        for record in base.table(kind).values()
        if kind != "line"
        and record.id not in study.table(kind)
        and not any(index.lines(kind, record.id))
        and (kind != "waiver" or record.line is None or record.line in study.lines)
    ]
    pending += [link for item in study.items.values() for link in links("item", item)]
    pending += [link for each in study.failures.values() for link in links("failure", each)]
    while pending:
        kind, record_id = pending.pop()
        if record_id not in study.table(kind):
            record = study.table(kind)[record_id] = base.table(kind)[record_id]
            pending += links(kind, record)
    for kind in (each for each in RECORD_TYPES if each != "line"):
        table = study.table(kind)
        in_order = {each: table[each] for each in (*base.table(kind), *table) if each in table}
        setattr(study, f"{kind}s", in_order)
