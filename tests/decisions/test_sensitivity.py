import math
import random
from collections import Counter
from itertools import accumulate, product

import pytest
from msgspec import structs

from fmeca._analysis.sensitivity.doubts import outcomes
from fmeca._analysis.sensitivity.result import Sensitivity
from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._model.chain import Spread
from fmeca._model.errors import FmecaError
from fmeca._model.profile import Scale
from fmeca._report.sections.sensitivity import sections
from support.decisions import EXAMPLES, conveyor, edit, rated, sheet

MANY = 40_000


def steps(rating):
    return [each for each in (rating - 1, rating, rating + 1) if 1 <= each <= 10]


def enumerated(cases):
    """Each line's ranks and its chance of action, over all equally likely sets of (S, O, D)."""
    ranks, needing = {}, Counter()
    for ratings in cases:
        worst_first = sorted(enumerate(ratings), key=lambda e: (-math.prod(e[1]), -e[1][0]))
        for rank, (at, own) in enumerate(worst_first, 1):
            ranks.setdefault(f"L{at}", []).append(rank)
            needing[f"L{at}"] += own[0] >= 9 or math.prod(own) >= 100
    return {key: (found, needing[key] / len(found)) for key, found in ranks.items()}


def assert_agrees(study, cases):
    exact = enumerated(cases)
    for line in Sensitivity(study, samples=MANY, seed=5).lines:
        ranks, chance = exact[line.id]
        assert line.chance_needs_action == pytest.approx(chance, abs=0.01)
        counts = Counter(ranks)
        shares = [total / len(ranks) for total in accumulate(counts[n] for n in range(1, 9))]

        def ranks_near(share, shares=shares):
            return {1 + sum(each < share + slack for each in shares) for slack in (-0.005, 0.005)}

        assert line.rank_low in {min(each, line.rank) for each in ranks_near(0.05)}
        assert line.rank_high in {max(each, line.rank) for each in ranks_near(0.95)}


@pytest.mark.parametrize("seed", range(6))
def test_agrees_with_exact_enumeration(seed):
    draw = random.Random(seed)
    ratings = [[draw.randint(3, 10), draw.randint(1, 6), draw.randint(2, 7)] for _ in range(3)]
    cases = product(*(list(product(*map(steps, each))) for each in ratings))
    assert_agrees(rated(*ratings), cases)


def test_agrees_with_ranges_votes_and_shared_and_several_effects():
    study = rated((7, 4, 4), (None, 3, 5), (8, 2, 5))
    edit(study.failures, "E0", spread=Spread(votes=(5, 7, 7, 9)))
    edit(study.lines, "L0", spreads={"occurrence": Spread(2, 6), "detection": Spread(4, 4)})
    edit(study.lines, "L1", effects=("E0",), spreads={"detection": Spread(high=7)})
    edit(study.lines, "L2", effects=("E0", "E2"))
    choices = (5, 7, 7, 9), steps(8), range(2, 7), steps(3), (5, 6, 7), steps(2), steps(5)
    cases = [
        ((s, o0, 4), (s, o1, d1), (max(s, s2), o2, d2))
        for s, s2, o0, o1, d1, o2, d2 in product(*choices)
    ]
    assert_agrees(study, cases)


def fixed_but_for_severity(study):
    for key, line in study.lines.items():
        spreads = {
            name: Spread(votes=(getattr(line, name),)) for name in ("occurrence", "detection")
        }
        edit(study.lines, key, spreads=spreads)
    return [(each.rank_low, each.rank_high) for each in Sensitivity(study).lines]


def test_a_shared_severity_varies_once():
    text = "Failure mode,End effect,Severity,Occurrence,Detection\nSticks,{},3,10,5\nLeaks,{},3,9,5"
    assert fixed_but_for_severity(sheet(text.format("Stops", "Stops"))) == [(1, 1), (2, 2)]
    assert fixed_but_for_severity(sheet(text.format("Stops", "Drips"))) == [(1, 2), (1, 2)]


def test_equal_severities_of_unnamed_effects_are_not_shared():
    study = sheet("Failure mode,Severity,Occurrence,Detection\nSticks,3,10,5\nLeaks,3,9,5")
    assert fixed_but_for_severity(study) == [(1, 2), (1, 2)]


@pytest.mark.parametrize(("line", "link"), [("L1", {"effects": ("M0",)}), ("L0", {"cause": "M1"})])
def test_a_severity_that_flows_down_the_net_varies_with_its_source(line, link):
    study = rated((3, 10, 5), (None, 9, 5))
    edit(study.lines, line, **link)
    assert fixed_but_for_severity(study) == [(1, 1), (2, 2)]
    assert Sensitivity(study).lines[1].chance_needs_action == pytest.approx(2 / 3, abs=0.05)


@pytest.mark.parametrize(
    ("scale", "rating", "expected"),
    [
        (Scale.spanning(1, 10), 10, {9, 10}),
        (Scale.spanning(1, 10), 800, {800}),
        (Scale.spanning(1, 1000), 40, {39, 40, 41}),
        (Scale.spanning(0, 1), 0.5, {0.4, 0.5, 0.6}),
        (shipped_profile("mil-1629").scales["severity"], "I", {"I", "II"}),
        (shipped_profile("iec-62061").scales["avoidance"], 3, {1, 3, 5}),
    ],
)
def test_one_step_stays_within_the_scale(scale, rating, expected):
    assert set(outcomes(scale, rating, None)) == expected


