import difflib
import json
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given

import fmeca
from fmeca._formats.loading import load_bytes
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
        ("format: 1", "format: 2", 1, "newer than this release"),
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


@pytest.mark.parametrize(
    "text",
    [
        "format: 1\na: " + "[" * 100_000,
        "format: 1\na0: &a0 [x, x]\n"
        + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(40)),
        "format: 1\nplan: &a [*a]\n",
    ],
    ids=["nesting", "aliases", "self-reference"],
)
def test_runaway_yaml_is_refused(text):
    with pytest.raises(fmeca.FmecaError, match="nesting"):
        load_bytes(text.encode(), "a.fmeca.yaml")
