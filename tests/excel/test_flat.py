"""CSV and Markdown: the lines survive, and text stays text."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import structs

from fmeca._api.saving import study_bytes
from fmeca._formats.loading import load_bytes
from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._model.chain import Action, Control, Failure, Line, Revised
from fmeca._model.i18n import speaking
from fmeca._model.profile import Profile, Scale, ScaleLevel
from fmeca._model.rates import Rate, RateFactors, SafetyEffect
from fmeca._model.structure import Function, Item
from fmeca._model.study import Study
from fmeca._report.flat_losses import flat_warnings
from fmeca._report.layouts import default_layout, shipped_layout
from support.workbooks import EXAMPLE, HOSTILE, by_id, shown, valve_study

typed = st.text(
    st.characters(categories=["L", "N", "P", "S"], include_characters=" \n"), max_size=12
)
names = st.one_of(
    st.sampled_from((*HOSTILE[:-1], "Pump", "N/A", "-")), typed.map(str.strip).filter(bool)
)
texts = st.one_of(st.just(""), names)
shares = st.sampled_from([None, 0.0, 0.125, 1 / 3, 1.0])
rates = st.none() | st.builds(
    Rate.typed,
    st.sampled_from([2.5, 1200, 3e-7]),
    st.sampled_from(["fit", "hour", "mtbf", "unknown"]),
)


@st.composite
def studies(draw):
    study = Study(profile=shipped_profile(draw(st.sampled_from(profile_names()))))
    scales = study.profile.scales
    lowered = "occurrence" if "occurrence" in scales else "severity"
    revised = Revised(**{lowered: scales[lowered].choices()[0]})

    def rating(name):
        return draw(st.sampled_from([None, *scales[name].choices()])) if name in scales else None

    def some(kind, make, most=2):
        """New records, or ones that earlier lines have."""
        table, ids = study.table(kind), []
        for _ in range(draw(st.integers(0, most))):
            key = f"{make.__name__}{draw(st.integers(0, 3))}"
            ids.append(table.setdefault(key, table.get(key) or make(key)).id)
        return tuple(dict.fromkeys(ids))

    def item(key):
        return Item(key, draw(names), key, rate=draw(rates))

    def function(key):
        return Function(key, draw(names), *some("item", item, 1))

    def effect(key):
        return Failure(key, draw(names) + key, rating("severity"))

    def cause(key):
        return Failure(key, draw(names))

    def control(key):
        return Control(key, draw(names) + key, draw(st.sampled_from(["prevention", "detection"])))

    def action(key):
        due, status = (
            draw(st.sampled_from(["", "2027-02-03", "Q3"])),
            draw(st.sampled_from(["", "completed"])),
        )
        return Action(
            key, draw(names) + key, owner=draw(texts), due=due, status=status, cost=draw(shares)
        )

    for number in range(draw(st.integers(1, 5))):
        seat = next(iter(some("function", function, 1)), None)
        mode = study.failures[f"M{number}"] = Failure(f"M{number}", draw(texts), function=seat)
        study.lines[f"L{number}"] = Line(
            f"L{number}",
            mode.id,
            next(iter(some("failure", cause, 1)), None),
            some("failure", effect),
            rating("occurrence"),
            rating("detection"),
            some("control", control),
            some("action", action),
            draw(st.sampled_from([None, revised])),
            code=draw(texts),
            hidden=draw(st.booleans()),
            rates=RateFactors(share=draw(shares)),
            safety={
                "": SafetyEffect(
                    coverage=draw(shares), violates=draw(st.sampled_from([None, True, False]))
                )
            },
            fields=draw(
                st.dictionaries(
                    st.sampled_from(["Zone", "Supplier", "=Cost", "RPN"]), names, max_size=2
                )
            )
            or None,
        )
    return study


def again(study, suffix, language="en"):
    with speaking(language):
        data = study_bytes(study, suffix)
    return load_bytes(data, f"study{suffix}")


@pytest.mark.parametrize("suffix", [".csv", ".md"])
@settings(max_examples=30)
@given(studies(), st.sampled_from(["en", "fr"]))
def test_lines_survive(suffix, study, language):
    read, keys = again(study, suffix, language), ["id", *default_layout(study).column_keys()]
    assert shown(read, *keys) == shown(study, *keys)
    assert (read.profile, read.reading.doubts) == (study.profile, ())


@pytest.mark.parametrize("suffix", [".csv", ".md"])
def test_hostile_texts_read_back_as_they_were(suffix):
    study = Study(profile=shipped_profile("rpn"))
    for number, text in enumerate(HOSTILE):
        study.failures[f"M{number}"] = Failure(f"M{number}", text)
        study.lines[f"L{number}"] = Line(f"L{number}", f"M{number}", fields={"=Zone": text})
    assert shown(again(study, suffix), "mode", "field:=Zone") == [(each, each) for each in HOSTILE]


def test_no_csv_cell_starts_like_a_formula():
    study = valve_study()
    study.lines["L1"] = structs.replace(
        study.lines["L1"], fields={f"={n}": t for n, t in enumerate(HOSTILE)}
    )
    rows = csv.reader(io.StringIO(study_bytes(study, ".csv").decode("utf-8-sig")))
    assert [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))] == []


def test_shared_records_are_shared_again():
    lines = list(again(valve_study(), ".csv").lines.values())
    assert lines[0].mode == lines[1].mode != lines[2].mode
    assert lines[0].actions == lines[2].actions[:1]


def test_french_csv_has_semicolons_and_decimal_commas():
    study = valve_study()
    study.lines["L1"] = structs.replace(study.lines["L1"], occurrence=2.5)
    with speaking("fr"):
        header, first = study_bytes(study, ".csv").decode("utf-8-sig").splitlines()[:2]
    assert dict(zip(header.split(";"), first.split(";"), strict=True))["Gravité"] == "8"
    assert ";2,5;" in first


def test_a_companys_scales_travel_in_the_first_header():
    words = Scale((ScaleLevel("Rare; or/never", weight=0.5), ScaleLevel("Often", weight=3)))
    study = Study(profile=Profile("ours", {"severity": Scale.spanning(5, 1), "occurrence": words}))
    study.failures = {"M": Failure("M", "Leaks"), "E": Failure("E", "Spill", 2)}
    study.lines = {"L": Line("L", "M", None, ("E",), "Rare; or/never")}
    assert shown(again(study, ".csv"), "score") == shown(again(study, ".md"), "score") == [("2",)]


def test_the_example_scores_the_same_from_csv():
    example = load_bytes(EXAMPLE.read_bytes(), "pump.xlsx")
    keys = ("id", "mode", "score", "revised_score", "needs_action")
    assert shown(again(example, ".csv"), *keys) == shown(example, *keys)


def test_a_line_scored_without_a_rating_keeps_its_score():
    study = valve_study()
    study.lines["L4"] = structs.replace(study.lines["L4"], detection=None, omits=("detection",))
    assert shown(again(study, ".csv"), "score") == [("160",), ("64",), ("144",), ("24",)]


def test_a_layout_chooses_the_columns():
    table = study_bytes(valve_study(), ".md", shipped_layout("iec-rpn")).decode().splitlines()
    assert table[:3] == [
        "# Dosing skid",
        "",
        "| fmeca id (rpn) | Severity | Occurrence | Detection | RPN "
        "| Item | Failure mode | End effect | Zone |",
    ]
    assert table[4] == "| L4 | 6 | 4 | 7 | 168 | Hose | Bursts | Spill |  |"


ASSEMBLY = """Ref,Item,Qty,Failure mode,Failure rate (FIT),Mode ratio,Severity
1.1,Drive,{},,,,
1.1.1,Motor,3,Open,10,1,2
1.2.1,Gear,1,Worn,5,1,3
"""


def test_dotted_refs_keep_their_subsystem_totals(cli, tmp_path):
    (tmp_path / "in.csv").write_text(ASSEMBLY.format(1))
    assert "Warning" not in cli("convert", tmp_path / "in.csv", tmp_path / "out.csv").err
    items = cli("criticality", tmp_path / "out.csv", "--json").json["items"]
    fits = {each["ref"]: round(each["frequency"] * 1e9) for each in items}
    assert fits == {"1": 35, "1.1": 30, "1.1.1": 30, "1.2": 5, "1.2.1": 5}


def test_convert_warns_of_what_would_change_a_total(cli, tmp_path):
    (tmp_path / "in.csv").write_text(ASSEMBLY.format(2))
    assert "quantities of items" in cli("convert", tmp_path / "in.csv", tmp_path / "out.md").err


def tree_study(*items):
    """One line on each item that has a rate."""
    study = Study(profile=shipped_profile("rpn"), items=by_id(*items))
    for item in (each for each in items if each.rate):
        study.failures[item.id] = Failure(item.id, "Fails", item=item.id)
        study.lines[item.id] = Line(item.id, item.id)
    return study


def paths(study):
    def path(item):
        return f"{path(study.items[item.parent])}/{item.name}" if item.parent else item.name

    return sorted(map(path, study.items.values()))


RATE = Rate.typed(10, "fit")


@pytest.mark.parametrize("order", [1, -1])
def test_a_system_and_a_subsystem_of_one_name_stay_apart(order):
    items = [
        Item("engine", "Engine"),
        Item("inner", "Electrics", parent="engine"),
        Item("starter", "Starter", parent="inner", rate=RATE),
        Item("outer", "Electrics"),
        Item("lights", "Lights", parent="outer"),
        Item("lamp", "Lamp", parent="lights", rate=RATE),
    ]
    study = tree_study(*items[::order])
    assert paths(again(study, ".csv")) == paths(study)
    assert list(flat_warnings(study)) == []


def test_an_assembly_whose_row_comes_after_its_parts_still_multiplies_them():
    study = tree_study(
        Item("motor", "Motor", parent="drive", rate=RATE),
        Item("drive", "Drive", quantity=2, rate=Rate.typed(50, "fit")),
    )
    read = again(study, ".csv")
    assert paths(read) == ["Drive", "Drive/Motor"]
    assert shown(read, "frequency") == shown(study, "frequency")


def test_sisters_of_one_name_cannot_be_told_apart_and_that_is_said():
    study = tree_study(
        Item("left", "Axle"),
        Item("right", "Axle"),
        Item("hub", "Hub", parent="left", rate=RATE),
        Item("disc", "Disc", parent="right", rate=RATE),
    )
    (warning,) = flat_warnings(study)
    assert "items of one name" in warning
