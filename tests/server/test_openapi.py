"""The OpenAPI document tells the truth about what is sent and answered."""

import jsonschema
import pytest

from support.api import cell, ok

STUDY = "/api/studies/{study}"


@pytest.mark.parametrize("kind", ["sqlite"], indirect=True)
def test_an_answer_of_null_is_still_json(solo):
    empty = ok(solo.client.post("/api/studies", json={"title": "Empty"}))["id"]
    answer = solo.client.get(f"/api/studies/{empty}/net/around")
    assert (answer.status_code, answer.json()) == (200, None)


@pytest.mark.parametrize("kind", ["sqlite"], indirect=True)
def test_names_in_the_document_are_unique_and_tell_of_no_module(solo):
    document = ok(solo.client.get("/api/openapi.json"))
    names = [each["operationId"] for path in document["paths"].values() for each in path.values()]
    assert len(set(names)) == len(names)
    assert [each for each in document["components"]["schemas"] if not each.isalpha()] == []


@pytest.mark.parametrize("kind", ["sqlite"], indirect=True)
def test_bodies_and_answers_fit_their_schemas(solo):
    document, study = ok(solo.client.get("/api/openapi.json")), solo.open()

    def check(value, described):
        [content] = described["content"].values()
        jsonschema.validate(
            value, content.get("schema", {}) | {"components": document["components"]}
        )

    edits = document["paths"][f"{STUDY}/edits"]["post"]
    body = {"key": "k", "edits": [cell(study.lines[0], "severity", "2"), {"op": "add_line"}]}
    check(body, edits["requestBody"])
    check(ok(study.post("edits", body, column="rank")), edits["responses"]["200"])
    check(study.post("edits", {}).json(), edits["responses"]["4XX"])
    with pytest.raises(jsonschema.ValidationError):
        check({"key": "k", "edits": [{"op": "cell"}]}, edits["requestBody"])
    for part, template in (
        ("worksheet", "worksheet"),
        ("history", "history"),
        ("findings", "findings"),
        ("export/fmeca.json", "export/{suffix}"),
    ):
        check(study.get(part), document["paths"][f"{STUDY}/{template}"]["get"]["responses"]["200"])
