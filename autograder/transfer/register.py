"""Which student each sender is. The record lets `export` find their row in the TA's sheet."""

import json
import re
import unicodedata
from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path

from autograder.gradebook.marks import Book
from autograder.transfer.archive import safe_name
from autograder.transfer.senders import Sender

FORMAT = 1
FOLDER = "collected"


@dataclass
class Receipt:
    """Where a student's submission came from. `digest` is of the files as they arrived."""

    system: str
    id: str
    name: str
    late: bool
    serial: int
    digest: str


def load_receipts(course: Path, lesson: str) -> dict[str, Receipt]:
    """A lesson's receipts, by student."""
    path = course / FOLDER / f"{lesson}.json"
    if not path.is_file():
        return {}
    try:
        record = json.loads(path.read_bytes())
        if record["format"] != FORMAT:
            raise ValueError(f"it has format {record['format']}, not {FORMAT}")
        return {student: Receipt(**fields) for student, fields in record["students"].items()}
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise ValueError(f"{path} cannot be read ({error})") from None


def save_receipts(course: Path, lesson: str, receipts: dict[str, Receipt]) -> None:
    """Write them whole or not at all."""
    draft = course / FOLDER / f"{lesson}.draft"
    draft.parent.mkdir(exist_ok=True)
    students = {student: asdict(receipt) for student, receipt in sorted(receipts.items())}
    draft.write_text(json.dumps({"format": FORMAT, "students": students}, indent=1), "utf-8")
    draft.replace(draft.with_suffix(".json"))


def slug(name: str) -> str:
    """A name as a student id, which nbgrader uses in paths, patterns and addresses.

    >>> slug("Zoë O'Neil, Jr."), slug("王 伟")
    ('zoe_o_neil_jr', '王_伟')
    """
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare).casefold())
    return "_".join(words)[:40]


def _letters(name: str) -> str:
    return slug(name).replace("_", "")


def student_ids(book: Book, lesson: str, senders: list[Sender]) -> list[str]:
    """A different student for each sender: one whom the course knows if that is clear, else new.

    Canvas's user id lasts from lesson to lesson. Moodle's participant number does not, so there
    a name links the lessons, provided that nobody else has been seen with it.
    """
    receipts = {name: load_receipts(book.course, name) for name in book.max_points}
    by_id = {("canvas", p.lms_user_id): s for s, p in book.people.items() if p.lms_user_id}
    bearers: dict[str, set[str]] = {}
    for student, person in book.people.items():
        for name in (person.name, f"{person.last_name} {person.first_name}"):
            bearers.setdefault(_letters(name), set()).add(student)
    for name, of_lesson in receipts.items():
        for student, receipt in of_lesson.items():
            bearers.setdefault(_letters(receipt.name), set()).add(student)
            if receipt.system != "moodle" or name == lesson:
                by_id[receipt.system, receipt.id] = student
    by_id |= {("folder", student): student for student in book.people}
    on_canvas = {student for (system, _), student in by_id.items() if system == "canvas"}

    known = [by_id.get((sender.system, sender.id)) for sender in senders]
    namesakes = Counter(_letters(sender.name) for sender in senders)
    in_use = {student.casefold() for student in (*book.people, *by_id.values())}
    ids: list[str] = []
    for sender, found in zip(senders, known):
        name, student = _letters(sender.name), found or ""
        alone = bool(name) and namesakes[name] == 1
        if not student and alone and len(bearers.get(name, ())) == 1:
            (bearer,) = bearers[name]
            taken = bearer in receipts[lesson] or bearer in known
            if not taken and not (sender.system == "canvas" and bearer in on_canvas):
                student = bearer
        if not student or student in ids:
            student = _new_id(sender, alone and name not in bearers, in_use)
            in_use.add(student.casefold())
        ids.append(student)
    return ids


def _new_id(sender: Sender, alone: bool, in_use: set[str]) -> str:
    if sender.system == "folder":
        wanted = re.sub(r"[^\w.@-]+", "_", sender.id).strip("._-@") or "student"
    elif sender.system == "moodle" and alone:
        wanted = slug(sender.name)
    else:
        wanted = f"{slug(sender.name)}_{sender.id}".lstrip("_")
    student = wanted = safe_name(wanted[:100])
    for count in range(2, len(in_use) + 3):
        if student.casefold() not in in_use:
            break
        student = f"{wanted}-{count}"
    return student
