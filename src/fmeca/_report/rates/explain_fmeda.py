"""FMEDA figures worked out in full."""

from collections.abc import Iterator

from msgspec import structs

from fmeca._analysis.rates import iec61508
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.iec61508 import Rates61508, usable_coverage
from fmeca._analysis.rates.inputs import safety_key
from fmeca._analysis.rates.iso26262 import Rates26262
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.safety import SafetyResult, safety_effect
from fmeca._model.columns import COLUMNS
from fmeca._model.i18n import _, number, show
from fmeca._model.structure import Item
from fmeca._report.document import Block, Paragraph, Section
from fmeca._report.rates import working
from fmeca._report.rates.safety_words import CLASS_NAMES, behaviour_name
from fmeca._report.rates.wording import Unit, figure, share_text
from fmeca._report.rates.working import DIGITS, formula

_METRICS = ("system", "sff", "dc", "pfd", "pfdavg", "pfh", "spfm", "lfm", "pmhf")


def explain_fmeda(frequencies: Frequencies, results: list[SafetyResult], name: str) -> list[Block]:
    """`name` is a line, an item, a safety function, a metric such as "sff", or "system"."""
    study, unit = frequencies.study, Unit(frequencies.unit(frequencies.bases[0]))
    if line := working.find_line(study, name):
        blocks = _line(frequencies, results, frequencies.lines[line.id], unit)
        return [Section("explain", f"{line.id}: {study.label(line)}", tuple(blocks))]
    if item := working.find_item(study, name):
        return [
            Section(
                "explain", _title(each, item_label(item)), (*_sums(frequencies, each, unit, item),)
            )
            for each in results
        ]
    word = name.casefold()
    chosen = [
        each
        for each in results
        if word in (*_METRICS, each.function.id.casefold(), each.function.name.casefold())
    ]
    if not chosen:
        raise working.not_found(name, _("a line, an item, a safety function"))
    return [
        Section(
            "explain",
            each.title() or _("System"),
            (*_iec(each, unit), *_iso(each, unit), *_sums(frequencies, each, unit, None)),
        )
        for each in chosen
    ]


def _title(result: SafetyResult, name: str) -> str:
    return ", ".join(filter(None, (name, result.title())))


def _iec(result: SafetyResult, unit: Unit) -> Iterator[Block]:
    if result.iec is None:
        return
    rates, function = result.iec.rates, result.function
    s, dd, du, _none = (unit.number(rate, DIGITS) for rate in structs.astuple(rates))
    sff, dc = share_text(rates.sff(), 3), share_text(rates.dc(), 3)
    yield formula("SFF", "(S + DD) / (S + DD + DU)", f"({s} + {dd}) / ({s} + {dd} + {du})", sff)
    yield formula("DC", "DD / (DD + DU)", f"{dd} / ({dd} + {du})", dc)
    if result.pfh() is not None:
        yield formula("PFH", "DU", f"{figure(result.pfh(), DIGITS)} /h")
    repair = iec61508.repair_times(function)
    if result.pfd_avg() is not None and repair:
        du = figure(rates.dangerous_undetected, DIGITS)
        dd = figure(rates.dangerous_detected, DIGITS)
        interval, mrt, mttr = (figure(e, DIGITS) for e in (function.proof_test_interval, *repair))
        numbers = f"{du} × ({interval} / 2 + {mrt}) + {dd} × {mttr}"
        symbols = "DU × (T / 2 + MRT) + DD × MTTR"
        yield formula("PFDavg", symbols, numbers, figure(result.pfd_avg(), DIGITS))


def _iso(result: SafetyResult, unit: Unit) -> Iterator[Block]:
    if result.iso is None:
        return
    rates = result.iso.rates
    single, residual, latent = (unit.number(rate, DIGITS) for rate in structs.astuple(rates)[:3])
    total = unit.number(rates.total(), DIGITS)
    yield formula(
        "SPFM",
        _("1 − (single-point + residual) / total"),
        f"1 − ({single} + {residual}) / {total}",
        share_text(rates.spfm(), 3),
    )
    yield formula(
        "LFM",
        _("1 − latent / (total − single-point − residual)"),
        f"1 − {latent} / ({total} − {single} − {residual})",
        share_text(rates.lfm(), 3),
    )
    if result.pmhf() is not None:
        single, residual, latent, detected = (
            f"{figure(r, DIGITS)} /h" for r in structs.astuple(rates)[:4]
        )
        yield formula(
            "PMHF",
            _("single-point + residual + detected × latent × lifetime"),
            f"{single} + {residual} + {detected} × {latent} × {show(result.lifetime)} h",
            unit.text(result.pmhf(), DIGITS),
        )


