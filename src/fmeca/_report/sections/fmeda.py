"""FMEDA figures per safety function and scenario."""

from collections.abc import Iterator

from msgspec import structs

from fmeca._analysis.rates import iec61508, iso26262, notes
from fmeca._analysis.rates.fmeda import result_warnings
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.iec61508 import Rates61508
from fmeca._analysis.rates.iso26262 import Rates26262
from fmeca._analysis.rates.safety import SafetyResult, Split, has_safety_data, safety_results
from fmeca._model.i18n import _, number, percent
from fmeca._model.study import Study
from fmeca._report.document import (
    Block,
    Cell,
    Facts,
    Heading,
    KeyFigure,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
)
from fmeca._report.rates.safety_words import CLASS_NAMES, sil_name
from fmeca._report.rates.wording import (
    LINKED_LINES,
    UNKNOWN,
    Unit,
    figure,
    more_rows,
    share_cell,
    warnings,
)

_MOST_FAULTS = 200
AnySplit = Split[Rates61508] | Split[Rates26262]


def sections(study: Study) -> list[Section]:
    if not has_safety_data(study):
        return []
    frequencies = Frequencies(study)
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
        own = result_blocks(frequencies, result, most)
        title = result.title() or (_("Other scenarios") if len(results) > 1 else "")
        blocks += [Section(f"fmeda-{at}", title, tuple(own))] if title else own
    text = _(
        "A share, modifying factor or quantity left out counts as 1, and a coverage left out as 0. "
        "These figures cover random hardware failures only; they certify nothing."
    )
    return [*blocks, Paragraph(text, "note")]


def result_blocks(frequencies: Frequencies, result: SafetyResult, most: int) -> list[Block]:
    unit = Unit(frequencies.unit(result.basis))
    blocks = warnings(result_warnings(frequencies, result))
    if result.iec:
        blocks += _iec(frequencies.study, result, result.iec, unit, most)
    if result.iso:
        blocks += _iso(frequencies.study, result, result.iso, unit, most)
    return blocks


def _iec(
    study: Study, result: SafetyResult, split: Split[Rates61508], unit: Unit, most: int
) -> Iterator[Block]:
    rates = split.rates
    undetected = _lines(split, "dangerous_undetected")
    figures = [
        KeyFigure(
            _metric(rates.sff()), _("Safe failure fraction, SFF"), lines=_lines(split, "safe")
        ),
        KeyFigure(_metric(rates.dc()), _("Diagnostic coverage, DC"), lines=undetected),
        KeyFigure(
            unit.text(rates.dangerous_undetected), _("Dangerous undetected"), lines=undetected
        ),
    ]
    sil, target = result.sil(), result.function.sil
    if sil is not None and target:
        verdict = _("Meets SIL {0}", target) if sil >= target else _("Misses SIL {0}", target)
        figures.append(KeyFigure(sil_name(sil), verdict, "none" if sil >= target else "critical"))
    elif sil is not None:
        figures.append(KeyFigure(sil_name(sil), _("Reached by one channel")))
    yield KeyFigures(tuple(figures))
    yield _class_table(split, unit, _("Rates by class (IEC 61508)"))
    yield from _integrity(result, rates)
    dangerous = [
        (each.dangerous_undetected, each.dangerous(), line_id)
        for line_id, each in split.by_line.items()
        if each.dangerous()
    ]
    caption = _("Single faults that lead straight to a dangerous state")
    yield from _fault_table(study, unit, dangerous, caption, _("Undetected"), most)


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


