"""Setting a lesson's due date and penalty, and giving extensions."""

import difflib
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import available_timezones

from nbgrader.api import Gradebook

from autograder.gradebook.deadlines import Deadline, load_deadlines, penalty_for, save_deadlines
from autograder.gradebook.marks import Book, read_book
from autograder.gradebook.receipts import load_receipts
from autograder.grading.gradebook import Scores
from autograder.report.publish import write_reports
from autograder.transfer.dates import read_time
from autograder.transfer.lateness import refresh_penalties
from autograder.transfer.names import letters


def set_due(
    course: Path, lesson: str, when: str | None, zone: str | None, penalty: str | None
) -> None:
    """Change what is given, and keep the rest. A new lesson takes the course's time zone."""
    book, deadlines = _open(course, lesson)
    known_zone = deadlines[lesson].zone if lesson in deadlines else _course_zone(deadlines)
    if not (zone or known_zone):
        raise ValueError("give the time zone, as in --zone Europe/Berlin or --zone UTC")
    deadline = deadlines.setdefault(lesson, Deadline(known_zone))
    due = _due_date(book, lesson)
    if zone:
        if due and known_zone and when is None:
            raise ValueError("give the due date again together with its new --zone")
        deadline.zone = _zone_called(zone)
    if when:
        due = _utc(deadline, when)
    if due is None:
        raise ValueError(f"{lesson} has no due date yet; give one, as in '2026-03-02 23:59'")
    if penalty is not None:
        deadline.penalty = "".join(penalty.lower().split())
        penalty_for(deadline.penalty, 1, 1)  # refuses what is not a rule
    with Gradebook(book.layout.db_url, book.layout.course_id) as gradebook:
        gradebook.find_assignment(lesson).duedate = due
        gradebook.db.commit()
    save_deadlines(course, deadlines)
    refresh_penalties(book, [lesson])


def clear_due(course: Path, lesson: str) -> None:
    """Take away a lesson's due date, with its extensions and penalties."""
    book, deadlines = _open(course, lesson)
    deadlines.pop(lesson, None)
    with Gradebook(book.layout.db_url, book.layout.course_id) as gradebook:
        assignment = gradebook.find_assignment(lesson)
        for work in assignment.submissions:
            work.extension = None
        assignment.duedate = None
        Scores(gradebook, book.layout.config, lesson).penalise_late()
    save_deadlines(course, deadlines)
    write_reports(course)


def extend(course: Path, lesson: str, who: str, until: str | None, days: float | None) -> str:
    """Give a student their own due date, or some days after everyone's. Return it in words."""
    book, deadlines = _open(course, lesson)
    deadline, due = deadlines.get(lesson), _due_date(book, lesson)
    if deadline is None or due is None:
        raise ValueError(f"first give {lesson} a due date and a time zone, with `huffkit-ta due`")
    student = _student_called(book, lesson, who)
    if until:
        own_date = _utc(deadline, until)
    else:  # by the local clock, which may be put forward or back in between
        own_date = deadline.utc(deadline.local(due) + timedelta(days=days or 0))
    if own_date < due:
        raise ValueError(f"that is before {lesson} is due, which is {_in_words(deadline, due)}")
    if own_date == due:
        _withdraw_extension(book, deadline, lesson, student)
    else:
        deadline.extensions[student] = own_date.isoformat()
    save_deadlines(course, deadlines)
    refresh_penalties(book, [lesson])
    return f"For {student}, {lesson} is due on {_in_words(deadline, own_date)}."


def describe(course: Path, lesson: str) -> list[str]:
    """A lesson's due date, penalty and extensions, in sentences."""
    book, deadlines = _open(course, lesson)
    deadline, due = deadlines.get(lesson, Deadline("UTC")), _due_date(book, lesson)
    if due is None:
        return [f"{lesson} has no due date."]
    lines = [f"{lesson} is due on {_in_words(deadline, due)}.", _penalty_in_words(deadline.penalty)]
    for student, until in sorted(deadline.extensions.items()):
        lines.append(f"{student} has until {_in_words(deadline, datetime.fromisoformat(until))}.")
    receipts = load_receipts(course, lesson).values()
    if any(receipt.system == "moodle" and not receipt.handed_in for receipt in receipts):
        lines.append("`export --sheet` will take the times of handing in from Moodle's worksheet.")
    if any(receipt.system == "canvas" for receipt in receipts):
        lines.append("Canvas's download has no times, so late work gets a note and no penalty.")
    return lines


