"""Writing the feedback pages and the class report into a course."""

import os
import secrets
from pathlib import Path
from urllib.parse import quote

from autograder.copies.groups import read_groups
from autograder.copies.pairs import alike_pairs, work_of
from autograder.gradebook.digests import graded_cells
from autograder.gradebook.marks import Book, read_book
from autograder.gradebook.standing import ATTENTION, GRADED, MISSING, latest_result, standing
from autograder.report.feedback import feedback_page
from autograder.report.rubrics import is_shown, read_rubrics
from autograder.report.summary import Row, Summary, report_page
from autograder.results import Result, result_keys

REPORT = "report.html"


def write_reports(course: Path) -> Path:
    """Bring every page up to date with the results and the gradebook; return the report's path."""
    book = read_book(course)
    begun = {lesson for _, lesson in result_keys(course)}
    summaries = [_publish(book, lesson) for lesson in book.max_points if lesson in begun]
    _write(course / REPORT, report_page(book.layout.course_id, summaries).encode())
    return course / REPORT


def _publish(book: Book, lesson: str) -> Summary:
    summary = Summary(lesson, book.max_points[lesson])
    rubrics = read_rubrics(book, lesson) if is_shown(book.course, lesson) else {}
    groups, works = read_groups(book.course), []
    for student, person in book.people.items():
        result = latest_result(book, student, lesson)
        marks = book.marks.get((student, lesson))
        row = Row(student, person.name, standing(book, student, lesson, result))
        page = book.folder("feedback", student, lesson) / f"{lesson}.html"
        if row.standing.status == MISSING:  # its collection may have been undone
            result = None
        if result and row.standing.so_far is None:  # an earlier score must not stay on show
            waits = row.standing.status != ATTENTION or not result.attention
            cause = "It is waiting for your teaching staff." if waits else result.attention
            _write(page, feedback_page(Result(student, lesson, attention=cause)).encode())
        elif result:
            cells = {}
            if any(exercise.manual for exercise in result.exercises):
                cells = graded_cells(book.folder("autograded", student, lesson) / f"{lesson}.ipynb")
            shown = rubrics if row.standing.status == GRADED else {}
            _write(page, feedback_page(result, marks, cells, shown).encode())
        if result:
            _address(page.parent, book.folder("submitted", student, lesson))
            row.page = quote(Path(os.path.relpath(page, book.course.resolve())).as_posix())
            works.append(work_of(result, groups.get(student.casefold(), "")))
        summary.add(row, result, marks)
    summary.pairs = alike_pairs(works)
    return summary


def _address(feedback: Path, submitted: Path) -> None:
    """Copy the two files by which `nbgrader release_feedback` finds the way to a student.

    Work that did not come through the exchange has neither, which would stop the release for the
    whole class. It gets no time, and a secret that nobody holds.
    """
    for name, stand_in in (("timestamp.txt", ""), ("submission_secret.txt", secrets.token_hex())):
        if (submitted / name).is_file():
            with (submitted / name).open("rb") as given:
                _write(feedback / name, given.read(1000))
        elif not (feedback / name).is_file():
            _write(feedback / name, stand_in.encode())


def _write(path: Path, data: bytes) -> None:
    """Write a file whole or not at all, and only if it has changed."""
    if not path.is_file() or path.read_bytes() != data:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".draft")
        draft.write_bytes(data)
        draft.replace(path)
