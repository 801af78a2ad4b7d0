"""Frequencies, totals and metrics that a file states, against those that its figures give."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import cache

from fmeca._analysis.frequency_columns import FIGURES
from fmeca._analysis.rates.fmeda import iec_figures, iso_figures
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.safety import SafetyResult
from fmeca._analysis.rates.totals import Totals, totals_by_basis
from fmeca._checks.edits import FREQUENCY_INPUTS, RATE_INPUTS, SAFETY_INPUTS, Outdated, find_edits
from fmeca._checks.finding import Finding, Subject, rule
from fmeca._checks.workings import quantified, safety
from fmeca._model.columns import COLUMNS
from fmeca._model.i18n import N_, _, number, percent
from fmeca._model.rates import Rate
from fmeca._model.source import Place, StatedTotal

_SHARES = ("sff", "dc", "spfm", "lfm")
_NAMES = {
    "frequency": N_("Total frequency"),
    "criticality": N_("Criticality Cr"),
    "rate": N_("Total failure rate"),
    "total": N_("Total failure rate"),
    "safe": N_("Safe"),
    "dangerous": N_("Dangerous"),
    "dangerous_detected": N_("Dangerous detected"),
    "dangerous_undetected": N_("Dangerous undetected"),
    "no_effect": N_("No effect"),
}
_INPUTS = {"rate": RATE_INPUTS, "frequency": FREQUENCY_INPUTS, "criticality": FREQUENCY_INPUTS}
# A worksheet's sums are often sums of rounded figures.
_CARRIED_ROUNDING = 0.005


@rule("total-mismatch", "error", N_("A stated frequency or total differs from the recomputed one"))
def total_mismatch(subject: Subject) -> Iterator[Finding]:
    study, frequencies = subject.study, quantified(subject)
    if frequencies is None or not frequencies.bases:
        return
    stating = [
        each
        for each in frequencies.lines.values()
        if each.basis
        and each.line.source
        and not FIGURES.keys().isdisjoint(each.line.source.stated or ())
    ]
    if not (stating or study.reading.totals):
        return
    totals, edits = totals_by_basis(frequencies), find_edits(frequencies)
    outdated = cache(lambda inputs: Outdated(frequencies, edits, inputs))
    reported: set[Place] = set()
    for each in stating:
        keys = [key for key in FIGURES if not outdated(FREQUENCY_INPUTS).covers(each, key)]
        for finding in _line_mismatches(subject, totals[each.basis or "hour"], each, keys):
            if finding.source not in reported or finding.source.column is None:
                reported.add(finding.source)
                yield finding
    for stated in study.reading.totals:
        is_there = stated.item is None or stated.item in study.items
        if is_there and stated.item not in outdated(_INPUTS.get(stated.name, SAFETY_INPUTS)).items:
            yield from _total_mismatch(stated, totals[frequencies.bases[0]], safety(subject))


def _cure() -> str:
    return _("Mend the figure or its formula. --explain shows how it is recomputed.")


def _line_mismatches(
    subject: Subject, totals: Totals, each: LineFrequency, keys: list[str]
) -> Iterator[Finding]:
    stated = (each.line.source and each.line.source.stated) or {}
    for key in keys:
        value = stated.get(key)
        if value is None or isinstance(value, str) or (own := FIGURES[key](totals, each)) is None:
            continue
        is_share = COLUMNS[key].type == "share"
        # Worksheets write frequencies, and Cm too, in the unit of their rates.
        sizes = [1.0] if is_share or each.rate is None else _sizes(each.rate)
        half_digit = 0.5 * 10.0 ** int(Decimal(f"{value:.12g}").as_tuple().exponent)
        readings = [own, *_other_readings(totals, each, key)]
        if not _agrees(value, half_digit, (r / size for r in readings for size in sizes)):
            nearest = min((own / size for size in sizes), key=lambda r: _distance(r, value))
            message = _mismatch(COLUMNS[key].title(), value, nearest, is_share)
            yield subject.finding(each.line, key, message, _cure())


def _sizes(rate: Rate) -> list[float]:
    return [1.0, Rate.typed(1.0, "million_hours" if rate.unit == "mtbf" else rate.unit).value]


def _distance(one: float, other: float) -> float:
    return max(one / other, other / one) if one > 0 and other > 0 else abs(one - other)


def _other_readings(totals: Totals, each: LineFrequency, key: str) -> list[float]:
    """What such a column can also rightly hold: an undivided mode, or a figure within a class."""
    whole = each.occurrence * each.chance() / (each.own or 1)
    item = totals.of[each.item.id if each.item else None]
    parent = totals.of[each.item.parent if each.item else None]
    scope, around = (parent, totals.system) if key.startswith("parent") else (item, parent)
    found: list[float | None]
    if key == "frequency":
        found = [whole, each.occurrence]
    elif key == "criticality":
        found = [whole * (each.time or 0.0)]
    elif key == "item_criticality":
        found = [item.class_criticality(each.severity)]
    elif key.endswith("frequency"):
        found = [scope.of(each.severity)]
    else:
        found = []
        for severity in (None, each.severity):
            part = whole if key == "contribution" else scope.of(severity)
            wholes = (totals.system, item if key == "contribution" else around)
            found += [part / total.of(severity) for total in wholes if total.of(severity)]
    return [value for value in found if value is not None]


def _agrees(
    stated: float, tolerance: float, readings: Iterable[float], carried: float = _CARRIED_ROUNDING
) -> bool:
    return any(abs(stated - each) <= tolerance + abs(each) * (carried + 1e-9) for each in readings)


def _mismatch(name: str, stated: float, recomputed: float, is_share: bool) -> str:
    figures = (percent(e, 2) if is_share else number(e, 4) for e in (stated, recomputed))
    return _("{0} is stated as {1}, but the figures give {2}.", name, *figures)


def _total_mismatch(
    stated: StatedTotal, totals: Totals, results: list[SafetyResult]
) -> Iterator[Finding]:
    frequencies = totals.frequencies
    severity, total = frequencies.severity_class(stated.severity), totals.of[stated.item]
    readings: list[float | None]
    if stated.name == "frequency":
        readings = [total.of(severity)]
    elif stated.name == "criticality":
        classes = [severity] if severity else list(total.by_severity)
        parts = [total.class_criticality(each) for each in classes]
        readings = [None if None in parts else sum(filter(None, parts))]
    elif stated.name == "rate":
        readings = _rate_sums(totals, stated.item)
    else:
        readings = [f for r in results if not stated.item for f in _safety_figures(r, stated.name)]
    known = [each for each in readings if each is not None]
    is_share = stated.name in _SHARES
    if not is_share and totals.lines[0].rate:
        known = [each / size for size in _sizes(totals.lines[0].rate) for each in known]
    carried = 0 if is_share else _CARRIED_ROUNDING
    if known and not _agrees(stated.value, stated.tolerance, known, carried):
        name = _(_NAMES[stated.name]) if stated.name in _NAMES else stated.name.upper()
        nearest = min(known, key=lambda each: _distance(each, stated.value))
        yield Finding(_mismatch(name, stated.value, nearest, is_share), _cure(), stated.place)


def _rate_sums(totals: Totals, item_id: str | None) -> list[float | None]:
    """A column of rates may be summed with or without quantities, by item or by row."""
    lines = [each for each in totals.lines_in(item_id) if each.rate]
    once = {
        each.line.id if each.factors.rate else each.item and each.item.id: each for each in lines
    }
    return [
        sum(each.rate.value * (each.quantity if counted else 1) for each in group if each.rate)
        for group in (once.values(), lines)
        for counted in (True, False)
    ]


def _safety_figures(result: SafetyResult, name: str) -> Iterator[float | None]:
    if result.iec and name == "dangerous":
        yield result.iec.rates.dangerous()
    for figures in (iec_figures(result), iso_figures(result)):
        yield (figures or {}).get(name)
