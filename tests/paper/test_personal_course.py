"""A personal course from `init` to grades, under both graders."""

import shutil
import zipfile

import nbformat
import pytest
from click.testing import CliRunner
from nbformat.v4 import new_code_cell, new_output

from autograder.cli import main
from autograder.course.personal import model_answers, settings_of
from autograder.grading.batch import grade_course
from autograder.results import load_result
from huffkit.checks.edition import as_student
from huffkit.personal import own_question
from tests.course.stock import filled_in, hand_in, nbgrader, scores

pytestmark = pytest.mark.xdist_group("personal")

BLIND, SIGHTED = "00_greedy", "06_compressor"


def huffkit_ta(*words):
    return CliRunner().invoke(main, list(map(str, words)))


def source(course, lesson):
    return course / "source" / lesson / f"{lesson}.ipynb"


def typed(course, lesson, student_id):
    answers = model_answers(source(course, lesson), student_id)
    return {name: f"{name} = {answer!r}" for name, answer in answers.items()}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = tmp_path_factory.mktemp("personal") / "course"
    # A known seed, so that a copied answer is never right by chance.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("secrets.token_hex", lambda size=32: "5eed" * (size // 2))
        lessons = ["--assignment", BLIND, "--assignment", SIGHTED]
        made = huffkit_ta("init", course, *lessons, "--personal", "--blind-assignment", BLIND)
    assert made.exit_code == 0, made.output
    return course


@pytest.fixture(scope="module")
def graded(course):
    """The course as huffkit grades it, and a copy as stock nbgrader does."""
    adas = typed(course, BLIND, "ada1")
    for student, cells in {
        "ada": {"student_id": 'student_id = " ADA 1"', **adas},
        "copier": {"student_id": 'student_id = "bob2"', **adas},
        "nameless": adas,
        "switcher": {
            "student_id": 'student_id = "cy3"',
            "stays_ahead_proof": f'student_id = "ada1"\n{adas["stays_ahead_proof"]}',
        },
    }.items():
        hand_in(course, student, BLIND, filled_in(course, BLIND, cells))
    for student in ("other_course", "other_id"):
        notebook = filled_in(course, BLIND, {"student_id": f'student_id = "{student}"', **adas})
        cells = {cell.id: cell for cell in notebook.cells}
        if student == "other_course":
            cells["setup"].source = cells["setup"].source.replace('salt="', 'salt="0')
        else:
            with as_student("ada1", settings_of(source(course, BLIND)).salt):
                shown = {"text/plain": repr(own_question("climber_stops_at"))}
            cells["climber_stops_at_question"].outputs = [new_output("display_data", shown)]
        hand_in(course, student, BLIND, notebook)
    notebook = filled_in(course, BLIND, {"student_id": 'student_id = "di4"'})
    next(c for c in notebook.cells if c.id == "climber_stops_at").source = "climber_stops_at = 99"
    notebook.cells.append(new_code_cell(typed(course, BLIND, "di4")["climber_stops_at"]))
    hand_in(course, "guesser", BLIND, notebook)
    hand_in(course, "teacher", SIGHTED, nbformat.read(source(course, SIGHTED), 4))
    stock = shutil.copytree(course, course.with_name("stock"))
    grade_course(course)
    for student in ("other_course", "other_id", "guesser"):
        shutil.rmtree(stock / "submitted" / student)
    nbgrader(stock, "autograde", "*")
    return course, stock


def test_lesson_starts_with_the_id_cell(course):
    released = nbformat.read(course / "release" / BLIND / f"{BLIND}.ipynb", 4)
    first = next(cell for cell in released.cells if cell.cell_type == "code")
    assert first.source == 'student_id = "..."'
    assert first.metadata.nbgrader.grade_id == "student_id" and first.metadata.nbgrader.solution


def test_settings_are_read_from_the_source(course):
    blind, sighted = (settings_of(source(course, lesson)) for lesson in (BLIND, SIGHTED))
    assert blind.salt == sighted.salt != ""
    assert (blind.blind, sighted.blind) == (True, False)


def test_blind_lesson_has_to_be_in_the_course(tmp_path):
    made = huffkit_ta("init", tmp_path / "c", "--assignment", BLIND, "--blind-assignment", SIGHTED)
    assert made.exit_code and "can't be blind" in made.output
    assert not (tmp_path / "c").exists()


def test_staff_can_see_any_students_questions(course, tmp_path):
    shown = huffkit_ta("questions", course, "Ada 1", "--assignment", SIGHTED).output
    assert "The eleven bits are" in shown
    assert all(line in shown for line in typed(course, SIGHTED, "ada1").values())
    huffkit_ta("questions", course, "<b>1", "--page", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert "stays_ahead_proof" in page and "<img" in page and "<b>1" not in page
    assert "is not an id" in huffkit_ta("questions", course, "...").output


def test_earlier_handout_holds_no_key_to_a_later_test(course, tmp_path):
    made = huffkit_ta("handout", course, tmp_path / "out.zip", "--assignment", SIGHTED)
    assert made.exit_code == 0, made.output
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        withheld = archive.read("huffkit-lessons/huffkit/checks/withheld.py")
    assert b"stays_ahead_proof" in withheld and b"packed_by_hand" not in withheld


@pytest.mark.slow
def test_own_answers_earn_their_points_and_copied_ones_do_not(graded):
    course, _ = graded
    own, copied = (scores(course, student, BLIND) for student in ("ada", "copier"))
    for name in ("climber_stops_at", "stays_ahead_proof"):
        assert own[name][0] == own[name][1] > 4 * copied[name][0]
    ada, copier = (load_result(course, student, BLIND) for student in ("ada", "copier"))
    assert (ada.student_id, ada.flags, ada.review) == ("ada1", [], [])
    assert "the numbers for the id bob2" in copier.exercises[0].message


@pytest.mark.slow
def test_model_answers_in_source_earn_everything(graded):
    result = load_result(graded[0], "teacher", SIGHTED)
    assert result.points == result.max_points > 0


@pytest.mark.slow
def test_both_graders_agree(graded):
    course, stock = graded
    for student, lesson in [
        ("teacher", SIGHTED),
        *((s, BLIND) for s in ("ada", "copier", "switcher")),
    ]:
        assert scores(course, student, lesson) == scores(stock, student, lesson)


@pytest.mark.slow
def test_missing_id_needs_attention(graded):
    course, stock = graded
    result = load_result(course, "nameless", BLIND)
    assert result.status == "needs attention" and "student id is missing" in result.attention
    marked = stock / "autograded" / "nameless" / BLIND / f"{BLIND}.ipynb"
    assert "needs your student id" in marked.read_text()


@pytest.mark.slow
def test_id_that_changes_on_the_way_is_flagged(graded):
    result = load_result(graded[0], "switcher", BLIND)
    assert result.student_id == "cy3"
    assert any("'cy3', 'ada1'" in flag for flag in result.flags)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("student", "why"), [("other_course", "not this course's own"), ("other_id", "'ada1'")]
)
def test_answers_to_other_questions_wait_for_a_person(graded, student, why):
    held = {e.name: e.review for e in load_result(graded[0], student, BLIND).exercises if e.review}
    assert "stays_ahead_proof" in held and set(held) <= {"climber_stops_at", "stays_ahead_proof"}
    assert why in held["stays_ahead_proof"][0]
    assert not any(e.review for e in load_result(graded[0], "copier", BLIND).exercises)


@pytest.mark.slow
def test_best_of_several_blind_answers_is_flagged(graded):
    flags = load_result(graded[0], "guesser", BLIND).flags
    assert flags == ["Gives several answers to climber_stops_at, and the best was graded."]
