"""Exporting a study, working on the workbook as a user would, and reading it back."""

import io
import subprocess
from importlib.resources import files

import openpyxl
from msgspec import structs

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.sheet import text_reader
from fmeca._formats.loading import load_bytes
from fmeca._formats.profiles import shipped_profile
from fmeca._model.chain import Action, Control, Failure, Line, Revised, Waiver
from fmeca._model.plan import Person, Plan, Reference
from fmeca._model.rates import Rate
from fmeca._model.source import Reading
from fmeca._model.structure import CommonCause, Function, Item
from fmeca._model.study import Study
from fmeca._report.xlsx.workbook import workbook_bytes

EXAMPLE = files("fmeca") / "data" / "examples" / "pump.xlsx"
HOSTILE = (
    "=1+1",
    "-5 V rail",
    "+A1",
    "@SUM(A1)",
    "'=quoted",
    "<script>alert(1)</script>",
    "<r><t>x</t></r>",
    '#panic("x")',
    'a "b", c; d\'s & e | f \\ *g* `h` _i_ [j](k)',
    "{=A1}",
    "#N/A",
    "_x000A_",
    "1.10",
    "007",
    "http://example.invalid/a_b",
    "[1] first\n[2] second",
    "Насос 泵 🙂",
    "long *" * 5000,
)


def by_id(*records):
    return {each.id: each for each in records}


def valve_study():
    """Four lines that share an item, a mode, an effect, a control and an action."""
    return Study(
        profile=shipped_profile("rpn"),
        plan=Plan(
            title="Dosing skid",
            revision="B",
            people=(Person("Test lab", "expert", "Plant 2"),),
            sources=(Reference("Drawing 12", "C"),),
            fields={"Customer": "Waterworks"},
        ),
        items=by_id(
            Item("skid", "Skid"),
            Item("valve", "Valve", "1.1", "skid", rate=Rate.typed(25, "fit")),
            Item("hose", "Hose", "1.2", "skid"),
            Item("frame", "Frame", "1.3", "skid"),
        ),
        functions=by_id(Function("shut", "Shut off", "valve"), Function("carry", "Carry", "hose")),
        failures=by_id(
            Failure("stuck", "Stuck open", function="shut"),
            Failure("slow", "Slow", function="shut"),
            Failure("burst", "Bursts", function="carry"),
            Failure("grit", "Grit"),
            Failure("spring", "Broken spring"),
            Failure("cold", "Cold oil"),
            Failure("age", "Ageing"),
            Failure("overdose", "Overdose", 8),
            Failure("spill", "Spill", 6),
        ),
        controls=by_id(Control("stroke", "Stroke test", "detection")),
        actions=by_id(
            Action("filter", "Fit a filter", owner="Design", due="2027-03-01", status="open"),
            Action("trial", "Cold trial", owner="Test lab", due="Q3", cost=1200),
        ),
        common_causes=by_id(CommonCause("air", "Loss of air", ("stuck", "slow"))),
        lines=by_id(
            Line(
                "L1",
                "stuck",
                "grit",
                ("overdose",),
                5,
                4,
                ("stroke",),
                ("filter",),
                Revised(occurrence=2),
                fields={"Zone": "A"},
            ),
            Line("L2", "stuck", "spring", ("overdose",), 2, 4, ("stroke",), fields={"Zone": "12"}),
            Line("L3", "slow", "cold", ("overdose",), 3, 6, (), ("filter", "trial")),
            Line("L4", "burst", "age", ("spill",), 4, 7),
        ),
        waivers=by_id(Waiver("w", "action-missing", "Replaced yearly", "L4")),
    )


def stored(study):
    """The study without what says where it was read from."""
    bare = study.copy()
    bare.reading = Reading()
    bare.lines = {key: structs.replace(line, source=None) for key, line in study.lines.items()}
    return bare


def shown(study, *keys):
    """The text of these columns, for every line in order."""
    ranking = Ranking(study)
    readers = [text_reader(ranking, key) for key in keys]
    return [tuple(read(each) for read in readers) for each in ranking.in_order]


class Desk:
    """A workbook, open for editing. Rows are named by their line's id."""

    def __init__(self, source, cached=False, **options):
        data = source if isinstance(source, bytes) else workbook_bytes(source, **options)
        self.book = openpyxl.load_workbook(io.BytesIO(data), data_only=cached)
        self.sheet = next(
            each for each in self.book if each.auto_filter.ref and not each.protection.sheet
        )
        self.top = self.sheet[self.sheet.auto_filter.ref.split(":")[0]].row

    def titles(self):
        return [cell.value for cell in self.sheet[self.top]]

    def column(self, title):
        return self.titles().index(title) + 1

    def row(self, line_id):
        return next(cell.row for cell in self.sheet["A"] if cell.value == line_id)

    def cell(self, row, title):
        return self.sheet.cell(row if isinstance(row, int) else self.row(row), self.column(title))

    def type(self, row, entries):
        for title, value in entries.items():
            self.cell(row, title).value = value

    def values(self, line_id):
        return [cell.value for cell in self.sheet[self.row(line_id)]]

    def paste(self, row, values):
        for at, value in enumerate(values, 1):
            self.sheet.cell(row, at).value = value

    def saved(self):
        stream = io.BytesIO()
        self.book.save(stream)
        return stream.getvalue()

    def read(self):
        return load_bytes(self.saved(), "edited.xlsx")


def resaved(soffice, folder, workbooks, ending="xlsx"):
    """What LibreOffice saves after opening each of the workbooks, given by name."""
    for name, data in workbooks.items():
        (folder / f"{name}.xlsx").write_bytes(data)
    settings = f"-env:UserInstallation={(folder / 'settings').as_uri()}"
    options = ["--headless", "--convert-to", ending, "--outdir", folder / "saved"]
    paths = [folder / f"{name}.xlsx" for name in workbooks]
    subprocess.run(
        [soffice, settings, *options, *paths], check=True, capture_output=True, timeout=600
    )
    return {name: (folder / "saved" / f"{name}.{ending}").read_bytes() for name in workbooks}


def doubts(study):
    """The reader's warnings, each as its text and its place."""
    return [(str(each.message), each.place) for each in study.reading.doubts]
