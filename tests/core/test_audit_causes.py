"""One cause gives one finding, and a finding says when it rests on an assumption."""

import pytest
from openpyxl import load_workbook

import fmeca
from fmeca._model.chain import Waiver
from support.studies import rated, study_of

HEADER = "Item,Failure mode,Effect,Severity,Cause,Occurrence,Detection control,Detection\n"


@pytest.fixture
def sheet(tmp_path):
    def write(text, name="fmea.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


def found(path, rule, **options):
    return [f for f in fmeca.check(fmeca.load(path, **options)) if f.rule == rule]


def cells(finding):
    return [f"{place.column}{place.row}" for place in finding.places]


def spills(count):
    rows = (f"Pump,Leak {n},Spill,{7 if n == 0 else 4},Wear {n},2,Test,5\n" for n in range(count))
    return HEADER + "".join(rows)


def test_an_effect_rated_in_two_ways_is_one_finding_with_all_its_places(cli, sheet):
    answer = cli("check", sheet(spills(41)), "--json").json
    (finding,) = answer["findings"]
    assert finding["message"] == 'The effect "Spill" has severity 7 on 1 line, but 4 on 40 lines.'
    assert finding["source"] == {"sheet": None, "row": 3, "column": "D"}
    assert [place["row"] for place in finding["places"]] == [*range(3, 43), 2]
    assert "4 here, but 7 in row 2" in finding["places"][5]["message"]
    assert answer["counts"] == {"error": 0, "warning": 1, "note": 0}


def test_a_waiver_for_one_line_takes_that_place_out(sheet):
    study = fmeca.load(sheet(spills(3)))
    _highest, second, third = study.lines
    study.waivers["W1"] = Waiver("W1", "severity-inconsistent", "Small tank", second)
    assert [cells(finding) for finding in fmeca.check(study)] == [["D4", "D2"]]
    study.waivers["W2"] = Waiver("W2", "severity-inconsistent", "Small tank", third)
    audit = fmeca.check(study)
    assert audit.passes(strict=True)
    assert [len(finding["places"]) for finding in audit.to_json()["waived"]] == [2]


def test_the_marked_copy_has_every_place(cli, sheet, tmp_path):
    cli("check", sheet(spills(6)), "--annotate", tmp_path / "marked.xlsx")
    marked, listed = load_workbook(tmp_path / "marked.xlsx").worksheets
    assert [cell.coordinate for cell in marked["D"] if cell.comment] == [
        f"D{row}" for row in range(2, 8)
    ]
    assert "4 here, but 7 in row 2" in marked["D5"].comment.text
    rows = list(listed.iter_rows(min_row=2))
    assert rows[0][1].value == "6 places"
    assert [row[1].hyperlink.location[-2:] for row in rows[1:]] == [
        f"D{row}" for row in (3, 4, 5, 6, 7, 2)
    ]
    assert [listed.row_dimensions[row].outlineLevel for row in (2, 3)] == [0, 1]


def test_a_severity_belongs_to_all_the_effects_of_its_row(sheet):
    rows = "Failure mode,Effect on the line,Effect on the customer,Severity,Occurrence\n"
    rows += "Scratch,Rework,None,2,3\nCrack,Rework,Brake fails,10,2\nDent,None,None,1,2\n"
    assert found(sheet(rows + "Burr,None,None,3,2\n"), "severity-inconsistent") == []


@pytest.mark.parametrize(("gaps", "findings"), [(1, 1), (3, 3), (4, 1), (9, 1)])
def test_a_few_gaps_are_slips_and_many_are_one_habit(sheet, gaps, findings):
    rows = (f"Pump,Leak {n},Spill {n},4,Wear,{'' if n < gaps else 2},Test,5\n" for n in range(20))
    missing = found(sheet(HEADER + "".join(rows)), "rating-missing")
    assert len(missing) == findings
    assert [cell for f in missing for cell in cells(f)] == [f"F{n + 2}" for n in range(gaps)]


@pytest.mark.parametrize(
    ("ratings", "names"), [(",,", "severity, occurrence"), ("4,,", "occurrence")]
)
def test_empty_rating_columns_give_one_warning(sheet, ratings, names):
    rows = "No,Failure Mode,Severity (1-10),Occurrence (1-10),RPN\n"
    rows += f"1,Servo jams,{ratings}\n2,Battery swells,{ratings}\n3,Link drops,{ratings}\n"
    (warning,) = (f for f in fmeca.check(fmeca.load(sheet(rows))) if f.level != "note")
    assert warning.rule == "rating-missing"
    assert warning.message == f"Nothing is filled in for {names}, so 3 lines have no score."


@pytest.mark.parametrize(
    ("header", "row", "rules", "lacking"),
    [
        ("Effect,S,O,D", "Spill,8,2,1", [], ["cause", "action"]),
        ("Effect,S,Cause,O,D", "Spill,8,Wear,2,1", ["detection-unsupported"], ["action"]),
        ("Effect,S,Cause,O,D", "Spill,2,Wear,2,1", [], ["action"]),
        ("Impact,Likelihood,Action", "3,2,Reseal", [], ["effect", "cause", "owner", "due"]),
    ],
)
def test_a_column_that_the_form_lacks_is_named_once(sheet, header, row, rules, lacking):
    rows = "".join(f"Pump,Leak {n},{row}\n" for n in range(12))
    audit = fmeca.check(fmeca.load(sheet(f"Item,Failure mode,{header}\n{rows}"), profile="rpn"))
    assert [(f.rule, f.level, len(f.lines)) for f in audit] == [(r, "note", 12) for r in rules]
    assert audit.to_json()["lacking_columns"] == lacking


def test_an_effect_is_one_finding_for_all_its_scenarios(sheet):
    rows = "Failure mode,Mission phase,Effect,Severity,Cause,Occurrence,Detection\n"
    for phase, severities in (("Launch", (8, 4)), ("Cruise", (6, 2)), ("Parked", (1, 1))):
        rows += "".join(f"Leak {n},{phase},Fire,{s},Wear,2,7\n" for n, s in enumerate(severities))
    (finding,) = found(sheet(rows), "severity-inconsistent")
    assert cells(finding) == ["D3", "D5", "D2", "D4"]


@pytest.mark.parametrize(
    ("stated", "levels"), [("LLLL", []), ("MLLL", ["error"]), ("MMML", ["warning"])]
)
def test_priorities_by_a_rule_of_the_files_own_are_one_finding(sheet, stated, levels):
    rows = "".join(f"Leak {n},Spill {n},{3 + n},2,2,{ap}\n" for n, ap in enumerate(stated))
    path = sheet("Failure mode,Effect,Severity,Occurrence,Detection,Action Priority\n" + rows)
    assert [finding.level for finding in found(path, "score-mismatch")] == levels


def test_many_effects_that_differ_by_one_step_are_one_finding(sheet):
    rows = "".join(f"Pump,Leak {n},Spill {n // 2},{3 + n % 2},Wear,2,Test,7\n" for n in range(10))
    rows += "Fan,Stops,Fire,8,Dust,2,Test,5\nFan,Drags,Fire,3,Dust,2,Test,5\n"
    far, near = found(sheet(HEADER + rows), "severity-inconsistent")
    assert cells(far) == ["D13", "D12"]
    assert near.message == "5 effects each have two severities, one step apart."
    assert len(near.places) == 10


def test_a_row_with_nothing_but_its_mode_is_one_finding(sheet):
    audit = fmeca.check(fmeca.load(sheet(spills(1) + "Fan,Stops,,,,,,\n")))
    assert [(f.rule, f.source.row) for f in audit] == [("rating-missing", 3)]


def test_each_wrong_cell_is_a_finding_but_a_merged_one_counts_once(sheet):
    rows = "Failure mode,Effect,Severity,Cause,Occurrence\nLeaks,Spill,#REF!,Wear,2\n"
    rows += ",,,Cut,3\n,,,Age,2\nJams,Stop,5,Dirt,#REF!\nHums,Noise,2,Play,4\nSags,Rub,3,Heat,4\n"
    unreadable = found(sheet(rows), "rating-unreadable")
    assert sorted((f.level, *set(cells(f))) for f in unreadable) == [
        ("error", "C2"),
        ("error", "E5"),
    ]


@pytest.mark.parametrize(
    ("header", "rating", "level"),
    [
        ("Occurrence", 12, "warning"),
        ("Occurrence (1-10)", 12, "error"),
        ("Occurrence", 800, "error"),
    ],
)
def test_a_scale_that_we_assumed_makes_no_error(sheet, header, rating, level):
    rows = "".join(f"Leak {n},Spill {n},{n},Wear,{n}\n" for n in range(1, 10))
    path = sheet(f"Failure mode,Effect,Severity,Cause,{header}\n{rows}Jams,Stop,2,Dirt,{rating}\n")
    (finding,) = found(path, "rating-out-of-scale")
    assert finding.level == level
    assert ("our assumption" in finding.message) == bool(finding.assumed) == (level == "warning")
    assert found(path, "rating-out-of-scale", profile="rpn")[0].level == "error"


def test_scores_that_count_words_in_another_way_are_one_doubt(sheet):
    rows = "Risk,Likelihood,Impact,Score,Mitigation,New likelihood,New impact,New score\n"
    pairs = [(a, b) for a in ("Low", "Medium", "High") for b in ("Low", "Medium", "High")]
    for n, (chance, impact) in enumerate(pairs):
        rows += f"Delay {n},{chance},{impact},{10 + 37 * n % 11},Plan,Low,Low,{2 + n}\n"
    rules = [f.rule for f in fmeca.check(fmeca.load(sheet(rows)))]
    assert rules == ["reading-uncertain"]


WHEEL = (
    "Process step,Failure mode,Effect,Severity,Cause,Occurrence,Detection\n"
    "Torque bolt,Too loose,Wheel comes off,10,Tool drifts,3,4\n,,Rattle,4,Wrong socket,6,5\n"
    "Fit cap,Cap missing,Dirt gets in,6,Step skipped,3,4\n,,Poor look,2,Box empty,2,5\n"
)


def test_a_cause_below_its_modes_worst_effect(sheet):
    demanded = found(sheet(WHEEL), "severity-below-mode", profile="aiag-vda")
    assert [(f.level, cells(f)) for f in demanded] == [("warning", ["D3"]), ("warning", ["D5"])]
    assert '"Wrong socket" is rated with severity 4' in demanded[0].message
    (note,) = found(sheet(WHEEL), "severity-below-mode")
    assert (note.level, cells(note)) == ("note", ["D3", "D5"])


def test_a_cause_that_is_also_rated_with_the_worst_effect_is_sound(sheet):
    rows = WHEEL.replace("Wrong socket", "Tool drifts").replace("Box empty", "Step skipped")
    assert found(sheet(rows), "severity-below-mode", profile="aiag-vda") == []


def test_a_special_characteristic_needs_a_control(sheet):
    rows = (
        "Process step,Classification,Failure mode,Effect,Severity,Cause,Occurrence,"
        "Prevention control,Detection control,Detection\n"
        "Turn,SC,Too small,Loose fit,7,Tool offset,2,Set-up sheet,Gauge,4\n"
        "Weld,CC,Too shallow,Bracket falls,8,Low current,2,,None,4\n"
        "Paint,-,Runs,Poor look,3,Too wet,2,,,4\n"
    )
    (finding,) = found(sheet(rows), "special-uncontrolled")
    assert (finding.level, cells(finding)) == ("warning", ["B3"])


@pytest.mark.parametrize(
    ("mark", "control", "is_found"),
    [
        ("▽", "", True),
        ("SC", "None at present", True),
        ("CC", "Gauge", False),
        ("Standard", "", False),
        ("non-critical", "", False),
        ("N/A", "", False),
    ],
)
def test_what_marks_a_special_characteristic(mark, control, is_found):
    study = study_of(rated(5, 2, 7, special=mark, detection_control=control))
    assert ("special-uncontrolled" in {f.rule for f in fmeca.check(study)}) == is_found


def test_a_question_on_the_measure_is_no_second_action(sheet):
    rows = "Fehlerart;B;A;E;Maßnahme;Maßnahme ausreichend?\nLeck;5;3;3;Dichtung tauschen;nein\n"
    rows += "Riss;5;3;4;Radius vergrößern;ja\nBruch;6;3;4;Rippe;nicht ausreichend\n"
    assert [cells(f) for f in found(sheet(rows), "measure-insufficient")] == [["F2"], ["F4"]]


@pytest.mark.parametrize(("stated", "count"), [("N/A", 1), ("-", 1), ("TBD", 0), ("C", 0)])
def test_a_hazard_that_is_said_to_have_no_asil(sheet, stated, count):
    rows = "Hazard,Scenario,S,E,C,ASIL,Safety goal\nLocks,Road,S3,E4,C3,D,Never lock\n"
    rows += f"Drags,City,S3,E4,C2,{stated},Warn\n"
    assert len(found(sheet(rows), "score-mismatch")) == count


def test_probabilities_of_harm_get_a_limit_of_their_own(sheet):
    rows = "Hazard,Hazardous situation,Harm,Severity,P1,P2\nHeat,Hot case,Burn,4,0.5,0.5\n"
    rows += "Edge,Touch,Scratch,1,0.001,0.01\nMains,Live part,Death,5,1E-6,0.01\n"
    ranking = fmeca.rank(fmeca.load(sheet(rows)))
    assert {line.mode for line in ranking if line.needs_action} == {"Heat", "Mains"}


@pytest.mark.parametrize(
    ("due", "status", "is_late"),
    [
        ("Mar-20", "open", True),
        ("2020-03-01", "not implemented yet", True),
        ("Mar-20", "i.O.", False),
    ],
)
def test_an_action_that_is_overdue(sheet, due, status, is_late):
    rows = f"Failure mode,S,O,Action,Owner,Due date,Status\nLeaks,4,2,Reseal,Lab,{due},{status}\n"
    assert bool(found(sheet(rows), "action-overdue")) == is_late


@pytest.mark.parametrize(
    ("second", "said"),
    [
        ("Pump,Leaks,Spill,4,Wear,2,Test,5,Hall 1", "repeats row 2."),
        ("Pump,Leaks,Spill,4,Wear,6,Test,5,", "but with other ratings."),
        ("Pump,Leaks,Spill,4,Wear,2,Test,5,Hall 2", None),
        ("Pump,Leaks,Spill,4,Wear,2,Audit,5,Hall 1", None),
    ],
)
def test_lines_that_differ_in_any_text_are_no_repeats(sheet, second, said):
    rows = f"{HEADER.strip()},Where\nPump,Leaks,Spill,4,Wear,2,Test,5,Hall 1\n{second}\n"
    repeats = found(sheet(rows), "duplicate-line")
    assert [f.message.endswith(said) for f in repeats] == ([True] if said else [])


def test_a_worksheet_is_not_asked_for_the_contents_of_a_report(sheet):
    assert found(sheet(spills(2)), "report-incomplete") == []
    assert "report-incomplete" in {f.rule for f in fmeca.check(study_of(rated(2, 2, 5)))}


def test_check_leads_with_errors_and_ends_with_one_line_for_the_rest(cli, sheet):
    rows = "Failure mode,Effect,Severity,Occurrence,Detection,RPN\n"
    for n in range(12):
        rows += f"Leak {n},Spill {n // 2},{2 + n % 2 * 2},2,7,{28 + n % 2 * 28}\n"
    path = sheet(rows + "Jams,Stop,4,2,7,57\n")
    first, *_rows, last = cli("check", path).out.strip().splitlines()
    assert first.startswith("ERROR: The stated score")
    assert last == (
        "fmea.csv, 13 lines: 1 error, 6 warnings, 0 notes. "
        "Not checked, as the form has no column for it: cause, action. "
        "Add --all for the rest: 2 warnings."
    )
    everything = cli("check", path, "--all").out
    assert everything.count("The effect") == 6
    assert "--all" not in everything


@pytest.mark.parametrize(
    ("note", "level"),
    [
        ("Action is required for every line whose RPN is above 50", "error"),
        ("We do not use a threshold such as RPN > 50 to decide on action", "warning"),
        ("Action is required if RPN > 50 or any single rating is above 7", "warning"),
    ],
)
def test_a_rule_from_prose_that_may_be_misread_is_doubted_and_makes_no_error(sheet, note, level):
    rows = "Failure mode,Severity,Occurrence,Detection,Action\nLeaks,5,4,6,\nHums,2,2,6,\n"
    path = sheet(f"{note}\n\n{rows}")
    assert [finding.level for finding in found(path, "action-missing")] == [level]
    assert bool(found(path, "reading-uncertain")) == (level == "warning")
