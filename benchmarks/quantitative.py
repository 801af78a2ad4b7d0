"""Analysing 100,000 modes in five levels, against reading their workbook."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

import xlsxwriter
from python_calamine import CalamineWorkbook

from benchmarks.harness import Result, best_time
from fmeca._analysis.rates.effects import effect_totals
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.totals import Totals
from fmeca._formats.loading import load_path

HEADERS = (
    "Item ref.",
    "Item",
    "Quantity",
    "Failure mode",
    "End effect",
    "Severity class",
    "Failure rate (FIT)",
    "Modifying factor",
    "Mode ratio",
    "Effect probability",
    "Time at risk proportion",
    "Operating time (h)",
)
SHARES = (0.4, 0.3, 0.15, 0.1, 0.05)


def write_workbook(path: Path, modes: int) -> None:
    draw = random.Random(1)
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADERS)
        for part in range(modes // len(SHARES)):
            ref = ".".join(str(int(digit) + 1) for digit in f"{part:05}")
            item = (ref, f"Part {part}", draw.randint(1, 4))
            rate = round(draw.uniform(0.1, 500), 2)
            for at, share in enumerate(SHARES):
                effect = draw.randrange(200)
                failure = (f"Mode {at}", f"Effect {effect}", effect % 5 + 1)
                factors = (rate, 2, share, draw.choice((0.1, 0.5, 1)), 1, 1000)
                sheet.write_row(1 + part * len(SHARES) + at, 0, item + failure + factors)


def measure() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        large = Path(folder, "large.xlsx")
        write_workbook(large, 100_000)
        study = load_path(large)
        bare = best_time(
            lambda: CalamineWorkbook.from_path(large).get_sheet_by_index(0).to_python()
        )
        reading = best_time(lambda: load_path(large), repeats=2)
        analysis = best_time(lambda: effect_totals(Totals(Frequencies(study), "hour")))
        yield Result("Criticality of 100,000 modes in five levels", analysis, "s")
        yield Result("The same, against reading their xlsx", analysis / reading, "x", at_most=1)
        yield Result("The same, against a bare python-calamine read", analysis / bare, "x")
