"""Running a lesson's cells in this process, much faster than in a kernel."""

import ast
from collections.abc import Iterator
from typing import Any

from nbformat import NotebookNode

from autograder.build.student import student_notebook
from huffkit import CheckFailed
from tools.solutions import cells_with


def run_lesson(lesson: str, solved: bool) -> Iterator[tuple[NotebookNode, Any]]:
    """Each code cell, with the value that it ends on or the CheckFailed that it raises."""
    names: dict[str, Any] = {"__name__": "__main__"}
    answers = cells_with(lesson, "answer") if solved else {}
    for cell in student_notebook(lesson).cells:
        if cell.cell_type == "code":
            try:
                yield cell, run_cell(answers.get(cell.id, cell.source), names)
            except CheckFailed as failure:
                yield cell, failure


def run_cell(source: str, names: dict[str, Any]) -> Any:
    """Run one cell among these names, and return the value that it ends on."""
    module = ast.parse(source)
    last = module.body.pop() if module.body and isinstance(module.body[-1], ast.Expr) else None
    exec(compile(module, "<cell>", "exec"), names)
    return last and eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
