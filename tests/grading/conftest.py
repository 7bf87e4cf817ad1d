import shutil

import pytest

from autograder.course.folder import init_course, load_config
from autograder.run.launch import Kernels
from tests.grading.paper import LESSON


@pytest.fixture(scope="session")
def pristine(tmp_path_factory):
    """A new course of lesson 01. Copy it before you change it."""
    course = tmp_path_factory.mktemp("grading") / "course"
    init_course(course, [LESSON])
    return course


@pytest.fixture
def course(pristine, tmp_path):
    return shutil.copytree(pristine, tmp_path / "cours d'été")


@pytest.fixture(scope="session")
def lesson(pristine):
    from nbgrader.coursedir import CourseDirectory

    from autograder.grading.source import load_lesson

    config = load_config(pristine)
    return load_lesson(config, CourseDirectory(config=config), LESSON)[0]


@pytest.fixture(scope="session")
def kernels():
    with Kernels() as shared:
        yield shared
