"""Bills of materials and step lists."""

import pytest
import xlsxwriter

from fmeca._formats.loading import load_path
from fmeca._formats.outline import read_outline
from support.nets import Sketch

PUMP = [("Pump", None), ("Motor", "Pump"), ("Bearing", "Motor"), ("Seal", "Pump")]
FORMS = {
    "levels.csv": "Level,Name\n0,Pump\n1,Motor\n2,Bearing\n1,Seal\n",
    "dots.csv": "Parts list\n\nLvl;Description\n1;Pump\n.2;Motor\n..3;Bearing\n.2;Seal\n",
    "outline.csv": "Level,Part name\n1.0,Pump\n1.1,Motor\n1.1.1,Bearing\n1.2,Seal\n",
    "exponents.csv": "Level,Name\n0E+00,Pump\n1E+00,Motor\n2E+00,Bearing\n1E+00,Seal\n",
    "refs.csv": "Item,Désignation\n1,Pump\n1.1,Motor\n1.1.1,Bearing\n1.2,Seal\n",
    "spaces.csv": "Item,Qty\nPump,1\n  Motor,1\n    Bearing,1\n  Seal,1\n",
    "later.csv": 'Qty,Item\n1,Pump\n1,  Motor\n1,"    Bearing"\n1,  Seal\n',
    "stairs.csv": "Level 1,Level 2,Level 3\nPump,,\n,Motor,\n,,Bearing\n,Seal,\n",
    "unheaded.csv": "Name,,,Qty\nPump,,,1\n,Motor,,1\n,,Bearing,1\n,Seal,,1\n",
    "paths.csv": "System,Subsystem,Component\nPump,Motor,Bearing\nPump,Seal,\n",
    "parents.csv": "Name,Parent\nMotor,Pump\nBearing,Motor\nSeal,Pump\n",
    "list.txt": "Pump\n\tMotor\n\t\tBearing\n\tSeal\n",
    "list.md": "# Parts\n\n- Pump\n  - Motor\n    - Bearing\n  - Seal\n",
    "numbers.txt": "1 Pump\n1.1 Motor\n1.1.1 Bearing\n1.2 Seal\n",
}


def shape(items):
    names = {item.id: item.name for item in items}
    return [(item.name, names.get(item.parent)) for item in items]


@pytest.fixture
def update(cli, tmp_path):
    def run(sketch, text):
        (tmp_path / "new.csv").write_text(text)
        output = tmp_path / "updated.fmeca.yaml"
        words = ("structure", tmp_path / "new.csv", "--into", sketch.saved(tmp_path), "-o", output)
        items = cli(*words, "--json").json["items"]
        return load_path(output), sorted((each["state"], each["name"]) for each in items)

    return run


@pytest.mark.parametrize("name", FORMS)
def test_every_way_of_showing_levels_gives_the_same_tree(name):
    assert shape(read_outline(FORMS[name].encode(), name).items) == PUMP


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", ["spaces.csv", "later.csv", "list.txt"])
def test_indentation_shows_in_any_encoding(name, encoding):
    items = read_outline(FORMS[name].replace("Seal", "Réa").encode(encoding), name).items
    assert shape(items) == [*PUMP[:3], ("Réa", "Pump")]


def test_a_guessed_encoding_is_told():
    outline = read_outline("- Насос центробежный\n  - Уплотнение вала\n".encode("cp1251"), "a.txt")
    assert "some letters may be wrong" in outline.notes[0]


def test_a_workbook_starts_a_study(cli, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "bom.xlsx") as book:
        book.add_worksheet("Cover").write(0, 0, "Parts of the pump")
        sheet = book.add_worksheet("BOM")
        rows = [["Level", "Part No.", "Description", "Qty (ea)"], [1, 4711, "Pump", 1]]
        for at, row in enumerate([*rows, [2, "S-1", "=Seal", "2 pcs"], [2, "G-1", "Glue", "AR"]]):
            for column, cell in enumerate(row):
                (sheet.write_string if isinstance(cell, str) else sheet.write)(at + 2, column, cell)
    shown = cli("structure", tmp_path / "bom.xlsx", "-o", tmp_path / "s.fmeca.yaml").out
    assert 'no number are left out: sheet "BOM", row 6' in shown
    items = load_path(tmp_path / "s.fmeca.yaml").items.values()
    assert [(i.name, i.part_number, i.quantity, i.parent) for i in items] == [
        ("Pump", "4711", 1, None),
        ("=Seal", "S-1", 2, "I1"),
        ("Glue", "G-1", None, "I1"),
    ]


