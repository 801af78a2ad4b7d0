"""Finding a list's header, and what each of its columns means."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from msgspec import Struct

from fmeca._analysis.net.graph import bare_words
from fmeca._formats.worksheet.grid.sheet import Grid, cell_text

_ROWS_SEARCHED = 30
_ROWS_SAMPLED = 200
_NUMBERED = re.compile(r"(.+?) ?\d+")
_CODE = re.compile(r"[A-Za-z]{0,4}[-_ ]?\d[\w.\-/]*")
_NAMING = ("name", "step", "item", "description")


class Columns(Struct):
    """`header` counts from 0. `names` are one column, or one for each level from the top down."""

    header: int
    names: list[int]
    roles: dict[str, int]
    are_steps: bool


@cache
def _vocabulary() -> dict[str, tuple[str, int]]:
    """Each header's meaning, and its place among the headers of that meaning."""
    text = (files("fmeca") / "data" / "outline-headers.toml").read_text(encoding="utf-8")
    return {
        bare_words(term): (meaning, rank)
        for meaning, terms in tomllib.loads(text).items()
        for rank, term in enumerate(terms)
    }


def _meaning(header: str) -> tuple[str, int] | None:
    words, known = bare_words(header[:80]), _vocabulary()
    if header == "#":
        return "ref", len(known)
    stem = _NUMBERED.fullmatch(words)
    if stem and known.get(stem[1], ("",))[0] == "level":
        return "tier", 0
    return known.get(words) or known.get(bare_words(header[:80].partition("(")[0]))


def find_columns(grid: Grid) -> Columns | None:
    """The row with the most known headers, if they say where the names are."""
    rows = [[_meaning(cell_text(cell)) for cell in row] for row in grid.rows[:_ROWS_SEARCHED]]
    counts = [len(list(filter(None, row))) for row in rows]
    if not any(counts):
        return None
    header = counts.index(max(counts))
    known = [(*found, at) for at, found in enumerate(rows[header]) if found]
    tiers = [at for meaning, _rank, at in known if meaning == "tier"]
    roles: dict[str, int] = {}
    for meaning, _rank, at in sorted(known, key=lambda each: each[0] in ("item", "step")):
        roles.setdefault(_role(grid, header, meaning, at, roles), at)
    name = next((roles[each] for each in _NAMING if each in roles), None)
    if name is not None and len(tiers) > 1 and not roles.keys() & {"name", "step", "item"}:
        name = None
    names = [at for at in tiers if name is None or at < name]
    if name is not None:
        names = [] if roles.keys() & {"level", "parent"} else names
        names += [name, *_unheaded_after(grid, header, name)]
    if not names and not roles.keys() & {"part_number", "ref"}:
        return None
    if counts[header] == 1 and len(list(filter(None, grid.rows[header]))) > 2:
        return None
    return Columns(header, names, roles, any(each[0] == "step" for each in known))


def _role(grid: Grid, header: int, meaning: str, column: int, taken: dict[str, int]) -> str:
    """A header such as "Item" stands over names in one list and over numbers in the next."""
    if meaning not in ("item", "step", "reference"):
        return meaning
    rows = grid.rows[header + 1 : header + _ROWS_SAMPLED]
    cells = [text for row in rows if (text := cell_text(row[column]))]
    if meaning != "reference" and sum(bool(_CODE.fullmatch(c)) for c in cells) <= len(cells) / 2:
        return meaning
    is_long = meaning != "step" and sum(len(c) > 5 and "." not in c for c in cells) > len(cells) / 2
    return "part_number" if "ref" in taken or (is_long and "part_number" not in taken) else "ref"


def _unheaded_after(grid: Grid, header: int, name: int) -> list[int]:
    """Names may be indented by whole columns, under one header."""
    rows, found = grid.rows[header + 1 :], []
    for at in range(name + 1, grid.width()):
        if grid.rows[header][at] != "" or any(row[at] != "" and row[name] != "" for row in rows):
            break
        found.append(at)
    return found
