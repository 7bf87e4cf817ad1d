"""No repair lowers a score: random untidy notebooks, graded by stock nbgrader and by huffkit."""

import copy
import os
import shutil
from random import Random

import nbformat
import pytest
from nbformat import v4
from nbgrader.coursedir import CourseDirectory

from autograder.course.folder import load_config
from autograder.grading.job import grade_submission
from autograder.grading.source import load_lesson
from tests.course.stock import filled_in, hand_in, nbgrader, scores
from tests.grading.paper import FILE, LESSON, MODELS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("grading")]

NOTEBOOKS = int(os.environ.get("NOTEBOOKS", "10"))  # a stock kernel for each is slow
WIDTHS = "{'digits': 4, 'squares': 6, 'squares or pass': 7}"
ABL = "sum(weights[x] * len(code[x]) for x in weights) / sum(weights.values())"
# Each is a right answer, in the cells that a student might spread it over.
RIGHT = {
    "fixed_widths": [
        [MODELS["fixed_widths"]],
        ["fixed_widths = {}", f"for k, n in {WIDTHS}.items():\n    fixed_widths[k] = n"],
        [f"weights = {WIDTHS}", "fixed_widths = dict(weights)"],
        [f"for fixed_widths in [{WIDTHS}]:\n    pass"],
    ],
    "frequencies": [
        ["from collections import Counter", "def frequencies(text):\n    return Counter(text)"],
        ["from collections import Counter as frequencies\nfrom huffkit import entropy"],
        ["%%time\nfrequencies = lambda text: {c: text.count(c) for c in text}"],
    ],
    "abl": [
        [f"sum?\ndef abl(code, weights):\n    return {ABL}"],
        [f"def mean(code, weights):\n    return {ABL}", "globals()['abl'] = mean"],
        [f"%%writefile mine.py\ndef abl(code, weights):\n    return {ABL}", "from mine import *"],
    ],
    "entropy": [[MODELS["entropy"]]],
}
SCRATCH = [
    "assert False\nsum = len = 0",
    "import pandas\ndel math",
    "abl = frequencies = None\nprint('not closed'",
    "check('abl', len)\nfixed_widths = 0",
    "def abl(code, weights):\n    return 2.0",
    "fixed_widths = {'digits': 1}",
    "entropy = 2.15",
    "sum = 3",
    "%reset -f\nimport math",
    "weights = {'a': 1}",
]


@pytest.fixture(scope="module")
def course(pristine, tmp_path_factory):
    """Four exercises of lesson 01, with a demonstration before each and no figures."""
    course = shutil.copytree(pristine, tmp_path_factory.mktemp("stock") / "course")
    source = nbformat.read(path := course / "source" / LESSON / FILE, 4)
    by_id = {cell.id: cell for cell in source.cells}
    by_id["setup"].source = "import math\nfrom huffkit import check\nCode = Weights = dict"
    source.cells = [by_id["setup"]]
    for number, name in enumerate(RIGHT, 2):
        source.cells.append(v4.new_code_cell(f"weights = {{'a': {number}}}", id=f"shown{number}"))
        source.cells += [by_id[name], by_id[f"{name}_check"]]
    nbformat.write(source, path)
    nbgrader(course, "generate_assignment", LESSON, "--force")
    return course


def untidy(course, rng):
    """A student's notebook: answers in and out of their cells, leftovers, and accidents."""
    notebook = filled_in(course, LESSON, {})
    cells = notebook.cells
    for name, ways in RIGHT.items():
        place = next(i for i, cell in enumerate(cells) if cell.id == name)
        own = [v4.new_code_cell(source) for source in rng.choice(ways)]
        match rng.choice(["in its cell", "below it", "in place of it", "higher up"]):
            case "in its cell":
                cells[place].source = own.pop().source
                cells[place:place] = own
            case "below it":
                cells[place + 1 : place + 1] = own
            case "in place of it":
                cells[place - 1 : place + 1] = own
            case "higher up":
                del cells[place]
                cells[1:1] = own
    for _ in range(rng.randint(2, 5)):
        cell, where = rng.choice(cells[1:]), rng.randint(1, len(cells))
        match rng.choice(["scratch", "scratch", "typed into", "moved", "copied", "deleted"]):
            case "scratch":
                cells.insert(where, v4.new_code_cell(rng.choice(SCRATCH)))
            case "typed into":
                cell.source += f"\n{rng.choice(SCRATCH)}"
            case "moved":
                cells.remove(cell)
                cells.insert(where, cell)
            case "copied":
                cells.insert(where, nbformat.NotebookNode(copy.deepcopy(cell), id=f"c{len(cells)}"))
            case "deleted":
                cells.remove(cell)
    return notebook


def test_every_exercise_earns_at_least_what_stock_nbgrader_gives(course, kernels):
    folders = {
        f"s{seed}": hand_in(course, f"s{seed}", LESSON, untidy(course, Random(seed)))
        for seed in range(NOTEBOOKS)
    }
    nbgrader(course, "autograde", LESSON)
    config = load_config(course)
    lesson, _ = load_lesson(config, CourseDirectory(config=config), LESSON)
    earned = rescued = 0
    for student, folder in folders.items():
        files = {FILE: (folder / FILE).read_bytes()}
        result = grade_submission(lesson, student, files, kernels=kernels).result
        ours = {exercise.name: exercise.points for exercise in result.exercises}
        for name, (theirs, _) in scores(course, student, LESSON).items():
            assert ours[name] >= (theirs or 0), (student, name)
            earned += bool(theirs)
        rescued += any("just as they were handed in" in repair for repair in result.repairs)
    assert earned > NOTEBOOKS
    assert rescued
