"""Tables that sum frequencies another way: by class, by end effect and by mission phase."""

from itertools import islice

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates.effects import EffectTotal
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.matrices import probability_levels
from fmeca._analysis.rates.notes import GAP_REASONS
from fmeca._analysis.rates.totals import Totals
from fmeca._model.base import Rating
from fmeca._model.i18n import _, show
from fmeca._model.profile import Scale
from fmeca._report.document import Block, Cell, Heading, Row, Table
from fmeca._report.rates.wording import (
    LINKED_LINES,
    Unit,
    figure,
    part_name,
    share_cell,
    share_text,
)
from fmeca._report.sections.listing import first_of

_MODES_PER_EFFECT = 4


def severity_table(totals: Totals, unit: Unit) -> list[Block]:
    severities = totals.severities()
    if not severities:
        return []
    lines = grouped(totals.lines, lambda each: each.severity)
    scale = totals.frequencies.study.profile.scales["severity"]
    timed = any(each.criticality is not None for each in totals.lines)
    headings = [
        Heading(_("Severity")),
        Heading(_("Lines"), "right"),
        unit.heading(_("Frequency")),
    ]
    headings.append(Heading(_("Share of the system"), "right"))
    headings += [Heading(_("Criticality Cr"), "right")] if timed else []
    rows = []
    for severity in [*severities, *([None] if None in lines else [])]:
        frequency = totals.system.by_severity[severity]
        cells: list[str | Cell] = [_severity_name(scale, severity)]
        cells += [str(len(lines[severity])), unit.number(frequency)]
        cells.append(share_cell(totals.share(frequency)))
        cells += [figure(totals.system.class_criticality(severity))] if timed else []
        rows.append(Row(tuple(cells), tuple(e.line.id for e in lines[severity][:LINKED_LINES])))
    return [Table(tuple(headings), tuple(rows), _("Totals by severity"))]


def _severity_name(scale: Scale, severity: Rating | None) -> str:
    if severity is None:
        return _("not rated")
    level = scale.level(severity)
    meaning = _(level.name or level.description) if level else ""
    return " · ".join(dict.fromkeys(filter(None, (show(severity), meaning))))


def effects_table(totals: Totals, unit: Unit, effects: list[EffectTotal], most: int) -> list[Block]:
    study = totals.frequencies.study
    headings = (
        Heading(_("End effect and its modes")),
        Heading(_("Severity"), "centre"),
        unit.heading(_("Frequency")),
        Heading(_("Share of the effect"), "right"),
    )
    rows = []
    for effect in effects[:most]:
        texts = (effect.text, show(effect.severity), unit.number(effect.frequency), "")
        ids = tuple(each.line.id for _f, each in effect.contributions[:LINKED_LINES])
        rows.append(Row(tuple(Cell(text, strong=True) for text in texts), ids))
        parts: list[tuple[str, float, tuple[str, ...]]] = [
            (study.label(each.line), frequency, (each.line.id,))
            for frequency, each in effect.contributions[: _MODES_PER_EFFECT + 1]
        ]
        if len(rest := effect.contributions[_MODES_PER_EFFECT:]) > 1:
            name = _("{0} other modes", len(rest))
            parts[-1] = (name, sum(pair[0] for pair in rest), ids[_MODES_PER_EFFECT:])
        for name, frequency, lines in parts:
            share = share_cell(frequency / effect.frequency if effect.frequency else None)
            rows.append(Row((Cell(name, indent=1), "", unit.number(frequency), share), lines))
    table = Table(headings, tuple(rows), _("Effects summary"))
    return [table, *first_of(most, len(effects))] if rows else []


def criticality_numbers(totals: Totals, most: int) -> list[Block]:
    """Cr with its Cm beneath, for each category, phase and item (MIL-STD-1629A, task 102)."""
    study, weigh = totals.frequencies.study, totals.frequencies.weigh
    timed = (each for each in totals.lines if each.criticality is not None)
    groups = grouped(timed, lambda e: (e.severity, e.line.scenario, e.item and e.item.id))
    sums = {key: sum(e.criticality or 0.0 for e in lines) for key, lines in groups.items()}
    levels = probability_levels(totals)
    phased = any(scenario for _severity, scenario, _item in groups)
    rows = []
    for key in sorted(groups, key=lambda key: (-weigh(key[0]), -sums[key]))[:most]:
        lines = sorted(groups[key], key=lambda each: -(each.criticality or 0.0))[:most]
        name = item_label(lines[0].item) if lines[0].item else _("System")
        phase = [study.scenarios[key[1]].name if key[1] else ""] if phased else []
        texts = (show(key[0]), name, *phase, "", "", "", figure(sums[key]))
        rows.append(
            Row(tuple(Cell(t, strong=True) for t in texts), tuple(e.line.id for e in lines))
        )
        for each in lines:
            mode = Cell(study.text(each.line.mode) if phased else part_name(study, each), indent=1)
            figures = (levels.get(each.line.id, ""), figure(each.time, 6), figure(each.criticality))
            rows.append(Row(("", mode, *[""] * phased, *figures, ""), (each.line.id,)))
    headings = (
        Heading(_("Severity"), "centre"),
        Heading(_("Item or mode")),
        *[Heading(_("Mission phase"))] * phased,
        Heading(_("Level"), "centre"),
        Heading(_("Time (h)"), "right"),
        Heading("Cm", "right"),
        Heading("Cr", "right"),
    )
    table = Table(headings, tuple(rows[:most]), _("Criticality numbers"))
    every = len(groups) + sum(map(len, groups.values()))
    return [table, *first_of(len(table.rows), every)] if rows else []


def carried_table(totals: Totals, unit: Unit, most: int) -> list[Block]:
    """The higher lines of a failure net."""
    study = totals.frequencies.study
    lines = [each for each in totals.frequencies.lines.values() if each.inflow is not None]
    lines.sort(key=lambda each: -(each.inflow or 0.0))
    headings = (
        Heading(_("Failure mode")),
        Heading(_("Cause")),
        Heading(_("Line id")),
        unit.heading(_("Frequency")),
        Heading(_("Share of the system"), "right"),
    )
    rows = tuple(
        Row(
            (
                study.label(each.line),
                study.text(each.line.cause),
                each.line.id,
                unit.number(each.shown()),
                share_text(totals.share(each.shown())),
            ),
            (each.line.id,),
        )
        for each in lines[:most]
    )
    table = Table(headings, rows, _("Higher modes, with what flows up to them"))
    return [table, *first_of(most, len(lines))] if rows else []


def missing_table(frequencies: Frequencies, most: int) -> list[Block]:
    study, lines, items = frequencies.study, frequencies.missing(), frequencies.unanalysed()
    rows = [Row((item_label(item), "", _("no failure modes"))) for item in items[:most]]
    rows += [
        Row(
            (study.label(e.line), str(study.place(e.line)) or e.line.id, _(GAP_REASONS[e.gap])),
            (e.line.id,),
        )
        for e in islice(lines, most - len(rows))
        if e.gap
    ]
    headings = (
        Heading(_("Item or mode")),
        Heading(_("Place")),
        Heading(_("Why")),
    )
    table = Table(headings, tuple(rows), _("Missing from the totals"))
    return [table, *first_of(most, len(lines) + len(items))] if rows else []
