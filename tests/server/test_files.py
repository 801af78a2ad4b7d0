"""Files in and out: import with a preview, exports, and merging a workbook back."""

from importlib.resources import files
from typing import get_args

import pytest

from fmeca._formats.loading import load_bytes
from fmeca._formats.studyfile import dump_json
from fmeca._server.routes.results import Topic
from support.api import OpenStudy, cell, ok, pump, retype
from support.server import local_client, upload

SHEET = b"""\
Item,Failure mode,Effect,Severity,Occurrence,Zeta
Pump,leaks,Spill,7,3,4
Fan,stops,Heat,5,2,6
"""


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    """What is read or written here does not depend on the kind of database."""
    with local_client(tmp_path_factory.mktemp("files")) as opened:
        yield opened


def test_an_import_is_previewed_and_a_column_corrected(client):
    query = {"name": "C:\\Users\\lab\\fans.csv"}
    preview = ok(client.post("/api/imports/preview", params=query, content=SHEET))
    unknown = preview["tables"][0]["columns"][5]
    assert (preview["lines"], unknown["key"], unknown["samples"]) == (2, None, ["4", "6"])
    assert preview["blocks"]
    assert "fans" not in client.get("/api/studies").text

    made = ok(client.post("/api/imports", params=query | {"column": "detection=F"}, content=SHEET))
    assert made["title"] == "fans"
    assert OpenStudy(client, made["id"]).column("score") == ["84", "60"]


DOUBTFUL = b"""\
Item,Failure mode,Effect,Severity,Failure rate,Action,Due date
Pump,leaks,Spill,7,3,Reseal,02/03/2026
"""


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_import_page_is_never_told_to_add_an_option(client, language):
    def preview(content, **more):
        query = {"name": "a.csv", "lang": language} | more
        return client.post("/api/imports/preview", params=query, content=content)

    doubtful = preview(DOUBTFUL)
    assert doubtful.json()["settings"] == ["rate-unit", "dates"]
    assert ok(preview(DOUBTFUL, set="dates=day-first"))["settings"] == ["rate-unit"]
    headless = preview(b"one,two\n1,2\n")
    assert headless.status_code == 422
    for answer in (doubtful, headless):
        assert ("--" in answer.text, " page" in answer.text) == (False, True)
    assert preview(DOUBTFUL, set="dates=never").json()["place"] == "set"

    study = OpenStudy(client, upload(client, "a.csv", DOUBTFUL))
    for part in ("findings", "worksheet"):
        assert "--set" not in str(study.get(part, lang=language))


@pytest.mark.parametrize("topic", get_args(Topic))
def test_every_topic_on_offer_answers(client, topic):
    study = OpenStudy(client, ok(client.post("/api/studies", json={"title": "Empty"}))["id"])
    assert isinstance(study.get(f"sections/{topic}"), list)


@pytest.mark.parametrize("kind", ["sqlite"], indirect=True)
def test_the_dashboard_of_an_fmeda_study_has_its_figures(solo):
    example = files("fmeca") / "data" / "examples" / "trip-unit.fmeca.yaml"
    study = solo.open(load_bytes(example.read_bytes(), example.name))
    assert "SFF" in str(study.get("sections/dashboard"))


def test_every_format_and_document_on_offer_downloads(client):
    study = OpenStudy(client, upload(client, "pump.fmeca.json", dump_json(pump())))
    choices = ok(client.get("/api/choices"))
    starts = {"pdf": b"%PDF", "docx": b"PK", "html": b"<!", "xml": b"<?xml"}
    for suffix in (each["value"] for each in choices["exports"]):
        content = study.export(suffix)
        if suffix in starts:
            assert content.startswith(starts[suffix])
        else:
            assert len(load_bytes(content, f"pump.{suffix}").lines) == 3
    for document in choices["documents"][1:]:
        assert document["label"].encode() in study.export("html", document=document["value"])
    for layout in choices["layouts"]:
        assert len(study.get("worksheet", layout=layout["value"])["rows"]) == 3


def test_sections_follow_the_study(solo):
    study = solo.open()
    assert "seal leaks" in str(study.get("sections/dashboard"))
    study.edit(cell(study.lines[0], "mode", "gasket weeps"))
    assert "gasket weeps" in str(study.get("sections/dashboard"))


def send(study, part, content, **query):
    return study.client.post(
        f"{study.path}/{part}", params={"name": "back.xlsx"} | query, content=content
    )


def test_a_workbook_merges_back_once_its_conflicts_are_settled(solo, tmp_path):
    study, path = solo.open(), tmp_path / "out.xlsx"
    first, _second, third = study.lines
    path.write_bytes(study.export("xlsx", lang="fr"))
    retype(path, {"Frost": "Ice", "Overload": "Jammed rotor"})
    study.edit(cell(first, "occurrence", "1"), cell(third, "cause", "Low voltage"))
    before = study.export()

    preview = ok(send(study, "merge/preview", path.read_bytes()))
    [conflict] = preview["conflicts"]
    assert [conflict[side] for side in ("base", "ours", "theirs")] == [
        "Overload",
        "Low voltage",
        "Jammed rotor",
    ]
    assert preview["changes"] == 1
    assert send(study, "merge", path.read_bytes(), key="m", ours="another").status_code == 409
    assert study.export() == before

    ok(send(study, "merge", path.read_bytes(), key="m", theirs=conflict["id"]))
    assert study.column("cause") == ["Worn seal", "Ice", "Jammed rotor"]
    assert study.column("score") == ["54", "108", "40"]
    assert b"fmeca version" not in study.export()
    ok(study.step("undo"))
    assert study.export() == before


def test_a_file_that_does_not_say_where_it_started_needs_a_base(client):
    study = OpenStudy(client, upload(client, "fans.csv", SHEET))
    edited = SHEET.replace(b"Spill,7", b"Spill,8")
    assert send(study, "merge/preview", edited, name="fans.csv").json()["place"] == "base"
    ok(send(study, "merge", edited, name="fans.csv", base=1, key="m"))
    assert study.column("severity") == ["8", "5"]
