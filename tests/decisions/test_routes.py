import pytest

from support.api import OpenStudy, Team, ok
from support.decisions import conveyor, sheet
from support.server import running

SECRET = "Item,Failure mode,End effect\nGearbox,Shifts by itself,Lurch"


@pytest.fixture(scope="module")
def team(tmp_path_factory):
    address = tmp_path_factory.mktemp("team") / "workbench.db"
    with running(address) as workbench, Team(workbench, address) as people:
        yield people


def test_the_library_is_the_studies_that_the_caller_may_see(team):
    private = team.store.catalogue.create(sheet(SECRET), "setup", "owner")
    owners = team.open(conveyor())
    analysts = owners.through(team.clients["analyst"])
    assert "Shifts by itself" in str(owners.get("suggestions"))
    assert "Shifts by itself" not in str(analysts.get("suggestions"))
    wanted = {"source": private, "item": "Gearbox"}
    assert analysts.step("reuse", wanted).status_code == 404
    ok(owners.step("reuse", wanted))
    source = OpenStudy(team.client, private)
    source.edit({"op": "cell", "line": "L1", "key": "cause", "value": "Hush"})
    assert "Hush" in str(owners.get("reuse"))
    (seen,) = analysts.get("reuse")
    assert seen["updates"] == [] and "not among the studies" in seen["note"]
    assert analysts.step("reuse/settle", {"item": seen["id"]}).status_code == 422


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("sensitivity?seed=1.5", '"1.5" is not a value of seed. Give a whole number.'),
        ("sensitivity?error_factor=x", '"x" is not a value of error_factor. Give a number.'),
        ("sensitivity?error_factor=0.5", '"0.5" is not a value of error_factor. Give 1 or more.'),
        ("sensitivity?error_factor=2000&lang=fr", "Donnez au plus 1000."),
        ("comparison", "base is missing. Add it to the query."),
    ],
)
def test_a_bad_parameter_is_named_in_plain_words(team, query, said):
    study = team.open(conveyor())
    answer = team.client.get(f"/api/studies/{study.id}/{query}")
    assert answer.status_code == 422
    assert "{cause} {cure}".format(**answer.json()).endswith(said)


def test_an_origin_that_names_a_file_is_never_opened(team, tmp_path):
    file = tmp_path / "source.csv"
    file.write_text(SECRET, "utf-8")
    study = team.open(conveyor())
    origin = {"file": str(file), "item": "I1"}
    study.edit({"op": "set", "record": "item", "id": "I1", "path": ["origin"], "value": origin})
    assert [each["updates"] for each in study.get("reuse")] == [[]]


def test_parts_get_generic_modes_in_one_step_that_can_be_undone(team):
    study = team.open(conveyor())
    study.edit({"op": "add", "record": "item", "value": {"id": "new", "ref": "R12"}})
    assert study.through(team.clients["viewer"]).step("suggestions/start").status_code == 403
    ok(study.step("suggestions/start"))
    assert len(study.get("suggestions")["generic"]) == 3
    ok(study.step("undo"))
    assert study.get("suggestions")["unanalysed"] == 1


@pytest.mark.parametrize("fault", [{"kind": "control"}, {"item_id": "gone"}, {"kind": "rating"}])
def test_a_proposal_that_does_not_fit_is_refused(team, fault):
    study = team.open(conveyor())
    proposal = study.get("suggestions")["suggestions"][0] | fault
    assert study.step("suggestions/accept", {"suggestions": [proposal]}).status_code == 422
