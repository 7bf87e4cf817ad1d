"""Cutting an answer into pieces that outlast a copier's edits.

A piece of code is one statement without its names, so renaming, reordering and comments change no
piece. A piece of prose is a run of words. A value is one piece.
"""

import ast
import builtins
import collections
import copy
import heapq
import itertools
import math
import operator
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from autograder.intake import python

CODE, VALUE, PROSE = "code", "value", "prose"
RUN = 4  # words in a piece of prose
SIZE_OF_A_DIGIT = 8  # a number's second or third digit says as much as this many parts of code

_MODULES = (collections, heapq, itertools, math)
_OWNERS = (builtins, *_MODULES, bytes, dict, int, list, set, str, collections.Counter)
# Python's own names, which a copier cannot change. Some are left out as everyday variables.
_FIXED = {name for owner in _OWNERS for name in dir(owner)} | {"key", "popleft", "appendleft"}
_FIXED -= {"count", "index", "total", "id", "input", "next", "dist", "real", "format", "e"}
_OPERATORS = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv
}  # fmt: skip
_BLOCKS = ("body", "orelse", "finalbody", "handlers", "cases")
_DECORATION = ("ctx", "annotation", "returns", "type_comment", "kind", "simple")


@dataclass
class Pieces:
    """`sizes` says how much each piece holds, and `lines` where it stands, counting from 1."""

    kind: str
    sizes: dict[str, int] = field(default_factory=dict)
    lines: dict[str, set[int]] = field(default_factory=dict)

    def add(self, piece: str, size: int, first_line: int, last_line: int) -> None:
        """Note one more place at which a piece stands."""
        self.sizes[piece] = size
        self.lines.setdefault(piece, set()).update(range(first_line, last_line + 1))


def prose_pieces(text: str) -> Pieces:
    """Each run of words, whatever their case, punctuation and markup."""
    words = [
        (word, number)
        for number, line in enumerate(text.casefold().splitlines(), 1)
        for word in re.findall(r"[^\W_]+", line)
    ]
    found = Pieces(PROSE)
    for start in range(len(words) - RUN + 1):
        run = words[start : start + RUN]
        found.add(" ".join(word for word, _ in run), 1, run[0][1], run[-1][1])
    return found


def code_pieces(name: str, code: str) -> Pieces:
    """The pieces of the answer cell that defines `name`."""
    tree = python.parse(code)
    if tree is None:
        return prose_pieces(code)
    found = Pieces(CODE)
    with suppress(RecursionError):  # the pieces found so far will do
        for statement in reversed(tree.body):
            if _assigns(statement, name) and (value := _value_pieces(statement)):
                return value
        for piece, size, node in _statements(tree.body, ""):
            inner = getattr(node, "body", None)
            last = inner[0].lineno - 1 if inner else node.end_lineno
            found.add(piece, size, node.lineno, max(node.lineno, last or 0))
    return found


def value_piece(value: object) -> str:
    """One text for all the ways to write the same value.

    >>> value_piece({"b": (1, 2.0), "a": "x, y"}) == value_piece({"a": "X Y", "b": [1, 2]})
    True
    """
    match value:
        case dict():
            entries = (f"{value_piece(key)}: {value_piece(item)}" for key, item in value.items())
            return f"{{ {' '.join(sorted(entries))} }}"
        case set():
            return f"{{ {' '.join(sorted(map(value_piece, value)))} }}"
        case list() | tuple():
            return f"[ {' '.join(map(value_piece, value))} ]"
        case float():
            return f"{value:.12g}"
    return " ".join(str(value).casefold().replace(",", " ").split())


def _assigns(statement: ast.stmt, name: str) -> bool:
    match statement:
        case ast.Assign(targets=[ast.Name(id=target)]):
            return target == name
    return False


class _Arithmetic(ast.NodeTransformer):
    """Works out sums of plain numbers, so that 13 / 16 and 0.8125 are one value."""

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        match self.visit(node.left), _OPERATORS.get(type(node.op)), self.visit(node.right):
            case ast.Constant(int(a) | float(a)), apply, ast.Constant(int(b) | float(b)) if apply:
                return ast.Constant(apply(float(a), float(b)))
        return node


def _value_pieces(statement: ast.stmt) -> Pieces | None:
    """The one piece of a value that is written out, or None if it takes code to compute."""
    assert isinstance(statement, ast.Assign)
    try:
        value = ast.literal_eval(_Arithmetic().visit(copy.deepcopy(statement.value)))
        piece = value_piece(value).removeprefix("[ ").removesuffix(" ]")  # or typed as text
    except (ValueError, TypeError, ArithmeticError):
        return None
    size = sum(map(size_of_word, piece.split()))
    found = Pieces(VALUE)
    found.add(piece, size, statement.lineno, statement.end_lineno or statement.lineno)
    return found


def size_of_word(word: str) -> int:
    """How much one word of a value says. Many would pick 5 or 1000, and few 917."""
    digits = re.sub(r"\D", "", word).strip("0")
    return 1 + SIZE_OF_A_DIGIT * len(digits[1:3])


def _statements(block: list[ast.stmt], context: str) -> Iterator[tuple[str, int, ast.stmt]]:
    """Each statement's piece and size. The piece includes the loop or test that it stands under."""
    for node in block:
        inner_context = ""
        if _does_work(node):
            parts = list(_parts(node, {}))
            inner_context = " ".join(parts)
            yield f"{context} > {inner_context}", len(parts), node
        for name in _BLOCKS:
            yield from _statements(getattr(node, name, []), inner_context)


def _does_work(node: ast.AST) -> bool:
    match node:
        case ast.Expr(ast.Constant() | ast.Call(ast.Name("print" | "check"))):
            return False
    idle = ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom | ast.Pass | ast.match_case
    return not isinstance(node, idle)


def _parts(node: object, names: dict[str, int]) -> Iterator[str]:
    """A node's syntax, less the block under it. Each free name becomes its order of appearance."""
    match node:
        case str():
            yield node if node in _FIXED else f"#{names.setdefault(node, len(names))}"
        case list():
            for item in node:
                yield from _parts(item, names)
        case ast.Name(id=name):
            yield from _parts(name, names)
        case ast.Attribute(ast.Name(module), name) if module in (m.__name__ for m in _MODULES):
            yield name
        case ast.Constant(value=str(text)):
            yield "text" if " " in text else repr(text)
        case ast.Constant(value=value):
            yield f"{value:x}" if isinstance(value, int) else repr(value)
        case ast.AnnAssign(target=target, value=value):
            yield from _parts(ast.Assign([target], value), names)  # type: ignore[arg-type]
        case ast.AST():
            yield type(node).__name__
            is_statement = not isinstance(node, ast.expr)
            for name, child in ast.iter_fields(node):
                if name not in _DECORATION and not (is_statement and name in _BLOCKS):
                    yield from _parts(child, names)
