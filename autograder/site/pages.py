"""The site's book: pages to read, each with a button that opens it live."""

import re
from collections.abc import Callable
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbformat import NotebookNode, v4

from autograder.book.pages import execute, for_reading
from autograder.build.source import METADATA
from autograder.transfer.handout import NOTEBOOKS

LIVE = "live"  # the folder of JupyterLite
BUTTON_STYLE = (
    "display:inline-block;padding:0.5em 1.1em;margin-right:0.6em;border-radius:6px;"
    "background:#0b5cad;color:#fff;font-weight:600;text-decoration:none"
)
HOME = """\
# Greedy algorithms

A **greedy** algorithm takes whatever looks best right now, and never goes back. Usually that is a
mistake. These lessons are about problems where it is exactly right, and about how to prove it.
You need basic Python, trees and induction.

{button}

Each lesson below is a page to read, with a button that opens it as a notebook. There the widgets
move, and your answers are checked as you go. Your work is saved in this browser only.

{map}

```{{toctree}}
:hidden:

{lessons}
```
"""
# A class's page is run as its students will run it: with their huffkit, beside their files.
AS_A_STUDENT = """\
import shutil, sys
sys.path.insert(0, {folder!r})
sys.dont_write_bytecode = True
shutil.copytree({work!r}, ".", dirs_exist_ok=True)
"""


def button(notebook: str, label: str) -> str:
    """A paragraph of HTML with a link that opens the notebook in JupyterLite."""
    link = f"{LIVE}/lab/index.html?path={quote(notebook)}.ipynb"
    return (
        f'<p><a class="live" style="{BUTTON_STYLE}" href="{link}">{escape(label)}</a> '
        "It runs in your browser, with nothing to install.</p>"
    )


def home_page(start: bytes, lessons: list[str]) -> str:
    """The front page, with the map of lessons from the students' start page."""
    cells = nbformat.reads(start.decode(), 4).cells
    table = "".join(cell.source for cell in cells if "map" in cell.metadata.get("tags", []))
    others = [f"- [{name}]({name}.ipynb)" for name in lessons if f"({name}.ipynb)" not in table]
    return HOME.format(
        button=button("start", "Start the course"),
        map="\n".join([table, "", *others]),
        lessons="\n".join(lessons),
    )


def with_button(lesson: str, make_page: Callable[[], NotebookNode]) -> NotebookNode:
    """The page, with its button below its title."""
    page = make_page()
    link = button(lesson, "Open this lesson live")
    first = page.cells[0] if page.cells else None
    if first and first.cell_type == "markdown" and (title := re.match(r"# .*", first.source)):
        first.source = f"{title[0]}\n\n{link}\n{first.source[title.end() :]}"
    else:
        page.cells.insert(0, v4.new_markdown_cell(f"# {lesson}\n\n{link}"))
    return page


def class_page(folder: Path, lesson: str) -> NotebookNode:
    """A released lesson, run blank and without its checks. `folder` holds the students' files."""
    released = nbformat.read(folder / NOTEBOOKS / f"{lesson}.ipynb", 4)
    cells = [cell for cell in released.cells if not _is_test(cell)]
    for cell in cells:
        # A blank answer may stop a later cell, which must not stop the page.
        cell.metadata = NotebookNode(tags=[*cell.metadata.get("tags", []), "raises-exception"])
    prelude = AS_A_STUDENT.format(folder=str(folder), work=str(folder / "work"))
    execute([v4.new_code_cell(prelude), *cells])
    for cell in cells:
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if output.output_type != "error"]
    page: NotebookNode = v4.new_notebook(cells=list(map(for_reading, cells)), metadata=METADATA)
    return page


def _is_test(cell: NotebookNode) -> bool:
    marks = cell.metadata.get("nbgrader", {})
    return bool(cell.cell_type == "code" and marks.get("grade") and not marks.get("solution"))
