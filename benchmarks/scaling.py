"""How the time and memory of each command grow from 10,000 to 100,000 lines."""

import shlex
import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import decision_data, growth_data, quantitative, worksheets
from benchmarks.harness import FMECA, Cost, Result, in_turn, process_cost, waited_for

SIZES = (10_000, 100_000)
MOST_GROWTH = 12
# One run varies too much to judge a growth above this.
_CLOSE = 11
INPUTS: dict[str, Callable[[Path, int], object]] = {
    "sheet.xlsx": worksheets.write_xlsx,
    "rates.xlsx": quantitative.write_workbook,
    "fmeda.csv": growth_data.write_fmeda,
    "parts.csv": growth_data.write_parts,
    "revised.csv": growth_data.write_revised_parts,
    "net.json": growth_data.write_net,
    "unlinked.json": growth_data.write_unlinked_net,
    "site.json": growth_data.write_site,
    "costed.json": decision_data.write_costed,
    "plant.json": decision_data.write_plant,
    "reusing.json": decision_data.write_reusing,
    "misspelt.csv": decision_data.write_misspelt,
    "board.csv": decision_data.write_parts,
}
# Every command that takes a study. A call may read what an earlier one wrote.
CALLS = (
    "rank sheet.xlsx --top 20",
    "rank sheet.xlsx",
    "rank sheet.xlsx --json",
    "check sheet.xlsx --json",
    "check sheet.xlsx --annotate marked.xlsx",
    "check net.json",
    "inspect sheet.xlsx",
    "convert sheet.xlsx out.json",
    "convert sheet.xlsx out.yaml",
    "rank out.yaml --top 20",
    "convert sheet.xlsx out.csv",
    "convert sheet.xlsx out.md",
    "convert sheet.xlsx out.xlsx",
    "rank out.xlsx --top 20",
    "convert net.json out.xml",
    "report sheet.xlsx -o report.html",
    "report sheet.xlsx -o report.docx",
    "report sheet.xlsx -o report.pdf",
    "report sheet.xlsx -o report.xlsx",
    "report net.json -o net.html",
    "report plant.json --document control-plan -o plan.html",
    "criticality rates.xlsx",
    "fmeda fmeda.csv",
    "allocation net.json",
    "tree net.json",
    "net lists net.json",
    "net guide net.json",
    "net level net.json 4",
    "net proposals unlinked.json --accept all -o linked.json",
    "net link unlinked.json net.json -o joined.json",
    "net changes site.json -o taken.json",
    "structure parts.csv -o parts.json",
    "structure revised.csv --into parts.json",
    "suggest misspelt.csv --library plant.json",
    "suggest board.csv --start -o started.json",
    "reuse sheet.xlsx --from plant.json --copy Plant -o reused.json",
    "reuse reusing.json --accept all -o accepted.json",
    "sensitivity sheet.xlsx",
    "optimise costed.json --budget 4000000",
    "diff sheet.xlsx out.json",
    "merge sheet.xlsx out.json sheet.xlsx -o merged.json",
    "serve out.json --port 0 --database served.db",
    "backup backup.jsonl.gz --database served.db",
    "restore backup.jsonl.gz --database restored.db",
)


def measure() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        folders = [_inputs(Path(name) / str(lines), lines) for lines in SIZES]
        for call in CALLS:
            sides = [partial(_cost, call, folder) for folder in folders]
            small, large = in_turn(*sides, rounds=1)
            if large.seconds > _CLOSE * small.seconds:
                small, large = in_turn(*sides, rounds=3)
            growth = max(large.seconds / small.seconds, large.megabytes / small.megabytes)
            label = f"`{call}` ({large.seconds:.1f} s, {large.megabytes:.0f} MB)"
            yield Result(label, growth, "times", at_most=MOST_GROWTH)


def _inputs(folder: Path, lines: int) -> Path:
    """Written by other processes, since a command's peak memory starts from that of this one."""
    folder.mkdir()
    with ProcessPoolExecutor() as pool:
        for job in [pool.submit(write, folder / name, lines) for name, write in INPUTS.items()]:
            job.result()
    return folder


def _cost(call: str, folder: Path) -> Cost:
    words = [*FMECA, *shlex.split(call)]
    with chdir(folder):
        return _until_served(words) if call.startswith("serve") else process_cost(*words)


def _until_served(words: list[str]) -> Cost:
    """It has imported its file when it prints its address."""
    start = time.perf_counter()
    with subprocess.Popen(words, stdout=subprocess.PIPE) as server:
        assert server.stdout and b"http://" in server.stdout.readline()
        server.send_signal(signal.SIGTERM)
        return waited_for(server, start)
