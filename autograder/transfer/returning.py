"""The feedback pages in a zip, under names that Canvas and Moodle match to their owners.

Each name repeats the ids of the download. Both systems pass a group's page on to every member.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

from autograder.gradebook.deadlines import load_deadlines
from autograder.gradebook.marks import Book, read_book
from autograder.gradebook.receipts import Receipt, load_receipts
from autograder.gradebook.standing import GRADED, latest_result, standing
from autograder.report.publish import write_reports
from autograder.transfer.archive import safe_name
from autograder.transfer.export import NO_TIME, late_note
from autograder.transfer.lateness import refresh_penalties
from autograder.transfer.zips import refuse_other_file, write_zip

KIND = "huffkit feedback"
# Canvas calls the page after the student's notebook. Jupyter's error then quotes this first line.
RENAME_ME = b"<!-- Rename me to feedback.html -->\n"


@dataclass
class Returned:
    """Each returned student's file in the zip, and the reason for each who has none."""

    names: dict[str, str] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)
    systems: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)


def write_returns(course: Path, out: Path, lesson: str) -> Returned:
    """Bring the pages up to date, and write the zip if there is any to return."""
    book = read_book(course)
    book.chosen([lesson])
    refuse_other_file(out, KIND)
    book = refresh_penalties(book, [lesson])
    write_reports(course)
    receipts, deadline = load_receipts(course, lesson), load_deadlines(course).get(lesson)
    done, files = Returned(), {}
    for student in book.people:
        page = book.folder("feedback", student, lesson) / f"{lesson}.html"
        receipt = receipts.get(student)
        if reason := _unfinished(book, student, lesson) or _no_address(receipt, page):
            done.left_out[student] = reason
            continue
        assert receipt
        if receipt.system == "canvas":
            name, data = _canvas_name(receipt), RENAME_ME + page.read_bytes()
        else:
            name, data = _moodle_name(receipt, lesson), page.read_bytes()
        done.names[student], files[name] = name, data
        done.systems.add(receipt.system)
        if late_note(book.marks.get((student, lesson)), receipt, deadline) == NO_TIME:
            done.notes.append(f"{student}: {NO_TIME}")
    if files:
        write_zip(out, files, KIND)
    return done


def _unfinished(book: Book, student: str, lesson: str) -> str:
    result = latest_result(book, student, lesson)
    found = standing(book, student, lesson, result)
    if found.status != GRADED:
        return f"{found.status}; {found.note}" if found.note else found.status
    if result is None:  # any page in feedback/ would be nbgrader's, perhaps of earlier work
        return "nbgrader alone has graded it; `huffkit-ta grade` makes the page"
    return ""


def _no_address(receipt: Receipt | None, page: Path) -> str:
    if receipt is None or receipt.system == "folder":
        return f"the work did not come from Canvas or Moodle; send {page} yourself"
    if receipt.system == "canvas" and not receipt.serial:
        return f"Canvas returns a page only for an uploaded file; send {page} yourself"
    if not receipt.id:
        return f"Moodle's importer skips the default group; send {page} yourself"
    return ""


def _canvas_name(receipt: Receipt) -> str:
    """Canvas takes the first two numbers for the user and one of the files that they handed in.

    >>> _canvas_name(Receipt("canvas", "105", "lab_7", True, 9003, ""))
    'lab-7-feedback_105_9003_feedback.html'
    """
    if receipt.id.startswith("anon_"):
        return f"{receipt.id}_{receipt.serial}_feedback.html"
    label = re.sub(r"[\W_]", "-", receipt.name)[:40]  # no number in it may stand alone
    return f"{label}-feedback_{receipt.id}_{receipt.serial}_feedback.html".lstrip("-")


def _moodle_name(receipt: Receipt, lesson: str) -> str:
    """Moodle splits at underscores, and skips a name that starts with a dot or a tilde.

    >>> _moodle_name(Receipt("moodle", "13", ".Team_A", False, 0, ""), "01_abl")
    'Team A_13_assignsubmission_file_01_abl-feedback.html'
    """
    label = safe_name(receipt.name[:30]).replace("_", " ").lstrip(".~ ") or "Participant"
    return f"{label}_{receipt.id}_assignsubmission_file_{lesson}-feedback.html"
