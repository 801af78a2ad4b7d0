"""What changed between two versions, as an engineer would say it."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Literal

from msgspec import Struct, structs

from fmeca._analysis.compare.aligning import Aligned
from fmeca._analysis.compare.cut_off import cut_off
from fmeca._analysis.compare.facts import Facts, line_facts
from fmeca._analysis.compare.fields import differences
from fmeca._analysis.compare.labels import Labels
from fmeca._analysis.compare.worksheets import has_worksheet_scales
from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.severity import own_severity, worst
from fmeca._model.changes import plain
from fmeca._model.index import Index
from fmeca._model.study import RECORD_TYPES, Kind, Study

# The fields of a record that the cells of its lines do not show.
_BEYOND_CELLS: dict[Kind, tuple[str, ...]] = {
    "line": ("spreads",),
    "failure": ("by_scenario", "spread"),
    "control": (),
    "action": (),
}
_INFERRED = ("name", "title", "description", "method", "score_name", "scales", "consequence_scales")
_IN_CELLS = {"item": ("name", "ref"), "function": ("text", "item"), "scenario": ("name",)}


class Difference(Struct, frozen=True):
    """`label` names the record for people. An added or removed one has all its fields as value."""

    kind: Literal["added", "removed", "changed"]
    record: str
    id: str
    field: str | None
    before: Any
    after: Any
    label: str = ""


class Comparison:
    """Stored facts, and severities lost with a higher line. `new` has the ids of `old`.

    `before` and `after` rank the changed lines.
    `unsupported` holds the ids of lines whose ratings were lowered with no completed action.
    """

    def __init__(self, old: Study, new: Study) -> None:
        facts = line_facts(old)
        aligned = Aligned(old, new, facts)
        self.old, self.new = old, aligned.study
        self._old_facts = _in_own_scenario(old, facts)
        self._new_facts = _in_own_scenario(self.new, aligned.facts)
        self._old_index, self._new_index = Index(self.old), Index(self.new)
        self._old_labels, self._new_labels = Labels(self.old), Labels(self.new)
        self._cut_off = {line_id: moved for line_id, *moved in cut_off(old, self.new)}
        self.changes = [*self._of_lines(), *self._of_singles()]
        for kind in RECORD_TYPES:
            self.changes += self._of_records(kind)
        changed = {each.id for each in self.changes if each.record == "line"}
        self.before, self.after = (
            Ranking(study, only=[line for line in study.lines.values() if line.id in changed])
            for study in (self.old, self.new)
        )
        was = {each.line.id: each for each in self.before}
        self.unsupported = {
            each.line.id
            for each in self.after
            if each.line.id in was
            and (each.line.id in self._cut_off or _lowered(was[each.line.id], each))
            and not self._backed(each)
        }

    def __len__(self) -> int:
        return len(self.changes)

    def to_json(self) -> dict[str, Any]:
        return {"changes": self.to_dicts()}

    def to_dicts(self) -> list[dict[str, Any]]:
        return [
            structs.asdict(each)
            | {"before": as_json(each.before), "after": as_json(each.after)}
            | {"unsupported": each.record == "line" and each.id in self.unsupported}
            for each in self.changes
        ]

    @cached_property
    def _named_items(self) -> set[str]:
        """The items of the lines. Those above them are in no line's cells."""
        items = (self.new.item_of(line.mode) for line in self.new.lines.values())
        return {item.id for item in items if item}

    def _backed(self, ranked: RankedLine) -> bool:
        return any(self.new.actions[each].is_done() for each in ranked.line.actions)

    def _of_lines(self) -> Iterator[Difference]:
        for line_id, facts in self._new_facts.items():
            before = self._old_facts.get(line_id)
            if before == facts and line_id not in self._cut_off:
                continue
            label = self._new_labels.of("line", self.new.lines[line_id])
            if before is None:
                yield Difference("added", "line", line_id, None, None, facts, label)
            else:
                yield from self._of_cells(line_id, before, facts, label)
        for line_id, facts in self._old_facts.items():
            if line_id not in self._new_facts:
                label = self._old_labels.of("line", self.old.lines[line_id])
                yield Difference("removed", "line", line_id, None, facts, None, label)

    def _of_cells(self, line_id: str, old: Facts, new: Facts, label: str) -> Iterator[Difference]:
        if line_id in self._cut_off:
            was, now = self._cut_off[line_id]
            old, new = old | {"severity": was}, new | {"severity": now}
        for key in new | old:
            values = old.get(key), new.get(key)
            if values[0] != values[1]:
                before, after = self._severities(*values) if key == "severity" else values
                yield Difference("changed", "line", line_id, key, before, after, label)

    def _severities(self, *cells: Any) -> tuple[Any, ...]:
        """The worst of several, as in a ranking, unless only a milder one has changed."""
        before, after = (
            worst(study.profile, cell) if isinstance(cell, tuple) else cell
            for study, cell in zip((self.old, self.new), cells, strict=True)
        )
        return cells if before == after else (before, after)

    def _of_singles(self) -> Iterator[Difference]:
        old, new = self.old, self.new
        # What the reader worked out from two worksheets is not something that anyone changed.
        inferred = old.reading != new.reading and all(map(has_worksheet_scales, (old, new)))
        for name in ("plan", "profile"):
            versions = plain(getattr(old, name)), plain(getattr(new, name))
            for path, before, after in differences(*versions):
                if not (inferred and name == "profile" and path[0] in _INFERRED):
                    yield Difference("changed", name, "", ".".join(path), before, after)

    def _of_records(self, kind: Kind) -> Iterator[Difference]:
        old, new = self.old.table(kind), self.new.table(kind)
        for record_id in new | old:
            before, after = old.get(record_id), new.get(record_id)
            if before == after or (kind == "line" and not (before and after)):
                continue
            label = (self._new_labels if after else self._old_labels).of(kind, after or before)
            index = self._new_index if after else self._old_index
            on_lines = kind == "line" or any(index.lines(kind, record_id))
            if before and after:
                on_lines = on_lines and (kind != "item" or record_id in self._named_items)
                for path, was, now in differences(_stated(before), _stated(after)):
                    if not (on_lines and _in_cells(kind, path[0])):
                        yield Difference(
                            "changed", kind, record_id, ".".join(path), was, now, label
                        )
            elif not on_lines or _says_more(kind, after or before):
                values = before and _stated(before), after and _stated(after)
                yield Difference(
                    "added" if after else "removed", kind, record_id, None, *values, label
                )


