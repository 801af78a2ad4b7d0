"""Comparing and merging across formats, where a worksheet says less than a study file."""

import pytest

import fmeca
from fmeca._analysis.compare.describe import Comparison
from fmeca._analysis.compare.merging import Merge

STUDY = """\
format: 1
plan: {title: Pump unit, purpose: Find leaks}
profile: amdec
items:
- {id: unit, name: Unit}
- {id: pump, name: Pump, parent: unit}
- {id: spare, name: Spare tank, parent: unit}
failures:
- {id: leak, text: Seal leaks, item: pump}
- {id: seize, text: Seizes, item: pump}
- {id: oil, text: Oil on the floor, severity: 9, spread: {low: 7, high: 10}}
- {id: stop, text: No flow, severity: 7}
lines:
- {id: one, mode: leak, effects: [oil], occurrence: 4, detection: 6}
- {id: two, mode: seize, effects: [stop, oil], occurrence: 3, detection: 5}
waivers:
- {id: board, rule: action-missing, line: two, reason: Accepted by the board}
"""
HEADER = "Item,Failure mode,Effect,Severity,Cause,Occurrence,Detection"
SEAL = "Pump,Seal leaks,Oil on the floor,9,Worn lip,4,6"
LIP = "Pump,Seal leaks,Oil on the floor,9,Cut on fitting,2,3"
VALVE = "Valve,Sticks shut,No flow,7,Dirt,3,5"


@pytest.fixture
def loaded(tmp_path):
    def load(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        return fmeca.load(tmp_path / name)

    return load


@pytest.fixture
def sheet(loaded):
    return lambda name, *rows: loaded(f"{name}.csv", "\n".join([HEADER, *rows]))


@pytest.fixture
def text_of(tmp_path):
    def text(study, suffix):
        fmeca.save(study, tmp_path / f"saved{suffix}")
        return (tmp_path / f"saved{suffix}").read_text("utf-8")

    return text


def changes(old, new):
    return [(c.kind, c.record, c.field, c.before, c.after) for c in Comparison(old, new).changes]


def test_a_merged_csv_removes_nothing_that_it_cannot_hold(loaded, text_of):
    base = loaded("base.fmeca.yaml", STUDY)
    theirs = loaded("theirs.csv", text_of(base, ".csv").replace(",4,6,", ",2,6,"))
    merged = Merge(base, base, theirs)
    assert merged.conflicts == []
    assert changes(base, merged.study) == [("changed", "line", "occurrence", 4, 2)]


def test_a_csv_can_clear_a_subsystem_that_it_has_a_column_for(loaded, text_of):
    base = loaded("base.fmeca.yaml", STUDY)
    cleared = loaded("cleared.csv", text_of(base, ".csv").replace(",Unit,", ",,"))
    without = loaded(
        "without.csv", text_of(base, ".csv").replace(",Unit,", ",").replace("Subsystem,", "")
    )
    assert changes(base, Merge(base, base, cleared).study) == [
        ("changed", "item", "parent", "unit", None)
    ]
    assert changes(base, Merge(base, base, without).study) == []


def test_a_waiver_goes_with_the_row_that_a_csv_drops(loaded, text_of):
    base = loaded("base.fmeca.yaml", STUDY)
    theirs = loaded("theirs.csv", text_of(base, ".csv").partition("\ntwo,")[0])
    merged = Merge(base, base, theirs)
    assert (merged.conflicts, list(merged.study.lines), merged.study.waivers) == ([], ["one"], {})


def test_an_added_row_keeps_its_severity_when_the_other_side_rates_the_effect_anew(sheet):
    lowered = SEAL.replace(",9,", ",2,")
    merged = Merge(sheet("base", SEAL), sheet("ours", lowered), sheet("theirs", SEAL, LIP))
    assert {each.cause: each.severity for each in fmeca.rank(merged.study)} == {
        "Worn lip": 2,
        "Cut on fitting": 9,
    }


def test_a_row_added_on_both_sides_with_other_ratings_is_a_conflict(sheet):
    theirs = sheet("theirs", SEAL, VALVE.replace(",3,", ",4,"))
    merged = Merge(sheet("base", SEAL), sheet("ours", VALVE, SEAL), theirs)
    assert [(c.field, c.ours, c.theirs) for c in merged.conflicts] == [("occurrence", 3, 4)]
    assert len(merged.study.lines) == 2


def test_a_line_follows_its_cause_to_a_renamed_item(sheet):
    new = sheet("new", LIP, SEAL.replace("Pump", "Main pump"))
    assert [each[::2] for each in changes(sheet("old", SEAL), new)][1:] == [
        ("changed", "item", "Main pump")
    ]


def test_a_worksheet_and_its_own_csv_do_not_differ(loaded, text_of):
    old = loaded("old.csv", f"Subsystem,{HEADER}\nSupply,{SEAL}\nSupply,{VALVE}")
    assert changes(old, loaded("new.csv", text_of(old, ".csv"))) == []


def test_worksheets_converted_apart_are_matched_by_content(sheet, loaded, text_of):
    old = loaded("a.csv", text_of(sheet("old", SEAL, LIP), ".csv"))
    new = loaded("b.csv", text_of(sheet("new", VALVE, SEAL, LIP), ".csv"))
    assert [each[:2] for each in changes(old, new)] == [("added", "line")]


def test_a_rule_added_to_a_converted_worksheet_is_a_change(sheet, loaded, text_of):
    old = sheet("old", SEAL)
    text = text_of(old, ".fmeca.yaml").replace("profile:\n", "profile:\n  rules: [when: S >= 5]\n")
    assert changes(old, loaded("new.fmeca.yaml", text)) == [
        ("changed", "profile", "rules", None, [{"when": "S >= 5"}])
    ]


def test_the_severity_of_several_effects_is_the_worst_as_in_a_ranking(loaded):
    new = loaded("new.fmeca.yaml", STUDY.replace("severity: 9", "severity: 5"))
    assert changes(loaded("old.fmeca.yaml", STUDY), new) == [
        ("changed", "line", "severity", 9, 5),
        ("changed", "line", "severity", 9, 7),
    ]


def test_the_fingerprints_of_a_reused_item_are_no_change(loaded):
    origin = "name: Pump, origin: {file: old.csv, digest: %s},"
    versions = (loaded(f"{x}.fmeca.yaml", STUDY.replace("name: Pump,", origin % x)) for x in "ab")
    assert changes(*versions) == []
