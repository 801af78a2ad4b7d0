"""Document blocks as HTML."""

from base64 import b64encode
from collections.abc import Iterable
from itertools import groupby

from fmeca._model.i18n import _
from fmeca._report.document import (
    Block,
    Bullets,
    Facts,
    Figure,
    KeyFigure,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
    is_matrix,
    text_of,
)
from fmeca._report.html.cells import alignment, cell_html, classes, escaped
from fmeca._report.html.worksheet import Worksheet

_LONG_TABLE = 16


def image(figure: Figure) -> str:
    """As an <img>, in which a user's SVG can neither run scripts nor fetch anything."""
    source = f"data:{figure.media_type};base64,{b64encode(figure.data).decode()}"
    return f'<img src="{source}" alt="{escaped(figure.caption)}">'


def facts(pairs: Iterable[tuple[str, str]], style: str = "facts") -> str:
    rows = (f"<div><dt>{escaped(name)}</dt><dd>{escaped(text)}</dd></div>" for name, text in pairs)
    return f'<dl class="{style}">{"".join(rows)}</dl>'


class BlockWriter:
    """Draws blocks, linking whatever names lines to the page's worksheet, if it has one."""

    def __init__(self, worksheet: Worksheet | None) -> None:
        self._worksheet = worksheet

    def blocks(self, blocks: Iterable[Block], depth: int = 2) -> str:
        parts = []
        for matrices, run in groupby(blocks, is_matrix):
            drawn = "\n".join(self._block(block, depth) for block in run)
            if matrices:
                hint = escaped(_("Click a figure to see its lines in the worksheet."))
                drawn = f'<div class="matrices"><p class="hint">{hint}</p>{drawn}</div>'
            parts.append(drawn)
        return "\n".join(parts)

    def table(self, table: Table) -> str:
        if self._worksheet is not None and table is self._worksheet.table:
            return self._worksheet.html()
        caption = f"<caption>{escaped(table.caption)}</caption>" if table.caption else ""
        head = "".join(
            f'<th scope="col"{classes(alignment(each))}>{escaped(each.text)}</th>'
            for each in table.headings
        )
        body = "\n".join(self._row(table, row) for row in table.rows)
        # The style sheet shortens a long table until this is opened.
        label = escaped(_("All {0} rows", len(table.rows)))
        more = f'<details class="more"><summary>{label}</summary></details>'
        return (
            f'<div class="scroll"><table class="{table.style}">{caption}'
            f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
            f"{more if len(table.rows) > _LONG_TABLE else ''}"
        )

    def _block(self, block: Block, depth: int) -> str:
        match block:
            case Section():
                return self._section(block, depth)
            case Paragraph():
                return f'<p class="{block.style}">{escaped(block.text)}</p>'
            case Bullets():
                return f"<ul>{''.join(f'<li>{escaped(item)}</li>' for item in block.items)}</ul>"
            case Facts():
                return facts(block.pairs)
            case KeyFigures():
                return f'<div class="figures">{"".join(map(self._figure, block.figures))}</div>'
            case Table():
                return self.table(block)
            case Figure():
                caption = f"<figcaption>{escaped(block.caption)}</figcaption>"
                kind = "vector" if block.media_type == "image/svg+xml" else ""
                return f"<figure{classes(kind)}>{image(block)}{caption}</figure>"

    def _section(self, section: Section, depth: int) -> str:
        level = min(depth, 6)
        heading = f"<h{level}>{escaped(section.title)}</h{level}>"
        content = self.blocks(section.blocks, depth + 1)
        key, wide = f' id="{escaped(section.key)}"', "wide" if section.landscape else ""
        if section.folded:
            # A browser opens the fold when a link leads inside it.
            inside = f"<summary>{heading}</summary><div{key}>{content}</div>"
            return f"<details{classes('fold', wide)}>{inside}</details>"
        return f"<section{key}{classes(wide)}>{heading}{content}</section>"

    def _figure(self, figure: KeyFigure) -> str:
        link = self._link(figure.lines, f"{figure.value} {figure.label}")
        return (
            f'<div class="figure edge-{figure.tone}"{link}>'
            f"<b>{escaped(figure.value)}</b> <span>{escaped(figure.label)}</span></div>"
        )

    def _row(self, table: Table, row: Row) -> str:
        cells = []
        for cell, heading in zip(row.cells, table.headings, strict=False):
            link = ""
            if not isinstance(cell, str) and cell.lines:
                place = f"{table.headings[0].text} = {text_of(row.cells[0])}\\{heading.text}"
                link = self._link(cell.lines, ", ".join(filter(None, (table.caption, place))))
            cells.append(cell_html(cell, heading, link))
        return f"<tr{self._link(row.lines)}>{''.join(cells)}</tr>"

    def _link(self, lines: tuple[str, ...], name: str = "") -> str:
        return self._worksheet.link(lines, name) if self._worksheet and lines else ""
