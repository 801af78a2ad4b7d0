"""The manual is run and checked against the product."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import fmeca
from fmeca._checks.audit import all_rules
from fmeca._cli.main import COMMANDS
from fmeca._formats.profiles import profile_names

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text("utf-8") for page in PAGES)
FENCE = re.compile(r"^```(\w+) *(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
RUNNABLE = [
    page for page in PAGES if re.search(r"^```(sh|python)$", page.read_text("utf-8"), re.MULTILINE)
]


@pytest.mark.parametrize("page_file", RUNNABLE, ids=lambda path: path.name)
def test_the_examples_run(page_file, cli, tmp_path, monkeypatch):
    """A fence that names a file is written to it; commands and Python run in order."""
    shutil.copytree(ROOT / "src/fmeca/data/examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, file, body in FENCE.findall(page_file.read_text("utf-8")):
        if file:
            Path(file).write_text(body, "utf-8")
        elif language == "python":
            exec(body, names)
        elif language == "sh":
            for row in re.findall(r"^fmeca (.*)", body.replace("\\\n", " "), re.MULTILINE):
                outcome = cli(*shlex.split(row, comments=True))
                assert outcome.code in ((0, 1) if row.startswith(("check", "merge")) else (0,)), (
                    row,
                    outcome.err,
                )


def test_every_command_rule_profile_and_public_name_is_documented():
    reference = (ROOT / "docs/commands.md").read_text("utf-8")
    library = (ROOT / "docs/library.md").read_text("utf-8")
    assert [name for name in COMMANDS if f"`{name}" not in reference] == []
    assert [name for name in [*all_rules(), *profile_names()] if f"`{name}`" not in MANUAL] == []
    assert [name for name in fmeca.__all__ if f"`{name}" not in library] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_is_documented(cli, name):
    options = set(re.findall(r"^  (?:-\w, )?(--[a-z-]+)", cli(name, "--help").out, re.MULTILINE))
    assert {each for each in options if each not in MANUAL} == set()


def test_links_lead_somewhere_and_every_page_is_listed():
    targets = {
        page: {
            page.parent / each
            for each in re.findall(r"\]\(([\w./-]+)(?:#[\w-]*)?\)", page.read_text("utf-8"))
        }
        for page in PAGES
    }
    assert [target for found in targets.values() for target in found if not target.exists()] == []
    assert set(PAGES[1:]) - targets[PAGES[0]] == set()


def test_every_public_name_exists():
    assert all(getattr(fmeca, name).__doc__ for name in fmeca.__all__)