def _iso(
    study: Study, result: SafetyResult, split: Split[Rates26262], unit: Unit, most: int
) -> Iterator[Block]:
    rates, asil = split.rates, result.function.asil
    violating = _lines(split, "single_point") + _lines(split, "residual")
    figures = [
        KeyFigure(_metric(rates.spfm()), _("Single-point fault metric, SPFM"), lines=violating),
        KeyFigure(
            _metric(rates.lfm()), _("Latent fault metric, LFM"), lines=_lines(split, "latent")
        ),
        KeyFigure(Unit("fit").text(result.pmhf()), "PMHF", lines=violating),
    ]
    if (met := result.meets(asil)) is not None:
        verdict = _("Targets met") if met else _("Targets missed")
        figures.append(KeyFigure(f"ASIL {asil}", verdict, "none" if met else "critical"))
    yield KeyFigures(tuple(figures))
    yield _class_table(split, unit, _("Rates by class (ISO 26262)"))
    yield _target_table(result, split)
    if result.pmhf() is not None:
        yield Paragraph(_("PMHF is an estimate for a lifetime of {0} h.", result.lifetime), "note")
    elif result.basis == "hour":
        least = Unit("fit").text(rates.violating())
        text = _("PMHF is at least {0}. To estimate it, give a lifetime (--lifetime HOURS).", least)
        yield Paragraph(text, "note")
    direct = [
        (each.violating(), each.total(), line_id)
        for line_id, each in split.by_line.items()
        if each.violating()
    ]
    caption = _("Single faults that violate the safety goal")
    yield from _fault_table(study, unit, direct, caption, _("Not covered"), most)
    latent = [(e.latent, e.total(), line_id) for line_id, e in split.by_line.items() if e.latent]
    yield from _fault_table(study, unit, latent, _("Latent faults"), _("Latent"), most)


def _metric(share: float | None) -> str:
    """Never rounded up to a limit that it misses, such as 99 % for 98.999 %."""
    if share is None:
        return UNKNOWN
    short = share < (whole := round(share, 2)) - 1e-12 and round(share, 4) == whole
    return percent(whole - 0.0001 if short else share, 2)


def _lines(split: AnySplit, key: str) -> tuple[str, ...]:
    found = [line_id for line_id, rates in split.by_line.items() if getattr(rates, key)]
    found.sort(key=lambda line_id: -getattr(split.by_line[line_id], key))
    return tuple(found[:LINKED_LINES])


def _class_table(split: AnySplit, unit: Unit, caption: str) -> Table:
    total = split.rates.total()
    rows = [
        Row(
            (
                _(CLASS_NAMES[key]),
                unit.number(rate, 5),
                share_cell(rate / total if total else None),
            ),
            _lines(split, key),
        )
        for key, rate in structs.asdict(split.rates).items()
    ]
    rows.append(Row((Cell(_("Total"), strong=True), Cell(unit.number(total, 5), strong=True), "")))
    headings = (
        Heading(_("Class"), width=3),
        unit.heading(_("Rate")),
        Heading(_("Share"), "right", 2),
    )
    return Table(headings, tuple(rows), caption)


def _target_table(result: SafetyResult, split: Split[Rates26262]) -> Table:
    rows = []
    for asil, target in iso26262.TARGETS.items():
        met = iso26262.meets(split.rates, result.pmhf(), asil)
        wanted = asil == result.function.asil
        limits = {
            "spfm": f"≥ {percent(target.spfm, 0)}",
            "lfm": f"≥ {percent(target.lfm, 0)}",
            "pmhf": f"< {number(target.pmhf * 1e9, 3)} FIT",
        }
        cells = [Cell(f"ASIL {asil}", strong=wanted)]
        for key, limit in limits.items():
            verdict = met[key] if result.is_complete(split) else None
            word = _("unknown") if verdict is None else _("met") if verdict else _("missed")
            tone = wanted and verdict is False
            cells.append(Cell(f"{limit}, {word}", "critical" if tone else "none", strong=wanted))
        rows.append(Row(tuple(cells)))
    headings = map(Heading, (_("Target"), "SPFM", "LFM", "PMHF"))
    return Table(tuple(headings), tuple(rows), _("Against each ASIL"))


def _fault_table(
    study: Study,
    unit: Unit,
    faults: list[tuple[float, float, str]],
    caption: str,
    title: str,
    most: int,
) -> list[Block]:
    """`faults` hold the rate that is left, the whole rate and the line id."""
    left = sum(fault[0] for fault in faults)
    headings = (
        Heading(_("Failure mode"), width=4),
        Heading(_("Line id")),
        unit.heading(_("Rate")),
        unit.heading(title),
        Heading(_("Share"), "right", 2),
    )
    rows = []
    for part, whole, line_id in sorted(faults, key=lambda e: (-e[0], -e[1]))[:most]:
        cells = (study.label(study.lines[line_id]), line_id, unit.number(whole), unit.number(part))
        rows.append(Row((*cells, share_cell(part / left if left else None)), (line_id,)))
    return [Table(headings, tuple(rows), caption), *more_rows(len(faults) - most)] if rows else []
