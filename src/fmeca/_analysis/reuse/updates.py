"""What the source of a reused item has changed since, offered change by change."""

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any, Literal

from msgspec import Struct

from fmeca._analysis.offers import offer_id
from fmeca._analysis.reuse.copying import Copy, mark_name
from fmeca._analysis.reuse.finding import source_item
from fmeca._analysis.reuse.marks import field_prints, read_mark
from fmeca._model.changes import Change, Remove, Set, add, apply, plain
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.index import Key
from fmeca._model.links import links
from fmeca._model.structure import Item, Origin
from fmeca._model.study import RECORD_TYPES, Kind, Study

_OFFERED: tuple[Kind, ...] = ("item", "function", "line", "common_cause")
"""Other records come and go with those that refer to them."""


class Update(Struct, frozen=True):
    """One change in the source. It is a `clash` where the same thing was edited here too."""

    kind: Literal["added", "removed", "changed"]
    record: Kind
    id: str
    field: str = ""
    before: Any = None
    after: Any = None
    clash: bool = False

    def key(self) -> str:
        return offer_id(self.record, self.id, self.field)


def reused_items(study: Study) -> list[tuple[Item, Origin]]:
    return [(i, i.origin) for i in study.items.values() if i.origin and i.origin.kind == "reused"]


class Following:
    """A reused item beside its source as that stands today.

    Each field is compared three ways: here, in the source, and as it was when last taken over.
    """

    def __init__(self, study: Study, item: Item, source: Study) -> None:
        if item.origin is None:
            raise FmecaError(_('"{0}" was not reused from another study.', item.label()))
        self.study, self.item, self.origin = study, item, item.origin
        self.source = source
        self._source_item = self._find_in(source)
        self.copy = Copy(study, source, self._source_item, item.id, self.origin.marks)
        self._base: dict[Key, dict[str, str]] = {}
        for name, mark in self.origin.marks.items():
            kind, _space, record_id = name.partition(" ")
            if kind in RECORD_TYPES:
                self._base[kind, record_id] = read_mark(mark)[1]
        self.updates = [*self._added_and_changed(), *self._removed()]

    def settle(
        self, accepted: Collection[Update], declined: Collection[Update] = ()
    ) -> list[Change]:
        """The changes that take some updates. Neither those nor the declined are offered again."""
        changes = self._take(accepted)
        done = {update.key() for update in (*accepted, *declined)}
        still_open = [update for update in self.updates if update.key() not in done]
        origin = plain(self.origin) | {"item": self._source_item, "marks": self._marks(still_open)}
        if not still_open:
            origin["digest"] = self.copy.digest
        return [*changes, Set("item", self.item.id, ("origin",), origin)]

    @cached_property
    def ahead(self) -> Study:
        """The study with the source's new records beside its own, to name what updates mean."""
        study = self.study.copy()
        for (kind, record_id), record in self.copy.records.items():
            study.table(kind).setdefault(record_id, record)
        return study

    def _find_in(self, source: Study) -> str:
        found = source_item(self.study, self.item, self.origin, source)
        if found is None:
            cause = _('"{0}" is no longer in its source.', self.item.label())
            raise FmecaError(cause, _("Check that this is the right study."), self.origin.file)
        return found

    def _here(self, key: Key) -> Any:
        return self.study.table(key[0]).get(key[1])

    def _added_and_changed(self) -> Iterator[Update]:
        for key, mark in self.copy.marks.items():
            here, there = self._here(key), self.copy.records[key]
            if here is None:
                if key not in self._base and key[0] in _OFFERED:
                    yield Update("added", *key)
                continue
            if here == there:
                continue
            ours, theirs = field_prints(here), read_mark(mark)[1]
            base = self._base.get(key, ours)
            for field in dict.fromkeys([*theirs, *base]):
                is_news = theirs.get(field) not in (base.get(field), ours.get(field))
                if is_news and field != "origin":
                    values = plain(here).get(field), plain(there).get(field)
                    clash = ours.get(field) != base.get(field)
                    yield Update("changed", *key, field, *values, clash)

    def _removed(self) -> Iterator[Update]:
        for key, base in self._base.items():
            here = self._here(key)
            if key not in self.copy.records and here is not None and key[0] in _OFFERED:
                yield Update("removed", *key, clash=field_prints(here) != base)

    def _take(self, accepted: Collection[Update]) -> list[Change]:
        sets: list[Change] = [
            Set(each.record, each.id, (each.field,), each.after)
            for each in accepted
            if each.kind == "changed"
        ]
        needed: dict[Key, None] = {}
        pending = [(each.record, each.id) for each in accepted if each.kind != "removed"]
        while pending:
            key = pending.pop()
            if self._here(key) is None:
                needed[key] = None
            linked = links(key[0], self.copy.records[key])
            pending += [each for each in linked if self._here(each) is None and each not in needed]
        adds = [add(key[0], record) for key, record in self.copy.records.items() if key in needed]
        changes = [*adds, *sets]
        removed = {(each.record, each.id) for each in accepted if each.kind == "removed"}
        return changes + self._removals(apply(self.study, changes), removed)

    def _removals(self, study: Study, removed: set[Key]) -> list[Change]:
        """What is gone from the source goes here too, unless something that stays refers to it."""
        gone = removed | {
            key
            for key in self._base
            if key not in self.copy.records and key[0] not in _OFFERED and self._here(key)
        }
        gone |= {("waiver", w.id) for w in study.waivers.values() if ("line", w.line) in removed}
        every = [(kind, record_id) for kind in RECORD_TYPES for record_id in study.table(kind)]
        pending = [key for key in every if key not in gone]
        while pending:
            kind, record_id = pending.pop()
            used = gone.intersection(links(kind, study.table(kind)[record_id]))
            gone -= used
            pending += used
        return [Remove(*key) for key in every if key in gone]

    def _marks(self, still_open: list[Update]) -> dict[str, str]:
        """The source as it stands, except for what the user has yet to decide on."""
        prints = {key: read_mark(mark)[1] for key, mark in self.copy.marks.items()}
        waiting = {}
        for update in still_open:
            key = update.record, update.id
            if update.kind == "added":
                del prints[key]
            elif update.kind == "changed":
                prints[key].pop(update.field, None)
                base = self._base.get(key) or field_prints(self._here(key))
                prints[key] |= {name: base[name] for name in base.keys() & {update.field}}
        if any(update.kind == "removed" for update in still_open):
            left = [key for key in self._base if key not in prints and self._here(key)]
            offered = {(update.record, update.id) for update in still_open}
            names = [mark_name(key) for key in left if key in offered or key[0] not in _OFFERED]
            waiting = {name: self.origin.marks[name] for name in names}
        return {mark_name(key): self.copy.mark(key, each) for key, each in prints.items()} | waiting
