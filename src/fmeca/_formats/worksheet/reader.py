"""A worksheet file to a study: plain tables with one header row."""

import csv
import io
import re

from fmeca._formats.worksheet.building.study import Builder
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.frame import Frame
from fmeca._formats.worksheet.grid.sheet import letters, texts
from fmeca._formats.worksheet.numerals import number, quantity
from fmeca._model.columns import COLUMNS
from fmeca._model.errors import FmecaError
from fmeca._model.profile import Profile, Scale, ScaleLevel
from fmeca._model.rates import Rate
from fmeca._model.source import ReadColumn, Reading, ReadTable
from fmeca._model.study import Study

_NAMES = {c.label.lower(): k for k, c in COLUMNS.items()} | {k: k for k in COLUMNS}
for _key, _names in {
    "item": "component|process|process step",
    "ref": "name",
    "code": "failure entry code|id",
    "severity": "s|sev|severity class",
    "occurrence": "o|occ",
    "detection": "d|det",
    "score": "rpn|apn",
    "detection_control": "current controls",
    "revised_severity": "new s",
    "revised_occurrence": "new o",
    "revised_detection": "new d",
    "revised_score": "new rpn",
    "share": "mode proportion|distribution|failure mode ratio",
    "rate": "failure rate λp",
    "effect_probability": "mission failure probability|failure effect probability",
    "time_at_risk": "time at risk proportion",
    "time": "operating time t",
    "action": "recommended action",
}.items():
    _NAMES |= dict.fromkeys(_names.split("|"), _key)


def _value(key, header, text):
    kind = COLUMNS[key].type
    found = quantity(text)
    if kind == "rating":
        return number(text) if found else text or None
    if kind == "rate":
        unit = "fit" if "FIT" in header else "million_hours" if "Mh" in header else "hour"
        return found and Rate.typed(found[0], unit)
    if kind in ("number", "share"):
        return found and (found[0] / 100 if found[1] == "%" else number(text))
    if kind == "flag":
        return text.lower() == "yes"
    if kind == "choice":
        return {"S": "safe", "D": "dangerous"}.get(text, text.lower().replace(" ", "_"))
    return text


def read_worksheet(data, name, options):
    sheet = None
    if data[:2] == b"PK":
        from python_calamine import CalamineWorkbook

        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheet, rows = book.sheet_names[0], book.get_sheet_by_index(0).to_python(False)
    else:
        text = data.decode("utf-8-sig", "replace")
        rows = list(
            csv.reader(io.StringIO(text), delimiter=max(",;\t", key=text.split("\n")[0].count))
        )

    def key_of(header):
        header = str(header).lower().strip()
        return _NAMES.get(header) or _NAMES.get(re.sub(r"\s*[\[(].*", "", header))

    top = next((i for i, row in enumerate(rows) if "mode" in map(key_of, row)), None)
    if top is None:
        raise FmecaError("no FMEA worksheet was found.", "Check the headers.", name)
    body = [(n, row) for n, row in enumerate(rows[top + 1 :], top + 2) if any(row)]
    frame = Frame(sheet, (top + 1,), {}, [n for n, _ in body], {})
    table = Typed(frame)
    for at, header in enumerate(map(str, rows[top])):
        key, cells = key_of(header), texts([row[at] if at < len(row) else "" for _, row in body])
        frame.columns[key or header] = ReadColumn(letters(at), header, key)
        if key in ("ref", "item", "function", "mode", "rate", "parent", "system"):
            for i in range(1, len(cells)):
                cells[i] = cells[i] or cells[i - 1]
        if key is None:
            table.fields[header] = cells
            continue
        frame.cells[key] = cells
        part = table.stated if key.endswith("score") else table.values
        part[key] = [_value(key, header, each) for each in cells]
    scales = {
        k: Scale.spanning(1, 10)
        for k in ("severity", "occurrence", "detection")
        if k in table.values or k == "severity"
    }
    if any(isinstance(each, str) for each in table.column("severity")):
        scales["severity"] = Scale(tuple(map(ScaleLevel, ("IV", "III", "II", "I"))))
    study = Study(profile=options.profile or Profile("worksheet", scales))
    builder = Builder(study)
    builder.add(table, 0, builder.items.of(table))
    builder.items.link_dotted()
    tables = (ReadTable(sheet, frame.header_rows, tuple(frame.columns.values())),)
    study.reading = Reading(re.split(r"[\\/]", name)[-1], tables)
    return study