def as_json(value: Any) -> Any:
    """Several texts in a cell are one text, a row each, as in a ranking."""
    if isinstance(value, dict):
        return {key: as_json(each) for key, each in value.items()}
    if isinstance(value, tuple) and all(isinstance(each, str | None) for each in value):
        return "\n".join(each or "" for each in value)
    return plain(value)


def _in_own_scenario(study: Study, facts: dict[str, Facts]) -> dict[str, Facts]:
    """With the severity that each line has in its scenario, as its row in a worksheet shows."""
    varying = {each.id for each in study.failures.values() if each.by_scenario}
    lines = study.lines.values() if varying else ()
    return facts | {
        line.id: facts[line.id] | {"severity": severity}
        for line in lines
        if not varying.isdisjoint(line.effects)
        and (severity := own_severity(study, line)) is not None
    }


def _stated(record: Any) -> Any:
    """As plain data, without the fingerprints by which a reused item follows its source."""
    data = plain(record)
    return data | {"origin": data["origin"]["file"]} if "origin" in data else data


def _in_cells(kind: Kind, field: str) -> bool:
    if kind in _BEYOND_CELLS:
        return field not in _BEYOND_CELLS[kind]
    return field in _IN_CELLS.get(kind, ())


def _says_more(kind: Kind, record: Any) -> bool:
    """Whether a record holds anything that its lines do not show already."""
    return any(not _in_cells(kind, field) for field in plain(record).keys() - {"id", "parent"})


def _lowered(before: RankedLine, after: RankedLine) -> bool:
    was, now = (
        {name: weight for name, weight in each.initial.weights.items() if weight is not None}
        for each in (before, after)
    )
    return any(now[name] < was[name] for name in was.keys() & now.keys())
