"""One server for all the tests, and a browser on it for each test."""

import pytest

from support.server import Server
from support.workbench import Bench


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("workbench")) as running:
        yield running


@pytest.fixture
def bench(browser, server):
    with Bench(browser, server) as opened:
        yield opened
