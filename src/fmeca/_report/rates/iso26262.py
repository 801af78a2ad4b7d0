"""One safety goal under ISO 26262: its metrics, each ASIL's targets and its faults."""

from collections.abc import Iterator

from fmeca._analysis.rates import iso26262
from fmeca._analysis.rates.iso26262 import Rates26262
from fmeca._analysis.rates.safety import (
    SafetyResult,
    Split,
)
from fmeca._model.i18n import _, number, percent
from fmeca._model.study import Study
from fmeca._report.document import (
    Block,
    Cell,
    Heading,
    KeyFigure,
    KeyFigures,
    Paragraph,
    Row,
    Table,
)
from fmeca._report.rates.fmeda_tables import class_table, fault_table, lines_of, metric
from fmeca._report.rates.wording import (
    Unit,
)


def iso_blocks(
    study: Study, result: SafetyResult, split: Split[Rates26262], unit: Unit, most: int
) -> Iterator[Block]:
    rates, asil = split.rates, result.function.asil
    violating = lines_of(split, "single_point") + lines_of(split, "residual")
    figures = [
        KeyFigure(metric(rates.spfm()), _("Single-point fault metric, SPFM"), lines=violating),
        KeyFigure(
            metric(rates.lfm()), _("Latent fault metric, LFM"), lines=lines_of(split, "latent")
        ),
        KeyFigure(Unit("fit").text(result.pmhf()), "PMHF", lines=violating),
    ]
    if (met := result.meets(asil)) is not None:
        verdict = _("Targets met") if met else _("Targets missed")
        figures.append(KeyFigure(f"ASIL {asil}", verdict, "none" if met else "critical"))
    yield KeyFigures(tuple(figures))
    yield class_table(split, unit, _("Rates by class (ISO 26262)"))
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
    yield from fault_table(study, unit, direct, caption, _("Not covered"), most)
    latent = [(e.latent, e.total(), line_id) for line_id, e in split.by_line.items() if e.latent]
    yield from fault_table(study, unit, latent, _("Latent faults"), _("Latent"), most)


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
