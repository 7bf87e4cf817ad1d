"""Flags for a paper or proof answer that huffkit gave: by its library, its keys or its check.

They cost no points. A value that was looked up and then typed in can't be told from honest work.
"""

import ast
import re
from collections.abc import Iterator, Mapping, Sequence

import huffkit
from autograder.intake import python
from autograder.intake.lesson import Lesson, Slot
from autograder.intake.names import ANY_NAME, reads, sets
from autograder.intake.origins import Origins
from autograder.intake.pasting import ALGORITHMS
from autograder.intake.reading import Cell
from autograder.intake.statements import Statement, statements
from huffkit.checks.keys import key_for, lesson_of
from huffkit.moved import current_name

_CHECKS = {"check", "passes", "judge", "scorer"}
_KEYS = {
    "key_for", "unseal", "sealed", "solution", "solutions", "exercises", "exercise",
    "registry", "declared", "declaration", "own_labels", "own_answer",
}  # fmt: skip
_SOLVERS = (*ALGORITHMS, "drills", "proofs")
_LOOPS = (ast.For, ast.While, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_ON_PAPER = re.compile(r"on paper|by.hand|in your head|proof", re.IGNORECASE)
_KEPT = "It keeps its points; judge for yourself."


def borrowed(
    lesson: Lesson, cells: Sequence[tuple[Cell, Slot | None]], files: Mapping[str, bytes]
) -> list[str]:
    """The flags for a graded notebook: its cells in order, each with its slot unless it is new."""
    modules = {
        name.removesuffix(".py").replace("/", "."): data.decode("utf-8-sig", "replace")
        for name, data in files.items()
        if name.endswith(".py") and name not in lesson.files
    }
    values = {slot.name: slot for slot in lesson.slots if _asks_for_a_value(slot)}
    written = [c.source for c, slot in cells if c.kind == "code" and not (slot and c is slot.cell)]
    if not any(_may_borrow(part, values) for code in written for part in statements(code)):
        return []
    origins, flags = Origins(modules), dict[str, str]()
    # A notebook is often run out of order, so each cell also meets what stands below it.
    for is_judged in (False, True):
        for cell, slot in cells:
            if slot and slot.is_test:
                name = lesson.exercise_name(lesson.slots.index(slot))
                if is_judged and name in values and (how := _how(lesson, values[name], origins)):
                    flags[name] = f"The answer to {name} {how}. {_KEPT}"
            elif cell.kind == "code":
                trusted = slot is not None and (cell is slot.cell or slot.is_model(cell.source))
                for statement in statements(cell.source):
                    if is_judged and not trusted:
                        flags = dict(_lookups(statement, origins, values)) | flags
                    origins.follow(statement, trusted)
    return list(flags.values())


def _may_borrow(statement: Statement, values: Mapping[str, Slot]) -> bool:
    """A quick first look. Most notebooks only spell their paper answers out."""
    if ANY_NAME in sets(statement):
        return True
    if not sets(statement).isdisjoint(values):
        return bool(reads(statement)) or not isinstance(statement.node, python.ASSIGNMENTS)
    return any(name in statement.text for name in values)


def _asks_for_a_value(slot: Slot) -> bool:
    blank = python.bindings(slot.cell.source).get(slot.name) if slot.defines else None
    return isinstance(blank, python.ASSIGNMENTS)


def _paths(origins: set[str]) -> list[list[str]]:
    ours = (origin for origin in origins if origin.partition(".")[0] == "huffkit")
    return [current_name(path).split(".") for path in sorted(ours)]


def _is_check(path: list[str]) -> bool:
    return not _CHECKS.isdisjoint(path)


def _is_key(path: list[str]) -> bool:
    """`keys` counts only as huffkit's module, since every dict has a method of that name."""
    return path[1:3] == ["checks", "keys"] or not _KEYS.isdisjoint(path)


def _is_solver(path: list[str]) -> bool:
    """Whether it is a function of the library, and not a figure, a widget, a type or data."""
    if len(path) == 1:  # as in getattr(huffkit, ...)
        return True
    if path[1] in huffkit.__all__:
        return path[1].islower()
    is_data = any(part.isupper() or part in ("draw", "Code", "Weights") for part in path)
    return path[1] in _SOLVERS and not is_data


def _how(lesson: Lesson, slot: Slot, origins: Origins) -> str:
    """How huffkit gave the value that the exercise's name has now, or nothing."""
    for path in _paths(origins.of_name(slot.name)):
        if _is_key(path):
            return f"is read from a key, by {'.'.join(path)}"
        if _is_check(path):
            return "is found by asking the check"
        if _is_solver(path) and _is_by_hand(lesson, slot):
            return f"is computed by {'.'.join(path)}, not by hand"
    return ""


def _is_by_hand(lesson: Lesson, slot: Slot) -> bool:
    """A counterexample may be sought with the library. A calculation or a proof may not."""
    from huffkit.personal.questions import QUESTIONS

    above = lesson.slots[: lesson.slots.index(slot)]
    prose = "\n".join(other.cell.source for other in above if other.cell.kind != "code")
    statement = " ".join(re.split(r"(?m)^#+ ", prose)[-1].split())
    if "any function is allowed" in statement.lower():
        return False
    has_key = slot.name in lesson_of() and key_for(slot.name) is not None
    return slot.name in QUESTIONS or has_key or bool(_ON_PAPER.search(f"{slot.name} {statement}"))


def _lookups(
    statement: Statement, origins: Origins, values: Mapping[str, Slot]
) -> Iterator[tuple[str, str]]:
    """Code that reads an exercise's key or loops over its check, whatever it does with that."""
    if statement.node is None:
        return
    found = origins.within(statement.node, statement)
    if any(map(_is_key, _paths(found))):
        for name in sorted(found & values.keys()):
            yield name, f"The notebook looks up the key to {name}. {_KEPT}"
    # Running the checks of several finished answers in a loop is no search.
    finished = reads(statement) - sets(statement)
    if not any(map(_is_check, _paths(found))) or finished & {"globals", "locals", "vars", "eval"}:
        return
    for loop in filter(_is_loop, ast.walk(statement.node)):
        inside = origins.within(loop, statement)
        if any(map(_is_check, _paths(inside))):
            for name in sorted((inside & values.keys()) - finished):
                yield (
                    name,
                    f"The notebook tries answers to {name} in a loop over its check. {_KEPT}",
                )


def _is_loop(node: ast.AST) -> bool:
    match node:
        case ast.Call(func=ast.Name(id="map" | "filter")):
            return True
        case ast.keyword(arg="key"):  # as in max(candidates, key=...)
            return True
    return isinstance(node, _LOOPS)
