"""Filling in a copy of the TA's own sheet: a grade goes in the right cell, or a note says why."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from autograder.gradebook.marks import Book
from autograder.gradebook.standing import ATTENTION, MISSING
from autograder.report.pages import points
from autograder.transfer.columns import (
    choose_columns,
    likely_lessons,
    scale_factor,
    upload_warnings,
)
from autograder.transfer.export import (
    Grade,
    grades_of,
    has_handed_in,
    refuse_to_overwrite,
    write_ours,
    write_whole,
)
from autograder.transfer.lateness import refresh_penalties, take_times
from autograder.transfer.rows import HOW_TO_SHARE, Match, groups_of_rows, match_rows
from autograder.transfer.sheet import Sheet, cell, read_sheet
from autograder.transfer.table import as_number, as_text
from autograder.transfer.worksheet import State, states
from autograder.transfer.written import EMPTY, Written

NOTE_COLUMNS = ["assignment", "row", "student_id", "status", "grade_written", "note"]
NO_ROW = "not in the sheet"
NOT_WRITTEN = "graded but not written"
NOT_OURS = "the sheet has a grade that huffkit did not put there (see --replace)"
CANVAS_MARKS = {"EX": "Canvas has the student as excused", "N/A": "it is not assigned to them"}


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
    warnings: list[str] = field(default_factory=list)  # about the sheet as a whole


@dataclass
class Column:
    """One lesson's column, and what is known of each row."""

    lesson: str
    place: int
    factor: float
    matches: list[Match]
    states: list[State]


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
    *,
    replace: bool = False,
    groups: Path | None = None,
) -> Filled:
    """Write the sheet to `out` with the finished grades in it, and the notes beside it.

    Where the sheet's maximum is not the lesson's, `scale` has to say whether to convert.
    A grade that huffkit did not put in the sheet stays, unless `replace` is set.
    """
    sheet = read_sheet(theirs)
    _protect_files(theirs, out)
    row_groups = groups_of_rows(sheet, groups)
    lessons = book.chosen(assignments) if assignments else likely_lessons(book, sheet)
    places, skipped = choose_columns(book, sheet, lessons, column, all_needed=bool(assignments))
    columns = [_survey(book, sheet, *chosen, scale, row_groups) for chosen in places.items()]
    if sheet.system == "moodle":
        _take_times(book, columns[0])
    book = refresh_penalties(book, places)
    written, lines = Written(book.course, theirs), []
    for one in columns:
        lines += _fill(sheet, one, grades_of(book, one.lesson), written, replace)
    _save(sheet, out, min(places.values()), lines)
    written.save()
    titles = {lesson: sheet.header[place].strip() for lesson, place in places.items()}
    warnings = [*skipped.values(), *upload_warnings(sheet)]
    return Filled(titles, lines, list(skipped), warnings)


def _protect_files(theirs: Path, out: Path) -> None:
    if any(path.exists() and path.samefile(theirs) for path in (out, notes_path(out))):
        raise ValueError(f"{theirs} is your own sheet, and is never overwritten; name a new file")
    refuse_to_overwrite(notes_path(out), NOTE_COLUMNS)
    if not notes_path(out).exists():
        refuse_to_overwrite(out, None)


def _survey(
    book: Book, sheet: Sheet, lesson: str, place: int, scale: bool | None, groups: list[str]
) -> Column:
    factor = scale_factor(sheet, place, lesson, book.max_points[lesson], scale)
    handed_in = [student for student in book.people if has_handed_in(book, student, lesson)]
    matches = match_rows(book, sheet, lesson, handed_in, groups)
    if handed_in and not any(match.students or match.notes for match in matches):
        raise ValueError(
            f"no row of the sheet has the id of a student who handed in {lesson}, such as "
            f"{min(handed_in)}. Is it the sheet of another class or assignment? If groups "
            f"handed in, {HOW_TO_SHARE}"
        )
    return Column(lesson, place, factor, matches, states(sheet, place))


def _take_times(book: Book, column: Column) -> None:
    rows = [(m, state) for m, state in zip(column.matches, column.states) if m.students]
    sure = [(min(match.students), state) for match, state in rows if not match.doubt]
    held = take_times(book.course, column.lesson, sure)
    for match, _ in rows:
        match.doubt = match.doubt or held.get(min(match.students), "")


