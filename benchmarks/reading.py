"""Reading and ranking big worksheets, against a bare read and a pandas script."""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import FMECA, Result, process_cost
from benchmarks.worksheets import write_csv, write_xlsx

_BARE = """
import sys
from python_calamine import CalamineWorkbook
CalamineWorkbook.from_path(sys.argv[1]).get_sheet_by_index(0).to_python()
"""
_PANDAS = """
import sys, pandas
frame = pandas.read_excel(sys.argv[1], engine="openpyxl")
frame["RPN"] = frame["Severity"] * frame["Occurrence"] * frame["Detection"]
print(frame.sort_values("RPN", ascending=False).head(20))
"""


def measure() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        yield from _small(write_xlsx(folder / "small.xlsx", 500))
        yield from _big(
            write_xlsx(folder / "a.xlsx", 10_000), write_xlsx(folder / "b.xlsx", 100_000)
        )
        cost = process_cost(
            *FMECA, "rank", write_csv(folder / "huge.csv", 1_000_000), "--top", "20"
        )
        yield Result("rank, 1,000,000 lines of CSV", cost.seconds, "s")
        yield Result("rank, 1,000,000 lines of CSV, memory", cost.megabytes, "MB")


def _small(path: Path) -> Iterator[Result]:
    rank = process_cost(*FMECA, "rank", path, repeats=5)
    pandas = process_cost(sys.executable, "-c", _PANDAS, path, repeats=3)
    yield Result("rank, 500 lines", rank.seconds, "s", at_most=0.5)
    yield Result("pandas / rank, 500 lines", pandas.seconds / rank.seconds, "x", at_least=1)


def _big(tenth: Path, path: Path) -> Iterator[Result]:
    """The memory is that of the larger process: fmeca's own, or the one that parses the file."""
    bare = process_cost(sys.executable, "-c", _BARE, path, repeats=3)
    pandas = process_cost(sys.executable, "-c", _PANDAS, path)
    rank = process_cost(*FMECA, "rank", path, "--top", "20", repeats=3)
    check = process_cost(*FMECA, "check", path, repeats=3)
    less = process_cost(*FMECA, "rank", tenth, "--top", "20", repeats=3)
    yield Result("bare python-calamine read, 100,000 lines", bare.seconds, "s")
    yield Result("rank / bare read", rank.seconds / bare.seconds, "x", at_most=2.5)
    yield Result("check / bare read", check.seconds / bare.seconds, "x", at_most=3.5)
    yield Result("pandas / rank", pandas.seconds / rank.seconds, "x", at_least=5)
    yield Result("rank, 100,000 lines, memory", rank.megabytes, "MB", at_most=1000)
    yield Result("rank, time from 10,000 to 100,000", rank.seconds / less.seconds, "x", at_most=12)
    yield Result(
        "rank, memory from 10,000 to 100,000", rank.megabytes / less.megabytes, "x", at_most=12
    )
