"""Adding lessons to a course, and leaving exercises out, before and during a term."""

import re
import shutil
import zipfile

import nbformat
import pytest

from autograder.build.source import exercise_names, lesson_names
from autograder.course import selecting
from autograder.course.personal import settings_of
from tests.course.stock import filled_in, hand_in, models, scores
from tests.transfer.desk import gradebook, ta, worth

LESSON, OTHER = "01_abl", "03_huffman"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    course = tmp_path_factory.mktemp("selecting") / "course"
    ta("init", course, "--assignment", LESSON, "--without", "file_savings")
    return course


@pytest.fixture
def course(made, tmp_path):
    return shutil.copytree(made, tmp_path / "cours d'été")


def notebook(course, step="release", lesson=LESSON):
    return nbformat.read(course / step / lesson / f"{lesson}.ipynb", 4)


def exercises(course, lesson=LESSON):
    text = "\n".join(cell.source for cell in notebook(course, lesson=lesson).cells)
    assert f"({worth(course, lesson):g} points)" in text
    return re.findall(r"### Exercise \d+: `(\w+)`", text)


def edit(course, change):
    source = notebook(course, "source")
    change(source.cells)
    nbformat.write(source, course / "source" / LESSON / f"{LESSON}.ipynb")


def files(course):
    return {path: path.read_bytes() for path in course.rglob("*.ipynb")}


def test_a_lesson_is_added_with_the_courses_seed_and_nothing_else_changes(course):
    before = files(course)
    said = ta("add", course, OTHER, "--core", "--without", "fano_loses", "--personal", "--blind")
    assert f"{OTHER}, core path only, personal, blind" in said
    assert before.items() <= files(course).items()
    assert exercises(course, OTHER) == ["fano_by_hand", "huffman_by_hand", "huffman_code"]
    source = course / "source" / OTHER / f"{OTHER}.ipynb"
    assert (course / "seed.txt").read_text().strip() in source.read_text(encoding="utf-8")
    settings = settings_of(source)
    ta("select", course, OTHER, "--with", "fano_loses", "--without", "fano_by_hand")
    assert exercises(course, OTHER) == ["huffman_by_hand", "huffman_code", "fano_loses"]
    assert settings_of(source) == settings and settings.salt and settings.blind


def test_a_new_lesson_is_personal_and_blind_if_all_the_others_are(course):
    shutil.rmtree(course / "source" / LESSON)
    ta("add", course, LESSON, "--personal", "--blind")
    assert f"{OTHER}, personal, blind" in ta("add", course, OTHER)


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["add", LESSON], "already"),
        (["add", OTHER, "03"], "there is no lesson '03'"),
        (["add", OTHER, "--without", "hufman_code"], "did you mean 'huffman_code'"),
        (["add", OTHER, "--without", "abl"], f"abl is in {LESSON}"),
        (["select", OTHER, "--core"], "huffkit-ta add"),
        (["select", LESSON, "--with", "file_saving"], "did you mean 'file_savings'"),
        (["select", LESSON, "--core", "--with", "on_the_floor"], "not on the core path"),
        (["select", LESSON, *(f"--without={n}" for n in exercise_names(LESSON))], "no exercise"),
    ],
)
def test_a_wrong_request_is_explained_and_changes_nothing(course, words, complaint):
    before = files(course)
    assert complaint in ta(words[0], course, *words[1:], fails=True)
    assert files(course) == before


def test_the_teachers_edits_stay(course):
    def personalise(cells):
        cells[0].source += "\n\nDue on Friday."
        cells.insert(-1, nbformat.v4.new_markdown_cell("See me on Monday."))

    edit(course, personalise)
    ta("select", course, LESSON, "--without", "abl", "--with", "file_savings")
    assert exercises(course) == [name for name in exercise_names(LESSON) if name != "abl"]
    cells = notebook(course).cells
    assert cells[0].source.endswith("Due on Friday.") and cells[-2].source == "See me on Monday."
    assert "Left out: abl." in ta("select", course, LESSON)


def test_an_edit_that_is_in_the_way_is_never_lost(course):
    def reword(cells):
        statement = next(cell for cell in cells if "`entropy` (" in cell.source)
        statement.source += "\n\nMy own hint."

    edit(course, reword)
    before = files(course)
    assert "--afresh" in ta("select", course, LESSON, "--without", "abl", fails=True)
    assert files(course) == before
    ta("select", course, LESSON, "--without", "abl", "--afresh")
    assert "abl" not in exercises(course)
    assert b"My own hint." in (course / "replaced" / f"{LESSON}-1.ipynb").read_bytes()


def test_a_release_that_fails_leaves_the_lesson_as_it_was(course):
    (course / "source" / LESSON / "checks.py").write_text("EXERCISES = 1 / 0")
    before = files(course)
    assert "as it was" in ta("select", course, LESSON, "--without", "abl", fails=True)
    assert before.items() <= files(course).items()
    assert selecting.selection_of(course, [LESSON]).left_out == {"file_savings"}


def test_a_handout_links_only_to_what_it_holds_and_states_its_own_times(course, tmp_path):
    link = f"Go on to [Huffman]({OTHER}.ipynb), or to the [drills](drills.ipynb)."
    edit(course, lambda cells: cells.append(nbformat.v4.new_markdown_cell(link)))
    ta("select", course, LESSON, "--core")
    ta("handout", course, tmp_path / "out.zip")
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        pages = [name for name in archive.namelist() if name.endswith((".ipynb", "README.md"))]
        texts = {name.rpartition("/")[2]: archive.read(name).decode() for name in pages}
    linked = {name for text in texts.values() for name in re.findall(r"\w+\.ipynb", text)}
    assert {f"{LESSON}.ipynb", "drills.ipynb"} <= linked <= set(texts)
    assert len(texts) < len(lesson_names())
    (minutes,) = re.findall(r"about \*\*(\d+) minutes", texts[f"{LESSON}.ipynb"])
    assert f"| {minutes} | {minutes} |" in texts["start.ipynb"]


@pytest.mark.slow
def test_an_exercise_is_dropped_after_grading(course, caplog):
    hand_in(course, "ada", LESSON, filled_in(course, LESSON, models(LESSON)))
    ta("grade", course)
    ta("select", course, LESSON, "--without", "abl")
    assert re.search("ada.*abl.* has left the lesson", caplog.text)
    ta("grade", course)
    found = scores(course, "ada", LESSON)
    assert set(found) == set(exercise_names(LESSON)) - {"abl", "file_savings"}
    with gradebook(course) as book:
        assert book.find_submission(LESSON, "ada").score == worth(course)
