"""The figures and tables that an FMEDA has under either standard."""

from msgspec import structs

from fmeca._analysis.rates.safety import (
    AnySplit,
)
from fmeca._model.i18n import _, percent
from fmeca._model.study import Study
from fmeca._report.document import (
    Block,
    Cell,
    Heading,
    Row,
    Table,
)
from fmeca._report.rates.safety_words import CLASS_NAMES
from fmeca._report.rates.wording import (
    LINKED_LINES,
    UNKNOWN,
    Unit,
    share_cell,
)
from fmeca._report.sections.listing import first_of


def metric(share: float | None) -> str:
    """Never rounded up to a limit that it misses, such as 99 % for 98.999 %."""
    if share is None:
        return UNKNOWN
    short = share < (whole := round(share, 2)) - 1e-12 and round(share, 4) == whole
    return percent(whole - 0.0001 if short else share, 2)


def lines_of(split: AnySplit, key: str) -> tuple[str, ...]:
    """The ids of the lines with the largest rates in one class."""
    found = [line_id for line_id, rates in split.by_line.items() if getattr(rates, key)]
    found.sort(key=lambda line_id: -getattr(split.by_line[line_id], key))
    return tuple(found[:LINKED_LINES])


def class_table(split: AnySplit, unit: Unit, caption: str) -> Table:
    total = split.rates.total()
    rows = [
        Row(
            (
                _(CLASS_NAMES[key]),
                unit.number(rate, 5),
                share_cell(rate / total if total else None),
            ),
            lines_of(split, key),
        )
        for key, rate in structs.asdict(split.rates).items()
    ]
    rows.append(Row((Cell(_("Total"), strong=True), Cell(unit.number(total, 5), strong=True), "")))
    headings = (
        Heading(_("Class")),
        unit.heading(_("Rate")),
        Heading(_("Share"), "right"),
    )
    return Table(headings, tuple(rows), caption)


def fault_table(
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
        Heading(_("Failure mode")),
        Heading(_("Line id")),
        unit.heading(_("Rate")),
        unit.heading(title),
        Heading(_("Share"), "right"),
    )
    rows = []
    for part, whole, line_id in sorted(faults, key=lambda e: (-e[0], -e[1]))[:most]:
        cells = (study.label(study.lines[line_id]), line_id, unit.number(whole), unit.number(part))
        rows.append(Row((*cells, share_cell(part / left if left else None)), (line_id,)))
    return [Table(headings, tuple(rows), caption), *first_of(most, len(faults))] if rows else []
