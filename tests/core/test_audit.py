from datetime import date

import pytest
from msgspec import structs
from openpyxl import Workbook

import fmeca
from fmeca._analysis.ranking import Ranking
from fmeca._checks.audit import Audit
from fmeca._model.chain import Waiver
from fmeca._model.editing import Editor
from fmeca._model.profile import Matrix, MatrixCell, RiskClass, Scale, ScaleLevel
from support.nets import Sketch, pair
from support.studies import rated, study_of

SOUND = {
    "item": "Pump",
    "function": "Hold oil",
    "mode": "Leaks",
    "effect": "Spill",
    "cause": "Wear",
}
ACTION = {"action": "Double seal", "owner": "Design", "due": "2027-06-01"}
HEADER = (
    "Failure mode,Effect,Cause,Severity,Occurrence,Detection,RPN,Action,New S,New O,New D,New RPN\n"
)
FILLER = "".join(f"Hums {n},Noise {n},Play,2,{n},5,{10 * n},,,,,\n" for n in range(1, 8))


def raised(study):
    return {
        each.rule for each in fmeca.check(study, today=date(2027, 1, 1)) if each.level != "note"
    }


@pytest.fixture
def worksheet(tmp_path):
    def write(row):
        (tmp_path / "fmea.csv").write_text(HEADER + row + "\n" + FILLER, "utf-8")
        return tmp_path / "fmea.csv"

    return write


@pytest.mark.parametrize(
    ("cells", "rules"),
    [
        (rated(5, 2, 5), set()),
        (rated(9, 2, 5), {"action-missing"}),
        (rated(9, 2, 5) | ACTION, set()),
        (rated(9, 2, 5, justification="The guard already contains it."), set()),
        (rated(9, 2, 5) | ACTION | {"status": "not implemented"}, {"action-missing"}),
        (rated(9, 2, 5, action="Double seal"), {"action-unassigned"}),
        (rated(9, 2, 5) | ACTION | {"due": "2026-12-31"}, {"action-overdue"}),
        (rated(9, 2, 5) | ACTION | {"due": "2026-12-31", "status": "completed"},
         {"completed-not-rerated"}),
        (rated(5, 2, 5, revised_occurrence=3) | ACTION, {"revised-worse"}),
        (rated(5, 2, 5, revised_occurrence=1), {"revised-without-action"}),
        (rated(5, 2, 5, revised_severity=3, action_kind="detection") | ACTION,
         {"severity-lowered-by-detection"}),
        (rated(5, 2, 2), {"detection-unsupported"}),
        (rated(5, 2, 2, detection_control="Leak test"), set()),
        (rated(5, 0, 5), {"rating-out-of-scale"}),
        (rated(5, None, 5), {"rating-missing"}),
        (rated(None, None, None), set()),
        (rated(5, 2, 5, cause=""), {"incomplete"}),
        (rated(5, 2, 5, effect=""), {"incomplete"}),
    ],
)  # fmt: skip
def test_rules_on_one_line(cells, rules):
    assert raised(study_of(SOUND | cells)) == rules


def test_rules_across_lines():
    line = SOUND | rated(5, 2, 5)
    assert raised(study_of(line, line)) == {"duplicate-line"}
    assert raised(study_of(line, line | {"severity": 7, "cause": "Cut"})) == {
        "severity-inconsistent"
    }
    assert raised(study_of(line, line | {"item": "Tank", "function": ""})) == {"incomplete"}


