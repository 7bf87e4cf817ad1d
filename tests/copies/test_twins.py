"""The same file or the same id, twice in one class."""

import pytest

from autograder.copies.groups import read_groups
from autograder.copies.twins import flag_twins
from autograder.results import ExerciseResult, Result, load_result, save_result


def hand_in(course, student, data, student_id="", blank=False):
    (course / student).mkdir(exist_ok=True)
    (course / student / f"{student}.ipynb").write_bytes(data)
    exercises = [ExerciseResult("abl", "abl_check", 0, 1, unanswered=blank)]
    result = Result(student, "A", file=f"{student}.ipynb", exercises=exercises)
    result.student_id = student_id
    save_result(course, result)


def flags(course, *students):
    flag_twins(course, "A", course.joinpath)
    return [load_result(course, student, "A").flags for student in students]


def test_both_are_flagged_once_and_for_as_long_as_the_files_are_the_same(tmp_path):
    for student, data in dict(ada=b"one", bo=b"one", cy=b"two").items():
        hand_in(tmp_path, student, data)
    for _ in range(2):
        (ada,), (bo,), cy = flags(tmp_path, "ada", "bo", "cy")
        assert ada.endswith("byte for byte, as that of bo.") and bo.endswith("of ada.") and not cy
    hand_in(tmp_path, "bo", b"three")
    assert flag_twins(tmp_path, "A", tmp_path.joinpath) == {"ada": False}
    assert flags(tmp_path, "ada", "bo") == [[], []]


def test_a_shared_id_is_flagged(tmp_path):
    hand_in(tmp_path, "ada", b"one", "a1")
    hand_in(tmp_path, "bo", b"two", "a1")
    assert ["same student_id" in flag for (flag,) in flags(tmp_path, "ada", "bo")] == [True, True]


def test_blank_notebooks_and_partners_are_not(tmp_path):
    for student in ("ada", "bo"):
        hand_in(tmp_path, student, b"blank", blank=True)
    for student in ("cy", "Di"):
        hand_in(tmp_path, student, b"ours", "team")
    (tmp_path / "groups.txt").write_text("\nCy, di\n")
    assert flags(tmp_path, "ada", "bo", "cy", "Di") == [[]] * 4


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_groups_as_editors_save_them(tmp_path, encoding):
    (tmp_path / "groups.txt").write_bytes('zoë bo\r\n\r\n"cy";di;\r\n'.encode(encoding))
    groups = read_groups(tmp_path)
    assert groups["zoë"] == groups["bo"] != groups["cy"] == groups["di"] and len(groups) == 4


def test_a_student_in_two_groups_is_refused(tmp_path):
    (tmp_path / "groups.txt").write_text("ada bo\nbo cy\n")
    with pytest.raises(ValueError, match="bo in line 1 and in line 2"):
        read_groups(tmp_path)
