"""Editing a lesson in the middle of a term, and work on the edition before."""

import json
import zipfile

import nbformat
import pytest

from autograder.course.editions import FIRST_RELEASE
from autograder.course.folder import init_course
from autograder.gradebook.changes import all_changes
from autograder.results import load_result
from tests.course.stock import nbgrader
from tests.released.conftest import version1  # noqa: F401
from tests.term.school import FILE, LESSON, RIGHT, SQUARE, WRONG, School, lesson
from tests.transfer.desk import FIRST, PROOFS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("term")]
CARRIED = "This is an earlier edition of the lesson, and its answers were carried over."


def repairs(school, student):
    return load_result(school.course, student, LESSON).repairs


def stripped(files):
    notebook = json.loads(files[FILE])
    for cell in notebook["cells"]:
        cell["metadata"] = {}
        del cell["id"]
    return {FILE: json.dumps(notebook).encode()}


@pytest.mark.parametrize("released", [True, False], ids=["released", "only edited"])
def test_an_exercise_that_was_added_later_is_no_silent_loss(school, released):
    before = school.work(double=RIGHT)
    school.copy_in("ann", before)
    school.copy_in("bob", stripped(before))
    if released:
        school.release(square=True, points=5)
    else:
        school.edit(lesson(square=True, points=5))
    school.grade()
    for student in ("ann", "bob"):
        assert repairs(school, student)[0] == f"{CARRIED} It did not yet have square."
        assert not any(
            "restored" in line or "put back" in line for line in repairs(school, student)
        )
        (reason,) = school.standings()[student].reasons
        assert reason.startswith("square: ") and reason.endswith("did not have this exercise.")
    school.mark("ann", "square_check", 2)
    assert (school.score("ann"), school.score("bob")) == (7, None)


def test_only_a_new_question_holds_a_wrong_answer(school):
    school.release(question="Write `double(x)`, wich gives 2x.", square=True)
    school.copy_in("ann", school.work(double=WRONG))
    school.copy_in("bob", school.work(double=RIGHT, square=SQUARE))
    school.release(question="Write `double(x)`, which gives 2x.", square=True)
    school.grade()
    assert (school.score("ann"), school.score("bob"), repairs(school, "ann")) == (0, 5, [CARRIED])
    school.release(question="Write `double(x)`, which gives 3x.", square=True)
    school.grade()
    assert (school.score("ann"), school.score("bob")) == (None, 5)


def test_an_exercise_can_be_dropped_after_grading_and_come_back(school):
    school.copy_in("ann", school.work(double=RIGHT, proof="By induction."))
    school.grade()
    school.mark("ann", "proof", 4)
    assert "proof has left the lesson, and its 4 points with it" in school.release(proof=False)
    assert b"Prove" not in school.released()
    assert school.score("ann") is None
    school.grade()
    assert school.score("ann") == 3
    assert repairs(school, "ann") == [f"{CARRIED} The lesson no longer has proof."]
    school.release()
    school.grade()
    assert school.score("ann") == 7
    assert "proof is back in the lesson, and its 4 points" in all_changes(school.course)[-1]


def test_a_release_that_fails_leaves_the_last_one(school):
    before, broken = school.released(), lesson()
    broken.cells[1].source = broken.cells[1].source.replace("END SOLUTION", "")
    school.edit(broken)
    assert not school.nbgrader().generate_assignment(LESSON)["success"]
    assert school.released() == before


def test_the_guides_command_works_in_a_graded_course_of_the_first_release(version1):  # noqa: F811
    course = version1 / "course"
    notebook = nbformat.read(source := course / "source" / PROOFS / f"{PROOFS}.ipynb", 4)
    notebook.cells = [cell for cell in notebook.cells if cell.id != "majority_proof"]
    nbformat.write(notebook, source)
    assert "majority_proof has left" in nbgrader(course, "generate_assignment", PROOFS, "--force")
    released = nbformat.read(course / "release" / PROOFS / f"{PROOFS}.ipynb", 4)
    assert [cell.id for cell in released.cells] == [cell.id for cell in notebook.cells]


def test_a_notebook_of_the_first_release_is_known_in_a_new_course(version1, kernels):  # noqa: F811
    old = version1 / "course"
    with zipfile.ZipFile(FIRST_RELEASE) as archive:
        for path in old.glob("release/*/*.ipynb"):
            texts = (archive.read(path.name), path.read_bytes())
            kept, released = ([c["source"] for c in json.loads(text)["cells"]] for text in texts)
            assert kept == released
    init_course(course := version1 / "new", [FIRST])
    (old / "submitted/synthetic_001").rename(course / "submitted/ann")
    School(course, kernels).grade(assignments=[FIRST])
    result = load_result(course, "ann", FIRST)
    (repair,) = result.repairs
    assert repair.startswith(CARRIED)
    for exercise in result.exercises:
        assert exercise.points == exercise.max_points or exercise.review
        assert exercise.points == exercise.max_points or exercise.name in repair
