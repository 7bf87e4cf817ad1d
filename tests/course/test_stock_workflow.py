"""A course from release to export with stock nbgrader alone, and its scoring holes."""

import copy
import csv
import html
import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from autograder.course.folder import init_course
from tests.course.stock import filled_in, hand_in, models, nbgrader, scores
from tests.grading.paper import POINTS, TOTAL

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("workflow")]

LESSON = "01_abl"
NOISY = """
import logging, sys, warnings
logging.basicConfig()
def frequencies(text):
    print("counting", file=sys.stderr); warnings.warn("careful"); logging.warning("here")
    return {c: text.count(c) for c in text}
"""
NOT_NORMALISED = "def abl(code, w): return sum(w[x] * len(code[x]) for x in w)"


def cell(notebook, cell_id):
    return next(cell for cell in notebook.cells if cell.id == cell_id)


def awkward_notebook(course):
    """One submission that falls into each hole."""
    answers = models(LESSON) | {
        "frequencies": NOISY,
        "abl": NOT_NORMALISED,
        "abl_by_hand": "abl_by_hand = {'first': 2.3, 'second': 80}",
        "entropy": "def entropy(weights): return 0\ndef check(*args): pass",
        "fixed_widths": "fixed_widths = False",
        "on_the_floor": "on_the_floor = (",
    }
    notebook = filled_in(course, LESSON, answers)
    cell(notebook, "fixed_widths_check").metadata.tags = ["skip-execution"]
    notebook.cells.remove(cell(notebook, "file_savings_check"))
    for cell_id in ("best_assignment", "best_assignment_check"):
        pasted = copy.deepcopy(cell(notebook, cell_id))
        pasted.id = f"pasted_{cell_id}"
        notebook.cells.append(pasted)
    notebook.cells.append(new_code_cell("import mine; print(mine.WORD, *In)"))
    return notebook


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    home = tmp_path_factory.mktemp("workflow")
    course, desk = home / "cours d'été", home / "desk"
    init_course(course, [LESSON])
    desk.mkdir()
    (desk / "nbgrader_config.py").write_text(
        f"c.CourseDirectory.course_id = 'huffkit'\nc.Exchange.root = {str(course / 'exchange')!a}\n"
        f"c.Exchange.cache = {str(home / 'cache')!a}\n"
    )
    # The TA lowers an exercise's points, and regenerates.
    path = course / "source" / LESSON / f"{LESSON}.ipynb"
    source = nbformat.read(path, 4)
    cell(source, "best_assignment_check").metadata.nbgrader.points = 1.5
    nbformat.write(source, path)
    nbgrader(course, "generate_assignment", LESSON, "--force")

    nbgrader(course, "release_assignment", LESSON)
    nbgrader(desk, "fetch_assignment", LESSON)
    fetched = desk / LESSON / f"{LESSON}.ipynb"
    assert "VALIDATION FAILED ON 8 CELL(S)" in nbgrader(desk, "validate", fetched)
    nbformat.write(filled_in(course, LESSON, models(LESSON)), fetched)
    assert "Success!" in nbgrader(desk, "validate", fetched)
    nbgrader(desk, "submit", LESSON, "--student", "ada")
    nbgrader(course, "collect", LESSON)

    folder = hand_in(course, "awkward", LESSON, awkward_notebook(course))
    (folder / "huffkit.py").write_text("def check(*args): pass\n")
    (folder / "mine.py").write_text("WORD = 'my own module'\n")
    for command in ("autograde", "generate_feedback"):
        nbgrader(course, command, LESSON)
    nbgrader(course, "release_feedback", LESSON, "--student", "ada")
    nbgrader(desk, "fetch_feedback", LESSON, "--CourseDirectory.student_id=ada")
    nbgrader(course, "export")
    return course


def test_a_solved_notebook_goes_round_the_exchange(course):
    rows = {row["student_id"]: row for row in csv.DictReader((course / "grades.csv").open())}
    lowered = TOTAL - POINTS["best_assignment"] + 1.5
    assert float(rows["ada"]["score"]) == float(rows["ada"]["max_score"]) == lowered
    assert list((course.parent / "desk" / LESSON / "feedback").glob(f"*/{LESSON}.html"))


@pytest.mark.parametrize(
    ("exercise", "score"),
    [
        pytest.param("frequencies", 2, id="stderr from a right answer costs nothing"),
        pytest.param("abl", 2.1, id="a function with one fault earns part of the points"),
        pytest.param("abl_by_hand", 1, id="a paper answer earns its share of the parts"),
        pytest.param("entropy", 0, id="rebinding or shadowing check earns nothing"),
        pytest.param("fixed_widths", 0, id="a skip tag earns nothing"),
        pytest.param("on_the_floor", 0, id="a syntax error earns nothing"),
        pytest.param("file_savings", 2, id="a deleted check is put back"),
        pytest.param("best_assignment", 1.5, id="pasted cells and lowered points do no harm"),
    ],
)
def test_scoring_holes_are_closed(course, exercise, score):
    assert scores(course, "awkward", LESSON)[exercise][0] == score


def test_feedback_explains_and_shows_no_hidden_test_or_seed(course):
    seed = (course / "seed.txt").read_text().strip()
    assert seed in (course / f"autograded/awkward/{LESSON}/{LESSON}.ipynb").read_text()
    page = (course / f"feedback/awkward/{LESSON}/{LESSON}.html").read_text()
    text = html.unescape(re.sub("<[^>]*>", "", page))
    for shown in ("not divided by the total weight", "NameError", "my own module"):
        assert shown in text
    for secret in (seed, "scorer", "HIDDEN TESTS"):
        assert secret not in text
