"""Writing a decision into a table: each column's full key, and the reason for it."""

import re
from collections.abc import Iterable
from itertools import count

from fmeca._formats.worksheet.columns.clues.arithmetic import kind_of_severity
from fmeca._formats.worksheet.columns.solver import Claim, Keys
from fmeca._formats.worksheet.columns.standard_forms import AS_IN_STANDARD
from fmeca._formats.worksheet.evidence import Clue
from fmeca._formats.worksheet.keys import LEVELS, RATINGS_AND_SCORE, plain_key
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.guessing import guesses
from fmeca._formats.worksheet.wording.meanings import HINT
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.i18n import N_
from fmeca._model.rates import SafetyEffect

_REASONS = {
    "product": N_('its product with the other ratings is the column "{0}"'),
    "standard": AS_IN_STANDARD,
    "profile": N_("the profile names it"),
    "spelling": N_("its header is spelt like known ones"),
    "tense": N_("what exists is a control, and what is proposed an action"),
    "level words": N_("by the words in it"),
    "spread": N_("the doubt about a rating"),
    "usual place": N_("it stands where forms have this field"),
    "wholes": N_("its values total 100 % for each item"),
    "rate factor": N_("it multiplies the rate to give the stated frequency"),
    "class of rate": N_("the rates of one severity class"),
    "beside a rating": N_("it stands beside a rating, and has like values"),
    "abbreviation": N_("its header is short for a known one"),
    "designators": N_("its values name parts"),
    "size": N_("by the size of its values"),
}


def apply_keys(table: Table, keys: Keys, clues: Iterable[Clue[Claim]], notes: Notes) -> None:
    free = [column for column in table.columns if not column.forced]
    for column in free:
        column.key = keys[column] or None
    for clue in sorted(clues, key=lambda clue: clue.strength):
        if clue.strength > 0 and all(term.holds(keys[term.column]) for term in clue.option):
            _explain(clue)
    _name_severities([column for column in free if column.key == "severity#"], notes)
    _name_safety_functions(free)
    for column in free:
        if column.key in ("rating#", "revised_rating#"):
            column.key = f"{column.key[:-1]}:{_rating_name(column)}"
        elif column.key and column.key.endswith("#"):
            numbered = (f"{column.key}{number}" for number in count(2))
            column.key = next(key for key in numbered if key not in table.keyed())
    _order_levels(table)


def _explain(clue: Clue[Claim]) -> None:
    """Where the header does not give the key, the strongest clue is the reason."""
    first = clue.option[0].column
    if clue.name == "sum":
        first.marks.add("added")
    columns = [term.column for term in clue.option[len(clue.option) > 1 :] if not term.negated]
    for column in columns:
        key = (column.key or "").removeprefix("revised_").rstrip("#")
        if key and key not in column.scores and not column.forced:
            if clue.name in _REASONS:
                column.reason = message(_REASONS[clue.name], first.name())
            if clue.name == "usual place":
                column.marks |= set() if guesses(column.header()).get(key, 0) > 0.6 else {"unnamed"}
            elif clue.name in ("spelling", "no other mode", "terse texts"):
                column.scores[key] = column.meaning.scores.get(key, HINT)
                column.marks.discard("unnamed")


def _name_severities(columns: list[Column], notes: Notes) -> None:
    for column in columns:
        kind = kind_of_severity(column)
        column.key = f"severity:{kind}" if kind else "severity"
    if columns:
        names = ", ".join(column.name() for column in columns)
        notes.assume(N_("The worst of these counts as the severity: {0}."), names)


def _name_safety_functions(columns: list[Column]) -> None:
    """Several columns of one judgement differ by a name: "Coverage (SF1)", or their group."""
    judging = [c for c in columns if (c.key or "").rstrip("#") in SafetyEffect.__struct_fields__]
    again = {column.key[:-1] for column in judging if column.key and column.key.endswith("#")}
    names = {_function_name(c) for c in judging if (c.key or "").rstrip("#") in again} - {""}
    taken: set[str] = set()
    for column in sorted(judging, key=lambda column: (column.key or "").endswith("#")):
        key, name = (column.key or "").rstrip("#"), _function_name(column)
        key = f"{key}:{name}" if name in names else key
        column.key = None if key in taken else key
        taken.add(key)


def _function_name(column: Column) -> str:
    named = re.findall(r"[(\[]([^()\[\]%]{2,40})[)\]]|\b([A-Z]{2} ?-?\d+)\b", column.header())
    return "".join(named[0]).strip() if named else column.label.group


def _rating_name(column: Column) -> str:
    """The key in a profile of a further rating."""
    core = [w for w in re.findall(r"[^\W\d_]+", column.header().lower()) if not lookup("marks", w)]
    name = "_".join(core[:3])
    return name if name and name not in RATINGS_AND_SCORE else "further"


def _order_levels(table: Table) -> None:
    """However they are headed, the columns that name items end in system, parent and item."""
    levels = [column for column in table.columns if plain_key(column.key or "") in LEVELS]
    if any(column.forced for column in levels):
        return
    for column in levels:
        if len(levels) > 1 and not column.shape.count:
            column.key = None
    levels = [column for column in levels if column.key]
    levels.sort(key=lambda column: (LEVELS.index(plain_key(column.key or "")), column.index))
    names = [f"system#{n}" for n in range(len(levels), 3, -1)] + list(LEVELS)
    for column, key in zip(reversed(levels), reversed(names), strict=False):
        column.key = key
