"""Finding an exercise by its name: one of huffkit's, or one that a course has added.

A course adds exercises in a file checks.py, which nbgrader puts beside the lesson's notebook.
A handout keeps all its lessons in one folder, so it has those files in HANDED_OUT.
"""

import difflib
import sys
import traceback
from importlib import import_module
from pathlib import Path
from types import ModuleType

from huffkit.checks.failure import Exercise
from huffkit.checks.keys import lesson_of

CHECKS_FILE = "checks.py"
HANDED_OUT = Path(__file__).parents[1] / "exercises" / "course"

_added: dict[str, Exercise] = {}


def exercise(name: str) -> Exercise:
    """The exercise of this name."""
    if not isinstance(name, str):
        raise TypeError('check takes the exercise\'s name first, in quotes: check("abl", abl)')
    if name in lesson_of():
        return lesson_exercises(lesson_of()[name])[name]
    for path in [Path(CHECKS_FILE), *sorted(HANDED_OUT.glob("*.py"))]:
        if name not in _added:
            add_exercises(path)
    if name not in _added:
        raise unknown_name(name, known_names())
    return _added[name]


def known_names() -> list[str]:
    """The names of huffkit's exercises, and of those that have been added so far."""
    return [*lesson_of(), *_added]


def unknown_name(name: str, known: list[str]) -> ValueError:
    """The error for a name that no exercise has."""
    near = difflib.get_close_matches(name, known, n=1)
    guess = f"; did you mean {near[0]!r}?" if near else ""
    return ValueError(f"there is no exercise called {name!r}{guess}")


def lesson_exercises(lesson: str) -> dict[str, Exercise]:
    """The exercises that huffkit has for one of its lessons, by name."""
    return dict(import_module(f"huffkit.exercises.lesson{lesson[:2]}").EXERCISES)


def add_exercises(path: Path) -> None:
    """Make the exercises of a course's file known to `check`. None replaces an earlier one."""
    for name, added in read_exercises(path).items():
        _added.setdefault(name, added)


def defines_exercises(source: bytes) -> bool:
    """Whether a checks.py is meant for huffkit. Any other file of that name is never run."""
    return b"EXERCISES" in source


def read_exercises(path: Path) -> dict[str, Exercise]:
    """Run a course's file, if it exists, and return its EXERCISES."""
    if not path.is_file() or not defines_exercises(source := path.read_bytes()):
        return {}
    # Under this name, the guards treat the file's code as they do huffkit's own checks.
    module = ModuleType(f"huffkit.exercises.course.{path.stem}")
    module.__file__ = str(path.resolve())
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, module.__file__, "exec"), vars(module))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == module.__file__]
        where = f" at line {lines[-1]}" if lines else ""
        raise ValueError(f"{path} fails{where}: {type(error).__name__}: {error}") from error
    return _validated(path, getattr(module, "EXERCISES", None))


def _validated(path: Path, exercises: object) -> dict[str, Exercise]:
    if not isinstance(exercises, dict):
        raise ValueError(f"{path} has to set EXERCISES to a dict from names to exercises")
    for name, entry in exercises.items():
        if not isinstance(name, str) or not name.isidentifier():
            raise ValueError(f"{path}: an exercise's name is a Python name, and {name!r} is not")
        if name in lesson_of():
            raise ValueError(
                f"{path}: {lesson_of()[name]} already has an exercise called {name!r}; rename yours"
            )
        if not callable(entry):
            raise ValueError(f"{path}: {name!r} has to be a CodeExercise or a PaperExercise")
    return exercises
