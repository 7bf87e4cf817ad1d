"""All that Gradescope is told of a course."""

from dataclasses import dataclass

from autograder.intake.lesson import Lesson

FILE = "task.pickle"  # the archive brings the very classes that wrote it


@dataclass
class Task:
    """The lesson has its hidden tests and seed, and no model answer or rubric."""

    lesson: Lesson
    visibility: str  # when students see their points and diagnoses, in Gradescope's words
    ignore: list[str]  # patterns of files that are never read
    students_own: list[str]  # files of which a student's copy goes before the lesson's
