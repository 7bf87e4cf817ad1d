"""Grading again: resubmissions, manual marks, a changed source/ and late work."""

import json
import shutil
from datetime import timedelta

import nbformat
import pytest

from autograder.build.source import grading_metadata
from autograder.gradebook.marks import read_book
from autograder.grading import assignment
from autograder.grading.batch import _only_grader, grade_course
from autograder.intake.files import folder_digest
from autograder.results import load_result, result_path
from tests.grading.paper import (
    ALL_BUT_ABL,
    FILE,
    LESSON,
    TOTAL,
    WRONG_ABL,
    Paper,
    auto_scores,
    gradebook,
    hand_in,
)

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("grading")]
ANN = ("ann", LESSON)


@pytest.fixture
def grade(course, kernels):
    return lambda **options: grade_course(course, kernels=kernels, **options)


def edit_source(course, change):
    path = course / "source" / LESSON / FILE
    notebook = nbformat.read(path, 4)
    change(notebook.cells)
    nbformat.write(notebook, path)


def cell_of(cells, name):
    return next(cell for cell in cells if cell.id == name)


def staff_cell(role, name, points, source):
    make = nbformat.v4.new_markdown_cell if role == "written" else nbformat.v4.new_code_cell
    return make(source, id=name, metadata={"nbgrader": grading_metadata(role, name, points)})


def mark_by_hand(course):
    with gradebook(course) as book:
        book.find_grade("abl_check", LESSON, LESSON, "ann").manual_score = 2.5
        book.find_comment("abl", LESSON, LESSON, "ann").manual_comment = "Nearly."
        book.db.commit()


def by_hand(course):
    with gradebook(course) as book:
        grade = book.find_grade("abl_check", LESSON, LESSON, "ann")
        comment = book.find_comment("abl", LESSON, LESSON, "ann")
        return grade.manual_score, comment.manual_comment, grade.needs_manual_grade


def test_only_what_has_changed_is_graded_again(course, grade):
    for student in ("ann", "bob"):
        hand_in(course, student, Paper(solved=False))
    assert len(grade().graded) == 2
    assert grade().graded == []
    hand_in(course, "ann", Paper())
    batch = grade()
    assert (batch.graded, batch.unchanged) == ([ANN], [("bob", LESSON)])
    assert auto_scores(course)["ann"]["abl_check"] == 3
    ann, bob = (
        folder_digest(course / "submitted" / student / LESSON) for student in ("ann", "bob")
    )
    assert load_result(course, *ANN).submitted == ann != bob


@pytest.mark.parametrize("lost", ["result", "autograded", "gradebook"])
def test_lost_work_is_done_again(course, grade, lost):
    hand_in(course, "ann", Paper(solved=False))
    grade()
    if lost == "result":
        result_path(course, *ANN).write_text("{")
    elif lost == "autograded":
        shutil.rmtree(course / "autograded")
    else:
        with gradebook(course) as book:
            book.remove_assignment(LESSON)
    assert grade().graded == [ANN]
    assert set(auto_scores(course)["ann"].values()) == {0}


def test_a_broken_resubmission_keeps_no_score_and_a_mended_one_clears_the_flag(course, grade):
    seen = []
    for work in (Paper(), {FILE: b"{"}, Paper(abl=WRONG_ABL)):
        hand_in(course, "ann", work)
        grade()
        with gradebook(course) as book:
            notebook = book.find_submission_notebook(LESSON, LESSON, "ann")
            seen.append((notebook.score, notebook.needs_manual_grade, notebook.flagged))
    assert seen == [(TOTAL, False, False), (0, True, True), (ALL_BUT_ABL, False, False)]


