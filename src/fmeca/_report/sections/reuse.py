"""Where reused items came from, and what their sources have changed since."""

from collections.abc import Iterable
from typing import Any

from msgspec import Struct

from fmeca._analysis.reuse.updates import Following, Update
from fmeca._model.columns import COLUMNS
from fmeca._model.i18n import _, show
from fmeca._model.study import Kind, Study
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Table

_LINKS: dict[str, Kind] = {
    **dict.fromkeys(
        ("mode", "cause", "effects", "local_effect", "next_effect", "modes"), "failure"
    ),
    "controls": "control",
    "actions": "action",
    "item": "item",
    "parent": "item",
    "function": "function",
    "scenario": "scenario",
}


class Offer(Struct, frozen=True):
    """An update in words. It is a `clash` where accepting it would undo an edit made here."""

    id: str
    subject: str
    change: str
    before: str
    after: str
    clash: bool


def offers(following: Following) -> list[Offer]:
    study = following.ahead
    return [
        Offer(
            each.key(),
            _name(study, each.record, each.id),
            _change(each),
            _value(study, each.field, each.before),
            _value(study, each.field, each.after),
            each.clash,
        )
        for each in following.updates
    ]


def update_blocks(following: Following, source_name: str = "") -> list[Block]:
    name, file = following.item.label(), source_name or following.origin.file
    if not following.updates:
        return [Paragraph(_("{0} is up to date with {1}.", name, file))]
    titles = (_("Id"), _("Concerns"), _("Change"), _("Here"), _("In the source"), _("Remarks"))
    clash = Cell(_("edited here too"), strong=True)
    rows = tuple(
        Row((e.id, e.subject, e.change, e.before, e.after, clash if e.clash else ""))
        for e in offers(following)
    )
    return [Table(tuple(map(Heading, titles)), rows, _("{0}: changes in {1}", name, file))]


def ratings_left_behind(keys: Iterable[str]) -> str:
    names = ", ".join(map(_, keys))
    return names and _("These ratings are on other scales and are not copied: {0}.", names)


def _change(update: Update) -> str:
    if update.kind != "changed":
        return _("added") if update.kind == "added" else _("removed")
    return _field_name(update.field)


def _field_name(field: str) -> str:
    if field in COLUMNS:
        return COLUMNS[field].title()
    names = {
        "text": _("Text"),
        "name": _("Name"),
        "effects": _("End effect"),
        "controls": _("Controls"),
        "actions": _("Actions"),
        "revised": _("After action"),
    }
    return names.get(field, field)


def _name(study: Study, kind: Kind, record_id: str) -> str:
    record = study.table(kind).get(record_id)
    if kind == "line" and record:
        return " / ".join(
            dict.fromkeys(filter(None, (study.label(record), study.text(record.cause))))
        )
    names = (getattr(record, field, "") for field in ("text", "name", "ref", "taken"))
    return next(filter(None, names), record_id)


def _value(study: Study, field: str, value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(_value(study, field, each) for each in value)
    if isinstance(value, dict):
        return ", ".join(f"{_field_name(k)} {_value(study, '', v)}" for k, v in value.items())
    return _name(study, _LINKS[field], value) if value and field in _LINKS else show(value)
