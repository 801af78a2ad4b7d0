"""Export, work in the workbook, read it back: only the edits differ."""

from datetime import datetime
from itertools import cycle

import pytest
from msgspec import structs

from fmeca._checks.audit import Audit
from fmeca._formats.loading import load_bytes
from fmeca._model.chain import Failure, Line
from fmeca._model.i18n import speaking
from fmeca._model.plan import Person
from fmeca._model.rates import Rate
from fmeca._model.source import Place
from fmeca._model.validation import check_study
from fmeca._report.layouts import layout_names, shipped_layout
from fmeca._report.xlsx.workbook import workbook_bytes
from support.rates import Builder
from support.workbooks import EXAMPLE, Desk, doubts, shown, stored, valve_study


@pytest.fixture
def study():
    return valve_study()


@pytest.fixture
def desk(study):
    return Desk(study)


def change(table, key, **fields):
    table[key] = structs.replace(table[key], **fields)


@pytest.mark.parametrize(
    ("layout", "language"), list(zip([None, None, *layout_names()], cycle(["en", "fr"])))
)
def test_an_untouched_workbook_is_the_same_study(study, layout, language):
    with speaking(language):
        data = workbook_bytes(study, layout and shipped_layout(layout))
    read = load_bytes(data, "skid.xlsx")
    assert stored(read) == study
    assert list(read.lines) == list(study.lines)
    assert doubts(read) == []


def test_edits_to_a_lines_own_cells_change_only_those(study, desk):
    desk.type("L2", {"Occurrence": 7, "Cause": "Weak spring", "Zone": None, "New detection": 2})
    read = stored(desk.read())
    assert read.lines["L2"].revised.detection == 2
    change(study.lines, "L2", occurrence=7, fields=None, revised=read.lines["L2"].revised)
    change(study.failures, "spring", text="Weak spring")
    assert read == study


@pytest.mark.parametrize(
    ("title", "key", "entry"),
    [
        ("Severity", "severity", 3),
        ("End effect", "effect", "Underdose"),
        ("Failure mode", "mode", "Stuck shut"),
        ("Function", "function", "Throttle"),
        ("Item", "item", "Ball valve"),
        ("Subsystem", "parent", "Panel"),
        ("Detection control", "detection_control", "Leak test"),
        ("Owner", "owner", "Buyer"),
        ("Item", "item", None),
        ("Function", "function", None),
        ("End effect", "effect", None),
        ("Severity", "severity", None),
    ],
)
def test_an_edit_to_what_rows_share_changes_that_row_alone(study, desk, title, key, entry):
    keys = ["parent", "ref", "item", "rate", "function", "mode", "effect", "severity", "cause"]
    keys += ["detection_control", "action", "owner", "due"]
    expected = [list(row) for row in shown(study, *keys)]
    expected[0][keys.index(key)] = str(entry or "")
    desk.type("L1", {title: entry})
    read = desk.read()
    check_study(read)
    assert [list(row) for row in shown(read, *keys)] == expected


def test_the_same_edit_in_every_row_changes_the_shared_record(study, desk):
    for line in ("L1", "L2", "L3"):
        desk.type(line, {"Item": "Ball valve", "Severity": 9, "Failure rate (FIT)": 40})
    change(study.items, "valve", name="Ball valve", rate=Rate.typed(40, "fit"))
    change(study.failures, "overdose", severity=9)
    assert stored(desk.read()) == study


def test_rows_with_the_same_edit_go_on_sharing(desk):
    for line in ("L1", "L2"):
        desk.type(line, {"Severity": 9})
    lines = desk.read().lines
    assert lines["L1"].effects == lines["L2"].effects != lines["L3"].effects == ("overdose",)


def test_a_mode_that_moves_to_another_item_keeps_its_id_and_links(desk):
    desk.type("L3", {"Item": "Hose", "Item ref.": "1.2", "Failure rate (FIT)": None})
    read = desk.read()
    assert (read.lines["L3"].mode, read.item_of("slow").id) == ("slow", "hose")
    assert read.common_causes["air"].modes == ("stuck", "slow")


