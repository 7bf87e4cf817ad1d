"""Submissions on which the grader may be wrong, each with its score and what the TA is told."""

import base64
import io
import json
from contextlib import redirect_stdout
from dataclasses import dataclass

from autograder.build.source import grading_metadata
from tests.grading.mishaps import HELPER, STUBBORN, USES_HELPER, in_abl
from tests.grading.paper import FILE, MODELS, WRONG_ABL, Paper, new_cell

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
    badge = '<img src="https://colab.research.google.com/assets/colab-badge.svg" alt="Open"/>'
    made.cells.insert(0, new_cell(badge, "markdown"))
    made.after("setup", "I read https://en.wikipedia.org/wiki/Entropy", kind="markdown")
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
    "import_in_a_try": doubt(
        lambda: paper(
            abl=f"try:\n    from numba import bits\nexcept ImportError:\n    pass\n{USES_HELPER}"
        ),
        "the module numba",
    ),
    "older_library": doubt(
        lambda: paper(start=in_abl("import numpy\nnumpy.float_(1)")), "another version"
    ),
    "own_environment": doubt(
        lambda: paper(fixed_widths="import os\nfixed_widths = eval(os.environ['WIDTHS'])"),
        "other variables",
        name="fixed_widths",
    ),
    "read_by_a_blind_check": doubt(
        lambda: paper(fixed_widths="fixed_widths = from_a_deleted_cell").edit(
            "fixed_widths_check",
            execution_count=3,
            outputs=[{"output_type": "stream", "text": "fixed_widths can be read. Whether it"}],
        ),
        "can be read",
        name="fixed_widths",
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
    "proof_behind_a_link": blank_proof(
        lambda: paper(None).after("setup", "https://www.overleaf.com/read/a", kind="markdown")
    ),
    "proof_on_the_web": blank_proof(
        lambda: at_end(paper(None), '%%html\n<img src="https://example.org/a">', "code"),
        "a picture",
    ),
    "proof_printed": blank_proof(
        lambda: paper(None).after("setup", "\n".join(["print('so it is merged last')"] * 5))
    ),
    "proof_without_spaces": blank_proof(
        lambda: paper(None).after(
            "setup", "假设最重的字母在最后一步之前被合并。" * 3, kind="markdown"
        )
    ),
    "file_named_in_a_comment": Case(
        lambda: {FILE: paper(abl="# see abl.txt"), "abl.txt": ABL.encode()},
        "abl",
        "all proof",
        ("abl.txt",),
    ),
    "another_name_in_a_module": doubt(
        lambda: {FILE: paper(abl=None).after("setup", "import mine"), "mine.py": HELPER.encode()},
        "mine.py has bits",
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
    "value_in_a_comment_under_the_blank": doubt(
        lambda: paper(abl_by_hand=Paper(solved=False)["abl_by_hand"]["source"] + "  # 2.3, 1.6"),
        "2.3, 1.6",
        name="abl_by_hand",
    ),
    "proof_in_a_check_cell": blank_proof(
        lambda: paper(None).edit("abl_check", source=f'check("abl", abl)\n# {PROOF}'), "Suppose"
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
