"""Due dates, extensions and late penalties.

All three end up in nbgrader's gradebook. COURSE/deadlines.json holds what that has no place for:
the time zone, the rule for penalties, and extensions that were given before any work came in.
"""

import math
import re
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from autograder.gradebook.receipts import load_receipts, load_record, save_record

FILE = "deadlines.json"
RULE = re.compile(r"(?P<amount>\d+(?:\.\d+)?)(?P<percent>%?)(?:/(?P<period>day|hour))?")
SECONDS = {"day": 86_400, "hour": 3_600}


@dataclass
class Deadline:
    """Without a `penalty`, the late policy in nbgrader_config.py applies."""

    zone: str
    penalty: str = ""
    extensions: dict[str, str] = field(default_factory=dict)  # each student's own due date, in UTC

    def utc(self, local: datetime) -> datetime:
        """A time on the course's clock as nbgrader keeps it: in UTC, with no zone."""
        return local.replace(tzinfo=ZoneInfo(self.zone)).astimezone(UTC).replace(tzinfo=None)

    def local(self, utc: datetime) -> datetime:
        """One of nbgrader's times on the course's clock."""
        return utc.replace(tzinfo=UTC).astimezone(ZoneInfo(self.zone)).replace(tzinfo=None)


def load_deadlines(course: Path) -> dict[str, Deadline]:
    """The deadlines that `huffkit-ta due` has set, by lesson."""
    lessons = load_record(course / FILE).get("lessons", {})
    try:
        return {lesson: Deadline(**fields) for lesson, fields in lessons.items()}
    except (TypeError, AttributeError) as error:
        raise ValueError(f"{course / FILE} cannot be read ({error})") from None


def save_deadlines(course: Path, deadlines: dict[str, Deadline]) -> None:
    """Replace the course's deadlines."""
    save_record(course / FILE, {"lessons": {name: asdict(d) for name, d in deadlines.items()}})


def penalty_for(rule: str, seconds_late: float, max_points: float) -> float:
    """The points that a rule takes off. A day or an hour that has begun counts in full.

    >>> penalty_for("10%/day", 86_401, 20), penalty_for("2", 60, 20), penalty_for("zero", 1, 20)
    (4.0, 2.0, inf)
    """
    if rule in ("none", "zero"):
        return 0.0 if rule == "none" else math.inf
    if not (match := RULE.fullmatch(rule)):
        raise ValueError(
            f"{rule!r} is not a penalty. Give points or a percentage, once or for each day or "
            "hour, as in 2, 25%, 1/day or 5%/hour. `zero` takes all points, and `none` takes none"
        )
    amount = float(match["amount"])
    if match["percent"]:
        amount *= max_points / 100
    if match["period"]:
        amount *= math.ceil(seconds_late / SECONDS[match["period"]])
    return round(amount, 6)


def enter_times(assignment: Any, deadline: Deadline, layout: Any) -> None:
    """Give each submission its extension, and the time that Moodle's worksheet had for it."""
    receipts = load_receipts(Path(layout.root), assignment.name)
    for work in assignment.submissions:
        student = work.student_id
        if student in deadline.extensions:
            own_date = datetime.fromisoformat(deadline.extensions[student])
            work.extension = max(own_date - assignment.duedate, timedelta()) or None
        folder = Path(layout.format_path(layout.submitted_directory, student, assignment.name))
        if student in receipts and not (folder / "timestamp.txt").is_file():
            when = receipts[student].handed_in
            work.timestamp = deadline.utc(datetime.fromisoformat(when)) if when else None
