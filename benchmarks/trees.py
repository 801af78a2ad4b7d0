"""Fault trees against SCRAM, start-up aside.

The trees are generated. FMECA_BENCH_TREES may name a folder of further Open-PSA files.
"""

import os
import resource
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random

import msgspec

from benchmarks.harness import Result
from fmeca._analysis.trees.tree import Event, FaultTree, Gate, Node
from fmeca._api.trees import CUT_SETS, solve_trees
from fmeca._formats.openpsa.writer import trees_bytes

_REPEATS, _MOST_REPEATS = 31, 401
_SECONDS_TO_RESOLVE = 0.75


def measure() -> Iterator[Result]:
    scram = shutil.which("scram")
    folder = os.environ.get("FMECA_BENCH_TREES")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        smallest, *paths = (_written(scratch, trains) for trains in (0, 4, 12))
        paths += sorted(Path(folder).glob("*.xml")) if folder else []
        for path in paths:
            ours = _our_time(path)
            yield Result(f"tree {path.name}", ours * 1000, "ms")
            if scram:
                theirs = _scram_time(scram, path, smallest)
                yield Result(f"tree {path.name} against scram", ours / theirs, "times", at_most=2)


def _our_time(path: Path) -> float:
    """All that `tree --json` does: read, solve, importance and the leading cut sets."""
    times = []
    for _each in range(_REPEATS):
        start = time.process_time()
        msgspec.json.encode(solve_trees(path).to_json(CUT_SETS))
        times.append(time.process_time() - start)
    return statistics.median(times)


def _scram_time(scram: str, path: Path, smallest: Path) -> float:
    """Less its start-up, which is what it takes for two events. It always writes all cut sets.

    Start-up is most of a run, so the two alternate, and processor time counts. Needs POSIX.
    """

    def run(tree: Path) -> float:
        options = ["--bdd", "--probability", "true", "--importance", "true"]
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([scram, *options, tree], stdout=subprocess.DEVNULL, check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    # A small tree costs less than the start-up varies, so it needs more runs.
    extra = [run(path) - run(smallest) for _each in range(_REPEATS)]
    while (
        len(extra) < _MOST_REPEATS and statistics.median(extra) * len(extra) < _SECONDS_TO_RESOLVE
    ):
        extra.append(run(path) - run(smallest))
    return max(statistics.median(extra), 1e-4)


def _written(folder: Path, systems: int) -> Path:
    """A plant of systems with three trains each, of which two are needed, on shared supplies."""
    random = Random(systems)
    nodes: list[Node] = []

    def add(node: Node) -> int:
        nodes.append(node)
        return len(nodes) - 1

    def events(count: int) -> list[int]:
        return [add(Event("event", fixed=random.uniform(1e-4, 1e-2))) for _each in range(count)]

    supplies = [add(Gate("supply", tuple(events(4)))) for _each in range(3 if systems else 0)]
    votes = [
        add(Gate("system", tuple(add(Gate("train", (*events(12), s))) for s in supplies), 2))
        for _each in range(systems)
    ]
    top = add(Gate("top", (*votes, *events(2))))
    path = folder / f"plant-{systems}.xml"
    path.write_bytes(trees_bytes([FaultTree("top", nodes, top)]))
    return path
