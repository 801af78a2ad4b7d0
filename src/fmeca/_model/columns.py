"""The flat view of a line: every worksheet column, by key.

Readers, layouts, exports, the workbench's grid and `diff` all name columns by these keys. Four
families take a suffix: "field:Supplier" (the user's own column), "rating:exposure" and
"revised_rating:exposure" (a profile's further rating) and "severity:people" (a kind of
consequence). The FMEDA columns take the id of a safety function likewise: "coverage:SF1".
"""

from typing import Literal

from msgspec import Struct, structs

from fmeca._model.i18n import N_, _
from fmeca._model.profile import PARTS, STANDARD_RATINGS
from fmeca._model.study import Study

ValueType = Literal["text", "rating", "number", "share", "rate", "date", "flag", "choice"]
Owner = Literal[
    "line",
    "item",
    "parent",
    "grandparent",
    "function",
    "scenario",
    "mode",
    "cause",
    "local_effect",
    "next_effect",
    "effect",
    "effect_function",
    "cause_item",
    "cause_function",
    "prevention",
    "detection",
    "compensation",
    "action",
    "prevention_action",
    "detection_action",
    "derived",
]


class Column(Struct, frozen=True):
    """`owner` is the record, seen from a line, that holds the value at `path`."""

    key: str
    label: str
    owner: Owner
    path: tuple[str, ...] = ()
    type: ValueType = "text"

    def title(self) -> str:
        """The label in the current language. The user's own headers stay as they are."""
        return self.label if ":" in self.key else _(self.label)


def _column(key: str, label: str, owner: Owner, path: str = "", type: ValueType = "text") -> Column:
    return Column(key, label, owner, tuple((path or key).split(".")), type)


def _detail(key: str, label: str) -> Column:
    return _column(key, label, "line", f"details.{key}")


def _safety(key: str, label: str, type: ValueType) -> Column:
    return Column(key, label, "line", ("safety", "", key), type)


COLUMNS = {
    column.key: column
    for column in (
        _column("id", N_("Line id"), "derived"),
        _column("code", N_("No."), "line"),
        _column("system", N_("System"), "grandparent", "name"),
        _column("parent", N_("Subsystem"), "parent", "name"),
        _column("ref", N_("Item ref."), "item"),
        _column("item", N_("Item"), "item", "name"),
        _column("item_kind", N_("Kind of item"), "item", "kind", "choice"),
        _column("part_number", N_("Part number"), "item"),
        _column("quantity", N_("Quantity"), "item", type="number"),
        _column("function", N_("Function"), "function", "text"),
        _column("standard", N_("Performance standard"), "function"),
        _column("scenario", N_("Scenario"), "scenario", "name"),
        _column("mode", N_("Failure mode"), "mode", "text"),
        _column("generic", N_("Generic source"), "mode"),
        _column("local_effect", N_("Local effect"), "local_effect", "text"),
        _column("next_effect", N_("Next higher effect"), "next_effect", "text"),
        _column("effect", N_("End effect"), "effect", "text"),
        _column("effect_function", N_("Function of the higher level"), "effect_function", "text"),
        _column("severity", N_("Severity"), "effect", type="rating"),
        _column("special", N_("Special characteristic"), "line"),
        _column("cause_item", N_("Lower-level element"), "cause_item", "name"),
        _column("cause_function", N_("Function of the lower level"), "cause_function", "text"),
        _column("cause", N_("Cause"), "cause", "text"),
        _column("mechanism", N_("Mechanism"), "line"),
        _column("prevention", N_("Prevention control"), "prevention", "text"),
        _column("occurrence", N_("Occurrence"), "line", type="rating"),
        _column("symptom", N_("Symptom"), "line"),
        _column("hidden", N_("Hidden failure"), "line", type="flag"),
        _column("detection_control", N_("Detection control"), "detection", "text"),
        _column("detection", N_("Detection"), "line", type="rating"),
        _column("compensation", N_("Compensating provision"), "compensation", "text"),
        _column("score", N_("Score"), "derived", type="number"),
        _column("class", N_("Risk class"), "derived"),
        _column("rank", N_("Rank"), "derived", type="number"),
        _column("needs_action", N_("Needs action"), "derived", type="flag"),
        _column("rate", N_("Failure rate"), "item", type="rate"),
        _column("line_rate", N_("Failure rate of the line"), "line", "rates.rate", "rate"),
        _column("rate_source", N_("Data source"), "item"),
        _column("mttr", N_("MTTR (h)"), "item", type="number"),
        _column("modifier", N_("Modifying factor"), "line", "rates.modifier", "number"),
        _column("share", N_("Mode share"), "line", "rates.share", "share"),
        _column(
            "effect_probability",
            N_("Effect probability"),
            "line",
            "rates.effect_probability",
            "share",
        ),
        _column("time_at_risk", N_("Share of time at risk"), "line", "rates.time_at_risk", "share"),
        _column("time", N_("Operating time (h)"), "line", "rates.time", "number"),
        _column("frequency", N_("Mode frequency"), "derived", type="number"),
        _column("contribution", N_("Share of the system"), "derived", type="share"),
        _column("criticality", N_("Mode criticality Cm"), "derived", type="number"),
        _column("item_frequency", N_("Item frequency"), "derived", type="number"),
        _column("item_contribution", N_("Item's share of the system"), "derived", type="share"),
        _column("item_criticality", N_("Item criticality Cr"), "derived", type="number"),
        _column("parent_frequency", N_("Subsystem frequency"), "derived", type="number"),
        _column("parent_contribution", N_("Subsystem's share"), "derived", type="share"),
        _column("safety_related", N_("Safety-related"), "item", type="flag"),
        _safety("behaviour", N_("Behaviour"), "choice"),
        _safety("coverage", N_("Diagnostic coverage"), "share"),
        _safety("violates", N_("Violates safety goal"), "flag"),
        _safety("second_fault", N_("Violates with a second fault"), "flag"),
        _safety("latent_coverage", N_("Latent fault coverage"), "share"),
        _column("action", N_("Action"), "action", "text"),
        _column("prevention_action", N_("Prevention action"), "prevention_action", "text"),
        _column("detection_action", N_("Detection action"), "detection_action", "text"),
        _column("action_kind", N_("Kind of action"), "action", "kind", "choice"),
        _column("measure", N_("Class of measure"), "action", type="choice"),
        _column("owner", N_("Owner"), "action"),
        _column("due", N_("Due date"), "action", type="date"),
        _column("status", N_("Status"), "action", type="choice"),
        _column("cost", N_("Action cost"), "action", type="number"),
        _column("mandatory", N_("Mandatory"), "action", type="flag"),
        _column("taken", N_("Action taken"), "action"),
        _column("evidence", N_("Evidence"), "action"),
        _column("completed", N_("Completion date"), "action", type="date"),
        _column("justification", N_("Reason for no action"), "action"),
        _column("revised_severity", N_("New severity"), "line", "revised.severity", "rating"),
        _column("revised_occurrence", N_("New occurrence"), "line", "revised.occurrence", "rating"),
        _column("revised_detection", N_("New detection"), "line", "revised.detection", "rating"),
        _column("revised_score", N_("New score"), "derived", type="number"),
        _column("revised_class", N_("New risk class"), "derived"),
        _column(
            "frequency_factor",
            N_("Frequency left after action"),
            "line",
            "revised.frequency_factor",
            "share",
        ),
        _detail("machine", N_("Machine or tool")),
        _detail("characteristic_number", N_("Characteristic number")),
        _detail("product_characteristic", N_("Product characteristic")),
        _detail("process_characteristic", N_("Process characteristic")),
        _detail("specification", N_("Specification")),
        _detail("measurement", N_("Measurement technique")),
        _detail("sample_size", N_("Sample size")),
        _detail("sample_frequency", N_("Sample frequency")),
        _detail("control_method", N_("Control method")),
        _detail("reaction_plan", N_("Reaction plan")),
        _detail("test_method", N_("Test method")),
        _detail("test_acceptance", N_("Acceptance criterion")),
        _detail("test_stage", N_("Test stage")),
        _detail("maintenance_task", N_("Maintenance task")),
        _detail("maintenance_interval", N_("Maintenance interval")),
        _detail("spares", N_("Spare parts")),
        _detail("supplier", N_("Supplier")),
        _detail("safety_stock", N_("Safety stock")),
        _detail("lead_time", N_("Lead time")),
        _detail("reliability_target", N_("Reliability target")),
        _detail("people_group", N_("Group of people")),
        _detail("attention", N_("State of attention")),
        _detail("closure", N_("Closure")),
        _column("remarks", N_("Remarks"), "line"),
    )
}

