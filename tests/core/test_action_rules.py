"""The rules on actions give one finding for one cause, and none where the form is sound."""

from datetime import date
from importlib.resources import files

import pytest

import fmeca
from fmeca._analysis.measures import only_inspects, protects
from fmeca._checks.audit import Audit
from fmeca._checks.verdicts import asks_if_sufficient, says_insufficient
from fmeca._formats.profiles import shipped_profile
from fmeca._model.terms import vocabulary_lines
from support.studies import rated, study_of
from support.worksheets import Read

TODAY = date(2026, 12, 1)
VDA = shipped_profile("aiag-vda")
PLAN = "Failure mode,S,O,D,Action,Owner,Due date,Status\n"
RERATED = "Failure mode,S,O,D,Action,Status,New S,New O,New D\n"


def findings(source, rule, **options):
    study = Read(source, **options).study if isinstance(source, str) else source
    return [each for each in Audit(study, TODAY) if each.rule == rule]


def raised(source, rule, **options):
    """The level of each finding, and then its cells."""
    return [
        " ".join([each.level, *(f"{c.source.column}{c.source.row}" for c in each.cases())])
        for each in findings(source, rule, **options)
    ]


def stored(tmp_path, due):
    (tmp_path / "seal.fmeca.yaml").write_text(
        "format: 1\nprofile: rpn\nfailures: [{id: leak, text: Leaks}]\n"
        f"actions:\n  - id: wiper\n    text: Add a wiper ring\n    owner: Design\n    due: {due}\n"
        "lines: [{id: L1, mode: leak, actions: [wiper]}]\n",
        "utf-8",
    )
    return fmeca.load(tmp_path / "seal.fmeca.yaml")


def test_a_form_without_an_action_column_gets_one_finding_that_names_the_assumption():
    (finding,) = findings(
        """
        Process,Failure mode,Effect,Cause,Severity,Occurrence,Detection
        Fit pedal,Pedal missing,Cannot ride,Step skipped,9,2,2
        Fit pedal,Cross-threaded,Pedal falls off,Wrong side,9,3,3
        Fit saddle,Clamp loose,Saddle drops,Low torque,9,3,3
        """,
        "action-missing",
    )
    assert (finding.level, len(finding.cases())) == ("warning", 3)
    assert finding.message.startswith("3 lines need action, but no column holds actions.")
    assert "our assumption" in finding.assumed


def test_an_empty_action_column_is_one_cause_and_a_few_gaps_are_one_each():
    empty = PLAN + "Leaks,9,2,2,,,,\nBursts,10,2,2,,,,\n"
    assert raised(empty, "action-missing") == ["warning E2 E3"]
    filled = empty + "Hums,9,2,2,Balance,,,\n"
    assert raised(filled, "action-missing") == ["warning E2", "warning E3"]
    many = filled + "Rusts,9,2,2,TBD,,,\nJams,9,2,2,N/A,,,\n"
    assert raised(many, "action-missing") == ["warning E2 E3 E5 E6"]


def test_a_gap_under_a_given_rule_is_an_error_and_a_bare_decision_a_warning():
    table = PLAN + "Leaks,9,8,8,TBD,,,\nBursts,9,8,8,None needed,,,\nHums,9,8,8,None: guarded,,,\n"
    assert raised(table, "action-missing", profile=VDA) == ["error E2", "warning E3"]
    assert raised(PLAN + "Hums,5,6,7,None needed,,,\n", "action-missing") == ["warning E2"]


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Control measures", ["warning B3"]),
        ("Current mitigation", ["warning B3"]),
        ("Detection method", ["warning B2 B3"]),
    ],
)
def test_the_only_column_of_measures_treats_a_line(header, expected):
    table = f"Failure mode,S,O,{header}\nLeaks,9,6,Sealed drip tray\nBursts,10,7,\n"
    assert raised(table, "action-missing") == expected


def test_implemented_measures_need_no_owner():
    table = """
        |Failure Mode|Effect|Severity|Cause|Occurrence|Detection|Mitigation (implemented)|
        |---|---|---|---|---|---|---|
        | Clock drifts | Late alarm | 4 | Cheap crystal | 3 | 3 | Daily time sync |
        | Program hangs | No alarm | 9 | Deadlock | 2 | 3 | Watchdog |
    """
    for rule in ("action-unassigned", "action-missing", "completed-not-rerated"):
        assert raised(table, rule) == []


@pytest.mark.parametrize(
    ("header", "first", "second", "expected"),
    [
        ("Remarks", "", "", []),
        ("Owner,Due date", ",", ",", ["warning E2 E3"]),
        ("Owner", "Design", "TBD", ["warning E3"]),
        ("Owner,Due date", "Design,2040-01-01", "Design,TBD", ["warning F3"]),
        ("Owner,Due date", "Design,2040-01-01", "N.C.,before SOP", []),
    ],
)
def test_actions_without_owner_or_date(header, first, second, expected):
    table = f"Failure mode,S,O,Action,{header}\nLeaks,4,2,Reseal,{first}\nHums,3,2,Balance,{second}"
    assert sorted(raised(table, "action-unassigned")) == expected


