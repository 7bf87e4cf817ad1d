"""Making a course folder, and reading its settings."""

import logging
import re
import secrets
import shutil
from collections.abc import Sequence
from pathlib import Path
from string import Template

import nbformat
from nbgrader.converters import GenerateAssignment
from nbgrader.coursedir import CourseDirectory
from traitlets.config.loader import Config, PyFileConfigLoader

from autograder.build.selection import WHOLE, Selection
from autograder.build.source import lesson_names, require_sound, source_notebook
from autograder.course.own_exercises import SEED_FILE as SEED_FILE
from huffkit.app.console import put_scripts_on_path

CONFIG_FILE = "nbgrader_config.py"


def load_config(course: Path) -> Config:
    """The course's nbgrader settings."""
    if not (course / CONFIG_FILE).is_file():
        raise ValueError(f"{course} is not a course: it has no {CONFIG_FILE}")
    config: Config = PyFileConfigLoader(CONFIG_FILE, path=str(course.resolve())).load_config()
    config.CourseDirectory.setdefault("root", str(course.resolve()))
    return config


def init_course(
    course: Path,
    lessons: Sequence[str] = (),
    course_id: str = "huffkit",
    selection: Selection = WHOLE,
) -> None:
    """Make a course of these lessons, or of all, in a folder that is new or empty."""
    if course.exists() and (not course.is_dir() or any(course.iterdir())):
        raise ValueError(f"{course} already exists and is not an empty folder; nothing was changed")
    if not re.fullmatch(r"\w[\w.-]*", course_id, re.ASCII):
        raise ValueError(f"the course id {course_id!r} may hold only letters, digits, _ . and -")
    seed = secrets.token_hex(16)
    lessons = lessons or lesson_names()
    if strangers := sorted(selection.blind - set(lessons)):
        raise ValueError(f"{strangers[0]!r} can't be blind: the course has {', '.join(lessons)}")
    require_sound(selection, lessons)
    notebooks = {lesson: source_notebook(lesson, seed, selection) for lesson in lessons}
    course.mkdir(parents=True, exist_ok=True)
    try:
        template = Path(__file__).with_name("nbgrader_config.txt").read_text(encoding="utf-8")
        settings = Template(template).substitute(course_id=course_id)
        (course / CONFIG_FILE).write_text(settings, encoding="utf-8")
        (course / SEED_FILE).touch(0o600)
        (course / SEED_FILE).write_text(f"{seed}\n", encoding="utf-8")
        for folder in ("exchange", "submitted"):
            (course / folder).mkdir()
        for lesson, notebook in notebooks.items():
            (course / "source" / lesson).mkdir(parents=True)
            nbformat.write(notebook, course / "source" / lesson / f"{lesson}.ipynb")
            _generate(course, lesson)
    except BaseException:  # leave the folder empty, so that the command can be run again
        for made in course.iterdir():
            shutil.rmtree(made) if made.is_dir() else made.unlink()
        raise


def _generate(course: Path, lesson: str, again: bool = False) -> None:
    """`nbgrader generate_assignment`, without the seconds that a new process takes."""
    put_scripts_on_path()
    config = load_config(course)
    config.CourseDirectory.assignment_id = lesson
    quiet = logging.getLogger(__name__)
    # A release in the middle of a term warns of the marks and scores that it changes.
    quiet.setLevel(logging.WARNING if again else logging.ERROR)
    config.GenerateAssignment.force = again
    GenerateAssignment(CourseDirectory(config=config), config=config, log=quiet).start()
