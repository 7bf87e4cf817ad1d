"""The list of changed scores. A line is written before its change is, so none goes unlisted."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from autograder.intake.lesson import CHECK_SUFFIX
from autograder.results import FOLDER

FILE = Path(FOLDER, "changes.txt")
TOLD = Path(FOLDER, ".changes_told")  # how many of the lines have been shown on a console
MAX_SHOWN = 40

Points = Mapping[str, float | None]  # by grade id


def printable(text: str) -> str:
    """Names and causes come from students, and must not steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", "?", text)


def note_change(course: Path, student: str, lesson: str, change: str) -> None:
    """Add a line to the list."""
    (course / FOLDER).mkdir(exist_ok=True)
    line = printable(f"{datetime.now():%Y-%m-%d %H:%M}  {student}, {lesson}: {change}")
    with (course / FILE).open("a", encoding="utf-8") as file:
        file.write(f"{line}\n")


def difference(before: Points, after: Points) -> str:
    """A change of points in words, or nothing if there is none.

    >>> difference({"abl_check": 0, "proof": 4}, {"abl_check": 3, "proof": None})
    'from 4 to 3 so far (abl from 0 to 3, proof from 4 to no score)'
    """
    changed = [name for name in sorted({*before, *after}) if before.get(name) != after.get(name)]
    if not changed:
        return ""
    totals = f"from {_total(before)} to {_total(after)}"
    if not _has_score(before) or not _has_score(after):
        return totals
    parts = (
        f"{name.removesuffix(CHECK_SUFFIX)} from {_number(before.get(name))} "
        f"to {_number(after.get(name))}"
        for name in changed
    )
    return f"{totals} ({', '.join(parts)})"


def _has_score(points: Points) -> bool:
    return any(value is not None for value in points.values())


def _number(value: float | None) -> str:
    return "no score" if value is None else f"{round(value, 6):g}"


def _total(points: Points) -> str:
    if not _has_score(points):
        return _number(None)
    total = _number(sum(value or 0.0 for value in points.values()))
    return f"{total} so far" if None in points.values() else total


def all_changes(course: Path) -> list[str]:
    """Every line of the list, oldest first."""
    if not (course / FILE).is_file():
        return []
    return (course / FILE).read_text(encoding="utf-8", errors="replace").split("\n")[:-1]


def untold(course: Path) -> list[str]:
    """Lines to print: the changes that no run has shown yet, which then count as shown."""
    lines, told = all_changes(course), 0
    with suppress(OSError, ValueError):
        told = int((course / TOLD).read_text())
    new = lines[told:] if told <= len(lines) else lines
    if not new:
        return []
    (course / TOLD).write_text(str(len(lines)))
    shown = [f"  {line.partition('  ')[2]}" for line in new[:MAX_SHOWN]]
    if len(new) > MAX_SHOWN:
        shown.append(f"  and {len(new) - MAX_SHOWN} more")
    return [f"Changed scores ({len(new)}, all kept in {course / FILE}):", *shown]
