"""The manual is run and checked against the product. docs/architecture.md explains its fences."""

import io
import re
import shlex
import shutil
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path

import pytest

import fmeca
from fmeca._checks.audit import all_rules
from fmeca._cli.main import run
from fmeca._formats.profiles import profile_names
from fmeca._formats.templates import KINDS
from fmeca._model.columns import COLUMNS
from fmeca._report.derived import DOCUMENTS
from fmeca._report.layouts import layout_names

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "src/fmeca/data/examples"
PAGES = {
    path: path.read_text("utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}
FENCE = re.compile(r"^```(\w*) *(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
OPTION = re.compile(r"(?<![\w-])--?[a-z][a-z-]*")


def doc(name):
    return PAGES[ROOT / "docs" / name]


def section(text, heading):
    """From the heading that matches this pattern to the next heading."""
    found = re.search(rf"^#+ {heading}\n((?s:.*?))(?=^##|\Z)", text, re.MULTILINE)
    assert found, f"The manual has no section {heading}"
    return found[1]


def rows(text):
    """The cells of the table rows that begin with code."""
    found = re.findall(r"^\| (`.*) \|$", text, re.MULTILINE)
    return [re.split(r" \| ", row) for row in found]


def code(text):
    return re.findall(r"`([^`]+)`", text)


def names_listed(text):
    return {name for cells in rows(text) for name in code(cells[0])}


@cache
def help_of(command):
    with redirect_stdout(io.StringIO()) as printed:
        assert run([*command.split(), "--help", "--lang", "en"]) == 0
    return printed.getvalue()


def subcommands(command):
    listing = help_of(command).partition("\nCommands:\n")[2].partition("\n\n")[0]
    return [f"{command} {name}".strip() for name in re.findall(r"^  (\S+)", listing, re.MULTILINE)]


def commands(group=""):
    """Every command that does something, as "rank" or "net level"."""
    return [leaf for each in subcommands(group) for leaf in commands(each) or [each]]


def options_of(command):
    """Each option of a command, with what its help says about it."""
    listing = help_of(command).partition("\nOptions:\n")[2].partition("\n\n")[0]
    entries = re.split(r"^  (?=-)", listing, flags=re.MULTILINE)[1:]
    return {
        flag: " ".join(entry.split())
        for entry in entries
        for flag in re.match(r"(-\w, )?\S+", entry)[0].split(", ")
    }


def reference_of(command):
    return section(doc("commands.md"), rf"`fmeca{' ' if command else ''}{command}(?: [A-Z\[].*)?`")


def help_example(command):
    found = re.search(r"^  Example:\n +(fmeca .*)", help_of(command), re.MULTILINE)
    assert found, f"{command} has no example"
    return found[1]


def run_row(cli, row):
    """Runs a row as a shell would, `> FILE` included, and returns what it shows."""
    program, *words = shlex.split(row, comments=True)
    assert program == "fmeca", f"Only fmeca runs in an sh fence: {row}"
    words, target = (words[:-2], words[-1]) if ">" in words else (words, None)
    outcome = cli(*words)
    assert outcome.code in ((0, 1) if words[0] == "check" else (0,)), (row, outcome.err)
    if target:
        Path(target).write_text(outcome.out, "utf-8")
    return outcome.err + outcome.out


def assert_shown(sample, printed):
    """Each piece of the sample is printed, in order and as whole words."""
    rest = f" {' '.join(printed.split())} "
    for piece in sample.split("..."):
        if words := " ".join(piece.split()):
            _, found, rest = rest.partition(f" {words} ")
            assert found, f"The manual shows:\n{piece}\nbut this was printed:\n{printed}"
            rest = f" {rest}"


@pytest.mark.parametrize(
    "path",
    [path for path, text in PAGES.items() if re.search(r"^```(sh|python)$", text, re.MULTILINE)],
    ids=lambda path: path.name,
)
def test_the_examples_run_and_print_what_is_shown(path, cli, capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, printed = {}, ""
    for language, name, body in FENCE.findall(PAGES[path]):
        if name == "output":
            assert_shown(body, printed)
        elif name:
            Path(name).write_text(body, "utf-8")
        elif language == "python":
            exec(body, names)
            printed = capfd.readouterr().out
        elif language == "sh":
            calls = body.replace("\\\n", " ").splitlines()
            printed = "".join(run_row(cli, row) for row in calls)


def test_every_call_that_the_manual_mentions_exists():
    manual = "\n".join(PAGES.values())
    calls = re.findall(
        r"^fmeca ([^#\n]*)", "".join(each[2] for each in FENCE.findall(manual)), re.M
    )
    calls += [each[6:] for each in code(FENCE.sub("", manual)) if each.startswith("fmeca ")]
    known = sorted({*subcommands(""), *commands()}, key=len, reverse=True)
    for call in calls:
        command = next((each for each in known if f"{call} ".startswith(f"{each} ")), "")
        assert command or call.startswith(("-", "COMMAND")), call
        assert set(OPTION.findall(call)) <= set(options_of(command)), call


def test_the_reference_has_each_command_with_its_options_and_defaults():
    headings = re.findall(r"^### `fmeca ([a-z]+(?: [a-z]+)?)", doc("commands.md"), re.MULTILINE)
    assert set(headings) == set(commands())

    def documented(text):
        return {flag: cells[1] for cells in rows(text) for flag in OPTION.findall(cells[0])}

    shared = documented(section(doc("commands.md"), "What the commands share"))
    for command in ["", *commands()]:
        real, own = options_of(command), documented(reference_of(command))
        assert set(real) - {*own, *shared} == set(), f"{command}: not documented"
        assert set(own) - set(real) == set(), f"{command}: no such option"
        for flag, meaning in own.items():
            if default := re.search(r"\(default (\S+)\)", meaning):
                assert re.search(rf"default: {re.escape(default[1])}[];]", real[flag]), command


def test_each_group_of_commands_has_an_example():
    for group in set(subcommands("")) - set(commands()):
        assert help_example(group) in map(help_example, commands(group))


def asking_for_the_result(command, call):
    """The call without the options that make it explain a figure or change a study."""
    if "[required]" not in options_of(command).get("-o", ""):
        call = re.sub(r" -o \S+", "", call)
    return re.sub(r" --(explain|accept|from|copy) \S+", "", call)


def test_each_example_of_the_help_runs_and_its_json_has_the_documented_fields(
    cli, tmp_path, monkeypatch
):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FMECA_DATABASE", str(tmp_path / "workbench.db"))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"a long password\n" * 2)))
    # The files that the examples expect a user to have.
    levels = next(body for _, name, body in FENCE.findall(doc("nets.md")) if name == "levels.csv")
    Path("levels.csv").write_text(levels, "utf-8")
    for name in ("old.xlsx", "new.xlsx", "theirs.xlsx", "base.fmeca.yaml", "mine.fmeca.yaml"):
        cli("convert", "conveyor.csv", name)

    for command in commands():
        example = help_example(command)
        assert f"{example} ".startswith(f"fmeca {command} ")
        if command == "serve":  # It runs until stopped; the workbench's tests start it.
            continue
        run_row(cli, example)
        for option, fields in rows(reference_of(command)):
            if option == "`--json`":
                call = shlex.split(asking_for_the_result(command, example))[1:]
                # Any command adds "warnings" when its study is in doubt.
                printed = set(cli(*call, "--json").json) - ({"warnings"} - set(code(fields)))
                assert printed == set(code(fields)), command


def test_each_audit_rule_is_listed_with_its_level():
    listed = {code(cells[0])[0]: cells[1] for cells in rows(doc("audit-rules.md"))}
    assert listed == {name: rule.level for name, rule in all_rules().items()}


def test_each_column_is_listed_with_its_title():
    listed = reversed(list(rows(doc("columns.md"))))  # Some forms give a key a further title.
    titles = {key: cells[1] for cells in listed for key in code(cells[0])}
    assert {key for key in titles if ":" not in key} == set(COLUMNS)
    assert [key for key, column in COLUMNS.items() if column.label not in titles[key]] == []


@pytest.mark.parametrize(
    ("page_name", "heading", "names"),
    [
        ("ranking.md", "Profiles", profile_names()),
        ("layouts.md", "Shipped layouts", layout_names()),
        ("reports.md", "Derived documents", set(DOCUMENTS) - {"report"}),
        ("excel.md", "Start from an empty form", {"--kind", *KINDS}),
    ],
)
def test_what_is_shipped_is_listed(page_name, heading, names):
    assert names_listed(section(doc(page_name), heading)) == set(names)


def test_each_public_name_is_documented():
    named = {re.match(r"\w*", each)[0] for each in code(FENCE.sub("", doc("library.md")))}
    assert set(fmeca.__all__) - named == set()
    assert [name for name in fmeca.__all__ if not getattr(fmeca, name).__doc__] == []


def test_the_paths_of_the_architecture_page_exist():
    named = code(doc("architecture.md"))
    paths = [each for each in named if re.fullmatch(r"_\w+|[\w.]+/[\w./]*", each)]
    assert paths
    folders = (ROOT, ROOT / "src/fmeca")
    assert [each for each in paths if not any((at / each).exists() for at in folders)] == []


def anchors(text):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    links = [
        (path, (path.parent / name).resolve() if name else path, anchor)
        for path, text in PAGES.items()
        for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text)
    ]
    assert [link for link in links if not link[1].exists()] == []
    assert [link for link in links if link[2] and link[2] not in anchors(PAGES[link[1]])] == []
    readme, *others = PAGES
    assert set(others) - {target for path, target, _ in links if path == readme} == set()
