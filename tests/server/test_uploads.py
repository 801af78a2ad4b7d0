"""Uploads that are damaged, or small and yet ruinous to read."""

import io
import os
import struct
import subprocess
import zipfile
import zlib

import pytest
import xlsxwriter

from support.api import ok
from support.server import local_client

SHEET_PART = "xl/worksheets/sheet1.xml"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with local_client(tmp_path_factory.mktemp("uploads")) as opened:
        yield opened


@pytest.fixture(params=["imports", "studies/{}/structure/preview"])
def send(request, client):
    """Worksheets and bills of materials have a reader each."""
    study = ok(client.post("/api/studies", json={"title": "Uploads"}))["id"]

    def refusal(name, content):
        path = f"/api/{request.param.format(study)}"
        answer = client.post(path, params={"name": name}, content=content)
        assert (answer.status_code, name in answer.json()["place"]) == (422, True)
        assert client.get("/api/health").is_success
        return answer.json()["cause"]

    return refusal


def workbook(cell):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        book.add_worksheet().write(cell, "Item")
    return data.getvalue()


def swelling(stated):
    """A workbook of 2 MB whose sheet unpacks to 2 GB, and says that it has the `stated` size."""
    packer, data = zlib.compressobj(wbits=-15), io.BytesIO()
    megabyte = packer.compress(b" " * 1024**2) + packer.flush(zlib.Z_FULL_FLUSH)
    with zipfile.ZipFile(io.BytesIO(workbook("A1"))) as source, zipfile.ZipFile(data, "w") as out:
        out.writestr(SHEET_PART, megabyte * 2048 + packer.flush())
        entry = out.getinfo(SHEET_PART)
        entry.compress_type, entry.file_size = zipfile.ZIP_DEFLATED, stated
        for name in set(source.namelist()) - {SHEET_PART}:
            out.writestr(name, source.read(name))
    # The first part's own header names its compression too.
    struct.pack_into("<H", data.getbuffer(), 8, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def processor_seconds():
    """Of the server, which runs in this process, and its readers. Other load does not count."""
    return sum(os.times()[:4])


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: workbook("XFD1048576"), "column 16384"),
        (lambda: swelling(2 * 1024**3), "unpacks to 2048 MB"),
        (lambda: swelling(1000), "damaged or cut short"),
        (lambda: workbook("A1")[:900], "damaged or cut short"),
    ],
    ids=["far cell", "swelling", "swelling in secret", "cut short"],
)
def test_a_ruinous_file_is_refused_within_two_seconds_and_a_memory_cap(
    send, monkeypatch, make, cause
):
    monkeypatch.setattr("fmeca._server.uploads.READ_MEMORY_BYTES", 500 * 1024**2)
    content, start = make(), processor_seconds()
    assert cause in send("odd.xlsx", content)
    assert processor_seconds() - start < 2


def test_a_file_that_needs_more_memory_than_the_cap_is_refused(send, monkeypatch):
    monkeypatch.setattr("fmeca._server.uploads.READ_MEMORY_BYTES", 100 * 1024**2)
    content = b"Item,Failure mode\n" + b"Pump,leaks\n" * 1_500_000
    assert "more memory than the limit of 100 MB" in send("big.csv", content)


@pytest.mark.parametrize(
    ("script", "seconds", "cause"),
    [("import os; os._exit(134)", 60, "stopped"), ("import time; time.sleep(60)", 0.1, "longer")],
)
def test_a_reader_that_crashes_or_hangs_leaves_the_server_up(
    send, monkeypatch, script, seconds, cause
):
    run = subprocess.run
    monkeypatch.setattr("fmeca._server.uploads.READ_SECONDS", seconds)
    monkeypatch.setattr(
        subprocess, "run", lambda command, **options: run([command[0], "-c", script], **options)
    )
    assert cause in send("a.csv", b"Item,Failure mode\nPump,leaks\n")