def _open(course: Path, lesson: str) -> tuple[Book, dict[str, Deadline]]:
    book = read_book(course)
    book.chosen([lesson])
    return book, load_deadlines(course)


def _course_zone(deadlines: dict[str, Deadline]) -> str:
    zones = {deadline.zone for deadline in deadlines.values()}
    return zones.pop() if len(zones) == 1 else ""


def _due_date(book: Book, lesson: str) -> datetime | None:
    with Gradebook(book.layout.db_url, book.layout.course_id) as gradebook:
        due: datetime | None = gradebook.find_assignment(lesson).duedate
    return due


def _withdraw_extension(book: Book, deadline: Deadline, lesson: str, student: str) -> None:
    deadline.extensions.pop(student, None)
    if (student, lesson) in book.marks:
        with Gradebook(book.layout.db_url, book.layout.course_id) as gradebook:
            gradebook.find_submission(lesson, student).extension = None
            gradebook.db.commit()


def _zone_called(name: str) -> str:
    """Only places count. An abbreviation such as EST would ignore summer time."""
    zones = {zone.casefold(): zone for zone in available_timezones() if "/" in zone} | {
        "utc": "UTC"
    }
    wanted = name.strip().replace(" ", "_").casefold()
    if wanted in zones:
        return zones[wanted]
    close = [zone for zone in zones if zone.endswith(f"/{wanted}")]
    close = close or difflib.get_close_matches(wanted, zones, 1, 0.8)
    hint = f"did you mean {zones[close[0]]}?" if close else "name a place, as in America/New_York"
    raise ValueError(f"{name!r} is not a time zone; {hint}")


def _utc(deadline: Deadline, text: str) -> datetime:
    """A day with no time lasts to its end."""
    local = read_time(text if ":" in text else f"{text} 23:59:59", strict=True)
    if local is None:
        raise ValueError(
            f"cannot read the date {text!r}; write it as in '2026-03-02 23:59', and give the time "
            "zone with `huffkit-ta due --zone`"
        )
    if (local.hour, local.minute, local.second) == (23, 59, 0):  # people mean the whole minute
        local = local.replace(second=59)
    if deadline.local(deadline.utc(local)) != local:
        raise ValueError(f"there is no {text} in {deadline.zone}, since the clocks go forward")
    return deadline.utc(local)


def _in_words(deadline: Deadline, utc: datetime) -> str:
    local = deadline.local(utc)
    return f"{local:%A} {local.day} {local:%B %Y at %H:%M} ({deadline.zone})"


def _penalty_in_words(rule: str) -> str:
    if not rule:
        return "No --penalty is set, so nbgrader's own policy applies. By default it takes nothing."
    if rule in ("none", "zero"):
        return "Late work loses nothing." if rule == "none" else "Late work gets 0."
    amount, _, period = rule.partition("/")
    loss = f"{amount} of the lesson's points" if "%" in amount else f"{amount} of its points"
    return f"Late work loses {loss}" + (f" for each {period} that has begun." if period else ".")


def _student_called(book: Book, lesson: str, who: str) -> str:
    """The student with this id, or the only one with this name, email address or LMS number."""
    if who in book.people:
        return who
    receipts, found = load_receipts(book.course, lesson), []
    for student, person in book.people.items():
        names = [student, person.name, person.last_name + person.first_name]
        names += [person.email, person.lms_user_id]
        if student in receipts:
            names += [receipts[student].name, receipts[student].id]
        if letters(who) and letters(who) in map(letters, names):
            found.append(student)
    if len(found) == 1:
        return found[0]
    if close := found or difflib.get_close_matches(who, book.people):
        raise ValueError(f"no single student is called {who!r}; is it {' or '.join(close)}?")
    raise ValueError(
        f"the course knows no student {who!r}. Collect their work first: an extension counts "
        "whenever it is given. For a member of a group, give the group's name"
    )
