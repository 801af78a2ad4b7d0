"""A table of decision rules, each with its verdict and its origin."""

import re
from collections.abc import Iterator

from fmeca._formats.worksheet.context.criteria.rules import OWN_PROFILE
from fmeca._formats.worksheet.context.report.tables import MethodTable, first_with, says
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.conditions import parse_condition
from fmeca._model.document_rows import place_name
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_
from fmeca._model.profile import DecisionRule, Profile

_LONGEST_RULE = 2_000
_HIGH_PRIORITY = "AP = H"


def rules_in(tables: list[MethodTable], profile: Profile, notes: Notes) -> tuple[DecisionRule, ...]:
    """Nothing where the table only shows what is assumed for want of rules."""
    table = first_with(tables, "rule", "verdict")
    if table is None:
        return ()
    rules = []
    for at, record in enumerate(table.records()):
        origin, verdict = record.get("origin", ""), lookup("method", record["verdict"])
        if says(origin, "no_rules"):
            continue
        readings = (pair for pair in _readings(record["rule"]) if _is_condition(pair[1], profile))
        name, when = next(readings, ("", ""))
        if not when or verdict.keys().isdisjoint(("action", "no_action")):
            what = N_('The rule "{0}" cannot be read, so no rule of this table is used.')
            notes.doubt(message(what, record["rule"][:80]), message(OWN_PROFILE), table.place(at))
            return ()
        source = place_name(table.grid.parts, table.place(at))
        is_assumed = "assumed" in mentions("criteria", origin)
        rules.append(DecisionRule(when, name, "action" in verdict, False, source, is_assumed))
    is_implied = profile.method == "ap" and [rule.when for rule in rules] == [_HIGH_PRIORITY]
    return () if is_implied else tuple(rules)


def _readings(text: str) -> Iterator[tuple[str, str]]:
    """The name and condition that "grave effect (S >= 9), from B2" may have."""
    if "high_priority" in lookup("method", text):
        yield "", _HIGH_PRIORITY
    for end in re.finditer(", |$", text[:_LONGEST_RULE]):
        rule = text[: end.start()]
        yield "", rule
        for bracket in re.finditer(r" \(", rule if rule.endswith(")") else ""):
            yield rule[: bracket.start()], rule[bracket.end() : -1]


def _is_condition(text: str, profile: Profile) -> bool:
    try:
        parse_condition(text, profile)
    except FmecaError:
        return False
    return True
