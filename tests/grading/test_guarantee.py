"""A final grade is right, or a person has been told to look: the machine, and unread work."""

import base64
import io
import json
from contextlib import redirect_stdout
from dataclasses import dataclass, replace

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
from tests.grading.mishaps import HELPER, STUBBORN, USES_HELPER, in_abl
from tests.grading.paper import FILE, MODELS, WRONG_ABL, Paper, gradebook, new_cell
from tools.solutions import cells_with

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("grading")]

ABL = MODELS["abl"]
COUNTER = "from collections import Counter"
USES_COUNTER = "def frequencies(text):\n    return Counter(text)"
WIDTHS = "{'digits': 4, 'squares': 6, 'squares or pass': 7}"
BLANK_WIDTHS = "{'digits': ..., 'squares': ..., 'squares or pass': ...}"
WRONG_WIDTHS = "fixed_widths = {'digits': 1, 'squares': 1, 'squares or pass': 1}"
FILLS_WIDTHS = f"fixed_widths = {{}}\nfor part, n in {WIDTHS}.items():\n    fixed_widths[part] = n"
STUB = "Write your proof here."
PROOF = (
    "Suppose that the heaviest letter is merged before the last step. Then some other tree "
    "weighs at least as much, so the two together outweigh the whole, which is impossible."
)
PNG = b"\x89PNG\r\n\x1a\n a photograph"
PASTED = {"image.png": {"image/png": base64.b64encode(PNG).decode()}}


@pytest.fixture(scope="module")
def lesson(lesson):
    """Lesson 01 without its figures, which take most of the time, and with a proof at its end."""
    slots = [slot for slot in lesson.slots if slot.name or slot.cell.kind != "code"]
    proof = Cell("markdown", STUB, "proof", dict(grading_metadata("written", "proof", 4)))
    return replace(lesson, slots=[*slots[:-1], Slot(proof, (STUB,)), slots[-1]], editions=[])


def paper(proof=PROOF, start=None, **answers):
    """A notebook of that lesson."""
    made = start or Paper(**answers)
    made.cells[:] = [
        cell
        for cell in made.cells
        if cell["cell_type"] != "code" or "nbgrader" in cell["metadata"] or "id" not in cell
    ]
    about = {"nbgrader": dict(grading_metadata("written", "proof", 4))}
    made.cells.insert(-1, new_cell(proof or STUB, "markdown") | {"id": "proof", "metadata": about})
    return made


def at_end(made, source, kind="markdown", **parts):
    made.cells.append(new_cell(source, kind) | parts)
    return made


def ran(made, python="3.11.7", **names):
    """Run the notebook with these names already defined, and save its outputs as Jupyter does."""
    made.json["metadata"]["language_info"]["version"] = python
    for count, cell in enumerate((c for c in made.cells if c["cell_type"] == "code"), 1):
        cell["execution_count"], cell["outputs"] = count, []
        try:
            with redirect_stdout(io.StringIO()) as printed:
                exec("".join(cell["source"]), names)
        except Exception as error:
            about = {"ename": type(error).__name__, "evalue": str(error), "traceback": []}
            cell["outputs"].append({"output_type": "error", **about})
        if text := printed.getvalue():
            cell["outputs"].insert(0, {"output_type": "stream", "name": "stdout", "text": [text]})
    return made


def with_scratch(made):
    """The cells that students add and leave, none of which is an answer."""
    made.cells.insert(0, new_cell("Ann Other, 20261234, group 7", "markdown"))
    made.after("frequencies", "text = 'the quick brown fox'\nprint(frequencies(text))", "1 + 1")
    made.after("abl_by_hand_check", "# TODO: ask about this on Monday", "print(undefined)")
    made.after("abl", "import pandas", "w = {'a': 1, 'b': 3}\nfor x in w:\n    print(x, w[x] / 4)")
    made.after("entropy_check", "def show(weights):\n    print(sorted(weights))")
    made.after("entropy_check", "Note to self: revise logarithms before the exam.", kind="markdown")
    return at_end(at_end(made, "# scratch\nhuffkit.entropy(w)", "code"), "", "code")


def conflict(made, ours, theirs):
    text = made.text()
    line = next(line for line in text.splitlines(keepends=True) if ours in line)
    both = f"<<<<<<< HEAD\n{line}=======\n{line.replace(ours, theirs)}>>>>>>> origin/main\n"
    return {FILE: text.replace(line, both, 1).encode()}


