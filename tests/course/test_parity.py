"""`huffkit-ta grade` against stock `nbgrader autograde`, on the same undamaged submissions."""

import shutil

import pytest
from nbgrader.api import Gradebook

from autograder.grading.batch import grade_course
from autograder.results import load_results
from tests.lessons.chosen import LESSONS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("stock")]
STUDENTS = ("solved", "blank", "partly")


@pytest.fixture(scope="module")
def ours(stock_graded, tmp_path_factory):
    course = tmp_path_factory.mktemp("parity") / "course"
    shutil.copytree(stock_graded, course, ignore=shutil.ignore_patterns("autograded", "feedback"))
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as gradebook:
        for student in gradebook.students:
            gradebook.remove_student(student.id)
    grade_course(course)
    return course


def record(course, lesson, student):
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as gradebook:
        notebook = gradebook.find_submission_notebook(lesson, lesson, student)
        grades = {
            g.name: (g.auto_score, g.max_score, g.needs_manual_grade) for g in notebook.grades
        }
        comments = {comment.name: comment.auto_comment for comment in notebook.comments}
        cells = {cell.name: (cell.source, cell.checksum) for cell in notebook.notebook.source_cells}
        return grades, comments, cells, notebook.score


@pytest.mark.parametrize("student", STUDENTS)
@pytest.mark.parametrize("lesson", LESSONS)
def test_the_gradebooks_agree(stock_graded, ours, lesson, student):
    assert record(ours, lesson, student) == record(stock_graded, lesson, student)


@pytest.mark.parametrize("lesson", LESSONS)
def test_undamaged_work_is_neither_repaired_nor_flagged(ours, lesson):
    results = {result.student: result for result in load_results(ours, lesson)}
    for student in STUDENTS:
        assert results[student].flags == []
        assert len(results[student].repairs) == (student == "blank")  # it is told that it is blank
    assert results["solved"].points == results["solved"].max_points > 0
