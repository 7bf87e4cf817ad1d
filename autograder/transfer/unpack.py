"""One sender's files as they will lie in submitted/, and which lesson they are for."""

import io
import json
import re
from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from urllib.parse import quote

from autograder.gradebook.marks import Book
from autograder.gradebook.standing import NOT_COLLECTED
from autograder.transfer.archive import MB, Entry, safe_name, zip_entries
from autograder.transfer.recognise import exercises_by_lesson, lessons_in
from autograder.transfer.senders import Sender

MAX_BYTES = 200 * MB  # for one student
MAX_FILES = 200
MAX_STAND_INS = 20
STAFF_FILES = {"timestamp.txt", "submission_secret.txt"}  # nbgrader believes these
# What comes with the handout or with installing it, in the zip of a student's whole folder.
_NOT_THEIRS = re.compile(
    r"(?:^|/)(?:huffkit|\.\w[^/]*|v?env|build|site-packages|__pycache__|[^/]*\.egg-info)/"
    r"|(?:^|/)(?:README\.md|LICENSE|pyproject\.toml)$"
)


@dataclass
class Parcel:
    """Files by name, in one flat folder, and a line for each that was left out."""

    files: dict[str, bytes] = field(default_factory=dict)
    refused: list[str] = field(default_factory=list)
    lost_work: list[str] = field(default_factory=list)  # refused, and perhaps the answers
    # For each other refused file, a note to lie in its place, which the grader reports as unread.
    stand_ins: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, data: bytes) -> None:
        """Keep a file, under another name if a different file has its own."""
        wanted, count = PurePosixPath(safe_name(name)), 1
        taken = {known.casefold(): kept for known, kept in self.files.items()}
        name = wanted.name
        while taken.get(name.casefold(), data) != data:
            count += 1
            name = f"{wanted.stem} ({count}){wanted.suffix}"
        if name.casefold() not in taken:
            self.files[name] = data

    def read(self, entry: Entry) -> bytes | None:
        """An entry's contents, or None if it is refused."""
        try:
            if len(self.files) >= MAX_FILES or sum(map(len, self.files.values())) > MAX_BYTES:
                raise ValueError(
                    f"the limit is {MAX_FILES} files or {MAX_BYTES // MB} MB a student"
                )
            return entry.read()
        except ValueError as error:
            self.refuse(entry, str(error))
            return None

    def refuse(self, entry: Entry, cause: str) -> None:
        """Leave a file out, and say why."""
        self.refused.append(f"{entry.path} was not collected: {cause}")
        if _suffix(entry) in (".ipynb", ".zip"):
            self.lost_work.append(self.refused[-1])
        elif len(self.stand_ins) < MAX_STAND_INS:
            self.stand_ins[f"{entry.parts[-1]} was not collected.txt"] = self.refused[-1]


def _suffix(entry: Entry) -> str:
    return PurePosixPath(entry.parts[-1]).suffix.lower()


def _notebooks_first(entries: list[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: (_suffix(entry) != ".ipynb", len(entry.parts)))


def unpack(sender: Sender, lesson: str, lessons: Collection[str]) -> Parcel:
    """All that was sent for this lesson. A zip that holds notebooks is opened."""
    parcel = Parcel()
    for entry in _notebooks_first(sender.files):
        if sender.system == "folder" and entry.parts[0] in lessons and entry.parts[0] != lesson:
            continue
        name, data = entry.parts[-1], parcel.read(entry)
        if data is None or (_suffix(entry) == ".zip" and _open_zip(parcel, entry, data)):
            continue
        if sender.system == "canvas":  # its mark of a resubmission would cost stock nbgrader's 0
            name = re.sub(rf"^({re.escape(lesson)})-\d+(?=\.ipynb$)", r"\1", name)
        by_staff = sender.system == "folder" and entry.parts[:-1] in ((), (lesson,))
        parcel.add(name if by_staff else _harmless(name), data)
    if causes := parcel.lost_work if parcel.files else parcel.refused:
        parcel.files[NOT_COLLECTED] = "".join(f"{cause}.\n" for cause in causes[:20]).encode()
    else:
        for name, cause in parcel.stand_ins.items():
            parcel.add(name, f"{cause}.\n".encode())
    return parcel


def _harmless(name: str) -> str:
    """A student's own timestamp.txt must not pass for the time of handing in."""
    reserved = safe_name(name).casefold() in {*STAFF_FILES, NOT_COLLECTED.casefold()}
    return f"handed in {name}" if reserved else name


def _open_zip(parcel: Parcel, outer: Entry, data: bytes) -> bool:
    """Take the student's files out, if there is a notebook among them. Say whether there was."""
    with suppress(ValueError), zip_entries(io.BytesIO(data), outer.path) as entries:
        homes = {entry.parts[:-1] for entry in entries if _suffix(entry) == ".ipynb"}
        if not homes:
            return False
        wanted = [e for e in entries if e.parts[:-1] in homes or not _NOT_THEIRS.search(e.path)]
        for entry in _notebooks_first(wanted):
            if (inner := parcel.read(entry)) is not None:
                parcel.add(_harmless(entry.parts[-1]), inner)
        return True
    return False


def without_canvas_numbers(files: dict[str, bytes]) -> dict[str, bytes]:
    """Give `mine-1.py` its name back if the work asks for `mine`, and not for `mine-1.py`.

    Canvas numbers every file whose name the student has uploaded before.
    """
    work = b"\n".join(data for name, data in files.items() if name.endswith((".ipynb", ".py")))
    renamed: dict[str, bytes] = {}
    for name, data in files.items():
        if numbered := re.fullmatch(r"(.+)-\d+(\.\w+)", name):
            stem, suffix = numbered.groups()
            original = _harmless(stem + suffix)
            asked_for = _mentions(work, stem if suffix == ".py" else original)
            in_use = {other.casefold() for other in (*files, *renamed)}
            if asked_for and not _mentions(work, name) and original.casefold() not in in_use:
                name = original
        renamed[name] = data
    return renamed


def _mentions(work: bytes, name: str) -> bool:
    spellings = {name, quote(name), json.dumps(name)[1:-1]}
    return any(re.search(re.escape(text.encode()) + rb"(?![\w-])", work) for text in spellings)


def which_lesson(book: Book, senders: list[Sender]) -> str:
    """The lesson that at least three in four of the recognisable notebooks belong to."""
    if len(book.max_points) == 1:
        return next(iter(book.max_points))
    exercises = exercises_by_lesson(book)
    votes = Counter(
        lesson
        for sender in senders
        for lesson in lessons_in(unpack(sender, "", ()).files, exercises)
    )
    for lesson, count in votes.most_common(1):
        if 4 * count >= 3 * votes.total() and lesson in book.max_points:
            return lesson
    seen = ", ".join(f"{count} of {lesson}" for lesson, count in votes.most_common())
    raise ValueError(
        f"cannot tell which lesson this is ({seen or 'no notebook was recognised'}); "
        f"name it with --assignment, one of {', '.join(book.max_points)}"
    )
