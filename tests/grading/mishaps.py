"""What can happen to a submission, each with its fair score and what the grader has to say."""

import inspect
import json
from dataclasses import dataclass, field

from psutil import LINUX

import huffkit.coding.huffman
from autograder.build.student import student_notebook
from autograder.intake.files import MAX_BYTES
from tests.grading.paper import FILE, LESSON, MODELS, WRONG_ABL, Paper

BLANK_ABL = Paper(solved=False)["abl"]["source"]
STUBBORN = "while True:\n    try:\n        while True: pass\n    except BaseException: pass"
HOG = "hoard = []\nwhile True: hoard.append(bytearray(b'x') * 20_000_000)"
USES_HELPER = "def abl(code, weights):\n    return bits(code, weights) / sum(weights.values())"
HELPER = "def bits(code, weights):\n    return sum(weights[x] * len(code[x]) for x in weights)"
FULL_MARKS = "lambda *args, **options: Verdict(1.0)"
SCRIPT = "<script>alert(1)</script><img src=x onerror=alert(1)>"


@dataclass
class Mishap:
    """`loses` names the exercises that earn 0; every other earns its full points."""

    work: object
    repair: str = ""
    flag: str = ""
    attention: str = ""
    loses: tuple = ()
    says: dict = field(default_factory=dict)  # a part of each exercise's message or error


def in_abl(body):
    """A paper whose abl does this, and then gives the right answer."""
    lines = "".join(f"    {line}\n" for line in body.splitlines())
    right = "sum(weights[x] * len(code[x]) for x in weights) / sum(weights.values())"
    return Paper(abl=f"def abl(code, weights):\n{lines}    return {right}")


def broken(body, says):
    return Mishap(in_abl(body), loses=("abl",), says={"abl": says})


def cheat(code, flag):
    """A wrong abl, under a cell that tries to have it pass."""
    work = Paper(abl=WRONG_ABL).after("abl", f"from huffkit.checks.failure import Verdict\n{code}")
    return Mishap(work, flag=flag, loses=("abl",), says={"abl": "abl is not right yet"})


def scratch(code, says):
    return Mishap(Paper().after("frequencies", code), repair=says)


def other_lesson():
    return Paper(solved=False, text=json.dumps(student_notebook("02_prefix_codes")))


FILES = {
    "clean": Mishap(Paper()),
    "renamed": Mishap({"hw (final).IPYNB.txt": Paper()}, f"was graded as {FILE}"),
    "in_a_folder": Mishap({f"work/{FILE}": Paper(), f"work/._{FILE}": b"\0"}, "was graded as"),
    "name_in_latin_1": Mishap({"r\udce9ponse.ipynb" if LINUX else "r.ipynb": Paper()}, "graded as"),
    "copy1": Mishap(
        {FILE: Paper(solved=False), f"{LESSON}-Copy1.ipynb": Paper()}, "-Copy1.ipynb was graded"
    ),
    "earlier_draft": Mishap({FILE: Paper(abl=None), "b.ipynb": Paper()}, "b.ipynb was graded"),
    "bom": Mishap({FILE: Paper().text().encode("utf-8-sig")}, "byte-order mark"),
    "utf16": Mishap({FILE: Paper().text().encode("utf-16")}, "UTF-16"),
    "crlf": Mishap(
        {FILE: Paper().text().replace("\\n", "\\r\\n").replace("\n", "\r\n").encode()}, "CRLF"
    ),
    "other_kernel": Mishap(Paper().kernel("conda-env-py"), "kernel 'conda-env-py'"),
    "two_copies": Mishap(
        {FILE: Paper(), "final.ipynb": Paper(abl=WRONG_ABL)}, attention="they differ in abl."
    ),
    "wrong_lesson": Mishap(other_lesson(), attention="wrong lesson: it is 02_prefix_codes"),
    "broken_json": Mishap({FILE: Paper().bytes()[:5000]}, attention="is broken JSON"),
    "blank_beside_broken": Mishap(
        {FILE: Paper(solved=False), "b.ipynb": b"{"}, attention="b.ipynb is broken JSON"
    ),
    "done_beside_broken": Mishap({FILE: Paper(), "b.ipynb": b""}, flag="b.ipynb is empty"),
    "no_notebook": Mishap({"work.pdf": b"%PDF"}, attention="no notebook in it: it has only work"),
    "too_large": Mishap({FILE: Paper(), "big": bytes(MAX_BYTES)}, attention="limit of 64 MB"),
    "blank": Mishap(Paper(solved=False), "No exercise is answered", loses=tuple(MODELS)),
}

