"""A final grade is right, or a person has been told to look: the machine, and unread work."""

import base64
from dataclasses import replace

import nbformat
import pytest
from nbconvert import HTMLExporter

from autograder.build.source import grading_metadata
from autograder.course.folder import init_course
from autograder.gradebook.marks import read_book
from autograder.gradebook.standing import AWAITING, standing
from autograder.grading.batch import grade_course
from autograder.grading.job import grade_submission
from autograder.intake.lesson import Slot
from autograder.intake.reading import Cell
from autograder.results import load_result
from autograder.run.limits import Limits
from huffkit.checks.registry import exercise
from tests.course import stock
from tests.grading.doubts import CASES, COUNTER, PASTED, PNG, STUB, at_end, conflict, paper, ran
from tests.grading.paper import FILE, MODELS, WRONG_ABL, Paper, gradebook
from tools.solutions import cells_with

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("grading")]


@pytest.fixture(scope="module")
def lesson(lesson):
    """Lesson 01 without its figures, which take most of the time, and with a proof at its end."""
    slots = [slot for slot in lesson.slots if slot.name or slot.cell.kind != "code"]
    proof = Cell("markdown", STUB, "proof", dict(grading_metadata("written", "proof", 4)))
    return replace(lesson, slots=[*slots[:-1], Slot(proof, (STUB,)), slots[-1]], editions=[])


def graded(lesson, kernels, work):
    files = {FILE: work} if isinstance(work, Paper) else work
    files = {name: f.bytes() if isinstance(f, Paper) else f for name, f in files.items()}
    return grade_submission(lesson, "ann", files, Limits(cell_seconds=1), kernels)


@pytest.mark.parametrize("name", CASES)
def test_the_grade_is_right_or_a_person_is_told(lesson, kernels, name):
    case = CASES[name]
    result = graded(lesson, kernels, case.work()).result
    assert (result.attention, result.flags) == ("", [])
    earned = {e.name: e.points / e.max_points for e in result.exercises if not e.manual}
    assert earned == {name: float(name not in case.loses.split()) for name in MODELS}
    reviews = {"all": result.review} | {e.name: e.review for e in result.exercises}
    assert {name for name in reviews if reviews[name]} == set(case.held.split()), reviews
    for part in case.says:
        assert part in " ".join(reviews[case.held.split()[0]])


def test_a_saved_pass_is_no_doubt_where_only_the_hidden_test_fails(lesson, kernels):
    visible = [case[0] for _, case in exercise("frequencies").cases(None)]
    memorised = f"{COUNTER}\ndef frequencies(t):\n    return Counter(t if t in {visible} else 'x')"
    work = ran(paper(frequencies=memorised))
    assert "frequencies is right" in work["frequencies_check"]["outputs"][0]["text"][0]
    (found,) = (e for e in graded(lesson, kernels, work).result.exercises if e.message)
    assert (found.name, found.review) == ("frequencies", [])


def test_two_sides_of_a_conflict_with_different_answers_need_attention(lesson, kernels):
    work = conflict(paper(abl=WRONG_ABL), "return 2.0", "return 3.0")
    cause = graded(lesson, kernels, work).result.attention
    assert "git's conflict" in cause
    assert "they differ in abl" in cause


def test_a_written_answer_reaches_the_marker_as_written_with_its_pictures(lesson, kernels):
    text = "Since $a<b$ and `d[x](y) <z`:\n\n![](My%20proof.png) \n\n<p><img src='a/two.JPG'></p>"
    work = paper(f"{text}\n\n![][1]\n\n[1]: attachment:image.png").edit("proof", attachments=PASTED)
    done = graded(
        lesson, kernels, {FILE: work, "My proof-1.png": PNG + b"1", "two.jpg": PNG + b"2"}
    )
    assert done.result.exercises[-1].review == []
    notebook = nbformat.reads(done.notebook.decode(), 4)
    page, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    assert "Since $a&lt;b$ and <code>d[x](y) &lt;z</code>" in page
    for picture in (PNG, PNG + b"1", PNG + b"2"):
        assert f';base64,{base64.b64encode(picture).decode()}"' in page


def test_a_picture_of_the_lessons_own_is_not_the_students(lesson, kernels):
    cell = Cell("markdown", "![](attachment:image.png)", "figure", attachments=PASTED)
    illustrated = replace(lesson, slots=[*lesson.slots, Slot(cell, (cell.source,))])
    work = at_end(paper(None, abl=WRONG_ABL), cell.source, id="figure", attachments=PASTED)
    result = graded(illustrated, kernels, work).result
    assert not result.review and not any(exercise.review for exercise in result.exercises)


def test_a_teachers_own_tests(lesson, kernels):
    tests = {
        "numpy_false": ("import numpy as np\nnp.isclose(abl({'a': '0'}, {'a': 1}), 5)", 0),
        "numpy_true": ("np.isclose(abl({'a': '0'}, {'a': 1}), 1)", 2),
        "scorer_in_a_name": ("word_scorer = len\nassert word_scorer(letters) == 1", 2),
    }
    slots = [
        Slot(Cell("code", code, name, dict(grading_metadata("check", name, 2))), (code,))
        for name, (code, _) in tests.items()
    ]
    shown = "import pandas\nletters = {'a': 1}"  # a demonstration, which the last test relies on
    slots.insert(0, Slot(Cell("code", shown), (shown,)))
    result = graded(replace(lesson, slots=lesson.slots + slots), kernels, paper()).result
    assert [e.points for e in result.exercises[-3:]] == [points for _, points in tests.values()]


def test_a_proof_in_a_pdf_is_queued_for_marking_and_has_no_final_grade(tmp_path, kernels):
    name = "04_optimality"
    init_course(course := tmp_path / "course", [name])
    notebook = stock.filled_in(course, name, cells_with(name, "answer"))
    (stock.hand_in(course, "ann", name, notebook) / "proof.pdf").write_bytes(b"%PDF")
    grade_course(course, kernels=kernels)
    found = standing(read_book(course), "ann", name, load_result(course, "ann", name))
    assert (found.status, found.score) == (AWAITING, None)
    assert "proof.pdf" in " ".join(found.reasons)
    with gradebook(course) as book:
        assert book.find_submission_notebook(name, name, "ann").needs_manual_grade
