"""Mode shares that do not add up."""

import math
from collections.abc import Iterator

from fmeca._analysis.rates import inputs
from fmeca._analysis.rates.events import ROUNDING, Event, share_totals
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._checks.finding import Finding, Subject, habit, rule
from fmeca._checks.workings import item_finding, quantified
from fmeca._model.i18n import N_, _, number
from fmeca._model.source import Level

_HABITS = {
    "warning": N_("{0} items give no mode shares, so their rates count once for each mode."),
    "note": N_("the mode shares of {0} items total nearly 1, but not quite."),
}


@rule("shares-not-one", "error", N_("An item's mode shares do not total 1"))
def shares_not_one(subject: Subject) -> Iterator[Finding]:
    study, frequencies = subject.study, quantified(subject)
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
                finding = item_finding(subject, item_id, "share", *verdict)
                if summary := _HABITS.get(verdict[2]):
                    finding.cause = habit(None, summary)
                yield finding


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
