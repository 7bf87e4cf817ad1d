"""Writing the zip that Gradescope builds its image from."""

import json
import pickle
import re
import sys
from collections.abc import Iterator
from importlib.metadata import distributions, requires
from pathlib import Path

from nbgrader.converters import Autograde

import autograder
from autograder.course.personal import settings_in
from autograder.gradebook.marks import read_book
from autograder.grading.source import QUIET, load_lesson
from autograder.intake.lesson import Lesson
from autograder.transfer.gradescope.task import FILE, Task
from autograder.transfer.handout import SOLUTIONS, public_files
from autograder.transfer.needs import libraries
from autograder.transfer.zips import refuse_other_file, write_zip

KIND = "huffkit's Gradescope autograder"
NOT_NEEDED = {"lessons", "demo", "book", "site"}  # the first two hold the model answers


def write_autograder(course: Path, out: Path, name: str, visibility: str | None = None) -> Task:
    """Write the archive. A blind lesson shows its points only once the grades are published."""
    book = read_book(course)
    book.chosen([name])
    refuse_other_file(out, KIND)
    config, layout = book.layout.config, book.layout
    lesson, _ = load_lesson(config, layout, name)
    if visibility is None:
        visibility = "after_published" if settings_in(_code(lesson)).blind else "visible"
    own = Autograde(layout, config=config, log=QUIET).exclude_overwriting.get(name, [])
    task = Task(lesson, visibility, list(layout.ignore), list(own))

    files = {f"packages/{path}": data for path, data in _packages()}
    for script in ("setup.sh", "run_autograder"):
        files[script] = Path(__file__).with_name(script).read_bytes().replace(b"\r\n", b"\n")
    files[FILE] = pickle.dumps(task, protocol=4)
    files["python.txt"] = _lines([f"python3.{sys.version_info.minor}"])
    files["requirements.txt"] = _lines(_requirements(lesson))
    files["versions.txt"] = _lines(_installed_versions())
    write_zip(out, files, KIND)
    return task


def _code(lesson: Lesson) -> str:
    return "\n".join(slot.cell.source for slot in lesson.slots if slot.cell.kind == "code")


def _lines(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


def _packages() -> Iterator[tuple[str, bytes]]:
    """This very huffkit, so that the scores are those of `huffkit-ta grade`."""
    yield from (file for file in public_files().items() if not file[0].startswith(SOLUTIONS))
    root = Path(autograder.__file__).parent
    for path in root.rglob("*"):
        parts = path.relative_to(root).parts
        litter = any(part == "__pycache__" or part.startswith(".") for part in parts)
        if path.is_file() and not litter and parts[0] not in NOT_NEEDED:
            yield "/".join(("autograder", *parts)), path.read_bytes()


def _requirements(lesson: Lesson) -> list[str]:
    """What huffkit needs, and what the course's own cells and files import."""
    cells = [slot.cell.source for slot in lesson.slots if slot.cell.kind == "code"]
    notebook = {"cells": [{"cell_type": "code", "source": source} for source in cells]}
    files = {f"work/{name}": data for name, data in lesson.files.items()}
    files["lesson.ipynb"] = json.dumps(notebook).encode()
    return [
        *(need for need in requires("huffkit") or [] if "extra ==" not in need),
        *libraries(files),
    ]


def _installed_versions() -> list[str]:
    versions = {found.name: found.version for found in reversed(list(distributions()))}
    return sorted(
        f"{name}=={version}"
        for name, version in versions.items()
        if name and name != "huffkit" and re.fullmatch(r"[\d.]+(post\d+)?", version)
    )
