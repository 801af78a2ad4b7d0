"""Making a study say what the rows of its table say, and changing nothing else."""

from msgspec import structs

from fmeca._analysis.ranking import Ranking
from fmeca._formats.roundtrip.cut_links import cut_links
from fmeca._formats.roundtrip.edits import RowReader
from fmeca._formats.roundtrip.lines import LineBuilder
from fmeca._formats.roundtrip.records import Records, content_id
from fmeca._formats.roundtrip.rows import Row
from fmeca._formats.roundtrip.severities import Severities
from fmeca._formats.roundtrip.sharing import make_agreed_edits
from fmeca._formats.roundtrip.slots import RowEdit
from fmeca._formats.roundtrip.table import FoundTable, is_own
from fmeca._formats.roundtrip.tidying import hand_back_ids, remove_leftovers
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_
from fmeca._model.rates import SafetyFunction
from fmeca._model.source import Place
from fmeca._model.study import Study


class Rebuilder:
    """Edits `study` in place, and gives every row the id of its line."""

    def __init__(self, study: Study, table: FoundTable, rows: list[Row], notes: Notes) -> None:
        self._study = study
        self._table = table
        self._rows = rows
        self._notes = notes
        self._columns = [each.shown for each in table.stored()]
        self._records = Records(study, self._columns)
        self.reader = RowReader(study, table, notes)

    def rebuild(self) -> Ranking:
        study, before = self._study, dict(self._study.lines)
        for shown in self._columns:
            if shown.path[0] == "safety" and (name := shown.path[1]):
                study.safety_functions.setdefault(name, SafetyFunction(name, name))
        edits = self._edits()
        make_agreed_edits(study, edits, self._columns)
        lines = list(map(self._line, edits))
        self._report_split_items(edits, lines)
        study.lines = {line.id: line for line in lines}
        severities = Severities(study, self._table, self.reader, self._records, self._notes)
        ranking = severities.as_shown(self._rows)
        former = [*before.values(), *lines]
        hand_back_ids(study, self._records.origins)
        self._report_cut_links(before, severities)
        gone = [line for line in former if study.lines.get(line.id) is not line]
        remove_leftovers(study, gone)
        return ranking

    def _line(self, edit: RowEdit) -> Line:
        if edit.line.mode and not edit.slots:
            return edit.line
        return LineBuilder(self._study, self._records, edit).build()

    def _edits(self) -> list[RowEdit]:
        blank = Line("", "", omits=self._omitted())
        dropped = {
            each.key.removeprefix("field:") for each in self._table.missing if is_own(each.key)
        }
        taken = {row.id for row in self._rows} | self._study.lines.keys()
        edits = []
        for row in self._rows:
            row.id = row.id or content_id(taken, "line", list(row.cells))
            taken.add(row.id)
            line = row.exported.line if row.exported else blank
            edit = self.reader.edit(
                row, line if line.id == row.id else structs.replace(line, id=row.id)
            )
            for name in dropped.intersection(line.fields or ()):
                edit.put("line", 0, ("fields", name), None)
            edits.append(edit)
        return edits

    def _omitted(self) -> tuple[str, ...]:
        """New lines go without the ratings that have no column and that no other line uses."""
        study = self._study
        used = {each.omits for each in study.lines.values()}
        return tuple(
            name
            for name in study.profile.scales
            if name != "severity"
            and rating_key(name) not in self._table.columns
            and all(name in omits for omits in used)
        )

    def _report_cut_links(self, before: dict[str, Line], severities: Severities) -> None:
        cut = dict(cut_links(before, self._study))
        for row in (each for each in self._rows if each.id in cut):
            if cut[row.id]:
                severities.report_unlinked(row)
                continue
            self._notes.doubt(
                message(N_("this row no longer matches the other level, so the link is cut.")),
                message(N_("To keep the link, make the same change in the rows of both levels.")),
                Place(self._table.sheet, row.number),
            )

    def _report_split_items(self, edits: list[RowEdit], lines: list[Line]) -> None:
        """An item's rate, say, was changed in some of its rows only."""
        study = self._study
        in_use = None
        for row, edit, line in zip(self._rows, edits, lines, strict=True):
            changed = edit.fields("item")
            if not (edit.line.mode and changed) or ("name",) in changed or ("ref",) in changed:
                continue
            in_use = in_use or {item.id for each in lines if (item := study.item_of(each.mode))}
            old = study.item_of(edit.line.mode)
            if old and old.id in in_use and old != study.item_of(line.mode):
                self._notes.doubt(
                    message(
                        N_('the rows of the item "{0}" disagree, so it counts as two items.'),
                        old.label(),
                    ),
                    message(N_("Make the same change in every row of the item.")),
                    self._table.place(row.number, "item"),
                )
