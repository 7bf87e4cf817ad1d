"""From a Canvas or Moodle download, or a folder, into submitted/. Nothing is ever deleted."""

import hashlib
import itertools
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from nbgrader.api import Gradebook

from autograder.gradebook.marks import Book, Person, read_book
from autograder.gradebook.standing import timestamp
from autograder.transfer.archive import entries_of
from autograder.transfer.register import FOLDER, Receipt, load_receipts, save_receipts, student_ids
from autograder.transfer.senders import Sender, group_by_sender
from autograder.transfer.unpack import Parcel, unpack, which_lesson

NEW, REPLACED, UNCHANGED, OLDER = "new", "resubmitted", "unchanged", "older than what is here"


@dataclass
class Collected:
    """What happened to each student's work, and what the TA should look at."""

    lesson: str
    outcomes: dict[str, str] = field(default_factory=dict)
    unmatched: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def collect(course: Path, source: Path, assignment: str | None = None) -> Collected:
    """Collect one lesson. Work that is replaced moves to collected/earlier/."""
    book = read_book(course)
    book.chosen([assignment] if assignment else [])
    submitted = Path(book.layout.root, book.layout.submitted_directory).resolve()
    if submitted.is_relative_to(source.resolve()) or source.resolve().is_relative_to(submitted):
        raise ValueError(f"{source} overlaps the course's own submitted/; collect from elsewhere")
    with entries_of(source) as entries:
        senders, unmatched = group_by_sender(entries, book.people, book.max_points)
        if not senders:
            return Collected(assignment or "", unmatched=unmatched)
        done = Collected(assignment or which_lesson(book, senders), unmatched=unmatched)
        receipts = load_receipts(course, done.lesson)
        students = dict(zip(student_ids(book, done.lesson, senders), senders))
        try:
            for student, sender in students.items():
                _collect_one(book, done, student, sender, receipts)
        finally:
            save_receipts(course, done.lesson, receipts)
    _enrol(book, {student: students[student] for student in done.outcomes})
    return done


def _collect_one(
    book: Book, done: Collected, student: str, sender: Sender, receipts: dict[str, Receipt]
) -> None:
    parcel = unpack(sender, done.lesson, book.max_points)
    if not parcel.files:
        done.notes.append(f"{student}: has only other lessons")
        return
    digest = hashlib.sha256()
    for name, data in sorted(parcel.files.items()):
        digest.update(name.encode() + b"\0" + hashlib.sha256(data).digest())
    receipt = Receipt(
        sender.system, sender.id, sender.name, sender.late, sender.serial, digest.hexdigest()
    )
    last, folder = receipts.get(student), book.folder("submitted", student, done.lesson)
    done.notes += [f"{student}: {line}" for line in parcel.refused[:5]]
    if len(parcel.refused) > 5:
        done.notes.append(f"{student}: {len(parcel.refused) - 5} more files were not collected")
    if folder.is_dir() and last and 0 < receipt.serial < last.serial:
        outcome = OLDER
    elif folder.is_dir() and last and last.digest == receipt.digest:
        outcome = UNCHANGED  # so a file that the TA has since mended stays mended
    else:
        outcome = _place(book, student, done.lesson, parcel)
    done.outcomes[student] = outcome
    if outcome != OLDER and (sender.system != "folder" or not last or last.system == "folder"):
        receipts[student] = receipt
    if outcome in (NEW, REPLACED) and not any(n.lower().endswith(".ipynb") for n in parcel.files):
        done.notes.append(f"{student}: no notebook among {', '.join(list(parcel.files)[:5])}")


def _place(book: Book, student: str, lesson: str, parcel: Parcel) -> str:
    """Write the files beside the course's folders, then move them in at once."""
    folder, store = book.folder("submitted", student, lesson), book.course / FOLDER
    store.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=store) as scratch:
        draft = Path(scratch, lesson)
        draft.mkdir()
        for name, data in parcel.files.items():
            (draft / name).write_bytes(data)
        if (draft / "timestamp.txt").exists() and not timestamp(draft):  # it would stop nbgrader
            (draft / "timestamp.txt").replace(draft / "unreadable timestamp.txt")
        outcome = REPLACED if folder.is_dir() else NEW
        if outcome == REPLACED:
            if _contents(draft) == _contents(folder):
                return UNCHANGED
            if "" < timestamp(draft) < timestamp(folder):
                return OLDER
            _set_aside(book, student, lesson)
        folder.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(draft, folder)
    return outcome


def _contents(folder: Path) -> dict[Path, bytes]:
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def _set_aside(book: Book, student: str, lesson: str) -> None:
    """With the old work goes its graded copy, so that either grader grades the new one."""
    earlier = book.course / FOLDER / "earlier" / student / lesson
    place = next(earlier / str(n) for n in itertools.count(1) if not (earlier / str(n)).exists())
    place.mkdir(parents=True)
    for step in ("feedback", "autograded", "submitted"):
        if (folder := book.folder(step, student, lesson)).is_dir():
            shutil.move(folder, place / step)


def _enrol(book: Book, senders: dict[str, Sender]) -> None:
    """Give the gradebook what the download says of each student, where it knows nothing yet."""
    with Gradebook(book.layout.db_url, book.layout.course_id) as gradebook:
        for student, sender in senders.items():
            person, details = book.people.get(student, Person()), {}
            if sender.system == "canvas" and sender.id.isdigit() and not person.lms_user_id:
                details["lms_user_id"] = sender.id
            if sender.name and not person.name:  # no system says where the first name ends
                details["last_name"] = sender.name
            if details or student not in book.people:
                gradebook.update_or_create_student(student, **details)
