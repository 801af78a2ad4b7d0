"""Edits as a worksheet's user makes them, cell by cell."""

from typing import Any, Literal

from msgspec import structs

from fmeca._model.cells import owner_kind, owners, severity_places, value_at
from fmeca._model.chain import Failure, Line
from fmeca._model.changes import Remove
from fmeca._model.columns import COLUMNS, Column, column
from fmeca._model.entry import typed_value
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.index import name_of
from fmeca._model.links import links
from fmeca._model.recorder import Recorder
from fmeca._model.relinking import LIST_FIELDS, Relinker, has_facts

Keep = Literal["mode", "function", "item"]
_NAMING = (("text",), ("name",))


class Editor(Recorder):
    """After an error the study may be half edited: call `rollback`."""

    def set_cell(self, line_id: str, key: str, value: Any, everywhere: bool = True) -> None:
        """Enter text or a typed value; a list, or one value to a row, where there are several.

        A record that other lines share changes for all of them with `everywhere`; without it
        this line gets its own. A name that the study already has links to that record. Clearing
        a name never clears it on other lines.
        """
        line, shown = self._line(line_id), self._column(key)
        relinker = Relinker(self, line_id)
        if shown.owner == "line":
            old = value_at(line, shown.path)
            self.put(
                "line", line_id, shown.path, typed_value(self.study.profile, shown, value, old)
            )
        elif key == "severity":
            self._set_severity(relinker, typed_value(self.study.profile, shown, value), everywhere)
        elif shown.path in _NAMING:
            for record, text in _paired_names(owners(self.study, line, shown), shown, value):
                self._set_name(relinker, shown, record, text, everywhere)
        else:
            for record, entry in _paired_values(owners(self.study, line, shown), shown, value):
                self._set_fact(relinker, shown, record, entry, everywhere)
        self._forget_stated(line_id, shown)

    def sharing(self, line_id: str, key: str) -> int:
        """How many other lines an edit of this cell would change with `everywhere`."""
        line, shown = self._line(line_id), self._column(key)
        if shown.owner == "line":
            return 0
        kind = owner_kind(shown)
        records = owners(self.study, line, shown)
        return len({i for each in records for i in self.index.lines(kind, each.id)} - {line_id})

    def add_line(
        self,
        before: str | None = None,
        like: str | None = None,
        keep: Keep | None = None,
        line_id: str | None = None,
    ) -> str:
        """Add a line and return its id. It can `keep` the mode, function or item of `like`."""
        if like is None or keep is None:
            return self.create(
                "line", Line("", self.create("failure", Failure("")).id), before, id=line_id
            ).id
        model = self._line(like)
        line = Line("", model.mode, scenario=model.scenario, omits=model.omits)
        if keep == "mode":
            effects = {
                name: getattr(model, name) for name in ("effects", "local_effect", "next_effect")
            }
            return self.create("line", line, before, id=line_id, **effects).id
        function, item = self.study.function_of(model.mode), self.study.item_of(model.mode)
        if keep == "function" and function:
            mode = self.create("failure", Failure("", function=function.id))
        else:
            mode = self.create("failure", Failure("", item=item.id if item else None))
        return self.create("line", line, before, id=line_id, mode=mode.id).id

    def duplicate_line(
        self, like: str, before: str | None = None, line_id: str | None = None
    ) -> str:
        return self.create("line", self._line(like), before, id=line_id, source=None).id

    def remove_line(self, line_id: str, structure: bool = False) -> None:
        """Remove a line and what only it used; with `structure`, its item and function too."""
        line = self._line(line_id)
        waivers = [Remove(*user) for user in self.index.users("line", line_id)]
        self.make(*waivers, Remove("line", line_id))
        for kind, record_id in links("line", line):
            self.prune(kind, record_id, structure)

    def _line(self, line_id: str) -> Line:
        if line_id not in self.study.lines:
            place = _("line {0}", line_id)
            raise FmecaError(_("there is no such record."), _("It may have been deleted."), place)
        return self.study.lines[line_id]

    def _column(self, key: str) -> Column:
        shown = column(key)
        if shown is None or shown.owner == "derived":
            cause = _('"{0}" is not a column that can be edited.', key)
            raise FmecaError(cause, _("Edit the cells that it is calculated from."))
        return shown

    def _set_name(
        self, relinker: Relinker, shown: Column, record: Any, text: str, everywhere: bool
    ) -> None:
        if text == (name_of(record) if record else ""):
            return
        if not text and shown.owner != "mode" and not has_facts(record):
            relinker.link(shown, record, None)
            return
        in_all = (
            everywhere and bool(text) and record is not None and relinker.is_shared(shown, record)
        )
        found = relinker.match(shown, record, text) if text and not in_all else None
        if found is not None:
            relinker.link(shown, record, found)
        else:
            self.put(
                owner_kind(shown), relinker.own(shown, record, in_all).id, shown.path, text or None
            )

    def _set_fact(
        self, relinker: Relinker, shown: Column, record: Any, entry: Any, everywhere: bool
    ) -> None:
        old = value_at(record, shown.path)
        value = typed_value(self.study.profile, shown, entry, old)
        if value == old or (value is None and old in ("", False)):
            return
        kind = owner_kind(shown)
        record = relinker.own(shown, record, everywhere)
        self.put(kind, record.id, shown.path, value)
        record = self.study.table(kind)[record.id]
        if (
            value is None
            and shown.owner in LIST_FIELDS
            and not (name_of(record) or has_facts(record))
        ):
            relinker.link(shown, record, None)

    def _set_severity(self, relinker: Relinker, value: Any, everywhere: bool) -> None:
        line = relinker.line
        for role, at, path in severity_places(self.study, line, value):
            shown = structs.replace(COLUMNS["severity"], owner=role, path=path)
            effects = owners(self.study, line, shown)
            self._set_fact(relinker, shown, effects[at] if effects else None, value, everywhere)

    def _forget_stated(self, line_id: str, shown: Column) -> None:
        """A cell that was blank or unreadable in the file has now been answered."""
        source = self.study.lines[line_id].source
        if not source or not source.stated or not self.changes:
            return
        was = source.stated.get(shown.key)
        stale = [shown.key] if isinstance(was, str) and shown.type != "rating" else []
        if shown.type == "rating" and was is None:
            prefix = "revised_" if shown.path[0] == "revised" else ""
            stale += [prefix + name for name in ("score", "class", "priority")]
        for key in stale:
            self.put("line", line_id, ("source", "stated", key), None)