@pytest.mark.parametrize("name", profile_names())
def test_without_doubt_every_method_gives_its_own_ranking(name):
    profile, draw = shipped_profile(name), random.Random(1)
    study = rated(*[(None, None, None)] * 12, profile=name)
    for at in range(12):
        scales = {key: s for key, s in profile.scales.items() if key not in profile.parts()}
        given = {key: draw.choice(scale.choices()) for key, scale in scales.items()}
        spreads = {key: Spread(votes=(rating,)) for key, rating in given.items()}
        edit(study.failures, f"E{at}", severity=given.pop("severity"), spread=spreads["severity"])
        own = {key: given.pop(key, None) for key in ("occurrence", "detection")}
        edit(study.lines, f"L{at}", **own, ratings=given or None, spreads=spreads)
    for line in Sensitivity(study, samples=3).lines:
        assert line.rank_low == line.rank == line.rank_high
        assert line.chance_needs_action == line.needs_action


def test_a_vote_off_the_scale_is_refused():
    study = rated((5, 5, 5))
    edit(study.lines, "L0", spreads={"occurrence": Spread(votes=(4, 12))})
    with pytest.raises(FmecaError, match="line L0: the range or vote 12 is not on the scale"):
        Sensitivity(study)


def test_unrated_lines_have_no_rank_and_may_still_need_action():
    lines = Sensitivity(rated((5, 5, 5), (10, None, 2), (None, None, None))).to_dicts()
    assert [(e["rank"], e["rank_low"], e["rank_high"]) for e in lines[1:]] == [(None,) * 3] * 2
    assert [each["chance_needs_action"] for each in lines[1:]] == [1, None]


def test_the_command_repeats_for_a_seed(cli):
    runs = [cli("sensitivity", EXAMPLES / "conveyor.csv", "--seed", n, "--json") for n in (1, 1, 2)]
    assert runs[0].out == runs[1].out
    assert runs[0].json["lines"] != runs[2].json["lines"]
    ranked = cli("rank", EXAMPLES / "conveyor.csv", "--json").json["lines"]
    assert [(e["id"], e["rank"]) for e in runs[0].json["lines"]] == [
        (e["id"], e["rank"]) for e in ranked
    ]


@pytest.mark.parametrize("option", ["--seed=-1", "--samples=0", "--samples=99999999999"])
def test_unusable_options_are_refused(cli, option):
    assert cli("sensitivity", EXAMPLES / "conveyor.csv", option).code == 2


def test_lines_one_step_from_a_rule():
    tipping = Sensitivity(rated((8, 1, 2), (4, 5, 5), (2, 2, 2), (10, 9, 9))).tipping
    assert [(e.id, e.needs_action, [(s.rating, s.after) for s in e.steps]) for e in tipping] == [
        ("L0", False, [("severity", 9)]),
        ("L1", True, [("severity", 3), ("occurrence", 4), ("detection", 4)]),
    ]
    assert "S >= 9" in tipping[0].steps[0].rule


def test_lines_on_which_the_methods_disagree():
    found = Sensitivity(rated((10, 9, 9), (10, 6, 1), (4, 4, 5), (1, 1, 1))).disagreements
    assert {e.id: {m: (p.value, p.first, p.last) for m, p in e.methods.items()} for e in found} == {
        "L1": {"rpn": (60, 3, 3), "arpn": (17, 2, 2), "ap": ("H", 1, 2), "matrix": ("C", 2, 2)},
        "L2": {"rpn": (80, 2, 2), "arpn": (13, 3, 3), "ap": ("L", 3, 4), "matrix": ("A", 3, 4)},
    }


FMEDA = """Item,Failure rate (FIT),Failure mode,Mode share,Behaviour,Violates safety goal
    Diode,30,Opens,0.5,safe,no
    ,,Drifts,0.5,safe,no
    Relay,10,Welds,1,dangerous,yes"""


def test_an_error_factor_gives_the_lognormal_interval_and_varies_once_per_item():
    study = sheet(FMEDA)
    assert Sensitivity(study).totals == []
    diode = next(iter(study.items.values()))
    edit(study.items, diode.id, rate=structs.replace(diode.rate, error_factor=3))
    totals = {
        e.figure: (e.value, e.low, e.median, e.high)
        for e in Sensitivity(study, samples=MANY).totals
    }
    assert totals["frequency"] == pytest.approx((40e-9, 20e-9, 40e-9, 100e-9), rel=0.02)
    assert totals["sff"] == totals["spfm"] == pytest.approx((0.75, 0.5, 0.75, 0.9), rel=0.02)


def test_a_default_error_factor_must_be_usable():
    assert Sensitivity(sheet(FMEDA), error_factor=2).totals[0].high > 40e-9
    with pytest.raises(FmecaError, match=r"error factor of Diode / Opens is 0\.5"):
        Sensitivity(sheet(FMEDA), error_factor=0.5)


def test_the_report_is_brief_and_absent_with_nothing_to_say():
    assert sections(rated()) == sections(rated((None, None, None), (None, None, None))) == []
    table = sections(conveyor())[0].blocks[0]
    assert (table.caption, len(table.rows)) == ("Rank intervals (10 of 11 lines)", 10)


def test_ranges_and_votes_come_from_a_worksheet():
    study = sheet(
        """Failure mode,Effect,Severity,Occurrence,Detection
        Sticks,Stops,5; 5; 5,2-5,4; 4; 4; 10
        Hums,Noise,2,2,2
        Rattles,Noise,2,3,2"""
    )
    # Only D 10 with any O, or O 5 with D 4, reaches 100.
    chance = Sensitivity(study, samples=MANY).lines[0].chance_needs_action
    assert chance == pytest.approx(1 / 4 + 3 / 4 * 1 / 4, abs=0.01)
