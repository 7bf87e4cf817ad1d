"""Whose file is whose, going by the names that Canvas, Moodle or a TA gave them."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from autograder.transfer import canvas
from autograder.transfer.archive import Entry

# The number is a participant's or a group's, and the default group has none.
MOODLE = re.compile(r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_[a-z]+(?:_(?P<file>.*))?")
NO_NAME = re.compile(r"untitled|copy|\(\d+\)|^start$|^drills$", re.IGNORECASE)
NO_SENDER = "its name does not say whose it is"


@dataclass
class Sender:
    """The files of one person or group. `id` is Canvas's user id, Moodle's number or a folder."""

    system: str  # "canvas", "moodle" or "folder"
    id: str
    name: str = ""
    late: bool = False
    serial: int = 0  # Canvas's highest file number, which grows with each upload
    files: list[Entry] = field(default_factory=list)  # with paths from the sender's own folder


@dataclass(frozen=True)
class Hints:
    """What the course and the TA know that the files' names leave open."""

    known_users: Mapping[str, Collection[str]] = field(default_factory=dict)  # names by Canvas id
    stated_users: Collection[str] = ()
    names: str | None = None  # a pattern such as "HW1_{student}_*"


def group_by_sender(
    entries: list[Entry],
    students: Collection[str],
    lessons: Collection[str],
    hints: Hints | None = None,
) -> tuple[list[Sender], list[str]]:
    """The senders, and a line for each file that has none."""
    hints = hints or Hints()
    unmatched = [f"{entry.path}: {entry.fault}" for entry in entries if "leads out" in entry.fault]
    entries = [entry for entry in entries if "leads out" not in entry.fault]
    if hints.names:
        pattern = _pattern(hints.names)
        found = [_from_pattern(entry, pattern) for entry in entries]
    else:
        found = _from_known_layouts(entries, students, lessons, hints)
    senders: dict[tuple[str, str], Sender] = {}
    for entry, one in zip(entries, found):
        if isinstance(one, str):
            unmatched.append(f"{entry.path}: {one}")
        elif (sender := senders.setdefault((one.system, one.id), one)) is not one:
            sender.files += one.files
            sender.late, sender.serial = sender.late or one.late, max(sender.serial, one.serial)
    return list(senders.values()), unmatched


def _pattern(names: str) -> re.Pattern[str]:
    if names.count("{student}") != 1:
        raise ValueError("--names has to hold {student} once, as in 'HW1_{student}_attempt_*'")
    before, after = (re.escape(text).replace(r"\*", ".*?") for text in names.split("{student}"))
    return re.compile(f"{before}(.+?){after}")


def _from_pattern(entry: Entry, pattern: re.Pattern[str]) -> Sender | str:
    for i, part in enumerate(entry.parts):
        if match := pattern.fullmatch(part):
            own = entry.parts[i + 1 :] or (part,)
            return Sender("folder", match[1], files=[replace(entry, parts=own)])
    return "its name does not fit --names"


def _from_known_layouts(
    entries: list[Entry], students: Collection[str], lessons: Collection[str], hints: Hints
) -> list[Sender | str]:
    """For each file, its sender or the reason why it has none."""
    depth = _wrapping(entries, students, lessons)
    entries = [replace(entry, parts=entry.parts[depth:]) for entry in entries]
    loose = [entry.parts[0] for entry in entries if len(entry.parts) == 1]
    readings = canvas.read_names(loose, hints.known_users, hints.stated_users)
    from_lms = [_from_moodle(entry) or _from_canvas(entry, readings) for entry in entries]
    by_hand, flat = not any(from_lms), len(loose) == len(entries)
    return [
        found or _from_folder(entry, students, lessons, by_hand, flat)
        for entry, found in zip(entries, from_lms)
    ]


def _wrapping(entries: list[Entry], students: Collection[str], lessons: Collection[str]) -> int:
    """How many folders enclose the whole class, as when a download is unpacked and zipped again."""
    depth = 0
    while True:
        paths = [entry.parts[depth:] for entry in entries]
        if len({path[0] for path in paths}) != 1 or any(len(path) == 1 for path in paths):
            return depth
        if paths[0][0] in students or MOODLE.fullmatch(paths[0][0]):
            return depth
        inside = {path[1] for path in paths}
        folders = {path[1] for path in paths if len(path) > 2}
        named = [name for name in inside - folders if _loose_name(name, students, lessons)]
        if not (
            any(canvas.readings(name) or MOODLE.fullmatch(name) for name in inside)
            or len(folders - set(lessons)) > 1
            or len(named) > 1
            or (inside == folders and folders.isdisjoint(lessons))
        ):
            return depth
        depth += 1


def _from_moodle(entry: Entry) -> Sender | None:
    for i, part in enumerate(entry.parts):
        if match := MOODLE.fullmatch(part):
            files = [replace(entry, parts=entry.parts[i + 1 :] or (match["file"] or part,))]
            return Sender("moodle", match["id"] or "", match["name"], files=files)
    return None


def _from_canvas(entry: Entry, readings: dict[str, list[canvas.Reading]]) -> Sender | str | None:
    possible = readings[entry.parts[0]] if len(entry.parts) == 1 else []
    if len(possible) > 1:
        users = " or ".join(reading.user for reading in possible)
        return f"the Canvas user is {users}; say which with --canvas-user"
    for read in possible:
        files = [replace(entry, parts=(read.file,))]
        return Sender("canvas", read.user, read.name, read.late, read.serial, files)
    return None


def _from_folder(
    entry: Entry, students: Collection[str], lessons: Collection[str], by_hand: bool, flat: bool
) -> Sender | str:
    """Among an LMS's files, or loose among folders, only a known student's id is believed."""
    first, *rest = entry.parts
    if rest:
        name, own, believed = first, tuple(rest), by_hand and first not in lessons
    else:
        name, own, believed = _loose_name(first, students, lessons), (first,), by_hand and flat
    if name in students or (name and believed and _could_be_a_student(name)):
        return Sender("folder", name, files=[replace(entry, parts=own)])
    return NO_SENDER


def _could_be_a_student(name: str) -> bool:
    """False for the names that other systems make, with their dates, counters and titles.

    >>> [_could_be_a_student(name) for name in ("Bo Li", "s_017", "hw1_ada", "ada_2026-01-02")]
    [True, True, False, False]
    """
    words = re.split(r"[\W_]+", name)
    numbers = [word for word in words if word.isdigit()]
    only_a_number = len(numbers) == len(words)
    if " - " in name or (len(numbers) > 1 and not only_a_number):
        return False
    return len(words) == 1 or not any(canvas.HOMEWORK.fullmatch(word) for word in words)


def _loose_name(file: str, students: Collection[str], lessons: Collection[str]) -> str:
    """The student in `ada.ipynb` or `ada_01_abl.ipynb`; in `01_abl_ada.ipynb` if she is known."""
    stem, _, suffix = file.rpartition(".")
    if suffix.lower() not in ("ipynb", "zip"):
        return ""
    for lesson in lessons:
        before, named, after = (text.strip(" _-") for text in stem.partition(lesson))
        if named and stem not in students:
            return after if after in students else "" if NO_NAME.search(before) else before
    return stem if stem in students or not NO_NAME.search(stem) else ""
