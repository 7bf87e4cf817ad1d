"""Flags that only the whole class can show: the same file, or the same personal id, twice."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path

from autograder.copies.groups import read_groups
from autograder.results import Result, load_result, result_keys, save_result

SAME_FILE = "The notebook is the same file, byte for byte, as that of"
SAME_ID = "The notebook has the same student_id as that of"
MOST_NAMED = 5


def flag_twins(course: Path, lesson: str, folder_of: Callable[[str], Path]) -> dict[str, bool]:
    """Bring these flags up to date in a lesson's results. `folder_of` finds a student's files.

    Returns the students whose flags changed, and whether each is still flagged for anything.
    """
    groups = read_groups(course)
    sharing: dict[tuple[str, str], list[str]] = defaultdict(list)
    before = {}
    for student, _ in result_keys(course, lesson):
        if result := _readable(course, student, lesson):
            before[student] = [flag for flag in result.flags if _is_ours(flag)]
            for key in _signatures(result, folder_of(student)):
                sharing[key].append(student)

    now: dict[str, list[str]] = defaultdict(list)
    for (opening, _), students in sorted(sharing.items()):
        group = {student: groups.get(student.casefold(), student) for student in students}
        for student in students:
            if others := [other for other in students if group[other] != group[student]]:
                now[student].append(f"{opening} {_listed(others)}.")

    changed = {}
    for student in before:
        if before[student] != now[student] and (result := _readable(course, student, lesson)):
            result.flags = [flag for flag in result.flags if not _is_ours(flag)] + now[student]
            save_result(course, result)
            changed[student] = bool(result.flags or result.attention)
    return changed


def _readable(course: Path, student: str, lesson: str) -> Result | None:
    try:
        return load_result(course, student, lesson)
    except ValueError:  # the report will name the damaged file
        return None


def _is_ours(flag: str) -> bool:
    return flag.startswith((SAME_FILE, SAME_ID))


def _signatures(result: Result, folder: Path) -> Iterable[tuple[str, str]]:
    """What no other student should have. All blank notebooks are alike, so those have no digest."""
    if not folder.is_dir():
        return
    if result.student_id:
        yield SAME_ID, result.student_id
    notebook = folder / result.file
    if notebook.is_file() and not all(exercise.unanswered for exercise in result.exercises):
        yield SAME_FILE, hashlib.sha256(notebook.read_bytes()).hexdigest()


def _listed(students: list[str]) -> str:
    named, more = ", ".join(students[:MOST_NAMED]), len(students) - MOST_NAMED
    return f"{named} and {more} more" if more > 0 else named
