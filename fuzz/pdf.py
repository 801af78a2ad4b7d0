"""Fuzz the reader of PDF files.

The input is what pages draw, with a form feed between two pages. The tables are looked for in this
process, so that the fuzzer sees which code it reaches, and a fault there is not taken for damage.
An input that starts as a PDF does is a whole file, and takes the user's path through the worker.
"""

import re
import sys
from pathlib import Path
from random import Random

import atheris
from harness import audit, fuzz

from fmeca._formats.worksheet.grid.documents.pdf.reading import pdf_events

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from support.pdfs import box, drawn, grid, picture, text, texts

XS, YS = (40, 140, 240, 270, 300, 330, 380), (60, 80, 110, 140)
HEADER = "Failure mode|Cause|S|O|D|RPN\n"
FIRST = texts(HEADER + "Leaks/under load|Wear|7|3|2|42\nSticks|Cor-/rosion|5|4|3|60", XS, YS)
SECOND = texts(HEADER + "|in the bore\nBursts|Frost|9|1|2|18", XS, YS)
RULES = b"".join(box(XS[0], y, XS[-1], y + 0.5) for y in YS)
SEEDS = [
    *(b"\f".join([rules + FIRST, rules + SECOND]) for rules in (grid(XS, YS), RULES, b"")),
    b"\f".join([grid(XS[:3], YS) + FIRST, text(40, 40, "Risks", 16) + SECOND]),
    drawn(grid(XS, YS) + FIRST, packings=0),
]
NUMBERS = [b"0", b"-1", b"0.001", b"1", b"40", b"515", b"842", b"99999", b"-99999", b"9" * 40]
EXTRAS = [
    b"\f\n",
    b"0 1 -1 0 700 0 cm\n",
    b"0.7 0.7 -0.7 0.7 0 0 cm\n",
    b"0.1 0 0 0.1 0 0 cm\n",
    b"0.8 g\n",
    box(40, 80, 380, 110),
    box(140, 80, 200, 110, b"W n"),
    box(30, 50, 400, 150, b"S"),
    picture(),
    text(143, 92, "• 1."),
    text(143, 92, "´e"),
    text(243, 104, "8"),
    text(40, 160, "Continued on next page"),
    text(400, 570, "Page 1 of 2"),
]


def mutate(data, most, seed):
    """Numbers change, and operators are dropped, doubled, moved or added."""
    pick = Random(seed)
    data = data if data and pick.random() < 0.95 else pick.choice(SEEDS)
    numbers, lines = list(re.finditer(rb"-?\d+\.?\d*", data)), data.splitlines(keepends=True)
    choice = pick.random()
    if choice < 0.1 or not numbers:
        return atheris.Mutate(data, most)
    if choice < 0.55:
        found = pick.choice(numbers)
        near = b"%.1f" % (float(found[0]) + pick.uniform(-30, 30))
        new = near if pick.random() < 0.7 else pick.choice(NUMBERS)
        return (data[: found.start()] + new + data[found.end() :])[:most]
    at = pick.randrange(len(lines))
    lines[at : at + pick.choice([0, 0, 1, 6])] = [
        pick.choice([b"", *pick.sample(lines, 1), pick.choice(EXTRAS)])
    ]
    return b"".join(lines)[:most]


def read(data):
    if data.startswith(b"%PDF"):
        audit(data, "file.pdf")
        return
    for event in pdf_events(drawn(*data.split(b"\f"))):
        if event[0] == "table":
            _kind, rows, merges, pages = event
            assert len(rows) == len(pages) and len(set(map(len, rows))) == 1
            assert all(bottom < len(rows) and right < len(rows[0]) for *_, bottom, right in merges)


if __name__ == "__main__":
    fuzz(read, SEEDS, mutate, longest=10_000)
