"""The grid in Chromium on a real server: opening, scrolling and editing a large study."""

import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import Result
from benchmarks.worksheets import write_csv

LINES, FEW_LINES, EDITS = 10_000, 500, 100

# From the key that ends an edit to the frame after the line's score has changed.
_TIME_EDIT = """() => {
  const score = document.querySelector(".active").parentElement.querySelector("[data-key=score]");
  const before = score.textContent;
  let start;
  addEventListener("keydown", (event) => { start = event.timeStamp; }, { capture: true });
  window.edited = new Promise((done) => {
    const observer = new MutationObserver(() => {
      if (score.textContent === before) return;
      observer.disconnect();
      requestAnimationFrame(() => done(performance.now() - start));
    });
    observer.observe(score, { childList: true, characterData: true, subtree: true });
  });
}"""
# The time between frames while scrolling at 3,600 pixels a second.
_TIME_FRAMES = """async () => {
  const scroller = document.querySelector(".grid-scroller");
  const times = [];
  for (let frame = 0; frame < 300; frame++) {
    scroller.scrollTop += 60;
    times.push(await new Promise(requestAnimationFrame));
  }
  return times.slice(1).map((time, at) => time - times[at]);
}"""


def measure() -> Iterator[Result]:
    sys.path.append(str(Path(__file__).resolve().parent.parent / "tests"))
    from playwright.sync_api import sync_playwright

    from support.programs import find_program
    from support.server import Server
    from support.workbench import Bench

    with (
        tempfile.TemporaryDirectory() as folder,
        Server(folder) as server,
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=find_program("chromium")) as browser,
    ):
        few, many = (
            server.import_file(write_csv(Path(folder) / f"{count}.csv", count))
            for count in (FEW_LINES, LINES)
        )
        with Bench(browser, server) as bench:
            bench.open(few)
            usual = statistics.median(_edit_times(bench))
        with Bench(browser, server) as bench:
            yield Result("10,000 lines: from the address to typing", _opening(bench, many), "s", 2)
            edits = _edit_times(bench)
            yield Result("An edit shows its score, 95th percentile", _high(edits), "ms", 100)
            growth = statistics.median(edits) / usual
            yield Result("Median edit, 10,000 lines against 500", growth, "x", 1.5)
            frames = bench.page.evaluate(_TIME_FRAMES)
            yield Result("Frame time in fast scrolling, 95th percentile", _high(frames), "ms", 34)


def _opening(bench, study: str) -> float:
    start = time.perf_counter()
    page = bench.visit(f"studies/{study}/worksheet")
    page.wait_for_function("() => document.querySelector('.grid .active')")
    bench.press("ArrowDown")
    page.wait_for_function("() => document.querySelector('[data-row=\"2\"] .active')")
    return time.perf_counter() - start


def _edit_times(bench) -> list[float]:
    """One rating after another, at uneven intervals, so that some meet the audit at work."""
    page, times = bench.page, []
    bench.cell(1, "occurrence").click()
    for count in range(EDITS):
        present = page.locator(".grid .active").inner_text()
        bench.type(str(int(present) % 9 + 1))
        page.evaluate(_TIME_EDIT)
        bench.press("Enter")
        times.append(page.evaluate("window.edited"))
        page.wait_for_timeout(1200 if count % 10 == 9 else 100)
    return times


def _high(times: list[float]) -> float:
    return statistics.quantiles(times, n=20)[-1]
