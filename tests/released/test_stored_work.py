"""Work that a release stored opens whole."""

import csv

import pytest
from click.testing import CliRunner

from autograder.cli import main
from autograder.copies.twins import SAME_FILE
from autograder.gradebook.marks import read_book
from autograder.results import load_results
from huffkit import decompress


def grades(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    return {(row["student_id"], row["assignment"]): (row["status"], row["score"]) for row in rows}


def ta(*arguments):
    done = CliRunner().invoke(main, [str(argument) for argument in arguments])
    assert done.exit_code == 0, done.output


def test_a_compressed_file_opens(version1):
    assert decompress((version1 / "abracadabra.huf").read_bytes()) == b"abracadabra" * 20


def test_a_course_gives_its_grades_as_they_were(version1):
    assert len(load_results(version1 / "course")) == 9
    ta("export", version1 / "course", version1 / "now.csv")
    assert grades(version1 / "now.csv") == grades(version1 / "grades.csv")


@pytest.mark.slow
def test_grading_a_course_again_keeps_its_scores_marks_and_comments(version1):
    course = version1 / "course"
    ta("grade", course)
    ta("export", course, version1 / "now.csv")
    assert grades(version1 / "now.csv") == grades(version1 / "grades.csv")
    flagged = [result for result in load_results(course) if result.flags]
    assert [result.assignment for result in flagged] == ["01_abl"] * 2  # one file, handed in twice
    assert all(flag.startswith(SAME_FILE) for result in flagged for flag in result.flags)
    comments = read_book(course).marks["synthetic_001", "04_optimality"].comments
    assert list(comments.values()) == ["One step is missing."]
    ta("handout", course, version1 / "handout.zip")
