"""What every `--explain` is made of: finding what is meant, and showing sums and products."""

from fmeca._analysis import naming
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.inputs import NO_FACTORS
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.notes import GAP_REASONS
from fmeca._analysis.sheet import unit_label
from fmeca._model.chain import Line
from fmeca._model.columns import COLUMNS
from fmeca._model.errors import FmecaError, about
from fmeca._model.i18n import _, number
from fmeca._model.rates import Rate
from fmeca._model.structure import Item
from fmeca._model.study import Study
from fmeca._report.document import Block, Heading, Paragraph, Row, Table
from fmeca._report.sections.listing import first_of

SYSTEM = "system"
DIGITS = 6
WRITTEN_OUT = 12
"""The most terms of a sum that its formula shows."""
_MOST_TERMS = 100
Factor = tuple[str, str, str]
"""A name, a value and where the value came from."""


def find_line(study: Study, name: str) -> Line | None:
    """By id or else, unless an item goes by that name, by the user's own number."""
    if name in study.lines or find_item(study, name):
        return study.lines.get(name)
    return next((line for line in study.lines.values() if name and line.code == name), None)


def find_item(study: Study, name: str) -> Item | None:
    if not (name and naming.items_called(study, name)):
        return None
    with about("--explain"):
        return naming.find_item(study, name)


def not_found(name: str, kinds: str) -> FmecaError:
    cure = _('Give the id, ref or name of {0}, or "system". --json lists the ids.', kinds)
    return FmecaError(_('nothing here goes by "{0}".', name), cure, "--explain")


def formula(result: str, *sides: str) -> Paragraph:
    return Paragraph(f"{result} = " + "\n  = ".join(dict.fromkeys(sides)), "formula")


def factor_table(factors: list[Factor], title: str = "") -> Table:
    headings = (Heading(title or _("Factor")), Heading(_("Value"), "right"))
    return Table((*headings, Heading(_("From"))), tuple(map(Row, factors)))


def summed(result: str, terms: list[Factor], total: str) -> list[Block]:
    """A sum: its terms as a table and, where they are few, written out."""
    written = [" + ".join(term[1] for term in terms)] if 1 < len(terms) <= WRITTEN_OUT else []
    table = factor_table(terms[:_MOST_TERMS], _("Term"))
    return [formula(result, *written, total), table, *first_of(_MOST_TERMS, len(terms))]


def rate_factors(
    frequencies: Frequencies, each: LineFrequency, rate: Rate, keys: tuple[str, ...]
) -> list[Factor]:
    """The rate, the quantities and the factors `keys` of a line."""
    study, line = frequencies.study, each.line
    key = "rate" if each.item and rate is each.item.rate else "line_rate"
    typed = f"{number(rate.as_typed())} {unit_label(rate.unit)}".rstrip()
    place = study.where(line, key)
    if key == "rate" and each.item and not line.source:
        place = item_label(each.item)
    found = [(_("Failure rate"), f"1 / ({typed})" if rate.unit == "mtbf" else typed, place)]
    for item in frequencies.tree.lineage(each.item.id if each.item else None):
        if item.quantity is not None:
            own = item is each.item and line.source
            place = study.where(line, "quantity") if own else item_label(item)
            found.append((_("Quantity"), number(item.quantity), place))
    for key in keys:
        value, given = getattr(each.factors, key), getattr(line.rates or NO_FACTORS, key)
        place = _("another line of this mode") if given is None else study.where(line, key)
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
