"""Code that may be an exercise's answer, but that stands where no test will see it.

The grader tries it. If it would do better than the graded answer, a person is told.
"""

import ast
import re
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher

from autograder.intake import python
from autograder.intake.lesson import Lesson
from autograder.intake.names import needed_by, reads
from autograder.intake.passages import Passage, placed_cells, surroundings
from autograder.intake.placing import Work
from autograder.intake.statements import Statement, statements

MAX_TRIED = 6  # for one exercise


@dataclass(frozen=True)
class Stray:
    """`code` defines the exercise's name. `what` tells the TA what it is, and where."""

    code: str
    what: str


def stray_answers(
    lesson: Lesson, work: Work, answer: int, texts: list[Passage], files: Mapping[str, bytes]
) -> list[Stray]:
    """What to try in place of the answer at this place, the likeliest first."""
    name = next(iter(lesson.slots[answer].defines), "")
    if not name.isidentifier():
        return []
    found = [
        *(stray for passage in texts for stray in _in_text(name, passage)),
        *_in_modules(name, files),
        *_other_versions(name, work, answer),
        *_under_other_names(name, lesson, work, answer),
    ]
    if answer not in work.answers:  # otherwise a module's functions are just its helpers
        found += _under_other_names_in_modules(name, lesson.slots[answer].cell.source, files)
    return list({stray.code: stray for stray in found}.values())[:MAX_TRIED]


def _definition(name: str) -> re.Pattern[str]:
    return re.compile(rf"(?m)^[ \t]*(?:def +{name} *\(|{name} *=(?!=))")


def _in_text(name: str, passage: Passage) -> Iterator[Stray]:
    """Each definition in a text cell, a comment or a string, with the helpers around it."""
    text = re.sub(r"(?m)^\s*`{3,}.*|`", "\n", passage.text)
    starts = [match.start() for match in _definition(name).finditer(text)][:MAX_TRIED]
    for start, end in zip(starts, [*starts[1:], len(text)]):
        indent = re.match(r"[ \t]*", text[start:])
        own = re.sub(rf"(?m)^{indent[0] if indent else ''}", "", text[start:end])
        parts = (*statements(textwrap.dedent(text[: starts[0]])), *statements(own))
        if code := "\n".join(part.text for part in parts if part.node):
            yield Stray(code, f"The text of {passage.where} defines {name}, and was not run")


def _modules(files: Mapping[str, bytes]) -> dict[str, str]:
    """The code of each file that can be imported, by the module's name."""
    return {
        file.removesuffix(".py"): data.decode(errors="replace")
        for file, data in files.items()
        if file.endswith(".py") and file.removesuffix(".py").isidentifier()
    }


def _in_modules(name: str, files: Mapping[str, bytes]) -> Iterator[Stray]:
    for module, code in _modules(files).items():
        if _definition(name).search(code):
            yield Stray(f"from {module} import {name}", f"{module}.py defines {name} too")


def _under_other_names_in_modules(
    name: str, stub: str, files: Mapping[str, bytes]
) -> Iterator[Stray]:
    if not isinstance(blank := python.bindings(stub).get(name), ast.FunctionDef):
        return
    for module, code in _modules(files).items():
        for node in python.bindings(code).values():
            if (other := _function_like(blank, node)) not in ("", name):
                yield Stray(f"from {module} import {other} as {name}", f"{module}.py has {other}")


def _other_versions(name: str, work: Work, answer: int) -> Iterator[Stray]:
    """Definitions that a later one replaced, or that were indented into other code."""
    graded = work.answers.get(answer)
    last = python.bindings(graded.source).get(name) if graded else None
    retried = work.retries.get(answer, [])
    for _, cell in placed_cells(work):
        is_graded = graded is not None and cell.source == graded.source
        tree = python.parse(cell.source) if name in cell.source else None
        if tree is None or (cell.source in retried and not is_graded):
            continue
        for node in _nested_statements(tree.body):
            if not _defines(node, name) or python.is_blank(node):
                continue
            if not (is_graded and last and node.lineno == last.lineno):
                what = f"Cell {cell.number} of {work.file} has another version of {name}"
                yield Stray(ast.unparse(node), what)


def _nested_statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    for node in body:
        yield node
        yield from _nested_statements([*getattr(node, "body", ()), *getattr(node, "orelse", ())])


def _defines(node: ast.AST, name: str) -> bool:
    match node:
        case ast.FunctionDef(name=defined):
            return defined == name
        case ast.Assign(targets=[ast.Name(id=defined)], col_offset=0):
            return defined == name
    return False


def is_like(name: str, other: str) -> bool:
    """Whether one name may be a slip for the other, or a variation of it.

    >>> [is_like("entropy", other) for other in ("my_entropy", "Entopy", "empty")]
    [True, True, False]
    """
    return name in other.lower() or SequenceMatcher(None, name, other.lower()).ratio() > 0.8


def unused_statements(lesson: Lesson, work: Work) -> Iterator[tuple[int, int, Statement]]:
    """What no answer depends on: each statement with its place in the lesson and its cell."""
    answers = [name for slot in lesson.slots for name in slot.defines]
    taken = needed_by(answers, work.statements())
    taken.update(work.earlier.dropped if work.earlier else ())
    for place, cell in placed_cells(work):
        for statement in statements(cell.source) if cell.kind == "code" else ():
            if statement.node and taken.isdisjoint(python.bindings(statement.text)):
                yield place, cell.number, statement


def _under_other_names(name: str, lesson: Lesson, work: Work, answer: int) -> Iterator[Stray]:
    """A function that takes the same arguments; for a value, one near its cell or named alike."""
    blank = python.bindings(lesson.slots[answer].cell.source).get(name)
    near = surroundings(lesson, answer)
    alike: list[Stray] = []
    others: list[Stray] = []
    for place, number, statement in unused_statements(lesson, work):
        if isinstance(blank, ast.FunctionDef):
            other = _function_like(blank, statement.node)
        else:
            other = "" if "huffkit" in reads(statement) else _value_in(statement.node)
        if not other:
            continue
        label = other if other.isidentifier() else "a value with no name"
        stray = Stray(f"{name} = {other}", f"Cell {number} of {work.file} has {label}")
        if is_like(name, other[:60]):
            alike.append(stray)
        elif place in near:
            others.insert(0, stray)
        elif isinstance(blank, ast.FunctionDef):
            others.append(stray)
    yield from (*alike, *others)


def _function_like(blank: ast.FunctionDef, node: ast.stmt | None) -> str:
    """The name of the function that the statement defines, if it can be called as the blank is."""
    match node:
        case ast.FunctionDef(name=name, args=args):
            pass
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda(args=args)):
            pass
        case _:
            return ""
    most = len(args.args)
    return name if most - len(args.defaults) <= len(blank.args.args) <= most else ""


def _value_in(node: ast.stmt | None) -> str:
    """An expression for the value that the statement names, or that it spells out and shows."""
    match node:
        case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
            return name
        case (
            ast.Expr(value=ast.Call(func=ast.Name(id="print"), args=[*_, value]))
            | ast.Expr(value=value)
        ) if not any(isinstance(part, ast.Call | ast.Name) for part in ast.walk(value)):
            return ast.unparse(value)
    return ""
