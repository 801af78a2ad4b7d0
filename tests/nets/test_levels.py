"""Severity down the net, rates up it, and making and breaking its links."""

import pytest

from fmeca._analysis.net import linking
from fmeca._analysis.net.graph import Net
from fmeca._analysis.net.proposals import Proposals
from fmeca._analysis.ranking import Ranking
from fmeca._formats.loading import load_path
from fmeca._model.changes import apply
from fmeca._model.errors import FmecaError
from support.nets import STATION, Sketch, pair

LEVELS = """Item ref.,Item,Failure mode,Cause,End effect,Severity,Occurrence,Detection
1,Fan unit,No airflow,Motor stops,Cabinet overheats,8,2,2
1.1,Motor,Stops,Bearing seizes,"No airflow.",5,3,4
1.2,Guard,Rattles,Loose screw,Noise,2,3,4
1.2,Guard,Blocked,Dust,no AIRFLOW,9,3,4
"""


def severities(study):
    return [each.initial.severity for each in Ranking(study).in_order]


def rules(cli, file):
    return {each["rule"]: each["message"] for each in cli("check", file, "--json").json["findings"]}


def accept_links(study):
    return apply(study, linking.accept(study, None))


def test_severity_flows_down_through_effects_and_through_causes():
    sketch = Sketch().failure("Fire", severity=9).failure("Smell", severity=2)
    sketch.line("Unit/overheats", "Fire", cause="Fan/stops").line("Fan/stops", "Smell")
    sketch.line("Bearing/seizes", "Fan/stops").line("Lamp/dims", "Smell")
    assert severities(sketch.study) == [9, 9, 9, 2]


def test_severity_flows_within_its_scenario():
    sketch = Sketch().scenario("Flight").scenario("Ground")
    sketch.failure("No thrust", by_scenario={"Flight": 10, "Ground": 3})
    sketch.line("Engine/stops", "No thrust")
    for scenario in ("Flight", "Ground", None):
        sketch.line("Pump/seizes", "Engine/stops", scenario=scenario)
    assert severities(sketch.study) == [10, 10, 3, 10]


def test_a_rate_that_takes_two_ways_up_counts_once(cli, tmp_path):
    sketch = Sketch(1).item("Supply", rate=1e-3).line("Supply/fails", "A/stops", "B/stops")
    sketch.line("A/stops", "Plant/stops").line("B/stops", "Plant/stops")
    file = sketch.line("Plant/stops", "Loss").saved(tmp_path)
    figures = cli("criticality", file, "--json").json
    assert figures["system"]["frequency"] == pytest.approx(1e-3)
    assert [line["from_below"] for line in figures["lines"][1:]] == pytest.approx([1e-3] * 3)
    (top,) = cli("tree", file, "--json").json["tops"]
    assert (top["probability"], top["cut_set_count"]) == (pytest.approx(9.995e-4, 1e-4), 1)


def test_a_chain_5000_deep(cli, tmp_path):
    sketch = Sketch().failure("f5000", severity=9)
    for n in range(5000):
        sketch.line(f"f{n}", f"f{n + 1}", occurrence=2, detection=2, symptom="Stop" * (n == 4999))
    file = sketch.saved(tmp_path)
    assert {line["severity"] for line in cli("rank", file, "--json").json["lines"]} == {9}
    assert cli("tree", file, "--json").json["tops"][0]["cut_sets"] == [["f0"]]
    assert cli("net", "guide", file, "--json").json["causes"][0]["mode"] == "f0"
    assert cli("net", "level", file, 1, "--json").json["modes"][0]["end_effects"] == ["f5000"]
    assert cli("convert", file, tmp_path / "out.xml").code == 0
    assert cli("tree", tmp_path / "out.xml", "--json").json["tops"][0]["cut_set_count"] == 1


def test_a_loop_is_reported_by_its_names(cli, tmp_path):
    sketch = Sketch().line("Fan/stops", "Motor/overheats").line("Motor/overheats", "Fuse/blows")
    file = sketch.line("Fuse/blows", "Fan/stops", "Dark").saved(tmp_path)
    names = "Fan / stops → Motor / overheats → Fuse / blows → Fan / stops"
    assert names in rules(cli, file)["net-loop"]
    refused = cli("tree", file)
    assert (refused.code, names in refused.err) == (2, True)
    for words in (("rank", file), ("net", "lists", file), ("net", "level", file, 1)):
        assert cli(*words).code == 0
    assert cli("report", file, "-o", tmp_path / "r.html").code == 0
    assert "No fault tree can be given" in (tmp_path / "r.html").read_text("utf-8")


