"""Fixtures for the whole suite: the command line, a real browser and outside programs."""

import json
import os
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from fmeca._cli.main import run
from support.programs import find_program

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=50,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.out, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capfd, monkeypatch):
    """Runs the fmeca command in this process. A fault of our own fails the test."""
    monkeypatch.setenv("FMECA_DEBUG", "1")
    monkeypatch.delenv("FMECA_LANG", raising=False)

    def call(*words):
        capfd.readouterr()
        code = run([str(word) for word in words])
        return Outcome(code, *capfd.readouterr())

    return call


def _needed(name):
    path = find_program(name)
    if path is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"{name} is not installed")
    return path


@pytest.fixture(scope="session")
def soffice():
    return _needed("soffice")


@pytest.fixture(scope="session")
def scram():
    return _needed("scram")


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        # With no Chromium on the path, the test script has had Playwright install its own.
        chromium = playwright.chromium.launch(executable_path=find_program("chromium"))
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 720})
    yield context.new_page()
    context.close()
