"""What holds for any study."""

import random

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fmeca._analysis.rates.criticality import Criticality
from fmeca._analysis.rates.fmeda import Fmeda
from fmeca._model.rates import Rate
from support.rates import Builder

PER_MILLION_HOURS = {"million_hours": 1, "hour": 1e-6, "fit": 1e3, "year": 8.76e-3}
UNITS = [*PER_MILLION_HOURS, "mtbf"]
factor = st.none() | st.sampled_from([0.1, 0.25, 0.5, 1.0])
rows = st.fixed_dictionaries(
    {
        "mode": st.integers(0, 2),
        "share": factor,
        "severity": st.integers(1, 5),
        "cause": st.sampled_from([None, "wear", "rust"]),
        "scenario": st.sampled_from([None, None, "day", "night"]),
        "effect_probability": factor,
        "time_at_risk": factor,
        "behaviour": st.sampled_from(["safe", "dangerous"]),
        "coverage": factor,
    }
)
parts = st.tuples(
    st.integers(0, 9),
    st.floats(0.01, 1000),
    st.integers(1, 4),
    st.lists(rows, min_size=1, max_size=4),
)
studies = st.lists(parts, min_size=1, max_size=6)


def build(description, units=("hour",)):
    b = Builder().scenario("day", 16).scenario("night", 8)
    for at, (parent, rate, quantity, lines) in enumerate(description):
        unit = units[at % len(units)]
        typed = 1e6 / rate if unit == "mtbf" else rate * PER_MILLION_HOURS[unit]
        above = f"item {parent}" if parent < at else None
        b.item(f"item {at}", Rate.typed(typed, unit), parent=above, quantity=quantity)
        for line in lines:
            named = {"mode": f"mode {at}.{line['mode']}", "effect": f"effect {line['severity']}"}
            b.line(f"item {at}", **line | named)
    return b.study


def results(study):
    """Every figure by name, with rates in FIT so that small ones are compared too."""
    answer = Criticality(study).to_json()
    found = {each["id"]: (each["frequency"] or 0) * 1e9 for each in answer["lines"]}
    found |= {each["effect"]: each["frequency"] * 1e9 for each in answer["effects"]}
    for item in answer["items"]:
        found |= {(item["id"], s): e["frequency"] * 1e9 for s, e in item["by_severity"].items()}
    return found | {("sff", row["scenario"]): row["sff"] for row in Fmeda(study).to_dicts()}


@given(studies)
def test_contributions_total_one_at_each_level(description):
    study = build(description)
    answer = Criticality(study).to_json()
    assert sum(line["share"] or 0 for line in answer["lines"]) == approx(1)
    tops = [item for item in answer["items"] if item["parent"] is None]
    assert sum(item["share"] for item in tops) == approx(1)
    for item in answer["items"]:
        own = sum(e["share"] or 0 for e in answer["lines"] if e["item"] == item["name"])
        below = sum(e["share"] for e in answer["items"] if e["parent"] == item["id"])
        assert own + below == approx(item["share"])
    classes = answer["system"]["by_severity"]
    assert sum(each["frequency"] for each in classes.values()) / answer["system"][
        "frequency"
    ] == approx(1)
    for severity in (key for key, each in classes.items() if each["frequency"]):
        within = [item["by_severity"].get(severity, {"share": 0})["share"] for item in tops]
        assert sum(within) == approx(1)


@given(studies, st.lists(st.sampled_from(UNITS), min_size=1, max_size=3))
def test_the_unit_changes_no_result(description, units):
    assert results(build(description, units)) == approx(results(build(description)), abs=1e-6)


@given(studies, st.integers())
def test_the_order_of_rows_changes_no_result(description, seed):
    study = build(description)
    shuffled, mixer = study.copy(), random.Random(seed)
    shuffled.lines = dict(mixer.sample(list(study.lines.items()), len(study.lines)))
    shuffled.items = dict(mixer.sample(list(study.items.items()), len(study.items)))
    assert results(shuffled) == approx(results(study))


@given(st.lists(rows, min_size=1, max_size=8))
def test_a_mode_never_happens_more_often_than_its_item_fails(lines):
    study = build([(9, 1.0, 1, [line | {"mode": 0, "share": 1.0} for line in lines])])
    assert Criticality(study).frequency <= 1e-6 * (1 + 1e-9)
