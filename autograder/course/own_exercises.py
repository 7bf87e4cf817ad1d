"""A teacher's own exercises: refusing a wrong name, and giving each its hidden test."""

import ast
import re
import sys
from contextlib import chdir, suppress
from pathlib import Path

from IPython.core.inputtransformer2 import TransformerManager
from nbformat import NotebookNode
from nbgrader.utils import is_grade, is_solution

from autograder.build.source import HIDDEN_TEST
from huffkit.checks.failure import Exercise
from huffkit.checks.keys import lesson_of
from huffkit.checks.registry import CHECKS_FILE, read_exercises, unknown_name

SEED_FILE = "seed.txt"
# A notebook with a `check` of its own making is no business of huffkit's.
OTHER_CHECK = re.compile(r"^(def check\(|from (?!huffkit)\S+ import .*\bcheck\b)", re.MULTILINE)


def add_hidden_tests(notebook: NotebookNode, folder: Path, course: Path) -> None:
    """Complete each test cell that ends on its one call of `check`. `folder` is source/LESSON."""
    known = [*lesson_of(), *_own_names(folder)]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if any(OTHER_CHECK.search(cell.source) for cell in code):
        return
    for cell in code:
        if not is_grade(cell) or is_solution(cell):
            continue
        statements = _statements(cell.source)
        names = [name for statement in statements if (name := _checked_name(statement))]
        if unknown := [name for name in names if name not in known]:
            raise ValueError(
                f"In the test cell {cell.metadata.nbgrader.get('grade_id')}, "
                f"{unknown_name(unknown[0], known)} (a new exercise goes into EXERCISES, "
                f"in {folder / CHECKS_FILE})"
            )
        if len(names) == 1 and _checked_name(statements[-1]) and "scorer(" not in cell.source:
            points = float(cell.metadata.nbgrader["points"])
            lines = cell.source.lstrip("\n").splitlines(keepends=True)
            hidden = HIDDEN_TEST.format(seed=read_seed(course), points=points)
            lines.insert(statements[-1].lineno - 1, hidden)
            # A final semicolon would hide the score, which nbgrader takes for full marks.
            cell.source = re.sub(r"\);(?=\s*(#.*\s*)*\Z)", ")", "".join(lines))


def _statements(source: str) -> list[ast.stmt]:
    try:
        return ast.parse(TransformerManager().transform_cell(source)).body
    except SyntaxError:
        return []


def _checked_name(statement: ast.stmt) -> str:
    """NAME, if the statement is `check("NAME", ...)`."""
    match statement:
        case ast.Expr(ast.Call(ast.Name("check"), [ast.Constant(str(name)), _])):
            return name
    return ""


def read_seed(course: Path) -> str:
    """The course's secret seed."""
    if not (course / SEED_FILE).is_file():
        raise ValueError(f"{course / SEED_FILE} is missing, and a new hidden test needs the seed")
    return (course / SEED_FILE).read_text(encoding="utf-8-sig").strip()


def _own_names(folder: Path) -> list[str]:
    """The exercises that this lesson adds, none of which another lesson may have."""
    names = list(_read(folder))
    if not names:
        return []
    for other in sorted(folder.parent.iterdir()):
        theirs: dict[str, Exercise] = {}
        if other != folder:
            with suppress(ValueError):  # that lesson's own release will say what is wrong with it
                theirs = _read(other)
        if shared := [name for name in names if name in theirs]:
            raise ValueError(
                f"{folder / CHECKS_FILE} and {other / CHECKS_FILE} both have an exercise called "
                f"{shared[0]!r}; rename one"
            )
    return names


def _read(folder: Path) -> dict[str, Exercise]:
    """Run a lesson's checks.py as a kernel would, with the files beside it in reach."""
    if not (folder / CHECKS_FILE).is_file():
        return {}
    sys.path.append(str(folder))
    try:
        with chdir(folder):
            return read_exercises(folder / CHECKS_FILE)
    finally:
        sys.path.remove(str(folder))
        for name, module in list(sys.modules.items()):
            if str(getattr(module, "__dict__", {}).get("__file__")).startswith(str(folder)):
                del sys.modules[name]