@dataclass
class Case:
    """`loses` earn 0 and the others all. Only `held` have a review, which has each of `says`."""

    work: object  # a function that gives a Paper, or files by name
    loses: str = ""
    held: str = ""  # names of exercises, and "all" for the submission
    says: tuple = ()


def doubt(work, *says, name="abl"):
    return Case(work, name, name, says)


def blank_proof(work, *says):
    return Case(work, "", "proof", says)


def below_setup(*cells):
    return Case(lambda: paper(frequencies=USES_COUNTER).after("setup", *cells))


MACHINE = {
    "unused_import": Case(lambda: paper(abl=f"import pandas\n{ABL}")),
    "own_file": Case(lambda: paper(abl=f'open("C:/Users/s02/book.txt")\n{ABL}')),
    "input": Case(lambda: paper(abl=f't = input("text? ")\n{ABL}')),
    "colab": below_setup(f"from google.colab import drive\ndrive.mount('/content')\n{COUNTER}"),
    "widget_backend": below_setup(f"%matplotlib widget\n{COUNTER}"),
    "one_name_of_several": below_setup("from collections import Unheard, Counter"),
    "one_module_of_several": below_setup("import pandas, collections as c\nCounter = c.Counter"),
    "newer_syntax_beside": below_setup(f"type Text = str\nprint(f'{{d['a']}}')\n{COUNTER}"),
    "timed_cell": below_setup(f"%%time\nimport pandas\n{COUNTER}"),
    "unknown_cell_magic": below_setup(f"%%memit\n{COUNTER}"),
    "written_module": below_setup(f"%%writefile mine.py\n{COUNTER}", "from mine import *"),
    "awaits": below_setup(f"import asyncio\nawait asyncio.sleep(0)\n{COUNTER}"),
    "edited_setup": Case(
        lambda: paper(frequencies=USES_COUNTER).edit("setup", source=f"import pandas\n{COUNTER}")
    ),
    "loop_before_a_stop": Case(lambda: paper(fixed_widths=f"{FILLS_WIDTHS}\n{STUBBORN}")),
    "numbered_by_canvas": Case(
        lambda: {
            "01_abl-1.ipynb": paper(
                abl=f"from mine import bits\n{USES_HELPER}",
                fixed_widths="fixed_widths = eval(open('widths.txt').read())",
            ),
            "mine-1.py": HELPER.encode(),
            "widths-1.txt": WIDTHS.encode(),
        }
    ),
    "needed_module": doubt(
        lambda: paper(abl=f"import pandas as pd\n{USES_HELPER.replace('bits', 'pd.bits')}"),
        "import pandas as pd",
        "No module named 'pandas'",
    ),
    "import_in_function": doubt(lambda: paper(start=in_abl("import pandas")), "pandas"),
    "module_not_handed_in": doubt(
        lambda: paper(abl=USES_HELPER).after("setup", "from mine import *"), "from mine import *"
    ),
    "needed_file": doubt(
        lambda: paper(fixed_widths="t = open('C:/w.txt').read()\nfixed_widths = eval(t)"),
        "FileNotFoundError",
        name="fixed_widths",
    ),
    "newer_syntax": doubt(lambda: paper(abl=ABL.replace("def abl", "def abl[T]")), "newer Python"),
    "newer_library": doubt(
        lambda: paper(start=in_abl("import heapq\nheapq.heappush_max([], 1)")),
        "newer Python",
    ),
    "passed_for_the_student": doubt(
        lambda: ran(paper(abl=USES_HELPER), bits=lambda c, w: sum(w[x] * len(c[x]) for x in w)),
        "abl is right",
        "NameError",
    ),
}

