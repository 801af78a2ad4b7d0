"""Fault trees from studies, through the command."""

import math
from random import Random

import pytest

import fmeca
from fmeca._api.trees import solve_trees
from fmeca._model.rates import Rate
from fmeca._model.structure import Redundancy
from support.nets import PARALLEL, STATION, Sketch, enumerated, pair
from support.rates import Builder


@pytest.fixture
def tops(cli, tmp_path):
    return lambda sketch, *words: cli("tree", sketch.saved(tmp_path), "--json", *words).json["tops"]


def test_two_redundant_parts_give_one_cut_set(tops):
    (top,) = tops(pair())
    assert top["name"] == "No flow"
    assert top["probability"] == pytest.approx(0.02)
    assert (top["cut_set_count"], top["cut_sets"]) == (1, [["A / stops", "B / stops"]])
    assert top["single_points"] == []


def test_a_claim_without_a_common_cause_is_tried_with_one(tops):
    (trial,) = tops(pair(0.1, 0.1))[0]["redundancies"]
    assert (trial["item"], trial["trial_beta"]) == ("Pumps", 0.1)
    assert trial["independent"] == pytest.approx(0.01)
    assert trial["with_common_cause"] == pytest.approx(0.01 + 0.99 * 0.09**2)


def test_a_common_cause_is_a_single_point_and_leaves_each_total(tops):
    (top,) = tops(pair().common("Silt", 0.2, "A/stops", "B/stops"))
    assert top["single_points"] == ["Common cause: Silt"]
    assert top["probability"] == pytest.approx(0.02 + 0.98 * 0.08 * 0.18)
    assert top["redundancies"][0]["independent"] == pytest.approx(0.02)


def test_the_example_agrees_with_a_calculation_by_hand(cli):
    (top,) = cli("tree", STATION, "--effect", "overheats", "--json").json["tops"]
    series = (8 * 0.25 + 1.5 + 0.8 + 45 * 0.1 + 27 * 0.05) * 720e-6
    pump = 1 - math.exp(-(45 * 0.9 + 27 * 0.95) * 720e-6)
    assert top["probability"] == pytest.approx(1 - math.exp(-series) * (1 - pump**2))
    assert (top["cut_set_count"], top["mission_time"]) == (9, 720)
    shown = cli("tree", STATION).out
    assert "9 (5 of order 1, 4 of order 2)" in shown
    assert "Silt after a flood (β = 0.1)" in shown


def test_redundancy_is_no_help_against_what_it_does_not_protect(cli):
    (top,) = cli("tree", STATION, "--effect", "floods", "--json").json["tops"]
    assert top["cut_set_count"] == len(top["single_points"]) == 3


def test_two_of_three_like_copies(tops):
    vote = (Redundancy("k_of_n", 2),)
    sketch = Sketch(1000).item("Sensor", rate=1e-4, quantity=3, redundancy=vote)
    sketch.line("Sensor/sticks", "No trip", factors={"share": 0.75})
    (top,) = tops(sketch.line("Sensor/drifts", "No trip", factors={"share": 0.25}))
    each = 1 - math.exp(-0.1)
    assert top["probability"] == pytest.approx(3 * each**2 - 2 * each**3)
    assert top["cut_set_count"] == 12
    assert top["cut_sets"][0] == ["Sensor / sticks #1", "Sensor / sticks #2"]


def test_copies_of_an_assembly_have_their_own_parts_and_share_a_supply(tops):
    sketch = Sketch().item("Pump", quantity=2, redundancy=PARALLEL).item("Supply", chance=0.01)
    sketch.item("Motor", "Pump", 0.1).item("Seal", "Pump", 0.2)
    for mode in ("Motor/burns", "Seal/seizes", "Supply/fails"):
        sketch.line(mode, "Pump/stops")
    (top,) = tops(sketch.line("Pump/stops", "No flow"))
    assert top["probability"] == pytest.approx(0.01 + 0.99 * (1 - 0.9 * 0.8) ** 2)
    assert top["single_points"] == ["Supply / fails"]


def test_like_parts_in_series_multiply_the_chance(tops):
    (top,) = tops(Sketch().item("Bolt", chance=0.3, quantity=4).line("Bolt/shears", "Falls"))
    assert top["probability"] == pytest.approx(1 - 0.7**4)


def test_assemblies_in_series_each_have_their_own_redundancy(tops):
    sketch = (
        Sketch().item("Axle", quantity=2).item("Tyre", "Axle", 0.1, quantity=2, redundancy=PARALLEL)
    )
    (top,) = tops(sketch.line("Tyre/bursts", "Stranded"))
    assert (top["probability"], top["cut_set_count"]) == (pytest.approx(1 - 0.99**2), 2)


