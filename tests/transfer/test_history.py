"""The wrong archive is refused, and any collection can be taken back."""

import shutil

import pytest

from huffkit.app.workspace import shipped_notebooks
from tests.transfer.desk import (
    FIRST,
    PROOFS,
    blank,
    collect,
    graded,
    rows,
    submitted,
    ta,
)

pytestmark = pytest.mark.xdist_group("transfer")


def download(text, serial, users=(101, 102), file="01_abl.ipynb"):
    return {f"s_{user}_{serial}{user}_{file}": text for user in users}


def standings(course):
    ta("export", course, course / "out.csv", "--assignment", FIRST)
    return {s: (row["status"], row["score"]) for s, row in rows(course / "out.csv").items()}


def test_an_archive_of_something_else_is_refused(course):
    collect(course, download(blank(course), 1))
    before = submitted(course)
    not_taught = (shipped_notebooks() / "03_huffman.ipynb").read_text(encoding="utf-8")
    for files, cause in [
        (download(blank(course, PROOFS), 2), f"2 of {PROOFS}"),
        (download(blank(course, PROOFS).replace("grade_id", "x"), 2), f"2 of {PROOFS}"),
        (download(not_taught, 2), "2 of 03_huffman"),
        (download('{"grade_id": "q1"}', 2, file="a.ipynb"), "not huffkit's"),
        (download("%PDF", 2, file="essay.pdf"), "no notebook"),
    ]:
        assert cause in collect(course, files, fails=True)
        assert submitted(course) == before


def test_one_student_s_wrong_notebook_is_only_noted(course):
    files = download(blank(course), 1) | download(blank(course, PROOFS), 1, [103])
    assert f"s_103: the notebook is of {PROOFS}" in collect(course, files)


def test_undoing_brings_back_the_work_and_its_grades(course):
    right = download(blank(course), 1)
    collect(course, right)
    graded(course, "s_101", 1)
    work, grades = submitted(course), standings(course)
    wrong = download(blank(course, PROOFS), 3, (101, 102, 103))
    collect(course, wrong, FIRST, "--force")
    collect(course, wrong, FIRST, "--force")  # it changes nothing, so there is nothing to undo
    ta("collect", course, "--undo")
    assert (submitted(course), standings(course)) == (work, grades)
    kept = course.glob(f"collected/earlier/*/{FIRST}/*/submitted/01_abl.ipynb")
    assert [path.read_text(encoding="utf-8") for path in kept] == [blank(course, PROOFS)] * 3
    assert "2 resubmitted" in collect(course, download(blank(course) + " ", 2))


def test_undoing_after_grading_leaves_no_score_of_the_undone_work(course):
    collect(course, download(blank(course), 1, [101]))
    graded(course, "s_101", 1)
    collect(course, download(blank(course) + " ", 2))
    shutil.copytree(course / "submitted/s_101", course / "autograded/s_101", dirs_exist_ok=True)
    graded(course, "s_102", 1)
    ta("collect", course, "--undo", "--assignment", FIRST)
    assert standings(course) == {"s_101": ("not graded yet", ""), "s_102": ("missing", "")}
    ta("collect", course, "--undo")
    assert submitted(course) == {}
    assert set(standings(course).values()) == {("missing", "")}
    assert "no collection" in ta("collect", course, "--undo", fails=True)


def test_force_takes_older_work(course):
    collect(course, download("newer", 2))
    assert "--force" in collect(course, download("older", 1))
    collect(course, download("older", 1), FIRST, "--force")
    assert set(submitted(course).values()) == {"older"}


def test_canvas_s_numbers_come_off_the_files_that_the_work_asks_for(course):
    notebook = "from mine import abl ![](my%20proof.png) open('part-1.txt') part.txt"
    files = ["mine-1.py", "my proof-2.png", "part-1.txt", "page-1.jpg"]
    names = {f"a_101_900{n}_{file}": str(n) for n, file in enumerate(files)}
    collect(course, names | {"a_101_9009_01_abl-3.ipynb": notebook})
    assert sorted(path.rpartition("/")[2] for path in submitted(course)) == [
        *("01_abl.ipynb", "mine.py", "my proof.png", "page-1.jpg", "part-1.txt")
    ]
