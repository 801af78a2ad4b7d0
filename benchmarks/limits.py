"""How soon a file past each limit is refused, on the command line and as an upload.

Where the format allows it, what is wrong comes last, after 100,000 ordinary lines.
"""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import FMECA, Result, best_time

_LINES = 100_000
_SECONDS = 2


def measure() -> Iterator[Result]:
    sys.path.append(str(Path(__file__).resolve().parent.parent / "tests"))
    from support.outsized import CASES, MB, command, upload_path, write_too_large
    from support.server import Server

    def run(role: str, path: Path, said: str) -> None:
        done = subprocess.run([*FMECA, *command(role, path)], capture_output=True)
        _expect(said, done.stderr.decode(errors="replace"))

    def send(route: str, name: str, data: bytes, said: str) -> None:
        _expect(said, server.client.post(route, params={"name": name}, content=data).text)

    with TemporaryDirectory() as folder, Server(folder) as server:
        study = server.client.post("/api/studies", json={"title": "Limits"}).json()["id"]
        write_too_large(path := Path(folder, "size.csv"))
        yield _result("size.csv", partial(run, "worksheet", path, "limit of 1024 MB"))
        large = partial(send, "/api/imports", "size.csv", bytes(50 * MB + 1), "than the limit")
        yield _result("size.csv, uploaded", large)
        (path := Path(folder, "size.pdf")).write_bytes(b"%PDF-1.7\n" + bytes(100 * MB))
        yield _result("size.pdf", partial(run, "worksheet", path, "limit of 100 MB"))
        for case in CASES:
            data, path = case.make(_LINES), Path(folder, case.name)
            path.write_bytes(data)
            yield _result(case.name, partial(run, case.role, path, case.said))
            path.unlink()
            if route := upload_path(case.role, study):
                upload = partial(send, route, case.name, data, case.said)
                yield _result(f"{case.name}, uploaded", upload)


def _result(name: str, refuse: "partial[None]") -> Result:
    return Result(name, best_time(refuse, repeats=1), "s", at_most=_SECONDS)


def _expect(said: str, answer: str) -> None:
    if said not in answer:
        raise RuntimeError(f'expected "{said}" in: {answer}')