def test_a_mode_named_as_a_cause_leads_there_whatever_its_other_effects(tops):
    sketch = Sketch().item("Seal", chance=0.1).line("Pump/stops", "No flow", cause="Seal/fails")
    found = tops(sketch.line("Seal/fails", "Drips", factors={"effect_probability": 0.5}))
    assert [top["probability"] for top in found] == pytest.approx([0.1, 0.05])


def test_redundancy_and_time_by_scenario(tops):
    claims = (*PARALLEL, Redundancy("series", scenario="Peak"))
    sketch = Sketch().scenario("Normal", 100).scenario("Peak", 10).item("Pumps", redundancy=claims)
    sketch.item("A", "Pumps", rate=1e-3).item("B", "Pumps", rate=1e-3)
    normal, peak = tops(sketch.line("A/stops", "No flow").line("B/stops", "No flow"))
    assert (normal["scenario"], peak["scenario"]) == ("Normal", "Peak")
    assert normal["probability"] == pytest.approx((1 - math.exp(-0.1)) ** 2)
    assert peak["probability"] == pytest.approx(1 - math.exp(-0.02))


def test_no_credit_where_a_branch_does_not_lead_to_the_effect(tops):
    (top,) = tops(pair().item("C", "Pumps", 0.5))
    assert top["single_points"] == ["B / stops", "A / stops"]
    assert "only 2 of its 3 branches" in top["notes"][0]


def test_a_senseless_claim_counts_as_series_and_is_reported(cli, tmp_path):
    file = pair().item("Pumps", redundancy=(Redundancy("k_of_n", 3),)).saved(tmp_path)
    answer = cli("tree", file, "--json").json
    assert answer["tops"][0]["probability"] == pytest.approx(0.28)
    assert "k must be from 1 to 2" in answer["notes"][0]
    assert "redundancy-invalid" in [
        f["rule"] for f in cli("check", file, "--json").json["findings"]
    ]


def test_an_end_effect_stated_beside_its_way_does_not_bypass_the_vote(tops):
    sketch = Sketch().item("Pumps", redundancy=PARALLEL).item("A", "Pumps", 0.1)
    sketch.item("B", "Pumps", 0.2).line("Pumps/no flow", "Overheats")
    sketch.line("A/stops", "Overheats", local_effect="Pumps/no flow")
    (top,) = tops(sketch.line("B/stops", "Pumps/no flow"))
    assert top["probability"] == pytest.approx(0.02)


def test_causes_on_redundant_items_are_voted(tops):
    sketch = Sketch().item("Pumps", redundancy=PARALLEL).item("A", "Pumps").item("B", "Pumps")
    for name, chance in (("A", 0.1), ("B", 0.2)):
        factors = {"rate": Rate(chance, "demand")}
        sketch.line("Pumps/no flow", "Overheats", cause=f"{name}/stops", factors=factors)
    assert tops(sketch)[0]["probability"] == pytest.approx(0.02)


def test_the_probability_of_an_effect_is_a_condition_and_no_second_failure(tops):
    sketch = Sketch().item("Seal", chance=0.1).line("Seal/leaks", "Pump/spills")
    (top,) = tops(sketch.line("Pump/spills", "Fire", factors={"effect_probability": 0.25}))
    assert top["probability"] == pytest.approx(0.025)
    assert top["single_points"] == ["Seal / leaks"]


def test_a_mode_on_several_lines_counts_once(tops):
    sketch = Sketch(100).item("Valve", rate=1e-3)
    for cause in ("Dirt", "Wear"):
        sketch.line("Valve/sticks", "No flow", cause=cause, factors={"share": 0.4})
    sketch.line("Valve/leaks", "Drips", factors={"share": 0.6})
    assert tops(sketch)[0]["probability"] == pytest.approx(1 - math.exp(-0.04))


def test_missing_data_is_named_and_cut_sets_are_still_given(cli, tmp_path):
    file = pair().line("Pipe/bursts", "No flow").saved(tmp_path)
    (top,) = cli("tree", file, "--json").json["tops"]
    assert (top["probability"], top["missing"]) == (None, ["Pipe / bursts"])
    assert top["lower_bound"] == pytest.approx(0.02)
    assert top["cut_sets"] == [["Pipe / bursts"], ["A / stops", "B / stops"]]
    assert "at least 0.02" in cli("tree", file).out


