import pytest

from autograder.results import Result, save_result
from tests.transfer.desk import FIRST, blank, collect, graded, ta, zipped
from tests.transfer.lms import canvas_reupload, files_of, in_moodle, moodle_feedback_upload

pytestmark = pytest.mark.xdist_group("transfer")


def give_back(course, names):
    """Collect and grade these files. Return the zip of pages, and what was printed."""
    collect(course, dict.fromkeys(names, blank(course)))
    for folder in (course / "submitted").iterdir():
        graded(course, folder.name, 1)
        save_result(course, Result(folder.name, FIRST))
    out = course.parent / "back.zip"
    return out, ta("return", course, out, "--assignment", FIRST)


def test_canvas_finds_the_owner_of_each_page(course):
    senders = {"7": "102", "lab_7": "103", "王伟": "104", "": "105"}
    names = [f"{name}_{user}_9{user}_01_abl.ipynb" for name, user in senders.items()]
    out, _ = give_back(course, [*names, "LATE_anon_aB3x9_9200_01_abl.ipynb"])
    files = {user: [f"9{user}"] for user in ("7", "102", "103", "104", "105")}
    received = canvas_reupload(out, files | {"anon_aB3x9": ["9200"]})
    assert sorted(received) == ["102", "103", "104", "105", "anon_aB3x9"]
    assert all(user in page for user, (page,) in received.items())


def test_moodle_finds_the_owner_of_each_page(course):
    senders = {1: "Jane Doe", 2: "Jane Doe", 3: "~Zoë O'Neil_4", 5: "王 伟"}
    names = [in_moodle(name, number) for number, name in senders.items()]
    out, said = give_back(course, [*names, f"Default group_assignsubmission_file/{FIRST}.ipynb"])
    received = moodle_feedback_upload(out, {number: [number] for number in range(6)})
    for number, student in {1: "jane_doe_1", 2: "jane_doe_2", 3: "zoe", 5: "王_伟"}.items():
        (page,) = received.pop(number)
        assert student in page
    assert not received
    assert "default_group: Moodle's importer skips the default group" in said


def test_nothing_is_written_without_a_page_to_return_or_over_another_file(course, tmp_path):
    collect(course, {"a_101_9001_01_abl.ipynb": blank(course)})
    graded(course, "a_101", 1)
    graded(course, "ada", 1)
    save_result(course, Result("ada", FIRST))
    said = ta("return", course, tmp_path / "out.zip", "--assignment", FIRST, fails=True)
    assert "a_101: nbgrader alone has graded it" in said
    assert "ada: the work did not come from Canvas or Moodle" in said
    assert not (tmp_path / "out.zip").exists()
    download = zipped(tmp_path / "submissions.zip", {"a": "work"})
    assert "left alone" in ta("return", course, download, "--assignment", FIRST, fails=True)
    assert files_of(download) == {"a": "work"}
