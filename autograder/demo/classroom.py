"""A course with a synthetic class that has handed its work in."""

from collections.abc import Sequence
from pathlib import Path

from nbgrader.api import Gradebook

from autograder.course.folder import init_course
from autograder.demo.students import synthetic_submissions
from autograder.report.pages import SYNTHETIC

NOTICE = """\
This course is a demonstration made by `huffkit-ta demo`. Every student and every submission in it
is synthetic. Some were damaged on purpose, as real ones are by accident:

"""


def make_demo(course: Path, lessons: Sequence[str], students: int) -> None:
    """The last student is enrolled and hands nothing in. SYNTHETIC.txt lists the damage done."""
    init_course(course, lessons, "huffkit-demo")
    damage: list[str] = []
    for lesson in lessons:
        done = synthetic_submissions(course, lesson, students - 1, first_mishap=len(damage))
        damage += [f"{lesson}  {student}  {mishap}\n" for student, mishap in done.items() if mishap]
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}", "huffkit-demo") as gradebook:
        gradebook.add_student(f"{SYNTHETIC}{students:03}")
    (course / "SYNTHETIC.txt").write_text(NOTICE + "".join(damage), encoding="utf-8")
