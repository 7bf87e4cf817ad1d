"""Keeping the gradebook's cells in step with source/, which nbgrader refuses once it has grades."""

import json
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbgrader import api, utils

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


def sync_cells(
    gradebook: api.Gradebook, lesson: str, master: NotebookNode, shelf: Path
) -> list[str]:
    """Add, change and remove cells, and say so.

    The manual marks of a removed cell are put on the `shelf`, and come back if the cell does.
    """
    db = gradebook.db
    try:
        notebook = gradebook.find_notebook(lesson, lesson)
    except api.MissingEntry:
        gradebook.update_or_create_assignment(lesson)
        kernel = json.dumps(master.metadata.get("kernelspec", {}))
        notebook = gradebook.add_notebook(lesson, lesson, kernelspec=kernel)
    wanted, notes = _wanted(master), []
    lists = ("grade_cells", "solution_cells", "task_cells", "source_cells")
    present = {(type(c), c.name): c for kind in lists for c in getattr(notebook, kind)}
    shelved = json.loads(shelf.read_bytes()) if shelf.is_file() else {}
    marks = shelved.setdefault(lesson, {})
    for (kind, name), cell in present.items():
        if (kind, name) not in wanted and _remove(db, cell, marks):
            _write(shelf, shelved)
            notes.append(f"{name} has left source/. Its manual marks are kept in {shelf}.")
    for (kind, name), values in wanted.items():
        if (cell := present.get((kind, name))) is None:
            db.add(cell := kind(name=name, notebook=notebook, **values))
            db.flush()
            for submitted in notebook.submissions:
                _add_rows(db, cell, submitted, marks.get(name, {}).get(submitted.student.id, {}))
        for attribute, value in values.items():
            setattr(cell, attribute, value)
    db.commit()
    return notes


def _remove(db: Any, cell: Any, marks: dict[str, Any]) -> bool:
    """Delete the cell and its rows; whether any of them had a mark to note in `marks`."""
    noted = False
    for kind in _ROWS[type(cell)]:
        for row in db.query(kind).filter(kind.cell_id == cell.id).all():
            values = {name: getattr(row, name) for name in _MARKS[kind]}
            students = marks.setdefault(cell.name, {})
            if any(value is not None for value in values.values()) or row.student.id in students:
                students.setdefault(row.student.id, {}).update(values)
                noted = True
            db.delete(row)
    db.delete(cell)
    return noted


def _add_rows(db: Any, cell: Any, submitted: Any, marks: dict[str, Any]) -> None:
    for kind in _ROWS[type(cell)]:
        values = {name: marks.get(name) for name in _MARKS[kind]}
        db.add(kind(cell_id=cell.id, notebook=submitted, **values))


def _write(shelf: Path, shelved: dict[str, Any]) -> None:
    draft = shelf.with_suffix(".draft")
    draft.write_text(json.dumps(shelved, indent=1), encoding="utf-8")
    draft.replace(shelf)
