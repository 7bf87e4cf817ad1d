"""Reading a lesson's source: jupytext percent text, with a role on the cells that have one.

docs/adding-an-exercise.md describes the roles.
"""

import ast
import hashlib
from collections import Counter
from pathlib import Path
from typing import Any

import jupytext
from nbformat import NotebookNode, v4

LESSONS = Path(__file__).parent.parent / "lessons"
ROLES = ("given", "answer", "check", "written", "key", "explain")
PAGES = ("start", "drills")  # notebooks that have no exercises
CHECK_SUFFIX = "_check"  # an exercise's name plus this is the grade id of its check cell

HIDDEN_TEST = """\
### BEGIN HIDDEN TESTS
# The cell's last value is its score, so check(...) has to stay last.
from huffkit.checks import scorer
check = scorer(seed="{seed}", points={points:g})
### END HIDDEN TESTS
"""
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def lesson_names() -> list[str]:
    """The lessons, in course order."""
    return sorted(path.stem for path in LESSONS.glob("[0-9][0-9]_*.py"))


def read_cells(lesson: str) -> list[NotebookNode]:
    """Every cell of the source, with its role in its metadata."""
    if lesson not in (*lesson_names(), *PAGES):
        raise ValueError(f"there is no lesson {lesson!r}; there are {', '.join(lesson_names())}")
    text = (LESSONS / f"{lesson}.py").read_text(encoding="utf-8-sig")
    cells: list[NotebookNode] = jupytext.reads(text, fmt="py:percent").cells
    for cell in cells:
        if unknown := set(cell.metadata) - {*ROLES, "points", "tags", "lines_to_next_cell"}:
            raise ValueError(f"{lesson}: {min(unknown)!r} is not a role, above {cell.source:.60}")
        if role_of(cell)[0] in ("check", "written") and "points" not in cell.metadata:
            raise ValueError(f"{lesson}: the cell of {role_of(cell)[1]!r} has no points")
    return cells


def role_of(cell: NotebookNode) -> tuple[str, str]:
    """A source cell's role and the name that goes with it; two empty strings for a plain cell."""
    return next(((role, cell.metadata[role]) for role in ROLES if role in cell.metadata), ("", ""))


def answer_keys(lesson: str) -> dict[str, Any]:
    """The name of each exercise that has a check, with its key or None."""
    keys: dict[str, Any] = {}
    for cell in read_cells(lesson):
        role, name = role_of(cell)
        if role == "check":
            keys.setdefault(name, None)
        elif role == "key":
            match ast.parse(cell.source).body:
                case [ast.Assign(targets=[ast.Name(id="KEY")], value=value)]:
                    keys[name] = ast.literal_eval(value)
                case _:
                    raise ValueError(f"{lesson}: the key cell of {name!r} must be KEY = <literal>")
    return keys


def source_notebook(lesson: str, seed: str) -> NotebookNode:
    """The notebook for a course's source/: solutions, hidden tests and nbgrader's metadata."""
    cells = []
    seen: Counter[str] = Counter()
    for cell in read_cells(lesson):
        role, name = role_of(cell)
        if role in ("key", "explain"):
            continue
        points = cell.metadata.get("points")
        cell.metadata = NotebookNode({k: v for k, v in cell.metadata.items() if k == "tags"})
        if role:
            cell.id = name + CHECK_SUFFIX * (role == "check")
            cell.metadata.nbgrader = grading_metadata(role, cell.id, points)
        else:  # an id that lasts for as long as the text does
            seen[cell.source] += 1
            cell.id = hashlib.sha256(f"{seen[cell.source]}{cell.source}".encode()).hexdigest()[:8]
        if role == "check":
            cell.source = HIDDEN_TEST.format(seed=seed, points=points) + cell.source
        cells.append(cell)
    notebook: NotebookNode = v4.new_notebook(cells=cells, metadata=METADATA)
    return notebook


def grading_metadata(role: str, grade_id: str, points: float | None) -> NotebookNode:
    """What nbgrader needs to know about a cell with this role."""
    return NotebookNode(
        grade=role in ("check", "written"),
        grade_id=grade_id,
        locked=role in ("check", "given"),
        schema_version=3,
        solution=role in ("answer", "written"),
        task=False,
        **({} if points is None else {"points": points}),
    )
