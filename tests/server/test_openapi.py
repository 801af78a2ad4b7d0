"""The OpenAPI document tells the truth about what is sent and answered."""

import jsonschema
import pytest

from support.api import cell, ok

STUDY = "/api/studies/{study}"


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
