"""Telling the failures that may be due to the grader's machine from those of the student."""

import ast
import re
import sys
from importlib.util import find_spec

from autograder.grading.running import STOPPED, CellRun, Failure
from autograder.intake.names import ANY_NAME, needed_by, reads, sets
from autograder.intake.reading import Cell, Notebook
from autograder.intake.statements import Statement, statements

_KINDS = {
    "ImportError": "a module or a name in it is missing here",
    "OSError": "a file or the network can't be reached from here",
    "StdinNotImplementedError": "nobody types input here",
    "UsageError": "this magic does not work here",
    STOPPED: "the limits here may be too tight",
}
# Type parameters, `type` statements, t-strings, `except A, B`, and f-strings whose fields hold
# quotes, a backslash or a line break. They came with Python 3.12 and 3.14.
_NEW_SYNTAX = re.compile(
    r"""^\s*(?:type\ \w+.*=|(?:async\ def|def|class)\ \w+\[|except\*?\ [\w.]+\s*,)
    |(?<![\w"'])r?t["']
    |\b(?i:r?f|fr)(["']).{0,200}?\{[^}]{0,200}(?:\1|\\|\n)[^}]{0,200}\}""",
    re.MULTILINE | re.VERBOSE,
)
# What Python 3.12 to 3.14 added to the built-ins and to the modules that such answers use.
_NEW_NAMES = re.compile(
    r"'(?:batched|sumprod|fma|binomialvariate|kde|is_integer|from_number|resize|Placeholder|"
    r"heap\w+_max)'|replace\(\) takes no keyword|map\(\) takes no keyword|Fraction.__format__"
)
_MODULE_LACKS = re.compile(r"module '(\w+)[\w.]*' has no attribute")
_REMOVED = re.compile(r"(?:was|has been) removed (?:in|from)")  # as NumPy and SciPy put it
_OWN_VERSION = sys.version_info[:2]


def failures_behind(test: CellRun, steps: list[CellRun]) -> list[tuple[CellRun, Failure]]:
    """The statements that failed, and from which something that this test uses is worked out."""
    failed = [(step, failure) for step in steps for failure in step.failures if failure.statement]
    if not failed or not test.exercise:
        return []
    needed = _needed(test, steps)
    if test.exercise.unanswered or "NameError" in test.exercise.message + test.exercise.error:
        needed.add(ANY_NAME)
    return [(step, f) for step, f in failed if f.statement and needed & sets(f.statement)]


def _needed(test: CellRun, steps: list[CellRun]) -> set[str]:
    code = [step.cell.source for step in steps if step.cell.kind == "code"]
    tested = {name for part in statements(test.cell.source) for name in reads(part)}
    return needed_by(tested - {"check"}, (part for cell in code for part in statements(cell)))


def guarded_imports(test: CellRun, steps: list[CellRun]) -> list[tuple[CellRun, str]]:
    """The modules that this test needs and that are not installed, where `try` or `if` hid it."""
    guarded = [
        (step, part, module)
        for step in steps
        if step.cell.kind == "code"
        for part in statements(step.cell.source)
        for module in _imported_within(part)
        if all(failure.statement != part for failure in step.failures) and not find_spec(module)
    ]
    needed = _needed(test, steps) if guarded else set()
    return [(step, module) for step, part, module in guarded if needed & sets(part)]


def _imported_within(statement: Statement) -> list[str]:
    if not isinstance(statement.node, ast.Try | ast.If):
        return []
    modules = []
    for node in ast.walk(statement.node):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            modules.append(node.module)
    packages = (module.partition(".")[0] for module in modules)
    return [name for name in packages if name not in sys.modules]


def graders_fault(failure: Failure, cell: Cell | None, notebook: Notebook) -> str:
    """Why this failure, in this cell, may not have happened to the student; or nothing."""
    said = failure.text.partition(" (")[0]  # what follows is a path, or a cell's name
    if ":" in said and any(c.saved.raised and said in c.saved.text for c in notebook.cells):
        return ""  # the student saw it too
    for kind, reason in _KINDS.items():
        if kind in failure.kinds:
            return reason
    source = failure.statement.text if failure.statement else ""
    if "UnicodeError" in failure.kinds and re.search(r"open\(|read_text\(", source):
        return "files have another default encoding here"
    module = _MODULE_LACKS.search(failure.text)
    if module and module[1] not in (*sys.stdlib_module_names, "huffkit"):
        return f"{module[1]} may have another version here"
    if _REMOVED.search(failure.text):
        return "a library may have another version here"
    if "KeyError" in failure.kinds and "environ" in source:
        return "the environment has other variables here"
    if _needs_newer_python(failure, source, cell, notebook.python):
        return f"it may need a newer Python than {'.'.join(map(str, _OWN_VERSION))}"
    return ""


def _needs_newer_python(
    failure: Failure, source: str, cell: Cell | None, version: tuple[int, ...]
) -> bool:
    if "SyntaxError" in failure.kinds and _NEW_SYNTAX.search(f"{source}\n{failure.quoted}"):
        return True
    if _NEW_NAMES.search(failure.text) and "NameError" not in failure.kinds:
        return True
    if version <= _OWN_VERSION or not failure.statement:
        return False
    if cell and cell.saved.count and not cell.saved.raised:  # it ran on that newer Python
        return True
    # From 3.14 on, an annotation may name what is defined later, or never.
    is_definition = isinstance(failure.statement.node, ast.FunctionDef | ast.ClassDef)
    return version >= (3, 14) and is_definition and "NameError" in failure.kinds
