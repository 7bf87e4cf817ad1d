"""Writing synthetic submissions into a course."""

import copy
from pathlib import Path
from random import Random

import nbformat
from nbformat import NotebookNode, v4

from autograder.demo.answers import right_answer, wrong_answers
from autograder.demo.mishaps import MISHAPS, Work
from autograder.report.pages import SYNTHETIC

STEPS = ("source", "release")
BANNER = "**Synthetic submission.** huffkit generated this notebook for `{}`, who does not exist."


def synthetic_submissions(
    course: Path, lesson: str, count: int, damaged: bool = True, *, first_mishap: int = 0
) -> dict[str, str]:
    """Hand in `count` different notebooks, the same ones every time. Earlier ones are replaced.

    The students are synthetic_001, who gets everything right, and so on. If `damaged`, every
    third one has a mishap, taken in turn from MISHAPS. Returns each student's mishap, or "".
    """
    source, blank = (_read(course / step / lesson / f"{lesson}.ipynb") for step in STEPS)
    cells = [cell for cell in source.cells if cell.metadata.get("nbgrader", {}).get("solution")]
    right = {cell.metadata.nbgrader.grade_id: right_answer(cell) for cell in cells}
    wrong = {cell.metadata.nbgrader.grade_id: wrong_answers(lesson, cell) for cell in cells}
    mishaps = {}
    for number in range(1, count + 1):
        student = f"{SYNTHETIC}{number:03}"
        answers = right if number == 1 else _attempt(student, right, wrong)
        solved = _filled(blank, right, student)
        work = Work(lesson, _filled(blank, answers, student), blank, solved)
        turn = (first_mishap + number // 3 - 1) % len(MISHAPS)
        mishaps[student] = mishap = list(MISHAPS)[turn] if damaged and number % 3 == 0 else ""
        folder = course / "submitted" / student / lesson
        folder.mkdir(parents=True, exist_ok=True)
        for earlier in folder.glob("*.ipynb"):
            earlier.unlink()
        for name, data in (MISHAPS[mishap](work) if mishap else work.files()).items():
            (folder / name).write_bytes(data)
    return mishaps


def _read(path: Path) -> NotebookNode:
    if not path.is_file():
        raise ValueError(f"the course has no lesson {path.stem!r}: {path} is missing")
    notebook: NotebookNode = nbformat.read(path, 4)
    return notebook


def _attempt(student: str, right: dict[str, str], wrong: dict[str, list[str]]) -> dict[str, str]:
    """A student's answers. Each exercise has its own difficulty, and the last are oftener blank."""
    skill = Random(student).betavariate(3, 2)
    answers = {}
    for place, name in enumerate(right):
        rng, late = Random(f"{student}/{name}"), place / len(right)
        difficulty = 0.4 + 0.25 * min(len(wrong[name]), 4) + 0.3 * late
        if rng.random() > (1 - skill) * difficulty:
            answers[name] = right[name]
        elif wrong[name] and rng.random() > 0.4 * late:
            odds = [1 / rank**1.5 for rank in range(1, len(wrong[name]) + 1)]
            answers[name] = rng.choices(wrong[name], odds)[0]
    return answers


def _filled(blank: NotebookNode, answers: dict[str, str], student: str) -> NotebookNode:
    notebook = copy.deepcopy(blank)
    for cell in notebook.cells:
        if (answer := answers.get(cell.metadata.get("nbgrader", {}).get("grade_id"))) is not None:
            cell.source = f"# {student}\n{answer}" if cell.cell_type == "code" else answer
    notebook.cells.insert(0, v4.new_markdown_cell(BANNER.format(student), id="synthetic"))
    return notebook
