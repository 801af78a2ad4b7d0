"""The linked study that a worksheet gives."""

import pytest

from support.worksheets import Read


def test_what_recurs_under_one_parent_is_one_record_and_no_rating_is_changed():
    read = Read("""
        Subsystem,Item,Failure mode,Effect,S,Cause,O,Controls,D,Action,Supplier code
        Drive,Pump,Leaks,Wet floor,4,Wear,3,Leak test,2,Reseal,A7
        Drive,Pump,Leaks,Wet floor,4,Frost,2,Leak test,2,Reseal,
        Drive,Valve,Leaks,Wet floor,6,Wear,2,None,2,N/A,
        Drive,Valve,Hums,,2,Wear,2,,2,,
        Drive,Valve,Rattles,,2,Wear,2,,2,,
    """)
    first, second, third, fourth, fifth = read.lines
    assert list(read.study.lines) == ["L1", "L2", "L3", "L4", "L5"]
    assert first.mode == second.mode != third.mode
    assert first.effects == second.effects != third.effects
    assert fourth.effects != fifth.effects
    assert len(read.study.controls) == 1
    assert [action.text for action in read.study.actions.values()] == ["Reseal", "N/A"]
    assert [(i.name, i.parent) for i in read.study.items.values()] == [
        ("Drive", None),
        ("Pump", "I1"),
        ("Valve", "I1"),
    ]
    assert read.findings("severity-inconsistent") == ["E2", "E3", "E4"]
    assert (first.fields, second.fields) == ({"Supplier code": "A7"}, None)


def test_line_ids_come_from_their_column_and_the_users_numbers_are_codes():
    read = Read("Line id,No.,Failure mode,S\nL2,1.10,Leaks,4\n,1.11,Hums,2\nL2,x,Bursts,9\n")
    assert (read["id"], read["code"]) == (["L2", "L1", "L3"], ["1.10", "1.11", "x"])


@pytest.mark.parametrize(
    ("action", "missing"),
    [
        ("No action needed because the guard is fixed", False),
        ("None: accepted by the customer", False),
        ("Aucune action : risque couvert par le carter", False),
        ("Accept only certified seals", False),
        ("None", True),
        ("N/A", True),
        ("No action required.", True),
        ("No further action at this time", True),
    ],
)
def test_only_an_action_or_a_reason_clears_action_missing(action, missing):
    read = Read(f"Failure mode,S,O,D,Action\nBursts,9,5,5,{action}\n")
    assert bool(read.findings("action-missing")) == missing
    assert missing or bool(read.actions()[0].justification) != action.startswith("Accept only")


def test_the_attributes_of_an_action():
    read = Read("""
        Failure mode,S,Action,Responsibility & target date,Status,Action cost,Mandatory
        Leaks,4,Reseal,Design (2030-03-01),In progress,"$1,200.50",yes
        Hums,2,Balance,Plant,Parked,a lot,
    """)
    action = read.actions()[0]
    assert (action.owner, action.due, action.status) == (
        "Design",
        "2030-03-01",
        "implementation_pending",
    )
    assert (action.cost, action.mandatory) == (1200.5, True)
    assert read.lines[1].fields == {"Status": "Parked", "Action cost": "a lot"}


def dues(*dates, **options):
    body = "".join(f"Leaks|4|Step {n}|{each}\n" for n, each in enumerate(dates))
    read = Read(f"Failure mode|S|Action|Due\n{body}", **options)
    return [read.actions(n)[0].due for n in range(len(dates))], read.cures()


@pytest.mark.parametrize(
    "text",
    [
        "2030-03-25",
        "25/03/2030",
        "3/25/30",
        "25.3.2030",
        "25 mars 2030",
        "March 25th, 2030",
        "25-Mar-30",
        "2030年3月25日",
        "2030-03-25T00:00:00",
        "47567",
    ],
)
def test_dates_in_local_spellings(text):
    assert dues(text) == (["2030-03-25"], "")


def test_day_and_month_are_never_swapped_silently():
    assert dues("01/02/2030", "Q3") == (
        ["01/02/2030", "Q3"],
        "Add --set dates=day-first or --set dates=month-first.",
    )
    assert dues("01/02/2030", settings={"dates": "month-first"}) == (["2030-01-02"], "")
    assert dues("01/02/2030", "25/02/2030") == (["2030-02-01", "2030-02-25"], "")


def test_an_accent_that_is_typed_in_two_ways_makes_one_item():
    read = Read("Item,Failure mode,S,O\nD\u00e9tendeur,Leaks,8,2\nDe\u0301tendeur,Jams,5,2\n")
    assert [item.name for item in read.study.items.values()] == ["Détendeur"]
