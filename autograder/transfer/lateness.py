"""Taking times from Moodle's worksheet, and keeping the late penalties up to date."""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from pathlib import Path

from nbgrader.api import Gradebook

from autograder.gradebook.changes import all_changes
from autograder.gradebook.deadlines import Deadline, load_deadlines, save_deadlines
from autograder.gradebook.marks import Book, read_book
from autograder.gradebook.receipts import Receipt, load_receipts, save_receipts
from autograder.grading.gradebook import Scores
from autograder.report.publish import write_reports
from autograder.results import result_keys
from autograder.transfer.worksheet import State

EARLIEST_ZONE = "Etc/GMT-14"  # stands in for an unknown zone, so that no time seems too recent
CHANGED = "Moodle has newer work, of {}; download the submissions again and collect them"
OLD_SHEET = "this worksheet is older than the work that was collected; download it again"
UNREADABLE = "its time {!r} cannot be read; use the worksheet as Moodle wrote it"


def refresh_penalties(book: Book, lessons: Iterable[str]) -> Book:
    """The book with its late penalties worked out afresh: marks or times may have changed.

    Those of a lesson that only nbgrader has dealt with stay as it left them.
    """
    ours = {*load_deadlines(book.course), *(lesson for _, lesson in result_keys(book.course))}
    changes_before = all_changes(book.course)
    with Gradebook(book.layout.db_url, book.layout.course_id) as gradebook:
        due = [name for name in lessons if name in ours and gradebook.find_assignment(name).duedate]
        for lesson in due:
            Scores(gradebook, book.layout.config, lesson).penalise_late()
    if not due:
        return book
    if all_changes(book.course) != changes_before:
        write_reports(book.course)
    return read_book(book.course)


def take_times(course: Path, lesson: str, states: list[tuple[str, State]]) -> dict[str, str]:
    """Record when each student handed in, and the extensions that Moodle gave.

    Return the reason for each student whose grade has to wait.
    """
    receipts, deadlines = load_receipts(course, lesson), load_deadlines(course)
    deadline, held = deadlines.get(lesson), {}
    latest: dict[str, State] = {}  # a group has a row for each member
    for student, state in sorted(states, key=lambda pair: pair[1].time or datetime.min):
        latest[student] = state
        if deadline and state.extension:
            until = deadline.utc(state.extension).isoformat()
            deadline.extensions[student] = max(until, deadline.extensions.get(student, ""))
    for student, state in latest.items():
        if student in receipts and (reason := _take_time(receipts[student], state, deadline)):
            held[student] = reason
    if receipts:
        save_receipts(course, lesson, receipts)
    if deadline:
        save_deadlines(course, deadlines)
    return held


def _take_time(receipt: Receipt, state: State, deadline: Deadline | None) -> str:
    if state.time is None:
        needed = deadline and state.time_as_written and not receipt.handed_in
        return UNREADABLE.format(state.time_as_written) if needed else ""
    time = state.time.isoformat()
    if (receipt.confirmed and time > receipt.handed_in) or _after_collection(
        receipt, (deadline or Deadline(EARLIEST_ZONE)).utc(state.time)
    ):
        return CHANGED.format(state.time_as_written)
    if time >= receipt.handed_in and time > receipt.newer_than:
        receipt.handed_in, receipt.confirmed = time, True
    return OLD_SHEET if deadline and not receipt.handed_in else ""


def _after_collection(receipt: Receipt, utc: datetime) -> bool:
    if not receipt.collected:
        return False
    leeway = timedelta(minutes=2)  # for clocks that disagree
    collected = datetime.fromisoformat(receipt.collected)
    return collected + leeway < utc.replace(tzinfo=UTC) <= datetime.now(UTC) + leeway
