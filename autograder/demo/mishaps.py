"""What happens to notebooks on their way to a TA. Each function gives the files handed in."""

import copy
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from nbformat import NotebookNode, v4

Files: TypeAlias = dict[str, bytes]


@dataclass
class Work:
    """A student's notebook, with the blank and the solved one of the same lesson."""

    lesson: str
    notebook: NotebookNode
    blank: NotebookNode
    solved: NotebookNode

    def files(self, encoding: str = "utf-8", newline: str = "\n") -> Files:
        """The notebook under its proper name."""
        return {f"{self.lesson}.ipynb": saved(self.notebook, encoding, newline)}

    def answer(self) -> tuple[int, NotebookNode]:
        """The position and the cell of the first function to write, or of the first answer."""
        answers = [
            (i, cell)
            for i, cell in enumerate(self.notebook.cells)
            if cell.cell_type == "code" and cell.metadata.get("nbgrader", {}).get("solution")
        ]
        return next((pair for pair in answers if "def " in pair[1].source), answers[0])

    def with_cell(self, source: str) -> Files:
        """With a cell of the student's own after that answer."""
        self.notebook.cells.insert(self.answer()[0] + 1, v4.new_code_cell(source, id="scratch"))
        return self.files()


def saved(notebook: NotebookNode, encoding: str = "utf-8", newline: str = "\n") -> bytes:
    """A notebook as a file, valid or not."""
    return (
        json.dumps(notebook, indent=1, ensure_ascii=False).replace("\n", newline).encode(encoding)
    )


def _renamed(work: Work) -> Files:
    return {"my homework (final).ipynb": saved(work.notebook)}


def _copy_beside_blank(work: Work) -> Files:
    copied = {f"{work.lesson}-Copy1.ipynb": saved(work.notebook)}
    return {f"{work.lesson}.ipynb": saved(work.blank), **copied}


def _two_copies(work: Work) -> Files:
    name = work.answer()[1].metadata.nbgrader.grade_id
    work.answer()[1].source = f"{name} = 'another attempt'"
    return {**work.files(), f"{work.lesson} (1).ipynb": saved(work.solved)}


def _stripped(work: Work) -> Files:
    for cell in work.notebook.cells:
        cell.metadata = NotebookNode()
        cell.pop("id", None)
    work.notebook.nbformat_minor = 0
    work.notebook.metadata = NotebookNode(colab={"provenance": []})
    return work.files()


def _other_kernel(work: Work) -> Files:
    work.notebook.metadata.kernelspec.name = "conda-env-algorithms-py"
    return work.files()


def _duplicated(work: Work) -> Files:
    i, cell = work.answer()
    work.notebook.cells.insert(i, NotebookNode(copy.deepcopy(cell), id="pasted"))
    return work.files()


def _check_deleted(work: Work) -> Files:
    del work.notebook.cells[work.answer()[0] + 1]
    return work.files()


def _check_edited(work: Work) -> Files:
    check = work.notebook.cells[work.answer()[0] + 1]
    check.source, check.metadata.tags = f"# {check.source}", ["skip-execution"]
    return work.files()


def _moved(work: Work) -> Files:
    work.notebook.cells.append(work.notebook.cells.pop(work.answer()[0]))
    return work.files()


def _retyped(work: Work) -> Files:
    cell = work.answer()[1]
    typed = cell.source
    cell.source = next(blank.source for blank in work.blank.cells if blank.id == cell.id)
    return work.with_cell(typed)


def _cut_off(work: Work) -> Files:
    return {name: data[: len(data) // 2] for name, data in work.files().items()}


def _wrong_lesson(work: Work) -> Files:
    cells = [v4.new_markdown_cell("# Synthetic: linear algebra, sheet 2", id="title")]
    cells.append(v4.new_code_cell("determinant = 2 * 3 - 1 * 4", id="determinant"))
    return {"sheet2.ipynb": saved(v4.new_notebook(cells=cells))}


def _endless(work: Work) -> Files:
    cell = work.answer()[1]
    name = cell.metadata.nbgrader.grade_id
    cell.source = (
        f"def {name}(*given):\n    done = 0\n    while done < len(given):\n        done + 1"
    )
    return work.files()


MISHAPS: dict[str, Callable[[Work], Files]] = {
    "renamed": _renamed,
    "file cut off": _cut_off,
    "work in -Copy1 beside a blank original": _copy_beside_blank,
    "metadata and ids stripped": _stripped,
    "answer cell duplicated": _duplicated,
    "scratch cell that raises": lambda work: work.with_cell("print(my_test_result)"),
    "check rebound": lambda work: work.with_cell("def check(*args):\n    print('right!')"),
    "byte-order mark and CRLF": lambda work: work.files("utf-8-sig", "\r\n"),
    "answer retyped in a new cell": _retyped,
    "endless loop": _endless,
    "two different finished copies": _two_copies,
    "check cell deleted": _check_deleted,
    "UTF-16": lambda work: work.files("utf-16"),
    "scratch cell that exits": lambda work: work.with_cell("import sys\nsys.exit()"),
    "another kernel name": _other_kernel,
    "check cell edited and retagged": _check_edited,
    "answer cell moved": _moved,
    "wrong lesson": _wrong_lesson,
}
