"""Which names a statement sets and reads, and so which statements an answer depends on."""

import ast
import re
import symtable
from collections.abc import Iterable, Iterator
from functools import lru_cache

from autograder.intake import python
from autograder.intake.statements import UNREADABLE, Statement

ANY_NAME = "*"  # set by a statement that may define anything, such as `from mine import *`
_SETS_ANY = re.compile(r"import \*|^exec\(|run_line_magic\('(?:run|store|pylab|load)'")
_CHANGING_METHODS = {"append", "extend", "insert", "add", "update", "setdefault", "sort", "pop"}


def _scopes(table: symtable.SymbolTable) -> Iterator[symtable.SymbolTable]:
    yield table
    for child in table.get_children():
        yield from _scopes(child)


@lru_cache(maxsize=2048)
def _globals(text: str) -> tuple[frozenset[str], frozenset[str]]:
    """The global names that the text assigns, and those that it reads."""
    try:
        top = symtable.symtable(text, "<unknown>", "exec")
    except UNREADABLE:
        return frozenset(python.bindings(text)), frozenset()
    symbols = [
        symbol
        for scope in _scopes(top)
        for symbol in scope.get_symbols()
        if scope is top or (symbol.is_global() and not symbol.is_local())
    ]
    assigned = (s.get_name() for s in symbols if s.is_assigned() or s.is_imported())
    return frozenset(assigned), frozenset(s.get_name() for s in symbols if s.is_referenced())


def reads(statement: Statement) -> frozenset[str]:
    """The global names that the statement, or a function that it defines, looks up."""
    return _globals(statement.text)[1]


@lru_cache(maxsize=2048)
def sets(statement: Statement) -> frozenset[str]:
    """The global names that the statement assigns, or whose contents it changes.

    >>> from autograder.intake.statements import statements
    >>> [sorted(sets(s)) for s in statements("for k in keys: d[k] = 1\\nd.update(e)\\nprint(d)")]
    [['d', 'k'], ['d'], []]
    """
    names = set(_globals(statement.text)[0])
    if _SETS_ANY.search(statement.text):
        names.add(ANY_NAME)
    if statement.node and not isinstance(statement.node, python.DEFINITIONS):
        names.update(filter(None, map(_changed_by, ast.walk(statement.node))))
    return frozenset(names)


def _changed_by(node: ast.AST) -> str:
    match node:
        case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
            return _owner(node)
        case ast.Call(func=ast.Attribute(attr=method)) if method in _CHANGING_METHODS:
            return _owner(node.func)
    return ""


def _owner(node: ast.expr) -> str:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


def needed_by(names: Iterable[str], program: Iterable[Statement]) -> set[str]:
    """These names, and all from which the program's statements work them out.

    >>> from autograder.intake.statements import statements
    >>> sorted(needed_by(["f"], statements("t = u\\nk = m\\ndef f(t): return k * t")))
    ['f', 'k', 'm']
    """
    sources: dict[str, set[str]] = {}
    for statement in program:
        for name in sets(statement):
            sources.setdefault(name, set()).update(reads(statement))
    needed, waiting = set(), set(names)
    while waiting:
        needed.add(name := waiting.pop())
        waiting |= sources.get(name, set()) - needed
    return needed
