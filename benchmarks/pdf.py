"""Reading PDF worksheets, against pdfplumber's bare extraction of their tables."""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import pypdfium2
import typst

import fmeca
from benchmarks.harness import FMECA, Result, in_turn, process_cost

_BARE = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as document:
    for page in document.pages:
        page.extract_tables()
        page.close()
"""
_HEADER = ("Item", "Failure mode", "Effect", "S", "Cause", "O", "Control", "D", "RPN", "Action")
_LINES_ON_PAGE = 20
_PROSE = "#lorem(650) #pagebreak()\n"


def measure() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        short, long, unruled, report = (Path(name, f"{n}.pdf") for n in "abcd")
        # In another process, since a command's peak memory starts from that of this one.
        with ProcessPoolExecutor(1) as pool:
            for job in ((short, 50), (long, 500), (unruled, 50, "none"), (report, 3, "0.5pt", 197)):
                pool.submit(_write, *job).result()
        calls = [[*FMECA, "rank", path, "--top", "20"] for path in (short, long, unruled, report)]
        calls.append([sys.executable, "-c", _BARE, short])
        costs = in_turn(*(partial(process_cost, *call) for call in calls), rounds=3)
    few, many, without_rules, mostly_prose, bare = (cost.seconds for cost in costs)
    yield Result("pdfplumber's extract_tables, 50 pages", bare, "s")
    yield Result("rank, 50 pages", few, "s")
    yield Result("rank / pdfplumber, 50 pages", few / bare, "x", at_most=1.5)
    yield Result("rank, 500 pages / 50 pages", many / few, "x", at_most=12)
    yield Result("rank, 500 pages, memory", costs[1].megabytes, "MB")
    yield Result("rank, 50 pages with no rules", without_rules, "s")
    yield Result("rank, 3 pages of worksheet in a report of 200", mostly_prose, "s")


def _write(path: Path, pages: int, stroke: str = "0.5pt", prose_pages: int = 0) -> None:
    """One table with a repeated header and wrapped cells, and a check that it reads right."""
    pick = Random(pages)
    ratings = [
        [pick.randint(1, 10) for _factor in "SOD"] for _line in range(pages * _LINES_ON_PAGE)
    ]
    header = ", ".join(f"[*{name}*]" for name in _HEADER)
    body = "".join(_row(number, *own) for number, own in enumerate(ratings))
    source = f"""#set page(flipped: true, margin: 1.5cm, numbering: "1")
        #set text(7pt)
        {_PROSE * prose_pages}
        #table(columns: (2cm, 3.5cm, 3.5cm, 1cm, 4cm, 1cm, 3.5cm, 1cm, 1cm, 4cm),
            rows: 24pt, stroke: {stroke}, table.header({header}), {body})"""
    path.write_bytes(typst.compile(source.encode(), ignore_system_fonts=True))
    scores = sorted(line.score for line in fmeca.rank(fmeca.load(path)))
    is_right = scores == sorted(s * o * d for s, o, d in ratings)
    if not is_right or len(pypdfium2.PdfDocument(path)) != pages + prose_pages:
        raise RuntimeError(f"{path.name} does not hold what was written")


def _row(number: int, severity: int, occurrence: int, detection: int) -> str:
    cells = (
        f"Pump {number // 20}",
        f"Leaks at joint {number} under full load",
        "The flow is lost and the process stops",
        severity,
        f"Wear of the seal at position {number} after long use",
        occurrence,
        "Pressure test of each unit at the works",
        detection,
        severity * occurrence * detection,
        "Change to a harder face, and test it again",
    )
    return "".join(f"[{cell}]," for cell in cells)
