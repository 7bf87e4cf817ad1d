"""Flags for the TA that reading a submission can raise. None of them costs points."""

import ast
import keyword
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

import huffkit
from autograder.intake import python
from autograder.intake.lesson import Lesson
from autograder.intake.placing import Work
from huffkit.checks.keys import lesson_of

_LIBRARIES = {
    "huffkit", "autograder", "bitarray", "ipykernel", "IPython", "ipywidgets", "matplotlib",
    "nbgrader", "networkx", "numpy", "psutil", "scipy", "sitecustomize", "usercustomize",
}  # fmt: skip
# Standard modules that no check uses, and whose names a student may well choose.
_EVERYDAY = {"test", "code", "this", "token", "parser", "compression", "trace", "profile", "chunk"}

ALGORITHMS = ("coding", "compression", "graphs", "greedy")  # the folders of huffkit's library
RUN = 12  # tokens in a row that count as a match
LONG = {False: 70, True: 140}  # matching tokens that make a long paste; more with names changed
_SKIPPED = re.compile(r'"""(?s:.*?)"""|#.*|^\s*(?:def|import|from) .*', re.MULTILINE)
_TOKEN = re.compile(r"\w+|\S")


def split_shadows(files: Mapping[str, bytes]) -> tuple[dict[str, bytes], list[str]]:
    """The files that are safe beside the notebook, and a flag for those that pose as a module."""
    taken = (_LIBRARIES | sys.stdlib_module_names) - _EVERYDAY
    shadows = [
        name
        for name in files
        if name.endswith((".py", ".so", ".pyd")) and re.split(r"[./]", name)[0] in taken
    ]
    flag = f"Handed in {', '.join(shadows[:5])}, which would shadow an installed module. Not used."
    safe = {name: data for name, data in files.items() if name not in shadows}
    return safe, [flag] if shadows else []


def rebinds_check(work: Work) -> list[str]:
    """A flag if `check` is replaced by a stand-in. A helper that has the name is no stand-in."""
    code = [source for source in work.code() if "check" in source]
    nodes = (node for source in code if (tree := python.parse(source)) for node in ast.walk(tree))
    if any(map(_calls_own_check, nodes)):
        return []
    if not any(_is_stand_in(python.bindings(source).get("check")) for source in code):
        return []
    return ["Rebinds `check` to a stand-in. The real check was used, so it earned nothing."]


def _calls_own_check(node: ast.AST) -> bool:
    match node:
        case ast.Call(func=ast.Name(id="check"), args=args):
            return not args or getattr(args[0], "value", None) not in list(lesson_of())
    return False


def _is_stand_in(node: ast.stmt | None) -> bool:
    match node:
        case ast.FunctionDef() as function:
            return _takes_checks_place(function)
        case ast.Assign(value=ast.Lambda() as anonymous):
            return _takes_checks_place(anonymous)
        case ast.Assign(value=ast.Name(id=name) | ast.Call(func=ast.Name(id=name))):
            return name == "print" or name.endswith("Mock")
    return False


def _takes_checks_place(function: ast.FunctionDef | ast.Lambda) -> bool:
    """Whether it accepts a name and an answer, and either ignores the answer or calls them so."""
    names = [arg.arg for arg in (*function.args.posonlyargs, *function.args.args)]
    if len(names) < 2:
        return function.args.vararg is not None
    read = {node.id for node in ast.walk(function) if isinstance(node, ast.Name)}
    fits = len(names) - len(function.args.defaults) <= 2
    return fits and (names[1] not in read or names[:2] == ["name", "answer"])


def _tokens(code: str, renamed: bool) -> list[str]:
    tokens: list[str] = _TOKEN.findall(_SKIPPED.sub("", code))
    if not renamed:
        return tokens
    return ["x" if t.isidentifier() and not keyword.iskeyword(t) else t for t in tokens]


def _runs(tokens: Sequence[str], renamed: bool) -> Iterator[int]:
    length = RUN * (3 if renamed else 1)
    return map(hash, zip(*(tokens[i:] for i in range(length))))


@cache
def _library(renamed: bool) -> dict[str, set[int]]:
    root = Path(huffkit.__file__).parent
    paths = sorted(path for folder in ALGORITHMS for path in (root / folder).glob("*.py"))
    texts = {path.relative_to(root).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    return {name: set(_runs(_tokens(text, renamed), renamed)) for name, text in texts.items()}


@cache
def _given(code: str, renamed: bool) -> set[int]:
    return set(_runs(_tokens(code, renamed), renamed))


def pasted(lesson: Lesson, work: Work) -> list[str]:
    """A flag for each cell that has a long stretch of huffkit's own source."""
    shown = "\n".join(slot.handed_out[0] for slot in lesson.slots)
    cells = [(f"The answer to {lesson.slots[p].name}", cell) for p, cell in work.answers.items()]
    cells += [("A helper cell", cell) for own in work.own.values() for cell in own]
    flags = [
        f"{label} looks pasted from huffkit/{module}. It keeps its points; judge for yourself."
        for label, cell in cells
        if cell.kind == "code" and (module := _pasted_from(cell.source, shown))
    ]
    return list(dict.fromkeys(flags))


def _pasted_from(code: str, shown: str) -> str:
    for renamed, long in LONG.items():
        if len(tokens := _tokens(code, renamed)) < long:
            continue
        runs, given = list(_runs(tokens, renamed)), _given(shown, renamed)
        length = len(tokens) - len(runs) + 1
        for module, known in _library(renamed).items():
            starts = (i for i, run in enumerate(runs) if run in known and run not in given)
            if len({i + step for i in starts for step in range(length)}) >= long:
                return module
    return ""
