"""A frequency worked out in full: the formula, the numbers and the cells that they came from."""

from collections.abc import Iterator

from fmeca._analysis.rates.effects import effect_totals
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.notes import FREQUENCY_FACTORS
from fmeca._analysis.rates.totals import Totals, totals_by_basis
from fmeca._model.i18n import _, number
from fmeca._model.rates import Rate
from fmeca._model.structure import Item
from fmeca._report.document import Block, Paragraph, Section
from fmeca._report.rates.wording import Unit, figure, part_name, share_text
from fmeca._report.rates.working import (
    DIGITS,
    SYSTEM,
    WRITTEN_OUT,
    find_item,
    find_line,
    formula,
    gap_paragraph,
    not_found,
    product,
    rate_factors,
    summed,
)


def explain_frequency(frequencies: Frequencies, name: str) -> list[Block]:
    """`name` is a line, an item, an end effect or "system"."""
    study = frequencies.study
    if line := find_line(study, name):
        return [_line(frequencies, frequencies.lines[line.id])]
    every = totals_by_basis(frequencies).values()
    item = find_item(study, name)
    if item or name.casefold() == SYSTEM:
        return [block for totals in every for block in _item(totals, item)]
    found = [block for totals in every for block in _effect(totals, name)]
    if not found:
        raise not_found(name, _("a line, an item, an end effect"))
    return found


def _line(frequencies: Frequencies, each: LineFrequency) -> Section:
    blocks: list[Block] = [gap_paragraph(each)] if each.gap else []
    if each.rate and each.basis:
        blocks += _own_frequency(frequencies, each, each.rate, Totals(frequencies, each.basis))
    if each.inflow is not None:
        blocks += _inflow(frequencies, each)
    return Section("explain", f"{each.line.id}: {frequencies.study.label(each.line)}", (*blocks,))


def _own_frequency(
    frequencies: Frequencies, each: LineFrequency, rate: Rate, totals: Totals
) -> Iterator[Block]:
    unit = Unit(frequencies.unit(totals.basis))
    factors = rate_factors(frequencies, each, rate, FREQUENCY_FACTORS)
    if each.part != 1:
        mode = [e for e in totals.lines if e.line.mode == each.line.mode and e is not each]
        others = [e.line.id for e in [e for e in mode if e.event == each.event] or mode]
        why = _("the same failures are on: {0}", ", ".join(others[:WRITTEN_OUT]))
        factors.append((_("Part of the mode"), number(each.part, DIGITS), why))
    if each.phase != 1:
        why = _("the mode is listed in several scenarios")
        factors.append((_("Part of the time"), number(each.phase, DIGITS), why))
    frequency = unit.text(each.frequency, DIGITS)
    yield from product(_("Frequency"), factors, frequency)
    yield _share(totals, unit, each.frequency)
    if each.time is not None:
        hourly = number(each.occurrence * each.chance() * each.part, DIGITS)
        numbers = f"{hourly} /h × {number(each.time, DIGITS)} h"
        yield formula("Cm", _("frequency × time"), numbers, figure(each.criticality, DIGITS))
        source = _("the scenario's duration or the plan's mission time")
        if each.factors.time is not None:
            source = frequencies.study.where(each.line, "time")
        yield Paragraph(_("The time comes from {0}.", source), "note")


def _share(totals: Totals, unit: Unit, frequency: float | None) -> Paragraph:
    ratio = f"{unit.number(frequency, DIGITS)} / {unit.number(totals.system.frequency, DIGITS)}"
    return formula(_("Share of the system"), ratio, share_text(totals.share(frequency), 2))


def _inflow(frequencies: Frequencies, each: LineFrequency) -> list[Block]:
    study, unit = frequencies.study, Unit(frequencies.unit(frequencies.bases[0]))
    sources = frequencies.flow.sources(each.line.mode)
    terms = [
        (study.label(lower.line), unit.number(amount, DIGITS), study.where(lower.line, "mode"))
        for amount, lower in sources
    ]
    whole = sum(amount for amount, _lower in sources)
    text = _(
        "With its cause, effect probability and time at risk, this line takes {0} of that. "
        "The totals count it only where it arises.",
        unit.text(each.inflow, DIGITS),
    )
    return [*summed(_("From lower modes"), terms, unit.text(whole, DIGITS)), Paragraph(text)]


def _item(totals: Totals, item: Item | None) -> Iterator[Block]:
    study, unit = totals.frequencies.study, Unit(totals.frequencies.unit(totals.basis))
    item_id = item.id if item else None
    total = totals.of[item_id]
    terms = [
        (
            part_name(study, part),
            unit.number(frequency, DIGITS),
            _("item {0}", part.ref or part.id)
            if isinstance(part, Item)
            else study.where(part.line, "mode"),
        )
        for frequency, part in totals.parts(item_id)
    ]
    blocks: list[Block] = [Paragraph(_("No line here has a figure in {0}.", unit.label))]
    if terms:
        blocks = summed(_("Frequency"), terms, unit.text(total.frequency, DIGITS))
        blocks.append(_share(totals, unit, total.frequency))
    for severity in totals.severities():
        if (cr := total.class_criticality(severity)) is not None:
            lines = [each for each in totals.lines_in(item_id) if each.severity == severity]
            cms = [figure(each.criticality, DIGITS) for each in lines[: WRITTEN_OUT + 1]]
            written = " + ".join(cms) if len(lines) <= WRITTEN_OUT else "Σ Cm"
            blocks.append(formula(f"Cr ({severity})", written, figure(cr, DIGITS)))
    if total.missing:
        blocks.append(Paragraph(_("Lines missing from this sum: {0}.", total.missing), "warning"))
    yield Section("explain", item_label(item) if item else _("System"), tuple(blocks))


def _effect(totals: Totals, name: str) -> Iterator[Block]:
    study, unit = totals.frequencies.study, Unit(totals.frequencies.unit(totals.basis))
    for effect in effect_totals(totals):
        if name == effect.id or name.casefold() == effect.text.casefold():
            terms = [
                (study.label(e.line), unit.number(f, DIGITS), study.where(e.line, "mode"))
                for f, e in effect.contributions
            ]
            blocks = summed(_("Frequency"), terms, unit.text(effect.frequency, DIGITS))
            yield Section("explain", effect.text, tuple(blocks))
