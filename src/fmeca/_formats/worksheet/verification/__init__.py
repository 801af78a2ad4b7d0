"""An independent check of a reading against the cells of the file.

It sees the grids, the user's settings and the finished study, and shares no code with the reader's
decisions. It takes none of the reader's reasons on trust, except that the user asked.
"""

from collections.abc import Sequence

from msgspec import structs

from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.row_ranges import RowRange
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.verification.doubts import Doubts
from fmeca._formats.worksheet.verification.figures import check_figures
from fmeca._formats.worksheet.verification.held import Held
from fmeca._formats.worksheet.verification.layout import sheets_of
from fmeca._formats.worksheet.verification.left_out_rows import check_rows
from fmeca._formats.worksheet.verification.left_out_tables import check_tables, left_out_tables
from fmeca._formats.worksheet.verification.printed import check_print
from fmeca._formats.worksheet.verification.repeated_tables import check_repeats
from fmeca._formats.worksheet.verification.stray_lines import check_strays
from fmeca._formats.worksheet.verification.struck_rows import check_struck
from fmeca._formats.worksheet.verification.unrated import check_rated
from fmeca._formats.worksheet.verification.unused_columns import check_columns
from fmeca._model.study import Study


def verify(study: Study, grids: list[Grid], settings: Settings) -> None:
    """Add to the study's reading the doubts that the cells raise about it."""
    doubts, held = Doubts(study.reading.doubts), Held(study)
    sheets = sheets_of(study, grids)
    areas = [area for sheet in sheets for area in sheet.areas]
    tables = []
    for sheet in sheets:
        asked = sheet.listed_rows(asked=True)
        asked |= _among(sheet.other_rows, settings.skip_rows, sheet.grid)
        asked |= {row + 1 for row in settings.report.method_rows}
        rows = [row for row in sheet.other_rows if row not in asked]
        own = list(left_out_tables(sheet, rows))
        headed = {row for table in own if table.is_apart() for row in (table.top, *table.rows)}
        check_rows(sheet, [row for row in rows if row not in headed], held, study.profile, doubts)
        tables += own
    check_tables(tables, held, doubts)
    check_repeats(study, areas, doubts)
    for area in areas:
        if area.lines and area.is_upright:
            check_columns(area, doubts)
            if settings.report.count != len(study.lines):
                check_strays(area, _among(area.rows, settings.take_rows, area.grid), doubts)
    check_figures(study, areas, grids, settings, doubts)
    check_rated(study, areas, doubts)
    check_print(study, areas, doubts)
    check_struck(areas, doubts)
    study.reading = structs.replace(study.reading, doubts=(*study.reading.doubts, *doubts.raised))


def _among(rows: list[int], ranges: Sequence[RowRange], grid: Grid) -> set[int]:
    """Those of the rows that the user has named."""
    own = (named for named in ranges if named.is_on(grid.name))
    return {row for named in own for row in rows if named.first <= row <= named.last}