def test_rows_that_disagree_about_an_item_are_reported(desk):
    desk.type("L1", {"Failure rate (FIT)": 40})
    read = desk.read()
    assert [row[0] for row in shown(read, "rate")] == ["40 FIT", "25 FIT", "25 FIT", ""]
    assert 'the item "Valve" disagree' in doubts(read)[0][0]


def test_sorting_changes_only_the_order_and_the_sources(study, desk):
    rows, first = [desk.values(line) for line in ("L4", "L2", "L3", "L1")], desk.row("L1")
    for at, values in enumerate(rows, first):
        desk.paste(at, values)
    read = desk.read()
    assert stored(read) == study
    assert list(read.lines) == ["L4", "L2", "L3", "L1"]
    cell = desk.cell("L1", "Severity")
    assert read.place(read.lines["L1"], "severity") == Place(
        "Worksheet", cell.row, cell.column_letter
    )
    assert read.reading.file == "edited.xlsx"


def test_a_deleted_row_takes_with_it_what_only_it_used(study, desk):
    desk.sheet.delete_rows(desk.row("L4"))
    del study.lines["L4"], study.waivers["w"], study.functions["carry"], study.items["hose"]
    for failure in ("burst", "age", "spill"):
        del study.failures[failure]
    assert stored(desk.read()) == study


def test_an_inserted_row_joins_the_records_that_it_names(study, desk):
    at = desk.row("L4")
    desk.sheet.insert_rows(at)
    cells = {"Item": "Hose", "Function": "Carry", "Failure mode": "Kinks", "End effect": "Spill"}
    desk.type(at, cells | {"Severity": 6, "Occurrence": 2, "Detection": 3})
    read = desk.read()
    new = list(read.lines.values())[3]
    assert (read.failures[new.mode].function, new.effects) == ("carry", ("spill",))
    assert shown(read, "score")[3] == ("36",)
    assert (read.items, read.functions) == (study.items, study.functions)
    assert list(desk.read().lines) == list(read.lines), "ids must not change between readings"


def test_blanks_in_a_new_row_mean_as_above(desk):
    desk.type(desk.row("L4") + 1, {"Cause": "Crushed", "Occurrence": 3})
    read = desk.read()
    new = list(read.lines.values())[4]
    assert (new.mode, new.effects, new.detection) == ("burst", ("spill",), None)
    assert "as above" in str(read.reading.assumptions[0])


def test_a_copied_row_is_a_new_line_and_the_original_keeps_its_id(study, desk):
    at, values = desk.row("L2"), desk.values("L2")
    desk.sheet.insert_rows(at)
    desk.paste(at, values)
    desk.type(at, {"Cause": "Bent stem"})
    read = stored(desk.read())
    copy = read.lines.pop(list(read.lines)[1])
    assert (copy.mode, copy.controls, copy.fields) == ("stuck", ("stroke",), {"Zone": "12"})
    assert read.failures.pop(copy.cause).text == "Bent stem"
    assert read == study


def test_several_actions_in_a_cell_are_numbered_and_edited_one_by_one(study, desk):
    assert desk.cell("L3", "Owner").value == "[1] Design\n[2] Test lab"
    desk.type(
        "L3", {"Owner": "[1] Design\n[2] Quality", "Due date": "[1] 2027-03-01\n[2] 2027-05-04"}
    )
    change(study.actions, "trial", owner="Quality", due="2027-05-04")
    assert stored(desk.read()) == study


