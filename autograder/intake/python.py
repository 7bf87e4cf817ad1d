"""What a cell's code defines, read without running it."""

import ast
import re
from collections.abc import Iterator
from functools import lru_cache

_MAGIC = re.compile(r"^([ \t]*)(?:%%?[a-zA-Z]|![^=]).*", re.MULTILINE)
_LOOKS_DEFINED = re.compile(r"^ *def +(\w+)|^(\w+) *(?::[^=\n]+)?=(?!=)", re.MULTILINE)
CHECK_CALL = re.compile(r"""^(?:huffkit\.)?check\(\s*["'](\w+)["']\s*,.*\)[ \t]*$""", re.MULTILINE)
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_IMPORTS = (ast.Import, ast.ImportFrom)
_ASSIGNMENTS = (ast.Assign, ast.AnnAssign)


@lru_cache(maxsize=512)
def parse(code: str) -> ast.Module | None:
    """The cell's syntax tree, with IPython's % and ! lines as `pass`; None if it has none."""
    for text in (code, _MAGIC.sub(r"\1pass", code)):
        try:
            return ast.parse(text)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            continue
    return None


def _top_level(nodes: list[ast.stmt]) -> Iterator[ast.stmt]:
    """Statements outside any function or class."""
    for node in nodes:
        yield node
        if not isinstance(node, _DEFINITIONS):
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
        if isinstance(node, _DEFINITIONS):
            found[node.name] = node
        elif isinstance(node, _IMPORTS):
            found |= {alias.asname or alias.name.partition(".")[0]: node for alias in node.names}
        elif isinstance(node, _ASSIGNMENTS) and node.value:
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                for part in ast.walk(target):
                    if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                        found[part.id] = node
    return found


def is_function(node: ast.stmt | None) -> bool:
    """Whether the statement is a `def`, or gives a name to a lambda or to another name."""
    value = getattr(node, "value", None)
    return isinstance(node, _DEFINITIONS) or isinstance(value, ast.Lambda | ast.Name)


def is_blank(node: ast.stmt | None) -> bool:
    """Whether the statement is a function with no body, or a value that is all `...`."""
    match node:
        case ast.FunctionDef(body=body):
            return all(map(_does_nothing, body))
        case ast.Assign(value=value) | ast.AnnAssign(value=value) if value:
            parts = value.values if isinstance(value, ast.Dict) else getattr(value, "elts", [value])
            return all(isinstance(part, ast.Constant) and part.value is ... for part in parts)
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


def _statements(code: str) -> Iterator[tuple[ast.stmt, str]]:
    tree, lines = parse(code), code.split("\n")
    for node in tree.body if tree else ():
        first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
        own = [line.encode() for line in lines[first - 1 : node.end_lineno]]
        own[-1] = own[-1][: None if isinstance(node, ast.Pass) else node.end_col_offset]
        own[0] = own[0][node.col_offset :]
        yield node, b"\n".join(own).decode(errors="replace")


def added(original: str, edited: str) -> str:
    """The statements that were added to a cell, less those that can define nothing.

    >>> added("import math", "import math\\nimport heapq; 3.0")
    'import heapq'
    """
    if parse(edited) is None:
        return "\n".join(line for line in edited.split("\n") if line not in original.split("\n"))
    known = {meaning(text) for _, text in _statements(original)}
    return "\n".join(
        text
        for node, text in _statements(edited)
        if meaning(text) not in known and not _does_nothing(node) and not CHECK_CALL.match(text)
    )


def safer_versions(code: str) -> list[str]:
    """What to try in place of a cell that had to be stopped: less of it each time.

    >>> safer_versions("def f(): ...\\nx = f()\\nwhile True: pass")
    ['def f(): ...\\nx = f()', 'def f(): ...']
    """
    whole = list(_statements(code))
    kept = [pair for pair in whole if isinstance(pair[0], _DEFINITIONS + _IMPORTS + _ASSIGNMENTS)]
    inert = [
        (node, text)
        for node, text in kept
        if not isinstance(node, _ASSIGNMENTS)
        or not any(isinstance(part, ast.Call | ast.comprehension) for part in ast.walk(node))
    ]
    shorter = [part for part, before in ((kept, whole), (inert, kept)) if len(part) < len(before)]
    return ["\n".join(text for _, text in part) for part in shorter if part]
