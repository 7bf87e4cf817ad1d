"""Marking by hand in the real Formgrader, after `huffkit-ta grade`."""

import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from autograder.course.folder import init_course
from autograder.demo.students import synthetic_submissions
from tests.transfer.desk import PROOFS, gradebook, rows, ta
from tools.browser import browser_page, chromium, lab_server
from tools.solutions import cells_with

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not chromium(), reason="there is no Chromium")]

STUDENT, COMMENT = "synthetic_001", "Say why <b>S</b> exists."


def grade(course):
    program = Path(sys.executable).with_name("huffkit-ta")
    subprocess.run([program, "grade", course], check=True, capture_output=True)
    ta("export", course, course / "out.csv")
    return rows(course / "out.csv")[STUDENT]


def test_a_mark_from_formgrader_reaches_the_feedback_and_the_export(tmp_path):
    init_course(course := tmp_path / "course", [PROOFS])
    synthetic_submissions(course, PROOFS, 1)
    notebook = nbformat.read(path := course / "submitted" / STUDENT / PROOFS / f"{PROOFS}.ipynb", 4)
    grade(course)
    with gradebook(course) as book:  # an override of an answer that then changes
        test = min(g.name for g in book.find_submission(PROOFS, STUDENT).notebooks[0].grades)
        book.find_grade(test, PROOFS, PROOFS, STUDENT).manual_score = 0.25
        book.db.commit()
    next(cell for cell in notebook.cells if f"{cell.id}_check" == test).source += "\n# Mended."
    nbformat.write(notebook, path)
    before = grade(course)
    assert (before["status"], before["score"]) == ("awaiting manual marks", "")
    (proof,) = cells_with(PROOFS, "written")
    with gradebook(course) as book:
        submission = book.find_submission_notebook(PROOFS, PROOFS, STUDENT).id

    with browser_page() as page:
        with lab_server(course) as url:
            page.route("https://**", lambda route: route.abort())  # Formgrader's MathJax
            assert page.request.get(url.format("lab")).ok  # logs in
            page.goto(url.format(f"formgrader/submissions/{submission}/"))
            page.wait_for_function("formgrader.grades?.loaded && formgrader.comments?.loaded")
            for field, text in ((f"input#{proof}", "2.5"), (f"textarea#{proof}-comment", COMMENT)):
                page.fill(field, text)
                with page.expect_response(lambda reply: reply.request.method == "PUT") as saved:
                    page.locator(field).blur()
                assert saved.value.ok
            assert page.get_by_text("has changed since it was marked 0.25").is_visible()
            page.locator(f'a[href="#{test}"]').click()
            page.screenshot(path=tmp_path / "held.png")
            with page.expect_response(lambda reply: reply.request.method == "PUT"):
                page.get_by_role("button", name="Resolve").click()
            page.screenshot(path=tmp_path / "formgrader.png")

        after = grade(course)
        assert after["status"] == "graded"
        assert float(after["score"]) == float(before["points_so_far"]) + 2.5

        page.goto((course / "report.html").as_uri())
        complaints, fetched = [], []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("request", lambda request: fetched.append(request.url))
        page.get_by_text("Every student").click()
        page.get_by_role("link", name=STUDENT).click()
        assert page.locator(".score").inner_text().startswith(f"{after['score']} of")
        assert page.get_by_text(COMMENT).is_visible()
        assert (fetched, complaints) == ([page.url], [])