UNREAD = {
    "proof_in_pdf": blank_proof(lambda: {FILE: paper(None), "proof.pdf": b"%PDF"}, "proof.pdf"),
    "proof_at_the_end": blank_proof(lambda: at_end(paper(None), PROOF), "Suppose that", "cell"),
    "proof_in_raw_cell": blank_proof(lambda: at_end(paper(None), PROOF, "raw"), "Suppose"),
    "proof_in_string": blank_proof(lambda: paper(None).after("proof", f'"""{PROOF}"""'), "Suppose"),
    "proof_in_variable": blank_proof(lambda: at_end(paper(None), f"p = {PROOF!r}", "code")),
    "proof_in_comments": blank_proof(lambda: paper(None).after("setup", f"# {PROOF}"), "Suppose"),
    "proof_in_other_notebook": blank_proof(
        lambda: {FILE: paper(None), "b.ipynb": json.dumps({"cells": [new_cell(PROOF)]}).encode()},
        "b.ipynb",
    ),
    "proof_in_other_copy": blank_proof(
        lambda: {FILE: paper(None), "b.ipynb": at_end(paper(None), PROOF)}, "of b.ipynb"
    ),
    "proof_photographed": blank_proof(
        lambda: at_end(paper(None), "![](attachment:image.png)", attachments=PASTED), "a picture"
    ),
    "proof_goes_on": Case(lambda: {FILE: paper("See my file."), "p.docx": b"PK"}, "", "proof"),
    "picture_not_handed_in": Case(lambda: paper("![](scan.png)"), "", "proof", ("scan.png",)),
    "files_beside_lost_points": Case(
        lambda: {FILE: paper(abl=None), "abl.py": ABL.encode(), "w.zip": b"PK", "a.jpg": PNG},
        "abl",
        "all proof",
        ("a.jpg", "abl.py", "w.zip"),
    ),
    "another_name": doubt(
        lambda: at_end(paper(abl=None), ABL.replace("def abl", "def average"), "code"),
        "average",
        "3 of 3",
    ),
    "unfinished_under_another_name": doubt(
        lambda: paper(abl=None).after("abl", "def my_abl(c):\n    return len(c)"), "my_abl"
    ),
    "commented_out": doubt(
        lambda: paper(abl=WRONG_ABL).after("abl", "# " + ABL.replace("\n", "\n# ")), "3 of 3"
    ),
    "fenced_in_text": doubt(
        lambda: paper(abl=WRONG_ABL).after("abl", f"Mended:\n```python\n{ABL}\n```", kind="raw"),
        "3 of 3",
    ),
    "overwritten": doubt(lambda: paper(abl=f"{ABL}\n{WRONG_ABL}"), "another version"),
    "value_only_printed": doubt(
        lambda: paper(fixed_widths=None).after("fixed_widths", f"print({WIDTHS})"),
        "1 of 1",
        name="fixed_widths",
    ),
    "value_in_words": doubt(
        lambda: paper(abl_by_hand=None).after("abl_by_hand", "2.3 and 1.6", kind="markdown"),
        "2.3 and 1.6",
        name="abl_by_hand",
    ),
    "conflict_in_a_count": Case(lambda: conflict(paper(), 'count": null', 'count": 7')),
    "conflict_with_a_blank": Case(
        lambda: conflict(paper(fixed_widths=f"fixed_widths = {WIDTHS}"), WIDTHS, BLANK_WIDTHS)
    ),
}

REPAIRS = {
    "empty_dict_is_no_blank": Case(
        lambda: paper(fixed_widths=WRONG_WIDTHS).after("fixed_widths", FILLS_WIDTHS)
    ),
    "library_import_is_no_answer": Case(
        lambda: paper(frequencies=USES_COUNTER, entropy=None).after(
            "setup", f"{COUNTER}\nfrom huffkit import entropy"
        ),
        "entropy",
    ),
    "help_in_a_stopped_cell": Case(lambda: paper(abl=f"sum?\n{ABL}\n{STUBBORN}")),
    "slow_search": Case(
        lambda: paper(fixed_widths=f"import time\nfixed_widths = time.sleep(1.5) or {WIDTHS}")
    ),
    "error_guards_the_answer": Case(lambda: paper().after("abl", "assert False\ndel abl\nsum = 0")),
}

ORDINARY = {
    "right": Case(lambda: ran(with_scratch(paper()), "3.13.1")),
    "blank": Case(lambda: ran(with_scratch(paper(None, solved=False))), " ".join(MODELS)),
    "wrong": Case(
        lambda: ran(
            with_scratch(
                paper(
                    fixed_widths=WRONG_WIDTHS,
                    frequencies="text = open('book.txt').read()\ndef frequencies(text): return {}",
                    abl=f"import pandas\n# def abl(code, weights): return 1\n{WRONG_ABL}",
                    best_assignment="def best_assignment(codewords, weights)\n    return {}",
                    entropy="def entropy(weights):\n    return math.ln(weights)",
                )
            ),
            "3.13.1",
        ),
        "fixed_widths frequencies abl best_assignment entropy",
    ),
    "wrong_and_never_run": Case(
        lambda: {
            FILE: with_scratch(paper(abl=f"from mine import bits\nimport pandas\n{WRONG_ABL}")),
            "mine.py": HELPER.encode(),
            "timestamp.txt": b"2026-01-01 10:00:00 UTC",
        },
        "abl",
    ),
}

CASES = MACHINE | UNREAD | REPAIRS | ORDINARY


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
