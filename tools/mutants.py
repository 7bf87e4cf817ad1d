"""Mutations of every model solution, run against the checks: python -m tools.mutants [LESSON...].

A mutant that passes the visible check survives. Unless it is still a right answer, the check is too
weak and this run fails. equivalent_mutants/LESSON.toml lists the right ones, in a table for each
exercise: "the change" = "why it is still right".
"""

import ast
import copy
import sys
import tomllib
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

from autograder.build.source import lesson_names
from benchmarks.measure import report
from huffkit.checks import passes, watchdog
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import attempt
from tools.solutions import answer_from, cells_with

EQUIVALENT = Path(__file__).with_name("equivalent_mutants")
OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add, ast.Div],
    ast.Div: [ast.Mult, ast.FloorDiv],
    ast.FloorDiv: [ast.Mult, ast.Mod],
    ast.Mod: [ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.LShift: [ast.RShift],
    ast.RShift: [ast.LShift],
    ast.BitOr: [ast.BitAnd],
    ast.BitAnd: [ast.BitOr],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
}
OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any", "sorted": "list"}


def variants(node: ast.AST) -> Iterator[ast.AST]:
    """What this one node could wrongly be."""
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value) | float(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Constant(value=str(value)) if not value.strip("01"):
            yield ast.Constant(value.translate({48: 49, 49: 48}) or "0")
        case ast.Constant(value=str(value)) if len(value) < 40:
            yield ast.Constant(value[:-1])
        case ast.Constant(value=bytes(value)):
            yield ast.Constant(value + b"x")
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Name(id=name) if name in OPPOSITES:
            yield ast.Name(OPPOSITES[name], ast.Load())
        case ast.Expr(value=ast.Constant()) | ast.FunctionDef() | ast.Import() | ast.ImportFrom():
            pass
        case ast.stmt():
            yield ast.Pass()
        case _:
            yield from (other() for other in OPERATORS.get(type(node), []))


def mutated(node: ast.AST) -> Iterator[ast.AST]:
    """Copies of the tree with one change. Type hints, docstrings and error texts are spared."""
    yield from variants(node)
    if isinstance(node, ast.Raise | ast.arguments) or (
        isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    ):
        return
    for name, value in ast.iter_fields(node):
        children = value if isinstance(value, list) else [value]
        for i, child in enumerate(children):
            if isinstance(child, ast.AST) and name not in ("annotation", "returns"):
                for changed in mutated(child):
                    clone = copy.copy(node)
                    others = [*children[:i], changed, *children[i + 1 :]]
                    setattr(clone, name, others if isinstance(value, list) else changed)
                    yield clone


def mutants(source: str) -> dict[str, str]:
    """Each mutant's source, under a name that shows its change."""
    model = ast.parse(source)
    model.body = [s for s in model.body if isinstance(s, ast.FunctionDef) or ... not in _values(s)]
    before, found = ast.unparse(model).splitlines(), {}
    for text in dict.fromkeys(map(ast.unparse, mutated(model))):
        for old, new in zip(before, text.splitlines()):
            if old != new:
                name = f"{old.strip()}  ->  {new.strip()}"
                while name in found:  # the same change to another copy of the line
                    name += " (again)"
                found[name] = text
                break
    return found


def _values(statement: ast.stmt) -> list[object]:
    return [node.value for node in ast.walk(statement) if isinstance(node, ast.Constant)]


def survivors(job: tuple[str, str]) -> tuple[int, list[str]]:
    """How many mutants an exercise's model answer has, and the names of those that pass."""
    lesson, name = job
    watchdog.CPU_SECONDS = 3  # some mutants never finish on a large input
    every = mutants(cells_with(lesson, "answer")[name])
    alive = []
    with redirect_stdout(StringIO()):
        for change, source in every.items():
            try:
                answer = attempt(answer_from, lesson, name, source)
            except Wrong:
                continue
            alive += [change] * passes(name, answer)
    return len(every), alive


def main(lessons: list[str]) -> int:
    rows, faults = [], []
    with ProcessPoolExecutor(2) as pool:
        for lesson in lessons:
            path = EQUIVALENT / f"{lesson}.toml"
            excused = tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
            names = list(cells_with(lesson, "check"))
            results = dict(zip(names, pool.map(survivors, [(lesson, name) for name in names])))
            total = alive = known = 0
            for name, (count, changes) in results.items():
                listed = excused.get(name, {})
                faults += [f"survived   {name}: {c}" for c in changes if c not in listed]
                faults += [
                    f"listed as right, but refused or gone   {name}: {c}"
                    for c in listed
                    if c not in changes
                ]
                total, alive = total + count, alive + len(changes)
                known += len(set(changes) & set(listed))
            rows.append([lesson, total, total - alive, known, alive - known])
    rows.append(["all", *map(sum, list(zip(*rows))[1:])])
    report("Mutants", ["lesson", "mutants", "refused", "still right", "unexplained"], rows)
    print(*faults, sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main([n for n in lesson_names() if n.startswith(tuple(sys.argv[1:]) or "")]))
