import json
import os

import pytest

from autograder.results import Result, result_path, save_result
from tests.course.stock import filled_in, hand_in, models, nbgrader
from tests.transfer.desk import FIRST, PROOFS, gradebook, graded, rows, ta, worth

pytestmark = pytest.mark.xdist_group("transfer")


def exported(course, *options):
    ta("export", course, course / "out.csv", *options)
    return rows(course / "out.csv")


def test_each_kind_of_no_grade_stays_distinct_from_0(course):
    for student in ("zero", "waiting", "marked", "broken"):
        graded(course, student, 0 if student == "zero" else 1, PROOFS)
    hand_in(course, "fresh", PROOFS, filled_in(course, PROOFS, {}))
    save_result(course, Result("broken", PROOFS, attention="It is broken JSON."))
    with gradebook(course) as book:
        book.add_student("absent")
        for student, mark in (("zero", 0), ("marked", 1)):
            notebook = book.find_submission_notebook(PROOFS, PROOFS, student)
            (written,) = (grade for grade in notebook.grades if grade.needs_manual_grade)
            written.manual_score, written.needs_manual_grade = mark, False
        written.extra_credit, notebook.late_submission_penalty = 0.5, 2
        book.db.commit()
        expected = book.find_submission(PROOFS, "marked").score - 2
    found = exported(course)
    assert {student: (row["status"], row["score"]) for student, row in found.items()} == {
        "absent": ("missing", ""),
        "broken": ("needs attention", ""),
        "fresh": ("not graded yet", ""),
        "marked": ("graded", f"{expected:g}"),
        "waiting": ("awaiting manual marks", ""),
        "zero": ("graded", "0"),
    }
    assert found["broken"]["note"] == "It is broken JSON."
    assert float(found["waiting"]["points_so_far"]) == expected + 2 - 1.5


def test_marking_every_cell_by_hand_settles_a_broken_file(course):
    graded(course, "ada", 0)
    save_result(course, Result("ada", FIRST, attention="It is broken JSON."))
    with gradebook(course) as book:
        for grade in book.find_submission_notebook(FIRST, FIRST, "ada").grades:
            grade.manual_score = grade.max_score
        book.db.commit()
    assert float(exported(course)["ada"]["score"]) == worth(course)


def test_a_newer_submission_has_no_score(course):
    graded(course, "ada", 1)
    graded(course, "bo", 1)
    (course / "submitted/ada" / FIRST / "timestamp.txt").write_text("2026-01-02 03:04:05 UTC")
    hand_in(course, "bo", FIRST, filled_in(course, FIRST, {"abl": "abl = 1"}))
    assert [row["status"] for row in exported(course).values()] == ["not graded yet"] * 2


def test_stock_nbgrader_may_take_over_from_an_earlier_result(course):
    graded(course, "ada", 1)
    save_result(course, Result("ada", FIRST, attention="It is broken JSON.", submitted="other"))
    assert exported(course)["ada"]["status"] == "not graded yet"
    os.utime(result_path(course, "ada", FIRST), (0, 0))
    assert exported(course)["ada"]["status"] == "graded"


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1"])
def test_names_never_become_formulas(course, name):
    graded(course, "=ada", 1, first_name=name, last_name='Doe, "Zoë"\nJr.')
    row = exported(course)["'=ada"]
    assert (row["first_name"], row["last_name"]) == (f"'{name}", 'Doe, "Zoë"\nJr.')


def test_only_an_earlier_export_is_overwritten(course):
    graded(course, "ada", 1)
    assert exported(course) == exported(course)
    (course / "canvas.csv").write_text("Student,ID\n")
    assert "--sheet" in ta("export", course, course / "canvas.csv", fails=True)
    assert (course / "canvas.csv").read_text() == "Student,ID\n"


@pytest.mark.slow
def test_a_course_graded_by_stock_nbgrader_alone(course):
    solved = filled_in(course, FIRST, models(FIRST))
    nothing = filled_in(course, FIRST, {})
    for notebook in (solved, nothing):  # the figures would only take time
        notebook.cells = [cell for cell in notebook.cells if "nbgrader" in cell.metadata]
    late = hand_in(course, "late", FIRST, solved)
    (late / "timestamp.txt").write_text("2026-01-02 03:04:05.678 UTC")
    (hand_in(course, "renamed", FIRST, solved) / f"{FIRST}.ipynb").rename(
        course / "submitted/renamed" / FIRST / "mine.ipynb"
    )
    (hand_in(course, "copied", FIRST, nothing) / f"{FIRST}-Copy1.ipynb").write_text(
        json.dumps(solved)
    )
    for cell in nothing.cells:
        cell.metadata = {}
    nothing.cells = nothing.cells[:2]
    hand_in(course, "stripped", FIRST, nothing)
    with gradebook(course) as book:
        book.update_or_create_assignment(FIRST, duedate="2026-01-01 00:00:00 UTC")
    with pytest.raises(AssertionError, match="for student 'renamed'"):
        nbgrader(course, "autograde", FIRST)
    found = exported(course)
    assert {student: (row["status"], row["score"]) for student, row in found.items()} == {
        "late": ("graded", f"{worth(course):g}"),
        "renamed": ("needs attention", ""),
        "copied": ("needs attention", ""),
        "stripped": ("needs attention", ""),
    }
