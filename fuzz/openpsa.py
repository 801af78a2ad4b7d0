"""Fuzz the Open-PSA reader. What it accepts is solved, written out and solved again."""

import math
from random import Random

import atheris
from harness import fuzz

from fmeca import FmecaError
from fmeca._analysis.trees.results import FaultTrees
from fmeca._formats.openpsa.reader import read_trees
from fmeca._formats.openpsa.writer import trees_bytes

SOUND = b"""<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
<define-fault-tree name="t">
<define-gate name="top"><label>Top</label><or>
<gate name="g"/>
<and><basic-event name="a"/><event name="c" type="basic-event"/></and>
</or></define-gate>
<define-gate name="g"><atleast min="2">
<basic-event name="a"/>
<basic-event name="b"/>
<basic-event name="c"/>
</atleast></define-gate>
</define-fault-tree>
<model-data>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><int value="1"/></define-basic-event>
<define-basic-event name="c"><exponential>
<float value="1e-3"/>
<system-mission-time/>
</exponential></define-basic-event>
</model-data>
</opsa-mef>""".splitlines()
MORE = [
    b'<define-gate name="h"><gate name="g"/></define-gate>',
    b'<define-basic-event name="d"/>',
    b'<or><gate name="h"/><event name="d"/></or>',
    b'<atleast min="1"><event name="a"/><event name="g"/></atleast>',
    b'<system-mission-time unit="hours"/>',
    b'<attributes><attribute name="a" value="b"/></attributes>',
    b"<!-- <or> --><![CDATA[ ]]>",
]
VALUES = [b"", b"0", b"1", b"3", b"-1", b"1e308", b"1e-320", b"nan", b"a", b"b", b"g", b"top", b"h"]


def mutated(data: bytes, most: int, seed: int) -> bytes:
    """Few changes of single bytes leave XML well formed, so rows and values change as well."""
    random = Random(seed)
    rows = data.splitlines() if len(data) > 100 and random.random() > 0.1 else list(SOUND)
    at, way = random.randrange(len(rows)), random.randrange(4)
    parts = rows[at].split(b'"')
    if way == 0:
        rows.insert(at, random.choice(SOUND + MORE))
    elif way == 1:
        del rows[at]
    elif way == 2 and len(parts) > 2:
        parts[random.randrange(1, len(parts), 2)] = random.choice(VALUES)
        rows[at] = b'"'.join(parts)
    else:
        rows[at] = atheris.Mutate(rows[at], len(rows[at]) + 20)
    return b"\n".join(rows)[:most]


def read_and_solve(data: bytes) -> None:
    try:
        trees = read_trees(data, "fuzz.xml", 100.0)
        tops = FaultTrees(trees).tops
    except FmecaError:
        return
    again = FaultTrees(read_trees(trees_bytes(trees), "again.xml", 100.0)).tops
    for top, copy in zip(tops, again, strict=True):
        assert top.cut_set_count == copy.cut_set_count
        assert math.isclose(top.probability or 0, copy.probability or 0, abs_tol=1e-300)
        assert 0 <= top.record(10)["lower_bound"] <= 1 + 1e-12


if __name__ == "__main__":
    fuzz(read_and_solve, [b"\n".join(SOUND)], mutated)
