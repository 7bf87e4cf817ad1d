"""A course keeps the statements that it was made with, and is graded by them."""

from contextlib import suppress

import nbformat
import pytest

from autograder.build.source import HIDDEN_TEST
from autograder.course.steps import HIDDEN_REGION, SyncPoints
from huffkit.checks import CheckFailed, passes
from huffkit.proofs.assemble import puzzle_for
from tests.checks.slipping import union_by_replacing

INDUCTION = puzzle_for("induction_proof").labels
TREES = "take rival rival_cost smaller our_cost hypothesis"
# Each is right by the first release's statement, and not by today's.
ANSWERS = [
    ("00_greedy", "break_longest_first", [30, 30, 21, 21, 14]),
    ("04_optimality", "induction_proof", INDUCTION(f"assume base {TREES} direct done")),
    ("04_optimality", "induction_proof", INDUCTION(f"base assume {TREES} suppose direct done")),
    ("05_clustering", "union_find", union_by_replacing),
]


def first_test(version1, lesson, name):
    """The hidden test of an exercise in a course of the first release, as it is released today."""
    notebook = nbformat.read(version1 / "course" / "source" / lesson / f"{lesson}.ipynb", 4)
    SyncPoints().change(notebook)
    (cell,) = (cell for cell in notebook.cells if cell.id == f"{name}_check")
    return HIDDEN_REGION.search(cell.source)[0], cell.metadata.nbgrader.points


def earned(hidden_test, name, answer):
    exec(hidden_test, names := {})
    with suppress(CheckFailed):
        return names["check"](name, answer)
    return 0


@pytest.mark.parametrize(("lesson", "name", "answer"), ANSWERS)
def test_an_answer_is_judged_by_its_own_courses_statement(version1, lesson, name, answer):
    test, points = first_test(version1, lesson, name)
    assert earned(test, name, answer) == points
    assert earned(HIDDEN_TEST.format(seed="seed", points=points), name, answer) < points
    assert not passes(name, answer)


def test_a_tie_never_broke_longest_first(version1):
    test, _ = first_test(version1, "00_greedy", "break_longest_first")
    assert earned(test, "break_longest_first", [3, 3, 2, 2]) == 0