def test_a_newer_list_keeps_the_analysis_of_renamed_parts(update):
    sketch = Sketch().item("Pump").item("Drive", "Pump").item("Motor", "Drive", part_number="M-1")
    sketch.item("Seal", "Pump", part_number="S-1").item("Guard", "Pump", part_number="G-1")
    sketch.item("Operator", kind="human").line("Motor/burns").line("Seal/leaks").line("Guard/bends")
    study, listed = update(
        sketch,
        "Level,Name,Part number\n1,Pump,\n2,Power end,\n3,Electric machine,M-1\n"
        "3,Seal,S-2\n2,Guards,X-9\n",
    )
    assert listed == [
        ("changed", "Seal"),
        ("gone", "Guard"),
        ("moved", "Seal"),
        ("new", "Guards"),
        ("renamed", "Electric machine"),
        ("renamed", "Power end"),
        ("unanalysed", "Guards"),
    ]
    assert list(map(study.label, study.lines.values())) == [
        "Electric machine / burns",
        "Seal / leaks",
        "Guard / bends",
    ]


def test_like_parts_keep_to_their_own_assemblies(update):
    sketch = Sketch().item("Left").item("Right")
    sketch.item("L bolt", "Left", part_number="B").item("R bolt", "Right", part_number="B")
    text = "Level,Name,P/N\n1,Right,\n2,Screw,B\n1,Left,\n2,Screw,B\n"
    study, _listed = update(sketch.line("L bolt/shears"), text)
    assert [(i.id, i.parent) for i in study.items.values() if i.name == "Screw"] == [
        ("R bolt", "Right"),
        ("L bolt", "Left"),
    ]


def test_an_inserted_step_renumbers_the_rest_and_takes_nobodys_analysis(update):
    sketch = Sketch().item("Cut", ref="10").item("Weld frame", ref="20").item("Paint", ref="30")
    sketch.line("Cut/short").line("Weld frame/porous").line("Paint/runs")
    text = "Op,Operation\n10,Cut\n20,Deburr\n30,Weld the frame\n40,Paint\n"
    study, listed = update(sketch, text)
    assert [(i.ref, i.name, i.kind) for i in study.items.values()][1:3] == [
        ("20", "Deburr", "process_step"),
        ("30", "Weld the frame", "process_step"),
    ]
    assert study.label(study.lines["L2"]) == "Weld the frame / porous"
    assert ("unanalysed", "Deburr") in listed


@pytest.mark.parametrize("name", ["levels.csv", "parents.csv"])
def test_the_same_list_again_changes_nothing(cli, tmp_path, name):
    (file := tmp_path / name).write_text(FORMS[name])
    first, second = tmp_path / "a.fmeca.yaml", tmp_path / "b.fmeca.yaml"
    cli("structure", file, "-o", first)
    assert "Not yet analysed" in cli("structure", file, "--into", first, "-o", second).out
    assert first.read_bytes() == second.read_bytes()


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Level,Name\n1,Pump\ntop,Motor\n", 'row 3: "top" is not a level'),
        ("Name,Parent\nA,B\nB,A\n", "A > B > A"),
        ("Colour,Size\nred,3\n", "no bill of materials"),
        ("Level,Name\n", "no bill of materials"),
        ("", "no bill of materials"),
    ],
)
def test_a_list_that_cannot_be_read_is_refused(cli, tmp_path, text, told):
    (tmp_path / "list.csv").write_text(text)
    outcome = cli("structure", tmp_path / "list.csv", "-o", tmp_path / "s.fmeca.yaml")
    assert (outcome.code, told in outcome.err) == (2, True), outcome.err
    assert not (tmp_path / "s.fmeca.yaml").exists()
