"""LibreOffice recalculates the formulas to our values, and what it saves reads back."""

import io
import random

import openpyxl
import pytest
from msgspec import structs

from fmeca._analysis.ranking import Ranking
from fmeca._checks.audit import Audit
from fmeca._formats.loading import load_bytes
from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._formats.templates import new_study
from fmeca._model.chain import Failure, Line, Revised
from fmeca._model.i18n import speaking
from fmeca._model.profile import DecisionRule, Profile, Scale
from fmeca._model.study import Study
from fmeca._report.xlsx.annotate import annotate
from fmeca._report.xlsx.workbook import workbook_bytes
from support.workbooks import EXAMPLE, HOSTILE, Desk, resaved, stored, valve_study

OWN = Profile(
    "own",
    {
        "severity": Scale.spanning(5, 1),
        "occurrence": Scale.spanning(0.1, 3),
        "detection": Scale.spanning(1, 4),
    },
    rules=(DecisionRule("D = 1", needs_action=False), DecisionRule("S <= 2 or RPN > 9")),
)
CASES = {name: (shipped_profile(name), None) for name in profile_names()} | {
    f"{name}-as-{method}": (shipped_profile(name), method)
    for name, method in [
        ("rpn", "ap"),
        ("rpn", "matrix"),
        ("aiag-vda", "arpn"),
        ("mil-1629", "matrix"),
        ("alarp", "rpn"),
    ]
}
CASES["own"] = (OWN, None)
# These differ from rpn only in their scales and names.
del CASES["amdec"], CASES["rpn-5"]


def random_study(profile):
    """Ratings on their scales, between levels, off the scale and missing."""
    chance, study = random.Random(7), Study(profile=profile)

    def ratings(blanks):
        drawn = {}
        for name, scale in profile.scales.items():
            odd = [2.5, max(scale.ends()) + 2] if scale.ends() else []
            drawn[name] = chance.choice([*scale.choices() * 3, *odd, *[None] * blanks])
        usual = [drawn.pop(name, None) for name in ("severity", "occurrence", "detection")]
        return *usual, {name: each for name, each in drawn.items() if each is not None} or None

    for number in range(40):
        severity, occurrence, detection, further = ratings(1)
        study.failures[f"M{number}"] = Failure(f"M{number}", f"Mode {number}")
        study.failures[f"E{number}"] = Failure(f"E{number}", "Effect", severity)
        line = Line(
            f"L{number}",
            f"M{number}",
            None,
            (f"E{number}",),
            occurrence,
            detection,
            ratings=further,
        )
        if number % 13 == 12 and "detection" in profile.scales:
            line = structs.replace(line, detection=None, omits=("detection",))
        elif number % 2:
            line = structs.replace(line, revised=Revised(*ratings(12)))
        study.lines[line.id] = line
    return study


def hostile_study():
    study = valve_study()
    study.plan = structs.replace(study.plan, title='=1+1 "&P', scope="a\x07b\r\nc")
    for number, text in enumerate(
        (*HOSTILE, "bell\x07\x00 and\r\nreturn\ttab", "too long " * 5000)
    ):
        study.failures[f"M{number}"] = Failure(f"M{number}", text)
        study.lines[f"H{number}"] = Line(f"H{number}", f"M{number}", fields={"Zone": text})
    return study


def filled_in_human_factors():
    desk = Desk(new_study("human"))
    cells = {"Error mode": "Skips a check", "Risk to people": 4, "Risk to equipment": 3}
    desk.type(desk.top + 1, cells | {"Occurrence": 2, "Detection": 5})
    return desk.saved()


@pytest.fixture(scope="module")
def exports():
    return {
        name: workbook_bytes(random_study(profile), method=method)
        for name, (profile, method) in CASES.items()
    }


