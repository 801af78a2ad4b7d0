"""Open-PSA files, in and out, with SCRAM as a second opinion."""

import math
import subprocess
from xml.etree import ElementTree

import pytest

from fmeca._api.trees import solve_trees
from fmeca._formats.loading import load_path
from fmeca._model.structure import Redundancy
from support.nets import PARALLEL, STATION, Sketch, pair

EVENT = '<basic-event name="a"/>'


def model(formula=f'<or>{EVENT}<event name="b"/></or>', value='<float value="0.1"/>', more=""):
    return (
        '<opsa-mef>\n<define-fault-tree name="t">\n'
        f'<define-gate name="top"><label>Top</label>{formula}</define-gate>\n{more}'
        "</define-fault-tree>\n<model-data>\n"
        f'<define-basic-event name="a">{value}</define-basic-event>\n'
        '<define-basic-event name="b"><float value="0.2"/></define-basic-event>\n'
        "</model-data>\n</opsa-mef>"
    )


def voted_study():
    sketch = Sketch(5000).scenario("Run").scenario("Start", 10)
    claims = (Redundancy("k_of_n", 2), Redundancy("k_of_n", 3, "Start"))
    sketch.item("Capteur é", rate=1e-4, quantity=4, redundancy=claims)
    sketch.item("Valves", redundancy=PARALLEL).item("1st", "Valves", 0.1)
    sketch.item("閥", "Valves", rate=1e-5).item("Air", chance=0.01)
    sketch.line("Capteur é/<sticks> & \x07", "No trip").common(
        "Dirt", 0.05, "Capteur é/<sticks> & \x07"
    )
    sketch.line("Air/lost", "1st/open", "閥/open", "Alarm")
    sketch.line("1st/open", "Valves/open", cause="Wear").line(
        "閥/open", "Valves/open", cause="Wear"
    )
    return sketch.line("Valves/open", "No trip", factors={"effect_probability": 0.5})


@pytest.mark.parametrize("sketch", [None, pair(), voted_study()], ids=["station", "pair", "votes"])
def test_scram_agrees_with_our_export(cli, scram, tmp_path, sketch):
    file, exported = sketch.saved(tmp_path) if sketch else STATION, tmp_path / "out.xml"
    assert cli("convert", file, exported).code == 0
    words = [scram, "--bdd", "--probability", "true", exported]
    report = ElementTree.fromstring(subprocess.run(words, capture_output=True, check=True).stdout)
    labels = {
        each.get("name"): each.findtext("label")
        for each in ElementTree.parse(exported).iter()
        if each.tag in ("define-gate", "define-basic-event")
    }
    theirs = {labels[each.get("name")]: each for each in report.iter("sum-of-products")}
    ours = solve_trees(load_path(file))

    assert len(ours) == len(theirs) > 0
    for top in ours:
        assert float(theirs[top.name].get("probability")) == pytest.approx(top.probability, 1e-5)
        products = theirs[top.name].iter("product")
        assert sorted(sorted(labels[e.get("name")] for e in cut) for cut in products) == sorted(
            sorted(" ".join(name.replace("\x07", "").split()) for name in cut)
            for cut in top.record(None)["cut_sets"]
        )
    again = [(top.probability, top.cut_set_count) for top in solve_trees(exported)]
    assert again == [(pytest.approx(top.probability), top.cut_set_count) for top in ours]


def test_an_export_without_rates_says_so_and_reads_back(cli, tmp_path):
    file = pair().line("Pipe/bursts", "No flow").saved(tmp_path)
    assert "without a probability" in cli("convert", file, tmp_path / "out.xml").err
    (top,) = cli("tree", tmp_path / "out.xml", "--json").json["tops"]
    assert (top["cut_set_count"], top["missing"]) == (2, ["Pipe_bursts"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_is_known_by_its_content(cli, tmp_path, encoding):
    nested = f'<or><and>{EVENT}<event name="b"/></and>{EVENT}</or>'
    (tmp_path / "tree.opsa").write_text("<!DOCTYPE opsa-mef>\n" + model(nested), encoding)
    (top,) = cli("tree", tmp_path / "tree.opsa", "--json").json["tops"]
    assert (top["name"], top["probability"], top["cut_sets"]) == ("top", 0.1, [["a"]])


def test_a_rate_waits_for_the_mission_time(cli, tmp_path):
    value = '<exponential><float value="1e-3"/><system-mission-time/></exponential>'
    (file := tmp_path / "t.xml").write_text(model(EVENT, value))
    assert cli("tree", file, "--json").json["tops"][0]["probability"] is None
    (top,) = cli("tree", file, "--json", "--mission-time", 500).json["tops"]
    assert top["probability"] == pytest.approx(1 - math.exp(-0.5))


LOOP = '<define-gate name="g"><or><gate name="top"/></or></define-gate>'
ENTITIES = '<!DOCTYPE opsa-mef [<!ENTITY a "0.1"><!ENTITY b "&a;&a;">]>'


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (model(f"<not>{EVENT}</not>"), "line 3: <not> is not supported"),
        (model(f"<xor>{EVENT}</xor>"), "<xor> is not supported"),
        (model('<or><house-event name="h"/></or>'), "<house-event> is not supported"),
        (model('<event name="a" type="house-event"/>'), "<house-event> is not supported"),
        (model(more='<define-CCF-group name="c"/>'), "line 4: <define-CCF-group> is not"),
        (model(value='<parameter name="p"/>'), "line 6: <parameter> is not supported"),
        (model(value='<float value="1.5"/>'), "from 0 to 1"),
        (model(value='<float value="nan"/>'), "from 0 to 1"),
        (model(value="0.5"), "holds text"),
        (model(f'<atleast min="2">{EVENT}</atleast>'), "from 0 to 1"),
        (model(f'<atleast min="2">{EVENT}{EVENT}</atleast>'), "inputs that all differ"),
        (model(f"<atleast>{EVENT}</atleast>"), 'has no "min"'),
        (model("<and/>"), "has no inputs"),
        (model(EVENT + EVENT), "holds 2 elements"),
        (model('<gate name="a"/>'), 'no <gate> named "a"'),
        (model('<basic-event name="c"/>'), 'no <basic-event> named "c"'),
        (model(more=f'<define-gate name="a">{EVENT}</define-gate>'), '"a" is defined twice'),
        (model('<gate name="g"/>', more=LOOP), "top → g → top"),
        (model("<or>" * 300 + EVENT + "</or>" * 300), "nested more than 200 deep"),
        (ENTITIES + model(value='<float value="&a;"/>'), "could declare entities"),
        ('<!DOCTYPE opsa-mef SYSTEM "mef.dtd">' + model(), "could declare entities"),
        ('<?xml version="1.0" encoding="nothing"?>' + model(), "not well-formed"),
        (model()[:-20], "not well-formed"),
        ("", "not well-formed"),
        ("<opsa-mef/>", "defines no gate"),
        ("<other/>", "not an Open-PSA file"),
    ],
    ids=lambda value: value[-24:],
)
def test_all_else_is_refused_with_its_place(cli, tmp_path, text, told):
    (tmp_path / "tree.xml").write_text(text)
    outcome = cli("tree", tmp_path / "tree.xml", "--json")
    assert (outcome.code, outcome.out) == (2, "")
    assert "tree.xml" in outcome.err
    assert told in outcome.err
