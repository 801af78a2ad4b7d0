"""The workbench in a real browser."""

import re
import subprocess
from functools import cache
from pathlib import Path

from playwright.sync_api import expect

WEB = Path(__file__).resolve().parents[2] / "web"
# Only the violations cross to Python: the list of passes is long.
_RUN_AXE = "axe.run({resultTypes: ['violations']}).then(results => results.violations)"


@cache
def build_front_end():
    subprocess.run(["node", "build.js"], cwd=WEB, check=True)


class Bench:
    """One person's browser on a server. A script error or a breach of the CSP fails the test."""

    def __init__(self, browser, server, language="en"):
        build_front_end()
        self.server = server
        self.study = None
        self.errors = []
        self.context = browser.new_context(
            viewport={"width": 1280, "height": 720},
            locale=language,
            permissions=["clipboard-read", "clipboard-write"],
        )
        self.context.set_default_timeout(20_000)
        expect.set_options(timeout=20_000)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.errors.append(error.stack or error.message))
        self.page.on("console", self._note_breach)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.context.close()
        assert not self.errors

    def reset(self):
        """Leave the workbench and forget all about it, for the next test."""
        self.page.unroute_all(behavior="ignoreErrors")
        self.page.goto(f"{self.server.url}api/health")
        self.page.evaluate("localStorage.clear()")
        self.page.mouse.move(0, 0)
        errors, self.errors = self.errors, []
        assert not errors

    def _note_breach(self, message):
        if "Content Security Policy" in message.text:
            self.errors.append(message.text)

    def visit(self, address=""):
        self.page.goto(f"{self.server.url.rstrip('/')}/#/{address}")
        return self.page

    def open(self, study, view="worksheet"):
        self.study = study
        self.visit(f"studies/{study}/{view}")
        expect(self.page.locator(".save-state")).to_be_visible()
        return self.page

    def saved(self):
        """Wait until every edit is on disk."""
        expect(self.page.locator(".save-state")).to_have_attribute("data-state", "saved")

    def records(self, kind):
        """What the server holds for the open study, once all is saved."""
        self.saved()
        answer = self.server.client.get(f"/api/studies/{self.study}/records/{kind}")
        return answer.json()["records"]

    def edit_elsewhere(self, edit, study=None):
        """Make one edit from outside the page: to the open study, or to another."""
        address = f"/api/studies/{study or self.study}/edits"
        self.server.client.post(address, json={"key": "other", "edits": [edit]}).raise_for_status()

    def cell(self, row, key):
        """The grid's cell in a row, counted from 1, and a column."""
        return self.page.locator(f'[role=row][data-row="{row}"] [data-key="{key}"]')

    def type(self, text):
        """Type without a pause. A tab or a newline in the text is that key."""
        for part in re.split("(\t)", text):
            if part == "\t":
                self.page.keyboard.press("Tab")
            else:
                self.page.keyboard.type(part)

    def press(self, *chords):
        for chord in chords:
            self.page.keyboard.press(chord)

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.press("ControlOrMeta+V")

    def shows(self, key, texts):
        """Wait until a column of a short worksheet reads so, above its empty last row."""
        expect(self.page.locator(f'[role=gridcell][data-key="{key}"]')).to_have_text([*texts, ""])

    def stored(self, *keys):
        """The texts that the server holds in these columns, a tuple for each line."""
        self.saved()
        address = f"/api/studies/{self.study}/worksheet"
        sheet = self.server.client.get(address, params={"column": keys}).json()
        places = [[column["key"] for column in sheet["columns"]].index(key) for key in keys]
        return [tuple(row["cells"][at] for at in places) for row in sheet["rows"]]

    def violations(self):
        """The serious and critical accessibility faults that axe finds in the page as it is."""
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate((WEB / "node_modules/axe-core/axe.min.js").read_text("utf-8"))
        found = self.page.evaluate(_RUN_AXE)
        return [
            f"{each['id']}: {node['html'][:200]} {node['failureSummary']}"
            for each in found
            for node in each["nodes"]
            if each["impact"] in ("serious", "critical")
        ]
