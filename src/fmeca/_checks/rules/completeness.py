"""Gaps in the analysis."""

from collections.abc import Iterator

from fmeca._checks.finding import Finding, Subject, habit, rule, shared
from fmeca._checks.forms import EFFECT_KEYS, form_of
from fmeca._checks.rules.missing_ratings import unscored_lines
from fmeca._model.chain import Line
from fmeca._model.i18n import N_, _

_GAPS = {
    ("effect",): (
        N_("{0} has no effect."),
        N_("{0} modes have no effect."),
        N_("Say what follows from it, even if that is nothing."),
    ),
    ("cause",): (
        N_("{0} has no cause."),
        N_("{0} modes have no cause."),
        N_("Say why it can happen."),
    ),
    ("effect", "cause"): (
        N_("{0} has no effect and no cause."),
        N_("{0} modes have no effect and no cause."),
        N_("Say why it can happen, and what follows from it."),
    ),
}
"""The words for one mode, those for many, and the cure."""


@rule("incomplete", "warning", N_("The analysis has a gap"))
def incomplete(subject: Subject) -> Iterator[Finding]:
    """A step that the form has no column for was tailored away."""
    yield from _lines_without_mode(subject)
    yield from _modes_with_gaps(subject)
    yield from _items_without_function(subject)
    yield from _functions_without_mode(subject)


@shared
def _modes(subject: Subject) -> set[str]:
    return {line.mode for line in subject.study.lines.values()}


@shared
def _named(subject: Subject) -> set[str]:
    """The ids of the failures that have a text."""
    return {each.id for each in subject.study.failures.values() if each.text}


def _lines_without_mode(subject: Subject) -> Iterator[Finding]:
    lines = _lines_of(subject, _modes(subject) - _named(subject))
    cure = _("Say how the function fails.")
    cause = habit("mode", N_("{0} lines name no failure mode."))
    for line in lines:
        if subject.has_column(line, ("mode",)):
            message = _("{0} has no failure mode.", subject.name(line))
            yield subject.finding(line, "mode", message, cure, cause=cause)


def _modes_with_gaps(subject: Subject) -> Iterator[Finding]:
    lacking = {"effect": _without_effect(subject), "cause": _without_cause(subject)}
    for line in _first_of_each_mode(_lines_of(subject, lacking["effect"] | lacking["cause"])):
        gaps = [key for key, modes in lacking.items() if line.mode in modes]
        asked = tuple(key for key in gaps if subject.has_column(line, _columns_of(key)))
        if asked and line.mode in _named(subject) and not _is_stub(subject, line, gaps):
            one, many, cure = _GAPS[asked]
            message = _(one, subject.name(line))
            cure = _(cure)
            if line.source:
                cure += " " + _("If the cell above counts for this row too, copy or merge it.")
            yield subject.finding(line, asked[0], message, cure, cause=habit(asked, many))


def _is_stub(subject: Subject, line: Line, gaps: list[str]) -> bool:
    """A row with nothing but its mode is one gap, which `rating-missing` reports."""
    return len(gaps) > 1 and line.source is not None and line.id in unscored_lines(subject)


def _columns_of(key: str) -> tuple[str, ...]:
    return EFFECT_KEYS if key == "effect" else (key,)


def _without_effect(subject: Subject) -> set[str]:
    named, lines = _named(subject), subject.study.lines.values()
    have = {line.mode for line in lines if not named.isdisjoint(line.effect_ids())}
    return _modes(subject) - have


def _without_cause(subject: Subject) -> set[str]:
    named, lines = _named(subject), subject.study.lines.values()
    have = {line.mode for line in lines if line.cause in named or line.mechanism}
    lacking = _modes(subject) - have
    # In a net, the modes one level down are the causes.
    return lacking and lacking.difference(i for line in lines for i in line.effect_ids())


def _lines_of(subject: Subject, modes: set[str]) -> list[Line]:
    return [line for line in subject.study.lines.values() if line.mode in modes] if modes else []


def _first_of_each_mode(lines: list[Line]) -> list[Line]:
    return list({line.mode: line for line in reversed(lines)}.values())[::-1]


def _items_without_function(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    if study.items and not (study.functions or study.reading.tables):
        cure = _("Say what each item must do, so that no way of failing is missed.")
        yield Finding(_("no item has a function."), cure, level="note")
    excused = {function.item for function in study.functions.values()}
    excused |= {item.parent for item in study.items.values()}
    if not study.lines:
        excused |= {each.item for each in study.allocations.values()}
    if not (bare := study.items.keys() - excused):
        return
    # An item named only as the seat of a cause or effect belongs to another level's analysis.
    modes = _modes(subject) if study.functions else ()
    bare -= {failure.item for failure in study.failures.values() if failure.id not in modes}
    first = {study.failures[line.mode].item: line for line in reversed(study.lines.values())}
    cure = _("Say what it must do, and how that can fail.")
    cause = habit("function", N_("{0} items have no function."))
    for item in (item for item in study.items.values() if item.id in bare):
        message = _('the item "{0}" has no function.', subject.short(item.label()))
        if (line := first.get(item.id)) is None:
            yield Finding(message, cure, cause=cause)
        elif subject.has_column(line, ("function",)) and form_of(subject, line).is_full:
            yield subject.finding(line, "function", message, cure, cause=cause)


def _functions_without_mode(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    failing = {failure.function for failure in study.failures.values()}
    cause = habit("failing", N_("{0} functions have no failure mode."))
    for function in study.functions.values():
        if function.id not in failing:
            message = _('the function "{0}" has no failure mode.', subject.short(function.text))
            yield Finding(message, _("Say how the function fails."), cause=cause)
