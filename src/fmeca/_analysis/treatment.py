"""Where each line's treatment stands, and the failures that a report must single out."""

import re
from datetime import date
from functools import cache
from typing import Literal

from msgspec import structs

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._model.base import Rating
from fmeca._model.chain import Action, Line
from fmeca._model.profile import ISO_14971, Profile
from fmeca._model.study import Study

State = Literal["overdue", "open", "done", "justified", "dropped", "none"]
STATES: tuple[State, ...] = ("overdue", "open", "done", "justified", "dropped", "none")
UNTREATED: tuple[State, ...] = ("dropped", "none")

_NO_EFFECT = re.compile(
    r"(none|no (end |system )?(effect|impact)s?|aucun( effet)?|sans effet|pas d.effet|néant"
    r"|keine( auswirkung(en)?)?|sin efecto|ninguno|nessun effetto|sem efeito|无影响)\W*",
    re.IGNORECASE,
)


def action_state(action: Action, today: date) -> State:
    if action.is_done():
        return "done"
    if action.reason():
        return "justified"
    if not action.is_planned():
        return "dropped" if action.is_declined() else "none"
    due = action.due_date()
    return "overdue" if due is not None and due < today else "open"


def state_in(study: Study, action: Action, today: date) -> State:
    """Under ISO 14971 a benefit-risk analysis comes on top of a risk control, not in its place."""
    if study.profile.name == ISO_14971 and action.wording() and not action.is_declined():
        action = structs.replace(action, justification="")
    return action_state(action, today)


def line_state(study: Study, line: Line, today: date) -> State:
    """The state of its most pressing action."""
    states = {state_in(study, study.actions[each], today) for each in line.actions}
    return min(states, key=STATES.index, default="none")


def lines_by_action(ranking: Ranking) -> dict[str, list[RankedLine]]:
    """For every action, its lines, worst first. Actions on the worst lines come first."""
    found: dict[str, list[RankedLine]] = {}
    for each in ranking.lines:
        for action in each.line.actions:
            found.setdefault(action, []).append(each)
    return found | {action: [] for action in ranking.study.actions if action not in found}


def least_serious(profile: Profile) -> Rating:
    """The mildest severity that counts as serious: 9 of ten, or the second worst of 4 to 9."""
    scale = profile.scales["severity"]
    levels, top = scale.choices(), scale.top_weight()
    if top >= 10 and scale.ends():
        return next(each for each in levels if (scale.weight(each) or 0) >= top * 9 / 10)
    return levels[-2 if len(levels) >= 4 else -1]


def serious_lines(ranking: Ranking) -> list[RankedLine]:
    """The most severe first."""
    profile = ranking.study.profile
    limit, gravity = profile.gravity(least_serious(profile)), cache(profile.gravity)

    def weight(each: RankedLine) -> float:
        return gravity(each.initial.severity)

    return sorted((e for e in ranking.lines if weight(e) >= limit), key=weight, reverse=True)


def needs_second_failure(line: Line) -> bool:
    """Hidden, or harmful to its safety goals only together with another fault."""
    goals = (line.safety or {}).values()
    dual = any(goal.second_fault for goal in goals) and not any(goal.violates for goal in goals)
    return line.hidden or dual


def has_no_effect(study: Study, line: Line) -> bool:
    """Only where the study says so. An effect that is left blank is unknown, not absent."""
    if line.rates is not None and line.rates.effect_probability == 0:
        return True
    goals = (line.safety or {}).values()
    if any(goal.violates or goal.second_fault for goal in goals):
        return False
    if behaviours := [goal.behaviour for goal in goals if goal.behaviour]:
        return all(each == "no_effect" for each in behaviours)
    effects = line.effects or line.effect_ids()[-1:]
    return bool(effects) and all(_NO_EFFECT.fullmatch(study.text(each)) for each in effects)
