"""Short texts that change when a submission, an answer or a lesson's tests do."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from html import unescape
from pathlib import Path
from typing import Any

from autograder.intake.files import RECEIPTS, NeedsAttention, read_folder
from autograder.intake.lesson import CHECK_SUFFIX
from autograder.intake.reading import looks_like_notebook

_ATTACHMENT_NAME = re.compile(r"\(attachment:[^)]*\)")


@dataclass(frozen=True)
class Contents:
    """Digests of a whole submission and of its files other than notebooks; empty if unknown."""

    work: str = ""
    beside: str = ""


def short_digest(value: object) -> str:
    """Sixteen hexadecimal digits for any value that JSON can hold."""
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def contents(files: Mapping[str, bytes]) -> Contents:
    """File names and receipts do not count, since they change when the same work is sent again."""
    hashes = {n: hashlib.sha256(data).hexdigest() for n, data in files.items() if n not in RECEIPTS}
    beside = sorted(hashes[name] for name in hashes if not looks_like_notebook(name, files[name]))
    return Contents(short_digest(sorted(hashes.values())), short_digest(beside) if beside else "")


def folder_contents(folder: Path, ignore: Iterable[str] = ()) -> Contents:
    """The same for a folder. One that is past the grader's limits is known by its files' sizes."""
    try:
        return contents(read_folder(folder, ignore))
    except (NeedsAttention, OSError):
        return Contents(short_digest(sorted(path.lstat().st_size for path in folder.rglob("*"))))


def graded_cells(notebook: bytes | Path) -> dict[str, dict[str, Any]]:
    """A notebook's cells that have a grade id, in order; nothing if it cannot be read."""
    try:
        cells = json.loads(notebook.read_bytes() if isinstance(notebook, Path) else notebook)
        return {
            name: {**cell, "source": "".join(cell["source"])}
            for cell in cells["cells"]
            if (name := cell.get("metadata", {}).get("nbgrader", {}).get("grade_id"))
        }
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return {}


def answer_names(cells: dict[str, dict[str, Any]]) -> dict[str, str]:
    """The answer cell that each cell stands for: itself, or the one that it tests."""
    answers = {name for name, cell in cells.items() if cell["metadata"]["nbgrader"].get("solution")}
    names, code_above = {}, ""
    for name, cell in cells.items():
        if name in answers:
            names[name] = name
            code_above = name if cell.get("cell_type") == "code" else code_above
        elif cell["metadata"]["nbgrader"].get("grade"):
            namesake = name.removesuffix(CHECK_SUFFIX)
            if tested := namesake if namesake in answers else code_above:
                names[name] = tested
    return names


def answer_digests(cells: dict[str, dict[str, Any]]) -> dict[str, str]:
    """For each answer cell and each test, the digest of the answer."""
    return {name: _answer_digest(cells[answer]) for name, answer in answer_names(cells).items()}


def _answer_digest(cell: dict[str, Any]) -> str:
    """Layout does not count, nor what the grader does to make a text safe to show."""
    if cell.get("cell_type") == "code":
        return short_digest([line.rstrip() for line in cell["source"].splitlines() if line.strip()])
    text = _ATTACHMENT_NAME.sub("", "".join(unescape(cell["source"]).split()))
    forms = (form for picture in cell.get("attachments", {}).values() for form in picture.values())
    return short_digest([text, sorted("".join("".join(form).split()) for form in forms)])


def lesson_digest(source: Path) -> str:
    """What a lesson's scores depend on: its code and points, not its prose or model answers."""
    parts = []
    for name, cell in graded_cells(source).items():
        about = cell["metadata"]["nbgrader"]
        runs = cell.get("cell_type") == "code" and not about.get("solution")
        parts.append([name, float(about.get("points", 0)), cell["source"] if runs else ""])
    modules = [path.read_bytes().hex() for path in sorted(source.parent.glob("*.py"))]
    return short_digest([parts, modules]) if parts else ""
