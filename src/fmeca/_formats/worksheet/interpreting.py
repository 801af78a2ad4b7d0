"""The grids of a worksheet file to a study."""

import re
from operator import attrgetter

from msgspec import structs

from fmeca._formats.roundtrip import is_ours
from fmeca._formats.worksheet.accounting import note_enclosed, note_the_rest, place_columns
from fmeca._formats.worksheet.assembly import assemble
from fmeca._formats.worksheet.columns.keying import named_columns
from fmeca._formats.worksheet.columns.standard_forms import standard_of
from fmeca._formats.worksheet.context.report.key import with_report_key
from fmeca._formats.worksheet.context.report.listing import without_extracts
from fmeca._formats.worksheet.grid.documents.document import no_table
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.roles.deciding import worksheets
from fmeca._formats.worksheet.roles.hazard_analyses import of_one_method
from fmeca._formats.worksheet.roles.role import JOINED
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.sheets import Found, tables_in
from fmeca._formats.worksheet.verification import verify
from fmeca._formats.worksheet.wording.meanings import NEAR
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _, ngettext
from fmeca._model.profile import Profile
from fmeca._model.source import Doubt
from fmeca._model.study import Study

_TABLES_NAMED = 5
_NEEDS_HEADERS = N_(
    "A worksheet needs headers such as Failure mode, Effect, Cause and Severity. "
    "If yours differ, add --header-row N and --column mode=HEADER."
)
_NO_SHEETS = N_(
    "A document has no sheets. To leave out a table, name its rows with --skip-row. "
    "fmeca inspect gives their numbers."
)


def study_of(
    grids: list[Grid], name: str, profile: Profile | None, settings: Settings, notes: Notes
) -> Study:
    grids = [grid for grid in grids if not is_ours(grid)]
    chosen = _chosen(grids, settings, name, notes)
    settings = with_report_key(settings, chosen)
    every = [each for grid in chosen for each in tables_in(grid, settings)]
    every = without_extracts(every, settings)
    _check_columns(every, settings, name)
    unread = [doubt for doubt in notes.doubts if doubt.level != "note"]
    blank_forms = [each for each in every if _is_blank_form(each)]
    every = of_one_method(every, settings, notes)
    found = worksheets(every, settings, notes) or blank_forms[:1]
    if not found and any(grid.is_document for grid in grids):
        raise _no_fmea_in_document(grids[0], unread, name)
    if not found:
        raise FmecaError(_("no FMEA worksheet was found."), _(_NEEDS_HEADERS), name)
    used = [t for t in every if t.is_worksheet or t.role in JOINED or t in found]
    note_enclosed([table for table in every if table not in used], used, notes)
    note_the_rest(chosen, used, found, notes)
    study = assemble(grids, found, used, profile, settings, notes)
    place_columns(study, found)
    order = {grid.name: at for at, grid in enumerate(grids)}
    study.reading = structs.replace(
        study.reading,
        file=re.split(r"[\\/]", name)[-1],
        skipped=tuple(
            sorted(notes.skipped, key=lambda s: (order[s.place.sheet], s.place.row or 0))
        ),
        assumptions=tuple(notes.assumptions),
        doubts=tuple(notes.doubts),
    )
    verify(study, grids, settings)
    return study


def _no_fmea_in_document(grid: Grid, unread: list[Doubt], name: str) -> FmecaError:
    """`unread` are the doubts about parts of it that gave no cells."""
    said = dict.fromkeys(f"{doubt.message} {doubt.cure or ''}".strip() for doubt in unread[:3])
    if not grid.starts:
        return FmecaError(no_table().cause, " ".join(said) or no_table().cure, name)
    cause = ngettext(
        "the document has {0} table, but no FMEA worksheet was found in it.",
        "the document has {0} tables, but no FMEA worksheet was found in them.",
        len(grid.starts),
    )
    starts = {part.table: part for part in reversed(grid.parts)}
    longest = sorted(starts.values(), key=lambda part: (-part.height(), part.row))[:_TABLES_NAMED]
    rows = "; ".join(
        _("{0} for {1}", part.row, part) for part in sorted(longest, key=attrgetter("row"))
    )
    hint = _("With the headers in a table's first row, --header-row is {0}.", rows)
    return FmecaError(cause, " ".join([*said, _(_NEEDS_HEADERS), hint]), name)


def _chosen(grids: list[Grid], settings: Settings, name: str, notes: Notes) -> list[Grid]:
    names = [(grid.name or "").strip().casefold() for grid in grids]
    wanted = [each.strip().casefold() for each in settings.sheets]
    for sheet, folded in zip(settings.sheets, wanted, strict=True):
        if folded not in names:
            known = ", ".join(grid.name for grid in grids if grid.name)
            cure = _("Use one of: {0}.", known) if known else _("A text file has no sheets.")
            cure = _(_NO_SHEETS) if any(grid.is_document for grid in grids) else cure
            raise FmecaError(_('there is no sheet "{0}".', sheet), cure, name)
    chosen = []
    for grid, folded in zip(grids, names, strict=True):
        if wanted and folded not in wanted:
            notes.skip(grid.name, None, N_("not asked for"))
        else:
            chosen.append(grid)
    return chosen


def _check_columns(every: list[Found], settings: Settings, name: str) -> None:
    for _key, header in settings.required:
        if every and not any(named_columns(each.table, header) for each in every):
            headers = ", ".join(each.name() for each in every[0].table.columns)
            raise FmecaError(
                _('there is no column "{0}".', header), _("Use one of: {0}.", headers), name
            )


def _is_blank_form(found: Found) -> bool:
    mode = found.table.keyed().get("mode")
    is_named = mode and (mode.meaning.best() >= NEAR or standard_of(found.table))
    return found.is_worksheet and bool(is_named)
