"""Rates that are missing from the totals, or that make them doubtful."""

from collections.abc import Iterator

from fmeca._analysis.rates import inputs
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.inputs import has_rates
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.notes import basis_name
from fmeca._checks.finding import Finding, Subject, habit, rule
from fmeca._checks.workings import item_finding, quantified
from fmeca._model.i18n import N_, _, ngettext, number

_GRAVE = 0.75
"""From this part of the severity scale up, a consequence is grave."""


@rule("rate-missing", "warning", N_("Something is missing from the totals"))
def rate_missing(subject: Subject) -> Iterator[Finding]:
    summaries = {
        "rate": N_("{0} items have no failure rate, so they are in no total."),
        "line_rate": N_("{0} lines have no failure rate, so they are in no total."),
        "share": N_("{0} lines have no share, while other lines of their modes give several."),
        None: N_("{0} items have no failure modes, so they are in no total."),
    }
    for finding in _in_no_total(subject):
        finding.cause = habit(finding.key, summaries[finding.key])
        yield finding


def _in_no_total(subject: Subject) -> Iterator[Finding]:
    frequencies = quantified(subject)
    if frequencies is None or not has_rates(subject.study):
        return
    for item_id, lines in frequencies.by_item.items():
        unrated = [each for each in lines if each.gap == "no_rate" and _is_asked(subject, each)]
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


def _is_asked(subject: Subject, each: LineFrequency) -> bool:
    """A table with no column for rates or shares is a qualitative one beside the others."""
    return subject.has_column(each.line, ("rate", "line_rate", "share")) or bool(each.line.rates)


def _no_rate(name: str) -> tuple[str, str]:
    message = _("{0} has no failure rate, so it is in no total.", name)
    return message, _("Give a rate; 0 if it truly cannot fail.")


@rule("rate-unit", "warning", N_("Rates have no unit, or units that cannot be added"))
def rate_unit(subject: Subject) -> Iterator[Finding]:
    frequencies = quantified(subject)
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
    frequencies = quantified(subject)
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
    frequencies, scale = quantified(subject), subject.study.profile.scales["severity"]
    grave = scale.top_weight() * _GRAVE
    for ranked in subject.lines:
        line, weights = ranked.line, ranked.initial.weights
        if (weights.get("severity") or 0) < grave:
            continue
        each = frequencies.lines[line.id] if frequencies else None
        key = _zero_key(each) if each and each.basis and not each.inflow else None
        key = key or ("occurrence" if weights.get("occurrence") == 0 else None)
        if key:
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