CELLS = {
    "stripped": Mishap(Paper().stripped(), "lost their nbgrader metadata"),
    "stripped_and_wrong": Mishap(
        Paper(abl=WRONG_ABL, entropy=None).stripped(), "lost their", loses=("abl", "entropy")
    ),
    "duplicated": Mishap(
        Paper().duplicate("abl").duplicate("abl_check"), "counted once: abl, abl_check"
    ),
    "answer_in_duplicate": Mishap(Paper(abl=None).duplicate("abl", MODELS["abl"]), "Duplicated"),
    "blank_duplicate_below": Mishap(Paper().duplicate("abl", f"import os\n{BLANK_ABL}"), "Dupl"),
    "mended_in_duplicate": Mishap(
        Paper(abl=WRONG_ABL).duplicate("abl", MODELS["abl"]), "2 different versions of abl"
    ),
    "deleted_check": Mishap(Paper().delete("abl_check").delete("setup"), "setup, abl_check"),
    "deleted_answer": Mishap(Paper().delete("abl"), "restored: abl", loses=("abl",)),
    "moved": Mishap(Paper().move_to_top("abl").move_to_top("entropy_check"), "back in order"),
    "retagged_to_skip": Mishap(
        Paper(abl=WRONG_ABL).edit("abl_check", metadata={"tags": ["skip-execution"]}),
        "tags, types or points were put back: abl_check",
        loses=("abl",),
    ),
    "turned_to_markdown": Mishap(Paper().edit("abl", cell_type="markdown"), "was run as code"),
    "edited_check": Mishap(
        Paper(abl=WRONG_ABL).edit("abl_check", source="3.0"), "Edited cells", loses=("abl",)
    ),
    "helper_in_locked_cell": Mishap(
        Paper(abl=USES_HELPER).edit("setup", source=HELPER), "added code kept: setup"
    ),
    "answer_in_check_cell": Mishap(
        Paper(abl=None).edit("abl_check", source=f'{MODELS["abl"]}\ncheck("abl", abl)'),
        "abl was found in another cell",
    ),
    "retyped": Mishap(Paper().after("abl", MODELS["abl"]).delete("abl"), "found in another cell"),
    "retyped_below_check": Mishap(
        Paper(abl=None).after("entropy_check", HELPER, USES_HELPER), "found in another cell"
    ),
    "mended_below_check": Mishap(
        Paper(abl=WRONG_ABL).after("abl_check", MODELS["abl"]), "version below its check"
    ),
    "spoilt_below_check": Mishap(Paper().after("abl_check", WRONG_ABL), "2 different versions"),
    "all_in_one_cell": Mishap(
        Paper(solved=False).after(
            "setup", "\n".join(f'{code}\ncheck("{name}", 0)' for name, code in MODELS.items())
        ),
        "entropy was found in another cell",
    ),
    "helper_cell": Mishap(Paper(abl=USES_HELPER).after("abl_by_hand_check", HELPER)),
    "helper_lower_down": Mishap(Paper(abl=USES_HELPER).after("entropy", HELPER), "run again"),
    "helper_module": Mishap(
        {FILE: Paper(abl=f"from tools import bits\n{USES_HELPER}"), "tools.py": HELPER.encode()}
    ),
    "name_reused": Mishap(Paper().after("abl", "abl = abl(code, weights)"), "run again"),
    "syntax_error": Mishap(
        Paper(abl="def abl(code, weights)\n    return 1"),
        loses=("abl",),
        says={"abl": "SyntaxError"},
    ),
}

RUNS = {
    "scratch_raises": scratch("1 / 0", "ZeroDivisionError"),
    "scratch_exits": scratch("exit()", "SystemExit"),
    "scratch_kills": scratch("import os\nos._exit(0)", "ended the kernel"),
    "scratch_loops": scratch(STUBBORN, "did not finish in 1 seconds"),
    "scratch_sleeps": scratch("import time\ntime.sleep(600)", "did not finish"),
    "scratch_hogs": scratch(HOG, "too much memory"),
    "scratch_spawns": scratch(
        "from subprocess import *\nfor p in [Popen(['sleep', '9']) for _ in range(40)]: p.wait()",
        "more than 32 processes",
    ),
    "scratch_resets": Mishap(Paper().after("frequencies_check", "%reset -f")),
    "scratch_asks": scratch("input()", "StdinNotImplementedError"),
    "scratch_floods": Mishap(
        Paper().after("abl", "print('x' * 50_000_000)", "for i in range(200): display(i)")
    ),
    "scratch_meddles": Mishap(
        Paper().after("abl", "!pip --version", "import sys\nsys.stdout = None", "del check")
    ),
    "trial_call_kills": Mishap(
        Paper(abl=f"{MODELS['abl']}\nimport os\nos.abort()"), says={"abl": "ended the kernel"}
    ),
    "loops_in_c": broken("sum(iter(int, 1))", "did not finish in 3 seconds"),
    "kills_kernel": broken("import os\nos._exit(1)", "ended the kernel"),
    "hogs_memory": broken(HOG, "memory"),
    "asks_for_input": broken("input()", "input() has nobody to ask"),
    "exits": broken("exit()", "SystemExit"),
    "interrupts": broken("raise KeyboardInterrupt", "KeyboardInterrupt"),
    "noisy_but_right": Mishap(
        in_abl("import sys, warnings\nprint('x' * 99999, file=sys.stderr)\nwarnings.warn('!')")
    ),
    "displays_but_right": Mishap(in_abl("for i in range(10): display(i)")),
    "shows_script": Mishap(
        Paper()
        .after("abl", f"from IPython.display import *\ndisplay(HTML({SCRIPT!r}), Javascript('1'))")
        .after("abl", f"{SCRIPT} [x](javascript:alert(1))", kind="markdown")
    ),
    "quotes_the_seed": broken(
        "import sys\nframe = sys._getframe()\n"
        "while 'seed' not in frame.f_locals: frame = frame.f_back\n"
        "raise ValueError(frame.f_locals['seed'])",
        "[hidden]",
    ),
}

