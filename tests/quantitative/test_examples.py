"""The shipped examples, on the terminal and in the report."""

from importlib.resources import files

import pytest

from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._formats.loading import load_path
from fmeca._report.document import Figure, Table, text_of, walk
from fmeca._report.sections import allocation, criticality
from support.rates import Builder

EXAMPLES = files("fmeca") / "data" / "examples"
CALLS = [
    ("criticality", "cooling", "Cooling is lost and the test stops"),
    ("fmeda", "trip-unit", "Meets the target, SIL 2"),
    ("allocation", "hoist", "The excess comes from 2 Brake"),
]


@pytest.mark.parametrize(("command", "name", "text"), CALLS)
def test_the_command_and_the_report_show_the_result(cli, tmp_path, command, name, text):
    path, report = EXAMPLES / f"{name}.fmeca.yaml", tmp_path / "report.html"
    assert text in cli(command, path).out
    assert cli("report", path, "-o", report).code == 0
    assert text in report.read_text("utf-8")
    assert cli("check", path).code == 0


@pytest.mark.parametrize(("command", "name"), [call[:2] for call in CALLS])
def test_the_system_and_an_item_are_explained_in_french(cli, command, name):
    for what in ("system", "I1"):
        outcome = cli(command, EXAMPLES / f"{name}.fmeca.yaml", "--explain", what, "--lang", "fr")
        assert (outcome.code, outcome.err) == (0, "")
        assert " = " in outcome.out and "0," in outcome.out


@pytest.mark.parametrize(
    ("topic", "name", "count"), [(criticality, "cooling", 2), (allocation, "hoist", 2)]
)
def test_the_report_has_its_charts(topic, name, count):
    blocks = walk(topic.sections(load_path(EXAMPLES / f"{name}.fmeca.yaml")))
    assert sum(isinstance(each, Figure) for each in blocks) == count


def test_a_long_list_keeps_the_largest_and_sums_the_rest():
    b = Builder()
    for at in range(1, 301):
        b.item(f"part {at}", at).line(f"part {at}", f"mode {at}", 1)
    blocks = walk(criticality.criticality_blocks(Frequencies(b.study), 4, figures=False))
    (table,) = (each for each in blocks if isinstance(each, Table))
    assert "Severity" not in [each.text for each in table.headings]
    assert [(text_of(row.cells[0]), text_of(row.cells[2])) for row in table.rows] == [
        ("part 300", "300"),
        ("mode 300", "300"),
        ("part 299", "299"),
        ("mode 299", "299"),
        ("298 others", "44550"),
        ("System", "45150"),
    ]


@pytest.mark.parametrize(("command", "name"), [call[:2] for call in CALLS])
def test_a_trip_through_excel_changes_no_figure(cli, tmp_path, command, name):
    path, workbook = EXAMPLES / f"{name}.fmeca.yaml", tmp_path / "study.xlsx"
    assert cli("convert", path, workbook).code == 0
    assert cli(command, workbook).out == cli(command, path).out
