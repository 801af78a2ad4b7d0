"""The worksheet of a page: its first rows as HTML, and all rows as data for `worksheet.js`."""

from typing import Any

import msgspec

from fmeca._model.i18n import _
from fmeca._report.document import Cell, Heading, Table, heading_groups, printable, text_of
from fmeca._report.fitting import needs
from fmeca._report.html.cells import alignment, cell_classes, cell_html, classes, escaped

_PAGE_ROWS = 500
_MOST_CHOICES = 300
_EM_PER_LETTER, _PADDING_EM = 0.53, 1.3


class Worksheet:
    """Collects the selections of lines that the rest of the page links to."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self._rows = {line: at for at, row in enumerate(table.rows) for line in row.lines}
        self._selections: list[list[int]] = []

    def link(self, lines: tuple[str, ...], name: str) -> str:
        """The attributes of an element that narrows the worksheet to these lines."""
        rows = [self._rows[line] for line in lines if line in self._rows]
        if not rows:
            return ""
        self._selections.append(rows)
        named = f' title="{escaped(name)}"' if name else ""
        return f' data-selection="{len(self._selections) - 1}" tabindex="0"{named}'

    def html(self) -> str:
        table = self.table
        widths = [need.wanted * _EM_PER_LETTER + _PADDING_EM for need in needs(table)]
        columns = "".join(f'<col style="width:{width:.1f}em">' for width in widths)
        head = "".join(
            f'<th scope="col"{classes(alignment(each))}>'
            f'<button type="button">{escaped(each.text)}</button></th>'
            for each in table.headings
        )
        groups = "".join(
            f'<th scope="colgroup" colspan="{span}">{escaped(name)}</th>'
            for name, span in heading_groups(table)
        )
        body = "\n".join(
            f"<tr>{''.join(map(cell_html, row.cells, table.headings))}</tr>"
            for row in table.rows[:_PAGE_ROWS]
        )
        return (
            f'<div id="sheet">{self._tools()}<div class="scroll" tabindex="0">'
            f'<table class="worksheet" style="min-width:{sum(widths):.0f}em">{columns}'
            f"<thead><tr>{groups}</tr><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
            f"{self._pager()}</div>"
        )

    def data(self) -> str:
        """JSON that is safe inside a <script> element. Call it once all links are made."""
        data = {
            "size": len(self.table.rows),
            "pageRows": _PAGE_ROWS,
            "mostChoices": _MOST_CHOICES,
            "columns": [self._column(*each) for each in enumerate(self.table.headings)],
            "selections": self._selections,
            "words": {
                "count": _("{0} of {1} rows"),
                "page": _("Rows {0} to {1}"),
                "all": _("{0}: all"),
                "blank": _("(blank)"),
                "selection": _("Selection"),
            },
        }
        return msgspec.json.encode(data).decode().replace("<", "\\u003c")

    def _column(self, at: int, heading: Heading) -> dict[str, Any]:
        """Each distinct cell once, which keeps the file small and searching it fast."""
        distinct: dict[str | Cell, int] = {}
        cells = [distinct.setdefault(row.cells[at], len(distinct)) for row in self.table.rows]
        order = {text: place for place, text in enumerate(heading.order)}
        styles = list(map(cell_classes, distinct))
        return {
            "title": printable(heading.text),
            "align": alignment(heading),
            "filter": heading.filter,
            "texts": [printable(text_of(cell)) for cell in distinct],
            "styles": styles if any(styles) else None,
            "order": [order.get(text_of(cell), -1) for cell in distinct] if order else None,
            "cells": cells,
        }

    def _tools(self) -> str:
        search = escaped(_("Search the worksheet"))
        return (
            f'<div class="tools" hidden><input type="search" placeholder="{search}" '
            f'aria-label="{search}"><span class="filters"></span><span class="chip" hidden></span>'
            f'<button type="button" class="clear" hidden>{escaped(_("Show all"))}</button>'
            '<output aria-live="polite"></output></div>'
        )

    def _pager(self) -> str:
        pager = (
            f'<p class="note nothing" hidden>{escaped(_("No row matches."))}</p>'
            f'<div class="pager" hidden><button type="button">{escaped(_("Previous"))}</button>'
            f'<span></span><button type="button">{escaped(_("Next"))}</button></div>'
        )
        if len(self.table.rows) <= _PAGE_ROWS:
            return pager
        warning = _("Only the first {0} rows show. Allow scripts to see the others.", _PAGE_ROWS)
        return f'{pager}<noscript><p class="warning">{escaped(warning)}</p></noscript>'
