"""A study has one method, so a file gives the lines of its hazard analysis or those of its FMEA."""

from fmeca._formats.worksheet.columns.standard_forms import standard_of
from fmeca._formats.worksheet.evidence import Clue
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.roles.alone import RATES, names_failures
from fmeca._formats.worksheet.roles.company import example_clue
from fmeca._formats.worksheet.roles.role import Role
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.sheets import Found
from fmeca._model.i18n import N_
from fmeca._model.profile import ISO_26262

_RULED_OUT = -40.0


def of_one_method(tables: list[Found], settings: Settings, notes: Notes) -> list[Found]:
    """The tables that may give lines or join them. The FMEA counts, unless the profile is a HARA's.

    Beside a hazard analysis, lists of malfunctions, situations and goals are no worksheets.
    """
    analyses = [t for t in tables if standard_of(t.table) == ISO_26262 and t.frame.line_count()]
    if not any(found.is_worksheet for found in analyses):
        return tables
    fmeas = [found for found in tables if found not in analyses and _is_fmea(found)]
    if fmeas and "controllability" not in settings.scales:
        what = N_("This hazard analysis is left out, as the file has an FMEA with other ratings.")
        _leave_out(analyses, what, N_("To read it instead, add --profile iso-26262."), notes)
        return [found for found in tables if found not in analyses]
    what = N_("This FMEA is left out, as the profile is that of a hazard analysis.")
    _leave_out(fmeas, what, N_("To read it instead, leave out --profile."), notes)
    kept = [found for found in tables if found not in fmeas]
    for found in (found for found in kept if found not in analyses):
        found.is_worksheet = False
        found.clues.append(Clue("beside a hazard analysis", Role.WORKSHEET, _RULED_OUT))
    return kept


def _is_fmea(found: Found) -> bool:
    """A table that counts the hazards of each ASIL has numbers under A, B and D too."""
    keys = found.frame.meanings()
    is_rated = keys >= {"severity", "occurrence"} and ("score" in keys or not found.is_cards)
    is_real = found.is_worksheet and names_failures(found.table) and not example_clue(found.frame)
    return is_real and (is_rated or bool(keys & RATES))


def _leave_out(tables: list[Found], what: str, cure: str, notes: Notes) -> None:
    for found in tables[:1]:
        notes.doubt(message(what), message(cure), found.frame.place())
