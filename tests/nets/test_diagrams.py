"""The diagrams and sections of the report."""

from itertools import combinations
from xml.etree import ElementTree

from fmeca._formats.loading import load_path
from fmeca._model.structure import Interface
from fmeca._report.diagrams.layout import lay_out
from fmeca._report.diagrams.structure import flow_graph, steps_of, structure_graph
from fmeca._report.document import Figure, walk
from fmeca._report.pictures import natural_size
from fmeca._report.sections import net, structure, trees
from support.nets import PARALLEL, STATION, Sketch

SVG = "{http://www.w3.org/2000/svg}"


def figures(study):
    blocks = walk(section for each in (structure, net, trees) for section in each.sections(study))
    return [block for block in blocks if isinstance(block, Figure)]


def words(figure):
    return " ".join(each.text for each in ElementTree.fromstring(figure.data).iter(f"{SVG}text"))


def test_the_example_has_its_diagrams_in_the_report(cli, tmp_path):
    items, interfaces, blocks, failures, tree, _floods = map(words, figures(load_path(STATION)))
    assert "1.2 Pump pair 1 of 2 needed" in items
    assert "400 V" in interfaces
    assert "Duty pump Standby pump 1/2" in blocks
    assert "Pump pair Neither pump delivers" in failures
    assert "AND" in tree
    assert cli("report", STATION, "-o", tmp_path / "r.html").code == 0
    page = (tmp_path / "r.html").read_text("utf-8")
    for title in ("Reliability block diagram", "Fault tree of", "Troubleshooting guide"):
        assert title in page


def test_a_plain_worksheet_gets_only_its_structure():
    study = Sketch().line("Fan/stops", "Hot").line("Lamp/dims", "Dark").study
    assert [each.caption for each in figures(study)] == ["Structure of the subject."]
    assert net.sections(study) == trees.sections(study) == []


def test_users_text_stays_text():
    name = '<b>&amp; "\\N" \x07'
    sketch = Sketch().item(name, quantity=2, redundancy=PARALLEL)
    sketch.item("x" * 30_000, interfaces=(Interface(name, name),))
    sketch.line(f"{name}/fails", "Unit/stops").line("Unit/stops", name)
    drawn = figures(sketch.study)
    assert len(drawn) == 5
    for each in drawn:
        assert '<b>&amp; "\\N"' in words(each)


def test_steps_flow_in_rows_that_fit_the_page():
    sketch = Sketch()
    for n in range(11):
        sketch.item(f"Step {n}", kind="process_step")
    boxes = lay_out(flow_graph(sketch.study, steps_of(sketch.study))).boxes
    lefts = [round(boxes[f"Step {n}"].x) for n in range(11)]
    assert lefts[:4] == sorted(lefts[:4]) == lefts[7:3:-1]
    assert lefts[8:] == lefts[:3]
    assert [each.caption for each in figures(sketch.study)] == ["Process flow."]


def test_a_huge_study_gives_diagrams_of_a_pages_size():
    sketch = Sketch().item("0")
    for n in range(1, 1500):
        parent = str((n - 1) // 6)
        sketch.item(str(n), parent, redundancy=PARALLEL * (n % 7 == 0 and n < 200))
        sketch.line(
            f"{n}/fails in a way that takes words", f"{parent}/fails in a way that takes words"
        )
    for each in figures(sketch.study):
        width, height = natural_size(each)
        assert width < 900
        assert height < 1000
    for a, b in combinations(lay_out(structure_graph(sketch.study)).boxes.values(), 2):
        apart = a.x + a.width <= b.x or b.x + b.width <= a.x
        assert apart or a.y + a.height <= b.y or b.y + b.height <= a.y