def test_an_old_score_goes_before_the_new_one_is_worked_out(course, grade):
    hand_in(course, "ann", Paper())
    grade()
    hand_in(course, "ann", Paper(abl=WRONG_ABL))

    def stop(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        grade(progress=stop)
    assert set(auto_scores(course)["ann"].values()) == {None}
    assert "grade` again" in load_result(course, *ANN).attention


def test_manual_marks_outlast_a_regrade_and_are_put_aside_when_the_answer_changes(course, grade):
    hand_in(course, "ann", Paper(abl=WRONG_ABL))
    grade()
    mark_by_hand(course)
    assert grade(force=True).graded == [ANN]
    assert by_hand(course) == (2.5, "Nearly.", False)
    hand_in(course, "ann", Paper())
    grade()
    assert by_hand(course) == (None, None, True)
    assert read_book(course).marks[ANN].held == {
        "abl_check": ["The answer has changed since it was marked 2.5."]
    }


def test_the_lesson_is_graded_as_source_has_it(course, grade):
    hand_in(course, "ann", Paper().after("on_the_floor_check", "Because.", kind="markdown"))
    hand_in(course, "bob", Paper(abl=WRONG_ABL))
    grade()
    mark_by_hand(course)
    (course / "source" / LESSON / "bits.txt").write_text("1")
    own_test = (
        "### BEGIN HIDDEN TESTS\n"
        "assert abl({'a': '0'}, {'a': 5}) == int(open('bits.txt').read())\n### END HIDDEN TESTS"
    )

    def change(cells):
        cell_of(cells, "abl_check").metadata.nbgrader.points = 5
        cells.remove(cell_of(cells, "entropy_check"))
        place = cells.index(cell_of(cells, "abl_check"))
        cells.insert(place + 1, staff_cell("check", "one_symbol", 2, own_test))
        cells.insert(place + 1, staff_cell("check", "half", 2, "1.0"))
        cells.insert(place + 1, staff_cell("check", "untrue", 2, "abl is None"))
        place = cells.index(cell_of(cells, "on_the_floor_check"))
        cells.insert(place + 1, staff_cell("written", "why", 4, "A model answer."))

    edit_source(course, change)
    grade()
    names = ("abl_check", "one_symbol", "half", "untrue", "why", "entropy_check")
    scores = {s: [found.get(n, "gone") for n in names] for s, found in auto_scores(course).items()}
    assert scores == {"ann": [5, 2, 1, 0, None, "gone"], "bob": [0, 0, 1, 0, 0, "gone"]}
    assert by_hand(course) == (2.5, "Nearly.", True)  # it was 2.5 of 3, and would be 2.5 of 5
    assert "bits.txt" not in result_path(course, "bob", LESSON).read_text()
    assert load_result(course, *ANN).exercises[-1].code == "Because."


def test_the_marks_of_a_removed_cell_come_back_with_it(course, grade):
    hand_in(course, "ann", Paper(solved=False))
    grade()
    mark_by_hand(course)
    original = (course / "source" / LESSON / FILE).read_bytes()
    edit_source(course, lambda cells: cells.remove(cell_of(cells, "abl_check")))
    assert "abl_check has left source/" in grade().notes[0]
    shelf = json.loads((course / "results" / "removed_marks.json").read_text())
    assert shelf[LESSON]["abl_check"]["ann"]["manual_score"] == 2.5
    (course / "source" / LESSON / FILE).write_bytes(original)
    grade()
    assert by_hand(course)[:2] == (2.5, "Nearly.")


def test_a_lesson_that_cannot_start_gives_nobody_zero(course, grade):
    hand_in(course, "ann", Paper())
    edit_source(course, lambda cells: cell_of(cells, "setup").update(source="open('lost.txt')"))
    grade()
    assert "own cell setup failed: FileNotFoundError" in load_result(course, *ANN).attention


def test_late_penalties_follow_the_due_date_and_extensions(course, grade):
    with (course / "nbgrader_config.py").open("a") as config:
        config.write("c.LateSubmissionPlugin.penalty_method = 'zero'\n")
    hand_in(course, "ann", {FILE: Paper(), "timestamp.txt": b"2026-03-02 10:00:00 UTC\n"})
    hand_in(course, "bob", {FILE: Paper(solved=False), "timestamp.txt": b"yesterday-ish"})
    penalties = []
    for extension in (None, timedelta(days=2)):
        with gradebook(course) as book:
            book.update_or_create_assignment(LESSON, duedate="2026-03-01 12:00:00 UTC")
            if extension:
                book.find_submission(LESSON, "ann").extension = extension
                book.db.commit()
        grade()
        with gradebook(course) as book:
            notebook = book.find_submission_notebook(LESSON, LESSON, "ann")
            penalties.append(notebook.late_submission_penalty)
    assert penalties == [TOTAL, None]
    assert "holds no time" in load_result(course, "bob", LESSON).flags[0]


def test_a_fault_in_the_grader_is_no_grade_and_is_tried_again(course, grade, monkeypatch):
    hand_in(course, "ann", Paper(solved=False))
    with monkeypatch.context() as patch:
        patch.setattr(assignment, "grade_submission", lambda *_: 1 / 0)
        grade()
    assert "The grader failed on it (ZeroDivisionError" in load_result(course, *ANN).attention
    assert grade().graded == [ANN]
    assert load_result(course, *ANN).status == "graded"


def test_what_cannot_be_graded_is_named(course, grade):
    with pytest.raises(ValueError, match="no assignment '01'; there are 01_abl"):
        grade(assignments=["01"])
    with _only_grader(course), pytest.raises(OSError, match="another `huffkit-ta grade`"):
        grade()
    hand_in(course, "ann", Paper())
    with (course / "nbgrader_config.py").open("a") as config:
        config.write("c.Autograde.create_student = False\n")
    assert grade().skipped == ["Not in the gradebook, so not graded in 01_abl: ann."]
    (course / "source" / LESSON / FILE).write_text("{")
    assert f"{FILE} cannot be used" in grade().skipped[0]
