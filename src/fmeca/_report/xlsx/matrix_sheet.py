"""The criticality matrix before and after action, counted live from the worksheet."""

from itertools import product

from fmeca._analysis.matrix import GridCell, RiskMatrix, line_matrix
from fmeca._analysis.ranking import Ranking
from fmeca._model.base import Rating
from fmeca._model.columns import COLUMNS, rating_key
from fmeca._model.i18n import _
from fmeca._report.sections.shared import scale_name
from fmeca._report.xlsx.book import Book, Sheet, Style, cells_of, put, quoted
from fmeca._report.xlsx.lines_sheet import LinesSheet

_TOP = 3


class MatrixSheet:
    def __init__(self, book: Book, ranking: Ranking, lines: LinesSheet) -> None:
        self._book = book
        self._ranking = ranking
        self._lines = lines
        self._live = False

    def write(self) -> None:
        before, after = (line_matrix(self._ranking, revised) for revised in (False, True))
        if before is None or after is None:
            return
        axes, letters = ("severity", *before.down), self._lines.letters
        self._live = all(rating_key(name) in letters and self._countable(name) for name in axes)
        book, sheet = self._book, self._book.sheet(_("Matrix"), landscape=False)
        sheet.set_column(0, len(before.severities), 9)
        put(sheet, 0, 0, _("Criticality matrix"), book.style("title"))
        live = _("The number of lines in each cell, counted from the worksheet as you edit it.")
        note = live if self._live else _("The number of lines in each cell, as exported.")
        put(sheet, 1, 0, note, book.style("note"))
        row = self._grid(sheet, _TOP, before, revised=False)
        revisable = all(rating_key(name, revised=True) in letters for name in axes)
        if revisable:
            row = self._grid(sheet, row + 1, after, revised=True)
        for at, each in enumerate(before.classes, row + 1):
            put(sheet, at, 0, each.name, book.style("cell", each.tone, align="center"))
            put(sheet, at, 1, _(each.label), book.style("plain", align="left", indent=1))
        if before.assumed:
            text = _("These classes are assumed, on severity × occurrence. They decide nothing.")
            put(sheet, row + len(before.classes) + 1, 0, text, book.style("note"))
        sheet.protect()

    def _grid(self, sheet: Sheet, top: int, matrix: RiskMatrix, revised: bool) -> int:
        """Returns the row after it."""
        book = self._book
        axis = book.style("label", align="center", valign="vcenter")
        title = _("After action") if revised else _("Before action")
        put(sheet, top, 0, title, book.style("heading"))
        names = ", ".join(scale_name(self._ranking.study.profile, key) for key in matrix.down)
        put(sheet, top + 1, 0, names, book.style("note", align="left", text_wrap=False))
        for row, cells in enumerate(matrix.rows, top + 2):
            sheet.set_row(row, 20)
            put(sheet, row, 0, cells[0].occurrence, axis)
            for at, cell in enumerate(cells, 1):
                if self._live:
                    formula = self._count(matrix, cell, revised)
                    sheet.write_formula(row, at, formula, self._style(cell), len(cell.ids))
                else:
                    put(sheet, row, at, len(cell.ids), self._style(cell))
        bottom = top + 2 + len(matrix.rows)
        for at, severity in enumerate(matrix.severities, 1):
            put(sheet, bottom, at, severity, axis)
        style = book.style("note", align="right")
        put(sheet, bottom + 1, len(matrix.severities), COLUMNS["severity"].title(), style)
        return bottom + 2

    def _style(self, cell: GridCell) -> Style:
        """The number format adds the class, so that colour is never the only sign of it."""
        risk_class = cell.risk_class
        name = (
            "".join(c for c in risk_class.name[:8] if c.isalnum() or c in " -")
            if risk_class
            else ""
        )
        return self._book.style(
            "cell",
            risk_class.tone if risk_class else "none",
            num_format=f'0" ({name})";;"({name})"' if name else "0;;",
            align="center",
            valign="vcenter",
            bold=bool(cell.ids),
        )

    def _countable(self, name: str) -> bool:
        scale, lookups = self._ranking.study.profile.scales.get(name), self._lines.lookups
        return scale is not None and (
            lookups.is_plain(name) or lookups.ratings(name) == scale.choices()
        )

    def _count(self, matrix: RiskMatrix, cell: GridCell, revised: bool) -> str:
        """After action, each rating is the new one or, where that is blank, the old one."""
        axes = [("severity", matrix.severities, cell.severity)]
        if cell.down:
            scales = self._ranking.study.profile.scales
            axes += [
                (k, scales[k].choices(), v) for k, v in zip(matrix.down, cell.down, strict=True)
            ]
        else:
            axes.append(("occurrence", matrix.occurrences[::-1], cell.occurrence))
        ways = []
        for name, levels, level in axes:
            tests = self._tests(name, levels, level)
            old = ",".join(f"{self._column(rating_key(name))},{test}" for test in tests)
            if revised:
                new = self._column(rating_key(name, revised=True))
                ways.append([",".join(f"{new},{test}" for test in tests), f'{old},{new},""'])
            else:
                ways.append([old])
        return "=" + "+".join(f"COUNTIFS({','.join(each)})" for each in product(*ways))

    def _tests(self, name: str, levels: list[Rating], level: Rating) -> list[str]:
        """A number between two levels goes to the worse, and one off the scale to its end."""
        if not self._lines.lookups.is_plain(name):
            return [quoted(f"={level}") if isinstance(level, str) else str(level)]
        at = levels.index(level)
        above = [f'">"&{levels[at - 1]}'] if at else []
        return above + ([f'"<="&{level}'] if at < len(levels) - 1 else [])

    def _column(self, key: str) -> str:
        return cells_of(self._lines.sheet.name, self._lines.span(key))
