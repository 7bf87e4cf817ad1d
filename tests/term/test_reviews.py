"""A reason to look holds the grade until a person has settled it."""

import pytest

from autograder.grading import assignment
from tests.report.test_feedback import words
from tests.term.school import LESSON, RIGHT, WRONG
from tests.transfer.desk import rows, ta

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("term")]
REASON = "See <b>notes</b>.txt."


@pytest.fixture(params=["exercise", "submission"])
def held(school, request, monkeypatch):
    """Ann's `double` is wrong, and the grader asks a person to look at any work like hers."""
    grade = assignment.grade_submission

    def with_review(*arguments):
        graded = grade(*arguments)
        about = graded.result.exercises[0] if request.param == "exercise" else graded.result
        about.review.append(REASON)
        return graded

    monkeypatch.setattr(assignment, "grade_submission", with_review)
    school.copy_in("ann", school.work(double=WRONG))
    school.grade()
    return school


def test_staff_are_told_everywhere_and_the_student_is_not(held):
    assert f"ann, {LESSON}: double: {REASON}" in ta("grade", held.course, "--unconfined")
    assert REASON in words((held.course / "report.html").read_text("utf-8"))
    assert "See &lt;b&gt;notes" in held.autograded("ann")
    ta("export", held.course, held.course / "out.csv")
    row = rows(held.course / "out.csv")["ann"]
    assert (row["score"], REASON in row["note"]) == ("", True)
    assert "This is not final" in held.page("ann")
    assert "notes" not in words(held.page("ann"))
    assert held.nbgrader().generate_feedback(LESSON)["success"]
    stock_page = held.course / "feedback/ann" / LESSON / f"{LESSON}.html"
    assert "See &lt;b&gt;notes" not in stock_page.read_text("utf-8")


@pytest.mark.parametrize("mark", [None, 2], ids=["resolve", "mark"])
def test_it_stays_settled_until_the_work_changes(held, mark):
    held.grade(force=True)
    assert held.score("ann") is None
    held.mark("ann", "double_check", mark)
    assert held.score("ann") == (mark or 0)
    held.copy_in("ann", held.work(double=WRONG) | {"timestamp.txt": b"2026-01-02 03:04:05 UTC"})
    held.grade()
    held.grade(force=True)
    assert held.score("ann") == (mark or 0)
    assert "notes" not in held.autograded("ann")
    held.copy_in("ann", held.work(double=RIGHT))
    held.grade()
    assert held.score("ann") is None


@pytest.mark.parametrize("held", ["exercise"], indirect=True)
def test_stock_autograde_settles_nothing(held):
    assert held.nbgrader().autograde(LESSON, "ann")["success"]
    assert held.standings()["ann"].reasons == (f"double: {REASON}",)
    held.mark("ann", "double_check")
    assert held.score("ann") == 0
