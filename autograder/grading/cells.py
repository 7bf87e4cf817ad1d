"""Keeping the gradebook's cells in step with source/, which nbgrader refuses once it has grades."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbgrader import api, utils
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config

from autograder.gradebook.changes import note_change
from autograder.grading.gradebook import Scores
from autograder.results import FOLDER

SHELF = "removed_marks.json"
_MARKS = {api.Grade: ("manual_score", "extra_credit"), api.Comment: ("manual_comment",)}
# The rows that each submission has for a kind of cell.
_ROWS = {
    api.GradeCell: (api.Grade,),
    api.SolutionCell: (api.Comment,),
    api.TaskCell: (api.Grade, api.Comment),
    api.SourceCell: (),
}


def _wanted(master: NotebookNode) -> dict[tuple[Any, str], dict[str, Any]]:
    """What nbgrader's SaveCells would record."""
    wanted: dict[tuple[Any, str], dict[str, Any]] = {}
    for cell in master.cells:
        about = cell.metadata.get("nbgrader", {})
        name, locked = about.get("grade_id"), utils.is_locked(cell)
        worth = {"max_score": float(about.get("points", 0)), "cell_type": cell.cell_type}
        text = {"source": cell.source, "checksum": about.get("checksum"), "locked": locked}
        if utils.is_grade(cell):
            wanted[api.GradeCell, name] = worth
        if utils.is_solution(cell):
            wanted[api.SolutionCell, name] = {}
        if utils.is_task(cell):
            wanted[api.TaskCell, name] = worth
        if locked or utils.is_solution(cell) or utils.is_task(cell):
            wanted[api.SourceCell, name] = {"cell_type": cell.cell_type, **text}
    return wanted


def _present(notebook: Any) -> dict[tuple[Any, str], Any]:
    lists = ("grade_cells", "solution_cells", "task_cells", "source_cells")
    return {(type(cell), cell.name): cell for kind in lists for cell in getattr(notebook, kind)}


def update_cells(
    gradebook: api.Gradebook, config: Config, lesson: str, master: NotebookNode
) -> list[str]:
    """`sync_cells`, after recording what the marks were given for, if cells or points change."""
    with suppress(api.MissingEntry):
        present = _present(gradebook.find_notebook(lesson, lesson))
        now = {key: getattr(cell, "max_score", None) for key, cell in present.items()}
        if now != {key: values.get("max_score") for key, values in _wanted(master).items()}:
            Scores(gradebook, config, lesson).take_stock()
    shelf = Path(CourseDirectory(config=config).root, FOLDER, SHELF)
    return sync_cells(gradebook, lesson, master, shelf)


def sync_cells(
    gradebook: api.Gradebook, lesson: str, master: NotebookNode, shelf: Path
) -> list[str]:
    """Add, change and remove cells, and say so.

    The manual marks of a removed cell are put on the `shelf`, and come back if the cell does.
    """
    db, course = gradebook.db, shelf.parent.parent
    try:
        notebook = gradebook.find_notebook(lesson, lesson)
    except api.MissingEntry:
        gradebook.update_or_create_assignment(lesson)
        kernel = json.dumps(master.metadata.get("kernelspec", {}))
        notebook = gradebook.add_notebook(lesson, lesson, kernelspec=kernel)
    wanted, present, notes = _wanted(master), _present(notebook), []
    shelved = json.loads(shelf.read_bytes()) if shelf.is_file() else {}
    marks = shelved.setdefault(lesson, {})
    for (kind, name), cell in present.items():
        if (kind, name) in wanted:
            continue
        for grade in db.query(api.Grade).filter(api.Grade.cell_id == cell.id):
            if grade.score:
                change = f"{name} has left the lesson, and its {grade.score:g} points with it."
                note_change(course, grade.student.id, lesson, change)
        if _remove(db, cell, marks):
            _write(shelf, shelved)
            notes.append(f"{name} has left source/. Its manual marks are kept in {shelf}.")
    for (kind, name), values in wanted.items():
        if (cell := present.get((kind, name))) is None:
            db.add(cell := kind(name=name, notebook=notebook, **values))
            db.flush()
            for submitted in notebook.submissions:
                student = submitted.student.id
                if earned := _add_rows(db, cell, submitted, marks.get(name, {}).get(student, {})):
                    change = f"{name} is back in the lesson, and its {earned:g} points with it."
                    note_change(course, student, lesson, change)
        for attribute, value in values.items():
            setattr(cell, attribute, value)
    db.commit()
    return list(dict.fromkeys(notes))


def _remove(db: Any, cell: Any, marks: dict[str, Any]) -> bool:
    """Delete the cell and its rows; whether any of them had a mark to note in `marks`."""
    noted = False
    for kind in _ROWS[type(cell)]:
        for row in db.query(kind).filter(kind.cell_id == cell.id).all():
            values = {name: getattr(row, name) for name in _MARKS[kind]}
            students = marks.setdefault(cell.name, {})
            if any(value is not None for value in values.values()) or row.student.id in students:
                students.setdefault(row.student.id, {}).update(values)
                if kind is api.Grade:
                    students[row.student.id]["needs_manual_grade"] = row.needs_manual_grade
                noted = True
            db.delete(row)
    db.delete(cell)
    return noted


def _add_rows(db: Any, cell: Any, submitted: Any, marks: dict[str, Any]) -> float:
    """Give a submission its rows for a new cell; return the points that came back with them."""
    earned = 0.0
    for kind in _ROWS[type(cell)]:
        values = {name: marks.get(name) for name in _MARKS[kind]}
        if kind is api.Grade:
            earned = (values["manual_score"] or 0.0) + (values["extra_credit"] or 0.0)
            if values["manual_score"] is not None:
                values["needs_manual_grade"] = marks.get("needs_manual_grade", True)
        db.add(kind(cell_id=cell.id, notebook=submitted, **values))
    return earned


def _write(shelf: Path, shelved: dict[str, Any]) -> None:
    shelf.parent.mkdir(exist_ok=True)
    draft = shelf.with_suffix(".draft")
    draft.write_text(json.dumps(shelved, indent=1), encoding="utf-8")
    draft.replace(shelf)
