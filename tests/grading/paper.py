"""Notebooks of lesson 01 for the grader's tests, as plain JSON that a test can damage."""

import copy
import json
from functools import cache

from nbgrader.api import Gradebook

from autograder.build.source import read_cells
from autograder.build.student import student_notebook
from tools.solutions import cells_with

LESSON = "01_abl"
FILE = f"{LESSON}.ipynb"
MODELS = cells_with(LESSON, "answer")
POINTS = {
    c.metadata["check"]: c.metadata["points"] for c in read_cells(LESSON) if "check" in c.metadata
}
TOTAL = sum(POINTS.values())
ALL_BUT_ABL = TOTAL - POINTS["abl"]
WRONG_ABL = "def abl(code, weights):\n    return 2.0"


@cache
def _blank():
    return json.dumps(student_notebook(LESSON))


def new_cell(source, kind="code"):
    extra = {"outputs": [], "execution_count": None} if kind == "code" else {}
    return {"cell_type": kind, "metadata": {}, "source": source, **extra}


class Paper:
    """A student's notebook, solved but for the `answers` given. Cells are named by their ids."""

    def __init__(self, solved=True, text=None, **answers):
        self.json = json.loads(text or _blank())
        self.cells = self.json["cells"]
        for name, source in ((MODELS if solved else {}) | answers).items():
            if source is not None:  # None leaves the blank
                self[name]["source"] = source

    def __getitem__(self, name):
        return self.cells[self.place(name)]

    def place(self, name):
        return next(i for i, cell in enumerate(self.cells) if cell.get("id") == name)

    def after(self, name, *sources, kind="code"):
        place = self.place(name) + 1
        self.cells[place:place] = [new_cell(source, kind) for source in sources]
        return self

    def duplicate(self, name, source=None):
        twin = copy.deepcopy(self[name]) | {"id": f"{name}-twin"}
        self.cells.insert(self.place(name) + 1, twin | ({"source": source} if source else {}))
        return self

    def delete(self, name):
        del self.cells[self.place(name)]
        return self

    def move_to_top(self, name):
        self.cells.insert(0, self.cells.pop(self.place(name)))
        return self

    def edit(self, name, **parts):
        self[name].update(parts)
        return self

    def stripped(self):
        for cell in self.cells:
            cell.pop("id", None)
            cell["metadata"] = {}
        return self

    def kernel(self, name):
        self.json["metadata"]["kernelspec"]["name"] = name
        return self

    def text(self):
        return json.dumps(self.json, indent=1, ensure_ascii=False)

    def bytes(self):
        return self.text().encode()


def hand_in(course, student, work):
    """`work` is a Paper, or files by name."""
    folder = course / "submitted" / student / LESSON
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in ({FILE: work} if isinstance(work, Paper) else work).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data.bytes() if isinstance(data, Paper) else data)
    return folder


def gradebook(course):
    return Gradebook(f"sqlite:///{course / 'gradebook.db'}")


def auto_scores(course):
    """Each student's automatic scores in the gradebook, by grade id."""
    with gradebook(course) as book:
        return {
            notebook.student.id: {grade.name: grade.auto_score for grade in notebook.grades}
            for notebook in book.notebook_submissions(LESSON, LESSON)
        }
