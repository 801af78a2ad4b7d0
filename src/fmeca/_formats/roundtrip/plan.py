"""The plan as rows of label and value, both ways."""

from collections.abc import Iterator
from typing import Any

from msgspec import structs

from fmeca._formats.roundtrip.cells import gist, same
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text, letters
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.conditions import as_rating
from fmeca._model.i18n import N_, _
from fmeca._model.plan import KIND_LABELS, ROLE_LABELS, Person, Plan, Reference
from fmeca._model.source import Place

LABELS = {
    "title": N_("Title"),
    "kind": N_("Kind of study"),
    "number": N_("Document number"),
    "revision": N_("Revision"),
    "date": N_("Date"),
    "company": N_("Company"),
    "author": N_("Author"),
    "approver": N_("Approver"),
    "confidentiality": N_("Confidentiality"),
    "subject": N_("Subject"),
    "purpose": N_("Purpose"),
    "scope": N_("Scope"),
    "boundaries": N_("Boundaries"),
    "interfaces": N_("Interfaces"),
    "exclusions": N_("Exclusions"),
    "approach": N_("Approach"),
    "depth": N_("Level of analysis"),
    "assumptions": N_("Assumptions and ground rules"),
    "consequences": N_("Consequences that count"),
    "criteria_approved_by": N_("Criteria approved by"),
    "period": N_("Period of the likelihoods"),
    "mission_time": N_("Mission time (h)"),
    "people": N_("People (name | role | organisation)"),
    "sources": N_("Sources (title | revision)"),
    "tailoring": N_("Tailoring"),
    "limitations": N_("Limitations"),
    "recommendations": N_("Recommendations"),
    "changes_made": N_("Changes already made"),
}
CHOICES: dict[str, dict[Any, str]] = {
    "kind": KIND_LABELS,
    "approach": {"top_down": N_("top-down"), "bottom_up": N_("bottom-up")},
}


def plan_cell(plan: Plan, field: str) -> Cell:
    value = getattr(plan, field)
    if field in CHOICES:
        return _(CHOICES[field][value]) if value else ""
    rows: list[tuple[str, ...]]
    if field == "people":
        rows = [(p.name, _(ROLE_LABELS[p.role]) if p.role else "", p.organisation) for p in value]
    elif field == "sources":
        rows = [(each.title, each.revision) for each in value]
    else:
        return "" if value is None else value
    return "\n".join(" | ".join(row).rstrip(" |") for row in rows)


def edited_plan(plan: Plan, grid: Grid, labels: tuple[tuple[str, str], ...], notes: Notes) -> Plan:
    """Rows with other labels than those exported are the user's own fields."""
    fields = {gist(label): field for label, field in labels}
    own = {gist(label): (label, text) for label, text in plan.fields.items()}
    changes: dict[str, Any] = {"fields": {}}
    at = _value_column(grid, plan)
    for number, label in _entries(grid, set(fields)):
        cell = grid.rows[number - 1][at] if at < grid.width() else ""
        field = fields.pop(gist(label), None)
        if field is None:
            label, text = own.get(gist(label), (label, None))
            kept = text is not None and same(text, cell)
            if kept or cell != "":
                changes["fields"][label] = text if kept else cell_text(cell)
        elif field in LABELS and not same(plan_cell(plan, field), cell):
            try:
                changes[field] = _parsed(field, cell_text(cell))
            except ValueError:
                notes.doubt(
                    message(
                        N_('"{0}" does not fit "{1}", which stays as it was exported.'),
                        cell_text(cell)[:60],
                        label,
                    ),
                    message(
                        N_("Retype it like the other entries, or choose from the cell's list.")
                    ),
                    Place(grid.name, number, letters(at)),
                )
    return structs.replace(plan, **changes)


def is_plan_sheet(grid: Grid, labels: tuple[tuple[str, str], ...]) -> bool:
    found = {gist(row[0]) for row in grid.rows[: 4 * len(labels)]}
    return 2 * len(found.intersection(gist(label) for label, _field in labels)) > len(labels)


def _entries(grid: Grid, labels: set[str]) -> Iterator[tuple[int, str]]:
    """The number and label of each row, from the first with an exported label."""
    started = False
    for number, row in enumerate(grid.rows, 1):
        started = started or gist(row[0]) in labels
        if started and (label := cell_text(row[0])):
            yield number, label


def _value_column(grid: Grid, plan: Plan) -> int:
    """The second, unless one has been inserted: that with the most values as they were exported."""
    cells = [*(plan_cell(plan, field) for field in LABELS), *plan.fields.values()]
    exported = set(map(gist, cells)) - {""}
    counts = [sum(gist(cell) in exported for cell in each) for each in zip(*grid.rows, strict=True)]
    return max(range(1, len(counts)), key=counts.__getitem__, default=1)


def _parsed(field: str, text: str) -> Any:
    rows = [[part.strip() for part in row.split("|")] for row in text.split("\n") if row.strip()]
    if field in CHOICES:
        return _chosen(CHOICES[field], text)
    if field == "people":
        return tuple(
            Person(r[0], _chosen(ROLE_LABELS, "".join(r[1:2])), " | ".join(r[2:])) for r in rows
        )
    if field == "sources":
        return tuple(Reference(row[0], " | ".join(row[1:])) for row in rows)
    if field == "mission_time":
        hours = as_rating(text) if text else None
        if isinstance(hours, str) or (hours or 0) < 0:
            raise ValueError(text)
        return hours
    return text


def _chosen(labels: dict[Any, str], text: str) -> Any:
    for value, label in (*labels.items(), ("", "")):
        if text.casefold() in (value, label.casefold(), _(label).casefold()):
            return value
    raise ValueError(text)
