"""Workbench servers for tests: a real `fmeca serve` process, or a quicker one in a thread."""

import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import httpx

from fmeca._formats.studyfile import dump_json
from fmeca._server.serving import Workbench
from fmeca._store.database import Database
from fmeca._store.store import Store


def client_for(url, **options):
    # Plain HTTP needs no certificates, and loading them is most of a client's cost.
    return httpx.Client(base_url=url, timeout=120, trust_env=False, verify=False, **options)


def upload(client, name, data):
    """Import a file's content and return the new study's id."""
    answer = client.post("/api/imports", params={"name": name}, content=data)
    assert answer.status_code == 201, answer.text
    return answer.json()["id"]


class Server:
    """`url` ends in a slash. `opened` is the address that the command printed."""

    def __init__(self, folder, file=None, database=None, program=("-m", "fmeca")):
        self.database = database or str(Path(folder) / "workbench.db")
        self._words = [
            *program,
            "serve",
            *([str(file)] if file else []),
            "--database",
            self.database,
        ]
        self._log = Path(folder) / "server.log"
        self._port = "0"

    def __enter__(self):
        self.start()
        self.client = client_for(self.url)
        return self

    def __exit__(self, *_failure):
        self.client.close()
        self.kill()

    def start(self):
        command = [sys.executable, *self._words, "--port", self._port]
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log)
        found = re.search(r"(http://[\d.]+:(\d+)/)\S*", self.process.stdout.readline().decode())
        assert found, self.errors()
        self.opened, self.url, self._port = found[0], found[1], found[2]

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()

    def restart(self):
        """On the same port and database."""
        self.kill()
        self.start()

    def errors(self):
        return self._log.read_text("utf-8", "replace")

    def import_file(self, path):
        return upload(self.client, Path(path).name, Path(path).read_bytes())

    def import_study(self, study):
        return upload(self.client, "study.fmeca.json", dump_json(study))


@contextmanager
def running(database, host="127.0.0.1", public_url=None):
    """A `Workbench` that listens in a thread of this process."""
    with (
        Database(str(database)) as opened,
        Workbench(Store(opened), host, 0, public_url) as workbench,
    ):
        thread = threading.Thread(target=workbench.listen)
        thread.start()
        try:
            yield workbench
        finally:
            workbench.stop()
            thread.join()


@contextmanager
def local_client(folder):
    with running(Path(folder) / "workbench.db") as workbench, client_for(workbench.url) as client:
        yield client
