"""No failure counts twice, and none drops out in silence. Figures are in FIT."""

import math

import pytest
from pytest import approx

from fmeca._analysis.frequency_columns import FrequencyColumns
from fmeca._analysis.rates.criticality import Criticality
from fmeca._checks.audit import Audit
from fmeca._model.errors import FmecaError
from fmeca._model.rates import Rate
from support.rates import Builder


def figures(builder):
    column = FrequencyColumns(builder.study).column("frequency")
    return {key: v * 1e9 for key, v in column.items()}


def total(builder):
    return Criticality(builder.study).frequency * 1e9


def effects(builder):
    found = Criticality(builder.study).to_json()["effects"]
    return {each["effect"]: each["frequency"] * 1e9 for each in found}


def findings(builder, rule):
    return [each for each in Audit(builder.study) if each.rule == rule]


def pump():
    return Builder().item("pump", 100)


def test_all_five_factors_and_quantities_on_every_level_multiply():
    b = Builder().item("skid", quantity=2).item("bolt", 10, parent="skid", quantity=4)
    b.line("bolt", "loose", 0.5, modifier=3, effect_probability=0.2, time_at_risk=0.25)
    assert total(b) == approx(10 * 2 * 4 * 0.5 * 3 * 0.2 * 0.25)


@pytest.mark.parametrize("second_share", [0.6, None])
def test_causes_share_their_mode(second_share):
    b = pump().line("pump", "leaks", 0.6, 3, cause="grit", effect_probability=0.5)
    b.line("pump", "leaks", second_share, 3, cause="wear").line("pump", "seizes", 0.4, 4)
    assert figures(b) == approx({"L1": 15, "L2": 15, "L3": 40})
    assert not findings(b, "shares-not-one")


@pytest.mark.parametrize("shares", [(0.25, 0.25), (0.4, 0.1)])
def test_causes_with_shares_of_their_own_add_up(shares):
    b = pump().line("pump", "open", 0.5)
    b.line("pump", "shut", shares[0], cause="rust").line("pump", "shut", shares[1], cause="ice")
    assert figures(b) == approx({"L1": 50, "L2": shares[0] * 100, "L3": shares[1] * 100})
    assert not findings(b, "shares-not-one")


def test_causes_with_equal_rates_of_their_own_add_up_but_effects_do_not():
    b = Builder().item("pump").line("pump", "leaks", None, 2, "wet", "grit", rate=5)
    b.line("pump", "leaks", None, 4, "fire", "grit", rate=5)
    b.line("pump", "leaks", None, 2, "wet", "wear", rate=5)
    assert figures(b) == approx({"L1": 0, "L2": 5, "L3": 5})


def test_a_blank_share_among_several_is_missing_rather_than_one():
    b = pump().line("pump", "shut", 0.7, cause="rust").line("pump", "shut", 0.3, cause="ice")
    b.line("pump", "shut", cause="sand")
    assert total(b) == approx(100)
    assert [each.line for each in findings(b, "rate-missing")] == ["L3"]


def test_alternative_effects_each_take_their_probability():
    b = pump().line("pump", "leaks", 1, 5, "fire", effect_probability=0.1)
    b.line("pump", "leaks", 1, 2, "wet", effect_probability=0.9)
    assert figures(b) == approx({"L1": 10, "L2": 90})


def test_effects_that_happen_together_count_under_the_worst_but_each_in_the_summary():
    b = pump().line("pump", "leaks", 1, 2, "wet").line("pump", "leaks", 1, 5, "fire")
    assert figures(b) == approx({"L1": 0, "L2": 100})
    assert effects(b) == approx({"fire": 100, "wet": 100})


def test_phases_share_the_frequency_by_length_and_keep_their_own_criticality():
    b = pump().scenario("climb", 1).scenario("cruise", 9)
    b.line("pump", "stops", 1, 5, scenario="climb").line("pump", "stops", 1, 3, scenario="cruise")
    assert figures(b) == approx({"L1": 10, "L2": 90})
    by_severity = Criticality(b.study).to_json()["system"]["by_severity"]
    assert by_severity["5"]["by_phase"]["climb"] * 1e9 == approx(100)
    assert by_severity["3"]["criticality"] * 1e9 == approx(900)


