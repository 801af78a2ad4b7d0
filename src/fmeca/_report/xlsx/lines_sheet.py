"""The worksheet itself: one row to a line, with live formulas."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.sheet import parts_of
from fmeca._formats.roundtrip.cells import cell_reader
from fmeca._formats.roundtrip.headers import Vocabulary
from fmeca._formats.worksheet.grid.sheet import Cell, letters
from fmeca._model.i18n import _
from fmeca._report.worksheet import Worksheet
from fmeca._report.xlsx import columns, guidance
from fmeca._report.xlsx.book import (
    LAST_ROW,
    Book,
    Style,
    check_rows,
    colours,
    put,
    quoted,
)
from fmeca._report.xlsx.formulas import ROW, Formulas
from fmeca._report.xlsx.lookups import Lookups, NoFormulaError

_TITLE_ROWS = 2
_LIVE = ("score", "class", "needs_action", "revised_score", "revised_class")
_OCCURRENCES = ("occurrence", "revised_occurrence")
# A short study gets blank rows with their formulas, and any study's drop-downs reach far down.
_LEAST_ROWS, _SHORT, _GUIDED_ROWS = 40, 20, 2_000
_SAMPLE = 200
_NAMING = ("id", "code", "ref", "item")


class LinesSheet:
    """`top` is the row of the headers, from 0. The first `_TITLE_ROWS` are left to the caller."""

    def __init__(self, book: Book, view: Worksheet) -> None:
        self._book = book
        self._view = view
        self._lines = [row[0] for row in view.rows]
        self.lookups = Lookups(book, view.ranking)
        self.letters = {each.key: letters(at) for at, each in enumerate(view.columns)}
        vocabulary = Vocabulary(view.study.profile)
        self.headers = [vocabulary.exported(view.study, c.column, c.title) for c in view.columns]
        self._readers = [
            cell_reader(view.ranking, each.column, header.unit)
            for each, header in zip(view.columns, self.headers, strict=True)
        ]
        sample = self._lines[:: max(1, len(self._lines) // _SAMPLE)]
        self._widths = [
            columns.width(each, list(map(read, sample)))
            for each, read in zip(view.columns, self._readers, strict=True)
        ]
        self._totals = [key for key in view.layout.totals if key in self.letters and key != "cost"]
        self.top = _TITLE_ROWS + bool(self._totals) + any(each.group for each in view.columns)
        self._count = len(self._lines) if len(self._lines) >= _SHORT else _LEAST_ROWS
        check_rows(self.top + self._count)
        unused = tuple(name for name in view.study.profile.scales if name not in view.ratings)
        patterns = Counter(map(self._omits, self._lines))
        self._usual = patterns.most_common(1)[0][0] if patterns else unused
        self._formulas: dict[tuple[str, ...], dict[int, str]] = {}
        made = {key: self._maker((), key).occurrence() for key in _OCCURRENCES}
        self._from_parts = {key: formula for key, formula in made.items() if formula}
        self.sheet = book.sheet(_("Worksheet"), sum(self._widths))

    def write(self) -> None:
        styles = [columns.style(self._book, each.column) for each in self._view.columns]
        for at, (width, style) in enumerate(zip(self._widths, styles, strict=True)):
            self.sheet.set_column(at, at, width, style)
        for row in range(self.top):
            self.sheet.set_row(row, None if row else 24, self._book.style("plain"))
        titles = [each.title for each in self.headers]
        columns.write_headers(self._book, self.sheet, self.top, titles, self._widths)
        columns.write_groups(self._book, self.sheet, self.top - 1, self._view.columns)
        self._write_rows(styles)
        self._write_totals()
        self._guide()
        self._colour()
        last = len(styles) - 1
        self.sheet.autofilter(self.top, 0, self.top + self._count, last)
        # What names a row stays in sight, on the screen and on each page, if it leaves room.
        naming = max(at for at, key in enumerate(self.letters) if key in _NAMING and at < 4)
        naming = naming if sum(self._widths[: naming + 1]) < 36 else 0
        self.sheet.freeze_panes(self.top + 1, naming + 1)
        self.sheet.repeat_rows(0, self.top)
        self.sheet.repeat_columns(0, naming)
        self.sheet.ignore_errors({"number_stored_as_text": f"A1:{letters(last)}{LAST_ROW + 1}"})

    def _omits(self, ranked: RankedLine) -> tuple[str, ...]:
        return tuple(name for name in ranked.line.omits if name not in ranked.initial.ratings)

    def _write_rows(self, styles: list[Style]) -> None:
        sheet, blank, widths = self.sheet, [""] * len(styles), self._widths[1:]
        kinds = self._consequence_columns()
        for at in range(self._count):
            row, each = self.top + 1 + at, self._lines[at] if at < len(self._lines) else None
            cells: list[Cell] = [read(each) for read in self._readers] if each else [*blank]
            formulas = self._formulas_of(self._omits(each) if each else self._usual)
            if kinds:
                formulas = formulas | self._severity_formula(cells, kinds)
            if self._from_parts:
                formulas = formulas | self._occurrence_formulas(each, cells)
            sheet.fit_row(row, cells[1:], widths)
            for column, (cell, style) in enumerate(zip(cells, styles, strict=True)):
                if column in formulas:
                    formula = formulas[column].replace(ROW, str(row + 1))
                    sheet.write_formula(row, column, formula, style, cell)
                elif cell != "":
                    put(sheet, row, column, cell, style)

    def _maker(self, omits: tuple[str, ...], key: str) -> Formulas:
        revised = key.startswith("revised_")
        return Formulas(self._view.ranking, self.lookups, self.letters, omits, revised)

    def _formulas_of(self, omits: tuple[str, ...]) -> dict[int, str]:
        if omits not in self._formulas:
            made = {
                at: self._maker(omits, key).formula(key.removeprefix("revised_"))
                for at, key in enumerate(self.letters)
                if key in _LIVE
            }
            self._formulas[omits] = {at: f"={text}" for at, text in made.items() if text}
        return self._formulas[omits]

    def _consequence_columns(self) -> list[int]:
        """Those from which a formula can give the severity."""
        if "severity" not in self.letters or not self.lookups.is_plain("severity"):
            return []
        return [at for at, key in enumerate(self.letters) if key.startswith("severity:")]

    def _severity_formula(self, cells: list[Cell], kinds: list[int]) -> dict[int, str]:
        """Where the row's kinds of consequence give its severity, a formula does so too."""
        column = list(self.letters).index("severity")
        adds = self._view.study.profile.consequences == "sum"
        numbers = [cell for at in kinds if isinstance(cell := cells[at], int | float)]
        if cells[column] != ((sum if adds else max)(numbers) if numbers else ""):
            return {}
        given = ",".join(f"${letters(at)}{ROW}" for at in kinds)
        return {column: f'=IF(COUNT({given})>0,{"SUM" if adds else "MAX"}({given}),"")'}

    def _occurrence_formulas(self, ranked: RankedLine | None, cells: list[Cell]) -> dict[int, str]:
        """P1 and P2 give the occurrence, except in a row that has one and lacks them."""
        profile, formulas = self._view.study.profile, {}
        for at, key in enumerate(self.letters):
            if formula := self._from_parts.get(key):
                parts = parts_of(ranked.line, key) if ranked else {}
                if cells[at] == "" or profile.occurrence_of_parts(parts) is not None:
                    formulas[at] = f"={formula}"
        return formulas

    def _write_totals(self) -> None:
        for at, each in enumerate(self._view.columns) if self._totals else ():
            number_format = "0.0%" if each.column.type == "share" else "0.00E+00"
            style = self._book.style("label", num_format=number_format, text_wrap=False)
            put(self.sheet, _TITLE_ROWS, at, "" if at else _("Total"), style)
            if each.key in self._totals:
                cells = self.span(each.key)
                total = sum(
                    c for c in map(self._readers[at], self._lines) if isinstance(c, int | float)
                )
                self.sheet.write_formula(_TITLE_ROWS, at, f"=SUM({cells})", style, total)

    def span(self, key: str) -> str:
        """A column's cells, from its header to far below the last line."""
        letter = self.letters[key]
        return f"${letter}${self.top + 1}:${letter}${self._last_guided() + 1}"

    def _last_guided(self) -> int:
        return min(LAST_ROW, self.top + self._count + _GUIDED_ROWS)

    def _guide(self) -> None:
        live = self._formulas_of(self._usual)
        for at, each in enumerate(self._view.columns):
            guidance.add_scale_note(self.sheet, self.top, at, self._view.study.profile, each.column)
            options = guidance.validation(
                self._book, self._view.study.profile, each.column, at in live
            )
            if options:
                self.sheet.data_validation(self.top + 1, at, self._last_guided(), at, options)

    def _colour(self) -> None:
        for prefix in ("", "revised_"):
            keys = [key for key in (f"{prefix}score", f"{prefix}class") if key in self.letters]
            if self._view.ranking.method == "severity" and f"{prefix}severity" in self.letters:
                keys.append(f"{prefix}severity")
            for key in keys:
                at = list(self.letters).index(key)
                for condition, look in self._tones(prefix, key):
                    criteria = "=" + condition.replace(ROW, str(self.top + 2))
                    style = self._book.workbook.add_format(look)
                    self.sheet.conditional_format(
                        self.top + 1,
                        at,
                        self._last_guided(),
                        at,
                        {"type": "formula", "criteria": criteria, "format": style},
                    )

    def _tones(self, prefix: str, key: str) -> Iterator[tuple[str, dict[str, object]]]:
        """Colour follows the class or, where the profile has no classes, the need for action."""
        if classes := self.letters.get(f"{prefix}class"):
            for each in self._view.ranking.scorer.classes:
                if each.tone != "none":
                    yield f"${classes}{ROW}={quoted(each.name)}", colours(each.tone)
        elif not prefix and "needs_action" in self.letters:
            yield f"${self.letters['needs_action']}{ROW}={quoted(_('yes'))}", colours("high")
        elif not self._view.ranking.scorer.classes:
            with suppress(NoFormulaError):
                needed = self._maker(self._usual, key).needs_action()
                yield f'AND(${self.letters[key]}{ROW}<>"",{needed})', colours("high")
