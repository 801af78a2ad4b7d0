import difflib
import json
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given

import fmeca
from fmeca._formats.loading import load_bytes
from fmeca._formats.profiles import parse_profile
from fmeca._formats.studyfile import dump_json, dump_yaml
from fmeca._model.editing import Editor
from support.generated import studies
from support.studies import rated, study_of

BY_HAND = """\
format: 1
plan:
  title: no
  revision: 1.10
profile: rpn
items:
  - id: pump
    ref: 1.10
    rate: {value: 1e-6}
failures:
  - {id: leak, text: Leaks, item: pump}
  - {id: fire, text: Fire, severity: 9}
lines:
  - id: 1
    mode: leak
    effects: [fire]
    occurrence: 4
    detection: 3
"""


@given(studies())
def test_a_study_survives_yaml_and_json(study):
    as_yaml, as_json = dump_yaml(study), dump_json(study)
    assert load_bytes(as_yaml, "a.fmeca.yaml") == study
    assert load_bytes(as_json, "a.fmeca.json") == study
    assert dump_yaml(load_bytes(as_json, "no extension")) == as_yaml
    assert yaml.safe_load(as_yaml) == json.loads(as_json)


def test_the_schema_types_what_was_written_by_hand():
    study = load_bytes(BY_HAND.encode(), "a.fmeca.yaml")
    assert (study.plan.title, study.plan.revision) == ("no", "1.10")
    assert (study.items["pump"].ref, study.items["pump"].rate.value) == ("1.10", 1e-6)
    assert fmeca.rank(study)[0].score == 108


def test_one_changed_rating_is_one_changed_line():
    study = study_of(rated(9, 4, 3, mode="Leaks"), rated(2, 2, 2, mode="Hums"))
    before = dump_yaml(study).decode().splitlines()
    Editor(study).set_cell(next(iter(study.lines)), "occurrence", 2)
    changed = [
        row
        for row in difflib.ndiff(before, dump_yaml(study).decode().splitlines())
        if row[0] in "+-"
    ]
    assert changed == ["-     occurrence: 4", "+     occurrence: 2"]


def test_the_published_schema_is_current_and_fits_our_files(cli):
    published = json.loads(
        (Path(__file__).parents[2] / "docs/study.schema.json").read_text("utf-8")
    )
    assert published == cli("schema").json
    jsonschema.validate(json.loads(dump_json(study_of(rated(9, 4, 3, rate="2 FIT")))), published)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"format": 1, "lines": [{"id": "L1"}]}, published)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("detection: 3", "detecton: 3", 18, 'unknown field "detecton"'),
        ("detection: 3", "detection: [3]", 18, "unusable value"),
        ("detection: 3", "occurrence: 3", 14, "given twice"),
        ("[fire]", "[smoke]", 14, '"smoke", which is not in the study'),
        ("id: fire", "id: leak", 12, "already taken"),
        ("1e-6", "NaN", 9, "unusable value"),
        ("    mode: leak", "   mode: leak", 15, "not valid YAML"),
        ("ref: 1.10", "parent: pump", 7, "contain each other"),
        ("format: 1", "format: 3", 1, "newer than this release"),
        ("profile: rpn", "profile: rnp", 5, "not a profile"),
    ],
)
def test_a_mistake_is_placed_at_its_line(cli, tmp_path, old, new, line, cause):
    path = tmp_path / "a.fmeca.yaml"
    path.write_text(BY_HAND.replace(old, new))
    outcome = cli("rank", path)
    assert outcome.code == 2
    assert f"a.fmeca.yaml, line {line}: " in outcome.err
    assert cause in outcome.err


def test_a_mistake_in_json_is_placed_at_its_line():
    text = (
        dump_json(study_of(rated(9, 4, 3))).decode().replace('"occurrence": 4', '"occurrence": []')
    )
    line = text[: text.index('"occurrence": []')].count("\n") + 1
    with pytest.raises(fmeca.FmecaError, match=f"line {line}: "):
        load_bytes(text.encode(), "a.fmeca.json")
    with pytest.raises(fmeca.FmecaError, match="not valid JSON"):
        load_bytes(text[:500].encode(), "a.fmeca.json")


