"""Reading a lesson's source: jupytext percent text, with a role on the cells that have one.

docs/lesson-sources.md describes the roles.
"""

import ast
import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import jupytext
from nbformat import NotebookNode, v4

from autograder.build.opening import needing_huffkit, times, with_opening
from autograder.build.personal import class_edition, naming_edition, salt_for
from autograder.build.roles import FOLDED, OPTIONS, ROLES, has_tag
from autograder.build.roles import role_of as role_of
from autograder.build.selection import WHOLE, Selection, select
from autograder.build.timing import METHOD, minutes
from huffkit.checks.edition import RULES
from huffkit.checks.registry import unknown_name

LESSONS = Path(__file__).parent.parent / "lessons"
PAGES = ("start", "drills")  # notebooks that have no exercises
CHECK_SUFFIX = "_check"  # an exercise's name plus this is the grade id of its check cell
SELECTION = "huffkit_selection"  # in a notebook's metadata: what a teacher has left out
ANSWER = "<details><summary>Answer"
# JupyterLab leaves no gap under a fold, so the next paragraph would pass for the answer.
SPACED_ANSWER = '<details style="margin-bottom:1em"><summary>Answer'

HIDDEN_TEST = f"""\
### BEGIN HIDDEN TESTS
# The cell's last value is its score, so check(...) has to stay last.
from huffkit.checks import scorer
check = scorer(seed="{{seed}}", points={{points:g}}, rules={RULES})
### END HIDDEN TESTS
"""
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def lesson_names() -> list[str]:
    """The lessons, in course order."""
    return sorted(path.stem for path in LESSONS.glob("[0-9][0-9]_*.py"))


def exercise_names(lesson: str) -> list[str]:
    """The lesson's exercises in order, the written one too."""
    return re.findall(r'(?m)^# %%.* (?:check|written)="(\w+)"', _text(lesson))


def require_sound(selection: Selection, lessons: Sequence[str]) -> None:
    """Refuse to leave out an exercise that these lessons lack, or all that one of them has."""
    own = [name for lesson in lessons for name in exercise_names(lesson)]
    for name in sorted(selection.left_out.difference(own)):
        for lesson in lesson_names():
            if name in exercise_names(lesson):
                raise ValueError(f"{name} is in {lesson}, not in {', '.join(lessons)}")
        raise unknown_name(name, own)
    for lesson in lessons:
        if not any("points" in cell.metadata for cell in _selected(lesson, selection)):
            raise ValueError(f"that would leave {lesson} with no exercise; keep at least one")


def _text(lesson: str) -> str:
    if lesson not in (*lesson_names(), *PAGES):
        raise ValueError(f"there is no lesson {lesson!r}; there are {', '.join(lesson_names())}")
    return (LESSONS / f"{lesson}.py").read_text(encoding="utf-8-sig")


@lru_cache(maxsize=32)
def _parsed(lesson: str, text: str) -> list[NotebookNode]:
    cells: list[NotebookNode] = jupytext.reads(text, fmt="py:percent").cells
    for cell in cells:
        if unknown := set(cell.metadata) - {*ROLES, *OPTIONS}:
            raise ValueError(f"{lesson}: {min(unknown)!r} is not a role, above {cell.source:.60}")
        if role_of(cell)[0] in ("check", "written") and "points" not in cell.metadata:
            raise ValueError(f"{lesson}: the cell of {role_of(cell)[1]!r} has no points")
    return cells


def read_cells(lesson: str, selection: Selection = WHOLE, book: bool = False) -> list[NotebookNode]:
    """The source's cells, each with its role in its metadata, worded for a notebook or the book."""
    cells = _selected(lesson, selection, book=book)
    if lesson in PAGES:
        for cell in cells:
            if has_tag(cell, "map"):
                cell.source = _with_times(cell.source, selection)
            if has_tag(cell, "first"):
                cell.source = needing_huffkit(cell.source)
        return cells
    time = times(_selected(lesson, selection), _selected(lesson, selection, core=True))
    return with_opening(cells, time, book)


def _selected(
    lesson: str, selection: Selection, book: bool = False, core: bool = False
) -> list[NotebookNode]:
    words = {"book": book, "notebook": not book}
    words |= {"personal": selection.personal, "blind": lesson in selection.blind}
    for other in lesson_names():
        words |= dict.fromkeys(exercise_names(other), other not in selection.absent)
    cells = _parsed(lesson, _text(lesson))
    try:
        return select(cells, words, selection.left_out, core or lesson in selection.core_only)
    except ValueError as error:
        raise ValueError(f"{lesson}: {error}") from None


def _with_times(table: str, selection: Selection) -> str:
    """The map of lessons, with two times in each row, and no row for an absent lesson."""
    rows = []
    for row in table.split("\n"):
        link = re.search(r"\((\w+)\.ipynb\)", row)
        if link is None:
            rows.append(row)
        elif link[1] not in selection.absent:
            core, whole = _selected(link[1], selection, core=True), _selected(link[1], selection)
            rows.append(f"{row} {minutes(core)} | {minutes(whole)} |")
    return "\n".join([*rows, "", f"We estimate times by counting: {METHOD}."])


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


def source_notebook(lesson: str, seed: str, selection: Selection = WHOLE) -> NotebookNode:
    """The notebook for a course's source/: solutions, hidden tests and nbgrader's metadata."""
    cells = []
    seen: Counter[str] = Counter()
    salt, blind = salt_for(seed) if selection.personal else "", lesson in selection.blind
    for cell in class_edition(read_cells(lesson, selection), salt, blind):
        role, name = role_of(cell)
        if role in ("key", "explain"):
            continue
        points = cell.metadata.get("points")
        cell.metadata = NotebookNode({k: v for k, v in cell.metadata.items() if k == "tags"})
        cell.source = cell.source.replace(ANSWER, SPACED_ANSWER)
        if has_tag(cell, FOLDED):
            cell.metadata.jupyter = NotebookNode(source_hidden=True)
        if role:
            cell.id = name + CHECK_SUFFIX if role == "check" else name
            cell.metadata.nbgrader = grading_metadata(role, cell.id, points)
        else:  # an id that lasts for as long as the text does
            seen[cell.source] += 1
            cell.id = hashlib.sha256(f"{seen[cell.source]}{cell.source}".encode()).hexdigest()[:8]
        if role == "check":
            hidden = HIDDEN_TEST.format(seed=seed, points=points)
            cell.source = naming_edition(hidden, salt, blind) + cell.source
        cells.append(cell)
    notebook: NotebookNode = v4.new_notebook(cells=cells, metadata=METADATA)
    left_out = [name for name in exercise_names(lesson) if name in selection.left_out]
    if left_out or lesson in selection.core_only:
        core = lesson in selection.core_only
        notebook.metadata[SELECTION] = NotebookNode(left_out=left_out, core=core)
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
