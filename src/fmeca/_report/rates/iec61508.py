"""One safety function under IEC 61508: its metrics, its SIL and its dangerous faults."""

from collections.abc import Iterator

from fmeca._analysis.rates import iec61508
from fmeca._analysis.rates.iec61508 import Rates61508
from fmeca._analysis.rates.safety import (
    SafetyResult,
    Split,
)
from fmeca._model.i18n import _
from fmeca._model.study import Study
from fmeca._report.document import (
    Block,
    Facts,
    KeyFigure,
    KeyFigures,
    Paragraph,
)
from fmeca._report.rates.fmeda_tables import class_table, fault_table, lines_of, metric
from fmeca._report.rates.safety_words import sil_name
from fmeca._report.rates.wording import (
    Unit,
    figure,
)


def iec_blocks(
    study: Study, result: SafetyResult, split: Split[Rates61508], unit: Unit, most: int
) -> Iterator[Block]:
    rates = split.rates
    undetected = lines_of(split, "dangerous_undetected")
    figures = [
        KeyFigure(
            metric(rates.sff()), _("Safe failure fraction, SFF"), lines=lines_of(split, "safe")
        ),
        KeyFigure(metric(rates.dc()), _("Diagnostic coverage, DC"), lines=undetected),
        KeyFigure(
            unit.text(rates.dangerous_undetected), _("Dangerous undetected"), lines=undetected
        ),
    ]
    sil, target = result.sil(), result.function.sil
    if sil is not None and target:
        met = _("Meets the target, SIL {0}", target)
        verdict = met if sil >= target else _("Misses the target, SIL {0}", target)
        figures.append(KeyFigure(sil_name(sil), verdict, "none" if sil >= target else "critical"))
    elif sil is not None:
        figures.append(KeyFigure(sil_name(sil), _("Reached by one channel")))
    yield KeyFigures(tuple(figures))
    yield class_table(split, unit, _("Rates by class (IEC 61508)"))
    yield from _integrity(result, rates)
    dangerous = [
        (each.dangerous_undetected, each.dangerous(), line_id)
        for line_id, each in split.by_line.items()
        if each.dangerous()
    ]
    caption = _("Single faults that lead straight to a dangerous state")
    yield from fault_table(study, unit, dangerous, caption, _("Undetected"), most)


def _integrity(result: SafetyResult, rates: Rates61508) -> Iterator[Block]:
    function, sff = result.function, rates.sff()
    if sff is None:
        return
    pairs = []
    for kind in [function.type] if function.type else "AB":
        tolerances = [0, 1, 2] if function.fault_tolerance is None else [function.fault_tolerance]
        ceilings = (
            _("{0} at fault tolerance {1}", sil_name(iec61508.sil_ceiling(sff, kind, each)), each)
            for each in tolerances
        )
        pairs.append((_("Ceiling for type {0}", kind), ", ".join(ceilings)))
    if (pfh := result.pfh()) is not None:
        pairs.append(("PFH", f"{figure(pfh)} /h, {sil_name(iec61508.sil_of_pfh(pfh))}"))
    pfd, repair = result.pfd_avg(), iec61508.repair_times(function)
    if pfd is not None and repair:
        pairs.append(("PFDavg", f"{figure(pfd)}, {sil_name(iec61508.sil_of_pfd(pfd))}"))
        times = _("every {0} h; MRT {1} h, MTTR {2} h", function.proof_test_interval, *repair)
        pairs.append((_("Proof test"), times))
    elif pfh is not None:
        pairs.append(
            ("PFDavg", _("needs a proof-test interval and a repair time (--proof-test, --mttr)"))
        )
    yield Facts(tuple(pairs))
    if function.sil and result.sil() is None:
        text = _(
            "SIL {0} cannot be judged until the figures are complete and the function has its "
            "type, fault tolerance and, for a proof test, repair time.",
            function.sil,
        )
        yield Paragraph(text, "warning")
    if result.sil() is not None:
        basis = "PFH" if function.proof_test_interval is None else "PFDavg"
        text = _("The SIL is the lower of the ceiling and that of one channel's {0}.", basis)
        yield Paragraph(text, "note")
