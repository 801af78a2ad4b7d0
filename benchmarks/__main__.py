"""Runs the named benchmarks, or all, and prints a Markdown table for each."""

import pkgutil
import sys
from importlib import import_module

import benchmarks


def main() -> int:
    names = [each.name for each in pkgutil.iter_modules(benchmarks.__path__)]
    modules = {name: import_module(f"benchmarks.{name}") for name in names if name != "__main__"}
    areas = {name: module for name, module in modules.items() if hasattr(module, "measure")}
    if unknown := set(sys.argv[1:]) - set(areas):
        sys.exit(f"No benchmark {', '.join(unknown)}. Choose from: {', '.join(areas)}")
    missed = 0
    for name in sys.argv[1:] or areas:
        print(f"\n### {name}\n\n| Measure | Figure | Target |\n| --- | --- | --- |")
        for result in areas[name].measure():
            target = "" if result.at_most is None else f"at most {result.at_most:g}"
            target += "" if result.at_least is None else f"at least {result.at_least:g}"
            target += "" if result.met() else " (missed)"
            missed += not result.met()
            figure = f"{result.value:.3g}" if result.value < 100 else f"{result.value:.0f}"
            print(f"| {result.name} | {figure} {result.unit} | {target} |", flush=True)
    return 1 if missed else 0


sys.exit(main())
