"""From a Canvas or Moodle download, or a folder, into submitted/. Nothing is ever deleted."""

import hashlib
import shutil
import tempfile
from collections import Counter
from collections.abc import Collection
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from nbgrader.api import Gradebook

from autograder.gradebook.marks import Book, Person, read_book
from autograder.gradebook.receipts import FOLDER, Receipt, load_receipts, save_receipts
from autograder.gradebook.standing import timestamp
from autograder.transfer.archive import entries_of
from autograder.transfer.history import Change, remember, set_aside
from autograder.transfer.recognise import exercises_by_lesson, lessons_in
from autograder.transfer.register import canvas_users, student_ids
from autograder.transfer.senders import Hints, Sender, group_by_sender
from autograder.transfer.unpack import unpack, which_lesson, without_canvas_numbers

NEW, REPLACED, UNCHANGED, OLDER = "new", "resubmitted", "unchanged", "older than what is here"


@dataclass
class Collected:
    """What happened to each student's work, and what the TA should look at."""

    lesson: str
    outcomes: dict[str, str] = field(default_factory=dict)
    unmatched: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    changes: dict[str, Change] = field(default_factory=dict)


def collect(
    course: Path,
    source: Path,
    assignment: str | None = None,
    *,
    force: bool = False,
    names: str | None = None,
    users: Collection[str] = (),
) -> Collected:
    """Collect one lesson. Work that is replaced moves to collected/earlier/.

    `force` takes work that seems to be older, or of another lesson. `names` is a pattern for an
    unknown layout, and `users` are Canvas ids that settle names with two readings.
    """
    book = read_book(course)
    book.chosen([assignment] if assignment else [])
    submitted = Path(book.layout.root, book.layout.submitted_directory).resolve()
    if submitted.is_relative_to(source.resolve()) or source.resolve().is_relative_to(submitted):
        raise ValueError(f"{source} overlaps the course's own submitted/; collect from elsewhere")
    with entries_of(source) as entries:
        hints = Hints(canvas_users(book), users, names)
        senders, unmatched = group_by_sender(entries, book.people, book.max_points, hints)
        if not senders:
            return Collected(assignment or "", unmatched=unmatched)
        done = Collected(assignment or which_lesson(book, senders), unmatched=unmatched)
        students = dict(zip(student_ids(book, done.lesson, senders), senders))
        if not force:
            done.notes += _check_lesson(book, done.lesson, students, source)
        receipts = load_receipts(course, done.lesson)
        try:
            for student, sender in students.items():
                _collect_one(book, done, student, sender, receipts, force)
        finally:
            save_receipts(course, done.lesson, receipts)
            remember(course, done.lesson, source, done.changes)
    _enrol(book, {student: students[student] for student in done.outcomes})
    return done


def _check_lesson(book: Book, lesson: str, students: dict[str, Sender], source: Path) -> list[str]:
    """Refuse an archive that is mostly of something else. Return a note for each odd one out."""
    exercises = exercises_by_lesson(book)
    right, notebooks, wrong = 0, 0, {}
    for student, sender in students.items():
        files = unpack(sender, lesson, book.max_points).files
        found = lessons_in(files, exercises)
        notebooks += sum(name.lower().endswith(".ipynb") for name in files)
        if lesson in found:
            right += 1
        elif found:
            wrong[student] = min(found)
    have_work = sum(book.folder("submitted", student, lesson).is_dir() for student in students)
    if len(wrong) > right:
        seen = ", ".join(f"{n} of {other}" for other, n in Counter(wrong.values()).most_common())
        cause = f"its notebooks are {seen}, and {right} of {lesson}"
    elif not notebooks and have_work > 1:
        cause = f"it holds no notebook, and would replace the work of {have_work} students"
    else:
        return [f"{student}: the notebook is of {other}" for student, other in wrong.items()]
    raise ValueError(
        f"{source} does not look like {lesson}: {cause}. Nothing was collected. Check the file "
        "and --assignment, or add --force if both are right"
    )


def _collect_one(
    book: Book,
    done: Collected,
    student: str,
    sender: Sender,
    receipts: dict[str, Receipt],
    force: bool,
) -> None:
    parcel = unpack(sender, done.lesson, book.max_points)
    if not parcel.files:
        done.notes.append(f"{student}: has only other lessons")
        return
    done.notes += [f"{student}: {line}" for line in parcel.refused[:5]]
    if len(parcel.refused) > 5:
        done.notes.append(f"{student}: {len(parcel.refused) - 5} more files were not collected")

    last, person = receipts.get(student), book.people.get(student)
    change = Change(asdict(last) if last else None, asdict(person) if person else None)
    receipt = _receipt(sender, parcel.files)
    has_work = book.folder("submitted", student, done.lesson).is_dir()
    if has_work and last and 0 < receipt.serial < last.serial and not force:
        outcome = OLDER
    elif has_work and last and last.digest == receipt.digest:
        outcome = UNCHANGED  # so a file that the TA has since mended stays mended
    else:
        files = without_canvas_numbers(parcel.files) if sender.system == "canvas" else parcel.files
        outcome = _place(book, student, done.lesson, files, change, force)
    done.outcomes[student] = outcome

    # A folder made by hand does not take the place of the LMS's record of whose work this is.
    if outcome != OLDER and (sender.system != "folder" or not last or last.system == "folder"):
        receipts[student] = _with_times(receipt, last, outcome)
    if change.placed or (last and receipts[student].serial != last.serial):
        done.changes[student] = change
    if change.placed and not any(name.lower().endswith(".ipynb") for name in parcel.files):
        done.notes.append(f"{student}: no notebook among {', '.join(list(parcel.files)[:5])}")


def _receipt(sender: Sender, files: dict[str, bytes]) -> Receipt:
    digest = hashlib.sha256()
    for name, data in sorted(files.items()):
        digest.update(name.encode() + b"\0" + hashlib.sha256(data).digest())
    now = datetime.now(UTC).isoformat(timespec="seconds")
    about = sender.system, sender.id, sender.name, sender.late, sender.serial
    return Receipt(*about, digest.hexdigest(), collected=now)


def _with_times(receipt: Receipt, last: Receipt | None, outcome: str) -> Receipt:
    """The time of handing in belongs to the work, so new work starts without one."""
    if last and outcome == UNCHANGED:
        receipt.handed_in, receipt.newer_than = last.handed_in, last.newer_than
    elif last:
        receipt.newer_than = last.handed_in or last.newer_than
    return receipt


def _place(
    book: Book, student: str, lesson: str, files: dict[str, bytes], change: Change, force: bool
) -> str:
    """Write the files beside the course's folders, then move them in at once."""
    folder, store = book.folder("submitted", student, lesson), book.course / FOLDER
    store.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=store) as scratch:
        draft = Path(scratch, lesson)
        draft.mkdir()
        for name, data in files.items():
            (draft / name).write_bytes(data)
        if (draft / "timestamp.txt").exists() and not timestamp(draft):  # it would stop nbgrader
            (draft / "timestamp.txt").replace(draft / "unreadable timestamp.txt")
        if folder.is_dir():
            if _contents(draft) == _contents(folder):
                return UNCHANGED
            if "" < timestamp(draft) < timestamp(folder) and not force:
                return OLDER
            change.earlier = set_aside(book, student, lesson).relative_to(book.course).as_posix()
        folder.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(draft, folder)
        change.placed = True
    return REPLACED if change.earlier else NEW


def _contents(folder: Path) -> dict[Path, bytes]:
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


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