def test_actions_can_be_added_and_removed(desk):
    desk.type(
        "L4",
        {
            "Action": "[1] Armour it\n[2] Inspect it",
            "Owner": "Design",
            "Due date": datetime(2027, 6, 1),
        },
    )
    desk.type(
        "L3",
        {
            "Action": "Fit a filter",
            "Owner": "Design",
            "Due date": "2027-03-01",
            "Status": "open",
            "Action cost": None,
        },
    )
    read = desk.read()
    assert read.lines["L3"].actions == ("filter",)
    assert "trial" not in read.actions
    assert shown(read, "action", "owner", "due")[3] == (
        "Armour it\nInspect it",
        "Design\nDesign",
        "2027-06-01\n2027-06-01",
    )


def test_actions_by_kind_in_the_aiag_vda_form(study):
    change(study.actions, "filter", kind="prevention")
    change(study.actions, "trial", kind="detection")
    desk = Desk(study, layout=shipped_layout("aiag-vda-design"))
    desk.type(
        "L2",
        {"Prevention action": "Shot-peen", "Detection action": "Count cycles", "Owner": "Design"},
    )
    desk.type("L3", {"Detection action": "[2] Frost trial"})
    read = desk.read()
    added = [read.actions[each] for each in read.lines["L2"].actions]
    assert [(a.text, a.kind, a.owner) for a in added] == [
        ("Shot-peen", "prevention", "Design"),
        ("Count cycles", "detection", "Design"),
    ]
    assert read.actions["trial"].text == "Frost trial"


def test_what_a_narrow_layout_does_not_show_is_kept(study):
    desk = Desk(study, layout=shipped_layout("iec-rpn"))
    desk.type("L3", {"Detection": 2})
    change(study.lines, "L3", detection=2)
    assert stored(desk.read()) == study


def test_columns_can_be_added_renamed_and_removed(study, desk):
    desk.cell(desk.top, "Occurrence").value = "Occ."
    desk.type("L1", {"Occ.": 9})
    desk.sheet.delete_cols(desk.column("Zone"))
    desk.sheet.delete_cols(desk.column("Cause"))
    for title in ("Remarks", "Budget line"):
        desk.sheet.insert_cols(2)
        desk.sheet.cell(desk.top, 2).value = title
    desk.type("L1", {"Remarks": "See trial", "Budget line": 4711})
    read = desk.read()
    change(study.lines, "L1", occurrence=9, remarks="See trial", fields={"Budget line": "4711"})
    change(study.lines, "L2", fields=None)
    assert stored(read) == study
    assert [text for text, _place in doubts(read)] == [
        'the column "Cause" is gone. Its values stay as they were exported.'
    ]


def test_merged_cells_count_in_every_row(study, desk):
    column = desk.column("Item")
    desk.sheet.merge_cells(None, desk.row("L1"), column, desk.row("L3"), column)
    assert stored(desk.read()) == study


def test_entries_that_do_not_fit_are_found_at_their_cells(desk):
    desk.type("L1", {"Occurrence": datetime(2027, 2, 10), "Status": "perhaps"})
    desk.type("L2", {"RPN": 46})
    found = {(each.rule, f"{each.source.column}{each.source.row}") for each in Audit(desk.read())}
    assert found >= {
        ("rating-unreadable", desk.cell("L1", "Occurrence").coordinate),
        ("reading-uncertain", desk.cell("L1", "Status").coordinate),
        ("score-mismatch", desk.cell("L2", "RPN").coordinate),
    }


def test_an_unreadable_rating_is_handed_on_until_it_is_mended():
    example = load_bytes(EXAMPLE.read_bytes(), "pump.xlsx")
    (line,) = [each.line for each in Audit(example) if each.rule == "rating-unreadable"]
    desk = Desk(example)
    assert desk.cell(line, "Occurrence").value == "2026-05-04"
    assert [each.line for each in Audit(desk.read()) if each.rule == "rating-unreadable"] == [line]
    desk.type(line, {"Occurrence": 4})
    assert "rating-unreadable" not in {each.rule for each in Audit(desk.read())}