@pytest.mark.parametrize(
    ("row", "rule", "column", "words"),
    [
        (
            "Leaks,Fire,Wear,9,10,8,540,Seal,,,,",
            "score-mismatch",
            "G",
            "540, but 9 × 10 × 8 is 720",
        ),
        ("Leaks,Fire,Wear,9,4,3,108,Seal,5,2,3,54", "revised-score-mismatch", "L", "is 30"),
        (
            "Leaks,Fire,Wear,2025-02-10,4,3,,Seal,,,,",
            "rating-unreadable",
            "D",
            "is the date 2025-02-10",
        ),
        ("Leaks,Fire,Wear,9,800,3,,Seal,,,,", "rating-out-of-scale", "E", "800"),
        ("Leaks,Fire,Wear,9,4,,,Seal,,,,", "rating-missing", "F", "detection"),
    ],
)
def test_a_finding_names_its_cell_and_the_cure(cli, worksheet, row, rule, column, words):
    (found,) = [
        f for f in cli("check", worksheet(row), "--json").json["findings"] if f["rule"] == rule
    ]
    assert found["source"] == {"sheet": None, "row": 2, "column": column}
    assert words in found["message"]
    assert found["cure"]


def test_a_stated_score_is_forgotten_once_the_line_is_rated_anew(worksheet):
    study = fmeca.load(worksheet("Leaks,Fire,Wear,9,10,8,720,Seal,,,,"))
    Editor(study).set_cell(next(iter(study.lines)), "occurrence", 2)
    assert "score-mismatch" not in raised(study)


def test_exit_status(cli, worksheet):
    assert cli("check", worksheet("Leaks,Fire,Wear,9,10,8,540,Seal,,,,")).code == 1
    warned = worksheet("Leaks,Fire,Wear,9,10,8,720,,,,,")
    assert (cli("check", warned).code, cli("check", warned, "--strict").code) == (0, 1)


def test_a_waiver_needs_a_reason():
    study = study_of(SOUND | rated(9, 2, 5))
    study.waivers["W"] = Waiver("W", "action-missing", " ", *study.lines)
    assert raised(study) == {"action-missing"}
    study.waivers["W"] = Waiver("W", "action-missing", "Agreed with the customer", *study.lines)
    assert raised(study) == set()
    assert fmeca.check(study).to_json()["waived"][0]["waived"] == "Agreed with the customer"


def test_faults_in_a_matrix():
    study = study_of(profile="alarp")
    cells = (MatrixCell((2,), "U", (4,)), MatrixCell((5,), "A", (8,)))
    study.profile = structs.replace(study.profile, matrix=Matrix(("severity + occurrence",), cells))
    assert raised(study) == {"matrix-not-monotone", "matrix-incomplete"}


def test_an_additive_score_needs_like_steps():
    study = study_of(profile="arpn")
    assert raised(study) == set()
    linear = Scale(tuple(ScaleLevel(n, up_to=n * 1000) for n in range(1, 6)))
    study.profile = structs.replace(
        study.profile, scales=study.profile.scales | {"severity": linear}
    )
    assert raised(study) == {"arpn-scales"}


def test_a_sheet_without_a_column_is_not_asked_for_it_on_each_row(tmp_path):
    book = Workbook()
    book.active.append(["Item", "Failure mode", "Effect", "Severity", "Cause", "Occurrence"])
    book.active.append(["Pump", "Leaks", "Spill", 4, "Wear", 2])
    unrated = book.create_sheet("Valves")
    unrated.append(["Item", "Failure mode", "Cause", "Severity", "Occurrence", "Detection"])
    for mode in ("Sticks open", "Sticks shut", "Chatters"):
        unrated.append(["Valve", mode, "Dirt", 2, 2, 7])
    book.save(tmp_path / "plant.xlsx")
    study = fmeca.load(tmp_path / "plant.xlsx")
    found = [each for each in fmeca.check(study) if each.source.sheet == "Valves"]
    assert len(study.lines) == 4
    assert found == []


def test_a_long_item_name_does_not_crowd_out_the_mode():
    study = study_of(rated(10, 5, 5, item="Very long name " * 10, mode="Seal leaks"))
    missing = next(each for each in fmeca.check(study) if each.rule == "action-missing")
    assert '… / Seal leaks"' in missing.message