@pytest.mark.parametrize(("severity", "expected"), [(9, ["note H2 H3"]), (4, [])])
def test_a_form_that_tracks_urgent_actions_is_asked_once_for_owners(severity, expected):
    table = "Failure mode,Effect,S,Cause,O,Detection control,D,Recommended action,Action taken\n"
    table += f"Leaks,Fire,{severity},Wear,2,Test,7,Reseal,\nHums,Noise,3,Play,2,Test,7,Balance,"
    assert raised(table, "action-unassigned") == expected


@pytest.mark.parametrize(
    ("due", "overdue", "unreadable"),
    [
        ("4 Mar 2020", 1, []),
        ("2020年3月4日", 1, []),
        ("43894", 1, []),
        ("November 2026", 1, []),
        ("December 2026", 0, []),
        ("KW 12/2025", 1, []),
        ("31/02/2025", 0, ["warning"]),
        ("Sprint 3", 0, ["note"]),
        ("ongoing", 0, []),
    ],
)
def test_a_due_date_gives_the_same_findings_in_a_worksheet_and_a_study_file(
    tmp_path, due, overdue, unreadable
):
    for source in (PLAN + f"Leaks,4,2,2,Reseal,Design,{due},Open\n", stored(tmp_path, due)):
        assert len(findings(source, "action-overdue")) == overdue
        assert [each.level for each in findings(source, "due-unreadable")] == unreadable


def test_a_date_with_two_readings_is_one_finding_and_late_only_if_both_are_past(tmp_path):
    (doubt,) = findings(stored(tmp_path, "03/12/2026"), "due-unreadable")
    assert doubt.message == 'The due date "03/12/2026" may have the day or the month first.'
    assert findings(stored(tmp_path, "03/12/2026"), "action-overdue") == []
    assert len(findings(stored(tmp_path, "03/11/2026"), "action-overdue")) == 1
    table = PLAN + "Leaks,4,2,2,Reseal,Design,03/12/2026,Open\n"
    assert (raised(table, "due-unreadable"), len(findings(table, "reading-uncertain"))) == ([], 1)


def test_many_late_actions_are_one_finding_and_an_unknown_status_is_an_assumption():
    rows = "".join(f"Leaks {n},4,2,2,Step {n},Design,2020-01-0{n},Open\n" for n in range(1, 5))
    assert raised(PLAN + rows, "action-overdue") == ["warning G2 G3 G4 G5"]
    (late,) = findings(PLAN + "Leaks,4,2,2,Reseal,Design,2020-01-01,Parked\n", "action-overdue")
    assert late.assumed == 'The status "Parked" is taken to mean open.'


def test_a_placeholder_does_not_lower_a_rating():
    table = """
        Élément;Mode de défaillance;Cause;Effet;G;F;D;C;Action préventive;Action corrective;G;F;D;C
        Four;Porte bloquée;Charnière grippée;Arrêt de la ligne;5;3;3;45;N/C;N/C;4;1;2;8
        Four;Sonde décalée;Vieillissement;Cuisson inégale;3;2;2;12;Étalonner souvent;N/C;3;1;2;6
        Tapis;Bande détendue;Usure;Bourrage;2;2;1;4;Contrôler la tension;Retendre la bande;2;1;1;2
    """
    assert raised(table, "revised-without-action") == ["warning K2"]


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("S,O,Control measures", "8,6,Drip tray", []),
        ("S,O,Current controls,Action", "8,6,Drip tray,", []),
        ("S,Current controls,O,Action", "8,Drip tray,6,", ["warning G2"]),
        ("S,O,Control measures", "8,6,", ["warning F2"]),
    ],
)
def test_controls_between_the_two_ratings_are_the_action(header, row, expected):
    table = f"Failure mode,{header},Residual S,Residual O\nLeaks,{row},8,2\n"
    assert raised(table, "revised-without-action") == expected


@pytest.mark.parametrize(
    ("action", "is_raised"),
    [
        ("Add a go/no-go gauge check", True),
        ("Inspect seals and bearings", True),
        ("Sichtprüfung einführen", True),
        ("Contrôle visuel à 100 %", True),
        ("增加出货全检", True),
        ("Add a check valve", False),
        ("Thicken the wall and test it", False),
        ("Detect overspeed and shut down", False),
        ("Use a PID controller", False),
        ("Charge the battery in full before a test", False),
        ("Use the latest seal", False),
        ("增加检测并加厚壁厚", False),
    ],
)
def test_an_inspection_under_a_plain_header_does_not_lower_severity(action, is_raised):
    table = RERATED + f"Too wide,9,4,6,{action},completed,5,4,2\n"
    assert raised(table, "severity-lowered-by-detection") == ["warning G2"] * is_raised