def _sums(
    frequencies: Frequencies, result: SafetyResult, unit: Unit, item: Item | None
) -> Iterator[Block]:
    study = frequencies.study
    inside = frequencies.tree.with_descendants([item.id if item else None])
    for split in (result.iec, result.iso):
        by_class: dict[str, list[tuple[float, LineFrequency]]] = {}
        for line_id, rates in split.by_line.items() if split else ():
            each = frequencies.lines[line_id]
            if (each.item and each.item.id) in inside:
                for key, rate in structs.asdict(rates).items():
                    by_class.setdefault(key, []).extend([(rate, each)] if rate else [])
        for key, found in by_class.items():
            terms = [
                (study.label(e.line), unit.number(r, DIGITS), study.where(e.line, "mode"))
                for r, e in sorted(found, key=lambda pair: -pair[0])
            ]
            total = unit.text(sum(rate for rate, _each in found), DIGITS)
            yield from working.summed(_(CLASS_NAMES[key]), terms, total) if terms else ()


def _line(
    frequencies: Frequencies, results: list[SafetyResult], each: LineFrequency, unit: Unit
) -> Iterator[Block]:
    if each.rate is None:
        yield working.gap_paragraph(each)
        return
    factors = working.rate_factors(frequencies, each, each.rate, ("modifier", "share"))
    yield from working.product("λ", factors, unit.text(each.occurrence, DIGITS))
    counted = False
    for result in results:
        found = [s.by_line.get(each.line.id) for s in (result.iec, result.iso) if s]
        if parts := [rates for rates in found if rates is not None]:
            counted = True
            if result.title():
                yield Paragraph(result.title())
            yield working.factor_table(_judgement(frequencies, result, each))
            for rates in parts:
                yield from _classes(result, each, rates, unit)
    if not counted:
        text = _(
            "It is in no sum: it is not judged, not safety-related, or counted on another line."
        )
        yield Paragraph(text, "warning")


def _judgement(
    frequencies: Frequencies, result: SafetyResult, each: LineFrequency
) -> list[working.Factor]:
    line, effect = each.line, safety_effect(each.line, result.function.id)
    function_id = result.function.id if result.function.id in (line.safety or ()) else ""
    found = []
    for key, value in structs.asdict(effect).items() if effect else ():
        if value not in (None, ""):
            keys = (safety_key(key, function_id), key)
            column = next((k for k in keys if frequencies.study.place(line, k).column), key)
            text = behaviour_name(value) if key == "behaviour" else show(value)
            found.append((COLUMNS[key].title(), text, frequencies.study.where(line, column)))
    return found


def _classes(
    result: SafetyResult, each: LineFrequency, rates: Rates61508 | Rates26262, unit: Unit
) -> Iterator[Block]:
    effect = safety_effect(each.line, result.function.id)
    covered = number(usable_coverage(effect.coverage if effect else None))
    found = number(usable_coverage(effect.latent_coverage if effect else None))
    whole = unit.number(each.occurrence, DIGITS)
    if each.occurrence and (sharing := round(each.occurrence / rates.total())) > 1:
        whole = f"{whole} / {sharing}"
    multiple = f"{whole} × {covered}" if effect and effect.violates else whole
    numbers = {
        "dangerous_detected": f"{whole} × {covered}",
        "dangerous_undetected": f"{whole} × (1 − {covered})",
        "residual": f"{whole} × (1 − {covered})",
        "latent": f"{multiple} × (1 − {found})",
        "detected": f"{multiple} × {found}",
    }
    for key, rate in structs.asdict(rates).items():
        if rate:
            yield formula(_(CLASS_NAMES[key]), numbers.get(key, whole), unit.text(rate, DIGITS))
