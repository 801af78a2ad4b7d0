"""Gaps in the analysis, and lines that say the same thing twice."""

from collections.abc import Iterator

from fmeca._checks.finding import Finding, Subject, rule
from fmeca._model.chain import Line
from fmeca._model.i18n import N_, _
from fmeca._model.source import Level
from fmeca._model.study import Study

_EFFECT_KEYS = ("effect", "local_effect", "next_effect")


@rule("incomplete", "warning", N_("The analysis has a gap"))
def incomplete(subject: Subject) -> Iterator[Finding]:
    """A step that the whole study leaves out was tailored away, and gets one note."""
    yield from _lines_without_mode(subject)
    yield from _modes_without(subject, "effect")
    yield from _modes_without(subject, "cause")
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


def _modes_without(subject: Subject, step: str) -> Iterator[Finding]:
    study = subject.study
    failures = study.failures
    if step == "cause":
        have = {
            line.mode for line in study.lines.values() if line.cause and failures[line.cause].text
        }
        # In a net, the modes one level down are the causes.
        have |= {effect for line in study.lines.values() for effect in line.effect_ids()}
        message, cure = N_("{0} has no cause."), _("Say why it can happen.")
        nowhere, keys = _("no line names a cause."), ("cause",)
    else:
        have = {
            line.mode
            for line in study.lines.values()
            for effect in line.effect_ids()
            if failures[effect].text
        }
        message, cure = (
            N_("{0} has no effect."),
            _("Say what follows from it, even if that is nothing."),
        )
        nowhere, keys = _("no line names an effect."), _EFFECT_KEYS  # type: ignore[assignment]
    lacking = [line for line in study.lines.values() if line.mode not in have]
    if len(lacking) == len(study.lines) and not _has_column(study, lacking[:1], keys):
        yield from [Finding(nowhere, cure, level="note")] if lacking else ()
        return
    for line in _first_of_each_mode(lacking):
        if failures[line.mode].text:
            level: Level | None = None if _has_column(study, [line], keys) else "note"
            yield subject.finding(line, step, _(message, subject.name(line)), cure, level)


def _first_of_each_mode(lines: list[Line]) -> list[Line]:
    return list({line.mode: line for line in reversed(lines)}.values())[::-1]


def _has_column(study: Study, lines: list[Line], keys: tuple[str, ...]) -> bool:
    """Whether these lines' worksheet asks for a step. A study file always does."""
    return any(
        line.source is None or any(study.place(line, key).column for key in keys) for line in lines
    )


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
    spelling = {i: " ".join(f.text.casefold().split()) for i, f in study.failures.items()}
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
