"""Who refers to a record, and which records bear a name: what keeps an edit's cost constant."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from fmeca._model.links import links
from fmeca._model.order import Order
from fmeca._model.study import RECORD_TYPES, Kind, Study

Key = tuple[Kind, str]
_SEATS = {("item", "item"), ("function", "item"), ("failure", "item"), ("failure", "function")}
_ACCENTS = re.compile("[\u0300-\u036f]")


def folded(text: str) -> str:
    return " ".join(text.casefold().split())


def unaccented(text: str) -> str:
    """In one letter case and without accents, for searching."""
    bare = text if text.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
    return bare.casefold()


def name_of(record: Any) -> str:
    return str(getattr(record, "text", None) or getattr(record, "name", ""))


class Index:
    """Built on first use. It stays true while every change to the study is applied with it."""

    def __init__(self, study: Study, order: Order | None = None) -> None:
        self.study = study
        self.order = order or Order(study)

    @cached_property
    def _users(self) -> dict[Key, dict[Key, None]]:
        users: dict[Key, dict[Key, None]] = {}
        for kind in RECORD_TYPES:
            for record in self.study.table(kind).values():
                user = (kind, record.id)
                for target in links(kind, record):
                    users.setdefault(target, {})[user] = None
        return users

    @cached_property
    def _named(self) -> dict[Key, dict[str, None]]:
        named: dict[Key, dict[str, None]] = {}
        for kind in RECORD_TYPES:
            for record in self.study.table(kind).values() if kind != "line" else ():
                named.setdefault((kind, folded(name_of(record))), {})[record.id] = None
        return named

    def users(self, kind: Kind, record_id: str) -> list[Key]:
        return list(self._users.get((kind, record_id), ()))

    def is_used(self, kind: Kind, record_id: str) -> bool:
        return bool(self._users.get((kind, record_id)))

    def lines(self, kind: Kind, record_id: str) -> Iterator[str]:
        """The lines that show a record, directly or through others. A line may come twice."""
        pending, seen = [(kind, record_id)], {(kind, record_id)}
        while pending:
            held = pending.pop()
            for user in self._users.get(held, ()):
                if user[0] == "line":
                    yield user[1]
                elif user not in seen and (user[0], held[0]) in _SEATS:
                    seen.add(user)
                    pending.append(user)

    def named(self, kind: Kind, name: str) -> list[Any]:
        """The records with exactly this text or name."""
        table = self.study.table(kind)
        found = map(table.__getitem__, self._named.get((kind, folded(name)), ()))
        return [record for record in found if name_of(record) == name]

    def replace(self, kind: Kind, old: Any, new: Any) -> None:
        """Note that a record has come (`old` is None), gone or changed."""
        if "_users" in self.__dict__:
            for target in links(kind, old) if old else ():
                self._users[target].pop((kind, old.id), None)
            for target in links(kind, new) if new else ():
                self._users.setdefault(target, {})[kind, new.id] = None
        if "_named" in self.__dict__ and kind != "line":
            if old:
                self._named[kind, folded(name_of(old))].pop(old.id, None)
            if new:
                self._named.setdefault((kind, folded(name_of(new))), {})[new.id] = None
