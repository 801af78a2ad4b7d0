"""Rates, factors, times and other figures that cannot be read, or are impossible."""

from collections.abc import Iterator

from fmeca._analysis.rates import inputs
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.inputs import Fault
from fmeca._analysis.sheet import known_column
from fmeca._checks.finding import Finding, Subject, habit, rule
from fmeca._checks.workings import unread_lines
from fmeca._model.chain import Line
from fmeca._model.i18n import N_, _, number
from fmeca._model.source import Place


def _fault_words(subject: Subject, fault: Fault) -> tuple[str, str]:
    key, value = fault
    column = known_column(key)
    if isinstance(value, str):
        message = _('{0} is "{1}", which cannot be read.', column.title(), subject.short(value))
    else:
        message = _("{0} is {1}, which is impossible.", column.title(), number(value))
    cures = {
        "share": _("Give a share from 0 to 1, or a percentage with its % sign."),
        "rate": _("Give a rate from 0 up, or a probability per demand from 0 to 1."),
        "choice": _("Write safe, dangerous or no effect."),
        "flag": _("Write yes or no."),
    }
    return message, cures.get(column.type) or _("Give a number from 0 up.")


@rule("rate-invalid", "error", N_("A rate, share or factor cannot be used"), "line")
def rate_invalid(subject: Subject) -> Iterator[Finding]:
    summary = N_("{0} lines have the same fault. {1}")
    for line, fault in _faults(subject):
        message, cure = _fault_words(subject, fault)
        yield subject.finding(line, fault[0], message, cure, cause=habit(message, summary, message))


def _faults(subject: Subject) -> Iterator[tuple[Line, Fault]]:
    """Those of an item come at its first line."""
    study, unread = subject.study, unread_lines(subject)
    has_figures = any(each.rate or each.quantity or each.mttr for each in study.items.values())
    seen: set[str] = set()
    for each in subject.lines:
        line = each.line
        if not (has_figures or line.rates or line.safety or line.id in unread):
            continue
        item, faults = study.item_of(line.mode), list[Fault]()
        if item is not None and item.id not in seen:
            seen.add(item.id)
            faults += inputs.item_faults(item)
        if not inputs.is_plainly_sound(line):
            faults += inputs.line_faults(line, item)
            faults += inputs.judgement_faults(line)
        if line.safety:
            faults += inputs.coverage_faults(line)
        for fault in faults:
            yield line, fault


@rule("figure-invalid", "error", N_("A time, quantity or allocation cannot be used"))
def figure_invalid(subject: Subject) -> Iterator[Finding]:
    """The figures that stand in no line's row."""
    study = subject.study
    faulty = [item for item in study.items.values() if any(inputs.item_faults(item))]
    seats = (study.item_of(line.mode) for line in study.lines.values()) if faulty else ()
    analysed = {item.id for item in seats if item}
    for item in (each for each in faulty if each.id not in analysed):
        for message, cure in (_fault_words(subject, each) for each in inputs.item_faults(item)):
            yield Finding(_("{0}: {1}", subject.short(item_label(item)), message), cure)
    times = [(_("Mission time"), study.plan.mission_time)]
    times += [(each.name or each.id, each.duration) for each in study.scenarios.values()]
    for each in study.safety_functions.values():
        hours = (each.proof_test_interval, each.mttr, each.mrt, each.lifetime, each.fault_tolerance)
        times += [(each.name or each.id, value) for value in hours]
    for name, value in times:
        if value is not None and not inputs.within(value):
            message = _("{0} has the figure {1}, which is impossible.", subject.short(name), value)
            yield Finding(message, _("Give a number from 0 up."))
    for record in study.allocations.values():
        for value in inputs.allocation_faults(record):
            message = _("An allocation has the figure {0}, which is no probability.", value)
            yield Finding(message, _("Give a probability from 0 to 1."), record.source or Place())
