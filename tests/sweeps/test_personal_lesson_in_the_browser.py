"""A personal lesson, taken on a class's web site as a new student would."""

import nbformat
import pytest

from autograder.course.personal import model_answers
from autograder.results import load_result
from huffkit.checks.edition import as_student
from huffkit.personal import own_numbers
from huffkit.personal.questions import QUESTIONS
from tests.browser.visiting import needs_node_and_a_browser, visitor
from tests.course.stock import hand_in
from tests.transfer.desk import ta
from tools.browser import PANEL
from tools.site import open_live, plain_host, python, run, text_of

pytestmark = [pytest.mark.slow, needs_node_and_a_browser]

LESSON, BLIND = "05_clustering", "00_greedy"
ALL_NUMBERS = """
from huffkit.checks.edition import as_student
from huffkit.personal.questions import QUESTIONS
for student in range(20):
    with as_student(student, "salt"):
        print([own_numbers(name) for name in QUESTIONS])
"""


def test_own_answers_pass_in_the_browser_and_at_grading(tmp_path):
    course = tmp_path / "course"
    lessons = ["--assignment", LESSON, "--assignment", BLIND]
    ta("init", course, *lessons, "--personal", "--blind-assignment", BLIND)
    ta("site", tmp_path / "www", "--course", course, "--assignment", LESSON)
    answers = model_answers(course / "source" / LESSON / f"{LESSON}.ipynb", "ada1")
    with plain_host(tmp_path / "www") as host, visitor() as page:
        open_live(page, host.url, LESSON)
        assert "Your student id is missing" in text_of(run(page, "setup"))
        assert "need your student id" in str(run(page, "kruskal_by_hand_question"))
        assert not run(page, "student_id", 'student_id = "Ada 1"')
        assert not run(page, "setup")
        for name, answer in answers.items():
            if name in QUESTIONS:
                assert "for the id ada1" in str(run(page, f"{name}_question"))
            run(page, name, f"{name} = {answer!r}")
            assert f"✓ {name} " in text_of(run(page, f"{name}_check"))
        assert "can be read" in python(page, 'check("climber_stops_at", "6")')
        in_the_browser = python(page, ALL_NUMBERS)
        saved = nbformat.reads(page.evaluate(f"{PANEL}.context.model.toString()"), 4)
    for student, line in zip(range(20), in_the_browser.splitlines(), strict=True):
        with as_student(student, "salt"):
            assert line == str([own_numbers(name) for name in QUESTIONS])
    hand_in(course, "ada", LESSON, saved)
    ta("grade", course)
    result = load_result(course, "ada", LESSON)
    assert {e.name for e in result.exercises if e.points == e.max_points} == set(answers)
    assert (result.student_id, result.flags) == ("ada1", [])
