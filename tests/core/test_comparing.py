import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fmeca
from fmeca._analysis.compare.describe import Comparison
from fmeca._analysis.compare.facts import line_facts
from fmeca._analysis.compare.merging import Merge
from fmeca._analysis.compare.typed import diff
from fmeca._formats.studyfile import dump_yaml
from fmeca._model.changes import Set, apply
from fmeca._model.editing import Editor
from fmeca._model.validation import check_study
from support.generated import studies
from support.nets import Sketch
from support.rates import Builder
from support.studies import rated, study_of

HEADER = "Item,Failure mode,Effect,Severity,Cause,Occurrence,Detection,Action,Owner"
SEAL = "Pump,Seal leaks,Oil on the floor,9,Worn lip,4,6,Fit a double seal,Design"
LIP = "Pump,Seal leaks,Oil on the floor,9,Cut on fitting,2,3,,"
VALVE = "Valve,Sticks shut,No flow,7,Dirt,3,5,,"
HOSE = "Hose,Bursts,No flow,7,Chafing,2,8,,"


@pytest.fixture
def sheet(tmp_path):
    def write(name, *rows):
        path = tmp_path / f"{name}.csv"
        path.write_text("\n".join([HEADER, *rows]), "utf-8")
        return path

    return write


def changes(outcome):
    return [(c["kind"], c["field"], c["before"], c["after"]) for c in outcome.json["changes"]]


def cells(study, *keys):
    return [tuple(facts.get(key) for key in keys) for facts in line_facts(study).values()]


def test_sorted_rows_under_another_name_are_no_change(cli, sheet):
    assert (
        changes(cli("diff", sheet("a", SEAL, LIP, VALVE), sheet("b", VALVE, LIP, SEAL), "--json"))
        == []
    )


def test_a_changed_rating_is_told_in_the_engineers_terms(cli, sheet):
    files = sheet("a", SEAL, LIP, VALVE), sheet("b", VALVE, SEAL.replace(",9,", ",6,"), LIP)
    assert changes(cli("diff", *files, "--json")) == [("changed", "severity", 9, 6)]
    told = cli("diff", *files).out
    assert "Pump / Seal leaks / Worn lip: severity 9 to 6, RPN 216 to 144" in told
    assert "no completed action" in told


def test_a_cell_that_is_filled_or_cleared_is_told_as_such(cli, sheet):
    old, new = sheet("a", SEAL.replace(",Design", ",")), sheet("b", SEAL)
    assert 'Pump / Seal leaks: owner set to "Design"' in cli("diff", old, new).out
    assert 'owner cleared (was "Design")' in cli("diff", new, old).out


def test_added_removed_and_reworded_lines(cli, sheet):
    old, new = sheet("a", SEAL, VALVE), sheet("b", HOSE, SEAL.replace("leaks", "leaks badly"))
    found = cli("diff", old, new, "--json").json["changes"]
    assert [(c["kind"], c["field"], c["label"]) for c in found] == [
        ("added", None, "Hose / Bursts"),
        ("changed", "mode", "Pump / Seal leaks badly"),
        ("removed", None, "Valve / Sticks shut"),
    ]


def test_a_completed_action_bears_out_a_lower_rating():
    old = study_of(rated(9, 4, 6, mode="Leaks", action="Double seal"))
    new = old.copy()
    Editor(new).set_cell(*new.lines, "occurrence", 2)
    assert Comparison(old, new).unsupported
    Editor(new).set_cell(*new.lines, "status", "completed")
    assert not Comparison(old, new).unsupported


def test_the_redline_marks_words_and_keeps_text_as_text(cli, sheet, tmp_path, page):
    old, new = sheet("a", SEAL), sheet("b", SEAL.replace("Worn lip", "Worn <b>shaft</b>"))
    assert cli("diff", old, new, "-o", tmp_path / "redline.html").code == 0
    page.goto((tmp_path / "redline.html").as_uri())
    assert page.locator("del").all_inner_texts() == ["lip"]
    assert page.locator("ins").all_inner_texts() == ["<b>shaft</b>"]


