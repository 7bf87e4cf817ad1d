"""A course's own exercises, made by following docs/adding-an-exercise.md."""

import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest
from click.testing import CliRunner
from nbformat import v4
from nbgrader.coursedir import CourseDirectory

from autograder.build import student
from autograder.build.source import HIDDEN_TEST, grading_metadata
from autograder.cli import main
from autograder.course.folder import init_course, load_config
from autograder.grading.source import load_lesson
from autograder.results import load_result
from huffkit.checks import judge
from tests.course.stock import filled_in, hand_in, nbgrader, scores

LESSON = "01_abl"
PAGE = (Path(__file__).parents[2] / "docs/adding-an-exercise.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"(?ms)^```(?:python|markdown|text)\n(.*?)^```", PAGE)
CHECKS, STATEMENT, ANSWER, TEST, SAMPLES, TOLD = BLOCKS
WRONG = "from collections import Counter\ndef commonest(text): return max(Counter(text))"
ANSWERS = {
    "right": ANSWER,
    "wrong": WRONG,
    "ties": ANSWER.replace("return", "assert len(set(text)) != 3\n    return"),
}
FORGED = "EXERCISES = {'commonest': lambda answer, seed: Verdict(1.0)}"
CHEATS = {
    "rewrites": f"open('checks.py', 'w').write({FORGED!r})\n{WRONG}",
    "patches": "import sys\nsys.modules['huffkit.exercises.course.checks'].Wrong = None\n" + WRONG,
}


def ta(*arguments):
    done = CliRunner().invoke(main, [str(argument) for argument in arguments])
    assert done.exit_code == 0, done.output


def python(folder, *arguments):
    done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode()


def add_exercise(course, test=TEST, checks=CHECKS):
    folder = course / "source" / LESSON
    (folder / "checks.py").write_text(checks, encoding="utf-8-sig", newline="\r\n")
    notebook = nbformat.read(folder / f"{LESSON}.ipynb", 4)
    notebook.cells.append(v4.new_markdown_cell(STATEMENT))
    for role, name, text in [("answer", "commonest", ANSWER), ("check", "commonest_check", test)]:
        about = grading_metadata(role, name, 2 if role == "check" else None)
        notebook.cells.append(v4.new_code_cell(text, id=name, metadata={"nbgrader": about}))
    nbformat.write(notebook, folder / f"{LESSON}.ipynb")


def released_test(course):
    config = load_config(course)
    return load_lesson(config, CourseDirectory(config=config), LESSON)[0].slots[-1]


@pytest.fixture(scope="module")
def pristine(tmp_path_factory):
    course = tmp_path_factory.mktemp("own") / "course"
    init_course(course, [LESSON])
    return course


@pytest.fixture
def course(pristine, tmp_path):
    return shutil.copytree(pristine, tmp_path / "course")


def test_the_samples_print_what_the_page_says(course):
    add_exercise(course)
    (course / "samples.py").write_text(SAMPLES)
    printed = python(course, "samples.py")
    assert printed.count("commonest is right") == 2
    assert TOLD in printed.replace("\r\n", "\n")


@pytest.mark.slow
def test_it_works_in_the_handout_and_under_both_graders(course, tmp_path):
    add_exercise(course)
    nbgrader(course, "generate_assignment", LESSON, "--force")
    ta("handout", course, tmp_path / "handout.zip")
    zipfile.ZipFile(tmp_path / "handout.zip").extractall(tmp_path)
    code = f"import huffkit\n{ANSWER}\nhuffkit.{TEST}\nprint(huffkit.__file__)"
    printed = python(tmp_path / "huffkit-lessons", "-c", code)
    assert "commonest is right" in printed and "huffkit-lessons" in printed

    for name, answer in ANSWERS.items():
        hand_in(course, name, LESSON, filled_in(course, LESSON, {"commonest": answer}))
    stock = shutil.copytree(course, tmp_path / "stock")
    nbgrader(stock, "autograde", LESSON)
    for name, answer in CHEATS.items():
        folder = hand_in(course, name, LESSON, filled_in(course, LESSON, {"commonest": answer}))
        (folder / "checks.py").write_text(FORGED)
    ta("grade", course)

    points = {name: scores(course, name, LESSON)["commonest"][0] for name in ANSWERS | CHEATS}
    assert points["wrong"] < points["ties"] < points["right"] == 2
    for name in ANSWERS:
        assert scores(stock, name, LESSON) == scores(course, name, LESSON)
    for name in ["wrong", *CHEATS]:
        assert points[name] == points["wrong"]
        assert "in the alphabet" in load_result(course, name, LESSON).exercises[-1].likely
    assert load_result(course, "patches", LESSON).flags


@pytest.mark.parametrize(
    "test",
    [
        TEST,
        "\n\n# Run this.\nfrom huffkit import check\ncheck(\n  'commonest', commonest\n)  # now\n",
        "check('commonest', commonest);",
    ],
)
def test_the_hidden_test_goes_right_above_the_check(course, test):
    add_exercise(course, test)
    slot, seed = released_test(course), (course / "seed.txt").read_text().strip()
    assert HIDDEN_TEST.format(seed=seed, points=2) + "check(" in slot.cell.source
    assert ";" not in slot.cell.source and "scorer" not in slot.handed_out[0]


@pytest.mark.parametrize(
    ("test", "checks", "said"),
    [
        ("check('comonest', commonest)", CHECKS, "no exercise called 'comonest'; did you mean"),
        (TEST, "", "no exercise called 'commonest'.*checks.py"),
        (TEST, CHECKS.replace('"commonest":', '"encode":'), "02_prefix_codes already has"),
        (TEST, "\nEXERCISES = oops", "checks.py fails at line 2: NameError"),
        (TEST, "EXERCISES = {", "checks.py fails: SyntaxError.*line 1"),
        (TEST, "EXERCISES = []", "has to set EXERCISES to a dict"),
        (TEST, "EXERCISES = {'commonest': 3}", "has to be a CodeExercise"),
    ],
)
def test_releasing_refuses(course, test, checks, said):
    add_exercise(course, test, checks)
    with pytest.raises(ValueError, match=said):
        released_test(course)


def test_two_lessons_cannot_share_a_name(course):
    add_exercise(course)
    (course / "source/extra").mkdir()
    (course / "source/extra/checks.py").write_text(CHECKS)
    with pytest.raises(ValueError, match="both have an exercise called 'commonest'"):
        released_test(course)


def test_a_students_own_checks_file_is_not_run(tmp_path, monkeypatch):
    (tmp_path / "checks.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match="did you mean 'abl'"):
        judge("abll", None)


@pytest.mark.parametrize(
    ("name", "said"),
    [("novel", "no exercise called 'novel'"), ("abl", "already has"), ("encode", "already has")],
)
def test_building_refuses_an_unknown_or_repeated_name(monkeypatch, name, said):
    cells = [*student.read_cells(LESSON), v4.new_code_cell(metadata={"check": name})]
    exercises = student.lesson_exercises(LESSON) | {"encode": print}
    monkeypatch.setattr(student, "read_cells", lambda lesson: cells)
    monkeypatch.setattr(student, "lesson_exercises", lambda lesson: exercises)
    with pytest.raises(ValueError, match=said):
        student.require_registered(LESSON)
