"""The columns of quantitative worksheets."""

import pytest

from fmeca._model.rates import SafetyEffect
from support.worksheets import Read, xlsx

approx = pytest.approx


def rate(header, cell, **options):
    read = Read(f"Item|Failure mode|{header}\nRelay|Sticks|{cell}\n", **options)
    return read.study.items["I1"].rate, read


@pytest.mark.parametrize(
    ("header", "cell", "per_hour", "unit"),
    [
        ("Failure rate [FIT]", "25", 25e-9, "fit"),
        ("λ (1/h)", "2×10⁻⁶", 2e-6, "hour"),
        ("Failure rate (F/Mhr)", "1,9", 1.9e-6, "million_hours"),
        ("Failures per million hours", "3", 3e-6, "million_hours"),
        ("Hazard rate (x10^-6 /h)", "3", 3e-6, "million_hours"),
        ("Failure rate (1e-5/h)", "3", 3e-5, "hour"),
        ("Taux de défaillance (par heure)", "0,000 8", 8e-4, "hour"),
        ("Failure rate per year", "0.876", 1e-4, "year"),
        ("Failure rate (%/1000 h)", "2", 2e-5, "hour"),
        ("Failure rate per 100 years", "87.6", 1e-4, "year"),
        ("Failure rate per 106 hours", "3", 3e-6, "million_hours"),
        ("Failure rate per day", "2.4", 0.1, "hour"),
        ("Failure rate (/h) at 90 % confidence", "0.1", 0.1, "hour"),
        ("MTBF (days)", "10", 1 / 240, "mtbf"),
        ("MTBF (h)", "50 000", 2e-5, "mtbf"),
        ("MTTF (years)", "10", 1 / 87600, "mtbf"),
        ("Failure probability per demand", "1E-03", 1e-3, "demand"),
        ("Failure rate", "12 FIT", 12e-9, "fit"),
        ("Failure rate (FIT)", "2e-6/h", 2e-6, "hour"),
    ],
)
def test_units_come_from_headers_and_cells(header, cell, per_hour, unit):
    found, read = rate(header, cell)
    assert (found.value, found.unit, read.cures()) == (approx(per_hour), unit, "")


def test_a_unit_is_never_guessed_silently():
    found, read = rate("Failure rate", "25")
    assert (found.value, found.unit) == (25, "unknown")
    assert "--set rate-unit=" in read.cures()
    found, read = rate("Failure rate", "25", settings={"rate-unit": "fit"})
    assert (found.value, read.cures()) == (approx(25e-9), "")


def test_a_thousand_or_one_is_a_doubt_unless_other_cells_tell():
    assert "--set decimal=" in rate("FIT", "1,250")[1].cures()
    assert rate("FIT", "1,250", settings={"decimal": "comma"})[0].as_typed() == 1.25
    found, read = rate("FIT|Mode ratio", "1,250|0,5")
    assert (found.as_typed(), read.cures()) == (1.25, "")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Mode ratio", ("0.6", "0.4")),
        ("Mode ratio", ("60 %", "40%")),
        ("Distribution (%)", ("60", "40")),
        ("Distribution", ("60", "40")),
    ],
)
def test_shares_in_percent_or_as_fractions(header, cells):
    read = Read("Item|FIT|Failure mode|{}\nRelay|10|Sticks|{}\n||Opens|{}\n".format(header, *cells))
    assert [line.rates.share for line in read.lines] == [0.6, 0.4]
    assert [line.rates.rate for line in read.lines] == [None, None]


@pytest.mark.parametrize("cell", ["NaN", "inf", "#REF!", "about ten"])
def test_a_rate_that_is_no_number_keeps_its_text(cell):
    read = Read(f"Item|Failure mode|FIT\nRelay|Sticks|{cell}\nFuse|Opens|-3\nCoil|Shorts|4\n")
    assert read.lines[0].source.stated == {"rate": cell}
    assert [item.rate and item.rate.as_typed() for item in read.study.items.values()] == [
        None,
        -3,
        4,
    ]


def test_without_shares_a_rate_on_each_row_is_the_lines_own():
    read = Read("Item|Failure mode|FIT\nRelay|Sticks|4\n|Opens|4\n|Hums|\n")
    assert [line.rates and line.rates.rate.as_typed() for line in read.lines] == [4, 4, None]
    assert read.study.items["I1"].rate is None