def test_scenarios_of_unknown_length_count_once_under_the_worst():
    b = pump().scenario("day").scenario("night")
    b.line("pump", "stops", 1, 2, "delay", scenario="day")
    b.line("pump", "stops", 1, 4, "flood", scenario="night")
    assert figures(b) == approx({"L1": 0, "L2": 100})
    assert effects(b) == approx({"delay": 100, "flood": 100})
    assert "unknown length" in " ".join(Criticality(b.study).to_json()["assumptions"])


def test_a_stated_time_at_risk_leaves_the_rest_to_the_other_scenario():
    b = pump().scenario("day").scenario("night")
    b.line("pump", "stops", 1, 2, scenario="day", time_at_risk=0.75)
    b.line("pump", "stops", 1, 4, scenario="night")
    assert figures(b) == approx({"L1": 75, "L2": 25})


@pytest.mark.parametrize(("rate", "expected"), [(30, 30), (50, 50), (5, 35)])
def test_an_assembly_rate_includes_its_parts_unless_it_is_smaller(rate, expected):
    b = Builder().item("board", rate).item("chip", 15, parent="board", quantity=2)
    b.line("board", "dead", 1).line("chip", "short", 1)
    assert total(b) == approx(expected)
    assert len(findings(b, "rate-on-two-levels")) == 1


def test_rates_per_hour_and_per_demand_are_totalled_apart():
    b = (
        pump()
        .item("valve", Rate(1e-3, "demand"))
        .line("pump", "stops", 1)
        .line("valve", "stuck", 1)
    )
    answer = Criticality(b.study).to_json()
    assert answer["system"]["frequency"] * 1e9 == approx(100)
    (other,) = answer["other_units"]
    assert (other["system"]["unit"], other["system"]["frequency"]) == ("demand", 1e-3)
    assert [line["share"] for line in answer["lines"]] == [1, 1]
    assert findings(b, "rate-unit")


def test_an_item_without_a_rate_or_without_modes_is_listed_as_missing():
    b = pump().item("valve").item("hose", 3).line("pump", "stops", 1).line("valve", "stuck", 1)
    answer = Criticality(b.study).to_json()
    assert [item["frequency"] for item in answer["items"]][1:] == [None, None]
    assert answer["system"]["missing_lines"] == 1
    assert ["valve" in answer["warnings"][0], "hose" in answer["warnings"][1]] == [True, True]
    assert len(findings(b, "rate-missing")) == 2


@pytest.mark.parametrize("bad", [-0.1, math.nan, math.inf])
@pytest.mark.parametrize("key", ["rate", "quantity", "share", "modifier", "time"])
def test_an_impossible_value_is_an_error_and_its_line_is_left_out(key, bad):
    b = pump().line("pump", "stops", 1)
    on_item = key in ("rate", "quantity")
    b.item("valve", **{"rate": 1} | ({key: bad} if on_item else {}))
    b.line("valve", "stuck", **({} if on_item else {key: bad}))
    assert total(b) == approx(100)
    assert [(each.line, each.key) for each in findings(b, "rate-invalid")] == [("L2", key)]
    assert "valve" in Criticality(b.study).warnings[0]


def test_a_study_without_rates_is_refused():
    with pytest.raises(FmecaError, match="no line has a failure rate"):
        Criticality(Builder().item("pump").line("pump", "stops", 1).study)


@pytest.mark.parametrize(
    ("shares", "level"),
    [((0.33, 0.33, 0.33), "note"), ((0.5, 0.45), "error"), ((None, None), "warning")],
)
def test_shares_that_do_not_total_one(shares, level):
    b = pump()
    for at, share in enumerate(shares):
        b.line("pump", f"mode {at}", share)
    assert [each.level for each in findings(b, "shares-not-one")] == [level]


def test_a_zero_likelihood_is_reported_only_where_the_consequence_is_grave():
    b = pump().line("pump", "bursts", 0.5, 5, effect_probability=0)
    b.line("pump", "hums", 0.5, 1, effect_probability=0)
    found = findings(b, "zero-likelihood")
    assert [(each.line, each.key) for each in found] == [("L1", "effect_probability")]


