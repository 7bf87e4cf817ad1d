"""Every lesson, run from top to bottom."""

import re

import pytest

from autograder.build.source import CHECK_SUFFIX
from autograder.build.student import student_notebook
from huffkit import CheckFailed
from huffkit.draw.picture import Picture
from huffkit.widgets.explorer import Explorer
from tests.lessons.chosen import LESSONS
from tools.cells import run_cell, run_lesson

every_lesson = pytest.mark.parametrize("lesson", LESSONS)


@every_lesson
def test_blank_lesson_fails_at_its_checks_and_nowhere_else(lesson):
    for cell, value in run_lesson(lesson, solved=False):
        assert isinstance(value, CheckFailed) == cell.id.endswith(CHECK_SUFFIX), cell.source
        if isinstance(value, CheckFailed):
            assert "not written yet" in str(value) or "not answered yet" in str(value)
        if isinstance(value, Explorer):
            assert value.still().alt


@every_lesson
def test_solved_lesson_passes_and_draws_everything(lesson):
    shown = [value for _, value in run_lesson(lesson, solved=True)]
    assert not [value for value in shown if isinstance(value, CheckFailed)]
    explorers = [value for value in shown if isinstance(value, Explorer)]
    pictures = [value for value in shown if isinstance(value, Picture)]
    assert explorers and pictures
    assert all(picture.alt and picture.html() for picture in pictures)
    for explorer in explorers:
        bundle = explorer._repr_mimebundle_()
        assert bundle["application/vnd.jupyter.widget-view+json"] and bundle["text/html"]


@every_lesson
@pytest.mark.parametrize("body", ["return 1 / 0", "return [0]"])
def test_a_wrong_function_troubles_no_cell_but_its_check(lesson, body):
    names, functions = {"__name__": "__main__"}, set()
    for cell in student_notebook(lesson).cells:
        if cell.cell_type != "code" or cell.id.endswith(CHECK_SUFFIX):
            continue
        shown = run_cell(cell.source.replace("    # YOUR CODE HERE", f"    {body}"), names)
        if isinstance(shown, Explorer) and functions & set(re.findall(r"=(\w+)", cell.source)):
            assert shown._repr_mimebundle_()["text/html"]
        functions |= set(re.findall(r"(?m)^def (\w+)", cell.source))
    assert functions
