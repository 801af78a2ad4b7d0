"""Ratings and characteristics that no control stands behind."""

from collections.abc import Iterator

from fmeca._analysis.ranking import RankedLine
from fmeca._checks.finding import Finding, Subject, common, habit, rule, shared
from fmeca._checks.forms import CONTROL_KEYS, form_of
from fmeca._checks.verdicts import marks_special
from fmeca._model.action_words import meaning_of
from fmeca._model.chain import Line
from fmeca._model.i18n import N_, _

_WELL_DETECTED = 0.3
_GRAVE = 0.7


@rule("detection-unsupported", "warning", N_("Good detection without a detection control"), "line")
def detection_unsupported(subject: Subject) -> Iterator[Finding]:
    """Good means the best three tenths of the scale, and at least its best level."""
    scale = subject.study.profile.scales.get("detection")
    if scale is None:
        return
    best = scale.weight(scale.levels[0].value) or 0
    good = max(scale.top_weight() * _WELL_DETECTED, best)
    cure = _("Name the control that earns this rating, or rate detection worse.")
    unnamed = habit("cell", N_("{0} lines have a good detection rating, but name no control."))
    unasked = common(
        "column", N_("{0} lines have a good detection rating, but no column says what earns it.")
    )
    for ranked in subject.lines:
        weight, line = ranked.initial.weights.get("detection"), ranked.line
        if weight is None or not best <= weight <= good or line.symptom:
            continue
        kinds = _kinds_of_controls(subject, line)
        # The best rating is also given where the failure is made impossible.
        if "detection" in kinds or ("prevention" in kinds and weight == best):
            continue
        message = _("detection is rated {0}, but no detection control is named.", line.detection)
        if subject.has_column(line, ("detection_control",)):
            yield subject.finding(line, "detection", message, cure, cause=unnamed)
        elif not kinds and _hides_a_risk(subject, ranked):
            yield subject.finding(line, "detection", message, cure, "note", unasked)


def _hides_a_risk(subject: Subject, ranked: RankedLine) -> bool:
    """A grave failure of a whole FMEA, about which nothing is done."""
    grave = subject.study.profile.scales["severity"].top_weight() * _GRAVE
    is_grave = (ranked.initial.weights.get("severity") or 0) >= grave
    return is_grave and not ranked.line.actions and form_of(subject, ranked.line).is_full


@rule("special-uncontrolled", "warning", N_("A special characteristic has no control"))
def special_uncontrolled(subject: Subject) -> Iterator[Finding]:
    cure = _("Name the control that prevents or detects it, and carry it into the control plan.")
    unasked = common(
        "column", N_("{0} lines are marked as special, but the form has no column for controls.")
    )
    unnamed = habit("cell", N_("{0} lines are marked as special, but have no control."))
    for line in subject.study.lines.values():
        if not (line.special and _is_special(line)) or line.mode in _detected_modes(subject):
            continue
        if _kinds_of_controls(subject, line) or (line.details and line.details.control_method):
            continue
        values = subject.name(line), subject.short(line.special)
        message = _("{0} is marked {1}, but has no control.", *values)
        if subject.has_column(line, (*CONTROL_KEYS, "control_method")):
            yield subject.finding(line, "special", message, cure, cause=unnamed)
        else:
            yield subject.finding(line, "special", message, cure, "note", unasked)


def _is_special(line: Line) -> bool:
    """In an FMEDA, a column headed "Class" holds the class of a fault."""
    return marks_special(line.special) and not (line.safety or line.rates)


@shared
def _detected_modes(subject: Subject) -> set[str]:
    """A control that detects a mode does so whatever the cause."""
    special = (line for line in subject.study.lines.values() if line.special)
    return {line.mode for line in special if "detection" in _kinds_of_controls(subject, line)}


def _kinds_of_controls(subject: Subject, line: Line) -> set[str]:
    """Words such as "None at present" are no control."""
    controls = map(subject.study.controls.__getitem__, line.controls)
    return {c.kind for c in controls if meaning_of(c.text) not in ("placeholder", "declined")}
