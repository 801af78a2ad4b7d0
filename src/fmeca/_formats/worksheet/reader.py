"""A worksheet file to a study."""

from importlib import import_module

from msgspec import structs

from fmeca._formats.options import ReadOptions
from fmeca._formats.roundtrip import is_export
from fmeca._formats.worksheet.grid import read_grids
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.settings import check_rows, settings_of
from fmeca._model.errors import about
from fmeca._model.profile import Profile
from fmeca._model.study import Study


def read_worksheet(data: bytes, name: str, options: ReadOptions) -> Study:
    """`name` is for messages only: the format is told from the content."""
    settings, notes = settings_of(options), Notes()
    with about(name):
        grids = read_grids(data, settings.get("encoding"), notes, meanwhile=_get_ready)
    from fmeca._formats.worksheet.interpreting import study_of

    def read(some: list[Grid], profile: Profile | None) -> Study:
        told = Notes()
        told.take(notes)
        return study_of(some, name, profile, settings, told)

    if is_export(grids) and not settings.overrule_layout():
        from fmeca._formats.roundtrip.reader import read_export

        return read_export(grids, name, options.profile, read, len(data))
    study = read(grids, options.profile)
    if options.take_rows or options.skip_rows:
        check_rows(options, study.reading, name)
    if parts := tuple(part for grid in grids for part in grid.parts):
        study.reading = structs.replace(study.reading, parts=parts)
    return study


def _get_ready() -> None:
    """Loaded while another process parses a workbook, these cost no time."""
    import_module("fmeca._formats.worksheet.interpreting")
    import_module("fmeca._formats.worksheet.wording.vocabulary").vocabulary()
