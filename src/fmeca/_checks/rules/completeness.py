"""Gaps in the analysis."""

from collections.abc import Iterator

from fmeca._checks.finding import Finding, Subject, rule, shared
from fmeca._model.chain import Line
from fmeca._model.i18n import N_, _
from fmeca._model.source import Place


@rule("incomplete", "warning", N_("The analysis has a gap"))
def incomplete(subject: Subject) -> Iterator[Finding]:
    """A step that the whole study leaves out was tailored away, and gets one note."""
    yield from _lines_without_mode(subject)
    yield from _modes_without_effect(subject)
    yield from _modes_without_cause(subject)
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
    study = subject.study
    lines = _lines_of(subject, _modes(subject) - _named(subject))
    cure = _("Say how the function fails.")
    if len(lines) == len(study.lines) > 1:
        yield Finding(_("no line names a failure mode."), cure, level="note")
        return
    for line in lines:
        yield subject.finding(line, "mode", _("{0} has no failure mode.", subject.name(line)), cure)


def _modes_without_effect(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    named = _named(subject)
    have = {line.mode for line in study.lines.values() if not named.isdisjoint(line.effect_ids())}
    cure = _("Say what follows from it, even if that is nothing.")
    texts = N_("{0} has no effect."), _("no line names an effect."), cure
    return _gaps(subject, have, ("effect", "local_effect", "next_effect"), *texts)


def _modes_without_cause(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    named = _named(subject)
    have = {line.mode for line in study.lines.values() if line.cause in named}
    # In a net, the modes one level down are the causes.
    if lacking := _modes(subject) - have:
        have |= lacking.intersection(i for line in study.lines.values() for i in line.effect_ids())
    texts = N_("{0} has no cause."), _("no line names a cause."), _("Say why it can happen.")
    return _gaps(subject, have, ("cause",), *texts)


def _gaps(
    subject: Subject, have: set[str], keys: tuple[str, ...], message: str, nowhere: str, cure: str
) -> Iterator[Finding]:
    """A finding for each mode not in `have`, but one note for a table without these columns."""
    study = subject.study
    unasked: set[int] = set()
    for line in _first_of_each_mode(_lines_of(subject, _modes(subject) - have)):
        if line.source and not subject.has_column(line, keys):
            unasked.add(line.source.table)
        elif study.text(line.mode):
            yield subject.finding(line, keys[0], _(message, subject.name(line)), cure)
    if unasked and not have:
        yield Finding(nowhere, cure, level="note")
        return
    for at, table in enumerate(study.reading.tables):
        if at in unasked:
            place = Place(table.sheet, next(iter(table.header_rows), None))
            yield Finding(nowhere, cure, place, level="note")


def _lines_of(subject: Subject, modes: set[str]) -> list[Line]:
    return [line for line in subject.study.lines.values() if line.mode in modes] if modes else []


def _first_of_each_mode(lines: list[Line]) -> list[Line]:
    return list({line.mode: line for line in reversed(lines)}.values())[::-1]


def _items_without_function(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    if not study.functions and study.items:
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
    for item in (each for each in study.items.values() if each.id in bare):
        message = _('the item "{0}" has no function.', subject.short(item.label()))
        line = first.get(item.id)
        yield subject.finding(line, "function", message, cure) if line else Finding(message, cure)


def _functions_without_mode(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    failing = {failure.function for failure in study.failures.values()}
    for function in study.functions.values():
        if function.id not in failing:
            message = _('the function "{0}" has no failure mode.', subject.short(function.text))
            yield Finding(message, _("Say how the function fails."))
