"""The command as a process: failures of the machine end cleanly and lose nothing."""

import errno
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from fmeca._cli.main import COMMANDS

FMECA = [sys.executable, "-m", "fmeca"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture
def worksheet(tmp_path):
    rows = [f"Pompe à eau 泵,Leak {n},Wear,9,{n % 9 + 1},3" for n in range(1500)]
    path = tmp_path / "étude 1.CSV"
    path.write_text("\n".join(["Item,Failure mode,Cause,S,O,D", *rows]), "utf-8")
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


@posix
def test_a_full_disk_leaves_the_earlier_output(worksheet, tmp_path):
    output = tmp_path / "out.fmeca.json"
    output.write_text("earlier")
    script = 'ulimit -f 20; PYTHONDONTWRITEBYTECODE=1 exec "$@"'
    limited = ["sh", "-c", script, "sh", *FMECA]
    done = subprocess.run([*limited, "convert", worksheet, output], capture_output=True, text=True)
    assert done.returncode == 2
    assert "disk is full" in done.stderr
    assert output.read_text() == "earlier"
    assert set(tmp_path.iterdir()) == {worksheet, output}


@pytest.mark.parametrize(("step", "code"), [("touch", errno.EROFS), ("replace", errno.EACCES)])
def test_a_read_only_folder_or_a_file_held_open(cli, worksheet, tmp_path, monkeypatch, step, code):
    """Root ignores permissions and only Windows locks files, so the refusal is the test's own."""

    def refuse(*_args, **_options):
        raise OSError(code, os.strerror(code))

    output = tmp_path / "out.csv"
    output.write_text("earlier")
    monkeypatch.setattr(Path, step, refuse)
    outcome = cli("convert", worksheet, output)
    assert outcome.code == 2
    assert "Close it in Excel" in outcome.err
    assert output.read_text() == "earlier"
    assert set(tmp_path.iterdir()) == {worksheet, output}


@posix
@pytest.mark.parametrize("form", [[], ["--json"]])
def test_a_closed_pipe_ends_quietly(worksheet, form):
    with subprocess.Popen(
        [*FMECA, "rank", worksheet, *form], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        child.stdout.read(10)
        child.stdout.close()
        assert child.stderr.read() == b""
    assert child.returncode == 0


@posix
def test_a_closed_pipe_does_not_turn_a_failed_audit_into_a_pass(worksheet):
    words = [*FMECA, "check", worksheet, "--all", "--strict"]
    with subprocess.Popen(words, stdout=subprocess.PIPE) as child:
        child.stdout.close()
    assert child.returncode == 1


@posix
def test_ctrl_c_ends_quietly(tmp_path):
    os.mkfifo(tmp_path / "slow.csv")
    words = [*FMECA, "convert", tmp_path / "slow.csv", tmp_path / "out.csv"]
    # A job in the background inherits an ignored SIGINT.
    heed = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with (
        subprocess.Popen(words, stderr=subprocess.PIPE, preexec_fn=heed) as child,
        (tmp_path / "slow.csv").open("w"),
    ):
        child.send_signal(signal.SIGINT)
        assert b"Traceback" not in child.stderr.read()
    assert child.returncode == 130
    assert [each.name for each in tmp_path.iterdir()] == ["slow.csv"]


def test_nothing_needs_a_utf8_locale(worksheet, tmp_path):
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}

    def run(*words):
        return subprocess.run(
            [*FMECA, *words], env=ascii_only, capture_output=True, check=True
        ).stdout

    run("convert", worksheet, tmp_path / "a.fmeca.yaml")
    assert (
        json.loads(run("rank", tmp_path / "a.fmeca.yaml", "--json"))["lines"][0]["item"]
        == "Pompe à eau 泵"
    )
    assert b"Leak" in run("rank", worksheet, "--lang", "fr", "--top", "2")
    run("report", worksheet, "-o", tmp_path / "a.html")
    assert "Pompe à eau 泵" in (tmp_path / "a.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("typed", "offered"), [("fmeca ra", "rank"), ("fmeca rank --me", "--method")]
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
    assert "pump.xlsx" in cli("example").out
    assert cli("example", "pump.xlsx").code == 0
    assert len(cli("rank", "pump.xlsx", "--json").json["lines"]) >= 40
    Path("pump.xlsx").write_text("mine")
    assert cli("example", "pump.xlsx").code == 2
    assert Path("pump.xlsx").read_text() == "mine"
