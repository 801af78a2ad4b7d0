"""One server and one browser tab for all the tests: starting them is most of a test's cost."""

import pytest

from support.server import Server
from support.workbench import Bench


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("workbench")) as running:
        yield running


@pytest.fixture(scope="session")
def tab(browser, server):
    with Bench(browser, server) as opened:
        yield opened


@pytest.fixture
def bench(tab, server):
    yield tab
    if server.process.poll() is not None:
        server.start()
    tab.reset()
