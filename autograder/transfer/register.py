"""Which student of the course each sender is."""

import re
from collections import Counter, defaultdict

from autograder.gradebook.marks import Book
from autograder.gradebook.receipts import Receipt, load_receipts, save_receipts
from autograder.transfer.archive import safe_name
from autograder.transfer.names import letters, slug
from autograder.transfer.senders import Sender

__all__ = ["Receipt", "canvas_users", "load_receipts", "save_receipts", "slug", "student_ids"]

Receipts = dict[str, dict[str, Receipt]]  # by lesson, then by student


def student_ids(book: Book, lesson: str, senders: list[Sender]) -> list[str]:
    """A different student for each sender: one whom the course knows if that is clear, else new.

    Canvas's user id lasts from lesson to lesson. Moodle's participant number does not, so there
    a name links the lessons, provided that nobody else has been seen with it.
    """
    receipts = _all_receipts(book)
    by_id, by_name = _students_by_id(book, lesson, receipts), _students_by_name(book, receipts)
    on_canvas = {student for (system, _), student in by_id.items() if system == "canvas"}
    known = [by_id.get((sender.system, sender.id)) for sender in senders]
    taken = {*receipts[lesson], *known}
    namesakes = Counter(letters(sender.name) for sender in senders)
    in_use = {student.casefold() for student in (*book.people, *by_id.values())}

    ids: list[str] = []
    for sender, student in zip(senders, known):
        name = letters(sender.name)
        unique_name = bool(name) and namesakes[name] == 1
        same_name = by_name.get(name, set())
        if student is None and unique_name and len(same_name) == 1:
            free = same_name - taken
            if sender.system == "canvas":  # with another Canvas id, it is another person
                free -= on_canvas
            student = next(iter(free), None)
        if student is None or student in ids:
            student = _unused(_natural_id(sender, unique_name and not same_name), in_use)
            in_use.add(student.casefold())
        ids.append(student)
    return ids


def canvas_users(book: Book) -> dict[str, set[str]]:
    """The names that the course has seen with each Canvas user id."""
    names = defaultdict(set)
    for person in book.people.values():
        if person.lms_user_id and person.name:
            names[person.lms_user_id].add(person.name)
    for of_lesson in _all_receipts(book).values():
        for receipt in of_lesson.values():
            if receipt.system == "canvas":
                names[receipt.id].add(receipt.name)
    return dict(names)


def _all_receipts(book: Book) -> Receipts:
    return {lesson: load_receipts(book.course, lesson) for lesson in book.max_points}


def _students_by_id(book: Book, lesson: str, receipts: Receipts) -> dict[tuple[str, str], str]:
    """The student behind each (system, id) that holds for this lesson."""
    by_id = {("canvas", p.lms_user_id): s for s, p in book.people.items() if p.lms_user_id}
    for name, of_lesson in receipts.items():
        for student, receipt in of_lesson.items():
            if receipt.system != "moodle" or name == lesson:
                by_id[receipt.system, receipt.id] = student
    return by_id | {("folder", student): student for student in book.people}


def _students_by_name(book: Book, receipts: Receipts) -> dict[str, set[str]]:
    """All who have been seen with each name, in the gradebook or in a download."""
    by_name = defaultdict(set)
    for student, person in book.people.items():
        by_name[letters(person.name)].add(student)
        by_name[letters(person.last_name + person.first_name)].add(student)
    for of_lesson in receipts.values():
        for student, receipt in of_lesson.items():
            by_name[letters(receipt.name)].add(student)
    return dict(by_name)


def _natural_id(sender: Sender, name_is_enough: bool) -> str:
    if sender.system == "folder":
        wanted = re.sub(r"[^\w.@-]+", "_", sender.id).strip("._-@")
    elif sender.system == "moodle" and name_is_enough:
        wanted = slug(sender.name)
    else:
        wanted = f"{slug(sender.name)}_{sender.id}".strip("_")
    return safe_name(wanted[:100] or "student")


def _unused(wanted: str, in_use: set[str]) -> str:
    student, count = wanted, 1
    while student.casefold() in in_use:
        count += 1
        student = f"{wanted}-{count}"
    return student
