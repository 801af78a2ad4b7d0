"""The study: every fact once, linked by id."""

import secrets
from pathlib import Path
from typing import Any, Literal

from msgspec import Struct, field, structs

from fmeca._model.base import Record
from fmeca._model.chain import Action, Control, Failure, Line, Waiver
from fmeca._model.i18n import _
from fmeca._model.plan import Plan, Scenario
from fmeca._model.profile import Profile
from fmeca._model.rates import Allocation, SafetyFunction
from fmeca._model.source import Place, Reading
from fmeca._model.structure import CommonCause, Function, Item

Kind = Literal[
    "scenario",
    "item",
    "function",
    "failure",
    "control",
    "action",
    "safety_function",
    "common_cause",
    "allocation",
    "line",
    "waiver",
]
RECORD_TYPES: dict[Kind, type[Record]] = {
    "scenario": Scenario,
    "item": Item,
    "function": Function,
    "failure": Failure,
    "control": Control,
    "action": Action,
    "safety_function": SafetyFunction,
    "common_cause": CommonCause,
    "allocation": Allocation,
    "line": Line,
    "waiver": Waiver,
}


class Study(Struct, kw_only=True, eq=False):
    """An FMEA. Each table maps ids to immutable records, in the order that they are shown.

    `path` is the file that it was loaded from. That is no fact of the study, so it is neither
    stored nor compared.
    """

    profile: Profile
    plan: Plan = field(default_factory=Plan)
    scenarios: dict[str, Scenario] = {}
    items: dict[str, Item] = {}
    functions: dict[str, Function] = {}
    failures: dict[str, Failure] = {}
    controls: dict[str, Control] = {}
    actions: dict[str, Action] = {}
    safety_functions: dict[str, SafetyFunction] = {}
    common_causes: dict[str, CommonCause] = {}
    allocations: dict[str, Allocation] = {}
    lines: dict[str, Line] = {}
    waivers: dict[str, Waiver] = {}
    reading: Reading = Reading()
    path: Path | None = None

    def __eq__(self, other: object) -> bool:
        facts = (name for name in self.__struct_fields__ if name != "path")
        return isinstance(other, Study) and all(
            getattr(self, n) == getattr(other, n) for n in facts
        )

    def __repr__(self) -> str:
        return f"<Study {self.title()!r}: {len(self.lines)} lines, profile {self.profile.name}>"

    def title(self) -> str:
        """The plan's title or, for display only, the name of the file that was read."""
        return self.plan.title or self.reading.file.rsplit(".", 1)[0]

    def table(self, kind: Kind) -> dict[str, Any]:
        records: dict[str, Any] = getattr(self, kind + "s")
        return records

    def copy(self) -> "Study":
        """A study whose tables can change without touching this one."""
        return structs.replace(self, **{f"{k}s": dict(self.table(k)) for k in RECORD_TYPES})

    def text(self, failure_id: str | None) -> str:
        return "" if failure_id is None else self.failures[failure_id].text

    def function_of(self, failure_id: str) -> Function | None:
        function = self.failures[failure_id].function
        return None if function is None else self.functions[function]

    def item_of(self, failure_id: str) -> Item | None:
        failure = self.failures[failure_id]
        item = failure.item if failure.function is None else self.functions[failure.function].item
        return None if item is None else self.items[item]

    def label(self, line: Line) -> str:
        """How an engineer names a line: "Pump / seal leaks"."""
        item = self.item_of(line.mode)
        parts = (item.label() if item else "", self.text(line.mode))
        return " / ".join(filter(None, parts)) or self.text(line.cause) or line.code or line.id

    def place(self, line: Line, key: str | None = None) -> Place:
        """The row that a line was read from or, given a column key, the cell."""
        source = line.source
        if source is None:
            return Place()
        if source.cells and key in source.cells:
            place = source.cells[key]
        elif 0 <= source.table < len(self.reading.tables):
            table = self.reading.tables[source.table]
            place = Place(table.sheet, source.row, table.letter(key) if key else None)
        else:
            return Place(None, source.row)
        return self.reading.locate(place) if self.reading.parts else place

    def source_record(self, line: Line) -> dict[str, Any]:
        """The `source` of a line in JSON: its own row, and the column of its mode."""
        place = self.place(line)
        column = self.place(line, "mode").column
        return {"sheet": place.sheet, "row": place.row, "column": column, **place.in_document()}

    def where(self, line: Line, key: str | None = None) -> str:
        """`place` in words or, for a line that came from no worksheet, its number or id."""
        return str(self.place(line, key)) or _("line {0}", line.code or line.id)


def new_id(kind: Kind) -> str:
    """A random id, so that records added to two copies of a study do not clash in a merge."""
    return f"{kind[0].upper()}_{secrets.token_hex(5)}"
