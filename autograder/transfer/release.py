"""A lesson's released files, provided that they are up to date and give nothing away."""

import json
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from nbgrader.utils import find_all_files

from autograder.build.source import lesson_names, read_cells, role_of
from autograder.course.folder import SEED_FILE
from autograder.course.steps import SCORER
from autograder.gradebook.marks import Book
from autograder.grading.source import load_lesson
from autograder.intake.lesson import Lesson
from autograder.intake.reading import read_notebook
from huffkit.checks.keys import unseal

STEPS = ("source", "release")
SOLUTION = re.compile(r"BEGIN SOLUTION[^\n]*\n(.*?)[^\n]*END SOLUTION", re.DOTALL)
MARKERS = ("BEGIN SOLUTION", "BEGIN HIDDEN TESTS", "BEGIN MARK SCHEME")
SHORTEST = 30  # a solution of fewer characters may stand in a text by chance


def released_files(book: Book, name: str) -> dict[str, bytes]:
    """Each file of release/NAME, by its path there."""
    source, release = (book.folder(step, ".", name) / f"{name}.ipynb" for step in STEPS)
    remedy = f"run `nbgrader generate_assignment {name} --force` in the course's folder"
    if not release.is_file():
        raise ValueError(f"{release} is missing; {remedy}")
    paths = map(Path, find_all_files(str(release.parent), book.layout.ignore))
    files = {path.relative_to(release.parent).as_posix(): path.read_bytes() for path in paths}
    lesson, _ = load_lesson(book.layout.config, book.layout, name)
    secrets = dict(_secrets(book, source))
    for path, data in files.items():
        text = _squeezed(_text(path, data))
        if leak := next((what for secret, what in secrets.items() if secret in text), None):
            raise ValueError(
                f"{release.parent / path} holds {leak}. Every file of source/ is released: make "
                f"sure that it is not given away there, then {remedy}"
            )
    prose_too = source.stat().st_mtime > release.stat().st_mtime
    others = {path: data for path, data in files.items() if not path.endswith(".ipynb")}
    if _differs(lesson, _cells(release), prose_too) or not lesson.files.items() <= others.items():
        raise ValueError(f"{release.parent} no longer matches source/; {remedy}")
    return files


def _differs(lesson: Lesson, cells: list[tuple[str, str]], prose_too: bool) -> bool:
    """Graded and locked cells have to match. Prose may be corrected in release/ itself."""
    wanted = [(slot.name, slot.handed_out[0]) for slot in lesson.slots]
    return [c for c in wanted if c[0] or prose_too] != [c for c in cells if c[0] or prose_too]


def _cells(path: Path) -> list[tuple[str, str]]:
    """Each cell's grade id, if it has one, and its text."""
    return [(cell.grade_id, cell.source) for cell in read_notebook(path.read_bytes()).cells]


def _secrets(book: Book, source: Path) -> Iterator[tuple[str, str]]:
    """Each text that students must not get, with no white space, and what it is."""
    if (path := book.course / SEED_FILE).is_file() and (seed := path.read_text().strip()):
        yield seed, "the course's seed"
    for name, text in _cells(source):
        yield from ((m["seed"], "the course's seed") for m in SCORER.finditer(text) if m["seed"])
        for region in SOLUTION.finditer(text):
            if len(solution := _squeezed(region[1])) >= SHORTEST:
                yield solution, f"the solution of {name}"
    graded = {name for name, _ in _cells(source)}
    for cell in read_cells(source.stem) if source.stem in lesson_names() else []:
        role, name = role_of(cell)
        if role == "explain" and name in graded:
            yield _squeezed(cell.source), f"the explanation of {name}"
    yield from ((_squeezed(marker), f"a {marker} region") for marker in MARKERS)


def _text(path: str, data: bytes) -> str:
    """All the text of a file. A notebook's includes its outputs, and a sealed file is opened."""

    def strings(part: object) -> Iterator[str]:
        if isinstance(part, dict | list):
            for inner in part.values() if isinstance(part, dict) else part:
                yield from strings(inner)
        elif isinstance(part, str):
            yield part

    if path.endswith(".bin"):
        with suppress(zlib.error, ValueError, TypeError):
            return "".join(strings(unseal(data)))
    if not path.endswith(".ipynb"):
        return data.decode(json.detect_encoding(data), "replace")
    try:
        return "".join(strings(json.loads(data)))
    except ValueError as error:
        raise ValueError(f"the released {path} is not a notebook: {error}") from None


def _squeezed(text: str) -> str:
    return "".join(text.split())