def test_each_level_is_a_view_of_the_one_net(cli):
    top, middle, parts = (
        cli("net", "level", STATION, n, "--json").json["modes"] for n in (1, 2, 3)
    )
    assert "Intake / Too little water reaches the pumps" in top[0]["causes"]
    assert middle[0]["causes"] == ["Screen / Blocked"]
    assert middle[0]["effects"] == ["Pump station / No water is delivered"]
    assert (parts[0]["causes"], parts[0]["severity"]) == (["Leaves in autumn"], 8)
    assert parts[0]["end_effects"] == ["The process overheats and shuts down"]
    assert "Neither pump delivers" in cli("net", "level", STATION, 2).out
    assert "from 1 to 3" in cli("net", "level", STATION, 4).err


def test_links_are_proposed_on_import_and_made_only_when_accepted(cli, tmp_path):
    (file := tmp_path / "levels.csv").write_text(LEVELS)
    linked = tmp_path / "linked.fmeca.yaml"
    assert severities(load_path(file)) == [8, 5, 2, 9]
    assert "link-proposed" in rules(cli, file)
    proposals = cli("net", "proposals", file, "--json").json["proposals"]
    assert [(each["lower"], each["upper"]) for each in proposals] == [
        ("Motor / Stops", "Fan unit / No airflow"),
        ("Guard / Blocked", "Fan unit / No airflow"),
    ]

    assert cli("net", "proposals", file, "--accept", proposals[0]["id"], "-o", linked).code == 0
    assert cli("net", "proposals", linked, "--json").json["proposals"] == proposals[1:]
    study = accept_links(load_path(linked))
    assert severities(study) == [8, 8, 2, 9]
    assert not Proposals(study).links
    cli("net", "proposals", file, "--accept", "all", "-o", linked)
    top = cli("tree", linked, "--effect", "Cabinet", "--json").json["tops"][0]
    assert sorted(top["single_points"]) == ["Guard / Blocked", "Motor / Stops"]
    assert cli("net", "proposals", file, "--accept", "nothing", "-o", linked).code == 2


def test_one_cause_can_stand_for_the_modes_of_several_parts():
    sketch = pair().line("Pumps/no water", "Overheats", cause="Stops")
    net = Net(accept_links(sketch.study))
    assert sorted(net.below("Pumps/no water")) == ["A/stops", "B/stops"]


def test_links_are_made_and_removed():
    study = pair().line("Plant/stops", "Loss", cause="Strike").study
    for lower in ("A/stops", "No flow"):
        linked = apply(study, linking.link(study, lower, "Plant/stops"))
        assert set(Net(linked).below("Plant/stops")) == {"Strike", lower}
        undone = apply(linked, linking.unlink(linked, lower, "Plant/stops"))
        assert Net(undone).below("Plant/stops") == ["Strike"]
    with pytest.raises(FmecaError, match="A / stops → No flow → Plant / stops → A / stops"):
        linking.link(linked, "Plant/stops", "A/stops")
    with pytest.raises(FmecaError, match="loop"):
        linking.link(study, "A/stops", "A/stops")


def test_a_linked_study_is_followed(cli, tmp_path):
    system = Sketch().failure("Fire", severity=9).line("Plant/No flow", "Fire").saved(tmp_path)
    source = pair().saved(tmp_path, "pumps.fmeca.json")
    (tmp_path / "out").mkdir()
    first, second, third = (tmp_path / name for name in ("a.yaml", "out/b.yaml", "c.yaml"))
    assert "2 links" in cli("net", "link", system, source, "--under", "Plant", "-o", first).out
    cli("net", "proposals", first, "--accept", "all", "-o", second)
    assert severities(load_path(second)) == [9, 9, 9]
    assert "up to date" in cli("net", "changes", second).out

    pair(0.1, 0.5).saved(tmp_path, source.name)
    stale = cli("tree", second, "--json")
    assert stale.json["tops"][0]["probability"] == pytest.approx(0.02)
    assert "pumps.fmeca.json has 1 new change" in stale.err
    (change,) = cli("net", "changes", second, "--json").json["linked"][0]["changes"]
    assert (change["subject"], change["change"]) == ("B", "Failure rate")

    cli("net", "changes", second, "-o", third)
    fresh = cli("tree", third, "--json")
    (top,) = fresh.json["tops"]
    assert (top["name"], top["probability"], fresh.err) == ("Fire", pytest.approx(0.05), "")
    source.unlink()
    assert "cannot be read" in cli("tree", third).err
    assert cli("net", "changes", third).code == 2


def test_a_study_that_would_count_twice_is_not_linked_in_silence(cli, tmp_path):
    system, source = Sketch().item("Plant").saved(tmp_path), pair().saved(tmp_path, "pumps.json")
    once, twice = tmp_path / "once.yaml", tmp_path / "twice.yaml"
    assert not cli("net", "link", system, source, "-o", once).err
    assert "pumps.json was linked already" in cli("net", "link", once, source, "-o", twice).err
    refused = cli("net", "link", source, source, "-o", twice)
    assert (refused.code, "its own subsystem" in refused.err) == (2, True)
