"""Filling in a copy of the TA's own sheet. Rows are matched by ids, and never by name."""

import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from autograder.gradebook.marks import Book
from autograder.gradebook.standing import ATTENTION, GRADED, MISSING
from autograder.report.pages import points
from autograder.transfer.export import (
    Grade,
    begun,
    grades_of,
    refuse_to_overwrite,
    write_ours,
    write_whole,
)
from autograder.transfer.register import load_receipts
from autograder.transfer.sheet import Sheet, cell, read_sheet
from autograder.transfer.table import as_number, as_text

NOTE_COLUMNS = ["assignment", "row", "student_id", "status", "grade_written", "note"]
NO_ROW = "not in the sheet"


@dataclass
class Line:
    """What was done for one row of the sheet, or for a student who has none."""

    lesson: str
    row: str
    student: str
    status: str
    written: str = ""
    notes: list[str] = field(default_factory=list)


@dataclass
class Filled:
    """The heading of each lesson's column, every line, and the lessons that have no column."""

    columns: dict[str, str]
    lines: list[Line]
    skipped: list[str]


def notes_path(out: Path) -> Path:
    """The file that says why a cell is empty: an LMS would take an extra column for grades."""
    return out.with_name(f"{out.stem}-notes.csv")


def fill_sheet(
    book: Book,
    theirs: Path,
    out: Path,
    assignments: tuple[str, ...] = (),
    column: str | None = None,
    scale: bool | None = None,
) -> Filled:
    """Write the sheet to `out` with the finished grades in it, and the notes beside it.

    Where the sheet's maximum is not the lesson's, `scale` has to say whether to convert.
    """
    sheet = read_sheet(theirs)
    if any(path.exists() and path.samefile(theirs) for path in (out, notes_path(out))):
        raise ValueError(f"{theirs} is your own sheet, and is never overwritten; name a new file")
    refuse_to_overwrite(notes_path(out), NOTE_COLUMNS)
    if not notes_path(out).exists():
        refuse_to_overwrite(out, None)
    lessons = book.chosen(assignments) if assignments else _likely_lessons(book, sheet)
    columns = _columns(book, sheet, lessons, column, all_needed=bool(assignments))
    lines = []
    for lesson, place in columns.items():
        factor = _factor(sheet, place, lesson, book.max_points[lesson], scale)
        lines += _fill(book, sheet, lesson, place, factor)
    about = sheet.personal_columns(min(columns.values()))
    for row in sheet.students:
        row[:] = (as_text(text) if i in about else text for i, text in enumerate(row))
    notes = [[n.lesson, n.row, n.student, n.status, n.written, "; ".join(n.notes)] for n in lines]
    write_whole(out, sheet.table.saved())
    write_ours(notes_path(out), [NOTE_COLUMNS, *([_legible(text) for text in n] for n in notes)])
    titles = {lesson: sheet.header[place].strip() for lesson, place in columns.items()}
    return Filled(titles, lines, [lesson for lesson in lessons if lesson not in columns])


def _legible(text: str) -> str:
    return as_text(text.encode(errors="replace").decode())


def _likely_lessons(book: Book, sheet: Sheet) -> list[str]:
    """A Moodle worksheet is for the one lesson that has its participant numbers."""
    lessons = begun(book)
    if not lessons:
        raise ValueError("nothing has been handed in yet, so there is nothing to export")
    if sheet.system != "moodle":
        return lessons
    numbers = {("moodle", sheet.lms_id(row)) for row in sheet.students}
    return [
        lesson
        for lesson in lessons
        if any((r.system, r.id) in numbers for r in load_receipts(book.course, lesson).values())
    ] or lessons


def _columns(
    book: Book, sheet: Sheet, lessons: list[str], title: str | None, all_needed: bool
) -> dict[str, int]:
    if len(lessons) > 1 and (title or sheet.system == "moodle"):
        raise ValueError(
            f"one column takes one lesson: give --assignment, one of {', '.join(lessons)}"
        )
    if title:
        return {lessons[0]: sheet.titled(title)}
    found = {lesson: sheet.column_for(lesson, book.max_points[lesson]) for lesson in lessons}
    uses = Counter(found.values())
    columns = {lesson: i for lesson, i in found.items() if i is not None and uses[i] == 1}
    if not columns or (all_needed and len(columns) < len(lessons)):
        lost = next(lesson for lesson in lessons if lesson not in columns)
        raise ValueError(
            f"cannot tell which column is for {lost}: name it with "
            f"--assignment {lost} --column TITLE; {sheet.offer()}"
        )
    return columns


