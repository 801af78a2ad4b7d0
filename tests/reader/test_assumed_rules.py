"""The decision rules that are assumed where neither the user nor the file gives any."""

import pytest

from fmeca._analysis.decision_rules import assumed_throughout, default_threshold, rules_for
from fmeca._formats.profiles import shipped_profile
from fmeca._model.profile import Scale
from support.worksheets import Read


@pytest.mark.parametrize(
    ("tops", "threshold"),
    [
        ((10, 10, 10), 100),
        ((5, 5, 5), 27),
        ((4, 4, 4), 16),
        ((3, 3, 3), 12),
        ((10, 10), 36),
        ((5, 5), 10),
        ((4, 4), 8),
        ((3, 3), 6),
        ((6, 6, 6), 47),
        ((5, 5, 3), 19),
        ((4, 5), 8),
        ((100, 100), 3600),
        ((10, 1), 4),
        ((1, 1), 0.36),
    ],
)
def test_default_thresholds(tops, threshold):
    assert default_threshold(Scale.spanning(0, top) for top in tops) == threshold


def test_middling_lines_on_a_scale_of_five_need_no_action():
    read = Read("""
        Failure mode,Effect,Cause,Severity (1-5),Occurrence (1-5),Detection (1-5)
        Lamp dims,Harder to read,Ageing,2,3,3
        Switch is stiff,Annoyance,Dust,3,3,3
        Shade yellows,Looks old,Sunlight,1,4,4
        Cord frays,Shock,Bending,5,2,2
        """)
    assert read["rule"] == [None, "S × O × D ≥ 27", None, "severity 5"]
    assert all(rule.assumed for rule in read.ranking.rules())


def test_the_rules_of_a_profile_that_nobody_named_are_assumed():
    named = shipped_profile("amdec")
    for profile, is_assumed in ((named, False), (assumed_throughout(named), True)):
        assert [rule.assumed for rule in rules_for(profile, "rpn", profile.scales)] == [is_assumed]


def test_action_priority_counts_as_stated_where_the_file_has_its_column():
    read = Read("""
        Failure mode,Effect,Cause,S,O,D,AP
        Seal leaks,Fire,Wear,9,6,4,H
        Lamp dims,Harder to read,Ageing,2,3,3,L
        """)
    assert [(rule.text, rule.assumed) for rule in read.ranking.rules()] == [
        ("Action Priority H", False)
    ]