def test_no_mission_time_is_assumed(tops):
    sketch = Sketch().item("Fan", rate=1e-4).line("Fan/stops", "Overheats")
    (top,) = tops(sketch)
    assert top["probability"] is None
    assert "no mission time" in top["notes"][0]
    assert tops(sketch, "--mission-time", 1000)[0]["probability"] == pytest.approx(0.0951625819)


def test_a_group_without_beta_gives_no_probability(tops):
    (top,) = tops(pair().common("Silt", None, "A/stops", "B/stops"))
    assert (top["probability"], top["missing"]) == (None, ["Common cause: Silt"])


def test_effects_of_equal_words_are_one_top_event(cli, tmp_path):
    (tmp_path / "a.csv").write_text(
        "Item,Failure mode,End effect,Severity\nFan,Stops,Overheats,7\n"
        "Filter,Clogs,overheats.,8\nLamp,Dark,,2\n"
    )
    tops = cli("tree", tmp_path / "a.csv", "--json").json["tops"]
    assert [(top["name"], top["cut_set_count"]) for top in tops] == [
        ("Overheats", 2),
        ("Unnamed effect of severity 2", 1),
    ]


@pytest.mark.parametrize(
    ("words", "told"),
    [(("--effect", "sinks"), "The pump house floods"), (("--mission-time", "inf"), "mission time")],
)
def test_unusable_options_are_refused(cli, words, told):
    outcome = cli("tree", STATION, *words)
    assert outcome.code == 2
    assert told in outcome.err


def test_copies_that_multiply_past_the_limit_are_refused(cli, tmp_path):
    sketch = Sketch().item("A", quantity=1000, redundancy=PARALLEL)
    sketch.item("B", "A", quantity=1000, redundancy=PARALLEL).line("B/fails", "Stops")
    outcome = cli("tree", sketch.saved(tmp_path))
    assert outcome.code == 2
    assert "limit of 200000 gates and events" in outcome.err


@pytest.mark.parametrize("seed", range(25))
def test_random_structures_agree_with_their_block_diagrams(seed):
    random, sketch, chances, blocks = Random(seed), Sketch(), {}, {}
    linked = seed % 2

    def add(name, parent, depth):
        if depth == 0 or len(chances) > 5:
            chances[f"{name} / fails"] = chance = random.uniform(0.05, 0.5)
            sketch.item(name, parent, chance)
        else:
            parts = [f"{name}{n}" for n in range(random.randint(2, 3))]
            blocks[name] = random.randint(1, len(parts)), parts
            sketch.item(name, parent, redundancy=(Redundancy("k_of_n", blocks[name][0]),))
            for part in parts:
                add(part, name, depth - random.choice((1, 1, depth)))
        if linked or name not in blocks:
            sketch.line(f"{name}/fails", f"{parent}/fails" if linked and parent else "Down")

    def works(name, failed):
        if name not in blocks:
            return f"{name} / fails" not in failed
        return sum(works(part, failed) for part in blocks[name][1]) >= blocks[name][0]

    add("S", None, 3)
    probability, cuts = enumerated(lambda failed: not works("S", failed), chances)
    (top,) = solve_trees(sketch.study)
    assert top.probability == pytest.approx(probability)
    assert set(map(frozenset, top.record(None)["cut_sets"])) == cuts


def test_a_tree_says_what_its_redundancy_is_taken_to_cover(tops):
    (note,) = tops(pair())[0]["notes"]
    assert "every failure that all its branches lead to: Pumps." in note
    assert "unprotected" in note


def test_sums_of_rates_say_that_they_ignore_a_redundancy(cli):
    assumptions = cli("criticality", STATION, "--json").json["assumptions"]
    assert any("no credit for redundancy" in each for each in assumptions)


def test_trees_say_when_levels_only_read_alike(cli, tmp_path):
    path = tmp_path / "levels.csv"
    path.write_text("Ref,Item,Failure mode,Effect\n1,Fan,Stops,Heat\n1.1,Belt,Snaps,Stops\n")
    (note,) = cli("tree", path, "--json").json["notes"]
    assert "fmeca net proposals" in note


def test_a_mission_time_that_a_file_does_not_use_is_noted(tmp_path):
    path = tmp_path / "trees.xml"
    b = Builder(mission_time=100).item("pump", 1000).line("pump", "stops", None, 4, "dry")
    fmeca.save(b.study, path)
    assert fmeca.fault_trees(path).to_json()["notes"] == []
    assert "is not used" in fmeca.fault_trees(path, mission_time=10).to_json()["notes"][0]