def diamond():
    b = Builder().item("car").item("left", parent="car").item("right", parent="car")
    b.item("fuse", 10, parent="car")
    b.line("fuse", "blows", 1, effect="left dark").line("fuse", "blows", 1, effect="right dark")
    b.line("left", "left dark", None, 4, "unseen").line("right", "right dark", None, 4, "unseen")
    return b


def test_a_failure_that_takes_two_ways_up_counts_once():
    b = diamond()
    assert total(b) == approx(10)
    assert effects(b) == approx({"unseen": 10})
    assert (figures(b)["L3"], figures(b)["L4"]) == approx((10, 10))
    assert not findings(b, "rate-missing")


def test_rates_flow_up_with_each_level_s_probability_and_severity_flows_down():
    b = Builder().item("pump").item("seal", 20, parent="pump").item("shaft", 5, parent="pump")
    b.line("seal", "torn", 1, effect="no flow", effect_probability=0.5)
    b.line("shaft", "broken", 1, effect="no flow")
    b.line("pump", "no flow", None, 5, "fire", cause="torn", effect_probability=0.1)
    b.line("pump", "no flow", None, 5, "fire", cause="broken", effect_probability=0.1)
    assert figures(b) == approx({"L1": 10, "L2": 5, "L3": 1, "L4": 0.5})
    assert effects(b) == approx({"fire": 1.5})
    by_severity = Criticality(b.study).to_json()["system"]["by_severity"]
    assert by_severity["5"]["frequency"] * 1e9 == approx(15)


@pytest.mark.parametrize(("cause", "expected"), [(None, 12), ("vandal", 22)])
def test_a_rate_on_a_higher_line_restates_the_inflow_unless_it_has_its_own_cause(cause, expected):
    b = Builder().item("lamp").item("bulb", 10).line("bulb", "burnt", 1, effect="dark")
    b.line("lamp", "dark", None, 3, "fall", cause, rate=12)
    assert total(b) == approx(expected)
    assert effects(b) == approx({"fall": expected})


def test_a_loop_in_the_net_adds_nothing():
    b = Builder().item("a", 10).item("b").line("a", "hot", 1, effect="dry")
    b.line("b", "dry", effect="hot").line("b", "dry", None, 4, "fire")
    assert total(b) == approx(10)
    assert effects(b) == approx({"fire": 10})


def test_a_rate_flows_up_a_very_deep_chain():
    b = Builder().item("part", 10).item("rest").line("part", "level 0", 1, effect="level 1")
    for at in range(1, 3000):
        b.line("rest", f"level {at}", effect=f"level {at + 1}", cause=f"level {at - 1}")
    assert effects(b) == approx({"level 3000": 10})


def test_scenarios_with_a_time_at_risk_never_count_more_than_the_mode():
    b = pump().scenario("day").scenario("night")
    b.line("pump", "stops", 1, 4, "flood", scenario="day", time_at_risk=0.5)
    b.line("pump", "stops", 1, 1, "noise", scenario="day")
    b.line("pump", "stops", 1, 3, "delay", scenario="night")
    assert figures(b) == approx({"L1": 50, "L2": 0, "L3": 50})
    assert effects(b) == approx({"flood": 50, "noise": 50, "delay": 50})


def test_a_rare_cause_does_not_water_down_the_effect_probability_of_a_frequent_one():
    b = Builder().item("unit").item("motor", 100, parent="unit").item("fuse", 1, parent="unit")
    b.line("motor", "stops", effect="no air").line("fuse", "blows", effect="no air")
    b.line("unit", "no air", None, 4, "fire", "stops")
    b.line("unit", "no air", None, 4, "fire", "blows", effect_probability=0.1)
    assert effects(b) == approx({"fire": 101})


@pytest.mark.parametrize("at_rest", ["fire", "smell"])
def test_what_flows_up_takes_the_highest_probability_of_any_scenario(at_rest):
    b = Builder().scenario("run", 99).scenario("rest", 1).item("unit")
    b.item("motor", 100, parent="unit").line("motor", "stops", effect="no air")
    b.line("unit", "no air", None, 4, "fire", scenario="run")
    b.line("unit", "no air", None, 4, "fire", scenario="rest", effect_probability=0.1)
    b.line("unit", "no air", None, 4, at_rest, scenario="rest", effect_probability=0.1)
    assert effects(b)["fire"] == approx(100)
