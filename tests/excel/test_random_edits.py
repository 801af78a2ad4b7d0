"""Whatever is done to the rows, the study that is read back shows what the rows show."""

import random

import pytest

from fmeca._formats.loading import load_bytes
from fmeca._model.plan import Plan
from fmeca._model.validation import check_study
from fmeca._report.layouts import Layout
from fmeca._report.xlsx.workbook import workbook_bytes
from support.workbooks import Desk, stored, valve_study

ENTRIES = {
    "Subsystem": ["Skid", "Valve", "Panel", None],
    "Item ref.": ["1.1", "1.2", "9"],
    "Item": ["Valve", "Hose", "Skid", "Frame", "Tank", None],
    "Function": ["Shut off", "Carry", "Mix", None],
    "Failure mode": ["Stuck open", "Slow", "Spill", "Cracks", None],
    "End effect": ["Overdose", "Spill", "Slow", "[1] Spill\n[2] Fire", None],
    "Severity": [2, 6, 8, None],
    "Cause": ["Grit", "Ageing", "Frost", None],
    "Occurrence": [1, 9, None],
    "Prevention control": ["Stroke test", "Review", None],
    "Detection control": ["Stroke test", "[1] Stroke test\n[2] Alarm", None],
    "Failure rate (FIT)": [25, 3, None],
    "Zone": ["A", 7, None],
}


@pytest.fixture(scope="module")
def exported():
    study = valve_study()
    study.plan = Plan(kind="design")
    return workbook_bytes(study)


def table(desk, count):
    rows = range(desk.top + 1, desk.top + 1 + count)
    return [[desk.cell(row, title).value for title in ENTRIES] for row in rows]


@pytest.mark.parametrize("seed", range(12))
def test_the_visible_cells_win(exported, seed):
    chance, desk = random.Random(seed), Desk(exported)
    rows = [desk.values(line) for line in chance.choices(["L1", "L2", "L3", "L4"], k=6)]
    for at, values in enumerate(rows, desk.top + 1):
        desk.paste(at, values)
    for _ in range(chance.randint(1, 10)):
        title = chance.choice(list(ENTRIES))
        entry = chance.choice(ENTRIES[title])
        for at in chance.sample(range(6), chance.choice([1, 1, 3, 6])):
            desk.type(desk.top + 1 + at, {title: entry})
    read = desk.read()
    check_study(read)
    again = workbook_bytes(
        read,
        Layout("all", tuple(each.key or "field:Zone" for each in read.reading.tables[0].columns)),
    )
    assert table(Desk(again), 6) == table(desk, 6)
    assert stored(load_bytes(again, "again.xlsx")) == stored(read)
