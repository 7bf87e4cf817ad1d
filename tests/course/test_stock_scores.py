"""Every lesson under stock `nbgrader autograde`."""

import nbformat
import pytest

from autograder.build.source import CHECK_SUFFIX
from autograder.build.student import student_notebook
from tests.course.stock import models, scores
from tests.lessons.chosen import LESSONS
from tools.solutions import cells_with

pytestmark = [
    pytest.mark.slow,
    pytest.mark.xdist_group("stock"),
    pytest.mark.parametrize("lesson", LESSONS),
]


@pytest.mark.parametrize("student", ["solved", "blank", "partly"])
def test_a_student_earns_the_points_of_what_they_solved(stock_graded, lesson, student):
    names = list(models(lesson))
    done = {"solved": names, "blank": [], "partly": names[::2]}[student]
    earned = scores(stock_graded, student, lesson)
    assert set(earned) == set(cells_with(lesson, "check"))
    assert earned == {name: (most * (name in done), most) for name, (_, most) in earned.items()}


def test_in_a_real_kernel_only_checks_complain(stock_graded, lesson):
    for student in ("solved", "blank"):
        graded = nbformat.read(stock_graded / f"autograded/{student}/{lesson}/{lesson}.ipynb", 4)
        for cell in graded.cells:
            outputs = cell.get("outputs", [])
            assert not [output for output in outputs if output.get("name") == "stderr"]
            errors = [output.ename for output in outputs if output.output_type == "error"]
            fails = student == "blank" and cell.id.endswith(CHECK_SUFFIX)
            assert errors == (["CheckFailed"] if fails else []), cell.source


def test_the_release_is_the_student_edition(stock_graded, lesson):
    released = nbformat.read(stock_graded / f"release/{lesson}/{lesson}.ipynb", 4)
    assert released.cells == student_notebook(lesson).cells
