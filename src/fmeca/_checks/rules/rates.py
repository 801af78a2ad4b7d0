"""Rates and shares that are impossible, missing, in doubt, or do not add up."""

import math
from collections.abc import Iterator

from fmeca._analysis.rates import inputs
from fmeca._analysis.rates.events import ROUNDING, Event, share_totals
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.inputs import Fault, has_rates
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.notes import basis_name
from fmeca._analysis.sheet import known_column
from fmeca._checks.finding import Finding, Subject, rule
from fmeca._model.i18n import N_, _, ngettext, number
from fmeca._model.source import Level, Place
from fmeca._model.study import Study

_GRAVE = 0.75
"""From this part of the severity scale up, a consequence is grave."""


def quantified(study: Study) -> Frequencies | None:
    """The frequencies, where the study has any rate or share."""
    if has_rates(study) or any(line.rates for line in study.lines.values()):
        return Frequencies(study)
    return None


def item_finding(
    subject: Subject,
    item_id: str | None,
    key: str,
    message: str,
    cure: str,
    level: Level | None = None,
) -> Finding:
    """A finding at the first line in or below an item, if it has one."""
    frequencies = subject.once(quantified)
    first = next(frequencies.lines_in(item_id), None) if frequencies else None
    if first is None:
        return Finding(message, cure, level=level)
    return subject.finding(first.line, key, message, cure, level)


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
    study = subject.study
    seen: set[object] = set()
    for ranked in subject.lines:
        line, faults = ranked.line, list[Fault]()
        item = study.item_of(line.mode)
        if item is not None and item.id not in seen:
            seen.add(item.id)
            faults += inputs.item_faults(item)
        if not inputs.is_plainly_sound(line):
            faults += inputs.line_faults(line, item)
            faults += inputs.judgement_faults(line)
        if line.safety:
            faults += inputs.coverage_faults(line)
        for fault in faults:
            # A merged cell is one fault, however many lines it spans.
            place = study.place(line, fault[0])
            if place.column is None or place not in seen:
                seen.add(place)
                yield subject.finding(line, fault[0], *_fault_words(subject, fault))


@rule("figure-invalid", "error", N_("A time, quantity or allocation cannot be used"))
def figure_invalid(subject: Subject) -> Iterator[Finding]:
    """The figures that stand in no line's row."""
    study = subject.study
    faulty = [item for item in study.items.values() if any(inputs.item_faults(item))]
    analysed = subject.once(Frequencies).by_item if faulty else {}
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


@rule("shares-not-one", "error", N_("An item's mode shares do not total 1"))
def shares_not_one(subject: Subject) -> Iterator[Finding]:
    study, frequencies = subject.study, subject.once(quantified)
    for item_id, modes in frequencies.events.items() if frequencies else ():
        if item_id is None:
            continue
        item = study.items[item_id]
        for scenario, total in share_totals(modes).items():
            if abs(total - 1) < 1e-6 or not math.isfinite(total):
                continue
            name = subject.short(item_label(item))
            name += f" ({study.scenarios[scenario].name})" if scenario else ""
            events = [event for mode in modes for event in mode]
            if verdict := _share_verdict(name, total, events, item.rate is not None):
                yield item_finding(subject, item_id, "share", *verdict)


def _share_verdict(
    name: str, total: float, events: list[Event], rated: bool
) -> tuple[str, str, Level] | None:
    given = [event.share for event in events if event.share is not None]
    if any(inputs.unreadable(line, "share") for e in events if e.share is None for line in e.lines):
        return None
    if not given:
        message = _('"{0}" gives no mode shares, so its whole rate counts {1} times.', name, total)
        return (message, _("Give each mode its share of the rate."), "warning") if rated else None
    message = _('The mode shares of "{0}" total {1}.', name, number(total, 6))
    if len(given) < len(events) and total > sum(given):
        message += " " + _("A share left out counts as 1.")
    # Each share may be off by half of a second decimal, but many of them may not hide a gap.
    rounding = min(0.005 * len(given), 0.02) + 1e-9
    if abs(total - 1) <= max(ROUNDING, rounding):
        return message, _("This looks like rounding. Give more digits to be exact."), "note"
    return message, _("Correct the shares, or add the missing modes."), "error"