def tree(study):
    names = {key: item.name or item.ref for key, item in study.items.items()}
    return {names[key]: names.get(item.parent) for key, item in study.items.items()}


def test_dotted_refs_build_the_hierarchy_with_its_missing_ancestors():
    read = Read(
        "Ref|Item|Failure mode|FIT\n1.2|Gearbox||\n1.2.1|Wheel|Strips|4\n1.10.1|Seal|Leaks|2\n"
    )
    assert tree(read.study) == {
        "Gearbox": "1",
        "Wheel": "Gearbox",
        "Seal": "1.10",
        "1.10": "1",
        "1": None,
    }
    assert len(read.lines) == 2


def test_a_column_of_levels_builds_the_hierarchy():
    read = Read(
        "Level|Item|Failure mode|FIT\n1|Drive||\n2|Gearbox||\n3|Wheel|Strips|4\n2|Motor|Burns|9\n"
    )
    assert tree(read.study) == {
        "Drive": None,
        "Gearbox": "Drive",
        "Wheel": "Gearbox",
        "Motor": "Drive",
    }


def test_a_rate_column_for_each_severity_class():
    content = """
        Item  | Failure mode | Failure rate by severity (FIT)
              |              | I | II | III
        Relay | Sticks       | 2 |    | 5
              | Opens        |   | 3  |
    """
    read = Read(xlsx(content, "A1:A2 B1:B2 C1:E1"))
    assert list(zip(read["mode"], read["severity"], strict=True)) == [
        ("Sticks", "I"),
        ("Sticks", "III"),
        ("Opens", "II"),
    ]
    assert [line.rates.rate.value for line in read.lines] == approx([2e-9, 5e-9, 3e-9])
    assert read.study.place(read.lines[1], "line_rate").column == "E"


FMEDA = """
    Part;FIT;Failure mode;Ratio;Behaviour;DC
    Regulator;10;High;50 %;D;60 %
    ;;Low;30 %;safe;-
    ;;Drift;20 %;DU;
"""


def test_fmeda_columns_and_stated_totals():
    read = Read(FMEDA + "    Total;10;;;;\n    SFF;77,8 %\n    λDU = 4 FIT\n")
    assert [line.safety[""] for line in read.lines] == [
        SafetyEffect("dangerous", 0.6),
        SafetyEffect("safe"),
        SafetyEffect("dangerous", 0),
    ]
    totals = {each.name: (each.value, each.tolerance) for each in read.study.reading.totals}
    assert totals == {
        "rate": approx((1e-8, 5e-10)),
        "sff": approx((0.778, 0.0005)),
        "dangerous_undetected": approx((4e-9, 5e-10)),
    }
    assert read.findings("total-mismatch") == ["B6"]


@pytest.mark.parametrize(
    "text",
    [
        "Part|FIT|Failure mode|Behaviour (SF1)|Behaviour (SF2)\nRelay|4|Sticks|D|S\n",
        "Part|FIT|Failure mode|Safety function|Behaviour\nRelay|4|Sticks|SF1|D\n|||SF2|S\n",
    ],
)
def test_one_mode_is_judged_for_each_safety_function(text):
    read = Read(text)
    assert [line.safety for line in read.lines] == [
        {"SF1": SafetyEffect("dangerous"), "SF2": SafetyEffect("safe")}
    ]
    assert read.study.items["I1"].rate.as_typed() == 4


def test_a_stated_frequency_is_kept_per_hour():
    read = Read(
        "Item|Failure mode|λ (FIT)|α|Mode failure rate (FIT)\n"
        "Relay|Sticks|10|0.6|6\n|Opens||0.4|5\n"
    )
    assert read.lines[0].source.stated["frequency"] == approx(6e-9)
    assert read.findings("total-mismatch") == ["E3"]


