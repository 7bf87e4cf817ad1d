"""Following values through a notebook without running it, to see what of huffkit they come from.

An origin is a dotted path such as "huffkit.abl", or a word that stands in quotes in the code.
"""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from importlib import import_module

from autograder.intake import python
from autograder.intake.names import reads, sets
from autograder.intake.statements import Statement, statements

_PATH_IN_TEXT = re.compile(r"\bhuffkit(?:[./\\]\w+)*")
_RUNS_FILE = re.compile(r"(?:run_line_magic\('run', '(?:-i )?|exec\(open\(.)(\w+)")


class Origins:
    """The origins of each global name, after the statements that have been followed so far."""

    def __init__(self, modules: Mapping[str, str]) -> None:
        self._modules = modules  # the source of each handed-in module, by its name
        self._values: dict[str, set[str]] = {}
        self._functions: dict[str, Statement] = {}  # which look names up only when they are called
        self._imported: dict[str, Origins] = {}

    def of_name(self, name: str) -> set[str]:
        """The origins of the value that the name has now."""
        return self._of_path([name], set())

    def within(self, node: ast.AST, statement: Statement) -> set[str]:
        """The origins of all that this part of the statement uses."""
        return self._within(node, statement, set())

    def follow(self, statement: Statement, trusted: bool = False) -> None:
        """Take one more statement. What a trusted one works out is there to be used."""
        node = statement.node
        if node is None:
            return
        if isinstance(node, python.IMPORTS):
            self._values |= self._bound_by(node)
            self._forget_functions(sets(statement))
            return
        if (script := _RUNS_FILE.search(statement.text)) and script[1] in self._modules:
            self._values |= self._names_in(script[1])
        if not (names := sets(statement)):
            return
        if isinstance(node, python.DEFINITIONS) and not trusted:
            self._values[node.name], self._functions[node.name] = set(), statement
            return
        found = set() if trusted else self.within(node, statement)
        replaced = python.bindings(statement.text) if isinstance(node, _REPLACING) else {}
        self._forget_functions(replaced)
        for name in names:
            self._values[name] = (
                found if name in replaced else found | self._values.get(name, set())
            )
        for inner in ast.walk(node):  # such as an import inside `try`
            if isinstance(inner, python.IMPORTS):
                self._values |= self._bound_by(inner)

    def _forget_functions(self, names: Iterable[str]) -> None:
        for name in names:
            self._functions.pop(name, None)

    def _within(self, node: ast.AST, statement: Statement, seen: set[str]) -> set[str]:
        inner_imports: dict[str, set[str]] = {}
        for part in ast.walk(statement.node or node):
            if isinstance(part, python.IMPORTS):
                inner_imports |= self._bound_by(part)
        found: set[str] = set()
        for used in _uses(node):
            if isinstance(used, str):
                found |= {re.sub(r"[/\\]", ".", path) for path in _PATH_IN_TEXT.findall(used)}
                found |= {used} if used.isidentifier() else set()
            elif used[0] in inner_imports:
                found |= _look_up(used, inner_imports)
            elif used[0] in reads(statement):
                found |= self._of_path(used, seen)
        return found

    def _of_path(self, path: list[str], seen: set[str]) -> set[str]:
        found, function = _look_up(path, self._values), self._functions.get(path[0])
        if function and function.node and path[0] not in seen and len(seen) < 100:
            seen.add(path[0])
            found = found | self._within(function.node, function, seen)
        return found

    def _bound_by(self, node: ast.Import | ast.ImportFrom) -> dict[str, set[str]]:
        """The names that an import sets. A handed-in module's are there as "mine.name"."""
        bound: dict[str, set[str]] = {}
        for alias in node.names:
            if isinstance(node, ast.Import):
                name = alias.asname or alias.name.partition(".")[0]
                bound[name] = {alias.name if alias.asname else name}
                bound |= {f"{name}.{n}": found for n, found in self._names_in(alias.name).items()}
            elif alias.name == "*":
                bound |= self._names_in(node.module or "")
            else:
                own = self._names_in(node.module or "") if node.module in self._modules else {}
                found = own.get(alias.name, {f"{node.module}.{alias.name}"})
                bound[alias.asname or alias.name] = found
        return bound

    def _names_in(self, module: str) -> dict[str, set[str]]:
        """The origins of the names in a handed-in module, or in one of huffkit's."""
        if module in self._modules:
            if module not in self._imported:
                others = {name: code for name, code in self._modules.items() if name != module}
                self._imported[module] = origins = Origins(others)
                origins._imported = self._imported
                for statement in statements(self._modules[module]):
                    origins.follow(statement)
            origins = self._imported[module]
            return {name: origins.of_name(name) for name in origins._values}
        return {name: {f"{module}.{name}"} for name in _exported(module)}


_REPLACING = (*python.ASSIGNMENTS, *python.DEFINITIONS)


def _exported(module: str) -> list[str]:
    """The names that `from module import *` gives, if the module is one of huffkit's."""
    if module.partition(".")[0] == "huffkit" and "__" not in module:
        with suppress(ImportError):
            found = import_module(module)
            return list(getattr(found, "__all__", vars(found)))
    return []


def _look_up(path: list[str], values: Mapping[str, set[str]]) -> set[str]:
    """The origins of a.b.c: those of its longest known start, with the rest added to each path."""
    for length in range(len(path), 0, -1):
        if (found := values.get(".".join(path[:length]))) is not None:
            rest = path[length:]
            return {".".join([o, *rest]) if o.startswith("huffkit") else o for o in found}
    return set()


def _uses(root: ast.AST) -> Iterator[list[str] | str]:
    """Each string in the code, and each name that it reads with the attributes that follow."""
    waiting = [root]
    while waiting:
        node, attributes = waiting.pop(), list[str]()
        while isinstance(node, ast.Attribute):
            attributes.insert(0, node.attr)
            node = node.value
        match node:
            case ast.Name(id=name, ctx=ast.Load()):
                yield [name, *attributes]
            case ast.Constant(value=str(text)):
                yield text
            case ast.Expr(value=ast.Constant()) | ast.arg():
                pass  # a docstring or an annotation gives no value
            case _:
                waiting += ast.iter_child_nodes(node)