def _factor(sheet: Sheet, column: int, lesson: str, ours: float, scale: bool | None) -> float:
    stated = sheet.maximum(column)
    if stated and as_number(stated) is None and scale is not False:
        raise ValueError(f"the sheet's maximum for {lesson} is {stated!r}, which is not a number")
    theirs = as_number(stated) or None
    if theirs is None and scale:
        raise ValueError(
            "--scale needs a sheet that gives its maximum points, and this one doesn't"
        )
    if theirs is None or abs(theirs - ours) < 0.005 or scale is False or not ours:
        return 1.0
    if scale is None:
        raise ValueError(
            f"{sheet.header[column].strip()!r} is out of {points(theirs)}, and {lesson} is out of "
            f"{points(ours)}: add --scale to convert the points, or --no-scale to keep them"
        )
    return theirs / ours


def _owners(book: Book, sheet: Sheet, lesson: str, handed_in: list[str]) -> list[set[str]]:
    """For each row, the students with a submission whom its ids point to."""
    receipts = load_receipts(book.course, lesson)
    by_lms: dict[str, set[str]] = {}
    by_login: dict[str, set[str]] = {}
    for student in handed_in:
        person, receipt = book.people[student], receipts.get(student)
        if receipt and receipt.system == sheet.system:
            by_lms.setdefault(receipt.id, set()).add(student)
        elif sheet.system == "canvas" and person.lms_user_id:
            by_lms.setdefault(person.lms_user_id, set()).add(student)
        else:
            made_up = receipt and receipt.system != "folder" and not person.email
            for login in () if made_up else (student, person.email):
                by_login.setdefault(login.casefold(), set()).add(student)
    rows = sheet.students
    listed = {login for row in rows for login in sheet.logins(row)}
    owners = []
    for row in rows:
        logins = sheet.logins(row)
        logins |= {login.partition("@")[0] for login in logins} - listed
        logins |= {sheet.lms_id(row)} - listed if sheet.system == "canvas" else set()
        found = by_lms.get(sheet.lms_id(row), set())
        owners.append(found.union(*(by_login.get(login, ()) for login in logins - {""})))
    return owners


def _fill(book: Book, sheet: Sheet, lesson: str, column: int, factor: float) -> list[Line]:
    grades = {s: g for s, g in grades_of(book, lesson).items() if g.standing.status != MISSING}
    rows, owners = sheet.students, _owners(book, sheet, lesson, list(grades))
    claims = Counter(student for found in owners for student in found)
    if grades and not claims:
        raise ValueError(
            f"no row of the sheet has the id of a student who handed in {lesson}, such as "
            f"{min(grades)}. Is it the sheet of another class or assignment?"
        )
    comma = sheet.table.delimiter != "," or sheet.system == "moodle"
    comma = comma and any(
        re.fullmatch(r"\d+,\d\d?", t.strip()) for r in sheet.table.rows for t in r
    )
    lines = []
    for row, found in zip(rows, owners):
        line = Line(lesson, sheet.label(row), ", ".join(sorted(found)), MISSING)
        if any(text.strip() for text in row[len(sheet.header) :]):
            line.status, line.notes = ATTENTION, ["the row has more cells than the header"]
        elif len(found) > 1 or any(claims[student] > 1 for student in found):
            line.status, line.notes = ATTENTION, ["its ids fit more than one student or row"]
        elif found:
            _enter(line, grades[line.student], row, column, factor, comma)
        elif sheet.system and cell(row, sheet.id_column) and not sheet.lms_id(row):
            line.status, line.notes = ATTENTION, ["its id is not a whole number; was it rounded?"]
        if not line.written and cell(row, column):
            line.notes.append(f"the sheet's own {cell(row, column)} was left in place")
        lines.append(line)
    for student in sorted(grades.keys() - claims.keys()):
        stands = grades[student].standing
        score = "" if stands.score is None else f", {points(stands.score * factor)}"
        lines.append(Line(lesson, "", student, NO_ROW, notes=[stands.status + score]))
    return lines


def _enter(
    line: Line, grade: Grade, row: list[str], column: int, factor: float, comma: bool
) -> None:
    line.status, line.notes = grade.standing.status, list(grade.notes)
    score, before = grade.standing.score, cell(row, column)
    if line.status == GRADED and score is not None and before.upper() != "EX":  # Canvas: excused
        line.written = points(score * factor)
        if before not in ("", "-") and as_number(before) != float(line.written):
            line.notes.append(f"it replaces {before}")
        row += [""] * (column + 1 - len(row))
        row[column] = line.written.replace(".", ",") if comma else line.written
