"""Safety and reliability targets that are missed, and what keeps them from being judged."""

from collections.abc import Iterator

from fmeca._analysis.rates.budgets import Budgets, all_budgets
from fmeca._analysis.rates.frequencies import frequencies_of
from fmeca._analysis.rates.plot import band_fault
from fmeca._analysis.rates.rounding import exceeds
from fmeca._checks.finding import Finding, Subject, habit, rule, shared
from fmeca._checks.workings import quantified, safety
from fmeca._model.i18n import N_, _, number
from fmeca._model.source import Place


@shared
def _budgets(subject: Subject) -> list[Budgets]:
    if not subject.study.allocations:
        return []
    return all_budgets(quantified(subject) or frequencies_of(subject.study))


@rule("mode-unclassified", "warning", N_("A mode of an FMEDA is not judged"))
def mode_unclassified(subject: Subject) -> Iterator[Finding]:
    cure = _("Say what it does to the function.")
    summary = N_("{0} lines are not judged, so they are missing from the FMEDA.")
    for result in safety(subject):
        for key, split in (("behaviour", result.iec), ("violates", result.iso)):
            for each in split.unclassified if split else ():
                name = ", ".join(filter(None, (subject.name(each.line), result.title())))
                message = _("{0} is not judged, so it is missing from the FMEDA.", name)
                cause = habit((key, result.title()), summary)
                yield subject.finding(each.line, key, message, cure, cause=cause)


@rule("target-missed", "warning", N_("A safety function misses its SIL or ASIL"))
def target_missed(subject: Subject) -> Iterator[Finding]:
    if not any(each.sil or each.asil for each in subject.study.safety_functions.values()):
        return
    cure = _("The FMEDA results (fmeca fmeda) list the faults that contribute most.")
    for result in safety(subject):
        function, sil, name = result.function, result.sil(), subject.short(result.title())
        if function.sil and sil is not None and sil < function.sil:
            yield Finding(_('"{0}" misses {1}.', name, f"SIL {function.sil}"), cure)
        if result.meets(function.asil) is False:
            yield Finding(_('"{0}" misses {1}.', name, f"ASIL {function.asil}"), cure)


@rule("allocation-exceeded", "warning", N_("An allocation is exceeded"))
def allocation_exceeded(subject: Subject) -> Iterator[Finding]:
    for budgets in _budgets(subject):
        for cell in budgets.exceeded():
            figures = (number(each or 0.0, 4) for each in (cell.assessed, cell.allocated))
            message = _("{0}: {1} against {2} allocated.", budgets.label(cell), *figures)
            cure = _("The allocation results (fmeca allocation) trace the excess to its sources.")
            yield Finding(message, cure, cell.record.source or Place())


@rule("allocation-overdrawn", "warning", N_("More is handed down than is allocated"))
def allocation_overdrawn(subject: Subject) -> Iterator[Finding]:
    for budgets in _budgets(subject):
        for cell in budgets.cells.values():
            handed_on = max(cell.handed_on, cell.in_classes)
            if cell.allocated is not None and exceeds(handed_on, cell.allocated):
                message = _(
                    "{0} is allocated {1}, but its parts or classes have {2} in all.",
                    budgets.label(cell),
                    number(cell.allocated, 4),
                    number(handed_on, 4),
                )
                cure = _("Each of them could pass while the whole fails. Lower their allocations.")
                yield Finding(message, cure, cell.record.source or Place())


@rule("plot-band-invalid", "error", N_("A band of the plot cannot be used"))
def plot_band_invalid(subject: Subject) -> Iterator[Finding]:
    plot = subject.study.profile.plot
    for band in plot.bands if plot else ():
        if plot and (fault := band_fault(subject.study, plot, band)):
            message = _('The band "{0}" is left out: {1}.', subject.short(band.risk_class), fault)
            yield Finding(message, _("Correct it in the profile's plot."))