@pytest.fixture(scope="module")
def saved(soffice, tmp_path_factory, exports):
    # Saving with openpyxl drops the cached values, so LibreOffice has to calculate its own.
    workbooks = {name: Desk(data).saved() for name, data in exports.items()}
    edited = Desk(valve_study())
    edited.type("L2", {"Occurrence": 7})
    with speaking("fr"):
        workbooks["french"] = workbook_bytes(valve_study())
    example = EXAMPLE.read_bytes()
    workbooks |= {
        "edited": edited.saved(),
        "hostile": workbook_bytes(hostile_study()),
        "human": filled_in_human_factors(),
        "marked": annotate(example, "pump.xlsx", Audit(load_bytes(example, "pump.xlsx"))),
    }
    return resaved(soffice, tmp_path_factory.mktemp("libreoffice"), workbooks)


def values(sheet):
    rows = ([None if each == "" else each for each in row] for row in sheet.values)
    return [row for row in rows if any(each is not None for each in row)]


@pytest.mark.parametrize("name", CASES)
def test_formulas_give_our_values(saved, exports, name):
    profile, method = CASES[name]
    theirs, ours = Desk(saved[name], cached=True), Desk(exports[name], cached=True)
    for sheet in ("Worksheet", "Matrix"):
        for calculated, cached in zip(
            values(theirs.book[sheet]), values(ours.book[sheet]), strict=True
        ):
            assert calculated == pytest.approx(cached)
    ranking, live = Ranking(random_study(profile), method), Desk(exports[name])
    assert live.cell("L0", "Needs action").data_type == "f"
    if ranking.method != "severity" and ranking.scorer.shows_score():
        title = ranking.scorer.score_name()
        assert [
            theirs.cell(each.line.id, title).value or None for each in ranking
        ] == pytest.approx([each.initial.score or None for each in ranking])
        assert live.cell("L0", title).data_type == live.cell("L0", f"New {title}").data_type == "f"
    if ranking.scorer.classes:
        assert live.cell("L0", ranking.scorer.class_name() or "Risk class").data_type == "f"


@pytest.mark.parametrize("name", ["aiag-vda", "iec-62061", "iso-26262", "mil-1629", "own"])
def test_recalculated_figures_raise_no_finding(saved, name):
    read = load_bytes(saved[name], "saved.xlsx")
    assert stored(read) == random_study(CASES[name][0])
    assert not [each for each in Audit(read) if each.rule.endswith(("score-mismatch", "uncertain"))]


def test_only_the_edit_differs_in_what_libreoffice_saved(saved):
    expected = valve_study()
    assert stored(load_bytes(saved["french"], "saved.xlsx")) == expected
    expected.lines["L2"] = structs.replace(expected.lines["L2"], occurrence=7)
    read = load_bytes(saved["edited"], "saved.xlsx")
    assert (stored(read), read.reading.doubts) == (expected, ())
    assert Desk(saved["edited"], cached=True).cell("L2", "RPN").value == 8 * 7 * 4


def test_hostile_texts_stay_text_and_come_back_whole(saved):
    assert stored(load_bytes(saved["hostile"], "saved.xlsx")) == hostile_study()
    desk = Desk(saved["hostile"])
    cells = [desk.cell(f"H{number}", "Failure mode") for number in range(len(HOSTILE))]
    assert {cell.data_type for cell in cells} == {"s"}
    assert [cell.value for cell in cells[:10]] == list(HOSTILE[:10])


def test_a_blank_template_calculates_once_it_is_filled_in(saved):
    desk = Desk(saved["human"], cached=True)
    assert [desk.cell(desk.top + 1, title).value for title in ("Severity", "RPN")] == [7, 70]
    read = load_bytes(saved["human"], "saved.xlsx")
    assert [each.initial.score for each in Ranking(read)] == [70]
    assert read.reading.doubts == ()


def test_libreoffice_finds_the_notes_of_a_marked_copy(saved):
    sheet = openpyxl.load_workbook(io.BytesIO(saved["marked"]))["DFMEA"]
    notes = [cell.comment.text for row in sheet for cell in row if cell.comment]
    assert any("states 96, but 7 × 4 × 7 is 196" in each for each in notes)


def test_the_study_survives_saving_as_open_document(soffice, tmp_path):
    data = resaved(soffice, tmp_path, {"skid": workbook_bytes(valve_study())}, "ods")["skid"]
    read = load_bytes(data, "skid.ods")
    assert (stored(read), read.reading.doubts) == (valve_study(), ())