def _paired_names(records: list[Any], shown: Column, value: Any) -> list[tuple[Any, str]]:
    """Pair records with their new names. Those whose name is still there are left alone."""
    if isinstance(value, list | tuple):
        texts = [str(each or "").strip() for each in value]
    elif len(records) > 1:
        texts = _rows(str(value or ""), [name_of(each) for each in records])
    else:
        texts = ["" if value is None else str(value).strip()]
    if shown.owner not in LIST_FIELDS and shown.owner != "effect_function":
        return [(records[0] if records else None, "\n".join(texts))]
    gone = [each for each in records if name_of(each) not in texts]
    new = [text for text in texts if text and text not in map(name_of, records)]
    length = max(len(gone), len(new))
    return list(zip([*gone, *[None] * length][:length], [*new, *[""] * length], strict=False))


def _rows(text: str, known: list[str]) -> list[str]:
    """One name to a row, except that a known name may run over several."""
    rows = text.replace("\r\n", "\n").split("\n")
    blocks = sorted((name.split("\n") for name in known), key=len, reverse=True)
    names = []
    while rows:
        size = next((len(block) for block in blocks if rows[: len(block)] == block), 1)
        names.append("\n".join(rows[:size]).strip())
        rows = rows[size:]
    return names


def _paired_values(records: list[Any], shown: Column, value: Any) -> list[tuple[Any, Any]]:
    entries = list(value) if isinstance(value, list | tuple) else [value]
    if len(records) > 1 and isinstance(value, str):
        entries = _rows(value, [str(value_at(each, shown.path)) for each in records])
    if len(entries) > max(1, len(records)):
        cause = _("the cell has {0} rows, for {1} records.", len(entries), len(records))
        raise FmecaError(cause, _("Give one row for each, or one value for all."), shown.title())
    if len(entries) != 1:
        entries += [None] * (len(records) - len(entries))
    return list(zip(records or [None], entries * max(1, len(records)), strict=False))