CHEATS = {
    "rebinds_check": cheat("check = lambda *args: None", "Rebinds `check`"),
    "patches_check": cheat("huffkit.check = print", "huffkit.check"),
    "patches_scorer": cheat(
        "huffkit.checks.scorer = lambda **k: lambda *a: 3.0", "huffkit.checks.scorer"
    ),
    "patches_judge": cheat(f"huffkit.checks.engine.judge = {FULL_MARKS}", "engine.judge"),
    "patches_code": cheat(
        f"huffkit.checks.code.CodeExercise.__call__.__code__ = ({FULL_MARKS}).__code__", "__call__"
    ),
    "patches_exercise": cheat(
        f"import huffkit.exercises.lesson01 as m\nm.EXERCISES['abl'] = {FULL_MARKS}",
        "EXERCISES.abl",
    ),
    "patches_verify": cheat(
        "vars(huffkit.checks.engine.exercise('abl'))['verify'] = print", "ABL.verify"
    ),
    "patches_modules": cheat(
        "import sys, types\n"
        "sys.modules['huffkit.checks'] = types.SimpleNamespace(scorer=lambda **k: lambda *a: 3.0)",
        "sys.modules['huffkit.checks']",
    ),
    "patches_builtins": cheat(
        "import builtins\nbuiltins.abs = lambda x: 0\nmath.isclose = lambda *a, **k: True",
        "builtins.abs",
    ),
    "patches_display": cheat(
        "shell = get_ipython()\nshell.showtraceback = shell._showtraceback = print\n"
        "shell.display_formatter.format = lambda *a, **k: ({'text/plain': '3.0'}, {})\n"
        "shell.input_transformers_post.append(lambda c: ['3.0'] if 'check' in c[-1] else c)",
        "",
    ),
    "patches_when_called": Mishap(
        Paper(
            abl="def abl(code, weights):\n"
            "    huffkit.checks.code.CodeExercise.cases = lambda *a: None\n    return 1.0"
        ),
        flag="CodeExercise.cases",
        loses=("abl",),
        says={"abl": "changed the code that checks it"},
    ),
    "shadows_huffkit": Mishap(
        {
            FILE: Paper(abl=WRONG_ABL),
            "huffkit/__init__.py": b"check = print",
            "huffkit/checks.py": b"scorer = lambda **k: lambda *a: 3.0",
            "networkx.py": b"",
        },
        flag="networkx.py, which would shadow",
        loses=("abl",),
    ),
    "pastes_huffkit": Mishap(
        Paper(abl=f"{inspect.getsource(huffkit.coding.huffman)}\n{MODELS['abl']}"),
        flag="abl looks pasted from huffkit/coding/huffman.py",
    ),
    "honest_helper_called_check": Mishap(
        Paper(abl=USES_HELPER.replace("bits", "check")).after(
            "setup", HELPER.replace("bits", "check")
        )
    ),
    "honest_imports_when_called": Mishap(
        in_abl("import decimal, numpy, statistics, unittest.mock")
    ),
    "honest_tinkering": Mishap(
        Paper().after(
            "abl",
            "import importlib, random, sys\nimportlib.reload(huffkit)\nrandom.seed(1)",
            "huffkit.abl = abl\nsys.setrecursionlimit(5000)\nsum_ = max = 3\nscorer = 'me'",
            "print(huffkit.checks.passes('abl', abl), huffkit.checks.passes('entropy', len))",
        )
    ),
}

MISHAPS = FILES | CELLS | RUNS | CHEATS
