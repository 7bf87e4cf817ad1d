"""Marking through a sheet that goes out and comes back."""

import base64
import csv
import io
import json

import pytest
from PIL import Image

from tests.report.test_feedback import tags, words
from tests.term.school import FILE, LESSON, RIGHT, WRONG
from tests.transfer.desk import rows, ta

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("term")]
COMMENT = '- Zoë, say why; "it" is $a<b$.\nThen conclude.'


@pytest.fixture
def sheet(school):
    """A sheet of two proofs. The third student wrote none."""
    for student, proof in (("007", "As $2n = n + n$."), ("ann", "It is obvious.")):
        school.copy_in(student, school.work(double=RIGHT, proof=proof))
    school.copy_in("bob", school.work(double=RIGHT))
    school.grade()
    ta("marks", school.course, path := school.course.parent / "proofs.csv")
    assert list(rows(path, "student")) == ["007", "ann"]
    return path


def filled(sheet, cells, name="filled.csv", encoding="utf-8", **dialect):
    """A copy with its rows and columns in reverse, and new cells for some students."""
    table = [row | cells.get(student, {}) for student, row in rows(sheet, "student").items()]
    with sheet.with_name(name).open("w", encoding=encoding, errors="replace", newline="") as file:
        writer = csv.DictWriter(file, list(table[0])[::-1], **dialect)
        writer.writeheader()
        writer.writerows(table[::-1])
    return sheet.with_name(name)


def test_marks_and_comments_come_back_however_the_sheet_was_saved(school, sheet):
    for mark, (encoding, delimiter) in enumerate([("utf-16", "\t"), ("cp1252", ";")], 1):
        cells = {"007": {"student": "7", "mark": f"{mark},5", "comment": f"{COMMENT}{mark}"}}
        saved = filled(sheet, cells, encoding=encoding, delimiter=delimiter)
        assert "New marks: 1. New comments: 1" in ta("mark", school.course, saved, "--replace")
        assert (school.score("007"), school.score("ann")) == (3.5 + mark, None)
        assert school.marks("007").comments == {"proof": f"{COMMENT}{mark}"}
    assert "New marks: 0. New comments: 0" in ta("mark", school.course, saved)
    ta("marks", school.course, sheet, "--all")
    assert "New marks: 0. New comments: 0" in ta("mark", school.course, sheet)


def test_a_row_that_cannot_be_trusted_is_refused_by_name(school, sheet):
    for cells, cause in [
        ({"mark": "4.5"}, "not between 0 and 4"),
        ({"mark": "02-May"}, "neither a number"),
        ({"mark": "ok"}, "needs a number"),
        ({"mark": "1", "key": ""}, "key is missing"),
        ({"mark": "1", "key": rows(sheet, "student")["007"]["key"]}, "key is that of 007"),
        ({"mark": "1", "comment": "#NAME?"}, "for a formula"),
        ({"mark": "1", "comment": "Déjà vu"}, "CSV UTF-8"),
    ]:
        saved = filled(sheet, {"ann": cells}, encoding="mac-roman")
        said = ta("mark", school.course, saved, fails=True)
        assert "filled.csv, row 2 (ann): " in said
        assert cause in said
    assert (school.score("007"), school.score("ann")) == (None, None)


def test_only_the_mark_for_a_changed_answer_is_refused(school, sheet):
    saved = filled(sheet, {"007": {"mark": "4"}, "ann": {"mark": "0"}})
    school.collect("007", school.work(double=WRONG, proof="As $2n = n + n$."))
    school.collect("ann", school.work(double=RIGHT, proof="By induction."))
    assert "(ann): the work is now `not graded yet`" in ta("mark", school.course, saved, fails=True)
    school.grade()
    said = ta("mark", school.course, saved, "--replace", fails=True)
    assert "(ann): the answer or its points have changed" in said
    assert (school.score("007"), school.score("ann")) == (4, None)


def test_several_markers_never_overwrite_each_other_silently(school, sheet):
    ta("marks", school.course, sheet, "--split", "2")
    shares = [list(rows(sheet.with_stem(f"proofs-{n}"), "student")) for n in (1, 2)]
    assert shares == [["007"], ["ann"]]
    mine = filled(sheet, {"ann": {"mark": "1"}}, "mine.csv")
    yours = filled(sheet, {"ann": {"mark": "2"}, "007": {"mark": "4"}}, "yours.csv")
    assert "was left alone" in ta("marks", school.course, mine, fails=True)
    assert "disagrees with yours.csv" in ta("mark", school.course, mine, yours, fails=True)
    assert (school.score("007"), school.score("ann")) == (7, None)
    ta("mark", school.course, mine)
    assert "has been marked 1 since" in ta("mark", school.course, yours, fails=True)
    assert "proof from 1 to 2" in ta("mark", school.course, yours, "--replace")
    assert (school.score("007"), school.score("ann")) == (7, 5)


def test_ok_settles_a_grade_that_waits(school, sheet):
    school.mark("ann", "proof", 4)
    school.mark("ann", "double_check", 1)
    school.release(points=5)
    school.grade()
    ta("marks", school.course, sheet)
    assert "given out of 3" in rows(sheet, "student")["ann"]["look_at"]
    ta("mark", school.course, filled(sheet, {"ann": {"mark": "OK"}}))
    school.grade(force=True)
    assert school.score("ann") == 5


def test_the_pages_show_formulas_and_pictures_and_the_rubric_only_to_whom_they_may(school, sheet):
    photograph = io.BytesIO()
    Image.new("RGB", (30, 20), "blue").save(photograph, "PNG")
    notebook = json.loads(school.work(proof="$a<b$ ![](attachment:p.png)")[FILE])
    picture = {"image/png": base64.b64encode(photograph.getvalue()).decode()}
    next(c for c in notebook["cells"] if c["id"] == "proof")["attachments"] = {"p.png": picture}
    school.copy_in("ann", {FILE: json.dumps(notebook).encode()})
    school.grade()
    ta("marks", school.course, sheet)
    ta("mark", school.course, filled(sheet, {"ann": {"mark": "3", "comment": "Why <b> $x^2$?"}}))
    marking, feedback = sheet.with_suffix(".html").read_text("utf-8"), school.page("ann")
    for page in (marking, feedback):
        assert "<mi>a</mi><mo>&lt;</mo><mi>b</mi>" in page
        images = [attributes["src"] for tag, attributes in tags(page) if tag == "img"]
        assert images == [f"data:image/png;base64,{picture['image/png']}"]
    assert "proof 3 / 4 From your teaching staff Why <b> x 2 ?" in words(feedback)
    assert ("base case" in marking, "base case" in feedback) == (True, False)
    ta("rubric", school.course, "show", "--assignment", LESSON)
    assert ("base case" in school.page("ann"), "base case" in school.page("007")) == (True, False)
    ta("rubric", school.course, "hide", "--assignment", LESSON)
    assert "base case" not in school.page("ann")
