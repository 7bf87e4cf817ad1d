"""Where each collected submission came from. The record is COURSE/collected/LESSON.json."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

FORMAT = 1
FOLDER = "collected"


@dataclass
class Receipt:
    """One submission. `digest` is of the files as they arrived. Times are in ISO form."""

    system: str
    id: str
    name: str
    late: bool
    serial: int
    digest: str
    collected: str = ""  # when a download last held it, with the time zone
    handed_in: str = ""  # as Moodle's worksheet gives it, on the local clock
    confirmed: bool = False  # a worksheet has given that time since it was last collected
    newer_than: str = ""  # when the work that it replaced was handed in


def load_record(path: Path) -> dict[str, Any]:
    """One of the JSON files that huffkit keeps in a course; nothing if there is none yet."""
    if not path.is_file():
        return {}
    try:
        record: dict[str, Any] = json.loads(path.read_bytes())
        if (version := record.pop("format")) != FORMAT:
            raise ValueError(f"it has format {version}, not {FORMAT}")
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise ValueError(f"{path} cannot be read ({error})") from None
    return record


def save_record(path: Path, record: dict[str, Any]) -> None:
    """Write such a file whole or not at all."""
    draft = path.with_suffix(".draft")
    draft.parent.mkdir(parents=True, exist_ok=True)
    draft.write_text(json.dumps({"format": FORMAT, **record}, indent=1), "utf-8")
    draft.replace(path)


def load_receipts(course: Path, lesson: str) -> dict[str, Receipt]:
    """A lesson's receipts, by student."""
    path = course / FOLDER / f"{lesson}.json"
    students = load_record(path).get("students", {})
    try:
        return {student: Receipt(**fields) for student, fields in students.items()}
    except (TypeError, AttributeError) as error:
        raise ValueError(f"{path} cannot be read ({error})") from None


def save_receipts(course: Path, lesson: str, receipts: dict[str, Receipt]) -> None:
    """Replace a lesson's receipts."""
    students = {student: asdict(receipt) for student, receipt in sorted(receipts.items())}
    save_record(course / FOLDER / f"{lesson}.json", {"students": students})
