"""Common-cause candidates, hidden failures, symptoms and the troubleshooting guide."""

import pytest

from fmeca._analysis.net.lists import FailureLists, Troubleshooting
from fmeca._checks.audit import Audit
from fmeca._formats.loading import load_path
from support.nets import PARALLEL, STATION, Sketch, pair

POWER_SUPPLY = """Component,Part number,Failure mode,End effect,Severity
C1,CAP-15,Short circuit,No output,2
C2,CAP-15,Short circuit,No output,2
C3,CAP-15,Short circuit,Mains voltage on the case,4
C4,CAP-15,Short circuit,Mains voltage on the case,4
L1,COIL-71,Open circuit,No output,2
L2,COIL-71,Open circuit,Neutral lost with the lamp lit,4
Switch phase pole,SW-83,Open circuit,No output,2
Switch neutral pole,SW-83,Open circuit,Neutral lost with the lamp dark,4
Switch earth pole,SW-83,Open circuit,Protective earth lost,3
Solder joints,,Open circuit,Neutral lost with the lamp dark,4
Wire,n/a,Open circuit,No output,2
Lamp,n/a,Open circuit,No light,1
"""


def found(sketch):
    return [(e.reason, e.shared, e.items) for e in FailureLists(sketch.study).candidates]


def rules(study):
    return [finding.rule for finding in Audit(study)]


def test_the_groups_of_the_power_supply_are_found(cli, tmp_path):
    (file := tmp_path / "supply.csv").write_text(POWER_SUPPLY)
    assert [
        each["items"] for each in cli("net", "lists", file, "--json").json["common_causes"]
    ] == [
        ["C1", "C2", "C3", "C4"],
        ["L1", "L2"],
        ["Switch phase pole", "Switch neutral pole", "Switch earth pole"],
    ]
    assert "C1, C2, C3, C4" in cli("net", "lists", file).out


def test_redundant_items_that_share_a_cause_are_listed_until_grouped():
    sketch = pair().line("A/jams", "No flow", cause="Silt").line("B/wears", "No flow", cause="silt")
    sketch.line("Pipe/blocks", "No flow", cause="Silt")
    assert found(sketch) == [("redundant", "Silt", ("A", "B"))]
    assert "common-cause-open" in rules(sketch.study)
    assert "common-cause-open" not in rules(sketch.common("Silt", 0.1, "A/jams", "B/wears").study)
    assert "common-cause-invalid" in rules(sketch.common("Silt", 1.5, "A/jams", "B/wears").study)


def test_a_control_that_fails_from_the_cause_that_it_guards_against():
    sketch = Sketch().line("Tank/bursts", "Flood", cause="Frost", control="Tank relief valve opens")
    sketch.line("Tank relief valve/sticks", cause="Frost").line("Valve/leaks", cause="Frost")
    assert found(sketch) == [("control", "Frost", ("Tank", "Tank relief valve"))]


def test_hidden_failures_name_what_reveals_them(cli):
    hidden = cli("net", "lists", STATION, "--json").json["hidden"]
    revealed = {each["modes"][0]: each["revealed_by"] for each in hidden}
    assert revealed["Standby pump / Seizes"] == [
        "Duty pump / Seizes",
        "Duty pump / Motor burns out",
    ]
    assert revealed["Relief valve / Stuck shut"] == ["Rising main / Bursts"]


def test_a_hidden_copy_and_a_hidden_failure_that_nothing_explains(cli, tmp_path):
    sketch = Sketch().item("Fan", quantity=2, redundancy=PARALLEL)
    sketch.line("Fan/stops", "Hot", hidden=True).line("Horn/mute", hidden=True)
    shown = cli("net", "lists", sketch.saved(tmp_path)).out
    assert "Fan / stops, in another copy" in shown
    assert "Not known" in shown


def test_a_masked_failure_that_nothing_shows_is_noted():
    assert rules(pair().study).count("hidden-unmarked") == 2
    assert not {"hidden-unmarked", "common-cause-open", "net-loop"} & set(rules(load_path(STATION)))


def test_ambiguous_symptoms_and_none():
    sketch = Sketch().line("A/stops", symptom="Noise").line("B/rubs", symptom="noise.")
    sketch.line("C/cracks", symptom="None").line("D/leaks", symptom="Puddle").line("E/ages")
    lists = FailureLists(sketch.study).to_json()
    assert lists["ambiguous"] == [{"symptom": "Noise", "modes": ["A / stops", "B / rubs"]}]
    assert [each["modes"] for each in lists["no_symptom"]] == [["C / cracks"], ["E / ages"]]
    assert not any(FailureLists(pair().study).to_json().values())


def test_the_guide_follows_a_symptom_down_the_net_by_frequency(cli):
    causes = cli("net", "guide", STATION, "--json").json["causes"]
    low = [each for each in causes if each["symptom"] == "Low-flow alarm"]
    assert [each["item"] for each in low[:3]] == ["Screen", "Main breaker", "Rising main"]
    assert [each["share"] for each in low[:3]] == pytest.approx([2 / 4.3, 1.5 / 4.3, 0.8 / 4.3])
    assert [each["needs_second_failure"] for each in low] == [False] * 3 + [True] * 4
    assert "only with a second failure" in cli("net", "guide", STATION).out


def test_without_rates_the_guide_goes_by_occurrence():
    sketch = Sketch()
    for cause, occurrence in (("Unrated", None), ("Rare", 2), ("Common", 7)):
        sketch.line("Fan/stops", cause=cause, occurrence=occurrence, symptom="Quiet")
    rows = Troubleshooting(sketch.study).to_dicts()
    assert [row["cause"] for row in rows] == ["Common", "Rare", "Unrated"]
