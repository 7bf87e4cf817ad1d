"""Reading the source of a student's function."""

import ast
import inspect
import textwrap
from collections.abc import Iterator, Mapping
from types import CodeType
from typing import Any, NamedTuple, TypeAlias

Found: TypeAlias = Iterator[tuple[int, str]]  # the numbers of lines, each with what it does


class Call(NamedTuple):
    """One call of one function: the lines that it ran in turn, and its variables at the end."""

    function: ast.FunctionDef
    lines: list[int]
    variables: Mapping[str, Any]

    @property
    def parameters(self) -> set[str]:
        """The names in its `def` line."""
        return {parameter.arg for parameter in self.function.args.args}

    def names_after(self, loop: ast.For | ast.While, name: str) -> list[ast.Name]:
        """The uses of a name on the first line that has it, below the body of this loop."""
        end = loop.body[-1].end_lineno or 0
        later = [x for x in within(self.function, ast.Name) if x.id == name and x.lineno > end]
        return [x for x in later if x.lineno == min(other.lineno for other in later)]

    def reads_after(self, loop: ast.For | ast.While, name: str) -> bool:
        """Whether the value that the loop leaves in a variable is used."""
        uses = self.names_after(loop, name)
        return bool(uses) and all(isinstance(use.ctx, ast.Load) for use in uses)


def function_of(code: CodeType) -> ast.FunctionDef | None:
    """The `def` that made this code, with its true line numbers, if the source is still there."""
    if code.co_name.startswith("<"):  # a lambda or a comprehension
        return None
    try:
        source, first = inspect.getsourcelines(code)
        tree = ast.parse(textwrap.dedent("".join(source)))
    except (OSError, SyntaxError, TypeError):
        return None
    found = ast.increment_lineno(tree, max(first, 1) - 1).body[0]
    return found if isinstance(found, ast.FunctionDef) and found.name == code.co_name else None


def statements_by_line(function: ast.FunctionDef) -> dict[int, ast.stmt]:
    """The outermost statement that starts on each line."""
    return {statement.lineno: statement for statement in within(function, ast.stmt)[::-1]}


def within(node: ast.AST, kind: Any) -> list[Any]:
    """The parts of this kind, at any depth."""
    return [part for part in ast.walk(node) if isinstance(part, kind)]


def read_in(node: ast.AST) -> set[str]:
    """The names whose values it uses."""
    return {name.id for name in within(node, ast.Name) if isinstance(name.ctx, ast.Load)}


def set_in(node: ast.AST) -> list[str]:
    """The names that it gives a value, once for each place."""
    return [name.id for name in within(node, ast.Name) if isinstance(name.ctx, ast.Store)]


def grown_by(statement: ast.AST) -> str:
    """The variable that a statement adds to, or "".

    >>> [grown_by(ast.parse(line).body[0]) for line in ("n += 1", "xs.append(1)", "n = 1")]
    ['n', 'xs', '']
    """
    match statement:
        case ast.AugAssign(ast.Name(name), ast.Add()):
            return name
        case ast.Assign([ast.Name(name)], ast.BinOp(ast.Name(old), ast.Add())) if old == name:
            return name
        case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "append" | "extend"))):
            return name
    return ""


def surely_run(node: ast.AST) -> Iterator[ast.AST]:
    """A statement, and the expressions in it that are worked out whenever it runs."""
    yield node
    parts: list[Any]
    match node:
        case ast.BoolOp(values=[first, *_]) | ast.IfExp(test=first):
            parts = [first]
        case ast.ListComp() | ast.SetComp() | ast.DictComp() | ast.GeneratorExp():
            parts = [node.generators[0].iter]
        case ast.Lambda() | ast.For():  # a `for` line also runs at each later pass
            parts = []
        case _:
            parts = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]
    for part in parts:
        yield from surely_run(part)
