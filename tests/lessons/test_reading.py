"""What a reader alone can count on in every lesson: folds, a short opening, times and solutions."""

import ast
import re
import sys
import zipfile

import nbformat
import pytest

import huffkit
from autograder.build.roles import STILL_TELLS, has_tag, is_prose
from autograder.build.selection import EXERCISE, FURTHER, Selection
from autograder.build.solutions import solutions_in
from autograder.build.source import PAGES, exercise_names, read_cells
from autograder.build.student import student_notebook
from autograder.build.timing import minutes
from autograder.course.editions import FIRST_RELEASE
from huffkit.app import solution
from huffkit.checks import passes
from huffkit.checks.keys import unseal
from huffkit.draw.picture import note
from huffkit.widgets.explorer import Explorer, stepper
from huffkit.widgets.fold import folded
from tests.lessons.chosen import LESSONS
from tools.solutions import cells_with

every_lesson = pytest.mark.parametrize("lesson", LESSONS)
ANSWER = "<details><summary>Answer</summary>"
# These start by showing the question and no more, so they need no fold in a notebook.
QUESTIONS = (
    "draw_tree", "draw_images", "hill_explorer", "change_explorer", "abl_explorer",
    "kraft_explorer", "cluster_explorer", "bit_viewer", "compress_or_send", "file_tester",
    "block_explorer", 'side_by_side(\n    draw_tree({"A"',
)  # fmt: skip
NOTEBOOK_ONLY = re.compile(
    r"Shift\+Enter|\b[Rr]un (the|this|each|both) cell|\b[Pp]ress\b|\b[Dd]rag\b|\b[Cc]lick\b"
    r"|\b[Pp]aste\b|\b[Tt]ype (your|any|one|the)\b|in a new cell|answer cell|huffkit\.solution"
)


def prose(cells):
    return "\n\n".join(cell.source for cell in cells if is_prose(cell))


@every_lesson
@pytest.mark.parametrize("book", [False, True])
def test_a_prediction_is_followed_by_its_folded_answer(lesson, book):
    after_prompts = prose(read_cells(lesson, book=book)).split("**Predict")[1:]
    assert after_prompts
    for text in after_prompts:
        question, fold, _ = text.partition(ANSWER)
        assert fold and "\n#" not in question and question.count("\n\n") <= 2, question


@every_lesson
def test_a_figure_between_a_prediction_and_its_answer_is_folded(lesson):
    waiting = False
    for cell in read_cells(lesson):
        if is_prose(cell):
            marks = re.findall(rf"\*\*Predict|{ANSWER}", cell.source)
            waiting = marks[-1] != ANSWER if marks else waiting
        elif waiting and not has_tag(cell, STILL_TELLS):
            shown = ast.get_source_segment(cell.source, ast.parse(cell.source).body[-1])
            assert shown.startswith(("folded(", *QUESTIONS)), shown


def test_a_fold_starts_closed_and_holds_what_it_hides():
    for hidden in (note("secret"), ["secret"]):
        assert re.fullmatch(
            r"<details class=\S+><summary.*secret.*</details>", folded(hidden).html()
        )
    inner = stepper(lambda step: note(f"step {step}"), 3)
    outer = folded(inner)
    assert isinstance(outer, Explorer)
    assert (outer.widget.children, outer.widget.selected_index) == ((inner.widget,), None)
    assert re.fullmatch(r"<details .*step 3.*</details>", outer.still().html())


@every_lesson
def test_the_book_asks_for_nothing_that_needs_a_notebook(lesson):
    assert NOTEBOOK_ONLY.search(prose(read_cells(lesson)))
    assert not NOTEBOOK_ONLY.search(prose(read_cells(lesson, book=True)))


