"""A frequency worked out in full: the formula, the numbers and the cells that they came from."""

from collections.abc import Iterator

from fmeca._analysis.rates.effects import effect_totals
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.inputs import NO_FACTORS
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.notes import FREQUENCY_FACTORS, GAP_REASONS
from fmeca._analysis.rates.totals import Totals
from fmeca._analysis.sheet import unit_label
from fmeca._model.chain import Line
from fmeca._model.columns import COLUMNS
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, number
from fmeca._model.rates import Rate
from fmeca._model.structure import Item
from fmeca._model.study import Study
from fmeca._report.document import Block, Heading, Paragraph, Row, Section, Table
from fmeca._report.rates.wording import Unit, figure, more_rows, part_name, share_text

SYSTEM = "system"
DIGITS = 6
_MOST_TERMS, _WRITTEN_OUT = 100, 12
Factor = tuple[str, str, str]
"""A name, a value and where the value came from."""


def explain_frequency(frequencies: Frequencies, name: str) -> list[Block]:
    """`name` is a line, an item, an end effect or "system"."""
    study = frequencies.study
    if line := find_line(study, name):
        return [_line(frequencies, frequencies.lines[line.id])]
    every = [Totals(frequencies, basis) for basis in frequencies.bases]
    item = find_item(study, name)
    if item or name.casefold() == SYSTEM:
        return [block for totals in every for block in _item(totals, item)]
    found = [block for totals in every for block in _effect(totals, name)]
    if not found:
        raise not_found(name, _("a line, an item, an end effect"))
    return found


def find_line(study: Study, name: str) -> Line | None:
    """By id or else, unless an item goes by that name, by the user's own number."""
    if name in study.lines or find_item(study, name):
        return study.lines.get(name)
    return next((line for line in study.lines.values() if name and line.code == name), None)


def find_item(study: Study, name: str) -> Item | None:
    if name in study.items or not name:
        return study.items.get(name)
    for field in ("ref", "name"):
        found = [e for e in study.items.values() if getattr(e, field).casefold() == name.casefold()]
        if len(found) > 1:
            cure = _("Use one of: {0}.", ", ".join(item.id for item in found[:10]))
            raise FmecaError(_('several items go by "{0}".', name), cure, "--explain")
        if found:
            return found[0]
    return None


def not_found(name: str, kinds: str) -> FmecaError:
    cure = _('Give the id, ref or name of {0}, or "system". --json lists the ids.', kinds)
    return FmecaError(_('nothing here goes by "{0}".', name), cure, "--explain")


def formula(result: str, *sides: str) -> Paragraph:
    return Paragraph(f"{result} = " + "\n  = ".join(dict.fromkeys(sides)), "formula")


def factor_table(factors: list[Factor], title: str = "") -> Table:
    headings = (Heading(title or _("Factor"), width=2), Heading(_("Value"), "right"))
    return Table((*headings, Heading(_("From"), width=3)), tuple(map(Row, factors)))


def origin(study: Study, line: Line, key: str) -> str:
    return str(study.place(line, key)) or _("line {0}", line.id)


def summed(result: str, terms: list[Factor], total: str) -> list[Block]:
    """A sum: its terms as a table and, where they are few, written out."""
    written = [" + ".join(term[1] for term in terms)] if 1 < len(terms) <= _WRITTEN_OUT else []
    table = factor_table(terms[:_MOST_TERMS], _("Term"))
    return [formula(result, *written, total), table, *more_rows(len(terms) - _MOST_TERMS)]


def rate_factors(
    frequencies: Frequencies, each: LineFrequency, rate: Rate, keys: tuple[str, ...]
) -> list[Factor]:
    """The rate, the quantities and the factors `keys` of a line."""
    study, line = frequencies.study, each.line
    key = "rate" if each.item and rate is each.item.rate else "line_rate"
    typed = f"{number(rate.as_typed())} {unit_label(rate.unit)}".rstrip()
    place = origin(study, line, key)
    if key == "rate" and each.item and not line.source:
        place = item_label(each.item)
    found = [(_("Failure rate"), f"1 / ({typed})" if rate.unit == "mtbf" else typed, place)]
    for item in frequencies.tree.lineage(each.item.id if each.item else None):
        if item.quantity is not None:
            own = item is each.item and line.source
            place = origin(study, line, "quantity") if own else item_label(item)
            found.append((_("Quantity"), number(item.quantity), place))
    for key in keys:
        value, given = getattr(each.factors, key), getattr(line.rates or NO_FACTORS, key)
        place = _("another line of this mode") if given is None else origin(study, line, key)
        if value is None:
            value, place = 1, _("left out, so 1")
        found.append((COLUMNS[key].title(), number(value), place))
    if each.own != 1:
        why = _("the rest of this rate is counted on lower levels")
        found.append((_("Own part"), number(each.own, DIGITS), why))
    return found


def product(result: str, factors: list[Factor], total: str) -> list[Block]:
    names, values = (" × ".join(factor[at] for factor in factors) for at in (0, 1))
    return [formula(result, names.lower(), values, total), factor_table(factors)]


def gap_paragraph(each: LineFrequency) -> Paragraph:
    reason = _(GAP_REASONS[each.gap or "no_rate"])
    return Paragraph(_("This line is missing from the totals: {0}.", reason), "warning")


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
        others = [e.line.id for e in totals.lines if e.event == each.event and e is not each]
        why = _("the same failures are on: {0}", ", ".join(others[:_WRITTEN_OUT]))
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
            source = origin(frequencies.study, each.line, "time")
        yield Paragraph(_("The time comes from {0}.", source), "note")


def _share(totals: Totals, unit: Unit, frequency: float | None) -> Paragraph:
    ratio = f"{unit.number(frequency, DIGITS)} / {unit.number(totals.system.frequency, DIGITS)}"
    return formula(_("Share of the system"), ratio, share_text(totals.share(frequency), 2))


def _inflow(frequencies: Frequencies, each: LineFrequency) -> list[Block]:
    study, unit = frequencies.study, Unit(frequencies.unit(frequencies.bases[0]))
    sources = frequencies.flow.sources(each.line.mode)
    terms = [
        (study.label(lower.line), unit.number(amount, DIGITS), origin(study, lower.line, "mode"))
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
            else origin(study, part.line, "mode"),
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
            cms = [figure(each.criticality, DIGITS) for each in lines[: _WRITTEN_OUT + 1]]
            written = " + ".join(cms) if len(lines) <= _WRITTEN_OUT else "Σ Cm"
            blocks.append(formula(f"Cr ({severity})", written, figure(cr, DIGITS)))
    if total.missing:
        blocks.append(Paragraph(_("Lines missing from this sum: {0}.", total.missing), "warning"))
    yield Section("explain", item_label(item) if item else _("System"), tuple(blocks))


def _effect(totals: Totals, name: str) -> Iterator[Block]:
    study, unit = totals.frequencies.study, Unit(totals.frequencies.unit(totals.basis))
    for effect in effect_totals(totals):
        if name == effect.id or name.casefold() == effect.text.casefold():
            terms = [
                (study.label(e.line), unit.number(f, DIGITS), origin(study, e.line, "mode"))
                for f, e in effect.contributions
            ]
            blocks = summed(_("Frequency"), terms, unit.text(effect.frequency, DIGITS))
            yield Section("explain", effect.text, tuple(blocks))
