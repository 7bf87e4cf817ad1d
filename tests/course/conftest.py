import pytest

from autograder.course.folder import init_course
from tests.course.stock import filled_in, hand_in, models, nbgrader
from tests.lessons.chosen import LESSONS


@pytest.fixture(scope="session")
def stock_graded(tmp_path_factory):
    """A course of every lesson, graded by stock nbgrader. Copy it before you change it.

    The student `solved` did everything, `blank` nothing, and `partly` every other exercise.
    """
    course = tmp_path_factory.mktemp("stock") / "course"
    init_course(course, LESSONS)
    for lesson in LESSONS:
        answers = list(models(lesson).items())
        for student, done in {"solved": answers, "blank": [], "partly": answers[::2]}.items():
            hand_in(course, student, lesson, filled_in(course, lesson, dict(done)))
    nbgrader(course, "autograde", "*")
    return course