@rule("rate-missing", "warning", N_("Something is missing from the totals"))
def rate_missing(subject: Subject) -> Iterator[Finding]:
    frequencies = subject.once(quantified)
    if frequencies is None or not has_rates(subject.study):
        return
    for item_id, lines in frequencies.by_item.items():
        unrated = [each for each in lines if each.gap == "no_rate"]
        item = unrated[0].item if unrated and len(unrated) == len(lines) else None
        if item is not None:
            name = _('"{0}"', subject.short(item_label(item)))
            yield item_finding(subject, item_id, "rate", *_no_rate(name))
        for each in unrated if item is None else ():
            yield subject.finding(each.line, "line_rate", *_no_rate(subject.name(each.line)))
        for each in (each for each in lines if each.gap == "unclear_share"):
            message = _(
                "{0} has no share, while its other lines give several.", subject.name(each.line)
            )
            yield subject.finding(each.line, "share", message, _("Give this line its share."))
    for item in frequencies.unanalysed():
        message = _(
            '"{0}" has no failure modes, so it is in no total.', subject.short(item_label(item))
        )
        yield Finding(message, _("Add its failure modes."))


def _no_rate(name: str) -> tuple[str, str]:
    message = _("{0} has no failure rate, so it is in no total.", name)
    return message, _("Give a rate; 0 if it truly cannot fail.")


@rule("rate-unit", "warning", N_("Rates have no unit, or units that cannot be added"))
def rate_unit(subject: Subject) -> Iterator[Finding]:
    frequencies = subject.once(quantified)
    if frequencies is None:
        return
    for basis in frequencies.bases:
        lines = [each for each in frequencies.lines.values() if each.basis == basis]
        first, main = lines[0], frequencies.bases[0]
        key = _rate_key(first)
        if basis == "unknown":
            message = ngettext(
                "The rate of {0} line has no unit.",
                "The rates of {0} lines have no unit.",
                len(lines),
            )
            cure = _("Name it in the header, or add an option such as --set rate-unit=fit.")
            yield subject.finding(first.line, key, message, cure)
        elif basis != main:
            message = _("The study mixes {0} with {1}.", basis_name(main), basis_name(basis))
            cure = _("They are totalled apart. For one total, multiply by the demands per hour.")
            yield subject.finding(first.line, key, message, cure)


def _rate_key(each: LineFrequency) -> str:
    return "rate" if each.item and each.rate is each.item.rate else "line_rate"


@rule("rate-on-two-levels", "warning", N_("An item and its parts both have rates"))
def rate_on_two_levels(subject: Subject) -> Iterator[Finding]:
    frequencies = subject.once(quantified)
    for each in frequencies.overlaps if frequencies else ():
        values = (subject.short(item_label(each.item)), number(each.rate, 4), number(each.parts, 4))
        if each.included:
            message = _('The rate of "{0}", {1}, is taken to include its parts\', {2}.', *values)
        else:
            message = _(
                'The rate of "{0}", {1}, is less than its parts\', {2}, and is added.', *values
            )
        cure = _("Keep rates on the lowest level: make what is left a part of its own.")
        yield item_finding(subject, each.item.id, "rate", message, cure)


@rule("zero-likelihood", "warning", N_("A likelihood of 0 hides a grave consequence"))
def zero_likelihood(subject: Subject) -> Iterator[Finding]:
    frequencies, scale = subject.once(quantified), subject.study.profile.scales["severity"]
    grave = scale.top_weight() * _GRAVE
    for ranked in subject.lines:
        line, weights = ranked.line, ranked.initial.weights
        each = frequencies.lines[line.id] if frequencies else None
        key = _zero_key(each) if each and each.basis and not each.inflow else None
        key = key or ("occurrence" if weights.get("occurrence") == 0 else None)
        if key and (weights.get("severity") or 0) >= grave:
            message = _(
                "{0} has severity {1}, but a likelihood of 0 takes it out of every ranking.",
                subject.name(line),
                ranked.initial.severity,
            )
            cure = _(
                "Give a small figure instead, or waive this with the reason why it cannot happen."
            )
            yield subject.finding(line, key, message, cure)


def _zero_key(each: LineFrequency) -> str | None:
    if each.rate and each.rate.value == 0:
        return _rate_key(each)
    return next((key for key in inputs.FACTOR_LIMITS if getattr(each.factors, key) == 0), None)
