"""Gaps in the analysis, and lines that say the same thing twice."""

from collections.abc import Iterator

from fmeca._checks.finding import Finding, Subject, rule
from fmeca._model.chain import Line
from fmeca._model.i18n import N_, _
from fmeca._model.index import folded
from fmeca._model.source import Place


@rule("incomplete", "warning", N_("The analysis has a gap"))
def incomplete(subject: Subject) -> Iterator[Finding]:
    """A step that the whole study leaves out was tailored away, and gets one note."""
    yield from _lines_without_mode(subject)
    yield from _modes_without_effect(subject)
    yield from _modes_without_cause(subject)
    yield from _bare_structure(subject)


def _lines_without_mode(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    lines = [line for line in study.lines.values() if not study.failures[line.mode].text]
    cure = _("Say how the function fails.")
    if len(lines) == len(study.lines) > 1:
        yield Finding(_("no line names a failure mode."), cure, level="note")
        return
    for line in lines:
        yield subject.finding(line, "mode", _("{0} has no failure mode.", subject.name(line)), cure)


def _modes_without_effect(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    have = {x.mode for x in study.lines.values() if any(map(study.text, x.effect_ids()))}
    cure = _("Say what follows from it, even if that is nothing.")
    texts = N_("{0} has no effect."), _("no line names an effect."), cure
    return _gaps(subject, have, ("effect", "local_effect", "next_effect"), *texts)


def _modes_without_cause(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    have = {line.mode for line in study.lines.values() if study.text(line.cause)}
    # In a net, the modes one level down are the causes.
    modes = {line.mode for line in study.lines.values()}
    have |= modes.intersection(i for line in study.lines.values() for i in line.effect_ids())
    texts = N_("{0} has no cause."), _("no line names a cause."), _("Say why it can happen.")
    return _gaps(subject, have, ("cause",), *texts)


def _gaps(
    subject: Subject, have: set[str], keys: tuple[str, ...], message: str, nowhere: str, cure: str
) -> Iterator[Finding]:
    """A finding for each mode not in `have`, but one note for a table without these columns."""
    study = subject.study
    unasked: set[int] = set()
    for line in _first_of_each_mode([x for x in study.lines.values() if x.mode not in have]):
        if line.source and not subject.is_asked(line, keys):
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


def _first_of_each_mode(lines: list[Line]) -> list[Line]:
    return list({line.mode: line for line in reversed(lines)}.values())[::-1]


def _bare_structure(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    if not study.functions:
        if study.items:
            cure = _("Say what each item must do, so that no way of failing is missed.")
            yield Finding(_("no item has a function."), cure, level="note")
        analysed = {failure.item for failure in study.failures.values()}
    else:
        analysed = {function.item for function in study.functions.values()}
        # An item named only as the seat of a cause or effect belongs to another level's analysis.
        modes = {line.mode for line in study.lines.values()}
        analysed |= {f.item for f in study.failures.values() if f.id not in modes}
    analysed |= {item.parent for item in study.items.values()}
    bare = [item for item in study.items.values() if item.id not in analysed]
    first = (
        {study.failures[line.mode].item: line for line in reversed(study.lines.values())}
        if bare
        else {}
    )
    for item in bare:
        message = _('the item "{0}" has no function.', subject.short(item.name or item.ref))
        cure = _("Say what it must do, and how that can fail.")
        line = first.get(item.id)
        yield subject.finding(line, "function", message, cure) if line else Finding(message, cure)
    failing = {failure.function for failure in study.failures.values()}
    for function in study.functions.values():
        if function.id not in failing:
            message = _('the function "{0}" has no failure mode.', subject.short(function.text))
            yield Finding(message, _("Say how the function fails."))


@rule("duplicate-line", "warning", N_("A line is repeated"))
def duplicate_line(subject: Subject) -> Iterator[Finding]:
    """The same item, function, scenario, mode, cause and effects, whatever the ratings."""
    study = subject.study
    spelling = {i: folded(f.text) for i, f in study.failures.items()}
    seen: dict[tuple[object, ...], Line] = {}
    for each in subject.lines:
        line, mode = each.line, study.failures[each.line.mode]
        if not spelling[line.mode]:
            continue
        key = (
            spelling[line.mode],
            line.cause and spelling[line.cause],
            mode.item,
            mode.function,
            line.scenario,
            line.mechanism,
            line.source.table if line.source else None,
            *map(spelling.__getitem__, line.effect_ids()),
        )
        first = seen.setdefault(key, line)
        if first is not line and _same_particulars(first, line):
            message = _("{0} repeats {1}.", subject.name(line), subject.where(first))
            cure = _("Delete one of them, or say how they differ.")
            yield subject.finding(line, "mode", message, cure)


def _same_particulars(one: Line, other: Line) -> bool:
    """One row with a rate for each severity class gives several lines, which repeat nothing."""
    same_row = one.source and other.source and one.source.row == other.source.row
    return not same_row and one.safety == other.safety
