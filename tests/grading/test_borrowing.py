"""Borrowed work is flagged wherever it lies, and honest work is not."""

import ast
import inspect
import io
import json
import re
import zipfile
from functools import cache
from pathlib import Path

import pytest
from nbgrader.coursedir import CourseDirectory

import huffkit
from autograder.build.selection import Selection
from autograder.build.source import lesson_names, source_notebook
from autograder.build.student import student_notebook
from autograder.course.folder import init_course, load_config
from autograder.demo.answers import right_answer
from autograder.grading.job import grade_submission
from autograder.grading.source import load_lesson
from autograder.intake.borrowing import borrowed
from autograder.intake.lesson import Lesson, Slot
from autograder.intake.pasting import pasted
from autograder.intake.placing import Work, find_work
from autograder.intake.reading import Cell, read_notebook
from huffkit.coding import measures
from huffkit.compression.huf import pack_bits
from tests.grading.paper import FILE, Paper, new_cell

pytestmark = pytest.mark.xdist_group("grading")

MEASURES = inspect.getsource(measures).encode()
SHORT = [huffkit.frequencies, huffkit.abl, huffkit.entropy, huffkit.encode]
SHORT += [huffkit.run_length_encode, pack_bits]


@cache
def released(name):
    """The lesson as students get it, which is all that a flag depends on, and its JSON."""
    text = json.dumps(student_notebook(name))
    return Lesson(name, [Slot(c, (c.source,)) for c in read_notebook(text.encode()).cells]), text


def flags(name, paper, files=None):
    lesson, _ = released(name)
    work, cells = find_work(lesson, read_notebook(paper.bytes())), []
    for place, slot in enumerate(lesson.slots):
        cells += [(cell, None) for cell in work.own.get(place, ())]
        cells.append((work.answers.get(place, slot.cell), slot))
    return " ".join(pasted(lesson, work, files) + borrowed(lesson, cells, files or {}))


def pasted_in_a_cell(code, name="01_abl"):
    return pasted(released(name)[0], Work(own={0: [Cell("code", code)]}))


def zipped(name, data):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, data)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("mine.py", MEASURES),
        ("lib/notes.txt", MEASURES.replace(b"\n", b"\r\n")),
        ("mine.zip", zipped("mine.py", MEASURES)),
        ("other.ipynb", json.dumps({"cells": [new_cell(MEASURES.decode())]}).encode()),
    ],
    ids=range(4),
)
def test_library_code_in_a_handed_in_file(name, data):
    said = flags("01_abl", Paper(), {name: data})
    assert f"{name} looks pasted from huffkit/coding/measures.py" in said


@pytest.mark.parametrize("function", SHORT)
def test_one_short_function_with_or_without_its_docstring(function):
    whole = inspect.getsource(function)
    assert pasted_in_a_cell(whole)
    assert pasted_in_a_cell(f"%%writefile mine.py\n{whole}")
    bare = re.sub(r'(?s)    """.*?"""\n', "", whole)
    assert pasted_in_a_cell(bare)
    assert pasted_in_a_cell(re.sub(r"(?<![.\w])(weights|text|data|bits)\b(?! )", "given", bare))


@pytest.mark.parametrize("name", lesson_names())
def test_model_answers_and_independent_ones_are_not_flagged(name):
    cells = source_notebook(name, "seed").cells
    models = {
        c.id: right_answer(c) for c in cells if c.metadata.get("nbgrader", {}).get("solution")
    }
    assert flags(name, Paper(solved=False, text=released(name)[1], **models)) == ""
    for path in Path(__file__).parents[1].glob(f"samples/lesson{name[:2]}*.py"):
        for node in ast.parse(path.read_bytes()).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                assert pasted_in_a_cell(ast.unparse(node), name) == [], node.name


def by_hand(*cells, **files):
    """The flags for lesson 01, with the last of these cells as the answer to abl_by_hand."""
    paper = Paper(abl_by_hand=cells[-1]).after("frequencies_check", *cells[:-1])
    return flags("01_abl", paper, {f"{name}.py": code.encode() for name, code in files.items()})


