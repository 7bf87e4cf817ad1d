"""Whose file is whose, going by the names that Canvas, Moodle or a TA gave them."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from autograder.transfer.archive import Entry

CANVAS = re.compile(
    r"(?:(?P<anon_late>LATE_)?(?P<anon>anon_[A-Za-z0-9]+)|(?P<name>\w*?)_(?P<late>LATE_|late_)?(?P<id>\d+))"
    r"_(?:(?P<serial>[1-9]\d*)_(?P<file>.+)|(?P<typed>(?:text|link)\.html))"
)
MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+(?:_(?P<file>.*))?")
NO_NAME = re.compile(r"untitled|copy|\(\d+\)|^start$|^drills$", re.IGNORECASE)


@dataclass
class Sender:
    """One person's files. `id` is Canvas's user id, Moodle's participant number or a folder."""

    system: str  # "canvas", "moodle" or "folder"
    id: str
    name: str = ""
    late: bool = False
    serial: int = 0  # Canvas's highest file number, which grows with each upload
    files: list[Entry] = field(default_factory=list)  # with paths from the sender's own folder


def group_by_sender(
    entries: list[Entry], students: Collection[str], lessons: Collection[str]
) -> tuple[list[Sender], list[str]]:
    """The senders, and a line for each file that has none."""
    unmatched = [f"{entry.path}: {entry.fault}" for entry in entries if "leads out" in entry.fault]
    entries = [entry for entry in entries if "leads out" not in entry.fault]
    depth = _wrapping(entries, students, lessons)
    paths = [entry.parts[depth:] for entry in entries]
    found = [_from_lms(path, entry) for path, entry in zip(paths, entries)]
    plain, flat = not any(found), all(len(path) == 1 for path in paths)
    senders: dict[tuple[str, str], Sender] = {}
    for entry, path, one in zip(entries, paths, found):
        one = one or _from_folder(path, entry, students, lessons, plain, flat)
        if one is None:
            unmatched.append(f"{entry.path}: its name does not say whose it is")
        elif (sender := senders.setdefault((one.system, one.id), one)) is not one:
            sender.files += one.files
            sender.late, sender.serial = sender.late or one.late, max(sender.serial, one.serial)
    return list(senders.values()), unmatched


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
            any(CANVAS.fullmatch(name) or MOODLE.fullmatch(name) for name in inside)
            or len(folders - set(lessons)) > 1
            or len(named) > 1
            or (inside == folders and folders.isdisjoint(lessons))
        ):
            return depth
        depth += 1


def _from_lms(path: tuple[str, ...], entry: Entry) -> Sender | None:
    for i, part in enumerate(path):
        if match := MOODLE.fullmatch(part):
            own = path[i + 1 :] or (match["file"] or part,)
            return Sender("moodle", match["id"], match["name"], files=[replace(entry, parts=own)])
    if len(path) == 1 and (match := CANVAS.fullmatch(path[0])):
        return Sender(
            "canvas",
            match["id"] or match["anon"],
            match["name"] or "",
            late=bool(match["late"] or match["anon_late"]),
            serial=int(match["serial"] or 0),
            files=[replace(entry, parts=(match["file"] or match["typed"],))],
        )
    return None


def _from_folder(
    path: tuple[str, ...],
    entry: Entry,
    students: Collection[str],
    lessons: Collection[str],
    plain: bool,
    flat: bool,
) -> Sender | None:
    """Among an LMS's files, or loose among folders, only a known student's id is believed."""
    if len(path) > 1:
        name, own, believed = path[0], path[1:], plain and path[0] not in lessons
    else:
        name, own, believed = _loose_name(path[0], students, lessons), path, plain and flat
    if name and (believed or name in students):
        return Sender("folder", name, files=[replace(entry, parts=own)])
    return None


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
