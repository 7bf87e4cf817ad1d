"""What a cell's code defines, read without running it."""

import ast
import hashlib
import re
from collections.abc import Iterator
from functools import lru_cache

from autograder.intake.statements import UNREADABLE, Statement, plain, statements, syntax_tree

_LOOKS_DEFINED = re.compile(r"^ *def +(\w+)|^(\w+) *(?::[^=\n]+)?=(?!=)", re.MULTILINE)
CHECK_CALL = re.compile(r"""^(?:huffkit\.)?check\(\s*["'](\w+)["']\s*,.*\)[ \t]*$""", re.MULTILINE)
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)
ASSIGNMENTS = (ast.Assign, ast.AnnAssign)


@lru_cache(maxsize=512)
def parse(code: str) -> ast.Module | None:
    """The cell's syntax tree, once IPython's own syntax is plain Python; None if it has none."""
    try:
        return syntax_tree(plain(code))
    except UNREADABLE:
        return None


def _top_level(nodes: list[ast.stmt]) -> Iterator[ast.stmt]:
    """Statements outside any function or class."""
    for node in nodes:
        yield node
        if not isinstance(node, DEFINITIONS):
            for part in ("body", "orelse", "finalbody"):
                yield from _top_level(getattr(node, part, []))


def bindings(code: str) -> dict[str, ast.stmt | None]:
    """Each name that the cell defines, with the last statement to do so.

    Code with a syntax error has no statements, but it still shows what it was meant to define.

    >>> list(bindings("import os\\ndef f(): x = 1\\na, b = 1, 2")), bindings("def g(:")
    (['os', 'f', 'a', 'b'], {'g': None})
    """
    if (tree := parse(code)) is None:
        return dict.fromkeys(a or b for a, b in _LOOKS_DEFINED.findall(code))
    found: dict[str, ast.stmt | None] = {}
    for node in _top_level(tree.body):
        if isinstance(node, DEFINITIONS):
            found[node.name] = node
        elif isinstance(node, IMPORTS):
            found |= {alias.asname or alias.name.partition(".")[0]: node for alias in node.names}
        elif isinstance(node, ASSIGNMENTS) and node.value:
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                for part in ast.walk(target):
                    if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                        found[part.id] = node
    return found


def is_function(node: ast.stmt | None) -> bool:
    """Whether the statement is a `def`, or gives a name to a lambda or to another name."""
    value = getattr(node, "value", None)
    return isinstance(node, DEFINITIONS) or isinstance(value, ast.Lambda | ast.Name)


def imports_huffkit(node: ast.AST | None) -> bool:
    """Whether the statement is `from huffkit import ...`, or the same of one of its modules."""
    return isinstance(node, ast.ImportFrom) and (node.module or "").partition(".")[0] == "huffkit"


def is_blank(node: ast.stmt | None) -> bool:
    """Whether the statement is a function with no body, or a value that is all `...`."""
    match node:
        case ast.FunctionDef(body=body):
            return all(map(_does_nothing, body))
        case ast.Assign(value=value) | ast.AnnAssign(value=value) if value:
            parts = value.values if isinstance(value, ast.Dict) else getattr(value, "elts", [value])
            dots = [isinstance(part, ast.Constant) and part.value is ... for part in parts]
            return bool(dots) and all(dots)
    return False


def _does_nothing(node: ast.stmt) -> bool:
    match node:
        case ast.Pass() | ast.Expr(value=ast.Constant()):
            return True
        case ast.Raise(exc=ast.Name(id=error) | ast.Call(func=ast.Name(id=error))):
            return error == "NotImplementedError"
    return False


@lru_cache(maxsize=512)
def meaning(code: str) -> str:
    """A text that is the same for cells that differ only in layout and comments."""
    tree = parse(code)
    try:
        return ast.dump(tree) if tree else code.strip()
    except (RecursionError, ValueError):
        return code.strip()


def digests(code: str) -> tuple[str, ...]:
    """For each statement, a text by which it can be known again but not read."""
    meanings = (meaning(statement.text) for statement in statements(code))
    return tuple(hashlib.sha256(text.encode()).hexdigest()[:16] for text in meanings)


@lru_cache(maxsize=512)
def uses_scorer(test: str) -> bool:
    """Whether a test cell is scored by huffkit's own hidden test.

    >>> uses_scorer("from huffkit.checks import scorer"), uses_scorer("assert word_scorer('a')")
    (True, False)
    """
    return any(s.text == "from huffkit.checks import scorer" for s in statements(test))


def added(original: str, edited: str) -> str:
    """The statements that were added to a cell, less those that can define nothing.

    >>> added("import math", "import math\\nimport heapq; 3.0")
    'import heapq'
    """
    if parse(edited) is None:
        return "\n".join(line for line in edited.split("\n") if line not in original.split("\n"))
    known = {meaning(statement.text) for statement in statements(original)}
    return "\n".join(
        new.text
        for new in statements(edited)
        if meaning(new.text) not in known and not (_is_idle(new) or CHECK_CALL.match(new.text))
    )


def _is_idle(statement: Statement) -> bool:
    """Whether it neither does nor says anything. A string may be somebody's written answer."""
    match statement.node:
        case None | ast.Expr(value=ast.Constant(value=str())):
            return False
    return _does_nothing(statement.node)


def is_inert(statement: Statement) -> bool:
    """Whether it is a definition, an import or an assignment that computes next to nothing."""
    node = statement.node
    if isinstance(node, ASSIGNMENTS):
        return not any(isinstance(part, ast.Call | ast.comprehension) for part in ast.walk(node))
    return isinstance(node, DEFINITIONS + IMPORTS)


def safer_versions(code: str) -> list[str]:
    """What to try in place of a cell that had to be stopped: less of it each time.

    >>> safer_versions("def f(): ...\\nx = f()\\nwhile True: pass")
    ['def f(): ...\\nx = f()', 'def f(): ...']
    """
    whole = statements(code)
    kept = [s for s in whole if isinstance(s.node, DEFINITIONS + IMPORTS + ASSIGNMENTS)]
    inert = list(filter(is_inert, kept))
    shorter = [part for part, before in ((kept, whole), (inert, kept)) if len(part) < len(before)]
    return ["\n".join(statement.text for statement in part) for part in shorter if part]
