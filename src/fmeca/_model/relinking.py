"""Making a line point at another record, without touching what other lines show."""

from typing import Any

from msgspec import structs

from fmeca._model.base import Record
from fmeca._model.cells import owner_kind, owners
from fmeca._model.chain import Action, Control, Failure, Line
from fmeca._model.columns import COLUMNS, Column
from fmeca._model.plan import Scenario
from fmeca._model.recorder import Recorder
from fmeca._model.structure import Function, Item

# For each owner: the column of the record that refers to it, and the field that does.
_HOLDERS = {
    "parent": ("item", "parent"),
    "grandparent": ("parent", "parent"),
    "cause_item": ("cause", "item"),
    "cause_function": ("cause", "function"),
    "effect_function": ("effect", "function"),
}
LIST_FIELDS = {
    "effect": "effects",
    "prevention": "controls",
    "detection": "controls",
    "compensation": "controls",
    "action": "actions",
    "prevention_action": "actions",
    "detection_action": "actions",
}
_BLANKS: dict[str, Record] = {
    "item": Item(""),
    "function": Function(""),
    "scenario": Scenario(""),
    "failure": Failure(""),
    "action": Action(""),
    "prevention": Control("", "", "prevention"),
    "detection": Control("", "", "detection"),
    "compensation": Control("", "", "compensation"),
    "prevention_action": Action("", kind="prevention"),
    "detection_action": Action("", kind="detection"),
}


