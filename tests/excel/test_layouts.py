"""Layouts, and how they are fitted to a study."""

import pytest
from msgspec import structs

from fmeca._analysis.ranking import Ranking
from fmeca._model.columns import COLUMNS
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import speaking
from fmeca._report.layouts import (
    default_layout,
    layout_names,
    load_layout,
    parse_layout,
    shipped_layout,
)
from fmeca._report.worksheet import Worksheet
from support.studies import rated, study_of
from support.workbooks import valve_study


def fitted(study, layout):
    return Worksheet(Ranking(study), shipped_layout(layout) if isinstance(layout, str) else layout)


def titles(view):
    return [each.title for each in view.columns]


@pytest.mark.parametrize("name", layout_names())
def test_every_layout_shows_the_modes_and_the_users_own_columns(name):
    view = fitted(valve_study(), name)
    rows = list(view.texts())
    assert titles(view)[-1] == "Zone"
    assert {"Stuck open", "Slow", "Bursts", "A", "12"} <= {cell for row in rows for cell in row}


def test_the_amdec_form_in_french():
    with speaking("fr"):
        view = fitted(study_of(rated(4, 3, 2, mode="Fuite"), profile="amdec"), "amdec")
    assert titles(view)[:4] == ["Élément", "Fonction", "Mode de défaillance", "Cause"]
    assert titles(view)[6:10] + titles(view)[-4:] == ["F", "G", "D", "C", "F'", "G'", "D'", "C'"]


def test_parts_of_one_type_are_grouped_by_mode():
    parts = [
        ("C10", "CAP", "Short"),
        ("R1", "RES", "Open"),
        ("C2", "CAP", "Short"),
        ("C2", "CAP", "Open"),
    ]
    study = study_of(*({"item": i, "mode": m, "part_number": p} for i, p, m in parts))
    assert list(fitted(study, "iec-parts").texts()) == [
        ["CAP", "C2", "Open"],
        ["CAP", "C2\nC10", "Short"],
        ["RES", "R1", "Open"],
    ]


def test_sorting_puts_the_worst_first_and_the_unrated_last():
    study = study_of({"mode": "a"}, rated(2, 2, 2, mode="b"), rated(9, 9, 1, mode="c"))
    assert [row[5] for row in fitted(study, "iec-rpn").texts()] == ["c", "b", "a"]


def test_ratings_follow_the_profile():
    assert titles(fitted(study_of(profile="alarp"), "iec-rpn"))[:4] == [
        "S",
        "F",
        "Score",
        "Risk class",
    ]
    assert titles(fitted(study_of(profile="iec-62061"), "iec-rpn"))[:4] == ["Se", "Pr", "Fr", "Av"]


def test_the_aiag_vda_form_adds_action_priority_and_loses_no_action():
    view = fitted(valve_study(), "aiag-vda-design")
    first = dict(zip(titles(view), next(view.texts()), strict=True))
    assert (first["RPN"], first["AP"], first["Action"]) == ("160", "M", "Fit a filter")


def test_totals_count_a_shared_action_once():
    study = valve_study()
    study.actions["filter"] = structs.replace(study.actions["filter"], cost=300)
    layout = parse_layout(b"columns: [mode, cost]\ntotals: [cost]", "costs.yaml")
    assert fitted(study, layout).totals() == ["Total", "1500", ""]


def test_the_default_layout_has_what_the_study_uses_and_no_more():
    keys = default_layout(valve_study()).column_keys()
    assert {"parent", "rate", "cost", "revised_score", "field:Zone"} <= set(keys)
    assert not {"system", "mechanism", "prevention", "cause_item", "hidden"} & set(keys)
    assert default_layout(study_of({"mode": "Leaks", "cause": "Wear"})).column_keys() == [
        "mode",
        "cause",
    ]


def test_the_default_layout_shows_every_text_column_that_is_filled():
    split = ("prevention_action", "detection_action")
    keys = [
        k
        for k, c in COLUMNS.items()
        if c.type == "text" and c.owner != "derived" and k not in split
    ]
    study = study_of({key: f"<{key}>" for key in reversed(keys)})
    (row,) = fitted(study, default_layout(study)).texts()
    assert [key for key in keys if f"<{key}>" not in row] == []


def test_a_users_own_layout_file(tmp_path):
    path = tmp_path / "review.yaml"
    path.write_text(
        "sort: [-occurrence]\ncolumns:\n  - field:Zone\n  - {key: cause, title: Why, width: 40}\n"
    )
    view = fitted(valve_study(), load_layout(path))
    assert (view.layout.name, titles(view), view.columns[1].width) == (
        "review",
        ["Zone", "Why"],
        40,
    )
    assert [row[1] for row in view.texts()] == ["Grit", "Ageing", "Cold oil", "Broken spring"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title: A\ncolumns: [mode, sevrity]", 'own.yaml, line 2: "sevrity" is not a column'),
        ("columns: [mode, mode]", '"mode" is given twice'),
        ("columns: [mode]\nsort: [-risk]", 'line 2: "risk" is not a column'),
        ("columns: []", "unusable value"),
        ("title: A", 'lacks the field "columns"'),
        ("columns: [{key: mode, width: 0}]", "unusable value"),
    ],
)
def test_a_faulty_layout_file_is_explained(text, message):
    with pytest.raises(FmecaError, match=message):
        parse_layout(text.encode(), "own.yaml")


def test_an_unreadable_rating_outlives_a_layout_without_its_column(cli, tmp_path):
    header = "Failure mode,Severity,Occurrence,Detection,Action,New occurrence,New detection\n"
    rows = "".join(f"Hums {n},2,{n},5,Pad,1,4\n" for n in range(1, 6))
    (file := tmp_path / "a.csv").write_text(f"{header}Falls,9,8,7,Rail,2,#REF!\n{rows}")
    cli("convert", file, book := tmp_path / "a.xlsx", "--layout", "iec-rpn")
    assert cli("rank", book, "--json").json["lines"][0]["revised"]["score"] is None
    assert "rating-unreadable" in cli("check", book).out
