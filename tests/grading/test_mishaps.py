"""Every mishap in one batch, beside a clean student, through the real command."""

import hashlib
import json
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbconvert import HTMLExporter
from nbgrader.utils import determine_grade, is_grade

from autograder.results import load_result
from tests.grading.mishaps import MISHAPS
from tests.grading.paper import FILE, LESSON, MODELS, auto_scores, gradebook, hand_in

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("mishaps")]


def digests(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path: hashlib.sha256(path.read_bytes()).digest() for path in files}


@pytest.fixture(scope="module")
def batch(pristine, tmp_path_factory):
    course = shutil.copytree(pristine, tmp_path_factory.mktemp("mishaps") / "course")
    for student, mishap in MISHAPS.items():
        hand_in(course, student, mishap.work)
    # Several of them hand in the very same file, which is no copying within a group.
    (course / "groups.txt").write_text(" ".join(MISHAPS))
    before = digests(course / "submitted")
    limits = ["--cell-seconds", "1", "--test-seconds", "3", "--memory-mb", "500"]
    command = [sys.executable, "-c", "from autograder.cli import main; main()", "grade"]
    done = subprocess.run([*command, course, *limits], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert digests(course / "submitted") == before
    return course, done, auto_scores(course)


def graded_notebook(course, student):
    return nbformat.read(course / "autograded" / student / LESSON / FILE, 4)


@pytest.mark.parametrize("student", MISHAPS)
def test_fair_score_and_message(batch, student):
    course, done, scores = batch
    mishap, result = MISHAPS[student], load_result(course, student, LESSON)
    told = {"attention": [result.attention], "repair": result.repairs, "flag": result.flags}
    for kind, lines in told.items():
        expected, said = getattr(mishap, kind), " ".join(lines)
        assert expected in said if expected else not said, f"{kind}: {said}"
    if mishap.attention:
        assert set(scores[student].values()) == {None}
        assert f"{student}, {LESSON}: {result.attention}" in done.stdout
        return
    assert [exercise.name for exercise in result.exercises] == list(MODELS)
    assert not result.review and not any(exercise.review for exercise in result.exercises)
    for exercise in result.exercises:
        fair = 0 if exercise.name in mishap.loses else exercise.max_points
        assert exercise.points == scores[student][exercise.grade_id] == fair, exercise
        assert mishap.says.get(exercise.name, "") in exercise.message + exercise.error
        assert bool(exercise.message) == (exercise.name in mishap.loses)


def test_autograded_notebooks_are_valid_and_agree_with_the_gradebook(batch):
    course, _, scores = batch
    for student, mishap in MISHAPS.items():
        path = course / "autograded" / student / LESSON / FILE
        assert path.stat().st_size < 200_000
        nbformat.validate(json.loads(path.read_bytes()))
        if not mishap.attention:
            cells = filter(is_grade, graded_notebook(course, student).cells)
            read = {cell.metadata.nbgrader.grade_id: determine_grade(cell)[0] for cell in cells}
            assert read == scores[student]


def test_formgrader_is_told_whom_to_look_at(batch):
    with gradebook(batch[0]) as book:
        for notebook in book.notebook_submissions(LESSON, LESSON):
            mishap = MISHAPS[notebook.student.id]
            assert notebook.needs_manual_grade == bool(mishap.attention)
            assert notebook.flagged == bool(mishap.attention or mishap.flag)


def test_nothing_from_a_student_becomes_markup_in_autograded(batch):
    notebook = graded_notebook(batch[0], "shows_script")
    page, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    assert "alert(1)" in page
    assert not any(part in page for part in ("<script", "<img src=x", '="javascript:'))


def test_no_seed_or_hidden_test_is_in_results_or_feedback(batch):
    course = batch[0]
    seed = (course / "seed.txt").read_text().strip()
    paths = [*course.glob("results/*/*.json"), *course.glob("feedback/*/*/*.html")]
    assert len(paths) == 2 * len(MISHAPS)
    for path in paths:
        text = path.read_text(encoding="utf-8")
        assert seed not in text
        assert "scorer(seed" not in text


def test_progress_and_summary(batch):
    _, done, _ = batch
    waiting = sum(bool(mishap.attention) for mishap in MISHAPS.values())
    assert f"Grading: {len(MISHAPS)}/{len(MISHAPS)}" in done.stderr
    assert f"Graded: {len(MISHAPS) - waiting}. Need attention: {waiting}." in done.stdout
    assert "report.html" in done.stdout