def test_a_severity_does_not_flow_down_to_rows_that_show_another(study):
    study.failures["leak"] = Failure("leak", "Seat leaks", item="frame")
    study.lines["L5"] = Line("L5", "leak", None, ("burst",), 2, 2)
    desk = Desk(study)
    assert stored(desk.read()) == study
    desk.type("L4", {"Severity": 9})
    read = desk.read()
    assert shown(read, "severity")[3:] == [("9",), ("6",)]
    assert "unlinked" in doubts(read)[0][0]
    desk.type("L5", {"Severity": 9})
    read = desk.read()
    assert (read.lines["L5"].effects, shown(read, "severity")[4], doubts(read)) == (
        ("burst",),
        ("9",),
        [],
    )


def test_the_plan_sheet_is_read_back(study, desk):
    plan = desk.book["Plan"]
    rows = {cell.value: cell.row for cell in plan["A"]}
    entries = {
        "Revision": "C",
        "Kind of study": "Process FMEA",
        "Mission time (h)": "1e3",
        "Approach": "sideways",
    }
    entries["People (name | role | organisation)"] = "Test lab | expert | Plant 2\nBuyer"
    for label, value in entries.items():
        plan.cell(rows[label], 2).value = value
    plan.append(["Site", "North"])
    read = desk.read()
    assert read.plan == structs.replace(
        study.plan,
        revision="C",
        kind="process",
        mission_time=1000,
        people=(*study.plan.people, Person("Buyer")),
        fields={"Customer": "Waterworks", "Site": "North"},
    )
    assert [place for _text, place in doubts(read)] == [Place("Plan", rows["Approach"], "B")]


@pytest.mark.parametrize("name", ["Scales", "Actions"])
def test_sheets_for_reading_are_locked_and_changes_to_them_are_reported(study, desk, name):
    assert desk.book[name].protection.sheet
    desk.book[name].cell(desk.book[name].max_row, 2).value = "changed"
    read = desk.read()
    assert stored(read) == study
    assert [place for _text, place in doubts(read)] == [Place(name)]


def test_a_renamed_worksheet_is_found_and_a_copy_is_not_counted_twice(study, desk):
    desk.sheet.title = "Skid"
    desk.book.copy_worksheet(desk.sheet)
    read = desk.read()
    assert stored(read) == study
    assert [place for _text, place in doubts(read)] == [Place("Skid Copy")]


@pytest.mark.parametrize(
    ("entries", "severity", "warned"),
    [
        ({"Severity (people)": 4}, "4", False),
        ({"Severity": 10}, "10", False),
        ({"Severity": 2}, "6", True),
    ],
)
def test_severity_follows_the_kinds_of_consequence(study, entries, severity, warned):
    change(study.failures, "spill", severity=None, consequences={"people": 6, "equipment": 3})
    desk = Desk(study)
    desk.type("L4", entries)
    read = desk.read()
    assert shown(read, "severity", "severity:equipment")[3] == (severity, "3")
    assert bool(doubts(read)) == warned


def test_a_new_row_may_bring_an_id_of_its_own(desk):
    desk.type(desk.row("L4") + 1, {"Line id": "mine", "Cause": "Crushed"})
    assert desk.read().lines["mine"].mode == "burst"


@pytest.mark.parametrize(
    ("edits", "warning"),
    [
        ({"L1": {"Severity": 2}}, "unlinked"),
        ({"L1": {"Severity": 5}}, "unlinked"),
        ({"L1": {"End effect": "no flow"}}, "the link is cut"),
        ({"L3": {"Failure mode": "no flow"}}, "the link is cut"),
    ],
)
def test_an_edit_that_cuts_a_link_is_reported_at_the_lower_row(edits, warning):
    b = Builder().item("unit").item("motor", parent="unit")
    b.line("motor", "stops", effect="no air").line("motor", "slow", effect="no air")
    desk = Desk(b.line("unit", "no air", None, 4, "fire").study)
    for line, entries in edits.items():
        desk.type(line, entries)
    text, place = doubts(desk.read())[0]
    assert (warning in text, place.row) == (True, desk.row("L1"))