def test_a_missing_action_is_placed_in_its_own_row_under_a_shared_severity(tmp_path):
    rows = "Item,Failure mode,Effect,Severity,Cause,Occurrence,Detection\n"
    rows += "Switch,Stays on,Fire,9,Scale,3,3\n,,,,Welded,2,3\n"
    (tmp_path / "kettle.csv").write_text(rows, encoding="utf-8")
    findings = Audit(fmeca.load(tmp_path / "kettle.csv"))
    places = [c.source for each in findings if each.rule == "action-missing" for c in each.cases()]
    assert [(each.column, each.row) for each in places] == [("D", 2), ("E", 3)]


def messages(study, rule):
    return [each.message for each in Audit(study) if each.rule == rule]


@pytest.mark.parametrize(
    ("combined", "fields", "said"),
    [
        ("worst", {"severity": "grave"}, "Severity is grave"),
        ("worst", {"consequences": {"people": "fatal", "money": 2}}, "(people) is fatal"),
        ("worst", {"severity": 12}, "Severity is 12"),
        ("sum", {"consequences": {"people": 44, "money": 2}}, "(people) is 44"),
        ("sum", {"consequences": {"people": 8, "money": 8}}, None),
        ("sum", {"severity": 16}, None),
    ],
)
def test_each_of_a_lines_severities_is_checked(combined, fields, said):
    sketch = Sketch().failure("Fire", **fields).failure("Noise", severity=2)
    study = sketch.line("Fan/stops", "Fire", "Noise", occurrence=2, detection=5).study
    study.profile = structs.replace(study.profile, consequences=combined)
    found = messages(study, "rating-out-of-scale")
    assert [said in each for each in found] == ([True] if said else [])
    assert [each[:6] for each in Ranking(study).cautions()] == (["1 line"] if said else [])


def test_a_concealed_severity_is_found_in_an_exported_workbook_too(tmp_path):
    sketch = Sketch().failure("Fire", severity="grave").failure("Noise", severity=2)
    study = sketch.line("Fan/stops", "Fire", "Noise", occurrence=2, detection=5).study
    fmeca.save(study, file := tmp_path / "fan.xlsx")
    (found,) = messages(fmeca.load(file), "rating-out-of-scale")
    assert "Severity is grave" in found


def test_an_unreadable_severity_for_one_kind_of_consequence_is_found(tmp_path):
    header = "Failure mode,Effect,Severity (people),Severity (equipment),Occurrence\n"
    rows = "".join(f"Hums {n},Noise {n},{n},1,2\n" for n in range(1, 5))
    (file := tmp_path / "fmea.csv").write_text(f"{header}{rows}Bursts,Fire,#REF!,2,3\n")
    study = fmeca.load(file)
    (found,) = (each for each in Audit(study) if each.rule == "rating-unreadable")
    assert (found.source.column, found.source.row) == ("C", 6)
    assert Ranking(study).cautions()


def test_bands_listed_from_the_mildest_are_an_error():
    study = study_of(rated(5, 2, 5))
    bands = (RiskClass("Low", from_score=0), RiskClass("High", from_score=40))
    for classes, count in ((bands, 1), (bands[::-1], 0)):
        study.profile = structs.replace(study.profile, classes=classes)
        assert len(messages(study, "matrix-not-monotone")) == count
        assert len(Ranking(study).cautions()) == count


def test_a_class_that_rises_is_found_under_any_method():
    study = study_of(rated(1, 5, revised_severity=4, revised_occurrence=1), profile="iec-60812")
    study.profile = structs.replace(study.profile, method="rpn")
    assert messages(study, "revised-worse") == ["The class rises from 2 to 1."]


def test_a_redundancy_that_is_used_is_not_headed_as_unusable():
    study = pair().study
    study.items["Pumps"] = structs.replace(study.items["Pumps"], quantity=2)
    (group,) = (each for each in Audit(study).groups() if each.rule == "redundancy-invalid")
    assert (group.level, group.title) == ("note", "A redundancy is invalid or ambiguous")
