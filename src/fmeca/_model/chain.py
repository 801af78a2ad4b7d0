"""The analysis proper: failures, the lines that chain them, controls and actions."""

from datetime import date
from typing import Annotated, Literal

from msgspec import Meta

from fmeca._model.action_words import Status, is_placeholder, meaning_of, progress_of, says_done
from fmeca._model.base import Rating, Record, Value
from fmeca._model.dates import read_date
from fmeca._model.rates import RateFactors, SafetyEffect
from fmeca._model.source import Source

Header = Annotated[str, Meta(min_length=1)]
ControlKind = Literal["prevention", "detection", "compensation"]
ActionKind = Literal["", "prevention", "detection", "mitigation"]
Measure = Literal["", "design_change", "safety_feature", "safety_device", "warning", "procedure"]


def iso_date(text: str) -> date | None:
    """The day that "2026-03-31" names; None for any other text."""
    try:
        return date.fromisoformat(text) if text.count("-") == 2 else None
    except ValueError:
        return None


class Spread(Value, frozen=True):
    """The doubt about a rating: a range, or several people's votes."""

    low: Rating | None = None
    high: Rating | None = None
    votes: tuple[Rating, ...] = ()


class Failure(Record, frozen=True):
    """A cause, mode or effect, by its place in a line.

    It sits on a `function`, or else directly on an `item`. Its text may be empty: a worksheet
    can rate a severity without naming the effect. `consequences` rates it by kind (people,
    equipment...) and `by_scenario` by scenario id. `generic` names the source of a proposal
    that nobody has reviewed yet.
    """

    text: str = ""
    severity: Rating | None = None
    item: str | None = None
    function: str | None = None
    consequences: dict[str, Rating] | None = None
    by_scenario: dict[str, Rating] | None = None
    spread: Spread | None = None
    generic: str = ""


class Control(Record, frozen=True):
    text: str
    kind: ControlKind


class Action(Record, frozen=True):
    """Something to do or, with a `justification`, a decision to do nothing.

    `due` and `completed` are ISO dates or the user's words. `taken` says what was done.
    Texts stay as typed, "TBD" and "none needed" included: the methods say what they mean.
    """

    text: str = ""
    kind: ActionKind = ""
    owner: str = ""
    due: str = ""
    status: Status = ""
    taken: str = ""
    completed: str = ""
    evidence: str = ""
    cost: float | None = None
    measure: Measure = ""
    mandatory: bool = False
    justification: str = ""

    def due_date(self) -> date | None:
        """The last day that `due` can mean: 30 September for "Q3 2025"."""
        return read_date(self.due).last if self.due else None

    def wording(self) -> str:
        """The text that names something to do, or else what was done. Empty if there is none.

        What has a cost is an action, whatever it is called.
        """
        if self.text and (self.cost or meaning_of(self.text) == "action"):
            return self.text
        return self.taken if self.taken and meaning_of(self.taken) == "action" else ""

    def stage(self) -> Status:
        """Its status or, where it has none, the one that its texts imply."""
        if self.status:
            return self.status
        if self.taken or self.completed:
            taken, completed = progress_of(self.taken), progress_of(self.completed)
            if stage := (completed or taken) if taken in ("", "completed") else taken:
                return stage
        return "completed" if self.text and says_done(self.text) else ""

    def is_done(self) -> bool:
        """A placeholder is not done, whatever its status."""
        return self.stage() == "completed" and (not self.text or bool(self.wording()))

    def is_planned(self) -> bool:
        """It names something that is done or to be done, and has not been dropped."""
        return bool(self.wording()) and self.stage() != "not_implemented"

    def reason(self) -> str:
        """Why nothing is done, wherever that is written."""
        if not is_placeholder(self.justification):
            return self.justification
        if self.text and meaning_of(self.text) == "justified":
            return self.text
        return self.taken if self.taken and meaning_of(self.taken) == "justified" else ""

    def is_declined(self) -> bool:
        """It is a decision to do nothing, such as "none needed", or an action that was dropped."""
        if self.wording():
            return self.stage() == "not_implemented"
        return "declined" in (meaning_of(self.text), meaning_of(self.taken))


class Revised(Value, frozen=True):
    """Ratings after action: planned until the line's actions are done, achieved from then on.

    A rating left out stays as it was. `frequency_factor` is what is left of the frequency.
    """

    severity: Rating | None = None
    occurrence: Rating | None = None
    detection: Rating | None = None
    ratings: dict[str, Rating] | None = None
    frequency_factor: float | None = None


class Details(Value, frozen=True):
    """What particular kinds of study, and the plans derived from them, record about a line."""

    machine: str = ""
    characteristic_number: str = ""
    product_characteristic: str = ""
    process_characteristic: str = ""
    specification: str = ""
    measurement: str = ""
    sample_size: str = ""
    sample_frequency: str = ""
    control_method: str = ""
    reaction_plan: str = ""
    test_method: str = ""
    test_acceptance: str = ""
    test_stage: str = ""
    maintenance_task: str = ""
    maintenance_interval: str = ""
    spares: str = ""
    supplier: str = ""
    safety_stock: str = ""
    lead_time: str = ""
    reliability_target: str = ""
    people_group: str = ""
    attention: str = ""
    closure: str = ""


class Line(Record, frozen=True):
    """One worksheet row: cause -> mode -> local, next and end `effects`, all ids of failures.

    Its item and function are those of its mode, and its severity is the worst of its effects.
    `code` is the user's own number for it. `ratings` holds the profile's further ratings and
    `omits` names those that this line's worksheet does not use. `safety` is keyed by the id of a
    safety function, or by "" where the study names none. `fields` are the user's own columns.
    """

    mode: str
    cause: str | None = None
    effects: tuple[str, ...] = ()
    occurrence: Rating | None = None
    detection: Rating | None = None
    controls: tuple[str, ...] = ()
    actions: tuple[str, ...] = ()
    revised: Revised | None = None
    code: str = ""
    local_effect: str | None = None
    next_effect: str | None = None
    scenario: str | None = None
    mechanism: str = ""
    symptom: str = ""
    hidden: bool = False
    special: str = ""
    remarks: str = ""
    ratings: dict[str, Rating] | None = None
    omits: tuple[str, ...] = ()
    spreads: dict[str, Spread] | None = None
    rates: RateFactors | None = None
    safety: dict[str, SafetyEffect] | None = None
    details: Details | None = None
    fields: dict[Header, str] | None = None
    source: Source | None = None

    def effect_ids(self) -> tuple[str, ...]:
        """Its local, next and end effects, in that order."""
        if self.local_effect is None and self.next_effect is None:
            return self.effects
        return (*filter(None, (self.local_effect, self.next_effect)), *self.effects)


class Waiver(Record, frozen=True):
    """Accepts an audit rule's findings on one line, or on the whole study, for a reason."""

    rule: str
    reason: str
    line: str | None = None
