"""The failure net, structure, redundancy and fault trees in the workbench."""

from playwright.sync_api import expect

from support.nets import STATION, Sketch, pair


def test_the_net_is_browsed_and_its_links_are_removed_and_made(bench):
    page = bench.open(bench.server.import_file(STATION), "net")
    page.locator(".net-picture").get_by_role("link", name="Neither pump delivers").click()
    expect(page.get_by_role("heading", level=2)).to_have_text("Pump pair / Neither pump delivers")
    causes = page.get_by_role("region", name="Caused by")
    assert bench.violations() == []

    def effects_of_line_8():
        return next(line for line in bench.records("line") if line["id"] == "L8").get("effects")

    page.get_by_role("button", name="Unlink Duty pump / Seizes").click()
    expect(causes.get_by_role("link")).to_have_count(3)
    assert effects_of_line_8() is None
    expect(page.get_by_role("button", name="Undo my last edit")).to_be_visible()

    page.get_by_role("button", name="Link a cause").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Search").fill("station no water")
    expect(dialog.get_by_role("option")).to_have_count(1)
    dialog.get_by_role("button", name="Link").click()
    expect(dialog.get_by_role("alert")).to_contain_text("would close a loop")
    dialog.get_by_label("Search").fill("duty seizes")
    expect(dialog.get_by_role("option")).to_have_text(["1.2.1 Duty pump / Seizes"])
    dialog.get_by_role("button", name="Link").click()
    expect(causes.get_by_role("link")).to_have_count(4)
    assert effects_of_line_8() == ["pumps-stop"]


def test_a_redundancy_and_a_common_cause_change_the_tree(bench):
    sketch = Sketch().item("Pumps")
    for name, chance in (("A", 0.1), ("B", 0.2)):
        sketch.item(name, "Pumps", chance, part_number="P").line(f"{name}/stops", "No flow")
    study = bench.server.import_study(sketch.study)

    def shows(probability):
        bench.saved()
        expect(bench.open(study, "trees").locator(".facts dd").first).to_have_text(probability)

    page = bench.open(study, "redundancy")
    page.get_by_label("Add a redundancy").select_option(label="Pumps")
    expect(page.get_by_label("Arrangement")).to_have_value("parallel")
    shows("0.02")
    bench.open(study, "redundancy").get_by_role("button", name="Make a group").click()
    page.get_by_label("Beta factor").fill("0.2")
    bench.press("Enter")
    assert bench.violations() == []
    bench.saved()
    bench.server.restart()
    shows("0.0341")
    expect(page.get_by_role("img", name="Fault tree of")).to_be_visible()


def test_a_redundancy_loses_its_unprotected_failure_and_is_removed(bench):
    page = bench.open(bench.server.import_file(STATION), "redundancy")

    def claims():
        return [claim for item in bench.records("item") for claim in item.get("redundancy", [])]

    before = claims()
    leak = "1.2 Pump pair / A pump leaks"
    page.get_by_role("button", name=f"Remove {leak}").click()
    assert claims() == [{"kind": "parallel"}]
    page.get_by_label("Unprotected, Pump pair", exact=True).select_option(label=leak)
    assert claims() == before
    page.get_by_role("button", name="Remove Pump pair").click()
    assert claims() == []


def test_a_list_is_previewed_and_imported(bench):
    page = bench.open(bench.server.import_study(pair().study), "structure")
    page.get_by_role("button", name="Import a list").click()
    data = b"Level,Name\n1,Pumps\n2,A\n2,<i>Filter</i>\n"
    upload = {"name": "parts.csv", "mimeType": "text/csv", "buffer": data}
    page.get_by_label("Bill of materials").set_input_files(upload)
    expect(page.get_by_role("table", name="Gone from the list")).to_contain_text("B")
    assert len(bench.records("item")) == 3
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert {item["name"] for item in bench.records("item")} == {"Pumps", "A", "B", "<i>Filter</i>"}

    page.get_by_role("button", name="Interfaces").click()
    page.get_by_label("From", exact=True).select_option(label="A")
    page.get_by_label("To", exact=True).select_option(label="B")
    page.get_by_label("What passes").fill("Oil")
    bench.press("Enter")
    expect(page.get_by_role("row", name="A B Oil")).to_be_visible()
    page.get_by_role("button", name="Close").click()
    expect(page.get_by_role("img", name="Figure: Block diagram")).to_be_visible()


def test_a_subsystem_is_linked_and_followed(bench):
    server = bench.server
    source = server.import_study(pair().study)
    system = server.import_study(Sketch().line("Plant/No flow", "Fire").study)
    page = bench.open(system, "structure")
    page.get_by_role("button", name="Link a study").click()
    page.get_by_label("The subsystem's study").select_option(source)
    page.get_by_label("As a part of").select_option(label="Plant")
    page.get_by_role("button", name="Link", exact=True).click()
    expect(page.get_by_text("is up to date")).to_be_visible()

    edit = {"op": "set", "record": "item", "id": "B", "path": ["rate", "value"], "value": 0.5}
    bench.edit_elsewhere(edit, source)
    bench.open(system, "net").get_by_role("button", name="Link all").click()
    expect(page.get_by_role("region", name="Caused by").get_by_role("link")).to_have_count(2)
    bench.open(system, "structure").get_by_role("button", name="Take the changes").click()
    expect(page.get_by_text("is up to date")).to_be_visible()
    expect(bench.open(system, "trees").locator(".facts dd").first).to_have_text("0.05")
    expect(bench.open(system, "levels").get_by_role("table")).to_contain_text("A / stops")


def test_a_path_in_a_study_is_never_opened(bench, cli, tmp_path):
    system = Sketch().item("Plant").saved(tmp_path)
    cli("net", "link", system, pair().saved(tmp_path, "sub.json"), "-o", tmp_path / "s.json")
    text = (tmp_path / "s.json").read_text().replace("sub.json", (tmp_path / "sub.json").as_posix())
    (tmp_path / "s.json").write_text(text)
    study = bench.server.import_file(tmp_path / "s.json")
    assert (
        "not among the studies" in bench.server.client.get(f"/api/studies/{study}/subsystems").text
    )
