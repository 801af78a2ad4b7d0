"""Help, completion, and calls that cannot be used."""

import os
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import pytest

from fmeca._cli.main import COMMANDS

FMECA = [sys.executable, "-m", "fmeca"]


@pytest.fixture
def worksheet(tmp_path):
    path = tmp_path / "study.csv"
    path.write_text("Item,Failure mode,Cause,S,O,D\nPump,Leak,Wear,9,2,3\n")
    return path


@pytest.mark.parametrize("name", COMMANDS)
@pytest.mark.parametrize(("language", "label"), [("en", "Example:"), ("fr", "Exemple")])
def test_help_has_an_example(cli, name, language, label):
    shown = cli(name, "--help", "--lang", language)
    assert shown.code == 0
    assert f"fmeca {name}" in shown.out.partition(label)[2]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--method", "fuzzy"], "rpn, arpn, ap, matrix, severity"),
        (["--profile", "iso"], "aiag-vda"),
        (["--profile", "gone.yaml"], "no such file"),
        (["--lang", "de"], "en, fr"),
        (["--top", "-1"], "--top"),
        (["--top", "few", "--lang", "fr"], "'few' n’est pas un nombre entier"),
        (["--column", "severity"], "severity=Gravity"),
        (["--csv", "--json"], "Choose one"),
        (["--tpo", "3"], "--top"),
    ],
)
def test_an_unusable_option_is_explained(cli, worksheet, words, said):
    outcome = cli("rank", worksheet, *words)
    assert (outcome.code, outcome.out) == (2, "")
    assert said in outcome.err


def test_a_missing_file_a_folder_and_an_empty_file(cli, tmp_path):
    (tmp_path / "empty.xlsx").touch()
    for name, said in [("gone.xlsx", "no such file"), (".", "folder"), ("empty.xlsx", "empty")]:
        outcome = cli("check", tmp_path / name)
        assert outcome.code == 2
        assert said in outcome.err
    assert "n’existe pas" in cli("check", tmp_path / "gone.xlsx", "--lang", "fr").err


def test_an_input_is_never_overwritten(cli, worksheet, tmp_path):
    before = worksheet.read_bytes()
    os.link(worksheet, tmp_path / "link.csv")
    for words in (["convert", worksheet, worksheet], ["convert", worksheet, tmp_path / "link.csv"],
                  ["merge", worksheet, worksheet, worksheet, "-o", worksheet]):  # fmt: skip
        outcome = cli(*words)
        assert outcome.code == 2
        assert "overwrite the input" in outcome.err
    assert worksheet.read_bytes() == before


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("fmeca ra", "rank"),
        ("fmeca rank --me", "--method"),
        ("fmeca rank --method ma", "matrix"),
        ("fmeca new a.xlsx --profile iec-62", "iec-62061"),
        ("fmeca example ho", "hoist.fmeca.yaml"),
    ],
)
def test_shell_completion(typed, offered):
    asking = {
        "_FMECA_COMPLETE": "complete_bash",
        "COMP_WORDS": typed,
        "COMP_CWORD": str(typed.count(" ")),
    }
    done = subprocess.run(
        FMECA, env=os.environ | asking, capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == [offered]


def test_an_example_is_copied_but_replaces_nothing(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shipped = {each.name for each in (files("fmeca") / "data" / "examples").iterdir()}
    assert {row.split()[0] for row in cli("example").out.splitlines()} == shipped
    assert cli("example", "pump.xlsx").code == 0
    assert len(cli("rank", "pump.xlsx", "--json").json["lines"]) >= 40
    Path("pump.xlsx").write_text("mine")
    assert cli("example", "pump.xlsx").code == 2
    assert Path("pump.xlsx").read_text() == "mine"


def test_a_narrow_table_wraps_between_words_and_hides_nothing(cli, monkeypatch):
    monkeypatch.setattr("fmeca._cli.terminal._PIPE_WIDTH", 110)
    example = files("fmeca") / "data" / "examples" / "pump-station.fmeca.yaml"
    shown = cli("net", "level", example, "2").out
    assert max(map(len, shown.splitlines())) <= 110
    modes = cli("net", "level", example, "2", "--json").json["modes"]
    assert {word for each in modes for word in " ".join(each["causes"]).split()} <= set(
        shown.split()
    )
