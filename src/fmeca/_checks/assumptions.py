"""What a finding rests on that we assumed, and that the file does not say."""

import re

from fmeca._checks.finding import Finding, Subject, shared, table_of
from fmeca._checks.rules.missing_ratings import empty_rating_columns
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.document_rows import shown_doubts
from fmeca._model.i18n import _, show
from fmeca._model.source import Doubt, ReadColumn

_FROM_RATINGS = frozenset(("score", "class", "priority", "revised_score", "revised_class"))


def assumed_scale(subject: Subject, line: Line, name: str) -> str | None:
    """A sentence where the scale of a rating was inferred from its values."""
    reading, scale = subject.study.reading, subject.study.profile.scales[name]
    if not reading.profile_inferred or any(step.name or step.description for step in scale.levels):
        return None
    table = table_of(line)
    columns = () if table is None else reading.tables[table : table + 1]
    headers = (c.header for t in columns for c in t.columns if c.key == rating_key(name))
    top = re.compile(rf"(?<![\w.]){re.escape(show(scale.levels[-1].value))}(?![\w.])")
    if any(map(top.search, headers)):
        return None
    return _("That scale is our assumption, as none was found in the file.")


def assumed_column(subject: Subject, finding: Finding) -> str | None:
    """A sentence where a finding is about a column whose meaning is in doubt, or its score."""
    if not (doubted := _doubted_columns(subject)) or finding.line is None:
        return None
    columns = doubted.get(table_of(subject.study.lines[finding.line]), ())
    ratings = _rating_keys(subject) if finding.key in _FROM_RATINGS else ()
    for column in columns:
        if column.key == finding.key or column.key in ratings:
            header = subject.short(column.header or column.letter)
            return _('This rests on our reading of the column "{0}", which is in doubt.', header)
    return None


def is_in_doubt(subject: Subject, line: Line, key: str) -> bool:
    return any(column.key == key for column in _doubted_columns(subject).get(table_of(line), ()))


@shared
def open_doubts(subject: Subject) -> list[Doubt]:
    """The doubt that no line is rated says no more than the finding on an empty column."""
    reading = subject.study.reading
    doubts = shown_doubts(reading)
    if not doubts or any(ranked.initial.score is not None for ranked in subject.lines):
        return list(doubts)
    empty = {
        (table.sheet, row, table.letter(key))
        for number, key in empty_rating_columns(subject)
        for table in reading.tables[number : number + 1]
        for row in table.header_rows
    }
    return [d for d in doubts if (d.place.sheet, d.place.row, d.place.column) not in empty]


@shared
def _rating_keys(subject: Subject) -> set[str]:
    names = subject.study.profile.scales
    return {rating_key(name, revised) for name in names for revised in (False, True)}


@shared
def _doubted_columns(subject: Subject) -> dict[int | None, list[ReadColumn]]:
    """By table, the columns at whose header the reader has a doubt."""
    reading = subject.study.reading
    places = (doubt.place for doubt in open_doubts(subject) if doubt.level != "note")
    cells = {(place.sheet, place.row, place.column) for place in places}
    doubted: dict[int | None, list[ReadColumn]] = {}
    for number, table in enumerate(reading.tables if cells else ()):
        for column in table.columns:
            if any((table.sheet, row, column.letter) in cells for row in table.header_rows):
                doubted.setdefault(number, []).append(column)
    return doubted
