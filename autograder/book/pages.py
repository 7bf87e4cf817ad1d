"""Turning a lesson's source into a page: run, with stills for widgets and solutions folded."""

import re
import tempfile

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode, v4

from autograder.build.roles import FOLDED, STILL_TELLS, has_tag, role_of
from autograder.build.selection import WHOLE, Selection
from autograder.build.solutions import solutions_in
from autograder.build.source import METADATA, lesson_names, read_cells
from autograder.build.student import student_notebook
from huffkit.widgets.fold import fold_html

WIDGET = "application/vnd.jupyter.widget-view+json"
STILL = '<p class="still">A still picture. In the notebook this is a widget to play with.</p>'
SOLUTION = '<details class="solution"><summary>Solution</summary>\n\n{}\n\n</details>'
PREDICT_AND_PLAY = re.compile(r"\*\*Predict, then [a-z ]+([.:])\*\*")

HOME = """\
# Greedy algorithms

A **greedy** algorithm takes whatever looks best right now, and never goes back. Usually that is a
mistake. These lessons are about problems where it is exactly right, and about how to prove it.
You need basic Python, trees, induction, and $O(\\cdot)$ notation for running times.

{map}

If time is short, keep to the core path: skip each section or exercise that is marked *going
further*. Make each prediction before you open its answer, and try each exercise before you open
its hints{or_solution}. Each page is also a notebook, in which the widgets move and "the check"
tests your answers as you go: `huffkit lab` opens them.

```{{toctree}}
:hidden:

{lessons}
```
"""


def home_page(solutions: bool) -> str:
    """The front page, in MyST Markdown, with the start page's map of lessons."""
    (lessons,) = (c.source for c in read_cells("start") if "map" in c.metadata.get("tags", []))
    return HOME.format(
        map=lessons, or_solution=" or its solution" * solutions, lessons="\n".join(lesson_names())
    )


def lesson_page(lesson: str, solutions: bool, selection: Selection = WHOLE) -> NotebookNode:
    """The lesson with its outputs. Without `solutions` it is run blank, so no figure shows one."""
    blanks = {cell.id: cell.source for cell in student_notebook(lesson, selection).cells}
    cells = read_cells(lesson, selection, book=True)
    solved = solutions_in(cells)
    cells = [cell for cell in cells if role_of(cell)[0] not in ("key", "check", "explain")]
    for cell in cells:
        if role_of(cell)[0] == "answer" and not solutions:
            cell.source = blanks[role_of(cell)[1]]
    execute(cells)
    page = []
    for cell in cells:
        role, name = role_of(cell)
        if role == "answer":
            page.append(v4.new_markdown_cell(f"```python\n{blanks[name]}\n```"))
        if role in ("answer", "written"):
            if solutions:
                page.append(v4.new_markdown_cell(SOLUTION.format(solved[name])))
        elif (role, name) != ("given", "setup"):
            page.append(for_reading(cell))
    notebook: NotebookNode = v4.new_notebook(cells=page, metadata=METADATA)
    return notebook


def for_reading(cell: NotebookNode) -> NotebookNode:
    """A cell of prose or a figure, with what a notebook folds or leaves to a widget put away."""
    tags = []
    if cell.cell_type == "markdown":
        cell.source = PREDICT_AND_PLAY.sub(r"**Predict\1**", cell.source)
    elif cell.metadata.get("when") == "book":
        tags = ["remove-input"]
    elif has_tag(cell, FOLDED):
        tags = ["hide-input"]
        cell.source = re.sub(r"\A# Run this cell.*\n", "", cell.source)
    if has_tag(cell, STILL_TELLS):
        for output in cell.outputs:
            output.data["text/html"] = fold_html(output.data["text/html"])
    cell.metadata = NotebookNode(tags=tags)
    return cell


def execute(cells: list[NotebookNode]) -> None:
    """Run the cells in a new kernel, and leave stills in place of their widgets."""
    notebook = v4.new_notebook(metadata=METADATA)
    notebook.cells = cells
    # With no folders to search, the only kernel is that of this very Python.
    manager = AsyncKernelManager(
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), transport_encryption="auto"
    )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        client = NotebookClient(notebook, manager, timeout=300, record_timing=False)
        client.execute(cwd=scratch, cleanup_kc=True)
    for cell in cells:
        for output in cell.get("outputs", []):
            if output.get("data", {}).pop(WIDGET, None):
                output.data["text/html"] += STILL
