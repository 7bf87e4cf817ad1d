"""What each collection changed, and how to take it back. Work is moved, and never deleted."""

import itertools
import shutil
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook

from autograder.gradebook.marks import Book, read_book
from autograder.gradebook.receipts import (
    FOLDER,
    Receipt,
    load_receipts,
    load_record,
    save_receipts,
    save_record,
)
from autograder.grading.gradebook import Scores
from autograder.results import result_path


@dataclass
class Change:
    """How things stood for one student before a collection."""

    receipt: dict[str, Any] | None
    person: dict[str, str] | None  # None if the course did not know them
    placed: bool = False  # whether the collection put work into submitted/
    earlier: str = ""  # the folder to which their previous work moved, from the course's own


@dataclass
class Undone:
    """The students who have their previous work back, and those who now have none."""

    lesson: str
    source: str
    restored: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)


def set_aside(book: Book, student: str, lesson: str) -> Path:
    """Move work to collected/earlier/. Its graded copy goes too, so that it is graded afresh."""
    earlier = book.course / FOLDER / "earlier" / student / lesson
    place = next(earlier / str(n) for n in itertools.count(1) if not (earlier / str(n)).exists())
    place.mkdir(parents=True)
    for step in ("feedback", "autograded", "submitted"):
        if (folder := book.folder(step, student, lesson)).is_dir():
            shutil.move(folder, place / step)
    return place


def remember(course: Path, lesson: str, source: Path, changes: dict[str, Change]) -> None:
    """Add a collection to the history, unless it changed nothing."""
    if changes:
        number = max((int(path.stem) for path in _history(course)), default=0) + 1
        students = {student: asdict(change) for student, change in changes.items()}
        record = {"lesson": lesson, "source": source.name, "students": students}
        save_record(course / FOLDER / "history" / f"{number}.json", record)


def _history(course: Path) -> list[Path]:
    """The collections that can be undone, with the latest first."""
    paths = (path for path in (course / FOLDER / "history").glob("*.json") if path.stem.isdigit())
    return sorted(paths, key=lambda path: int(path.stem), reverse=True)


def undo(course: Path, assignment: str | None = None) -> Undone:
    """Take back the last collection that changed anything, or the last one of this lesson."""
    book = read_book(course)
    book.chosen([assignment] if assignment else [])
    for path in _history(course):
        record = load_record(path)
        if assignment in (None, record["lesson"]):
            return _undo(book, path, record)
    raise ValueError(f"there is no collection of {assignment or 'any lesson'} to undo")


def _undo(book: Book, path: Path, record: dict[str, Any]) -> Undone:
    done = Undone(record["lesson"], record["source"])
    changes = {student: Change(**fields) for student, fields in record["students"].items()}
    for change in changes.values():
        if change.earlier and not (book.course / change.earlier / "submitted").is_dir():
            raise ValueError(f"{book.course / change.earlier} is gone, so nothing was undone")
    receipts = load_receipts(book.course, done.lesson)
    with Gradebook(book.layout.db_url, book.layout.course_id) as gradebook:
        try:
            for student, change in changes.items():
                if change.earlier:
                    _bring_back(book, student, done.lesson, book.course / change.earlier)
                    done.restored.append(student)
                elif change.placed:
                    _take_out(book, gradebook, student, done.lesson)
                    done.removed.append(student)
                receipts.pop(student, None)
                if change.receipt:
                    receipts[student] = Receipt(**change.receipt)
                _unenrol(book, gradebook, student, change)
                del record["students"][student]
        finally:  # an undo that was cut short can be run again, and does the rest
            save_receipts(book.course, done.lesson, receipts)
            save_record(path, record)
    path.unlink()
    return done


def _bring_back(book: Book, student: str, lesson: str, earlier: Path) -> None:
    """If the newer work was graded, the gradebook has its scores, so the old must be regraded."""
    graded_since = book.folder("autograded", student, lesson).is_dir()
    set_aside(book, student, lesson)
    for step in ("submitted",) if graded_since else ("submitted", "autograded", "feedback"):
        if (earlier / step).is_dir():
            folder = book.folder(step, student, lesson)
            folder.parent.mkdir(parents=True, exist_ok=True)
            shutil.move(earlier / step, folder)


def _take_out(book: Book, gradebook: Any, student: str, lesson: str) -> None:
    """Leave the student with no submission. Marks given by hand return if the work does."""
    if (student, lesson) in book.marks:
        Scores(gradebook, book.layout.config, lesson).forget(student)
    place = set_aside(book, student, lesson)
    if (result := result_path(book.course, student, lesson)).is_file():
        shutil.move(result, place / "result.json")


def _unenrol(book: Book, gradebook: Any, student: str, change: Change) -> None:
    """Forget what the collection said of a student, unless they have handed in anything else."""
    folders = [book.folder("submitted", student, lesson) for lesson in book.max_points]
    if any(folder.is_dir() for folder in folders):
        return
    person = gradebook.update_or_create_student(student)
    if change.person is not None:
        before = {key: change.person[key] or None for key in ("last_name", "lms_user_id")}
        gradebook.update_or_create_student(student, **before)
    elif not person.submissions and not person.first_name and not person.email:
        gradebook.remove_student(student)