@every_lesson
def test_the_setup_is_folded_and_what_the_answers_use_is_in_sight(lesson):
    cells = student_notebook(lesson).cells
    place = [cell.id for cell in cells].index("setup")
    assert cells[place].metadata.jupyter.source_hidden
    (quoted,) = re.findall(r"(?s)```python\n(.*?)```", cells[place - 1].source)
    loaded, in_sight = {}, {}
    exec(cells[place].source, loaded)
    exec(quoted, in_sight)
    for source in cells_with(lesson, "answer").values():
        names = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)]
        own = {node.id for node in names if isinstance(node.ctx, ast.Store)}
        assert {node.id for node in names if node.id in loaded} - own <= set(in_sight)
    assert "draw" not in quoted and "widgets" not in quoted


@every_lesson
def test_the_setup_gives_every_name_that_the_first_release_gave(lesson):

    with zipfile.ZipFile(FIRST_RELEASE) as archive:
        released = nbformat.reads(archive.read(f"{lesson}.ipynb").decode(), 4)
    then, now = {}, {}
    exec(next(cell.source for cell in released.cells if cell.id == "setup"), then)
    exec(cells_with(lesson, "given")["setup"], now)
    assert set(then) <= set(now)


@pytest.mark.parametrize("name", [*PAGES, *LESSONS])
def test_without_huffkit_the_first_cell_says_what_to_do(name, monkeypatch):
    first = next(cell for cell in student_notebook(name).cells if cell.cell_type == "code")
    monkeypatch.setitem(sys.modules, "huffkit", None)
    with pytest.raises(ImportError, match=r"needs huffkit.*README"):
        exec(first.source, {})


@every_lesson
def test_the_core_path_is_about_an_hour_and_both_times_are_stated(lesson):
    whole = read_cells(lesson)
    core = read_cells(lesson, Selection(core_only=frozenset([lesson])))
    stated = [int(n) for n in re.findall(r"about \*\*(\d+) minutes", prose(whole))]
    assert stated == pytest.approx([minutes(core), minutes(whole)], abs=5)
    assert 50 <= stated[0] <= 70
    assert re.search(
        rf"{lesson}.ipynb.*\| {stated[0]} \| {stated[1]} \|", prose(read_cells("start"))
    )
    unmarked = [m["name"] for m in EXERCISE.finditer(prose(whole)) if not m[0].endswith(FURTHER)]
    assert [m["name"] for m in EXERCISE.finditer(prose(core))] == unmarked


@every_lesson
def test_a_lesson_ends_with_three_or_four_things_to_read(lesson):
    assert read_cells(lesson)[-1].source.partition("## Read next")[2].count("\n- ") in (3, 4)


@every_lesson
def test_each_solution_passes_its_check_and_is_explained(lesson):
    sealed = unseal((solution.SOLUTIONS / f"{lesson}.bin").read_bytes())
    assert sealed == solutions_in(read_cells(lesson)), "run huffkit-ta build"
    assert list(sealed) == exercise_names(lesson)
    for name in cells_with(lesson, "written"):
        assert re.search(r"(?s)Model answer.*Rubric", repr(huffkit.solution(name)))
    for name in cells_with(lesson, "answer"):
        text = huffkit.solution(name)._repr_markdown_()
        assert cells_with(lesson, "explain")[name] in text and "SOLUTION" not in text
        names = {"__name__": "__main__"}
        exec(cells_with(lesson, "given")["setup"], names)
        exec(re.search(r"(?s)```python\n(.*?)```", text)[1], names)
        assert callable(names[name]) or passes(name, names[name])


def test_solution_helps_with_a_wrong_name():
    with pytest.raises(ValueError, match="did you mean 'entropy'"):
        huffkit.solution("entrophy")
    with pytest.raises(TypeError, match="in quotes"):
        huffkit.solution(huffkit.entropy)


def test_there_is_no_solution_in_a_class_or_in_grading(monkeypatch, tmp_path):
    with monkeypatch.context() as grading:
        grading.setenv("NBGRADER_EXECUTION", "autograde")
        assert repr(huffkit.solution("abl")) == solution.IN_A_CLASS
    monkeypatch.setattr(solution, "SOLUTIONS", tmp_path / "absent")
    assert repr(huffkit.solution("abl")) == solution.IN_A_CLASS
