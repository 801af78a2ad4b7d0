"""`fmeca new` and `fmeca convert`, and the same from the library."""

import csv
import math
from datetime import date

import make_example
import pytest

import fmeca
from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._formats.templates import KINDS
from support.workbooks import EXAMPLE, Desk, shown, stored, valve_study

FORMATS = (".fmeca.yaml", ".fmeca.json", ".xlsx", ".csv", ".md")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pump.xlsx").write_bytes(EXAMPLE.read_bytes())
    return tmp_path


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_new_study_of_any_kind_reads_back_empty(cli, kind, suffix):
    assert cli("new", f"new{suffix}", "--kind", kind).code == 0
    study, expected = fmeca.load(f"new{suffix}"), fmeca.new(kind)
    assert (study.lines, study.profile, study.reading.doubts) == ({}, expected.profile, ())
    assert suffix in (".csv", ".md") or study.plan.kind == kind


@pytest.mark.parametrize("name", profile_names())
def test_a_new_worksheet_scores_by_its_profile_once_filled_in(cli, folder, name):
    profile = shipped_profile(name)
    cells = {key.capitalize(): scale.choices()[-1] for key, scale in profile.scales.items()}
    cells |= {"Item": "Guard"}
    for suffix in (".xlsx", ".csv"):
        cli("new", f"new{suffix}", "--profile", name)
    desk = Desk((folder / "new.xlsx").read_bytes())
    mode = next(title for title in desk.titles() if title.startswith(("Failure mode", "Hazard or")))
    desk.type(desk.top + 1, cells | {mode: "Falls off"})
    cells |= {"Failure mode": "Falls off"}
    (folder / "new.xlsx").write_bytes(desk.saved())
    with (folder / "new.csv").open("r+", newline="") as stream:
        csv.DictWriter(stream, next(csv.reader(stream))).writerow(cells)
    tops = [s.top_weight() for key, s in profile.scales.items() if key not in profile.parts()]
    score = {"arpn": sum(tops), "severity": tops[0]}.get(profile.method, math.prod(tops))
    for suffix in (".xlsx", ".csv"):
        (line,) = cli("rank", f"new{suffix}", "--json").json["lines"]
        assert (line["item"], line["mode"], line["score"]) == ("Guard", "Falls off", score)


def test_a_filled_in_fmeda_template_gives_its_figures(cli, folder):
    cli("new", "board.xlsx", "--kind", "fmeda", "--lang", "fr")
    desk = Desk((folder / "board.xlsx").read_bytes())
    keys = [each.key for each in fmeca.load("board.xlsx").reading.tables[0].columns]
    rows = [
        {"item": "R1", "rate": 10, "mode": "Ouvert", "share": 0.6, "behaviour": "safe"},
        {"mode": "Dérive", "share": "40 %", "behaviour": "dangerous", "coverage": 0.5},
    ]
    for at, row in enumerate(rows, desk.top + 1):
        desk.paste(at, [row.get(key) for key in keys])
    (folder / "board.xlsx").write_bytes(desk.saved())
    figures = cli("fmeda", "board.xlsx", "--json").json["iec61508"]
    assert (figures["total"], figures["sff"]) == pytest.approx((10e-9, 0.8))


@pytest.mark.parametrize("suffix", FORMATS)
def test_converting_keeps_lines_and_scores(cli, suffix):
    assert cli("convert", "pump.xlsx", f"out{suffix}").code == 0
    keys = ("id", "item", "mode", "cause", "effect", "action", "cost", "score", "revised_score")
    assert shown(fmeca.load(f"out{suffix}"), *keys) == shown(fmeca.load("pump.xlsx"), *keys)


def test_a_workbook_and_its_source_do_not_differ(cli):
    cli("convert", "pump.xlsx", "out.xlsx", "--layout", "amdec", "--lang", "fr")
    assert cli("diff", "pump.xlsx", "out.xlsx", "--json").json["changes"] == []


def test_converting_to_open_psa(cli, folder):
    fmeca.save(valve_study(), "skid.fmeca.yaml")
    assert cli("convert", "skid.fmeca.yaml", "skid.xml").code == 0
    assert "<opsa-mef" in (folder / "skid.xml").read_text("utf-8")


def test_csv_warns_that_it_cannot_hold_a_companys_profile(cli, folder):
    (folder / "ours.yaml").write_text("extends: rpn\nname: ours\nrules: [{when: RPN >= 60}]\n")
    assert "--profile" in cli("convert", "pump.xlsx", "out.csv", "--profile", "ours.yaml").err
    assert "--profile" not in cli("convert", "pump.xlsx", "out.csv", "--profile", "rpn").err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("new pump.xlsx", "exists already"),
        ("new a.xlsx --kind boat", "not a kind of study"),
        ("new a.xlsx --profile none", "not a profile"),
        ("new a.xml", "cannot be written"),
        ("new missing/a.xlsx", "folder does not exist"),
        ("convert pump.xlsx pump.xlsx", "overwrite the input"),
        ("convert pump.xlsx a.pdf", "fmeca report"),
        ("convert pump.xlsx a.xlsx --layout none", "not a layout"),
        ("convert pump.xlsx a.fmeca.yaml --layout amdec", "only a worksheet has a layout"),
    ],
)
def test_an_unusable_call_is_explained_and_writes_nothing(cli, folder, words, message):
    outcome = cli(*words.split())
    assert (outcome.code, message in outcome.err) == (2, True), outcome.err
    assert [each.name for each in folder.iterdir()] == ["pump.xlsx"]
    assert (folder / "pump.xlsx").read_bytes() == EXAMPLE.read_bytes()


def test_the_library_saves_with_a_layout():
    fmeca.save(valve_study(), "skid.xlsx", layout="mil-1629-101")
    assert stored(fmeca.load("skid.xlsx")) == valve_study()


def test_the_shipped_example_is_what_its_script_makes():
    make_example.build("made.xlsx")
    assert stored(fmeca.load("made.xlsx")) == stored(fmeca.load("pump.xlsx"))


def test_the_audit_finds_each_mistake_planted_in_the_example():
    study = fmeca.load("pump.xlsx")
    found = fmeca.check(study, today=date(2026, 12, 1))
    assert len(study.lines) == 44
    assert {(each.rule, each.source.row) for each in found if each.level != "note"} == {
        ("rating-unreadable", 16),
        ("action-missing", 19),
        ("severity-lowered-by-detection", 24),
        ("score-mismatch", 28),
        ("action-missing", 28),
        ("detection-unsupported", 32),
        ("action-unassigned", 34),
        ("severity-inconsistent", 41),
        ("action-overdue", 43),
        ("revised-score-mismatch", 46),
    }
