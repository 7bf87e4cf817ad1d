"""Taking the marks of sheets into the gradebook, but none that is stale or overwrites another's."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory

from autograder.course.folder import load_config
from autograder.gradebook.changes import note_change
from autograder.gradebook.marks import Book, read_book
from autograder.grading.batch import course_gradebook
from autograder.grading.gradebook import Scores
from autograder.marking.items import Item, Key, comment_digest, items_of, mark_digest
from autograder.marking.sheet import ACCEPT, Line, read_mark, read_sheet
from autograder.transfer.table import as_number

NEW_SHEET = "make a new sheet with `huffkit-ta marks`"


@dataclass
class Change:
    """What a row asks for. None leaves the mark or the comment as it is."""

    item: Item
    mark: float | None = None
    comment: str | None = None
    settles: bool = False


@dataclass
class Taken:
    """What was written, and a sentence for each row that was not."""

    changes: list[Change] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)
    lossy: bool = False  # a comment came from a sheet that cannot hold every character


def take_marks(course: Path, sheets: Sequence[Path], replace: bool = False) -> Taken:
    """Write every row that can be trusted. With `replace`, a row overrules a newer mark."""
    lines = [line for sheet in sheets for line in read_sheet(sheet)]
    config = load_config(course)
    with course_gradebook(CourseDirectory(config=config)) as gradebook:
        taken = Taken(*decide(read_book(course), lines, replace))
        for change in taken.changes:
            _write(course, gradebook, change)
        gradebook.db.commit()
        for lesson in {change.item.lesson for change in taken.changes}:
            Scores(gradebook, config, lesson).penalise_late()
    taken.lossy = any(line.lossy and "?" in line.comment for line in lines)
    return taken


def decide(book: Book, lines: list[Line], replace: bool = False) -> tuple[list[Change], list[str]]:
    """The changes that the rows ask for, and why the other rows are refused."""
    items = {item.key.row: item for lesson in book.max_points for item in items_of(book, lesson)}
    asked: dict[str, list[tuple[Line, Change]]] = {}
    refused = []
    for line in lines:
        if not line.mark and not line.comment and (not line.key or line.key.row not in items):
            continue
        try:
            if line.key is None:
                raise ValueError("its key is missing or damaged; copy it from the sheet as it was")
            if line.key.row not in items:
                raise ValueError("this course has no such submission or exercise")
            if change := _change(book, items[line.key.row], line, line.key, replace):
                asked.setdefault(line.key.row, []).append((line, change))
        except ValueError as cause:
            refused.append(f"{_called(line)}: {cause}.")
    changes = []
    for (first, change), *others in asked.values():
        if rivals := [line.where for line, other in others if other != change]:
            refused.append(f"{_called(first)}: it disagrees with {rivals[0]}; keep one of them.")
        else:
            changes.append(change)
    return changes, refused


def _called(line: Line) -> str:
    return f"{line.where} ({line.student})" if line.student else line.where


def _change(book: Book, item: Item, line: Line, key: Key, replace: bool) -> Change | None:
    """What the marker has changed since the sheet was written, if the gradebook lacks it."""
    accepts = line.mark.lower() == ACCEPT
    mark = read_mark(line.mark, item.mark.max_points) if line.mark and not accepts else None
    stale = item.standing.so_far is None or key.answer != item.key.answer
    change = Change(item, comment=_new_comment(item, line, key))
    if mark is not None and mark_digest(mark) not in (key.mark, item.key.mark):
        change.mark = mark
    # A mark that was in the sheet when it went out confirms nothing.
    typed = accepts or (mark is not None and (mark_digest(mark) != key.mark or key.waited))
    change.settles = typed and (item.waits or stale)
    if change == Change(item):
        return None
    _check_student(book, item, line.student)
    if item.standing.so_far is None:
        raise ValueError(f"the work is now `{item.standing.status}`; grade it, then try again")
    if stale:
        raise ValueError(f"the answer or its points have changed since; {NEW_SHEET}")
    if change.settles and item.reasons and key.reasons != item.key.reasons:
        raise ValueError(f"there is a new reason to look at it; {NEW_SHEET}")
    if accepts and item.mark.points is None:
        raise ValueError("it has no points to accept yet, so it needs a number")
    if change.comment is not None and (line.fault or not item.comment_id):
        raise ValueError(line.fault or "this test has no answer cell to take a comment")
    if not replace:
        _check_conflict(item, key, change)
    return change


def _new_comment(item: Item, line: Line, key: Key) -> str | None:
    unchanged = [key.comment, item.key.comment]
    if line.lossy:
        unchanged.append(comment_digest(item.comment.encode("cp1252", "replace").decode("cp1252")))
    return None if comment_digest(line.comment) in unchanged else line.comment


def _check_student(book: Book, item: Item, named: str) -> None:
    """The key decides, since a spreadsheet turns an id such as 007 into 7."""
    same_number = as_number(named) is not None and as_number(named) == as_number(item.student)
    if named in book.people and named != item.student and not same_number:
        raise ValueError(f"its key is that of {item.student}; were only some columns sorted?")


def _check_conflict(item: Item, key: Key, change: Change) -> None:
    how = "`--replace` overrules that"
    if change.mark is not None and key.mark != item.key.mark and item.mark.manual is not None:
        raise ValueError(f"it has been marked {item.mark.manual:g} since the sheet was made; {how}")
    if change.comment is not None and key.comment != item.key.comment and item.comment:
        raise ValueError(f"it has got another comment since the sheet was made; {how}")


def _write(course: Path, gradebook: Gradebook, change: Change) -> None:
    item = change.item
    where = (item.lesson, item.lesson, item.student)
    grade = gradebook.find_grade(item.grade_id, *where)
    if change.mark is not None:
        before = item.mark.auto if item.mark.manual is None else item.mark.manual
        if before not in (None, change.mark):
            words = f"{item.exercise} from {before:g} to {change.mark:g}, by a sheet of marks."
            note_change(course, item.student, item.lesson, words)
        grade.manual_score = change.mark
    if change.settles:
        grade.needs_manual_grade = False
    if change.comment is not None:
        gradebook.find_comment(item.comment_id, *where).manual_comment = change.comment or None
