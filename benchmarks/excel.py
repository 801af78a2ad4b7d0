"""Writing a workbook and reading it back, as whole processes."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import FMECA, Cost, Result, process_cost
from benchmarks.worksheets import write_xlsx


def _costs(folder: Path, lines: int) -> dict[str, Cost]:
    source, export = folder / "source.xlsx", folder / "export.xlsx"
    write_xlsx(source, lines)
    calls = {
        "convert to xlsx": ("convert", source, export),
        "rank of an exported xlsx": ("rank", export, "--top", "20"),
        "check --annotate": ("check", source, "--annotate", folder / "marked.xlsx"),
    }
    repeats = 3 if lines < 10_000 else 1
    return {name: process_cost(*FMECA, *words, repeats=repeats) for name, words in calls.items()}


def measure() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        small, medium, large = (_costs(Path(folder), lines) for lines in (500, 10_000, 100_000))
    for name in small:
        yield Result(f"{name}, 500 lines", small[name].seconds, "s", at_most=2)
        yield Result(f"{name}, 100,000 lines", large[name].seconds, "s")
        growth = f"{name}, from 10,000 to 100,000 lines"
        yield Result(f"{growth}: time", large[name].seconds / medium[name].seconds, "x", at_most=12)
        memory = large[name].megabytes / medium[name].megabytes
        yield Result(f"{growth}: memory", memory, "x", at_most=12)
