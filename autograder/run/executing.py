"""Inside a kernel: running a cell statement by statement, and compiling a test cell."""

import ast
import inspect
import numbers
import re
import traceback
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

from autograder.intake.python import uses_scorer
from autograder.intake.statements import Statement, plain, statements
from huffkit.checks import registry

ALIASES = {"check": "_huffkit_check", "scorer": "_huffkit_scorer"}
_MAY_PATCH = (ast.Call, ast.comprehension, ast.Await)
MAX_FAILURES = 100  # reported for one cell


def describe(error: BaseException) -> dict[str, Any]:
    """An error as plain values: its last line, the names of its classes, any line it quotes."""
    said = traceback.format_exception_only(error)
    return {
        "text": next((line for line in said if not line.startswith(" ")), said[-1]).strip(),
        "kinds": [kind.__name__ for kind in type(error).__mro__],
        "quoted": (error.text or "") if isinstance(error, SyntaxError) else "",
    }


async def run_statements(
    shell: Any, code: str, progress: BinaryIO, show_last: bool
) -> list[dict[str, Any]]:
    """Run every statement of a cell, whatever became of those before it. Return the failures."""
    if "\n" not in code.strip():  # IPython reads a lone line such as `run mine.py` as a magic
        with suppress(Exception):
            code = shell.transform_cell(code)
    file, parts = shell.compile.cache(plain(code)), statements(code)
    failures = []
    for index, statement in enumerate(parts):
        _note(progress, str(index))
        try:
            shown = show_last and statement is parts[-1] and not code.rstrip().endswith(";")
            with shell.builtin_trap, shell.display_trap:
                compiled = _compile(shell, statement, file, shown)
                result = eval(compiled, shell.user_ns)
                if compiled.co_flags & inspect.CO_COROUTINE:
                    await result
        except BaseException as error:
            failures.append(
                {"index": index, "traceback": _traceback(error, file), **describe(error)}
            )
    _note(progress, "")
    return failures[:MAX_FAILURES]


def _note(progress: BinaryIO, index: str) -> None:
    with suppress(OSError):
        progress.seek(0)
        progress.write(index.ljust(8).encode())


def _compile(shell: Any, statement: Statement, file: str, shown: bool) -> Any:
    if statement.node is None:
        return compile("\n" * (statement.line - 1) + statement.text, file, "exec")  # it raises
    with shell.compile.extra_flags(ast.PyCF_ALLOW_TOP_LEVEL_AWAIT):
        if shown and isinstance(statement.node, ast.Expr):
            return shell.compile(ast.Interactive([statement.node]), file, "single")
        return shell.compile(ast.Module([statement.node], []), file, "exec")


def _traceback(error: BaseException, file: str) -> list[str]:
    """The lines of the traceback, without the grader's frames and its names for cells."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals is globals():
        frames = frames.tb_next
    text = "".join(traceback.format_exception(type(error), error, frames, limit=-10))
    return re.sub(rf'File "{re.escape(str(Path(file).parent))}[^"]*"', "Cell", text).splitlines()


def only_defines(code: str) -> bool:
    """Whether the cell just gives names to functions and spelt-out values, and so runs no code.

    >>> [only_defines(code) for code in ("x = [1]\\ndef f(a: int): g()", "x = g()", "math.e = 1")]
    [True, False, False]
    """
    evaluated: list[ast.AST] = []
    for statement in statements(code):
        match statement.node:
            case ast.FunctionDef(args=args, returns=returns, decorator_list=[]):
                evaluated += [args, returns] if returns else [args]
            case ast.Assign(targets=[ast.Name()], value=value):
                evaluated.append(value)
            case _:
                return False
    return not any(isinstance(node, _MAY_PATCH) for part in evaluated for node in ast.walk(part))


def compile_test(code: str) -> tuple[Any, Any]:
    """A test cell's statements and its last value, with `check` under a name of its own.

    So the test can't meet a student's `check`, nor take that name from the student's helper.
    """
    tree, scored = ast.parse(plain(code)), uses_scorer(code)
    for node in list(ast.walk(tree)):
        match node:
            case ast.ImportFrom(module="huffkit.checks", names=names) if scored:
                for name in names:
                    name.asname = name.asname or ALIASES.get(name.name)
            case ast.Name(id=name) if scored and name in ALIASES:
                node.id = ALIASES[name]
            case ast.Call(func=ast.Name(id="check") as callee, args=[ast.Constant(value=name), _]):
                callee.id = ALIASES["check"] if name in registry.known_names() else "check"
    last: ast.expr = ast.Constant(None, lineno=1, col_offset=0)
    if tree.body and isinstance(end := tree.body[-1], ast.Expr) and code.rstrip()[-1] != ";":
        last = end.value
        tree.body.pop()
    return compile(tree, "<test>", "exec"), compile(ast.Expression(last), "<test>", "eval")


def points_in(value: Any) -> float | None:
    """The points that a test's last value stands for, or None if it leaves them all.

    >>> import numpy as np
    >>> [points_in(v) for v in (1.5, True, "ok", False, np.False_, np.array([True, False]), -1)]
    [1.5, None, None, 0.0, 0.0, 0.0, 0.0]
    """
    if type(value).__module__ == "numpy" and hasattr(value, "dtype"):
        if value.dtype == bool:
            value = bool(value.all())
        elif value.ndim == 0:
            value = value.item()
    if value is True or not isinstance(value, numbers.Number):
        return None
    number = complex(value).real  # type: ignore[call-overload]
    return float(number) if 0 <= number < 1e9 else 0.0
