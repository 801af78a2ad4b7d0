"""Reading and ranking big worksheets, against a bare read and a pandas script."""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import FMECA, Cost, Result, in_turn, process_cost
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
        yield from _big(write_xlsx(folder / "big.xlsx", 100_000))
        for suffix, write in ((".csv", write_csv), (".xlsx", write_xlsx)):
            # In another process, since a command's peak memory starts from that of this one.
            with ProcessPoolExecutor(1) as pool:
                path = pool.submit(write, folder / f"huge{suffix}", 1_000_000).result()
            cost = process_cost(*FMECA, "rank", path, "--top", "20")
            yield Result(f"rank, 1,000,000 lines, {suffix}", cost.seconds, "s")
            yield Result(f"rank, 1,000,000 lines, {suffix}, memory", cost.megabytes, "MB")


def _small(path: Path) -> Iterator[Result]:
    rank, pandas = _in_turn([*FMECA, "rank", path], [sys.executable, "-c", _PANDAS, path])
    yield Result("rank, 500 lines", rank.seconds, "s", at_most=0.5)
    yield Result("pandas / rank, 500 lines", pandas.seconds / rank.seconds, "x", at_least=1)


def _big(path: Path) -> Iterator[Result]:
    """The memory is that of the larger process: fmeca's own, or the one that parses the file."""
    bare, rank, check, pandas = _in_turn(
        [sys.executable, "-c", _BARE, path],
        [*FMECA, "rank", path, "--top", "20"],
        [*FMECA, "check", path],
        [sys.executable, "-c", _PANDAS, path],
    )
    yield Result("bare python-calamine read, 100,000 lines", bare.seconds, "s")
    yield Result("rank / bare read", rank.seconds / bare.seconds, "x", at_most=2.5)
    yield Result("check / bare read", check.seconds / bare.seconds, "x", at_most=3.5)
    yield Result("pandas / rank", pandas.seconds / rank.seconds, "x", at_least=5)
    yield Result("rank, 100,000 lines, memory", rank.megabytes, "MB", at_most=1000)


def _in_turn(*calls: list[str | Path]) -> list[Cost]:
    return in_turn(*(partial(process_cost, *call) for call in calls), rounds=5)
