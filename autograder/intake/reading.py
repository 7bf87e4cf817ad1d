"""A notebook's cells, from its bytes as any editor saves them."""

import codecs
import json
import re
from dataclasses import dataclass, field
from typing import Any

MAX_CELLS = 1000
MAX_CODE = 500_000  # characters in all code cells
MAX_TEXT = 16_000_000  # in all cells, since some editors paste a picture into the text


@dataclass
class Cell:
    """`nbgrader` is the cell's nbgrader metadata, if it has any."""

    kind: str
    source: str
    id: str = ""
    nbgrader: dict[str, Any] = field(default_factory=dict)
    tags: list[str] = field(default_factory=list)
    attachments: dict[str, Any] = field(default_factory=dict)

    @property
    def grade_id(self) -> str:
        """Its name in the gradebook, or nothing."""
        return str(self.nbgrader.get("grade_id") or "")


@dataclass
class Notebook:
    """`repairs` says what was unusual about the file."""

    cells: list[Cell]
    repairs: list[str]


def looks_like_notebook(name: str, data: bytes) -> bool:
    """Whether the name says so, or the start of the content does."""
    start = data[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return name.lower().endswith(".ipynb") or (
        start.startswith(b"{") and (b'"cell_type"' in start or b'"nbformat"' in start)
    )


def read_notebook(data: bytes) -> Notebook:
    """The notebook, or a ValueError whose text follows the file's name."""
    text, repairs = _decode(data)
    if not text.strip():
        raise ValueError("is empty")
    if "\r\n" in text:
        repairs.append("The file has Windows line endings (CRLF), which were converted.")
    try:
        content = json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        if text.lstrip().startswith("<"):
            raise ValueError("is a web page, not a notebook") from None
        where = f"line {error.lineno}, column {error.colno}"
        raise ValueError(f"is broken JSON ({error.msg.removesuffix(' at')} at {where})") from None
    except (RecursionError, ValueError):
        raise ValueError("is broken JSON (nested too deeply, or a number too long)") from None
    listed = _dict(content).get("cells")
    if not isinstance(listed, list):
        raise ValueError("is JSON, but has no list of cells as a notebook of format 4 does")
    if len(listed) > MAX_CELLS:
        raise ValueError(f"has more cells than the limit of {MAX_CELLS:,}")
    cells = [_cell(number, _dict(cell)) for number, cell in enumerate(listed, 1)]
    if sum(len(cell.source) for cell in cells if cell.kind == "code") > MAX_CODE:
        raise ValueError(f"has more code than the limit of {MAX_CODE:,} characters")
    if sum(len(cell.source) for cell in cells) > MAX_TEXT:
        raise ValueError(f"has more text than the limit of {MAX_TEXT:,} characters")
    kernel = _dict(_dict(content.get("metadata")).get("kernelspec")).get("name", "python3")
    if kernel != "python3":
        repairs.append(f"It asks for the kernel {kernel!r:.60}, and was run with the course's.")
    return Notebook(cells, repairs)


def _decode(data: bytes) -> tuple[str, list[str]]:
    encoding = json.detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if not encoding.startswith("utf-8"):
            raise ValueError(f"is cut off or damaged: it is not valid {encoding.upper()}") from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
        return text, ["The file is not UTF-8, and was read as Windows-1252."]
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if encoding == "utf-8-sig":
        return text, ["The file starts with a byte-order mark, which was skipped."]
    return text, [f"The file is in {encoding[:6].upper()}, and was converted."] * (
        encoding != "utf-8"
    )


def _dict(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _cell(number: int, cell: dict[str, Any]) -> Cell:
    source, metadata = cell.get("source"), _dict(cell.get("metadata"))
    if isinstance(source, list) and all(isinstance(line, str) for line in source):
        source = "".join(source)
    if not isinstance(source, str):
        raise ValueError(f"is damaged: cell {number} has no text")
    tags = metadata.get("tags")
    return Cell(
        kind="code" if cell.get("cell_type") == "code" else "markdown",
        source=re.sub(r"\r\n?", "\n", source).encode(errors="replace").decode(),
        id=str(cell.get("id") or metadata.get("id") or ""),
        nbgrader=_dict(metadata.get("nbgrader")),
        tags=[str(tag) for tag in tags] if isinstance(tags, list) else [],
        attachments=_dict(cell.get("attachments")),
    )
