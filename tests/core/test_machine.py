"""Failures of the machine end cleanly and lose nothing, and no kind of machine is assumed."""

import errno
import json
import os
import re
import signal
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

FMECA = [sys.executable, "-m", "fmeca"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture
def worksheet(tmp_path):
    rows = [f"Pompe à eau 泵,Leak {n},Wear,9,{n % 9 + 1},3" for n in range(1500)]
    path = tmp_path / "étude 1.CSV"
    path.write_text("\n".join(["Item,Failure mode,Cause,S,O,D", *rows]), "utf-8")
    return path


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


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_behind_standard_output(worksheet):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*FMECA, "rank", worksheet], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert done.stderr.startswith(b"standard output: the disk is full.")


@posix
@pytest.mark.parametrize("locked", ["folder", "file"])
def test_a_read_only_folder_or_file(worksheet, tmp_path, locked):
    output = tmp_path / "out" / "out.csv"
    output.parent.mkdir()
    output.write_text("earlier")
    (output if locked == "file" else output.parent).chmod(0o555)
    # Root ignores permissions until it gives up that power.
    plain = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-all"] * (os.geteuid() == 0)
    done = subprocess.run([*plain, *FMECA, "convert", worksheet, output], capture_output=True)
    output.parent.chmod(0o755)
    assert done.returncode == 2
    assert b"read-only" in done.stderr
    assert output.read_text() == "earlier"
    assert list(output.parent.iterdir()) == [output]


def test_an_output_that_another_program_holds_open(cli, worksheet, tmp_path, monkeypatch):
    """Only Windows refuses to replace an open file, so elsewhere the test gives its answer."""

    def refuse(*_paths):
        raise PermissionError(errno.EACCES, "Access is denied")

    if os.name != "nt":
        monkeypatch.setattr(Path, "replace", refuse)
    output = tmp_path / "out.xlsx"
    output.write_text("earlier")
    with output.open("r+b"):
        outcome = cli("convert", worksheet, output)
    assert outcome.code == 2
    assert "Close it in Excel" in outcome.err
    assert output.read_text() == "earlier"
    assert set(tmp_path.iterdir()) == {worksheet, output}


@pytest.mark.parametrize("form", [[], ["--json"]])
def test_a_closed_pipe_ends_quietly(worksheet, form):
    with subprocess.Popen(
        [*FMECA, "rank", worksheet, *form], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        child.stdout.read(10)
        child.stdout.close()
        assert child.stderr.read() == b""
    assert child.returncode == 0


def test_a_closed_pipe_does_not_turn_a_failed_audit_into_a_pass(worksheet):
    words = [*FMECA, "check", worksheet, "--all", "--strict"]
    with subprocess.Popen(words, stdout=subprocess.PIPE) as child:
        child.stdout.close()
    assert child.returncode == 1


def test_a_closed_pipe_for_warnings_stops_nothing(tmp_path):
    (tmp_path / "a.csv").write_text("Failure mode,S,O,D\nLeak,9,2,3\nCrack,800,2,3\n")
    words = [*FMECA, "rank", tmp_path / "a.csv", "--json", "--profile", "rpn"]
    assert b"Warning" in subprocess.run(words, capture_output=True).stderr
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stderr.close()
        assert len(json.load(child.stdout)["lines"]) == 2
    assert child.returncode == 0


@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143)])
def test_a_stop_in_the_middle_of_writing_leaves_the_earlier_output(
    worksheet, tmp_path, name, status
):
    script = f"""
import os, runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
os.fsync = lambda file: signal.raise_signal(signal.{name})
runpy.run_module("fmeca", run_name="__main__")
"""
    output = tmp_path / "out.csv"
    output.write_text("earlier")
    words = [sys.executable, "-c", script, "convert", worksheet, output]
    done = subprocess.run(words, capture_output=True)
    assert (done.returncode, done.stderr.strip()) == (status, b"")
    assert output.read_text() == "earlier"
    assert set(tmp_path.iterdir()) == {worksheet, output}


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
    assert b"D >= 100" in run("rank", worksheet, "--lang", "fr", "--top", "2")
    run("report", worksheet, "-o", tmp_path / "a.html")
    assert "Pompe à eau 泵" in (tmp_path / "a.html").read_text("utf-8")


def test_the_project_can_be_checked_out_on_windows_and_macos():
    root = Path(__file__).parents[2]
    folders = ("src", "web/src", "tests", "docs", "benchmarks", "scripts", "fuzz")
    paths = [each for name in folders for each in (root / name).rglob("*")]
    forbidden = re.compile(r'(?i)[<>:"|?*\\]|[ .]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)')
    assert [each for each in paths if forbidden.search(each.name)] == []
    # An import of "./table" finds "Table.tsx" where the disk ignores case.
    stems = {str(each.with_suffix("")) for each in paths}
    assert [name for name, n in Counter(map(str.casefold, stems)).items() if n > 1] == []