def test_a_second_action_that_protects_may_lower_severity():
    table = "Failure mode,S,O,D,Prevention action,Detection action,New S,New O,New D\n"
    table += "Bursts,9,4,6,Fit a guard,Leak test,5,4,2\nLeaks,9,4,6,N/A,Look daily,5,4,2\n"
    assert raised(table, "severity-lowered-by-detection") == ["warning G3"]


@pytest.mark.parametrize("language", sorted({line[0] for line in vocabulary_lines()}))
def test_every_language_has_words_for_measures_and_verdicts(language):
    tests = {
        "inspection": only_inspects,
        "protection": protects,
        "sufficient": asks_if_sufficient,
        "insufficient": says_insufficient,
    }
    sections = {(language, "measures"), (language, "verdicts")}
    lines = [line[2:] for line in vocabulary_lines() if line[:2] in sections]
    terms = [(k, t.strip("*")) for k, line in lines if k in tests for t in line.split(" | ")]
    assert {key for key, _term in terms} == tests.keys()
    assert [term for key, term in terms if not tests[key](term)] == []


def test_a_completed_action_needs_new_ratings():
    table = RERATED + "Leaks,9,4,6,Reseal,Done,,,\nHums,5,4,6,Balance,Open,,,\n"
    table += "Rusts,5,4,6,Paint,Done,5,2,6\nJams,5,4,6,N/A,Closed,,,\n"
    assert raised(table, "completed-not-rerated") == ["warning G2"]
    empty = RERATED + "Leaks,9,4,6,Reseal,Done,,,\nHums,5,4,6,Balance,✅,,,\n"
    assert raised(empty, "completed-not-rerated") == ["warning G2 G3"]
    no_columns = PLAN + "Leaks,9,4,6,Reseal,,,Done\nHums,2,2,6,Balance,,,Done\n"
    assert raised(no_columns, "completed-not-rerated") == ["note H2"]


def test_a_mitigation_that_is_not_sufficient_needs_an_issue():
    table = """
        Id,Failure mode,Failure effect,Mitigation,Mitigation issue,Sufficient,Argument
        F1,Message is lost,Stale value,Sequence counter,,no,Only covers bursts
        F2,Message is late,Stale value,Time stamp,Ticket 12 adds a timeout,no,Not checked
        F3,Message is corrupt,Wrong value,Checksum,,yes,Covers all bits
    """
    assert raised(table, "measure-insufficient") == ["warning F2"]


def test_the_options_of_a_safety_analysis_as_headers():
    table = """
        id,failure_mode,failure_effect,mitigated_by,mitigation_issue,sufficient,status
        F1,Message is lost,Stale value,req_sequence_counter,,no,valid
        F2,Message is late,Stale value,req_time_stamp,https://example.org/issues/12,no,valid
        F3,Message is corrupt,Wrong value,req_checksum,,yes,valid
        F4,Message is repeated,Wrong value,,,no,invalid
    """
    assert raised(table, "measure-insufficient") == ["warning F2", "warning F5"]


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Risk control,Residual risk acceptable?", "Drip tray,No", ["warning E2"]),
        ("Current controls,Effective", "Drip tray,No: too small", ["warning E2"]),
        ("Maßnahme,Ausreichend?", "Wanne,nein", ["warning E2"]),
        ("Current controls,Effective,Action", "Drip tray,No,TBD", ["warning E2"]),
        ("Current controls,Effective,Action", "Drip tray,No,Fit a larger tray", []),
        ("Acceptable?,Risk control,Residual risk acceptable?", "No,Drip tray,Yes", []),
        ("Acceptable?,Risk control,Residual risk acceptable?", "No,Drip tray,No", ["warning F2"]),
        ("Action,Status,Mitigation adequate", "Drip tray,Open,No", []),
        ("Action,Cost effective?", "Drip tray,No", []),
        ("Action,Not acceptable", "Drip tray,No", []),
        ("Action,Effective", "Drip tray,No data", []),
    ],
)
def test_a_verdict_on_a_measure(header, cells, expected):
    table = f"Failure mode,Severity,Occurrence,{header}\nLeaks,4,3,{cells}\n"
    assert raised(table, "measure-insufficient") == expected


def test_a_verdict_in_a_study_that_came_from_no_worksheet():
    cells = rated(5, 2, 5, mode="Leaks") | {"field:Sufficient?": "no"}
    assert len(findings(study_of(cells), "measure-insufficient")) == 1
    assert findings(study_of(cells | {"action": "Reseal"}), "measure-insufficient") == []


def test_the_planted_mistakes_of_the_example_are_found():
    study = fmeca.load(files("fmeca") / "data/examples/pump.xlsx")
    assert raised(study, "action-missing") == ["warning M19", "warning M28"]
    assert raised(study, "action-unassigned") == ["warning N34"]
    assert raised(study, "action-overdue") == ["warning O43"]
    assert raised(study, "severity-lowered-by-detection") == ["warning S24"]
    assert raised(study, "completed-not-rerated") == []
