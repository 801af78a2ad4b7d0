import pytest
from pytest import approx

from fmeca._analysis.rates.fmeda import Fmeda
from fmeca._checks.audit import Audit
from fmeca._model.errors import FmecaError
from fmeca._model.rates import SafetyEffect
from support.rates import Builder


def channel(coverage, **function):
    b = Builder().function("trip", **function).item("sensor", 500)
    return b.line("sensor", "stuck", 1, behaviour="dangerous", coverage=coverage, function="trip")


def iec(builder):
    return Fmeda(builder.study).to_json()["iec61508"]


def rules(builder):
    return {each.rule for each in Audit(builder.study)}


@pytest.mark.parametrize(("coverage", "pfd", "sil"), [(0, 2.194e-3, 2), (0.9, 2.230e-4, 3)])
def test_pfd_avg_of_the_standard_s_examples(coverage, pfd, sil):
    found = iec(channel(coverage, proof_test_interval=8760, mttr=8))
    assert (found["pfd_avg"], found["pfd_sil"]) == (approx(pfd, rel=1e-6), sil)
    assert found["pfh"] * 1e9 == approx(500 * (1 - coverage))


@pytest.mark.parametrize(
    ("sff", "type_a", "type_b"),
    [
        (0.599, [1, 2, 3], [0, 1, 2]),
        (0.6, [2, 3, 4], [1, 2, 3]),
        (0.9, [3, 4, 4], [2, 3, 4]),
        (0.99, [3, 4, 4], [3, 4, 4]),
    ],
)
def test_the_ceiling_by_type_and_fault_tolerance(sff, type_a, type_b):
    for kind, expected in (("A", type_a), ("B", type_b)):
        found = [iec(channel(sff, type=kind, fault_tolerance=n))["sil_ceiling"] for n in range(3)]
        assert found == expected


def test_a_rate_on_a_limit_has_the_lower_sil():
    assert [iec(channel(coverage))["pfh_sil"] for coverage in (0.8, 0.801)] == [2, 3]


def test_a_missed_target_is_a_finding():
    b = channel(0.7, type="B", fault_tolerance=0, sil=2)
    assert iec(b)["sil"] == 1
    assert "target-missed" in rules(b)


def test_with_no_safe_or_dangerous_rate_there_is_no_sff():
    b = Builder().item("lamp", 5).line("lamp", "dark", 1, behaviour="no_effect")
    assert (iec(b)["sff"], iec(b)["dc"], iec(b)["pfh"]) == (None, None, None)
    assert "no SFF" in Fmeda(b.study).warnings[0]


def test_one_fault_is_safe_for_one_function_and_dangerous_for_another():
    b = Builder().function("overfill").function("dry run").item("valve", 100)
    judged = {"overfill": SafetyEffect("dangerous"), "dry run": SafetyEffect("safe")}
    b.line("valve", "stuck open", 1, safety=judged)
    assert {row["function"]: row["sff"] for row in Fmeda(b.study).to_dicts()} == {
        "overfill": 0,
        "dry run": 1,
    }
    assert iec(b)["function"] == "overfill"


def test_a_scenario_overrides_only_its_own_modes():
    b = Builder().scenario("test").item("valve", 100).line("valve", "shut", 0.6, behaviour="safe")
    b.line("valve", "open", 0.4, behaviour="dangerous")
    b.line("valve", "open", 0.4, behaviour="no_effect", scenario="test")
    found = {row["scenario"]: (row["sff"], row["total"] * 1e9) for row in Fmeda(b.study).to_dicts()}
    assert found == {None: approx((0.6, 100)), "test": approx((1, 100))}


def test_of_one_mode_s_lines_the_least_favourable_counts():
    b = Builder().item("valve", 100)
    b.line("valve", "open", 1, cause="rust", behaviour="dangerous", coverage=0.99)
    b.line("valve", "open", 1, cause="ice", behaviour="dangerous", coverage=0.6)
    assert (iec(b)["total"] * 1e9, iec(b)["dc"]) == approx((100, 0.6))


def test_a_mode_split_into_a_safe_and_a_dangerous_half():
    b = Builder().item("valve", 100).line("valve", "drifts", 0.5, behaviour="safe")
    b.line("valve", "drifts", 0.5, behaviour="dangerous")
    assert (iec(b)["total"] * 1e9, iec(b)["sff"]) == approx((100, 0.5))


def test_an_unjudged_mode_is_named_and_withholds_the_sil():
    b = channel(0.99, type="A", fault_tolerance=0).item("relay", 50).line("relay", "welded", 1)
    assert iec(b)["sil"] is None
    assert "relay / welded" in Fmeda(b.study).warnings[0]
    assert "mode-unclassified" in rules(b)


def test_an_impossible_coverage_earns_no_credit():
    b = channel(90)
    assert iec(b)["dc"] == 0
    assert "No credit" in Fmeda(b.study).warnings[0]
    assert "rate-invalid" in rules(b)


def test_iso_metrics_leave_out_parts_that_are_not_safety_related():
    b = (
        Builder()
        .function("goal", asil="B")
        .item("chip", 100)
        .item("lamp", 900, safety_related=False)
    )
    b.line("chip", "wrong", 1, violates=True, coverage=0.9, latent_coverage=0.6)
    b.line("lamp", "dark", 1, violates=False)
    without_lifetime = Fmeda(b.study).to_json()["iso26262"]
    assert (without_lifetime["pmhf"], without_lifetime["meets_asil_b"]) == (None, None)
    iso = Fmeda(b.study, {"lifetime": 1e4}).to_json()["iso26262"]
    assert (iso["spfm"], iso["lfm"]) == approx((0.9, 0.6))
    assert iso["pmhf"] * 1e9 == approx(10 + 54 * 36e-9 * 1e4)
    assert (iso["meets_asil_b"], iso["meets_asil_c"]) == (True, False)


def test_what_allows_no_fmeda_is_refused():
    with pytest.raises(FmecaError, match="safe or dangerous"):
        Fmeda(Builder().item("lamp", 5).line("lamp", "dark", 1).study)
    with pytest.raises(FmecaError, match="no number of hours"):
        Fmeda(channel(0).study, {"lifetime": -1})


@pytest.mark.parametrize(("related", "met"), [(True, None), (False, True)])
def test_no_target_is_met_while_a_part_with_a_rate_has_no_modes(related, met):
    b = Builder(mission_time=1e4).item("chip", 1).item("relay", 900, safety_related=related)
    b.line("chip", "wrong", 1, violates=True, coverage=0.999, latent_coverage=1)
    assert Fmeda(b.study).to_json()["iso26262"]["meets_asil_d"] is met


def test_no_level_is_reached_in_a_scenario_whose_own_mode_is_not_judged():
    b = channel(0.99, type="A", fault_tolerance=0).scenario("start").item("heater", 5000)
    found = Fmeda(b.line("heater", "shorts", scenario="start").study)
    assert [(row["scenario"], row["sil"]) for row in found.to_dicts()] == [("start", None)]
    assert "not judged" in found.warnings[0]


def test_a_higher_line_without_a_rate_is_not_missing_from_the_totals():
    b = Builder().scenario("run").item("unit").item("motor", 100, parent="unit")
    b.line("motor", "stops", effect="no air", behaviour="dangerous")
    assert Fmeda(b.line("unit", "no air", None, 4, "fire", scenario="run").study).warnings == []
