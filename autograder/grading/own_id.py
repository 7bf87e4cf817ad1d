"""The id for which a submission of a personal lesson was graded."""

import re

from autograder.course.personal import is_personal, settings_in
from autograder.grading.running import CellRun
from autograder.intake.files import NeedsAttention
from autograder.intake.lesson import Lesson
from autograder.intake.reading import Notebook
from autograder.results import ExerciseResult
from huffkit.checks.edition import ID_NAME, tidy_id

MISSING = (
    f'The student id is missing: the first cell does not set {ID_NAME} = "..." to an id, so the '
    "notebook has no questions of its own. Put the student's id there, and grade again."
)
_SHOWN_ID = re.compile(r"Your numbers, for the id (\S+):")


def _salt_of(lesson: Lesson) -> str:
    return settings_in("\n".join(slot.cell.source for slot in lesson.slots)).salt


def graded_id(lesson: Lesson, runs: list[CellRun]) -> tuple[str, list[str]]:
    """The id that the tests found, or "" if the lesson is not personal, and flags about it."""
    if not _salt_of(lesson):
        return "", []
    replies = [run.ran.reply.get("test") for run in runs]
    found = [tidy_id(reply.get(ID_NAME)) for reply in replies if isinstance(reply, dict)]
    ids = list(dict.fromkeys(filter(None, found)))
    if not ids:
        raise NeedsAttention(MISSING)
    flags = []
    if len(set(found)) > 1:
        used = ", ".join(repr(each) for each in dict.fromkeys(found))
        flags.append(f"Changes {ID_NAME} between exercises, so they were graded for {used}.")
    return ids[0], flags


def review_other_numbers(
    lesson: Lesson, notebook: Notebook, student_id: str, exercises: list[ExerciseResult]
) -> None:
    """Ask a person to look at lost points, if the student may have been set other questions."""
    code = "\n".join(cell.source for cell in notebook.cells if cell.kind == "code")
    shown = {found for cell in notebook.cells for found in _SHOWN_ID.findall(cell.saved.text)}
    if settings_in(code).salt != _salt_of(lesson):
        why = "The notebook is not this course's own, and had other numbers and labels."
    elif others := shown - {student_id}:
        why = f"The saved questions are for the id {min(others)!r}, not for {student_id!r}."
    else:
        return
    for exercise in exercises:
        lost_points = (exercise.points or 0.0) < exercise.max_points
        if lost_points and not exercise.unanswered and is_personal(exercise.name):
            exercise.review.append(why)
