"""FMEDA figures per safety function and scenario."""

from fmeca._analysis.rates import notes
from fmeca._analysis.rates.fmeda import result_warnings
from fmeca._analysis.rates.frequencies import Frequencies, frequencies_of
from fmeca._analysis.rates.safety import SafetyResult, has_safety_data, safety_results
from fmeca._model.i18n import _
from fmeca._model.study import Study
from fmeca._report.document import (
    Block,
    Paragraph,
    Section,
)
from fmeca._report.rates.iec61508 import iec_blocks
from fmeca._report.rates.iso26262 import iso_blocks
from fmeca._report.rates.wording import (
    Unit,
    warnings,
)

_MOST_FAULTS = 200


def sections(study: Study) -> list[Section]:
    if not has_safety_data(study):
        return []
    frequencies = frequencies_of(study)
    results = safety_results(frequencies)
    if not results:
        return []
    return [Section("fmeda", _("FMEDA"), tuple(fmeda_blocks(frequencies, results)))]


def fmeda_blocks(
    frequencies: Frequencies, results: list[SafetyResult], most: int = _MOST_FAULTS
) -> list[Block]:
    """`most` bounds each list of faults."""
    blocks = warnings(notes.item_warnings(frequencies))
    for at, result in enumerate(results, 1):
        own = _result_blocks(frequencies, result, most)
        title = result.title() or (_("Other scenarios") if len(results) > 1 else "")
        blocks += [Section(f"fmeda-{at}", title, tuple(own))] if title else own
    text = _(
        "A share, modifying factor or quantity left out counts as 1, and a coverage left out as 0. "
        "These figures cover random hardware failures only; they certify nothing."
    )
    return [*blocks, Paragraph(text, "note")]


def _result_blocks(frequencies: Frequencies, result: SafetyResult, most: int) -> list[Block]:
    unit = Unit(frequencies.unit(result.basis))
    blocks = warnings(result_warnings(frequencies, result))
    if result.iec:
        blocks += iec_blocks(frequencies.study, result, result.iec, unit, most)
    if result.iso:
        blocks += iso_blocks(frequencies.study, result, result.iso, unit, most)
    return blocks
