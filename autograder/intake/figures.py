"""The lesson's cells that only show a figure or a widget. No grade depends on them."""

import ast
from functools import lru_cache

from autograder.intake.lesson import Lesson
from autograder.intake.statements import statements

_SHOWING = ("huffkit.draw.", "huffkit.widgets.")


def figure_cells(lesson: Lesson) -> set[int]:
    """Their places in the lesson."""
    code = {p: s.cell.source for p, s in enumerate(lesson.slots) if s.cell.kind == "code"}
    functions = frozenset(
        alias.asname or alias.name
        for source in code.values()
        for statement in statements(source)
        if isinstance(node := statement.node, ast.ImportFrom)
        and (node.module or "").startswith(_SHOWING)
        for alias in node.names
    )
    demonstrations = (place for place in code if not lesson.slots[place].name)
    return {place for place in demonstrations if _only_shows(code[place], functions)}


@lru_cache(maxsize=512)
def _only_shows(code: str, functions: frozenset[str]) -> bool:
    """Whether the cell sets no name, and calls none but these functions.

    >>> [_only_shows(code, frozenset(["draw"])) for code in ("draw(x)", "draw(x.pop())", "y = 1")]
    [True, False, False]
    """
    for statement in statements(code):
        if not isinstance(statement.node, ast.Expr):
            return False
        for node in ast.walk(statement.node):
            if isinstance(node, ast.NamedExpr):
                return False
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") not in functions:
                return False
    return True
