"""A cold visit to the web site: the time to the first passing check, and the bytes loaded."""

import statistics
import tempfile
import time
from collections import Counter
from pathlib import Path

from autograder.site.whole import build_site
from benchmarks.measure import report, target
from tools.browser import browser_page, chromium
from tools.site import open_live, plain_host, python, run, text_of
from tools.solutions import cells_with

LESSON, EXERCISE = "01_abl", "fixed_widths"
VISITS = 3
MOMENTS = ("The lesson can be read", "Python answers", "The first check passes")


def visit(folder: Path) -> tuple[list[float], Counter[str]]:
    """In a new browser: the seconds to each of the MOMENTS, and the bytes of each kind."""
    with plain_host(folder) as host, browser_page() as page:
        start, times = time.perf_counter(), []
        open_live(page, host.url, LESSON)
        page.locator(".jp-RenderedMarkdown h1").first.wait_for()
        times.append(time.perf_counter() - start)
        python(page, "pass")
        times.append(time.perf_counter() - start)
        run(page, "setup")
        run(page, EXERCISE, cells_with(LESSON, "answer")[EXERCISE])
        assert "is right" in text_of(run(page, f"{EXERCISE}_check"))
        times.append(time.perf_counter() - start)
        loaded: Counter[str] = Counter()
        for path, size in host.sent:
            loaded[_kind(path)] += size
    return times, loaded


def _kind(path: str) -> str:
    if "/python/" not in path:
        return "JupyterLite and the notebook"
    if path.endswith("huffkit.bin"):
        return "huffkit"
    is_pyodide = "/core-" in path or path.endswith(("wasm.bin", "stdlib.bin", "stdlib.zip"))
    return "Python and its standard library" if is_pyodide else "IPython and other libraries"


def measure(folder: Path) -> None:
    """Report on the site in this folder."""
    visits = [visit(folder) for _ in range(VISITS)]
    medians = [statistics.median(times) for times in zip(*(times for times, _ in visits))]
    loaded = visits[-1][1]
    report(
        f"A cold visit to {LESSON}, served from this machine (median of {VISITS})",
        ["Moment", "Seconds"],
        [(moment, f"{seconds:.1f}") for moment, seconds in zip(MOMENTS, medians)],
    )
    sizes = [*loaded.most_common(), ("All", loaded.total())]
    report("Loaded by then", ["Part", "MB"], [(part, f"{size / 1e6:.1f}") for part, size in sizes])
    print(f"\n{target('12 s', medians[-1] <= 12)}; {target('20 MB', loaded.total() <= 20e6)}")


def main() -> None:
    if not chromium():
        print("\nThe site is not measured: install Chromium, or name one in HUFFKIT_BROWSER.")
        return
    with tempfile.TemporaryDirectory() as folder:
        build_site(Path(folder), say=lambda _: None)
        measure(Path(folder))
