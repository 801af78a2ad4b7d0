"""What PDF and DOCX share: the page, and tables and figures fitted to it. Lengths are points."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby

from msgspec import Struct, structs

from fmeca._model.i18n import _
from fmeca._model.plan import Paper
from fmeca._report.document import (
    Block,
    Document,
    Facts,
    Figure,
    Paragraph,
    Row,
    Section,
    Table,
    walk,
)
from fmeca._report.fitting import Need, label, needs
from fmeca._report.pictures import natural_size

BODY_SIZE, PADDING = 9.5, 3.0
TOP, BOTTOM = 62.0, 50.0
LOGO_BOX = (150.0, 48.0)
_SHEETS = {"a4": (595.3, 841.9), "a3": (841.9, 1190.6), "letter": (612, 792), "legal": (612, 1008)}
_TYPE_SIZES = (8.5, 8.0, 7.5, 7.0, 6.5)
_MATRIX_CELL, _MATRIX_SIZE = 34.0, 8.0


class Page(Struct, frozen=True):
    """`letter` is the width of a mean letter, as a share of the type size."""

    width: float
    height: float
    margin: float
    letter: float = 0.5

    @classmethod
    def of(cls, paper: Paper, landscape: bool, letter: float = 0.5) -> "Page":
        short, long = _SHEETS[paper]
        return cls(long, short, 30, letter) if landscape else cls(short, long, 48, letter)

    def text_width(self) -> float:
        return self.width - 2 * self.margin


class Fitted(Struct, frozen=True):
    """A table with its type size and the width of each column."""

    table: Table
    size: float
    widths: list[float]


def runs(document: Document) -> list[tuple[bool, list[Block]]]:
    """The blocks in runs of landscape (True) and upright pages."""
    found = [(landscape, list(run)) for landscape, run in groupby(document.blocks, _is_landscape)]
    return found or [(False, [])]


def _is_landscape(block: Block) -> bool:
    return any(isinstance(each, Section) and each.landscape for each in walk([block]))


def front_blocks(document: Document) -> list[Block]:
    """What stands under the title: in full on a cover, and else on one line."""
    if document.sign_off is None:
        return [Paragraph(_in_line(document.control), "note")]
    return [Facts(document.control), document.sign_off]


def _in_line(pairs: Iterable[tuple[str, str]]) -> str:
    return "  ·  ".join(_("{0}: {1}", *pair) for pair in pairs)


def running_lines(document: Document, page: Page) -> list[str]:
    """The head of a page, shortened to its room. Landscape pages carry the document control."""
    room = int(page.text_width() / 4.6)
    lines = [label(document.title, room - len(label(document.confidentiality)) - 8)]
    if page.width > page.height and document.running:
        lines.append(_in_line((name, label(text, 40) or "—") for name, text in document.running))
    return lines


def figure_size(figure: Figure, width: float, height: float) -> tuple[float, float]:
    """Its own size, or less if that is needed to fit."""
    across, down = natural_size(figure)
    scale = min(1.0, width / across, height / down)
    return across * scale, down * scale


def fit(table: Table, page: Page) -> list[Fitted]:
    """In the largest type that reads well; in several parts if there are too many columns."""
    wants = needs(table)
    if table.style == "matrix":
        return [_fit_matrix(table, wants, page)]
    if table.style == "form":
        return [Fitted(table, _TYPE_SIZES[0], [page.text_width() / len(wants)] * len(wants))]
    parts = list(_parts(table, wants, page))
    if len(parts) == 1:
        return [_fit_whole(table, wants, page)]
    fitted = []
    for number, columns in enumerate(parts, 1):
        caption = _("Columns, part {0} of {1}", number, len(parts))
        part = structs.replace(
            table,
            caption=" — ".join(filter(None, (table.caption, caption))),
            headings=tuple(table.headings[at] for at in columns),
            rows=tuple(Row(tuple(row.cells[at] for at in columns)) for row in table.rows),
        )
        fitted.append(_fit_whole(part, [wants[at] for at in columns], page))
    return fitted


def _width(need: Need, comfort: float, size: float, page: Page) -> float:
    """`comfort` runs from 0, the least that the column needs, to 1, all that it wants."""
    letters = need.least + comfort * (need.wanted - need.least)
    return letters * page.letter * size + 2 * PADDING + 1


def _parts(table: Table, wants: list[Need], page: Page) -> Iterator[list[int]]:
    """Runs of columns of about equal width, each with the first and the repeated columns."""
    widths = [_width(need, 0.2, _TYPE_SIZES[-1], page) for need in wants]
    always = {0} | {at for at, heading in enumerate(table.headings) if heading.repeated}
    others = {at: width for at, width in enumerate(widths) if at not in always}
    room, total = page.text_width() - sum(widths[at] for at in always), sum(others.values())
    share = total / max(1, math.ceil(total / room))
    columns, used = set(always), 0.0
    for at, width in others.items():
        if used and (used + width > room + 0.01 or used >= share):
            yield sorted(columns)
            columns, used = set(always), 0.0
        columns.add(at)
        used += width
    yield sorted(columns)


def _fit_whole(table: Table, wants: list[Need], page: Page) -> Fitted:
    room = page.text_width()
    roomy = (s for s in _TYPE_SIZES if sum(_width(need, 0.5, s, page) for need in wants) <= room)
    size = next(roomy, _TYPE_SIZES[-1])
    least = [_width(need, 0, size, page) for need in wants]
    wanted = [_width(need, 1, size, page) for need in wants]
    if sum(wanted) > room:
        widths, gains = least, [most - low for most, low in zip(wanted, least, strict=True)]
    else:
        shares = (1 if heading.align == "left" else 0.4 for heading in table.headings)
        widths, gains = wanted, [width * share for width, share in zip(wanted, shares, strict=True)]
    gains = gains if any(gains) else widths
    spare = (room - sum(widths)) / sum(gains)
    return Fitted(table, size, [w + spare * gain for w, gain in zip(widths, gains, strict=True)])


def matrix_fits(table: Table, page: Page) -> bool:
    """Whether its equal cells can be wide enough for every word."""
    first, *others = (_width(need, 0, _MATRIX_SIZE, page) for need in needs(table))
    return first + max(others, default=0) * len(others) <= page.text_width()


def _fit_matrix(table: Table, wants: list[Need], page: Page) -> Fitted:
    size = _MATRIX_SIZE
    first, *others = (_width(need, 1, size, page) for need in wants)
    cell = min(max([_MATRIX_CELL, *others]), (page.text_width() - first) / max(1, len(others)))
    return Fitted(table, size, [first, *[cell] * len(others)])
