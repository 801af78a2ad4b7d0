"""Generated worksheets of any length, the same for the same seed."""

import csv
import random
from collections.abc import Iterator
from pathlib import Path

HEADERS = (
    "No.",
    "Item",
    "Function",
    "Failure mode",
    "End effect",
    "Severity",
    "Cause",
    "Occurrence",
    "Detection control",
    "Detection",
    "RPN",
    "Recommended action",
    "Owner",
    "Due date",
)
_PARTS = ("Pump", "Valve", "Bearing", "Seal", "Motor", "Sensor", "Relay", "Filter", "Coupling")
_MODES = ("Leaks", "Seizes", "Cracks", "Drifts", "Overheats")
_CAUSES = ("Wear", "Corrosion", "Fatigue", "Contamination", "Wrong assembly", "Overload")
_OWNERS = ("Design", "Test lab", "Production", "Maintenance", "Purchasing")


def rows(lines: int, seed: int = 1) -> Iterator[list[str | int]]:
    """Twenty lines to an item, ten to a function and two to a mode; every cause is distinct."""
    pick = random.Random(seed)
    effects = [(f"Output {n} is lost", pick.randint(1, 10)) for n in range(max(10, lines // 50))]
    effect, severity = effects[0]
    for at in range(lines):
        if at % 2 == 0:
            effect, severity = pick.choice(effects)
        item = f"{_PARTS[at // 20 % len(_PARTS)]} {at // 20 + 1}"
        occurrence, detection = pick.randint(1, 10), pick.randint(1, 10)
        score = severity * occurrence * detection
        action = [
            f"Redesign {item} against cause {at + 1}",
            pick.choice(_OWNERS),
            f"2040-{pick.randint(1, 12):02}-15",
        ]
        yield [
            at + 1,
            item,
            f"Deliver duty {at // 10 + 1}",
            f"{_MODES[at // 2 % 5]} under load",
            effect,
            severity,
            f"{pick.choice(_CAUSES)} at position {at + 1}",
            occurrence,
            f"Inspection {pick.randint(1, 200)}",
            detection,
            score,
            *(action if score >= 150 else ["", "", ""]),
        ]


def write_xlsx(path: Path, lines: int, seed: int = 1) -> Path:
    import xlsxwriter

    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("FMEA")
        sheet.write_row(0, 0, HEADERS)
        for number, row in enumerate(rows(lines, seed), 1):
            sheet.write_row(number, 0, row)
    return path


def write_csv(path: Path, lines: int, seed: int = 1) -> Path:
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(HEADERS)
        writer.writerows(rows(lines, seed))
    return path
