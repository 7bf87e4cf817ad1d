"""Flags for the TA that reading a submission can raise. None of them costs points."""

import ast
import re
import sys
from collections.abc import Mapping

from autograder.intake import python
from autograder.intake.pasting import pasted
from autograder.intake.placing import Work
from huffkit.checks.keys import lesson_of

__all__ = ["pasted", "rebinds_check", "split_shadows"]

_LIBRARIES = {
    "huffkit", "autograder", "bitarray", "ipykernel", "IPython", "ipywidgets", "matplotlib",
    "nbgrader", "networkx", "numpy", "psutil", "scipy", "sitecustomize", "usercustomize",
}  # fmt: skip
# Standard modules that no check uses, and whose names a student may well choose.
_EVERYDAY = {"test", "code", "this", "token", "parser", "compression", "trace", "profile", "chunk"}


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
