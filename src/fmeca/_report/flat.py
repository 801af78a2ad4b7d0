"""A study's lines as one table, in CSV or Markdown, that reads back as the same lines."""

import re
from collections.abc import Callable, Iterator
from datetime import date

from msgspec import structs

from fmeca._analysis.ranking import Ranking
from fmeca._formats.roundtrip.cells import cell_reader
from fmeca._formats.roundtrip.headers import Vocabulary
from fmeca._formats.roundtrip.mark import flat_mark
from fmeca._formats.roundtrip.table import is_own
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._model.i18n import language
from fmeca._model.study import Study
from fmeca._report.csvtext import csv_bytes
from fmeca._report.document import printable
from fmeca._report.layouts import Layout, default_layout, with_ids
from fmeca._report.worksheet import Worksheet

_MARKUP = re.compile(r"[\\`*\[\]<>|~&#$]|(?<![^\W_])_|_(?![^\W_])")
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"


def csv_export(study: Study, layout: Layout | None = None) -> bytes:
    """In French, with semicolons and decimal commas, as a French Excel expects."""
    view = _view(study, layout)
    french = language() == "fr"
    rows = (
        [_text(c) if french and not isinstance(c, int) else c for c in row] for row in _rows(view)
    )
    data = csv_bytes(rows, ";" if french else ",")
    # Without the mark, Excel takes UTF-8 for a Windows code page.
    return data if data.isascii() else _BYTE_ORDER_MARK + data


def markdown_export(study: Study, layout: Layout | None = None) -> bytes:
    view = _view(study, layout)
    rows = [f"| {' | '.join(_escaped(_text(cell)) for cell in row)} |" for row in _rows(view)]
    numeric = [each.column.type in ("rating", "number", "share", "rate") for each in view.columns]
    rows.insert(1, f"| {' | '.join('---:' if each else '---' for each in numeric)} |")
    title = " ".join(study.plan.title.split())
    return "\n".join([*([f"# {_escaped(title)}", ""] if title else []), *rows, ""]).encode()


def _view(study: Study, layout: Layout | None) -> Worksheet:
    """The headers are the usual ones whatever the layout, since they alone say what a column is."""
    layout = layout or default_layout(study)
    layout = structs.replace(layout, columns=tuple(layout.column_keys()))
    return Worksheet(
        Ranking(study), layout if layout.group_by else with_ids(layout), full_titles=True
    )


def _rows(view: Worksheet) -> Iterator[list[Cell]]:
    if view.layout.group_by:
        yield [each.title for each in view.columns]
        yield from map(list, view.texts())
        return
    study, vocabulary = view.study, Vocabulary(view.study.profile)
    headers = [vocabulary.exported(study, each.column, each.title) for each in view.columns]
    yield [flat_mark(study.profile), *(each.title for each in headers[1:])]
    readers = [
        cell_reader(view.ranking, each.column, header.unit)
        for each, header in zip(view.columns, headers, strict=True)
    ]
    # The user's own columns hold text, whose decimal points are not ours to change.
    forms: list[Callable[[Cell], Cell]] = [
        cell_text if is_own(each.key) else _whole for each in view.columns
    ]
    for (ranked,) in view.rows:
        yield [form(read(ranked)) for form, read in zip(forms, readers, strict=True)]


def _whole(cell: Cell) -> Cell:
    """7 rather than 7.0."""
    return int(cell) if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15 else cell


def _text(cell: Cell) -> str:
    if isinstance(cell, str | date):
        return str(cell)
    return repr(cell).replace(".", ",") if language() == "fr" else repr(cell)


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text)).replace("\n", "<br>")
