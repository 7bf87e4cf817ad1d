"""A mark belongs to the answer that was marked, and a changed score is listed."""

import shutil

import pytest
from sqlalchemy import text

from autograder.gradebook.changes import all_changes, untold
from autograder.grading import assignment
from autograder.grading.batch import grade_course
from autograder.grading.gradebook import Scores
from tests.term.school import FILE, LESSON, RIGHT, WRONG
from tests.transfer.desk import gradebook, ta

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("term")]
FIRST, SECOND = "It is obvious.", "By induction on $n$."


@pytest.fixture
def marked(school):
    """Ann has an override of 0.5 for a wrong `double`, and 0 with 1 extra for her proof."""
    school.collect("ann", school.work(double=WRONG, proof=FIRST))
    school.grade()
    school.mark("ann", "double_check", 0.5, comment="Nearly.")
    school.mark("ann", "proof", 0, extra=1, comment="No argument.")
    assert school.score("ann") == 1.5
    return school


def forget_records(school):
    """Leave the gradebook as the first release did."""
    with gradebook(school.course) as book:
        book.db.execute(text("DROP TABLE huffkit_record"))
        book.db.commit()


@pytest.mark.parametrize("recorded", [True, False], ids=["", "first release"])
@pytest.mark.parametrize("arrival", ["collect", "copy_in"])
def test_a_new_answer_gets_no_old_mark_and_the_old_answer_gets_it_back(marked, arrival, recorded):
    if not recorded:
        forget_records(marked)
    getattr(marked, arrival)("ann", marked.work(double=RIGHT, proof=SECOND))
    assert marked.score("ann") is None
    marked.grade()
    standing = marked.standings()["ann"]
    assert (standing.score, standing.so_far, marked.marks("ann").comments) == (None, 3, {})
    assert 'marked 0 with 1 of extra credit ("No argument.")' in standing.note
    assert "No argument" not in marked.page("ann")
    marked.mark("ann", "double_check")
    marked.mark("ann", "proof", 4)
    assert marked.score("ann") == 7
    getattr(marked, arrival)("ann", marked.work(double=WRONG, proof=FIRST))
    marked.grade()
    assert marked.score("ann") == 1.5
    assert marked.marks("ann").comments == {"double": "Nearly.", "proof": "No argument."}


def test_stock_autograde_moves_only_the_marks_of_changed_answers(marked):
    marked.copy_in("ann", marked.work(double=RIGHT, proof=FIRST))
    done = marked.nbgrader().autograde(LESSON, "ann")
    assert "ann, tiny: from 1.5 to 4 (double from 0.5 to 3)" in done["log"]
    assert list(marked.marks("ann").held) == ["double_check"]
    marked.mark("ann", "double_check")
    assert marked.score("ann") == 4


def test_old_marks_do_not_pass_for_the_marking_of_a_broken_file(marked):
    marked.collect("ann", {FILE: b"{"})
    marked.grade()
    assert marked.standings()["ann"].status == "needs attention"
    marked.collect("ann", marked.work(double=RIGHT, proof=FIRST))
    marked.grade()
    marks = marked.marks("ann")
    assert (list(marks.held), marks.cells["proof"].points) == (["double_check"], 1)


def test_an_answer_includes_its_helpers_and_its_files(school):
    calls = "from mine import twice\ndef double(x):\n    return twice(x)"
    for factor, picture in ((1, b"first"), (2, b"second")):
        files = {"mine.py": f"twice = lambda x: {factor} * x".encode(), "proof.pdf": picture}
        school.copy_in("ann", school.work(double=calls, proof="See the PDF.") | files)
        school.grade()
        assert [mark.manual for mark in school.marks("ann").cells.values()] == [None, None]
        school.mark("ann", "double_check", 0.5)
        school.mark("ann", "proof", 1)


def test_a_mark_that_had_outlived_its_answer_before_the_upgrade_is_questioned(marked):
    marked.collect("ann", marked.work(double=WRONG, proof=SECOND))
    marked.grade()
    marked.mark("ann", "proof", 0)  # where the first release left the first proof's mark
    forget_records(marked)
    assert marked.score("ann") is None
    marked.grade()
    assert list(marked.marks("ann").held) == ["proof"]
    marked.mark("ann", "proof")
    assert marked.score("ann") == 0.5


@pytest.mark.parametrize(
    "last_step", [(assignment, "save_result"), (Scores, "record"), (assignment, "with_notes")]
)
def test_a_run_that_dies_leaves_no_score_and_loses_no_mark_or_change(marked, last_step):
    marked.copy_in("ann", marked.work(double=RIGHT, proof=SECOND))
    with pytest.MonkeyPatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(*last_step, lambda *_, **__: 1 / 0)
        grade_course(marked.course)  # with kernels of its own, which end with it
    assert marked.score("ann") is None
    marked.grade()
    assert "from 1.5 to 3 so far (double from 0.5 to 3, proof from 1" in untold(marked.course)[1]
    marked.copy_in("ann", marked.work(double=WRONG, proof=FIRST))
    marked.grade()
    assert marked.score("ann") == 1.5


def test_an_upgrade_that_changes_a_score_says_so_once_and_keeps_the_list(school, monkeypatch):
    for student, answer in (("ann", WRONG), ("bob", RIGHT)):
        school.copy_in(student, school.work(double=answer))
    school.grade()
    assert all_changes(school.course) == []
    forget_records(school)
    grade = assignment.grade_submission

    def more_lenient(*arguments):
        graded = grade(*arguments)
        graded.result.exercises[0].points = 3.0
        return graded

    monkeypatch.setattr(assignment, "grade_submission", more_lenient)
    line = "ann, tiny: from 0 to 3 (double from 0 to 3). The work is the same."
    assert line in ta("grade", school.course, "--unconfined")
    assert line not in ta("grade", school.course, "--unconfined")
    assert [change.partition("  ")[2] for change in all_changes(school.course)] == [line]


def test_a_mark_on_a_graded_copy_that_was_put_back_by_hand_is_questioned(marked):
    graded = marked.course / "autograded"
    kept = shutil.copytree(graded, marked.course.parent / "kept")
    marked.copy_in("ann", marked.work(double=WRONG, proof=SECOND))
    marked.grade()
    shutil.copytree(kept, graded, dirs_exist_ok=True)
    marked.mark("ann", "proof", 1)
    marked.grade(force=True)
    assert list(marked.marks("ann").held) == ["proof"]
