"""What the benchmarks share: a result, and timing a call or a whole process."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FMECA = [sys.executable, "-m", "fmeca"]


@dataclass(frozen=True)
class Result:
    """One figure, with the limit that it should keep to, if it has one."""

    name: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def met(self) -> bool:
        too_high = self.at_most is not None and self.value > self.at_most
        return not too_high and not (self.at_least is not None and self.value < self.at_least)


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def best_time(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def process_cost(*words: str | Path, repeats: int = 1) -> Cost:
    """The best wall time of a whole process, and its peak memory. Needs a POSIX system."""

    def run() -> Cost:
        start = time.perf_counter()
        child = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        cost = waited_for(child, start)
        if child.returncode not in (0, 1):
            raise RuntimeError(f"{words} ended with status {child.returncode}")
        return cost

    return in_turn(run, rounds=repeats)[0]


def in_turn(*measures: Callable[[], Cost], rounds: int) -> list[Cost]:
    """The best run of each. Taking turns spreads a slow spell of the machine over all."""
    runs = [[measure() for measure in measures] for _each in range(rounds)]
    return [min(costs, key=lambda cost: cost.seconds) for costs in zip(*runs, strict=True)]


def waited_for(child: subprocess.Popen[bytes], start: float) -> Cost:
    """What a process has cost when it ends. `start` is a `time.perf_counter`."""
    _pid, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    unit = 1024**2 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss / unit)