def test_worksheets_merge_field_by_field(cli, sheet, tmp_path):
    base = sheet("base", SEAL, LIP, VALVE)
    ours = sheet("ours", VALVE, SEAL.replace(",9,", ",6,"), LIP)
    renamed = [row.replace("Oil on the floor", "Slippery floor") for row in (SEAL, LIP)]
    theirs = sheet("theirs", *renamed, VALVE.replace(",3,5", ",4,5"), HOSE)
    outcome = cli("merge", base, ours, theirs, "-o", tmp_path / "out.fmeca.yaml", "--json")
    assert (outcome.code, outcome.json) == (0, {"conflicts": []})
    assert set(
        cells(fmeca.load(tmp_path / "out.fmeca.yaml"), "cause", "effect", "severity", "occurrence")
    ) == {
        ("Worn lip", "Slippery floor", 6, 4),
        ("Cut on fitting", "Slippery floor", 9, 2),
        ("Dirt", "No flow", 7, 4),
        ("Chafing", "No flow", 7, 2),
    }


@pytest.mark.parametrize("their_lip", [LIP, LIP.replace(",9,", ",7,")])
def test_one_rating_changed_two_ways_is_a_conflict(cli, sheet, tmp_path, their_lip):
    base, ours = sheet("base", SEAL, LIP), sheet("ours", SEAL.replace(",9,", ",6,"), LIP)
    theirs = sheet("theirs", SEAL.replace(",9,", ",7,"), their_lip)
    outcome = cli("merge", base, ours, theirs, "-o", tmp_path / "out.fmeca.json", "--json")
    assert outcome.code == 1
    assert [(c["field"], c["base"], c["ours"], c["theirs"]) for c in outcome.json["conflicts"]] == [
        ("severity", 9, 6, 7)
    ]


@pytest.mark.parametrize("edit", [(",3,5", ",4,5"), (",7,", ",8,")])
def test_a_line_removed_here_and_changed_there_stays_and_is_listed(sheet, edit):
    versions = (
        sheet("base", SEAL, VALVE),
        sheet("ours", SEAL),
        sheet("theirs", SEAL, VALVE.replace(*edit)),
    )
    merged = Merge(*map(fmeca.load, versions))
    assert [(c.record, c.field, c.kept) for c in merged.conflicts] == [("line", None, "theirs")]
    assert len(merged.study.lines) == 2


def test_moves_that_together_make_a_loop_are_a_conflict():
    base = study_of({"item": "A"}, {"item": "B"})
    a, b = base.items
    merged = Merge(
        base, *(apply(base, [Set("item", x, ("parent",), y)]) for x, y in ((a, b), (b, a)))
    )
    check_study(merged.study)
    assert [c.field for c in merged.conflicts] == ["parent"]


@pytest.mark.parametrize("function", ["Seal", ""])
@pytest.mark.parametrize(("their_key", "clash"), [("function", False), ("item", True)])
def test_a_new_item_here_and_a_new_function_there_are_no_conflict(function, their_key, clash):
    base = study_of(*({"item": "Pump", "function": function, "mode": mode} for mode in "AB"))
    ours, theirs, line = base.copy(), base.copy(), next(iter(base.lines))
    Editor(ours).set_cell(line, "item", "Motor", everywhere=False)
    Editor(theirs).set_cell(line, their_key, "Hold", everywhere=False)
    for merged in Merge(base, ours, theirs), Merge(base, theirs, ours):
        assert bool(merged.conflicts) == clash
        if not clash:
            rows = [("Motor", "Hold"), ("Pump", function or None)]
            assert cells(merged.study, "item", "function") == rows
            assert len(merged.study.functions) == 1 + bool(function)


def test_git_merges_with_the_driver(tmp_path):
    def git(*words):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
        environment = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull}
        subprocess.run(
            ["git", *identity, *words],
            cwd=tmp_path,
            check=True,
            capture_output=True,
            env=environment,
        )

    def commit(study):
        (tmp_path / "pump.fmeca.yaml").write_bytes(dump_yaml(study))
        git("add", ".")
        git("commit", "-m", "Rate")

    base = study_of(rated(9, 4, 6, mode="Leaks"))
    (line,) = base.lines
    git("init", "-b", "main")
    git("config", "merge.fmeca.driver", f'"{sys.executable}" -m fmeca merge %O %A %B -o %A')
    (tmp_path / ".gitattributes").write_text("*.fmeca.yaml merge=fmeca\n")
    commit(base)
    git("switch", "-c", "lab")
    commit(apply(base, [Set("line", line, ("detection",), 3)]))
    git("switch", "main")
    commit(apply(base, [Set("line", line, ("occurrence",), 2)]))
    git("merge", "lab")
    assert fmeca.rank(fmeca.load(tmp_path / "pump.fmeca.yaml"))[0].score == 9 * 2 * 3