CHOICE_LABELS: dict[str, dict[str, str]] = {
    "item_kind": {
        "hardware": N_("hardware"),
        "software": N_("software"),
        "process_step": N_("process step"),
        "human": N_("human"),
        "interface": N_("interface"),
    },
    "behaviour": {"safe": N_("safe"), "dangerous": N_("dangerous"), "no_effect": N_("no effect")},
    "action_kind": {
        "prevention": N_("prevention"),
        "detection": N_("detection"),
        "mitigation": N_("mitigation"),
    },
    "measure": {
        "design_change": N_("design change"),
        "safety_feature": N_("safety feature"),
        "safety_device": N_("safety device"),
        "warning": N_("warning"),
        "procedure": N_("procedure"),
    },
    "status": {
        "open": N_("open"),
        "decision_pending": N_("decision pending"),
        "implementation_pending": N_("implementation pending"),
        "completed": N_("completed"),
        "not_implemented": N_("not implemented"),
    },
}


def column(key: str) -> Column | None:
    """The column with this key, families included; None if there is no such column."""
    family, colon, name = key.partition(":")
    if not colon:
        return COLUMNS.get(key)
    if not name:
        return None
    if family == "field":
        return Column(key, name, "line", ("fields", name))
    if family == "rating":
        return Column(key, name.capitalize(), "line", ("ratings", name), "rating")
    if family == "revised_rating":
        label = _("New {0}", name.upper() if name in PARTS else name)
        return Column(key, label, "line", ("revised", "ratings", name), "rating")
    if family == "severity":
        return Column(key, _("Severity ({0})", _(name)), "effect", ("consequences", name), "rating")
    base = COLUMNS.get(family)
    if base is None or base.path[0] != "safety":
        return None
    label = f"{base.title()} ({name})"
    return structs.replace(base, key=key, label=label, path=("safety", name, family))


def rating_key(rating: str, revised: bool = False) -> str:
    """The column key of one of a profile's ratings."""
    key = rating if rating in STANDARD_RATINGS else f"rating:{rating}"
    return f"revised_{key}" if revised else key


def own_field_keys(study: Study) -> list[str]:
    """The keys of the user's own columns, in their order of appearance."""
    names = {name: None for line in study.lines.values() for name in line.fields or ()}
    return [f"field:{name}" for name in names]
