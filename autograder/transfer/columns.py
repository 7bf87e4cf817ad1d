"""Which column of the TA's sheet takes which lesson, and on what scale. Nothing is guessed."""

from collections import Counter

from autograder.gradebook.marks import Book
from autograder.gradebook.receipts import load_receipts
from autograder.report.pages import points
from autograder.transfer.export import begun
from autograder.transfer.sheet import Sheet, cell
from autograder.transfer.table import as_number


def likely_lessons(book: Book, sheet: Sheet) -> list[str]:
    """A Moodle worksheet is for the one lesson that has its participants, by number and name."""
    lessons = begun(book)
    if not lessons:
        raise ValueError("nothing has been handed in yet, so there is nothing to export")
    if sheet.system != "moodle":
        return lessons
    rows = {sheet.lms_id(row): row for row in sheet.students}
    return [
        lesson
        for lesson in lessons
        if any(
            sent.system == "moodle" and sent.id in rows and sheet.has_name(rows[sent.id], sent.name)
            for sent in load_receipts(book.course, lesson).values()
        )
    ] or lessons


def choose_columns(
    book: Book, sheet: Sheet, lessons: list[str], title: str | None, all_needed: bool
) -> tuple[dict[str, int], dict[str, str]]:
    """Each lesson's column, and the question that is open for each lesson that has none."""
    if len(lessons) > 1 and (title or sheet.system == "moodle"):
        raise ValueError(
            f"one column takes one lesson: give --assignment, one of {', '.join(lessons)}"
        )
    if title:
        return {lessons[0]: sheet.titled(title)}, {}
    fitting = {lesson: sheet.columns_for(lesson, book.max_points[lesson]) for lesson in lessons}
    uses = Counter(found[0] for found in fitting.values() if len(found) == 1)
    columns, questions = {}, {}
    for lesson, found in fitting.items():
        if len(found) == 1 and uses[found[0]] == 1:
            columns[lesson] = found[0]
            continue
        both = " and ".join(repr(sheet.header[column]) for column in found)
        choice = f"{both} fit it" if len(found) > 1 else sheet.offer()
        questions[lesson] = (
            f"cannot tell which column is for {lesson}: name it with "
            f"--assignment {lesson} --column TITLE; {choice}"
        )
    if questions and (all_needed or not columns):
        raise ValueError(next(iter(questions.values())))
    return columns, questions


def scale_factor(sheet: Sheet, column: int, lesson: str, ours: float, scale: bool | None) -> float:
    """What to multiply the lesson's points by."""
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


def upload_warnings(sheet: Sheet) -> list[str]:
    """What would make the LMS refuse the whole file."""
    warnings = []
    if sheet.system and (sheet.top or "sep=" in sheet.table.lead):
        warnings.append("the header has to be the first line; delete what is above it to upload")
    if sheet.system == "canvas":
        if sheet.table.delimiter not in ",;" or sheet.table.encoding != "utf-8":
            warnings.append("Canvas reads UTF-8 with commas or semicolons; save it so to upload")
        if cell(sheet.header, 0) not in ("Student", "LastName"):
            warnings.append("Canvas needs its first columns in their own order to take the upload")
    english = sheet.system == "moodle" and sheet.columns_called({"identifier"})
    if english and not sheet.columns_called({"lastmodifiedgrade"}):
        warnings.append("Moodle takes no worksheet without the column 'Last modified (grade)'")
    return warnings
