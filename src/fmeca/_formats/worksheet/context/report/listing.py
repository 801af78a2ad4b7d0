"""A worksheet that lists each line in full, so that the other tables only repeat it."""

from msgspec import structs

from fmeca._formats.worksheet.context.report.numbered_actions import part_numbered_actions
from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_
from fmeca._model.profile import Profile
from fmeca._model.source import Place
from fmeca._model.study import Study


def without_extracts(tables: list[Found], settings: Settings) -> list[Found]:
    """Less those of the method and those before such a worksheet, unless the user takes them."""
    key = settings.report
    is_listed = any(key.lists_in_full(found.table.header.top) for found in tables)

    def is_extract(found: Found) -> bool:
        if is_listed and found.table.header.top < key.top and not found.is_allocation:
            return True
        return found.spans()[0].start in key.method_rows

    return [t for t in tables if not is_extract(t) or t.named_by(settings.take_rows)]


class Listing:
    """Make it before the frames are converted, as it takes the report's marks out of them."""

    def __init__(self, found: list[Found], profile: Profile, settings: Settings) -> None:
        self._settings = settings
        self._omits: dict[int, dict[int, tuple[str, ...]]] = {}
        for at, each in enumerate(found):
            if settings.report.lists_in_full(each.table.header.top):
                part_numbered_actions(each.frame)
                self._omits[at] = _take_unused(each.frame, profile)

    def complete(self, study: Study, notes: Notes) -> None:
        """Say which ratings each line does without, and doubt a count of lines that is wrong."""
        settings, key = self._settings, self._settings.report
        for line in list(study.lines.values()) if self._omits else ():
            source = line.source
            if source and (omits := self._omits.get(source.table, {}).get(source.row)):
                study.lines[line.id] = structs.replace(line, omits=omits)
        is_asked = settings.take_rows or settings.skip_rows
        if key.count not in (None, len(study.lines)) and not is_asked:
            what = N_("The document says that it lists {0} lines, but {1} are read.")
            cure = N_("Compare fmeca inspect with the document.")
            place = Place(None, key.top + 1)
            notes.doubt(message(what, key.count or 0, len(study.lines)), message(cure), place)


def _take_unused(frame: Frame, profile: Profile) -> dict[int, tuple[str, ...]]:
    """Empty the ratings that are marked as not used. Returns, by row, all that it does without."""
    absent = [name for name in profile.scales if rating_key(name) not in frame.cells]
    omits: dict[int, tuple[str, ...]] = {}
    for name in profile.scales:
        cells = frame.cells.get(rating_key(name), [])
        marks = {cell for cell in set(cells) if "not_used" in lookup("method", cell_text(cell))}
        for at, cell in enumerate(cells if marks else ()):
            if cell in marks:
                cells[at] = ""
                omits[frame.rows[at]] = (*omits.get(frame.rows[at], absent), name)
    return omits
