"""Damaged and outsized files get a message, under a cap on memory."""

import io
import subprocess
import sys
import zipfile

import pytest

from fmeca._formats.worksheet import limits
from fmeca._model.errors import FmecaError
from support.worksheets import Read, archive, ods, parts_of, rows, xls, xlsb, xlsx

PLAIN = rows("Failure mode|S|O\nLeaks|7|3")
SHEET = "xl/worksheets/sheet1.xml"
CAPPED = """
import sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (600 * 2**20,) * 2)
from fmeca._cli.main import run
for path in sys.argv[1:]:
    print(run(["rank", path]))
"""


def edited(old, new, part=SHEET):
    parts = parts_of(xlsx(PLAIN))
    assert old in parts[part]
    return archive(parts | {part: parts[part].replace(old, new)})


def claiming_gigabytes():
    """zipfile trusts the sizes in the directory and reads no further, so a claim is enough."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as packed:
        for name, content in parts_of(xlsx(PLAIN)).items():
            packed.writestr(name, content)
        packed.getinfo(SHEET).file_size = 3 * 1024**3
    return stream.getvalue()


def test_small_files_that_ask_for_all_memory_are_refused(tmp_path):
    cell = '<table:table-cell table:number-columns-repeated="1000" office:value="1"/>'
    repeated = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
    files = [
        (xlsx(PLAIN, change=lambda sheet: sheet.write("XFD1048576", 1)), "column 16384"),
        (xlsb([[1]], first_row=1048575, first_column=16383), "column 16384"),
        (claiming_gigabytes(), "unpacks to 3072 MB"),
        (edited(b"</sheetData>", b" " * 80 * 2**20 + b"</sheetData>"), "unpacks to 80 MB"),
        (
            edited(
                b"</sheetData>",
                b'</sheetData><mergeCells><mergeCell ref="A3:XFD1048576"/></mergeCells>',
            ),
            "merged ranges",
        ),
        (ods(PLAIN, tail=repeated), "spread over"),
        # Single quotes pass the survey by, so here the native reader itself has to give up.
        (edited(b'r="C2"', b"r='XFD1048576'"), "more memory or time"),
    ]
    paths = [tmp_path / f"{number}.xlsx" for number in range(len(files))]
    for path, (data, _said) in zip(paths, files, strict=True):
        path.write_bytes(data)
    done = subprocess.run([sys.executable, "-c", CAPPED, *paths], capture_output=True, text=True)
    assert done.stdout.split() == ["2"] * len(files), done.stderr
    for line, (_data, said) in zip(done.stderr.splitlines()[::2], files, strict=True):
        assert said in line


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: xlsx(PLAIN)[:-300], "cut short"),
        (lambda: xls(PLAIN)[:1500], "cut short"),
        (lambda: ods(PLAIN, tail="<broken"), "cut short"),
        (lambda: edited(b"<v>0</v>", b"<v>99999</v>"), "damaged"),
        (lambda: edited(b"</sheetData></worksheet>"[:12], b"<row"), "damaged"),
        (lambda: xls(PLAIN)[:512] + "EncryptedPackage".encode("utf-16-le"), "password"),
        (
            lambda: archive(
                {"content.xml": "?", "META-INF/manifest.xml": "<manifest:encryption-data"}
            ),
            "password",
        ),
        (lambda: archive({"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}), "damaged"),
        (lambda: archive({"word/document.xml": "<w/>"}), "not a spreadsheet"),
        (lambda: b"%PDF-1.7\n1 0 obj", "not a spreadsheet"),
        (lambda: bytes(range(256)) * 4, "not a spreadsheet"),
        (lambda: edited(b"Leaks", b"x" * 140_000, "xl/sharedStrings.xml"), "cell is longer"),
        (lambda: b"Failure mode,S\n" + b"x" * 140_000 + b",1\n", "cell is longer"),
        (lambda: b"Failure mode,S\nLeaks" + b",1" * 2_000, "1024 columns"),
        (lambda: b"Failure mode,S\n" + b"\n" * (limits.MAX_ROWS + 1) + b"x,1", "rows or more"),
    ],
)
def test_a_bad_file_gets_its_place_cause_and_cure(make, said):
    with pytest.raises(FmecaError) as caught:
        Read(make(), "bad.xlsx")
    error = caught.value
    assert (error.place.startswith("bad.xlsx"), said in error.cause, bool(error.cure)) == (
        True,
        True,
        True,
    ), error
