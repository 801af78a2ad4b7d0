"""Fuzz the worksheet reader with text files, changing cells, rows and columns as well as bytes."""

import random
import zlib

import atheris
from harness import DATA, audit, fuzz

from fmeca._formats.options import ReadOptions
from fmeca._formats.profiles import shipped_profile

SEEDS = [
    "FMEA\nAuthor:|Lab\n\nNo.|Item|Failure mode|Effect|S|Cause|O|D|RPN|Action|Owner|Due|S|O|D\n"
    "1|Pump|Leaks|Wet|4|Wear|3|2|24|Seal|Lab|01/02/2030|4|1|2\n2|||||Frost|2|2|16\n\nTotal|||40\n",
    "Failure mode|S|O|Action|Owner|Status|Cost\n"
    'Leaks|4-6|3 → 1|"Seal\nDrain"|"A\nB"|"Open\nDone"|$5\n'
    "|||Paint|C\nPUMP:\nJams|2|1;2;3|No action: rare\n",
    "Failure mode|Effect|Cause|Controls|Min S|Max S\nDrops|Fall (9)|Wear (2)|Test (3)\n",
    "Ref|Part|FIT|Failure mode|Ratio|Behaviour|DC|Safety function\n1.1|Fuse|25|Opens|50 %|D|0.6|A\n"
    "|||Sticks|0.5|S||B\nSFF|77,8 %\n",
    "Part|Rate|Unit|EF|Failure mode|Safe|Dangerous|Detected?|Cm\nR1|2|FIT|3|Opens||X|Yes|0.1\n",
    "Part|Failure mode|λS (FIT)|λDD (FIT)|λDU (FIT)\nR1|Opens|3|6|1\nTotal||3|6|1\n",
    "Level|Item|Failure mode|Rate I (/h)|Rate II (/h)\n1|Drive\n2|Motor|Burns|1e-6|2e-6\n",
    "|II|I\nSystem allocated|0.02|0.001\nPump assessed|0.03|0.0002\n",
    "Ref|Item|Parent|Severity|Allocated|Assessed\n1|Drive|System|I|0.01|\n1.1|Motor||I|1 %|0.002\n",
    "Severity\n1|Low\n2|Medium\n3|High\n\nFailure mode|Severity|Probability|AP\nLeaks|High|B|H\n",
    "Failure mode|Leaks\nSeverity|8|Burns\nOccurrence|3\n\nFailure mode|Jams\nSeverity|5\n",
    "## A\n|ID|Failure mode|\n|-|-|\n|F1|Leaks|\n\n## B\n|ID|S/O/D|\n|-|-|\n|F1|5/2/4|\n\n"
    "## After action\n|ID|Action|S|O|D|\n|-|-|-|-|-|\n|F1|Seal|5|1|4|\n",
    "## Leaks\n|Metric|Score|\n|-|-|\n|Severity|8|\n|Occurrence|3|\n",
    "<table><tr><th colspan=2>Current<th rowspan=2>Failure mode<tr><th>S<th>O\n"
    "<tr><td rowspan=2>4<td>3<td>Leaks<tr><td>2<td>Hums</table>",
]
CELLS = [
    *("", "", " ", "0", "1", "7", "-1", "0.5", "1e308", "1e-320", "nan", "²", "1,234", "5 %"),
    *("4-6", "1;2;3", "5/2/4", "9 → 3", "Fire (8)", "IV", "A", "High", "X", "#REF!", "1.2.3"),
    *('"', "idem", '"a\nb"', "31/01/2030", "12 FIT", "0 years", "DC (SF1)", "S (1-5)", "Total"),
]
OPTIONS = [
    ReadOptions(header_row=2),
    ReadOptions(columns={"mode": "A", "severity": "C", "rate": "D"}),
    ReadOptions(columns={"field:Own": "B", "rating:exposure": "E"}),
    ReadOptions(settings={"worst": "low", "detection": "coverage", "rate-unit": "mtbf-years"}),
    *(ReadOptions(profile=shipped_profile(name)) for name in ("mil-1629", "iec-62061")),
]


def words():
    text = (DATA / "vocabulary" / "en.ini").read_text("utf-8")
    lines = (line.partition(" = ")[2] for line in text.splitlines())
    return [term for line in lines for term in line.split(" | ")[:2] if term]


WORDS = words()


def change_cell(rows, pick):
    row = pick.choice(rows)
    at = pick.randrange(len(row))
    row[at : at + (pick.random() < 0.9)] = [pick.choice(pick.choice([WORDS, CELLS, *rows[-2:]]))]


def change_row(rows, pick):
    other = pick.choice(pick.choice(SEEDS).split("\n")).split("|")
    at = pick.randrange(len(rows))
    rows[at : at + pick.randint(0, 1)] = [list(pick.choice([pick.choice(rows), [""], other]))]


def add_column(rows, pick):
    at, values = pick.randrange(len(max(rows, key=len))), pick.sample(CELLS, 2)
    for number, row in enumerate(each for each in rows if len(each) > 2):
        cell = pick.choice(values if number else WORDS)
        row.insert(at, "-" if "-" in row[1:2] else cell)


def add_table(rows, pick):
    rows += [[""], *(line.split("|") for line in pick.choice(SEEDS).split("\n"))]


def mutate(data, most, seed):
    pick = random.Random(seed)
    if pick.random() < 0.1:
        return atheris.Mutate(data, most)
    rows = [line.split("|") for line in data.decode("utf-8", "replace").split("\n")]
    changes = [change_cell, change_row, add_column, add_table]
    for change in pick.choices(changes, [12, 4, 4, 0.5], k=pick.randint(1, 4)):
        change(rows, pick)
    return "\n".join(map("|".join, rows)).encode()[:most]


def read(data):
    """Every third file is read with options, and always with the same ones."""
    choice = zlib.crc32(data) % (3 * len(OPTIONS))
    audit(data, "sheet", OPTIONS[choice] if choice < len(OPTIONS) else None)


if __name__ == "__main__":
    fuzz(read, map(str.encode, SEEDS), mutate, longest=1200)
