"""What Moodle's grading worksheet says of each submission, and what its importer would skip."""

import re
from collections import Counter
from dataclasses import dataclass
from datetime import datetime

from autograder.transfer.dates import read_time
from autograder.transfer.sheet import Sheet, cell

# Moodle translates its headings and values. Where there is no known word, position decides.
STATUS = {"status", "statut", "estado", "stato", "estat"}
NO = re.compile("no|nein|non|nee|não|nie|nej|nei|ei|ne|нет|hayır|いいえ|否|لا", re.IGNORECASE)
SUBMITTED = "Submitted for grading"
DRAFT = re.compile(
    "draft|entwurf|brouillon|borrador|bozza|rascunho|klad|草稿|下書き", re.IGNORECASE
)


@dataclass
class State:
    """One row. `status` is given only if it is more than a plain "submitted" and "graded"."""

    locked: bool = False
    status: str = ""
    time_as_written: str = ""
    time: datetime | None = None
    extension: datetime | None = None


def states(sheet: Sheet, grade_column: int) -> list[State]:
    """The state of each student's row. Other sheets than Moodle's have nothing to say."""
    rows = sheet.students
    if sheet.system != "moodle":
        return [State() for _ in rows]
    after_grade = range(grade_column + 1, min(grade_column + 4, len(sheet.header)))
    can_change = sheet.columns_called({"gradecanbechanged"}) or after_grade
    status_column = next(iter(sheet.columns_called(STATUS)), -1)
    time_column = _time_column(sheet, grade_column)
    dated = [row for row in rows if re.search(r"\d", cell(row, time_column))] or rows
    beginnings = Counter(cell(row, status_column).split(" - ")[0].strip(" -") for row in dated)
    english = bool(sheet.columns_called({"identifier"}))
    usual = SUBMITTED if english else next(iter(beginnings.most_common(1)), ("", 0))[0]

    found = []
    for row in rows:
        state = State(locked=any(NO.fullmatch(cell(row, column)) for column in can_change))
        status = cell(row, status_column).strip(" -")
        if not status.startswith(usual) or DRAFT.search(status) or re.search(r"\d|late", status):
            state.status = status
        state.extension = next(filter(None, map(read_time, status.split(" - "))), None)
        state.time_as_written = cell(row, time_column).strip("-")
        state.time = read_time(state.time_as_written)
        found.append(state)
    return found


def _time_column(sheet: Sheet, grade_column: int) -> int:
    """Two columns after the grade have times: first the submission's, and then the grade's."""
    if named := sheet.columns_called({"lastmodifiedsubmission"}):
        return named[0]
    if sheet.columns_called({"lastmodifiedgrade"}):
        return -1
    of_times = [
        column
        for column in range(grade_column + 1, len(sheet.header))
        if all(re.search(r"^-$|\d:\d\d", cell(row, column)) for row in sheet.students)
    ]
    return of_times[0] if len(of_times) > 1 else -1