ANSWER = "abl_by_hand = {'first': %s, 'second': 1.6}"
TRIES = "def ok(x):\n    try: check('abl_by_hand', x)\n    except Exception: return False"
BORROWED = [
    ("computed by huffkit.abl", [ANSWER % "round(huffkit.abl(code, weights), 2)"]),
    ("computed", ["from huffkit.measures import abl as f", "x = f(code, weights)", ANSWER % "x"]),
    ("computed", ["import huffkit as h\nlib = h", "g = lambda: lib.abl(c, w)", ANSWER % "g()"]),
    (
        "computed",
        [
            "def f(): return g()",
            "def g():\n    import huffkit as k\n    return k.abl(c, w)",
            ANSWER % "f()",
        ],
    ),
    ("computed", ["from huffkit import *", ANSWER % "total_bits(code, weights) / 10"]),
    ("computed", [ANSWER % "getattr(__import__('huffkit'), 'abl')(code, weights)"]),
    ("computed", ["abl_by_hand = {}\nfor k in 'ab':\n    abl_by_hand[k] = huffkit.abl(code, w)"]),
    ("read from a key", ["from huffkit.checks.keys import key_for as k", ANSWER % "k(name)"]),
    ("looks up the key", ["print(huffkit.checks.keys.key_for('abl_by_hand'))", ANSWER % 2.3]),
    ("looks up the key", ["huffkit.solution('abl_by_hand')", ANSWER % 2.3]),
    ("asking the check", [TRIES, "abl_by_hand = next(x for x in guesses if ok(x))"]),
    ("loop over its check", [TRIES, "for x in guesses:\n    print(x, ok(x))", ANSWER % 2.3]),
    (
        "loop over its check",
        [
            "from huffkit.checks import passes as p\nn = 'abl_by_hand'",
            "[x for x in g if p(n, x)]",
            ANSWER % 2.3,
        ],
    ),
]
HONEST = [
    [ANSWER % "0.4 * 2 + sum(w * d for w, d in [(0.2, 2), (0.2, 3)]) + math.fsum([0.2, 0.3])"],
    ["x = huffkit.abl(code, weights)", f"x = 2.3\n{ANSWER % 'x'}"],
    [f"{ANSWER % 2.3}\nassert abl_by_hand['first'] == huffkit.abl(code, weights)"],
    [f"{ANSWER % 2.3}\nfor k in abl_by_hand.keys():\n    print(huffkit.abl(code, weights))"],
    [
        "from huffkit import abl",
        "def abl(code, weights: huffkit.Weights): return 1",
        ANSWER % "abl(c, w)",
    ],
    ["x = huffkit.abl(code, weights)\ndef half(x): return x / 2", ANSWER % "half(4.6)"],
    [f"{ANSWER % 2.3}\ncheck('abl_by_hand', {{k: v for k, v in abl_by_hand.items()}})"],
    ["for n in ['abl_by_hand', 'abl']:\n    check(n, globals()[n])", ANSWER % 2.3],
    ["for n, a in [('abl_by_hand', abl_by_hand)]:\n    check(n, a)", ANSWER % 2.3],
    [ANSWER % "len(english()) * 0 + 2.3"],
]


@pytest.mark.parametrize(("said", "cells"), BORROWED)
def test_a_by_hand_answer_that_huffkit_gave(said, cells):
    assert said in by_hand(*cells)


@pytest.mark.parametrize("cells", HONEST)
def test_arithmetic_and_checking_ones_own_answer_are_fine(cells):
    assert by_hand(*cells) == ""


def test_a_handed_in_module_hides_nothing_and_taints_nothing():
    mine = "from huffkit import abl\ndef f(): return abl(c, w)\ndef g(): return 2.3"
    assert "computed by huffkit.abl" in by_hand("import mine", ANSWER % "mine.f()", mine=mine)
    assert "computed by huffkit.abl" in by_hand("from mine import f", ANSWER % "f()", mine=mine)
    assert by_hand("import mine", ANSWER % "mine.g()", mine=mine) == ""


@pytest.mark.parametrize(
    ("name", "exercise", "value", "flagged"),
    [
        ("00_greedy", "stays_ahead_proof", "huffkit.checks.keys.key_for(n)['steps']", True),
        ("00_greedy", "climber_stops_at", "huffkit.greedy.hill_climbing.climb(h, 3)[-1]", True),
        ("03_huffman", "fano_loses", "next(w for w in ws if huffkit.shannon_fano_code(w))", False),
        ("06_compressor", "mystery_file", "{'password': huffkit.decompress(mended)}", False),
    ],
)
def test_the_library_may_serve_only_where_the_exercise_allows(name, exercise, value, flagged):
    answer = {exercise: f"import huffkit\n{exercise} = {value}"}
    assert bool(flags(name, Paper(solved=False, text=released(name)[1], **answer))) == flagged


def test_a_personal_model_answer_may_call_huffkit_and_no_other(tmp_path):
    name = "00_greedy"
    init_course(course := tmp_path / "course", [name], selection=Selection(personal=True))
    config = load_config(course)
    lesson, _ = load_lesson(config, CourseDirectory(config=config), name)
    cells = read_notebook((course / "source" / name / f"{name}.ipynb").read_bytes()).cells
    assert borrowed(lesson, list(zip(cells, lesson.slots, strict=True)), {}) == []
    for cell in cells:
        cell.source = cell.source.replace('own_labels("stays_ahead_proof", "', 'own_labels(n, "')
    (flag,) = borrowed(lesson, list(zip(cells, lesson.slots)), {})
    assert "stays_ahead_proof is read from a key" in flag


@pytest.mark.slow
def test_flags_cost_no_points(lesson, kernels):
    first = "huffkit.abl({'a': '00', 'b': '010'}, {'a': 7, 'b': 3})"
    paper = Paper(abl="from mine import abl", abl_by_hand=ANSWER % first)
    files = {FILE: paper.bytes(), "mine.py": MEASURES}
    result = grade_submission(lesson, "ann", files, kernels=kernels).result
    assert [flag.split(" huffkit")[0] for flag in result.flags] == [
        "mine.py looks pasted from",
        "The answer to abl_by_hand is computed by",
    ]
    assert result.points == result.max_points