def _fill(
    sheet: Sheet, column: Column, grades: dict[str, Grade], written: Written, replace: bool
) -> list[Line]:
    """Enter one lesson's grades. There is a line for each row, and for each grade without one."""
    maximum = as_number(sheet.maximum(column.place))
    decimal_mark = "," if _has_decimal_commas(sheet) else "."
    lines = []
    for row, match, state in zip(sheet.students, column.matches, column.states):
        line, score = _line(column.lesson, sheet.label(row), match, state, grades)
        before = cell(row, column.place)
        if score is not None:
            grade = points(score * column.factor)
            name = f"{column.lesson} {sheet.cell_name(row, column.place)}"
            obstacle = _importer_would_skip(sheet, state, before, float(grade), maximum)
            if not obstacle and not replace and not written.may_change(name, before):
                obstacle = NOT_OURS
            _decide(line, grade, before, obstacle)
            if line.written:
                written.record(name, before, float(grade))
                _set_cell(row, column.place, grade.replace(".", decimal_mark))
        if not line.written and before not in EMPTY:
            line.notes.append(f"the sheet's own {before} was left in place")
        lines.append(line)
    return lines + _without_a_row(column, grades)


def _decide(line: Line, grade: str, before: str, obstacle: str) -> None:
    """Say on the line whether the grade is written. Nothing stops a cell that has it already."""
    if as_number(before) == float(grade):
        line.written = grade
    elif obstacle:
        line.status = NOT_WRITTEN
        line.notes.append(f"huffkit has {grade}, but {obstacle}")
    else:
        line.written = grade
        if before not in EMPTY:
            line.notes.append(f"it replaces {before}")


def _set_cell(row: list[str], column: int, text: str) -> None:
    while len(row) <= column:  # spreadsheets leave out the empty cells at the end of a row
        row.append("")
    row[column] = text


def _line(
    lesson: str, label: str, match: Match, state: State, grades: dict[str, Grade]
) -> tuple[Line, float | None]:
    """A row's line, and the finished score that belongs in it if there is one."""
    line, score = Line(lesson, label, ", ".join(sorted(match.students)), MISSING), None
    if match.doubt:
        line.status, line.notes = ATTENTION, [match.doubt]
    elif match.students:
        grade = grades[line.student]
        line.status, line.notes = grade.standing.status, list(grade.notes)
        score = grade.standing.score
    elif state.time_as_written:
        line.notes.append(f"Moodle has work of {state.time_as_written}, and none was collected")
    if match.students and state.status:
        line.notes.append(f"Moodle says: {state.status}")
    line.notes += match.notes
    return line, score


def _importer_would_skip(
    sheet: Sheet, state: State, before: str, grade: float, maximum: float | None
) -> str:
    """Why the LMS would not take this grade, or should not be given it."""
    if before.upper() in CANVAS_MARKS and sheet.system != "moodle":
        return CANVAS_MARKS[before.upper()]
    if state.locked:
        return "the grade is locked or overridden in Moodle's gradebook, so Moodle would skip it"
    if sheet.system == "moodle" and maximum and grade > maximum:
        return f"Moodle would skip a grade above its maximum of {points(maximum)}"
    return ""


def _without_a_row(column: Column, grades: dict[str, Grade]) -> list[Line]:
    matched = {student for match in column.matches for student in match.students}
    lines = []
    for student, grade in grades.items():
        if student not in matched and grade.standing.status != MISSING:
            note = grade.standing.status
            if grade.standing.score is not None:
                note += f", {points(grade.standing.score * column.factor)}"
            notes = [note, f"if it is a group, {HOW_TO_SHARE}"]
            lines.append(Line(column.lesson, "", student, NO_ROW, notes=notes))
    return lines


def _has_decimal_commas(sheet: Sheet) -> bool:
    if sheet.table.delimiter == "," and sheet.system != "moodle":
        return False
    return any(re.fullmatch(r"\d+,\d\d?", text.strip()) for row in sheet.table.rows for text in row)


def _save(sheet: Sheet, out: Path, first_grade: int, lines: list[Line]) -> None:
    about = sheet.personal_columns(first_grade)
    for row in sheet.students:
        row[:] = (as_text(text) if i in about else text for i, text in enumerate(row))
    notes = [[n.lesson, n.row, n.student, n.status, n.written, "; ".join(n.notes)] for n in lines]
    write_whole(out, sheet.table.saved())
    write_ours(notes_path(out), [NOTE_COLUMNS, *([_legible(text) for text in n] for n in notes)])


def _legible(text: str) -> str:
    return as_text(text.encode(errors="replace").decode())
