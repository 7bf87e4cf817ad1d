"""Taking the keys and the paper checks of blind lessons out of the package that a class gets."""

from collections.abc import Mapping
from typing import Any

from autograder.course.personal import settings_of
from autograder.gradebook.marks import Book
from huffkit.checks.keys import lesson_of, seal, unseal
from huffkit.checks.paper import PaperExercise
from huffkit.checks.registry import lesson_exercises
from huffkit.proofs.pool import blind_key, is_assembled

WITHHELD_FILE = "huffkit/checks/withheld.py"
READERS_ONLY = '''\
"""This lesson is blind: its paper checks only read an answer, and the staff's copy grades it."""

from huffkit.checks.blind import without_checks
from huffkit.exercises.{package}.forms import FORMS

EXERCISES = without_checks(FORMS)
'''


def blinded(package: Mapping[str, bytes], book: Book) -> dict[str, bytes]:
    """The package's files, by path, as this course may hand them out.

    That goes for every blind lesson of the course, so an earlier week's handout spoils no test.
    """
    files, withheld = dict(package), []
    for lesson in _blind_lessons(book):
        exercises = lesson_exercises(lesson).items()
        names = [name for name, found in exercises if isinstance(found, PaperExercise)]
        withheld += names
        sealed = f"huffkit/checks/sealed/{lesson}.bin"
        keys = unseal(files[sealed])
        files[sealed] = seal(keys | {name: _question_only(keys[name]) for name in names})
        folder = f"lesson{lesson[:2]}"
        for path, source in package.items():
            if path.startswith(f"huffkit/exercises/{folder}/") and b"paper_exercises(" in source:
                files[path] = READERS_ONLY.format(package=folder).encode()
    files[WITHHELD_FILE] = files[WITHHELD_FILE].replace(b"= ()", f"= {tuple(withheld)}".encode())
    return files


def _blind_lessons(book: Book) -> list[str]:
    lessons = sorted(set(lesson_of().values()))
    paths = {name: book.folder("source", ".", name) / f"{name}.ipynb" for name in lessons}
    return [name for name, path in paths.items() if path.is_file() and settings_of(path).blind]


def _question_only(key: Any) -> dict[str, Any] | None:
    """As much of a key as it takes to show the question and to read an answer."""
    if is_assembled(key):
        return blind_key(key)
    match key:
        case {"claim": claim, "steps": list(steps)}:  # a flawed proof
            return {"claim": claim, "steps": [{"says": step["says"]} for step in steps]}
        case {"variables": variables}:  # algebra
            return {"variables": variables}
    return None
