"""The plan, from the title block or cover of a worksheet."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from fmeca._formats.worksheet.grid.sheet import Grid, cell_text
from fmeca._formats.worksheet.numerals import number, quantity
from fmeca._formats.worksheet.wording import units
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.dates import iso_text
from fmeca._model.plan import Person, Plan

_LABELLED = re.compile(r"([^:：\n]{2,50})[:：]\s*(.*)", re.DOTALL)
_KINDS = {
    "fmeda": re.compile(r"\bfmeda\b"),
    "process": re.compile(
        r"\b(p-?fmea|process (fmea|failure)|prozess-?fmea|amdec (processus|procédé))"
    ),
    "design": re.compile(r"\b(d-?fmea|design (fmea|failure)|konstruktions-?fmea|amdec produit)"),
    "software": re.compile(r"\b(sw-?fmea|software (fmea|failure))"),
    "machine": re.compile(r"\b(machinery fmea|amdec (moyen|machine))"),
}
_MOST_ROWS = 40


def read_plan(areas: Iterable[tuple[Grid, range]]) -> Plan:
    """`areas` are the rows over the first table, and then those of cover sheets."""
    facts: dict[str, Any] = {}
    fields: dict[str, str] = {}
    titles: list[str] = []
    for number_of_area, (grid, rows) in enumerate(areas):
        for at, cells in enumerate(_rows(grid, rows)):
            pairs = list(_pairs(cells))
            for label, value in pairs:
                key = _key(label)
                if key and key != "other" and key not in facts:
                    facts[key] = value
                elif number_of_area == 0 and len(value) < 200:
                    fields.setdefault(label, value)
            if not pairs and len(cells) <= 2 and (at < 4 or not number_of_area):
                titles += [
                    t
                    for t in cells
                    if _is_title(t, alone=len(cells) == 1 and not number_of_area and not titles)
                ]
    named = [each for each in titles if "fmea" in mentions("marks", each)]
    if titles:
        facts.setdefault("title", " ".join((named or titles)[0].split()))
    return _plan(facts, fields)


def _rows(grid: Grid, rows: range) -> Iterator[list[str]]:
    for row in rows[:_MOST_ROWS]:
        if row in grid.prose:
            from fmeca._formats.worksheet.grid.markdown import plain_text

            line = grid.prose[row]
            text = plain_text(line.lstrip("#-* ") if not line.startswith("**") else line)
            if line.startswith("# ") or ((found := _LABELLED.fullmatch(text)) and _key(found[1])):
                yield [text]
        elif row < len(grid.rows) and (cells := list(filter(None, map(cell_text, grid.rows[row])))):
            yield cells


def _key(label: str) -> str | None:
    entry = lookup("plan", label) or lookup("plan", re.sub(r"\(.*?\)", "", label))
    return next(iter(entry), None)


def _pairs(cells: list[str]) -> Iterator[tuple[str, str]]:
    """Labels with their values, which follow in the same cell or in the next."""
    at = 0
    while at < len(cells):
        text, following = cells[at], cells[at + 1] if at + 1 < len(cells) else ""
        found = _LABELLED.fullmatch(text)
        if found and found[2]:
            if _key(found[1]) or (len(cells) > 1 and len(found[1]) < 30):
                yield found[1].strip(), found[2]
        elif (
            (found or _key(text))
            and following
            and not following.endswith((":", "："))
            and not _key(following)
        ):
            yield text.rstrip(":： "), following
            at += 1
        at += 1


def _is_title(text: str, alone: bool) -> bool:
    if len(text) > 120 or number(text) is not None or text.endswith((":", ".")) or "=" in text:
        return False
    return "fmea" in mentions("marks", text) or (alone and len(text) > 3 and not _key(text))


def _plan(facts: dict[str, Any], fields: dict[str, str]) -> Plan:
    if team := facts.pop("team", ""):
        names = (name.strip(" .") for name in re.split(r"[,;\n、]| / ", team))
        facts["people"] = tuple(Person(name) for name in names if name)
    if "date" in facts:
        facts["date"] = iso_text(facts["date"], None)
    if (time := facts.pop("mission_time", None)) and (found := quantity(time)):
        hours = found[0] * (units.hours_in(found[1]) or 1)
        facts["mission_time"] = hours if 0 < hours < 1e9 else None
    title = facts.get("title", "").casefold()
    kind: Any = next((name for name, pattern in _KINDS.items() if pattern.search(title)), "")
    return Plan(**facts, kind=kind, fields=fields)
