"""How the time and memory of each command grow from 10,000 to 100,000 lines."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import FMECA, Result, process_cost
from benchmarks.worksheets import write_xlsx

# FILE is a rated worksheet, and OUT a path to write to.
CALLS = (
    "rank FILE",
    "rank FILE --json",
    "check FILE --json",
    "check FILE --annotate OUT.xlsx",
    "inspect FILE",
    "convert FILE OUT.fmeca.yaml",
    "rank OUT.fmeca.yaml --top 20",
    "convert FILE OUT.fmeca.json",
    "convert FILE OUT.csv",
    "convert FILE OUT.xlsx",
    "report FILE -o OUT.html",
    "report FILE -o OUT.docx",
    "report FILE -o OUT.pdf",
    "diff FILE OUT.fmeca.json --json",
    "merge FILE OUT.fmeca.json FILE -o OUT-merged.fmeca.json",
    "tree FILE --json",
    "suggest FILE --json",
    "sensitivity FILE --json",
)


def measure() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        sizes = [Path(folder) / str(lines) for lines in (10_000, 100_000)]
        for size in sizes:
            write_xlsx(size.with_suffix(".xlsx"), int(size.name))
        for call in CALLS:
            small, large = (process_cost(*FMECA, *_words(call, size)) for size in sizes)
            name = f"`{call}` ({large.seconds:.1f} s, {large.megabytes:.0f} MB)"
            growth = max(large.seconds / small.seconds, large.megabytes / small.megabytes)
            yield Result(name, growth, "times", at_most=12)


def _words(call: str, size: Path) -> list[str]:
    places = {"FILE": f"{size}.xlsx", "OUT": f"{size}-out"}
    return [
        next(
            (path + word[len(key) :] for key, path in places.items() if word.startswith(key)), word
        )
        for word in call.split()
    ]
