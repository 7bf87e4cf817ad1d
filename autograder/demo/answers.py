"""Right and wrong answers for synthetic students, made from a course's own model answers.

slips/LESSON.toml lists mistakes that students really make, the commonest first: each text takes
the place of an exercise's solution. An exercise with no entry gets a slip that fits any exercise.
None of them loops for ever.
"""

import ast
import re
import string
import textwrap
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

SOLUTION = re.compile(r"^( *)### BEGIN SOLUTION\n(.*?)^ *### END SOLUTION\n?", re.M | re.S)
MARK_SCHEME = re.compile(r"^[^\n]*BEGIN MARK SCHEME.*?END MARK SCHEME[^\n]*", re.M | re.S)
RUBRIC = re.compile(r"^\W*(rubric|mark scheme|marking).*", re.M | re.S | re.I)


@cache
def listed_slips(lesson: str) -> dict[str, list[str]]:
    """The lesson's known mistakes, by exercise."""
    path = Path(__file__).with_name("slips") / f"{lesson}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}


def right_answer(cell: NotebookNode) -> str:
    """An answer cell of source/, as a student who got it right would leave it."""
    text = SOLUTION.sub(r"\2", cell.source)
    if cell.cell_type == "markdown":
        return RUBRIC.sub("", MARK_SCHEME.sub("", text)).replace("**Model answer.**", "").strip()
    return _without_blanks(text)


def wrong_answers(lesson: str, cell: NotebookNode) -> list[str]:
    """The same cell with a mistake in it, in several ways, the commonest first."""
    name, right = cell.metadata.nbgrader.grade_id, right_answer(cell)
    if cell.cell_type == "markdown":  # an argument that stops half way
        paragraphs = right.split("\n\n")
        return ["\n\n".join(paragraphs[: (len(paragraphs) + 1) // 2])]
    listed = [_with_solution(cell.source, slip) for slip in listed_slips(lesson).get(name, [])]
    return listed or _general_slips(name, right)


def _with_solution(source: str, solution: str) -> str:
    """The cell with `solution` in its last solution region, and the model in any before it."""
    *_, last = SOLUTION.finditer(source)
    body = textwrap.indent(solution.strip("\n"), last[1])
    before = SOLUTION.sub(r"\2", source[: last.start()])
    return _without_blanks(f"{before}{body}\n{source[last.end() :]}")


def _without_blanks(code: str) -> str:
    """Drop each `name = ...` that the solution sets again."""
    lines = code.splitlines()
    try:
        steps = [step for step in ast.parse(code).body if isinstance(step, ast.Assign)]
    except SyntaxError:  # IPython's own syntax
        return code
    last = {ast.unparse(step.targets[0]): step for step in steps}
    for step in reversed(steps):
        blank = any(isinstance(n, ast.Constant) and n.value is ... for n in ast.walk(step))
        if blank and last[ast.unparse(step.targets[0])] is not step:
            del lines[step.lineno - 1 : step.end_lineno]
    return "\n".join(lines)


def _general_slips(name: str, right: str) -> list[str]:
    try:
        steps = ast.parse(right).body
    except SyntaxError:
        return []
    for step in reversed(steps):
        match step:
            case ast.FunctionDef(body=[*_, ast.Return(value=ast.expr() as value) as end]):
                if step.name == name:
                    lines = right.splitlines()
                    printed = f"{' ' * end.col_offset}print({ast.unparse(value)})"
                    lines[end.lineno - 1 : end.end_lineno] = [printed]
                    return ["\n".join(lines)]
            case ast.Assign(targets=[ast.Name(id=target)]) if target == name:
                try:
                    return [f"{name} = {near!r}" for near in _near(ast.literal_eval(step.value))]
                except ValueError:  # not a literal
                    return []
    return []


def _near(value: Any) -> list[Any]:
    """Values a slip away from this one."""
    match value:
        case bool():
            return [not value]
        case int() | float():
            return [value + 1]
        case str() if re.fullmatch(r"[A-Z]( [A-Z]){3,}", value):  # the steps of a proof
            steps = value.split()
            unused = sorted(set(string.ascii_uppercase.partition(max(steps))[0]) - set(steps))
            half = len(steps) // 2
            tries = [[*steps[:half], extra, *steps[half:]] for extra in unused[:1]]
            return [" ".join(t) for t in [*tries, steps[:half] + steps[half + 1 :], steps[:-1]]]
        case [*others, _] if others:
            return [others]
        case dict():
            return [{**value, key: near} for key in reversed(value) for near in _near(value[key])]
    return []
