import copy
import shutil
from dataclasses import asdict

import pytest

from autograder.course.folder import init_course
from autograder.grading import assignment
from autograder.grading.job import grade_submission
from autograder.run.launch import Kernels
from tests.term.school import School
from tests.transfer.desk import FIRST, gradebook


@pytest.fixture(scope="session")
def tiny_course(tmp_path_factory):
    course = tmp_path_factory.mktemp("term") / "course"
    init_course(course, [FIRST])
    with gradebook(course) as book:
        book.remove_assignment(FIRST)
    for step in ("source", "release", "editions"):
        shutil.rmtree(course / step / FIRST)
    School(course).release()
    return course


@pytest.fixture(scope="session")
def kernels():
    with Kernels() as shared:
        yield shared


@pytest.fixture(scope="session")
def gradings():
    return {}


@pytest.fixture
def school(tiny_course, kernels, gradings, tmp_path, monkeypatch):
    """Real kernels grade, but only once for the same files and the same lesson."""

    def grade_once(lesson, student, files, *others):
        key = repr([asdict(lesson), student, files])
        if key not in gradings:
            gradings[key] = grade_submission(lesson, student, files, *others)
        return copy.deepcopy(gradings[key])

    monkeypatch.setattr(assignment, "grade_submission", grade_once)
    return School(shutil.copytree(tiny_course, tmp_path / "cours d'été"), kernels)
