"""Reading a lesson from the course's source/, by the steps that release it to students."""

import json
import logging
from contextlib import chdir, suppress
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.converters import GenerateAssignment
from nbgrader.coursedir import CourseDirectory
from nbgrader.nbgraderformat import ValidationError
from nbgrader.preprocessors import InstantiateTests, SaveCells
from nbgrader.utils import find_all_files, is_locked
from traitlets.config import Config
from traitlets.utils.importstring import import_item

from autograder.course.editions import known_editions
from autograder.course.steps import SyncPoints
from autograder.intake import python
from autograder.intake.lesson import Lesson, Slot
from autograder.intake.reading import Cell, read_notebook

QUIET = logging.getLogger(__name__)
QUIET.setLevel(logging.ERROR)


def load_lesson(config: Config, folders: CourseDirectory, name: str) -> tuple[Lesson, NotebookNode]:
    """The lesson, and the notebook from which nbgrader would fill the gradebook."""
    folder = Path(folders.format_path(folders.source_directory, ".", name))
    path = folder / f"{name}.ipynb"
    if sorted(folder.glob("*.ipynb")) != [path]:
        raise ValueError(
            f"{folder} has to hold one notebook, {path.name}; grade other kinds of assignment "
            "with `nbgrader autograde`"
        )
    try:
        master, released = _release(config, folders, path)
    except (ValueError, RuntimeError, ValidationError) as error:
        raise ValueError(f"{path} cannot be used: {str(error).splitlines()[0]}") from error
    release = Path(folders.format_path(folders.release_directory, ".", name), path.name)
    editions = _editions(released, known_editions(Path(folders.root), release))
    written = read_notebook(path.read_bytes()).cells
    models = {
        c.grade_id: c.source for c in written if c.kind == "code" and c.nbgrader.get("solution")
    }
    slots = []
    for full, given in zip(master.cells, released.cells, strict=True):
        cell = Cell(
            kind=full.cell_type,
            source=full.source if is_locked(full) else given.source,
            id=full.get("id", ""),
            nbgrader=dict(full.metadata.get("nbgrader", {})),
            attachments=nbformat.from_dict(full.get("attachments", {})),
        )
        model = python.digests(models.get(cell.grade_id, ""))
        slots.append(Slot(cell, (given.source,), model))
    others = map(Path, sorted(find_all_files(str(folder), [*folders.ignore, "*.ipynb"])))
    files = {other.relative_to(folder).as_posix(): other.read_bytes() for other in others}
    return Lesson(name, slots, dict(master.metadata), files, editions), master


def _release(
    config: Config, folders: CourseDirectory, path: Path
) -> tuple[NotebookNode, NotebookNode]:
    """The notebook just before its hidden tests are taken out, and as students get it."""
    notebook = nbformat.reads(path.read_text(encoding="utf-8-sig"), 4)
    SyncPoints().change(notebook)  # type: ignore[no-untyped-call]
    about = {"assignment": path.stem, "notebook": path.stem, "db_url": folders.db_url}
    resources = {"nbgrader": about, "metadata": {"path": str(path.parent)}}
    steps = GenerateAssignment(folders, config=config, log=QUIET).preprocessors
    master = notebook
    with chdir(folders.root):  # a header or a footer is named from there
        for step in (import_item(step) if isinstance(step, str) else step for step in steps):
            if issubclass(step, SaveCells):
                master = nbformat.from_dict(notebook)  # a copy
            elif step is not InstantiateTests or any(
                "AUTOTEST" in c.source for c in notebook.cells
            ):
                notebook, resources = step(config=config, log=QUIET).preprocess(notebook, resources)
    return master, notebook


def _editions(current: NotebookNode, earlier: list[bytes]) -> list[list[Cell]]:
    """The cells of the lesson as it would be released now, then of each edition that differs."""
    editions: dict[str, list[Cell]] = {}
    for data in [json.dumps(current).encode(), *earlier]:
        with suppress(ValueError):  # a damaged copy is no evidence
            cells = read_notebook(data).cells
            outline = [(c.source, c.grade_id, float(c.nbgrader.get("points", 0))) for c in cells]
            editions.setdefault(json.dumps(outline), cells)
    return list(editions.values())
