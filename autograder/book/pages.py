"""Turning a lesson's source into a page: run, with stills for widgets and solutions folded."""

import re
import tempfile
import textwrap

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode, v4

from autograder.build.source import METADATA, lesson_names, read_cells, role_of
from autograder.build.student import student_notebook

WIDGET = "application/vnd.jupyter.widget-view+json"
STILL = '<p class="still">A still picture. In the notebook this is a widget to play with.</p>'
MARKER = re.compile(r"^.*(BEGIN|END) SOLUTION.*\n?", re.MULTILINE)

HOME = """\
# Greedy algorithms

A **greedy** algorithm takes whatever looks best right now, and never goes back. Usually that is a
mistake. These lessons are about problems where it is exactly right, and about how to prove it.
You need basic Python, trees and induction.

{map}

Try each exercise before you open its hints{or_solution}. Each page is also a notebook, in which
the widgets move and your answers are checked as you go: `huffkit lab` opens them.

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


def lesson_page(lesson: str, solutions: bool) -> NotebookNode:
    """The lesson with its outputs. Without `solutions` it is run blank, so no figure shows one."""
    blanks = {cell.id: cell.source for cell in student_notebook(lesson).cells}
    cells = [cell for cell in read_cells(lesson) if role_of(cell)[0] not in ("key", "check")]
    explained = {role_of(c)[1]: c.source for c in cells if role_of(c)[0] == "explain"}
    cells = [cell for cell in cells if role_of(cell)[0] != "explain"]
    for cell in cells:
        if role_of(cell)[0] == "answer" and not solutions:
            cell.source = blanks[role_of(cell)[1]]
    execute(cells)
    page = []
    for cell in cells:
        role, name = role_of(cell)
        if role in ("answer", "written"):
            if role == "answer":
                page.append(v4.new_markdown_cell(f"```python\n{blanks[name]}\n```"))
            if solutions:
                page.append(_solution(cell, explained.get(name, "")))
        else:
            cell.metadata = NotebookNode()
            page.append(cell)
    notebook: NotebookNode = v4.new_notebook(cells=page, metadata=METADATA)
    return notebook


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


def _solution(cell: NotebookNode, explanation: str) -> NotebookNode:
    answer = cell.source
    if cell.cell_type == "code":
        before, _, region = answer.partition("\n### BEGIN SOLUTION\n")
        # A value's solution stands at the margin, below the blank that it replaces.
        answer = region if "..." in before and region else answer
        answer = f"```python\n{textwrap.dedent(MARKER.sub('', answer)).strip()}\n```"
    body = f"{MARKER.sub('', answer)}\n\n{explanation}"
    folded = f'<details class="solution"><summary>Solution</summary>\n\n{body}\n\n</details>'
    solution: NotebookNode = v4.new_markdown_cell(folded)
    return solution
