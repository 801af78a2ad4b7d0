"""Reports: the whole command in each format, its growth, and a huge page in a browser."""

import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import FMECA, Cost, Result, process_cost
from benchmarks.worksheets import write_xlsx

_SECONDS_FOR_500 = {"html": 2, "xlsx": 2, "pdf": 5, "docx": 5}


def measure() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        for kind, limit in _SECONDS_FOR_500.items():
            small, large = _report(folder, 500, kind, repeats=3), _report(folder, 5_000, kind)
            yield Result(f"report, 500 lines, {kind}", small.seconds, "s", at_most=limit)
            growth = large.seconds / small.seconds
            yield Result(f"report, 5,000 against 500 lines, {kind}", growth, "x", at_most=12)
        _report(folder, 100_000, "html")
        yield from _in_browser(folder / "report-100000.html")


def _report(folder: Path, lines: int, kind: str, repeats: int = 1) -> Cost:
    source = folder / f"{lines}.xlsx"
    if not source.exists():
        write_xlsx(source, lines)
    output = folder / f"report-{lines}.{kind}"
    return process_cost(*FMECA, "report", source, "-o", output, repeats=repeats)


def _in_browser(report: Path) -> Iterator[Result]:
    from playwright.sync_api import sync_playwright

    yield Result("page of 100,000 lines, size", report.stat().st_size / 1e6, "MB")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        steps = {
            "open": lambda: page.goto(report.as_uri()),
            "search": lambda: page.get_by_role("searchbox").fill("e 1"),
            "sort": page.get_by_role("button", name="Cause", exact=True).click,
            "matrix cell": page.locator(".matrix td[data-selection]").first.click,
        }
        done = {"open": ".tools", "search": ".clear", "sort": "[aria-sort]", "matrix cell": ".chip"}
        for name, step in steps.items():
            start = time.perf_counter()
            step()
            page.locator(done[name]).wait_for()
            seconds = time.perf_counter() - start
            yield Result(f"page of 100,000 lines, {name}", seconds, "s", at_most=3)
