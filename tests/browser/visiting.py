"""What the tests of the web site share."""

import shutil
from contextlib import contextmanager
from html import escape

import pytest

from huffkit.draw.chart import NOT_DRAWN
from tools.browser import browser_page, chromium
from tools.site import abort_outside_requests, cells, run, text_of
from tools.solutions import cells_with

needs_node_and_a_browser = pytest.mark.skipif(
    not (chromium() and shutil.which("node") and shutil.which("npm")),
    reason="the site's tests need Chromium and Node.js",
)


@contextmanager
def visitor():
    """A new browser, which must ask no other host for anything."""
    with browser_page() as page:
        outside = abort_outside_requests(page)
        yield page
        assert outside == []


def solve(page, lesson):
    """Type in the model answers and run the open lesson. Every check has to pass."""
    answers, printed = cells_with(lesson, "answer"), ""
    for cell in cells(page):
        if cell["cell_type"] == "code":
            outputs = run(page, cell["id"], answers.get(cell["id"]))
            faults = [
                o for o in outputs if o["output_type"] == "error" or o.get("name") == "stderr"
            ]
            assert not faults, (cell["source"], faults)
            assert escape(NOT_DRAWN) not in "".join(map(_html, outputs)), cell["source"]
            printed += text_of(outputs)
    assert [name for name in cells_with(lesson, "check") if f"✓ {name} " not in printed] == []


def _html(output):
    return "".join(output.get("data", {}).get("text/html", ""))
