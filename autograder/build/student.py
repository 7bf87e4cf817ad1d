"""The student edition: what nbgrader would release, made without a course."""

from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader import preprocessors

import huffkit
from autograder.build.selection import WHOLE, Selection
from autograder.build.solutions import solutions_in
from autograder.build.source import PAGES, answer_keys, read_cells, role_of, source_notebook
from autograder.build.stubs import DropNeedlessStubs, stub_config
from huffkit.app.solution import SOLUTIONS
from huffkit.app.workspace import shipped_notebooks
from huffkit.checks.keys import SEALED, lesson_of, seal, unseal
from huffkit.checks.registry import lesson_exercises, unknown_name

STEPS = (
    preprocessors.LockCells,
    preprocessors.ClearSolutions,
    DropNeedlessStubs,
    preprocessors.ClearOutput,
    preprocessors.ClearHiddenTests,
    preprocessors.ClearMarkScheme,
    preprocessors.ComputeChecksums,
    preprocessors.CheckCellMetadata,
)


def student_notebook(lesson: str, selection: Selection = WHOLE) -> NotebookNode:
    """The lesson with no solutions and no hidden tests."""
    notebook = source_notebook(lesson, seed="", selection=selection)
    resources: dict[str, Any] = {"nbgrader": {}}
    for step in STEPS:
        notebook, resources = step(config=stub_config()).preprocess(notebook, resources)
    return notebook


def require_registered(lesson: str) -> None:
    """Refuse a check cell with no exercise, an exercise with no cell, and a name used twice."""
    names = [name for role, name in map(role_of, read_cells(lesson)) if role == "check"]
    if not names:
        return
    registered = lesson_exercises(lesson)
    for name in names:
        if name not in registered:
            raise ValueError(f"{lesson}: in its EXERCISES, {unknown_name(name, list(registered))}")
        if names.count(name) > 1 or lesson_of().get(name, lesson) != lesson:
            home = lesson_of().get(name, lesson)
            raise ValueError(f"{lesson}: {home} already has an exercise called {name!r}")
    if unused := [name for name in registered if name not in names]:
        raise ValueError(f"{lesson}: {unused[0]!r} is in EXERCISES, but has no check cell")


def build(lesson: str) -> Path:
    """Write the lesson's student notebook and its sealed keys and solutions; return its path."""
    if shipped_notebooks().is_relative_to(Path(huffkit.__file__).parent):
        raise ValueError("build rewrites the project's own files, so it needs a checkout")
    require_registered(lesson)
    path = shipped_notebooks() / f"{lesson}.ipynb"
    path.write_bytes(f"{nbformat.writes(student_notebook(lesson))}\n".encode())
    if lesson not in PAGES:
        _write_sealed(SEALED / f"{lesson}.bin", answer_keys(lesson))
        _write_sealed(SOLUTIONS / f"{lesson}.bin", solutions_in(read_cells(lesson)))
    return path


def _write_sealed(path: Path, contents: dict[str, Any]) -> None:
    # Another zlib may pack the same contents into other bytes, which would look like a change.
    before = unseal(path.read_bytes()) if path.exists() else {}
    if list(before.items()) != list(contents.items()):
        path.write_bytes(seal(contents))
