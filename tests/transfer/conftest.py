import shutil

import pytest

from autograder.course.folder import init_course
from tests.transfer.desk import FIRST, PROOFS


@pytest.fixture(scope="session")
def new_course(tmp_path_factory):
    course = tmp_path_factory.mktemp("transfer") / "course"
    init_course(course, [FIRST, PROOFS])
    return course


@pytest.fixture
def course(new_course, tmp_path):
    return shutil.copytree(new_course, tmp_path / "cours d'été")