@pytest.mark.parametrize("suffix", ["yaml", "json"])
def test_numbers_in_quotes_weigh_what_they_say(suffix):
    scale = {"levels": [{"value": "1"}, {"value": "5"}, {"value": "10"}]}
    tree = yaml.safe_load(BY_HAND) | {"plan": {}, "items": []}
    tree["profile"] = {"name": "ours", "scales": {"severity": scale, "occurrence": scale}}
    tree["failures"] = [{"id": "leak", "text": "5"}, {"id": "fire", "severity": "10"}]
    tree["lines"] = [{"id": "1", "mode": "leak", "effects": ["fire"], "occurrence": "5"}]
    text = json.dumps(tree) if suffix == "json" else yaml.safe_dump(tree)
    (line,) = fmeca.rank(load_bytes(text.encode(), f"a.fmeca.{suffix}"))
    assert (line.mode, line.severity, line.score) == ("5", 10, 50)


@pytest.mark.parametrize("number", [2**63 + 1, 10**400], ids=["19 digits", "401 digits"])
def test_a_huge_whole_number_in_json_can_be_ranked_and_saved(number):
    tree = json.loads(dump_json(study_of(rated(9, 4, 3))))
    tree["profile"]["scales"]["detection"]["levels"][-1]["value"] = number
    tree["profile"]["rules"] = []
    tree["lines"][0]["source"] = {"row": number, "stated": {"score": number}}
    study = load_bytes(json.dumps(tree).encode(), "a.fmeca.json")
    assert fmeca.rank(study)[0].score == 108
    assert load_bytes(dump_yaml(study), "a.fmeca.yaml") == study


def test_json_from_another_program_may_have_nulls_escapes_and_capitals():
    plan = {"title": "\U0001f525 \\ud83d\\udd25", "author": None}
    tree = {"format": 1, "plan": plan, "profile": "rpn", "items": [{"id": "a", "kind": "Software"}]}
    study = load_bytes(json.dumps(tree).encode(), "a.fmeca.json")
    assert (study.plan.title, study.plan.author) == (plan["title"], "")
    assert study.items["a"].kind == "software"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("dump", [dump_yaml, dump_json])
def test_a_study_reads_in_any_encoding(dump, encoding):
    study = study_of(rated(9, 4, 3, mode="Fuite à l'arrêt"))
    name = "a.fmeca.json" if dump is dump_json else "a.fmeca.yaml"
    assert load_bytes(dump(study).decode().encode(encoding), name) == study


def test_a_profile_that_is_not_utf8_is_refused_at_its_line():
    with pytest.raises(fmeca.FmecaError, match=r"line 2: .*\n.*save as UTF-8"):
        parse_profile("extends: rpn\nname: été\n".encode("cp1252"), "ours.yaml")


def test_an_alias_cannot_stand_for_what_holds_it():
    with pytest.raises(fmeca.FmecaError, match=r'line 2: the alias "\*a" stands for nothing'):
        load_bytes(b"format: 1\nplan: &a [*a]\n", "a.fmeca.yaml")


def test_a_profile_cannot_extend_a_tower_of_aliases():
    tower = "a0: &a0 []\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(1200))
    with pytest.raises(fmeca.FmecaError, match="not a profile"):
        parse_profile(f"{tower}extends: *a1200\n".encode(), "ours.yaml")


def test_a_big_file_is_searched_ahead_but_its_texts_stay_texts():
    padding = "# " + "x" * 1_100_000 + "\n"
    odd = "[" * 50 + " &a" + " " * 50
    study = load_bytes((padding + BY_HAND.replace("Leaks", f'"{odd}"')).encode(), "a.fmeca.yaml")
    assert study.failures["leak"].text == odd
    # The search ahead comes to the brackets without passing the earlier mistake.
    text = f"{padding}a: b: c\n{BY_HAND}deep: {'[' * 50}"
    with pytest.raises(fmeca.FmecaError, match="line 21: values are nested deeper"):
        load_bytes(text.encode(), "a.fmeca.yaml")