@given(studies(), studies())
def test_applying_a_diff_gives_the_other_study(old, new):
    assert dump_yaml(apply(old, diff(old, new))) == dump_yaml(new)


KEYS = ["mode", "cause", "effect", "severity", "occurrence", "action", "owner", "item", "function"]
EDITS = st.dictionaries(
    st.tuples(st.integers(0, 2), st.sampled_from(KEYS)), st.booleans(), max_size=8
)


@given(EDITS)
def test_merging_disjoint_edits_keeps_both(edits):
    shared = {
        "item": "Pump",
        "mode": "Leaks",
        "effect": "Fire",
        "action": "Seal it",
        "owner": "Lab",
    }
    base = study_of(*(rated(9, 2, 2, cause=f"Cause {n}", **shared) for n in range(3)))
    sides, wanted, ids = {True: base.copy(), False: base.copy()}, base.copy(), list(base.lines)
    for (row, key), side in edits.items():
        value = 3 + row if key in ("severity", "occurrence") else f"{key} {row}"
        for study in (sides[side], wanted):
            Editor(study).set_cell(ids[row], key, value, everywhere=False)
    merged = Merge(base, sides[True], sides[False])
    check_study(merged.study)
    assert merged.conflicts == []
    assert cells(merged.study, *KEYS) == cells(wanted, *KEYS)


def test_a_renamed_assembly_is_a_change():
    def study(name):
        b = Builder().item("skid", name=name).item("pump", parent="skid")
        return b.line("pump", "leaks").study

    (change,) = Comparison(study("Skid"), study("Frame")).changes
    assert (change.record, change.field, change.after) == ("item", "name", "Frame")


def test_a_field_that_starts_with_an_abbreviation_keeps_its_capitals(cli, tmp_path):
    for hours in (8, 24):
        study = Builder().item("pump", mttr=hours).line("pump", "leaks").study
        fmeca.save(study, tmp_path / f"{hours}.yaml")
    assert "MTTR (h) 8 to 24" in cli("diff", tmp_path / "8.yaml", tmp_path / "24.yaml").out


def test_a_severity_lowered_in_one_scenario_is_flagged_on_its_lines():
    b = Builder().scenario("run").scenario("peak").item("pump")
    b.line("pump", "stops", None, 3, "heat", scenario="run")
    b.line("pump", "stops", None, 3, "heat", scenario="peak")
    old, new = (
        apply(b.study, [Set("failure", "heat", ("by_scenario",), {"peak": rating})])
        for rating in (5, 4)
    )
    found = Comparison(old, new)
    assert (found.unsupported, found.changes[0].before, found.changes[0].after) == ({"L2"}, 5, 4)


@pytest.mark.parametrize("own", [5, None])
@pytest.mark.parametrize("deleted", [True, False])
def test_a_severity_lost_with_a_higher_line_is_flagged_below(own, deleted):
    sketch = Sketch().failure("Fire", severity=9).failure("Noise", severity=own)
    old = sketch.line("Fan/stops", "Fire", cause="Motor/stops").line("Motor/stops", "Noise").study
    new = apply(old, [Set("line", "L1", ("cause",), None)])
    if deleted:
        del new.lines["L1"]
    found = Comparison(old, new)
    below = [(c.field, c.before, c.after) for c in found.changes if c.id == "L2"]
    assert (below, found.unsupported) == ([("severity", 9, own)], {"L2"})
    milder = apply(old, [Set("failure", "Fire", ("severity",), 7)])
    assert [each.id for each in Comparison(old, milder).changes] == ["L1"]


def test_the_driver_says_when_there_is_no_common_version(cli, tmp_path):
    base, ours, theirs = (tmp_path / name for name in "OAB")
    base.touch()
    for path, severity in ((ours, 9), (theirs, 5)):
        path.write_bytes(dump_yaml(study_of(rated(severity, 4, 6))))
    result = cli("merge", base, ours, theirs, "-o", ours)
    assert (result.code, "no common version" in result.err) == (2, True)
