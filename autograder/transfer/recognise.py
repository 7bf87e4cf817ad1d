"""Telling which lesson a notebook is, by the names of its exercises."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from autograder.gradebook.marks import Book
from huffkit.app.workspace import shipped_notebooks

FOREIGN = "an assignment that is not huffkit's"
# The raw text is searched, so that a damaged or stripped notebook is recognised too.
GRADE_ID = re.compile(rb'"grade_id": *"([\w-]+)"')
CHECK = re.compile(rb'\bcheck\(\\"(\w+)\\"')


def exercises_by_lesson(book: Book) -> dict[str, set[bytes]]:
    """The names in each lesson of the course, and in those of huffkit that the course lacks."""
    found = {path.stem: _names_in([path]) for path in shipped_notebooks().glob("[0-9]*.ipynb")}
    own = {
        lesson: _names_in(book.folder("source", ".", lesson).glob("*.ipynb"))
        for lesson in book.max_points
    }
    taught = set().union(*own.values())  # a course may have a lesson under another name
    return {lesson: names - taught for lesson, names in found.items()} | own


def lessons_in(files: Mapping[str, bytes], exercises: dict[str, set[bytes]]) -> set[str]:
    """The lesson of each notebook among the files, where it can be told."""
    lessons = set()
    for file, data in files.items():
        if file.lower().endswith(".ipynb"):
            names = _names(data)
            shared = {lesson: len(names & theirs) for lesson, theirs in exercises.items()}
            if most := max(shared.values(), default=0):
                lessons |= {lesson for lesson in shared if shared[lesson] == most}
            elif named := {lesson for lesson in exercises if lesson in file}:
                lessons |= named
            elif names:
                lessons.add(FOREIGN)
    return lessons


def _names_in(notebooks: Iterable[Path]) -> set[bytes]:
    return {name for path in notebooks for name in _names(path.read_bytes())}


def _names(notebook: bytes) -> set[bytes]:
    return {*GRADE_ID.findall(notebook), *CHECK.findall(notebook)}
