import tracemalloc

import pytest

from fmeca import rank
from fmeca._analysis.suggest.duplicates import near_duplicates
from support.decisions import accept, edit, rated, sheet


def are_duplicates(one, other):
    study = rated((1, 1, 1), (1, 1, 1))
    edit(study.failures, "M0", text=one)
    edit(study.failures, "M1", text=other)
    return bool(near_duplicates(study))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Short circuit", "short-circuit."),
        ("Seal leaks", "Leaking seal"),
        ("The pump is stopped", "Pump stops"),
        ("Loss of pressure", "Loss of presure"),
        ("Signal not received", "Signal not recieved"),
        ("Défaut d'étanchéité", "Defaut d’etancheite"),
    ],
)
def test_spellings_of_one_text(one, other):
    assert are_duplicates(one, other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Valve opens", "Valve does not open"),
        ("Inlet valve stuck open", "Outlet valve stuck open"),
        ("Pump 1 stops", "Pump 2 stops"),
        ("Pump A stops", "Pump stops"),
        ("No +5 V", "No -5 V"),
        ("Temperature > 90", "Temperature < 90"),
        ("Leak from oil to water", "Leak from water to oil"),
        ("Door locked", "Door blocked"),
        ("Heater cracks", "Header cracks"),
        ("Same text", "Same text"),
    ],
)
def test_texts_that_differ_in_meaning(one, other):
    assert not are_duplicates(one, other)


def test_uniting_shares_a_record_but_never_changes_a_rating():
    study = sheet(
        """Item,Failure mode,End effect,Severity,Occurrence,Detection
        Pump,Seizes,Loss of pressure,7,2,2
        Pump,Cavitates,Loss of pressure,7,3,2
        Pump,Stalls,loss of presure,7,4,2
        Pump,Leaks,Loss of pressures,4,5,2"""
    )
    (group,) = near_duplicates(study)
    assert group.spellings[0] == "Loss of pressure" and len(group.lines) == 2
    united = accept(study, [group])
    assert {each.effect for each in rank(united)} == {"Loss of pressure"}
    assert [each.score for each in rank(united)] == [each.score for each in rank(study)]
    assert len({line.effects for line in united.lines.values()}) == 2
    assert near_duplicates(united) == []


def test_functions_are_united_before_the_modes_on_them_and_capitals_give_way():
    study = sheet(
        """Item,Function,Failure mode,Cause
        Pump,Move water,Seal leaks,Wear
        Pump,MOVE WATER,Seals leak,Heat"""
    )
    united = accept(study, reversed(near_duplicates(study)))
    assert [each.text for each in united.functions.values()] == ["Move water"]
    assert len({line.mode for line in united.lines.values()}) == 1


def test_a_word_as_long_as_a_cell_takes_little_memory():
    tracemalloc.start()
    assert not are_duplicates("abc" * 3000, "Leak")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10_000_000
