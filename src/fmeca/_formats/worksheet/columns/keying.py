"""Giving the columns of a table their keys: unpack cells, decide, then derive further columns."""

from fmeca._formats.worksheet.columns.choosing import gather
from fmeca._formats.worksheet.columns.doubts import doubt_columns
from fmeca._formats.worksheet.columns.hara import settle_hara
from fmeca._formats.worksheet.columns.middle_stages import fill_from_middle_stages
from fmeca._formats.worksheet.columns.naming import apply_keys
from fmeca._formats.worksheet.columns.probabilities import settle_probabilities
from fmeca._formats.worksheet.columns.rate_columns import attach_units
from fmeca._formats.worksheet.columns.shares import add_shares_of_rates
from fmeca._formats.worksheet.columns.solver import solve
from fmeca._formats.worksheet.columns.splitting import unpack_ratings
from fmeca._formats.worksheet.columns.standard_forms import settle
from fmeca._formats.worksheet.columns.survey import Survey
from fmeca._formats.worksheet.columns.ticks import key_ticked_judgements
from fmeca._formats.worksheet.keys import plain_key
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.settings import ReportKey, Settings
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._model.i18n import N_


def key_columns(table: Table, settings: Settings, notes: Notes) -> None:
    """Those left without a key are the user's own fields."""
    if not table.columns:
        return
    if not settle_hara(table, settings):
        settle_probabilities(table, settings, notes)
    unpack_ratings(table, notes)
    attach_units(table)
    survey = Survey(table, settings)
    clues = gather(survey)
    decisions = solve(survey.options, clues)
    keys = {column: decision.best[column] for column, decision in decisions.items()}
    apply_keys(table, keys, clues, notes)
    fill_from_middle_stages(table, notes)
    add_shares_of_rates(table)
    key_ticked_judgements(table, notes)
    doubt_columns(survey, decisions, notes)


def force_columns(table: Table, settings: Settings) -> None:
    """Key the columns that the user has named."""
    for key, name in settings.columns:
        column = next((each for each in named_columns(table, name) if not each.forced), None)
        if column is not None:
            if key.endswith("class") and "priority" in column.scores:
                key = key.replace("class", "priority")
            taken = sum(plain_key(each) == key for each in table.keyed())
            if not key.startswith("field:"):
                column.key = f"{key}#{taken + 1}" if taken else key
            column.forced, column.reason = True, message(N_("as you asked"))
    _follow_report_key(table, settings.report)


def _follow_report_key(table: Table, key: ReportKey) -> None:
    """Own columns come last, so of two with one header the later is meant."""
    if not (key.symbols or key.own_columns):
        return
    headed: dict[str, list[Column]] = {}
    for column in table.free():
        headed.setdefault("".join(column.header().split()), []).append(column)
    reason = N_("as the document's key says")
    for header in key.own_columns if table.header.top >= key.top else ():
        if headed.get(header):
            settle(headed[header].pop(), None, reason)
    if any(name == "severity" and header in headed for name, header in key.symbols):
        for name, header in key.symbols:
            if headed.get(header) and name not in table.keyed():
                settle(headed[header].pop(0), name, reason)


def named_columns(table: Table, name: str) -> list[Column]:
    """The columns with this header, in any letter case, or else the one with this letter.

    "Pump!C" names a column of the sheet "Pump" alone.
    """
    wanted = " ".join(name.split()).casefold()
    if headed := [each for each in table.columns if each.header().casefold() == wanted]:
        return headed
    sheet, mark, rest = name.rpartition("!")
    if mark and sheet.strip().casefold() == (table.grid.name or "").strip().casefold():
        lettered = [each for each in table.columns if each.letter() == rest]
        return lettered or named_columns(table, rest)
    return [each for each in table.columns if each.letter() == name.upper()]
