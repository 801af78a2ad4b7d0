"""Text and table cells as HTML. Every text passes through `escaped`."""

from html import escape

from fmeca._report.document import Cell, Heading, Span, printable

_CHANGES = {"deleted": "del", "inserted": "ins"}


def escaped(text: str) -> str:
    return escape(printable(text))


def classes(*names: str) -> str:
    given = " ".join(filter(None, names))
    return f' class="{given}"' if given else ""


def alignment(heading: Heading) -> str:
    return "" if heading.align == "left" else heading.align


def cell_classes(cell: str | Cell) -> str:
    if isinstance(cell, str):
        return ""
    names = ("" if cell.tone == "none" else f"tone-{cell.tone}", "strong" if cell.strong else "")
    return " ".join(filter(None, names))


def cell_html(cell: str | Cell, heading: Heading, link: str = "") -> str:
    """`link` holds the attributes that make the cell lead to worksheet lines."""
    opening = f"<td{classes(alignment(heading), cell_classes(cell))}{link}"
    if isinstance(cell, str):
        return f"{opening}>{escaped(cell)}</td>"
    content = "".join(map(_span, cell.spans)) or escaped(cell.text)
    if cell.tone != "none" and content:
        content = f"<mark>{content}</mark>"
    if cell.bar is not None:
        share = min(1.0, max(0.0, cell.bar))
        content += f'<span class="bar"><span style="width:{share:.1%}"></span></span>'
    indent = f' style="padding-left:{0.6 + 1.1 * cell.indent:.1f}em"' if cell.indent else ""
    return f"{opening}{indent}>{content}</td>"


def _span(span: Span) -> str:
    tag = _CHANGES.get(span.change)
    return f"<{tag}>{escaped(span.text)}</{tag}>" if tag else escaped(span.text)
