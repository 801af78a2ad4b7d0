"""Sensitivity, budgets and proposals, each as a whole process on a generated study."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.decision_data import costed_study, write_misspelt
from benchmarks.harness import FMECA, Cost, Result, process_cost
from benchmarks.worksheets import write_csv
from fmeca._formats.studyfile import dump_json


def measure() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        yield from _optimise(folder / "costed.fmeca.json")
        cost = process_cost(*FMECA, "sensitivity", write_csv(folder / "a.csv", 10_000), "--json")
        yield Result("sensitivity, 10,000 lines", cost.seconds, "s", 5)
        yield Result("sensitivity, 10,000 lines, memory", cost.megabytes, "MB", 1024)
        low, high = (_accept_all(folder, lines) for lines in (10_000, 100_000))
        growth = max(high.seconds / low.seconds, high.megabytes / low.megabytes)
        yield Result("suggest, accepting all offers, 10,000 to 100,000 lines", growth, "x", 12)


def _accept_all(folder: Path, lines: int) -> Cost:
    call = [*FMECA, "suggest", str(write_misspelt(folder / "misspelt.csv", lines))]
    offers = json.loads(subprocess.run([*call, "--json"], capture_output=True, check=True).stdout)
    ids = ",".join(each["id"] for each in (*offers["suggestions"], *offers["duplicates"]))
    return process_cost(*call, "--accept", ids, "-o", folder / "accepted.fmeca.json")


def _optimise(path: Path) -> Iterator[Result]:
    study = costed_study(1000)
    path.write_bytes(dump_json(study))
    total = sum(action.cost or 0 for action in study.actions.values())
    for share in (5, 25, 60):
        budget = str(total * share // 100)
        cost = process_cost(*FMECA, "optimise", path, "--budget", budget, "--json")
        yield Result(f"optimise, 1,000 actions, budget {share} % of all", cost.seconds, "s", 5)
