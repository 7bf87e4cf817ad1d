"""What holds for every lesson's source, and for what is generated from it."""

import re

import nbformat
import pytest

from autograder.build.source import PAGES, answer_keys, lesson_names, read_cells, role_of
from autograder.build.student import student_notebook
from huffkit.app.workspace import shipped_notebooks
from huffkit.checks.keys import SEALED, unseal
from tests.lessons.chosen import LESSONS
from tools.solutions import cells_with

every_lesson = pytest.mark.parametrize("lesson", LESSONS)
HEADING = re.compile(r"^### Exercise (\d+): `(\w+)` \((\d+) points?\b.*\)$", re.MULTILINE)


@pytest.mark.parametrize("name", [*PAGES, *LESSONS])
def test_notebook_has_not_drifted(name):
    shipped = nbformat.read(shipped_notebooks() / f"{name}.ipynb", 4)
    assert shipped == student_notebook(name), "run huffkit-ta build"


def test_every_notebook_has_a_source_and_a_place_on_the_start_page():
    names = {path.stem for path in shipped_notebooks().glob("*.ipynb")}
    assert names == {*PAGES, *lesson_names()}
    start = "".join(cell.source for cell in read_cells("start"))
    assert set(re.findall(r"\((\w+)\.ipynb\)", start)) == names - {"start"}


@every_lesson
def test_sealed_keys_have_not_drifted(lesson):
    assert unseal((SEALED / f"{lesson}.bin").read_bytes()) == answer_keys(lesson)


@every_lesson
def test_student_notebook_holds_no_solution_hidden_test_or_output(lesson):
    cells = student_notebook(lesson).cells
    assert not re.search("BEGIN |scorer|KEY =", "\n".join(cell.source for cell in cells))
    assert not any(cell.get("outputs") for cell in cells)
    solved = cells_with(lesson, "answer") | cells_with(lesson, "written")
    assert all("BEGIN SOLUTION" in source for source in solved.values())


@every_lesson
def test_each_exercise_has_its_points_hints_and_explanation(lesson):
    cells = read_cells(lesson)
    graded = [(role_of(c)[1], c.metadata["points"]) for c in cells if "points" in c.metadata]
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    headings = [(int(i), name, int(points)) for i, name, points in HEADING.findall(prose)]
    assert headings == [(i, *exercise) for i, exercise in enumerate(graded, 1)]
    assert graded
    assert all(2 <= text.count("<summary>Hint") <= 3 for text in HEADING.split(prose)[4::4])
    checked = list(cells_with(lesson, "check"))
    assert list(cells_with(lesson, "answer")) == checked
    assert set(cells_with(lesson, "explain")) >= set(checked)
    assert cells_with(lesson, "check") == {name: f'check("{name}", {name})' for name in checked}


def test_exercise_names_are_unique_across_the_course():
    names = [name for lesson in LESSONS for name in answer_keys(lesson)]
    assert len(names) == len(set(names))
