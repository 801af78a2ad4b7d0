"""Fuzz the worksheet reader with text files, changing whole cells as well as bytes."""

import random

import atheris
from harness import DATA, audit, fuzz

SEEDS = [
    "FMEA\nAuthor:|Lab\n\nNo.|Item|Failure mode|Effect|S|Cause|O|D|RPN|Action|Owner|Due|S|O|D\n"
    "1|Pump|Leaks|Wet|4|Wear|3|2|24|Seal|Lab|01/02/2030|4|1|2\n2|||||Frost|2|2|16\n\nTotal|||40\n",
    "Ref|Part|FIT|Failure mode|Ratio|Behaviour|DC|Safety function\n1.1|Fuse|25|Opens|50 %|D|0.6|A\n"
    "|||Sticks|0.5|S||B\nSFF|77,8 %\n",
    "Level|Item|Failure mode|Rate I (/h)|Rate II (/h)\n1|Drive\n2|Motor|Burns|1e-6|2e-6\n",
    "|II|I\nSystem allocated|0.02|0.001\nPump assessed|0.03|0.0002\n",
    "Severity\n1|Low\n2|Medium\n3|High\n\nFailure mode|Severity|Probability|AP\nLeaks|High|B|H\n",
    "## A\n|ID|Failure mode|\n|-|-|\n|F1|Leaks|\n\n## B\n|ID|S/O/D|\n|-|-|\n|F1|5/2/4|\n",
    "<table><tr><th colspan=2>Current<th rowspan=2>Failure mode<tr><th>S<th>O\n"
    "<tr><td rowspan=2>4<td>3<td>Leaks<tr><td>2<td>Hums</table>",
]
CELLS = [
    "",
    "0",
    "-1",
    "1e308",
    "nan",
    "4-6",
    "1;2;3",
    "#REF!",
    "IV",
    "A",
    '"',
    "idem",
    "²",
    "1,234",
    "5 %",
]


def words():
    text = (DATA / "vocabulary" / "en.ini").read_text("utf-8")
    lines = (line.partition(" = ")[2] for line in text.splitlines())
    return [term for line in lines for term in line.split(" | ")[:2] if term]


WORDS = words()


def mutate(data, most, seed):
    pick = random.Random(seed)
    if pick.random() < 0.2:
        return atheris.Mutate(data, most)
    rows = [line.split("|") for line in data.decode("utf-8", "replace").split("\n")]
    for _change in range(pick.randint(1, 4)):
        row = pick.choice(rows)
        cell = pick.choice(pick.choice([WORDS, CELLS, pick.choice(rows)]))
        at = pick.randrange(len(row))
        row[at : at + (pick.random() < 0.8)] = [cell]
        if pick.random() < 0.1:
            rows.insert(pick.randrange(len(rows)), list(pick.choice([row, [""]])))
    return "\n".join(map("|".join, rows)).encode()[:most]


if __name__ == "__main__":
    fuzz(lambda data: audit(data, "sheet"), map(str.encode, SEEDS), mutate)
