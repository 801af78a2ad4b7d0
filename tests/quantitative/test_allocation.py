import math

import pytest
from pytest import approx

from fmeca._analysis.rates.allocation import AllocationCheck
from fmeca._checks.audit import Audit
from fmeca._report.document import Bullets, walk
from fmeca._report.sections.allocation import sections
from support.rates import Builder


def rows(builder):
    found = AllocationCheck(builder.study).to_json()["allocations"]
    return {(r["item"], r["severity"]): r for r in found}


def traces(builder):
    return [
        t for each in walk(sections(builder.study)) if isinstance(each, Bullets) for t in each.items
    ]


def rules(builder):
    return [each.rule for each in Audit(builder.study) if each.rule.startswith("allocation")]


def test_an_excess_is_traced_to_the_lowest_item_that_causes_it():
    b = Builder().item("drive").item("motor", parent="drive").item("gear", parent="drive")
    b.allocate(None, None, 0.05).allocate("drive", None, 0.04)
    b.allocate("motor", None, 0.01, 0.05).allocate("gear", None, 0.03, 0.02)
    found = rows(b)
    assert found[None, None]["assessed"] == approx(0.07)
    assert found[None, None]["traced_to"] == [found["motor", None]["id"]]
    assert "The excess comes from motor (+0.04)." in traces(b)[0]
    assert rules(b) == ["allocation-exceeded"] * 3


def test_parts_that_each_pass_can_fail_in_total():
    b = Builder().allocate(None, 3, 0.01)
    for name in "abc":
        b.item(name).allocate(name, 3, 0.005, 0.004)
    assert [row["exceeded"] for row in rows(b).values()] == [True, False, False, False]
    assert "Each part passes, but they are allocated 0.015 in all." in traces(b)[0]
    assert "allocation-overdrawn" in rules(b)


def test_a_sum_that_equals_its_allocation_passes():
    b = Builder().allocate(None, None, 0.3).item("a").item("b")
    b.allocate("a", None, 0.1, 0.1).allocate("b", None, 0.2, 0.2)
    assert rows(b)[None, None]["exceeded"] is False
    assert rules(b) == []


def test_unreliability_comes_from_rates_and_the_mission_time():
    b = Builder(mission_time=1000).item("pump", 2e5).line("pump", "stops", 0.75, 4)
    b.line("pump", "hums", 0.25, 1)
    found = rows(b.allocate(None, None, 0.2).allocate("pump", 4, 0.1).allocate("pump", 5, 0.1))
    assert found[None, None]["assessed"] == approx(1 - math.exp(-0.2))
    assert found["pump", 4]["assessed"] == approx(1 - math.exp(-0.15))
    assert [row["exceeded"] for row in found.values()] == [False, False, True]


def test_unavailability_is_mttr_over_mtbf_plus_mttr():
    b = Builder().item("skid", mttr=50).item("pump", 1e6, parent="skid", quantity=2)
    b.line("pump", "stops", 0.75).line("pump", "leaks", 0.25)
    found = rows(b.allocate(None, None, 0.1, measure="unavailability"))
    assert found[None, None]["assessed"] == approx(2 * 50 / (1000 + 50))


def test_a_missing_figure_can_prove_an_excess_but_no_pass():
    b = Builder(mission_time=1000).item("pump", 1000).item("valve")
    b.line("pump", "stops", 1, 4).line("valve", "stuck", 1, 4)
    found = rows(b.allocate(None, None, 0.5).allocate(None, 4, 1e-6))
    assert [row["exceeded"] for row in found.values()] == [None, True]
    assert "valve" in AllocationCheck(b.study).warnings[0]


def test_an_allocated_part_that_nobody_has_assessed_withholds_the_pass_above_it():
    b = Builder().item("a").item("b").allocate(None, None, 0.2)
    b.allocate("a", None, 0.1, 0.05).allocate("b", None, 0.1)
    assert [row["exceeded"] for row in rows(b).values()] == [None, False, None]


def test_a_stated_figure_does_not_hide_a_greater_sum_of_its_parts():
    b = Builder().item("a").allocate(None, None, 0.1, 0.01).allocate("a", None, None, 0.2)
    assert rows(b)[None, None]["assessed"] == approx(0.2)
    assert "System" in AllocationCheck(b.study).warnings[0]


def test_a_figure_stated_for_one_class_does_not_hide_unrated_lines_of_another():
    b = Builder(mission_time=1000).item("motor").item("gear", 1000)
    b.line("motor", "burns", 1, 5).line("motor", "hums", 1, 2).line("gear", "breaks", 1, 5)
    b.allocate("motor", 2, 0.1, 0.05).allocate(None, 5, 0.01).allocate(None, 2, 0.1)
    verdicts = {key: row["exceeded"] for key, row in rows(b).items()}
    assert verdicts == {(None, 5): None, (None, 2): False, ("motor", 2): False}
    assert "1 line is missing" in AllocationCheck(b.study).warnings[-1]


def test_of_two_assessed_figures_the_worse_counts():
    b = Builder().item("motor").allocate("motor", 2, 0.1, 0.3).allocate("motor", 2, None, 0.05)
    assert rows(b)["motor", 2]["assessed"] == approx(0.3)


@pytest.mark.parametrize(
    ("assessed", "verdicts"),
    [([2], (None, False)), ([None], (False, None)), ([1, 2, 3, 4, 5], (False, False))],
)
def test_some_classes_prove_no_total_and_a_total_proves_no_class(assessed, verdicts):
    b = Builder().item("motor").item("gear").allocate(None, None, 0.2).allocate(None, 2, 0.2)
    b.allocate("gear", None, None, 0.001).allocate("gear", 2, None, 0.001)
    for severity in assessed:
        b.allocate("motor", severity, None, 0.002)
    assert (rows(b)[None, None]["exceeded"], rows(b)[None, 2]["exceeded"]) == verdicts


def test_a_rated_line_without_a_severity_could_be_in_any_class():
    b = Builder(mission_time=1000).item("gear", 1000).allocate(None, 5, 0.0006)
    b.line("gear", "breaks", 0.5, 5).line("gear", "slips", 0.5).allocate(None, None, 0.01)
    assert [row["exceeded"] for row in rows(b).values()] == [False, None]
