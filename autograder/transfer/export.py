"""Grades as a plain CSV. Only a finished grade is ever a number."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from autograder.gradebook.deadlines import Deadline, load_deadlines
from autograder.gradebook.marks import Book, Marks
from autograder.gradebook.receipts import Receipt, load_receipts
from autograder.gradebook.standing import MISSING, Standing, latest_result, standing
from autograder.report.pages import points
from autograder.transfer.table import Table, as_text

COLUMNS = [
    *("assignment", "student_id", "last_name", "first_name", "email", "status"),
    *("score", "max_score", "points_so_far", "late_penalty", "timestamp", "note"),
]
NO_TIME = "it has no time, so no late penalty; `export --sheet` reads those in Moodle's worksheet"


@dataclass
class Grade:
    """A student's standing, with all that the TA should know before passing it on."""

    standing: Standing
    notes: list[str]


def grades_of(book: Book, lesson: str) -> dict[str, Grade]:
    """Every student's grade for a lesson."""
    receipts, deadline = load_receipts(book.course, lesson), load_deadlines(book.course).get(lesson)
    grades = {}
    for student in book.people:
        result = latest_result(book, student, lesson)
        found, marks = standing(book, student, lesson, result), book.marks.get((student, lesson))
        notes = [found.note] if found.note else []
        if found.so_far is not None and result and result.flags:
            notes += [f"flagged: {flag}" for flag in result.flags]
        elif found.so_far is not None and marks and marks.flagged:
            notes.append("flagged in Formgrader")
        if found.status != MISSING and (late := late_note(marks, receipts.get(student), deadline)):
            notes.append(late)
        grades[student] = Grade(found, notes)
    return grades


def late_note(marks: Marks | None, receipt: Receipt | None, deadline: Deadline | None) -> str:
    """What the TA should know of a submission's lateness, if anything."""
    if marks and marks.penalty:
        return f"late: {points(marks.penalty)} taken off"
    if receipt and receipt.late:
        return "Canvas marks it as late"
    on_canvas = receipt is not None and receipt.system == "canvas"
    if deadline and deadline.penalty != "none" and marks and not marks.timestamp and not on_canvas:
        return NO_TIME
    return ""


def export_plain(book: Book, out: Path, assignments: tuple[str, ...] = ()) -> Counter[str]:
    """Write a row for each student and assignment; return how many have each status.

    Unless assignments are named, those that nobody has handed in yet are left out.
    """
    rows, counts = [COLUMNS], Counter[str]()
    for lesson in book.chosen(assignments) if assignments else begun(book):
        for student, grade in grades_of(book, lesson).items():
            person, found = book.people[student], grade.standing
            marks = book.marks.get((student, lesson)) if found.so_far is not None else None
            penalty, when = (marks.penalty, marks.timestamp) if marks else (None, None)
            numbers = found.score, book.max_points[lesson], found.so_far, penalty
            row = [lesson, student, person.last_name, person.first_name, person.email, found.status]
            row += ["" if number is None else points(number) for number in numbers]
            row += [str(when or ""), "; ".join(grade.notes)]
            rows.append([as_text(text) for text in row])
            counts[found.status] += 1
    write_ours(out, rows)
    return counts


def has_handed_in(book: Book, student: str, lesson: str) -> bool:
    """Whether the course has work or marks of this student's."""
    if book.folder("submitted", student, lesson).is_dir():
        return True
    return standing(book, student, lesson, None).status != MISSING


def begun(book: Book) -> list[str]:
    """The assignments that someone has handed in."""
    return [
        lesson
        for lesson in book.max_points
        if any(has_handed_in(book, student, lesson) for student in book.people)
    ]


def write_ours(path: Path, rows: list[list[str]]) -> None:
    """Write one of huffkit's own tables. The byte-order mark is for Excel, which needs it."""
    refuse_to_overwrite(path, rows[0])
    plain = all(text.isascii() for row in rows for text in row)
    write_whole(path, Table(rows, lead="" if plain else "\ufeff").saved())


def refuse_to_overwrite(path: Path, header: list[str] | None) -> None:
    """Raise unless the file is absent, empty, or an earlier table with this header."""
    if path.exists():
        with path.open("rb") as file:
            first = file.readline(1000).decode("utf-8-sig", "replace")
        if first and first.strip().split(",") != header:
            raise ValueError(
                f"{path} exists and is not an earlier export, so it was left alone. Choose "
                "another name; to have your own sheet filled in, give it as --sheet"
            )


def write_whole(path: Path, data: bytes) -> None:
    """Write a file whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.draft")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
