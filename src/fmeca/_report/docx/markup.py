"""WordprocessingML for text and tables. Every text passes through `run`.

Tables are written as text because python-docx takes longer for each cell as a table grows.
"""

from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

from fmeca._report.document import Cell, Heading, KeyFigure, Row, heading_groups, printable, text_of
from fmeca._report.paper import PADDING, Fitted
from fmeca._report.style import ACCENT, MUTED, RULE, TONES, WASH

_SIDES = {"left": "", "right": '<w:jc w:val="right"/>', "centre": '<w:jc w:val="center"/>'}
_BREAK, _TAB = (f'</w:t><w:{name}/><w:t xml:space="preserve">' for name in ("br", "tab"))
_KEPT_LETTERS = 300
_FIGURES_IN_A_ROW = 6


def twips(points: float) -> int:
    return round(points * 20)


def run(text: str, bold: bool = False, colour: str = "", size: float = 0) -> str:
    look = "<w:b/>" * bold
    look += f'<w:color w:val="{colour[1:]}"/>' if colour else ""
    look += f'<w:sz w:val="{round(size * 2)}"/>' if size else ""
    content = escape(printable(text)).replace("\n", _BREAK).replace("\t", _TAB)
    look = f"<w:rPr>{look}</w:rPr>" if look else ""
    return f'<w:r>{look}<w:t xml:space="preserve">{content}</w:t></w:r>'


def field(code: str) -> str:
    """A value that the word processor works out, such as PAGE. `code` is never a user's text."""
    return f'<w:fldSimple w:instr="{code}">{run("")}</w:fldSimple>'


def paragraph(runs: str, style: str = "Normal", look: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{look}</w:pPr>{runs}</w:p>'


def facts(pairs: Iterable[tuple[str, str]], width: float) -> str:
    rows = (
        _row([_cell(run(name, colour=MUTED)), _cell(run(value))], len(value) < _KEPT_LETTERS)
        for name, value in pairs
    )
    return _table(rows, [0.26 * width, 0.74 * width], _borders(RULE, "bottom", "insideH"))


def key_figures(figures: Sequence[KeyFigure], width: float) -> str:
    across = max(1, min(len(figures), _FIGURES_IN_A_ROW))
    cells = [_key_figure(each) for each in figures] + [_cell("")] * (-len(figures) % across)
    rows = (_row(cells[at : at + across]) for at in range(0, len(cells), across))
    return _table(rows, [width / max(4, across)] * across, _borders("#ffffff", "insideV", size=36))


def _key_figure(figure: KeyFigure) -> str:
    edge = {"none": RULE, "low": ACCENT}.get(figure.tone) or TONES[figure.tone][0]
    look = f'<w:pBdr>{_borders(edge, "left", size=18, space=4)}</w:pBdr><w:ind w:left="120"/>'
    value = run(figure.value, True, size=14)
    return _cell(value + run("\n" + figure.label, False, MUTED, 8), WASH, look)


def table(fitted: Fitted) -> str:
    source, size = fitted.table, fitted.size
    sheet = source.style == "worksheet"
    head = [
        _cell(
            run(each.text, True, "#ffffff" if sheet else MUTED, size),
            ACCENT if sheet else "",
            "<w:keepNext/>" + _SIDES[each.align],
            "bottom",
        )
        for each in source.headings
    ]
    groups = [
        _cell(run(name, True, "#ffffff", size), ACCENT, "<w:keepNext/>", span=span)
        for name, span in heading_groups(source)
    ]
    if source.style == "matrix":
        borders = _borders("#ffffff", "insideH", "insideV", size=12)
    else:
        sides = ("left", "bottom", "right", "insideH", "insideV")
        borders = _borders(RULE, *(sides if sheet else ("bottom", "insideH")))
    rows = [_row(cells, look="<w:tblHeader/>") for cells in (groups, head) if cells]
    rows += (_body_row(row, fitted) for row in source.rows)
    return _table(rows, fitted.widths, borders)


def _body_row(row: Row, fitted: Fitted) -> str:
    headings = fitted.table.headings
    cells = [*row.cells, *[""] * (len(headings) - len(row.cells))]
    drawn = [_body_cell(*each, fitted) for each in zip(cells, headings, strict=False)]
    height = '<w:trHeight w:val="640"/>' if fitted.table.style == "form" else ""
    return _row(drawn, all(len(text_of(cell)) < _KEPT_LETTERS for cell in cells), height)


def _body_cell(cell: str | Cell, heading: Heading, fitted: Fitted) -> str:
    matrix = fitted.table.style == "matrix"
    keep, side = "<w:keepNext/>" * matrix, _SIDES[heading.align]
    # The paragraph mark has a size too, which sets the height of an empty cell.
    side += f'<w:rPr><w:sz w:val="{round(fitted.size * 2)}"/></w:rPr>'
    if isinstance(cell, str):
        return _cell(run(cell, size=fitted.size), look=keep + side)
    fill, colour = (WASH if matrix else "", "") if cell.tone == "none" else TONES[cell.tone]
    if matrix and not cell.strong and cell.tone != "none":
        fill, colour = _paler(fill), MUTED
    indent = f'<w:ind w:left="{twips(7 * min(cell.indent, 8))}"/>' if cell.indent else ""
    return _cell(run(cell.text, cell.strong, colour, fitted.size), fill, keep + indent + side)


def _paler(colour: str) -> str:
    return "#" + bytes((part + 2 * 255) // 3 for part in bytes.fromhex(colour[1:])).hex()


def _cell(runs: str, fill: str = "", look: str = "", anchor: str = "", span: int = 1) -> str:
    box = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    box += f'<w:shd w:val="clear" w:color="auto" w:fill="{fill[1:]}"/>' if fill else ""
    box += f'<w:vAlign w:val="{anchor}"/>' if anchor else ""
    return f"<w:tc><w:tcPr>{box}</w:tcPr>{paragraph(runs, 'TableText', look)}</w:tc>"


def _row(cells: Iterable[str], keep: bool = True, look: str = "") -> str:
    return f"<w:tr><w:trPr>{'<w:cantSplit/>' * keep}{look}</w:trPr>{''.join(cells)}</w:tr>"


def _borders(colour: str, *sides: str, size: int = 4, space: int = 0) -> str:
    return "".join(
        f'<w:{side} w:val="single" w:sz="{size}" w:space="{space}" w:color="{colour[1:]}"/>'
        for side in sides
    )


def _table(rows: Iterable[str], widths: list[float], borders: str) -> str:
    """With a gap after it, since Word joins tables that touch."""
    margins = "".join(
        f'<w:{side} w:w="{twips(PADDING)}" w:type="dxa"/>' for side in ("left", "right")
    )
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{twips(sum(widths))}" w:type="dxa"/>'
        f'<w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>{paragraph('', 'Gap')}"
    )
