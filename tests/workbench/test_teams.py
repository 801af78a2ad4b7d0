"""A team in the browser: accounts, live edits, a clash, history, review and merging."""

import pytest
from playwright.sync_api import expect

from fmeca._server.identity import COOKIE
from fmeca._store.credentials import LOGIN_LIFE
from support.api import PASSWORD, Team, cell, ok, retype
from support.server import running
from support.workbench import Bench, build_front_end


@pytest.fixture(scope="module")
def team(tmp_path_factory):
    build_front_end()
    address = tmp_path_factory.mktemp("team") / "workbench.db"
    with running(address) as workbench, Team(workbench, address) as people:
        yield people


class Person(Bench):
    def __init__(self, browser, team, name=None, language="en"):
        super().__init__(browser, team.workbench, language)
        if name:
            secret = team.store.credentials.issue(name, "login", LOGIN_LIFE).secret
            self.context.add_cookies([{"name": COOKIE, "value": secret, "url": team.workbench.url}])

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.press("Enter")

    def fill_in(self, *texts):
        """Type into the focused field and those after it, and send the form."""
        for at, text in enumerate(texts):
            if at:
                self.page.keyboard.press("Tab")
            self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    def finds_no_barrier_at(self, text):
        self.sees(text)
        assert self.violations() == []


def test_two_people_see_each_others_edits_and_settle_a_clash(browser, team):
    study = team.open()
    with Person(browser, team, "analyst") as first, Person(browser, team, "owner") as second:
        for person in (first, second):
            person.open(study.id)
        first.cell(3, "occurrence").click()
        first.fill_in("7")
        expect(second.cell(3, "score")).to_contain_text("140")

        second.cell(1, "cause").click()
        second.page.keyboard.type("Grit")
        first.cell(1, "cause").click()
        first.fill_in("Dry running")
        first.saved()
        second.page.keyboard.press("Enter")
        second.page.get_by_role("button", name="Settle").click()
        expect(second.page.get_by_label("What you typed")).to_have_value("Grit")
        expect(second.page.get_by_label("What analyst saved")).to_have_value("Dry running")
        second.press("Join both texts")
        second.press("Save my text")
        expect(first.cell(1, "cause")).to_contain_text("Dry running; Grit")


def test_an_administrator_adds_a_user_who_logs_in_and_makes_a_token(browser, team):
    with Person(browser, team) as person:
        page = person.visit("users")
        person.finds_no_barrier_at("forgotten password")
        expect(page.get_by_label("User name")).to_be_focused()
        person.fill_in("admin", PASSWORD)
        person.press("Add a user")
        person.fill_in("test-lab", "the first password")
        person.finds_no_barrier_at("test-lab")
        person.press("Language and settings")
        page.get_by_role("menuitem", name="Log out").press("Enter")

        expect(page.get_by_label("User name")).to_be_focused()
        person.fill_in("test-lab", "the first password")
        expect(page.get_by_label("User name")).to_be_hidden()
        person.visit("account")
        person.press("Change my password")
        person.fill_in("the first password", PASSWORD, PASSWORD)
        person.sees("Your password is changed")
        person.press("New token")
        person.fill_in("Nightly export")
        person.finds_no_barrier_at("Copy this token now")
        secret = page.locator(".account-secret").inner_text()
        assert team.store.credentials.holder(secret, "token").name == "test-lab"
        person.press("Revoke")
        expect(page.get_by_text("Nightly export")).to_be_hidden()
        assert team.store.credentials.holder(secret, "token") is None


def test_a_study_is_commented_approved_changed_and_restored(browser, team):
    study = team.open()
    with Person(browser, team, "approver") as person:
        page = person.open(study.id)
        person.cell(1, "mode").click()
        person.press("This line")
        person.press("Comments")
        page.get_by_label("Your comment").fill("Is <b>9</b> right?")
        person.press("Add the comment")
        expect(page.locator("blockquote")).to_have_text("Is <b>9</b> right?")
        assert person.violations() == []
        person.open(study.id, "comments")
        person.finds_no_barrier_at("Pump / seal leaks")

        person.open(study.id, "review")
        person.press("Ask for review")
        person.press("Send")
        person.press("Approve")
        person.fill_in("Issue A")
        person.sees("Latest approval")
        person.finds_no_barrier_at(study.get("revisions")[0]["digest"])

        study.edit(cell(study.lines[0], "occurrence", "1"))
        person.sees("Ratings lowered with no completed action")
        person.open(study.id, "history")
        person.finds_no_barrier_at("Edited, which started a new draft")

        person.open(study.id, "revisions")
        person.finds_no_barrier_at("Ratings lowered with no completed action")
        with page.expect_download() as download:
            person.press("Download")
            page.get_by_role("menuitem", name="Study file (JSON)").press("Enter")
        assert download.value.path().read_bytes() == study.export(revision=1)
        page.get_by_role("link", name="View", exact=True).press("Enter")
        expect(person.cell(1, "score")).to_contain_text("216")
        person.open(study.id, "revisions")
        person.press("Restore")
        page.get_by_role("dialog").get_by_role("button", name="Restore").press("Enter")
        person.sees("Revision 1 is restored")
        assert study.column("score")[0] == "216"


def test_an_owner_merges_a_workbook_and_adds_a_member_in_french(browser, team, tmp_path):
    study, path = team.open(), tmp_path / "pompe.xlsx"
    path.write_bytes(study.export("xlsx"))
    retype(path, {"Frost": "Gel", "Overload": "Surcharge"})
    study.edit(cell(study.lines[2], "cause", "Rotor bloqué"))

    with Person(browser, team, "owner", "fr") as person:
        page = person.open(study.id, "merge")
        page.locator("input[type=file]").set_input_files(path)
        person.finds_no_barrier_at("Rotor bloqué")
        page.get_by_role("radio", name="Surcharge").press("Space")
        person.press("Fusionner dans l'étude")
        person.sees("pompe.xlsx est fusionné")
        assert study.column("cause") == ["Worn seal", "Gel", "Surcharge"]

        person.open(study.id, "members")
        page.get_by_label("Identifiant").focus()
        person.fill_in("outsider")
        person.finds_no_barrier_at("Rôle de outsider")
        assert ok(team.clients["outsider"].get(study.path))["role"] == "analyst"