class Relinker:
    """Works on one line."""

    def __init__(self, recorder: Recorder, line_id: str) -> None:
        self._recorder = recorder
        self._study = recorder.study
        self._line_id = line_id

    @property
    def line(self) -> Line:
        return self._study.lines[self._line_id]

    def is_shared(self, column: Column, record: Record) -> bool:
        return self._recorder.is_shared(owner_kind(column), record.id, self._line_id)

    def own(self, column: Column, record: Any = None, keep_shared: bool = False) -> Any:
        """A record that is safe to edit: this one, a copy for this line alone, or a new one."""
        if record is not None and (keep_shared or not self.is_shared(column, record)):
            return record
        kind = owner_kind(column)
        model = record or _BLANKS.get(column.owner) or _BLANKS[kind]
        if record is None and column.owner == "function":
            item = self._study.item_of(self.line.mode)
            model = Function("", item=item.id if item else None)
        created = self._recorder.create(kind, model)
        self.link(column, record, created, keep_shared)
        return self._study.table(kind)[created.id]

    def link(self, column: Column, old: Any, new: Any, keep_shared: bool = False) -> None:
        """Put `new` in the place of `old`; either may be None."""
        owner, new_id = column.owner, new and new.id
        if owner in LIST_FIELDS:
            ids = getattr(self.line, LIST_FIELDS[owner])
            ids = [new_id if each == old.id else each for each in ids] if old else [*ids, new_id]
            self._put(LIST_FIELDS[owner], tuple(dict.fromkeys(filter(None, ids))))
        elif owner == "item":
            self._move_to_item(new_id, keep_shared)
        elif owner == "function":
            item = self._study.item_of(self.line.mode)
            self._seat_mode(new_id, None if new or not item else item.id, keep_shared)
        elif owner in _HOLDERS:
            self._link_through(column, new_id, keep_shared)
        else:
            self._put(owner, new_id)
        if old is not None:
            self._recorder.prune(
                owner_kind(column), old.id, structure=new is not None and _is_bare(old)
            )

    def match(self, column: Column, old: Any, text: str) -> Any:
        """The record that someone who types `text` here means, if the study has one."""
        kind = owner_kind(column)
        found = self._recorder.index.named(kind, text)
        return next((each for each in found if self._fits(column, old, each)), None)

    def _fits(self, column: Column, old: Any, found: Any) -> bool:
        line, owner = self.line, column.owner
        if isinstance(found, Control):
            return found.kind == owner
        if isinstance(found, Action):
            # What the line already says of its action must not be replaced by another's.
            blank = _BLANKS.get(owner) or _BLANKS["action"]
            said = _facts(old or blank)
            return all(_facts(found).get(key) == value for key, value in said.items())
        if owner == "function":
            item = self._study.item_of(line.mode)
            return bool(found.item == (item and item.id))
        if owner == "mode":
            seated = (found.item, found.function) == (old.item, old.function)
            return seated and self._serves_as(found, "mode")
        if isinstance(found, Failure):
            rated_alike = not old or not _ratings(old) or _ratings(old) == _ratings(found)
            adds_rating = owner != "effect" and _ratings(found) and not (old and _ratings(old))
            return rated_alike and not adds_rating and self._serves_as(found, owner)
        return True

    def _serves_as(self, failure: Failure, role: str) -> bool:
        """One record in two roles links two levels, which must not happen by chance."""
        for line_id in self._recorder.index.lines("failure", failure.id):
            line = self._study.lines[line_id]
            if failure.id in (line.effects if role == "effect" else (getattr(line, role),)):
                return True
        return not self._recorder.index.is_used("failure", failure.id)

    def _put(self, field: str, value: Any) -> None:
        self._recorder.put("line", self._line_id, (field,), value)

    def _link_through(self, column: Column, new_id: str | None, keep_shared: bool) -> None:
        key, field = _HOLDERS[column.owner]
        holder_column = COLUMNS[key]
        present = owners(self._study, self.line, holder_column)
        holder = self.own(holder_column, present[0] if present else None, keep_shared)
        kind = owner_kind(holder_column)
        if field == "item" and holder.function:
            function = self._function_under(self._study.functions[holder.function], new_id)
            field, new_id = "function", function.id
        elif field == "function" and new_id and holder.item:
            if self._study.functions[new_id].item is None:
                self._recorder.put("function", new_id, ("item",), holder.item)
            self._recorder.put(kind, holder.id, ("item",), None)
        self._recorder.put(kind, holder.id, (field,), new_id)

    def _move_to_item(self, item_id: str | None, keep_shared: bool) -> None:
        function = self._study.function_of(self.line.mode)
        if function is None:
            self._seat_mode(None, item_id, keep_shared)
            return
        twin = self._twin(function, item_id)
        shared = self._recorder.is_shared("function", function.id, self._line_id)
        if twin is None and (keep_shared or not shared):
            self._recorder.put("function", function.id, ("item",), item_id)
            return
        self._seat_mode(self._function_under(function, item_id).id, None, keep_shared)
        self._recorder.prune("function", function.id, structure=True)

    def _twin(self, function: Function, item_id: str | None) -> Function | None:
        named = self._recorder.index.named("function", function.text)
        alike = (f for f in named if (f.item, f.standard) == (item_id, function.standard))
        return next(alike, None)

    def _function_under(self, function: Function, item_id: str | None) -> Function:
        twin = self._twin(function, item_id)
        return twin or self._recorder.create("function", function, item=item_id)

    def _seat_mode(self, function_id: str | None, item_id: str | None, keep_shared: bool) -> None:
        column = COLUMNS["mode"]
        mode = self._study.failures[self.line.mode]
        seated = structs.replace(mode, function=function_id, item=item_id)
        twin = self.match(column, seated, mode.text) if mode.text else None
        if twin is not None and not (keep_shared and self.is_shared(column, mode)):
            self._put("mode", twin.id)
            self._recorder.prune("failure", mode.id)
            return
        mode = self.own(column, mode, keep_shared)
        self._recorder.put("failure", mode.id, ("function",), function_id)
        self._recorder.put("failure", mode.id, ("item",), item_id)


def _facts(record: Record) -> dict[str, Any]:
    """What a record says beyond its id and its name."""
    fields = structs.fields(record)
    return {
        each.name: getattr(record, each.name)
        for each in fields
        if each.name not in ("id", "text", "name") and getattr(record, each.name) != each.default
    }


def _is_bare(record: Record) -> bool:
    return _facts(record).keys() <= {"item", "parent"}


def _ratings(failure: Failure) -> dict[str, Any]:
    facts = _facts(failure)
    return {key: facts[key] for key in ("severity", "consequences", "by_scenario") if key in facts}


def has_facts(record: Record) -> bool:
    """Whether an effect or action says anything once its text is gone."""
    if isinstance(record, Failure):
        return bool(_ratings(record))
    return isinstance(record, Action) and bool(_facts(record).keys() - {"kind"})
