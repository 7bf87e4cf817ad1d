"""The zip for students: the course's released notebooks, and huffkit without the autograder."""

import io
import json
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import distribution
from pathlib import Path
from string import Template

import nbformat

import huffkit
from autograder.build.source import PAGES, lesson_names
from autograder.build.student import student_notebook
from autograder.course.selecting import selection_of
from autograder.gradebook.marks import Book, read_book
from autograder.transfer.blind import blinded
from autograder.transfer.export import write_whole
from autograder.transfer.needs import libraries
from autograder.transfer.release import released_files
from huffkit.app.workspace import shipped_notebooks
from huffkit.checks.registry import CHECKS_FILE, defines_exercises

TOP = "huffkit-lessons"
NOTEBOOKS = "huffkit/notebooks"  # where an installed huffkit looks for blank lessons
OWN_CHECKS = "huffkit/exercises/course"  # and for the exercises that a course has added
SOLUTIONS = "huffkit/app/solutions/"  # what huffkit.solution reads, which no class gets
LOWER_BOUNDS = {
    "anywidget": ">=0.9",
    "bitarray": ">=3.0",
    "ipywidgets": ">=7.7",
    "matplotlib": ">=3.6",
}
LINK = re.compile(rb"\[([^\[\]]*)\]\((?:\./)?(\w+)\.ipynb(?:#[^)\s]*)?\)")


def write_handout(course: Path, out: Path, assignments: tuple[str, ...] = ()) -> list[str]:
    """Write the zip, and return the paths of the course's own files in it."""
    book = read_book(course)
    if out.exists() and out.stat().st_size and not _is_handout(out):
        raise ValueError(f"{out} exists and is not an earlier handout, so it was left alone")
    lessons = book.chosen(assignments)
    own = dict(_course_files(book, lessons))
    files = _for_a_class(book, lessons) | own
    files |= dict(_project(files, min(lessons, default="LESSON")))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, contents in sorted(files.items()):
            info = zipfile.ZipInfo(f"{TOP}/{name}")  # with no date, so equal handouts are equal
            info.external_attr = 0o100644 << 16
            archive.writestr(info, contents, zipfile.ZIP_DEFLATED)
    write_whole(out, data.getvalue())
    return list(own)


def class_files(course: Path, assignments: tuple[str, ...] = ()) -> dict[str, bytes]:
    """What a class gets, by its path in the handout: the package in huffkit/, and work/."""
    book = read_book(course)
    lessons = book.chosen(assignments)
    return _for_a_class(book, lessons) | dict(_course_files(book, lessons))


def public_files() -> dict[str, bytes]:
    """As `class_files`, for readers with no course: every lesson, and the sealed solutions."""
    notebooks = shipped_notebooks().glob("*.ipynb")
    return dict(_package()) | {f"{NOTEBOOKS}/{path.name}": path.read_bytes() for path in notebooks}


def _for_a_class(book: Book, lessons: list[str]) -> dict[str, bytes]:
    package = {name: data for name, data in _package() if not name.startswith(SOLUTIONS)}
    return blinded(package, book) | dict(_other_pages(book, lessons))


def _is_handout(path: Path) -> bool:
    if not zipfile.is_zipfile(path):
        return False
    with zipfile.ZipFile(path) as archive:
        return f"{TOP}/pyproject.toml" in archive.namelist()


def _course_files(book: Book, lessons: list[str]) -> Iterator[tuple[str, bytes]]:
    """A lesson's other files go in work/, the folder in which its notebook will be run."""
    seen: dict[str, bytes] = {}
    for lesson in lessons:
        for name, data in released_files(book, lesson).items():
            if name == CHECKS_FILE and defines_exercises(data):
                yield f"{OWN_CHECKS}/{lesson}.py", data
                continue
            if seen.setdefault(name, data) != data:
                raise ValueError(f"two lessons have different files called {name}; rename one")
            if name == f"{lesson}.ipynb":
                yield f"{NOTEBOOKS}/{name}", _without_dead_links(data, lessons)
            else:
                yield f"work/{name}", data


def _package() -> Iterator[tuple[str, bytes]]:
    root = Path(huffkit.__file__).parent
    for path in root.rglob("*"):
        parts = path.relative_to(root).parts
        litter = any(part == "__pycache__" or part.startswith(".") for part in parts)
        if path.is_file() and not litter and parts[0] != "notebooks":
            yield "/".join(("huffkit", *parts)), path.read_bytes()


def _other_pages(book: Book, lessons: list[str]) -> Iterator[tuple[str, bytes]]:
    """The start page and the drills, for just these lessons and the course's selection in them."""
    absent = frozenset(lesson_names()).difference(lessons)
    selection = replace(selection_of(book.course, lessons), absent=absent)
    for page in PAGES:
        text = nbformat.writes(student_notebook(page, selection))
        yield f"{NOTEBOOKS}/{page}.ipynb", f"{text}\n".encode()


def _without_dead_links(notebook: bytes, lessons: list[str]) -> bytes:
    """A teacher's link to a lesson that is not handed out keeps only its words."""
    absent = {name.encode() for name in lesson_names() if name not in lessons}
    return LINK.sub(lambda link: link[1] if link[2] in absent else link[0], notebook)


def _project(files: dict[str, bytes], lesson: str) -> Iterator[tuple[str, bytes]]:
    """What makes the folder installable, with no more libraries than these files import."""
    installed = distribution("huffkit")
    needs = [name + LOWER_BOUNDS.get(name, "") for name in libraries(files)]
    values = {
        "version": installed.version,
        "python": installed.metadata["Requires-Python"],
        "dependencies": json.dumps(needs, indent=4),
        "lesson": lesson,
    }
    for name in ("pyproject.toml", "README.md"):
        template = Path(__file__).with_name("handout_files") / f"{name}.txt"
        yield name, Template(template.read_text(encoding="utf-8")).substitute(values).encode()
    if licence := installed.read_text("licenses/LICENSE"):
        yield "LICENSE", licence.encode()