@pytest.mark.parametrize(
    "text",
    [
        ",II critical,I catastrophic\nSystem allocated,0.02,0.001\n"
        "System assessed,0.03,0.0002\nPump allocated,0.01,\n",
        "Item,,II,I\nSystem,Allocated,0.02,0.001\n,Assessed,0.03,0.0002\nPump,Allocated,0.01,\n",
        "Item,Severity,Allocated,Assessed\nSystem,II,0.02,0.03\n,I,0.001,0.0002\nPump,II,1%,\n",
        ",Allocated,,Assessed,\nItem,II,I,II,I\nSystem,0.02,0.001,0.03,0.0002\nPump,0.01,,,\n",
    ],
)
def test_allocation_worksheets_in_every_layout(text):
    study = Read(text).study
    found = [
        (each.item, each.severity, each.allocated, each.assessed)
        for each in study.allocations.values()
    ]
    assert found == [(None, "II", 0.02, 0.03), (None, "I", 0.001, 0.0002), ("I1", "II", 0.01, None)]
    assert (study.items["I1"].name, study.lines) == ("Pump", {})


def test_an_allocation_sheet_finds_the_items_of_the_worksheet():
    sheets = {
        "FMECA": "Mission time: | 2 years\nItem|Failure mode|FIT\nPump|Leaks|40",
        "Targets": "Item|Allocated unavailability\npump|0.001",
    }
    study = Read(xlsx(sheets)).study
    assert [(a.item, a.measure) for a in study.allocations.values()] == [("I1", "unavailability")]
    assert study.plan.mission_time == 17520


def test_behaviours_are_known_by_their_values():
    read = Read("Part,FIT,Failure mode,Ratio,Category\nFuse,9,Opens,0.5,DD\n,,Sticks,0.5,Safe\n")
    assert [line.safety[""].behaviour for line in read.lines] == ["dangerous", "safe"]


def test_a_safety_function_may_have_any_name():
    read = Read("Part|FIT|Failure mode|Safety function|Behaviour|DC\nRelay|4|Sticks|#1|D|0.6\n")
    assert read.lines[0].safety == {"#1": SafetyEffect("dangerous", 0.6)}


def judged(read, function=""):
    effects = ((line.safety or {}).get(function) for line in read.lines)
    return [each and (each.behaviour, each.coverage or 0) for each in effects]


@pytest.mark.parametrize(
    "columns",
    [
        ("Dangerous?|Detected?", "Yes|Yes", "Yes|No", "No|No"),
        ("Safe|Detectable", "0|1", "0|0", "1|0"),
        ("Safe|Dangerous|Detected", "|X|X", "|X|", "X||"),
        ("Safe %|Dangerous %|DC", "0 %|100 %|100 %", "0 %|100 %|", "100 %|0 %|"),
        ("Safe/dangerous|Detected/undetected", "D|Detected", "D|Undetected", "S|"),
        ("Safe|DD|DU", "|x|", "||x", "x||"),
    ],
)
def test_judgements_that_are_ticked_off(columns):
    form = "Part|FIT|Failure mode|Ratio|{}\nR1|10|Opens|0.6|{}\n||Shorts|0.3|{}\n||Drifts|0.1|{}\n"
    read = Read(form.format(*columns))
    assert judged(read) == [("dangerous", 1), ("dangerous", 0), ("safe", 0)]
    assert ("No effect" in read.cures()) == columns[0].startswith("Dangerous?")


def test_a_mode_with_two_ticks_or_a_split_is_not_judged():
    header = "Part|FIT|Failure mode|Safe|Dangerous\n"
    twice, split = Read(f"{header}R1|10|Opens|X|X\n"), Read(f"{header}R1|10|Opens|40 %|60 %\n")
    assert judged(twice) == judged(split) == [None]
    assert (twice.lines[0].source.stated["behaviour"], "λDU" in split.cures()) == (
        "safe, dangerous",
        True,
    )


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Behaviour (SF1)|DC (SF1)|DC (SF2)", "D|0.9|0.6"),
        ("Behaviour|DC (SF1)|DC (SF2)", "D|0.9|0.6"),
        ("Behaviour (SF1)|Behaviour (SF2)|DC", "D|S|0.9"),
    ],
)
def test_a_lone_judgement_goes_with_those_of_named_functions(header, cells):
    read = Read(f"Part|FIT|Failure mode|{header}\nR1|10|Opens|{cells}\n")
    assert (judged(read, "SF1"), judged(read)) == ([("dangerous", 0.9)], [None])


def test_stated_totals_keep_the_inputs_that_they_rest_on():
    read = Read("Part,FIT,Failure mode,Behaviour,DC\nR1,10,Opens,D,0.9\n\nSFF,90 %\n")
    assert read.lines[0].source.stated["coverage"] == 0.9
