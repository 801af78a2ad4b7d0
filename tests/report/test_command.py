"""`fmeca report` and `fmeca.report`."""

import os
import subprocess
import sys

import pytest

import fmeca
from support.decisions import EXAMPLES
from support.reports import shown_text

WORKSHEET = """Item,Failure mode,End effect,Severity,Cause,Occurrence,Detection,RPN,Action
Seal,Leaks,Wet floor,9,Wear,4,3,540,
Valve,Sticks,No flow,5,Scale,2,2,20,Flush monthly
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tap.csv").write_text(WORKSHEET, "utf-8")
    return tmp_path


@pytest.mark.parametrize("suffix", [".html", ".pdf", ".docx", ".xlsx"])
def test_a_worksheet_becomes_a_report(cli, folder, suffix):
    outcome = cli("report", "tap.csv", "-o", f"tap{suffix.upper()}")
    assert (outcome.code, outcome.err) == (0, "")
    text = shown_text((folder / f"tap{suffix.upper()}").read_bytes(), suffix)
    assert all(part in text for part in ("Leaks", "108", "Flush monthly"))


def test_the_report_states_the_audit_and_what_was_assumed(cli, folder):
    cli("report", "tap.csv", "-o", "tap.html")
    text = shown_text((folder / "tap.html").read_bytes(), ".html")
    assert all(part in text for part in ("score-mismatch", "cell H2", "No decision rules were"))
    assumptions = fmeca.load("tap.csv").reading.assumptions
    assert assumptions
    assert all(str(each) in text for each in assumptions)


def test_options_choose_layout_language_and_document(cli, folder):
    cli("report", "tap.csv", "-o", "a.html", "--layout", "aiag-vda-design")
    assert "Structure analysis" in (folder / "a.html").read_text("utf-8")
    cli("report", "tap.csv", "-o", "b.html", "--document", "control-plan", "--lang", "fr")
    assert "Plan de surveillance" in (folder / "b.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["-o", "a.txt"], 'a.txt: a report cannot be written as ".txt"'),
        (["-o", "tap.csv"], "would overwrite the input"),
        (["-o", "nowhere/a.html"], "its folder does not exist"),
        (["-o", "a.html", "--document", "menu"], "control-plan"),
        (["-o", "a.html", "--layout", "menu"], '"menu" is not a layout'),
        (["-o", "a.html", "--method", "dice"], '"dice" is not a method'),
        (["-o", "a.html", "--document", "actions", "--layout", "design"], "its own columns"),
    ],
)
def test_an_unusable_call_leaves_the_earlier_output(cli, folder, words, message):
    (folder / "a.html").write_text("earlier")
    outcome = cli("report", "tap.csv", *words)
    assert outcome.code == 2
    assert message in outcome.err
    assert (folder / "a.html").read_text() == "earlier"
    assert sorted(each.name for each in folder.iterdir()) == ["a.html", "tap.csv"]


def test_a_terminal_shows_progress(cli, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert "Laying out the pages" in cli("report", "tap.csv", "-o", "tap.html").err


def test_the_library_writes_the_same_documents(folder):
    study = fmeca.load("tap.csv")
    fmeca.report(study, "a.html", document="actions", lang="fr")
    assert "Liste des actions" in (folder / "a.html").read_text("utf-8")
    with pytest.raises(fmeca.FmecaError, match="not a language"):
        fmeca.report(study, "a.html", lang="de")


def test_the_library_does_not_write_a_report_over_its_worksheet(cli, folder):
    cli("convert", "tap.csv", "tap.xlsx")
    before = (folder / "tap.xlsx").read_bytes()
    with pytest.raises(fmeca.FmecaError, match="overwrite the input"):
        fmeca.report(fmeca.load("tap.xlsx"), "tap.xlsx", document="actions")
    assert (folder / "tap.xlsx").read_bytes() == before


def test_a_pdf_with_charts_needs_no_home_no_fonts_and_no_utf8_locale(folder):
    place = folder / "dé jà 密"
    place.mkdir()
    (place / "fonts.conf").write_text("<fontconfig/>", "utf-8")
    kept = {key: value for key, value in os.environ.items() if not key.startswith(("XDG", "MPL"))}
    bare = {
        **dict.fromkeys(("HOME", "USERPROFILE"), str(folder / "tap.csv" / "home")),
        "FONTCONFIG_FILE": str(place / "fonts.conf"),
        "TMPDIR": str(place),
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
    }
    call = [sys.executable, "-m", "fmeca", "report", EXAMPLES / "conveyor.csv", "-o", "é.pdf"]
    done = subprocess.run(call, cwd=place, env=kept | bare, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "Risk against budget" in shown_text((place / "é.pdf").read_bytes(), ".pdf")
    assert sorted(each.name for each in place.iterdir()) == ["fonts.conf", "é.pdf"]
