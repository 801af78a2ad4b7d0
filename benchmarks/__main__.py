"""Runs the named benchmarks, or all, and prints a Markdown table for each."""

import subprocess
import sys
from importlib import import_module

AREAS = (
    "reading",
    "pdf",
    "scaling",
    "limits",
    "reports",
    "quantitative",
    "trees",
    "decisions",
    "workbench",
    "teams",
)


def main(names: list[str]) -> int:
    if unknown := set(names) - set(AREAS):
        sys.exit(f"No benchmark {', '.join(unknown)}. Choose from: {', '.join(AREAS)}")
    if len(names) == 1:
        return _print_table(names[0])
    # A process for each, so that one area's memory does not count in the next one's figures.
    return max(subprocess.call([sys.executable, "-m", "benchmarks", n]) for n in names or AREAS)


def _print_table(area: str) -> int:
    print(f"\n### {area}\n\n| Measure | Figure | Target |\n| --- | --- | --- |")
    missed = False
    for result in import_module(f"benchmarks.{area}").measure():
        target = "" if result.at_most is None else f"at most {result.at_most:g}"
        target += "" if result.at_least is None else f"at least {result.at_least:g}"
        target += "" if result.met() else " (missed)"
        missed |= not result.met()
        figure = f"{result.value:.3g}" if result.value < 100 else f"{result.value:.0f}"
        print(f"| {result.name} | {figure} {result.unit} | {target} |", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
