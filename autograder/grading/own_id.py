"""The id for which a submission of a personal lesson was graded."""

from autograder.course.personal import settings_in
from autograder.grading.running import CellRun
from autograder.intake.files import NeedsAttention
from autograder.intake.lesson import Lesson
from huffkit.checks.edition import ID_NAME, tidy_id

MISSING = (
    f'The student id is missing: the first cell does not set {ID_NAME} = "..." to an id, so the '
    "notebook has no questions of its own. Put the student's id there, and grade again."
)


def graded_id(lesson: Lesson, runs: list[CellRun]) -> tuple[str, list[str]]:
    """The id that the tests found, or "" if the lesson is not personal, and flags about it."""
    if not settings_in("\n".join(slot.cell.source for slot in lesson.slots)).salt:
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
