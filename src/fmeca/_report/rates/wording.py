"""How frequencies, shares and probabilities are written."""

from collections.abc import Iterable

from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.sheet import unit_label
from fmeca._model.i18n import _, number, percent
from fmeca._model.rates import Rate, RateUnit
from fmeca._model.structure import Item
from fmeca._model.study import Study
from fmeca._report.document import Block, Cell, Heading, Paragraph

UNKNOWN = "–"
LINKED_LINES = 200
"""How many line ids a row carries for its link."""


class Unit:
    """Writes frequencies in the unit that their rates were typed in."""

    def __init__(self, unit: RateUnit) -> None:
        self.label = unit_label(unit) or _("(no unit)")
        self.size = Rate.typed(1.0, unit).value

    def number(self, value: float | None, digits: int = 4) -> str:
        return figure(None if value is None else value / self.size, digits)

    def text(self, value: float | None, digits: int = 4) -> str:
        return UNKNOWN if value is None else f"{self.number(value, digits)} {self.label}"

    def heading(self, title: str) -> Heading:
        return Heading(f"{title} ({self.label.strip('()')})", "right")


def figure(value: float | None, digits: int = 4) -> str:
    return UNKNOWN if value is None else number(value, digits)


def share_text(share: float | None, decimals: int = 1) -> str:
    return UNKNOWN if share is None else percent(share, decimals)


def share_cell(share: float | None, strong: bool = False) -> Cell:
    return Cell(share_text(share), strong=strong, bar=None if share is None else min(share, 1.0))


def part_name(study: Study, part: Item | LineFrequency) -> str:
    """An item's label, or a line's mode with what tells it from that mode's other lines."""
    if isinstance(part, Item):
        return item_label(part)
    line = part.line
    scenario = study.scenarios[line.scenario].name if line.scenario else ""
    detail = ", ".join(filter(None, (study.text(line.cause) if part.part < 1 else "", scenario)))
    name = study.text(line.mode) or study.label(line)
    return f"{name} ({detail})" if detail else name


def warnings(texts: Iterable[str]) -> list[Block]:
    return [Paragraph(text, "warning") for text in texts]
