"""A notebook's cells, from its bytes as any editor saves them."""

import codecs
import json
import re
from dataclasses import dataclass, field
from typing import Any

MAX_CELLS = 1000
MAX_CODE = 500_000  # characters in all code cells
MAX_SAVED = 20_000  # characters read from each end of a cell's saved output
MAX_TEXT = 16_000_000  # in all cells, since some editors paste a picture into the text

_MARKER = re.compile(r"(?:<{7}|\|{7}|>{7})(?:\s|$)|={7}\s*$")
_CONFLICT = re.compile(r"<{7} \w")
_SIDE_AFTER = {"<<<<<<<": 0, "|||||||": 2, "=======": 1, ">>>>>>>": None}  # 2 is their ancestor


@dataclass
class Saved:
    """What a cell's last run on the student's machine left in the file. It earns no credit."""

    count: int = 0  # Jupyter's execution count, or 0
    text: str = ""  # all that was printed or shown, errors included
    raised: bool = False
    has_picture: bool = False


@dataclass
class Cell:
    """`nbgrader` is the cell's nbgrader metadata, if it has any. Raw cells count as Markdown."""

    kind: str
    source: str
    id: str = ""
    nbgrader: dict[str, Any] = field(default_factory=dict)
    tags: list[str] = field(default_factory=list)
    attachments: dict[str, Any] = field(default_factory=dict)
    number: int = field(default=0, compare=False)  # its place in the file, from 1
    saved: Saved = field(default_factory=Saved, compare=False)

    @property
    def grade_id(self) -> str:
        """Its name in the gradebook, or nothing."""
        return str(self.nbgrader.get("grade_id") or "")


@dataclass
class Notebook:
    """`repairs` says what was unusual about the file."""

    cells: list[Cell]
    repairs: list[str]
    python: tuple[int, ...] = ()  # the version that it was last run with, such as (3, 12)


def looks_like_notebook(name: str, data: bytes) -> bool:
    """Whether the name says so, or the start of the content does."""
    start = data[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return name.lower().endswith(".ipynb") or (
        start.startswith(b"{") and (b'"cell_type"' in start or b'"nbformat"' in start)
    )


def read_notebook(data: bytes) -> Notebook:
    """The notebook, or a ValueError whose text follows the file's name."""
    notebook, *others = read_versions(data)
    if others:
        raise ValueError("has git's conflict markers, with different cells on the two sides")
    return notebook


def read_versions(data: bytes) -> list[Notebook]:
    """The notebook or, if a conflict in git has left two different ones in the file, both."""
    text, repairs = _decode(data)
    if not text.strip():
        raise ValueError("is empty")
    if "\r\n" in text:
        repairs.append("The file has Windows line endings (CRLF), which were converted.")
    if not _CONFLICT.search(text):
        return [_parse(text, repairs)]
    repairs.append("The file has git's conflict markers. Both sides were read.")
    versions = [_parse(_one_side(text, side), list(repairs)) for side in (0, 1)]
    for side, notebook in enumerate(versions):
        for cell in notebook.cells:  # a merge tool for notebooks puts the markers into the cells
            cell.source = _one_side(cell.source, side)
    ours, theirs = ([cell.source for cell in notebook.cells] for notebook in versions)
    return versions[:1] if ours == theirs else versions


def _one_side(text: str, side: int) -> str:
    """The text with each of git's conflicts settled for the first side (0) or the second (1).

    >>> _one_side("a\\n<<<<<<< HEAD\\nb\\n=======\\nc\\n>>>>>>> main\\nd", 1)
    'a\\nc\\nd'
    """
    if "<<<<<<<" not in text:
        return text
    kept, within = [], None
    for line in text.splitlines(keepends=True):
        marker = line[:7] if _MARKER.match(line) else ""
        if marker == "<<<<<<<" or (marker and within is not None):
            within = _SIDE_AFTER[marker]
        elif within in (None, side):
            kept.append(line)
    return "".join(kept) if within is None else text


def _parse(text: str, repairs: list[str]) -> Notebook:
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
    metadata = _dict(content.get("metadata"))
    kernel = _dict(metadata.get("kernelspec")).get("name", "python3")
    if kernel != "python3":
        repairs.append(f"It asks for the kernel {kernel!r:.60}, and was run with the course's.")
    version = str(_dict(metadata.get("language_info")).get("version"))
    return Notebook(cells, repairs, tuple(map(int, re.findall(r"\d{1,3}", version)[:2])))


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
    if encoding != "utf-8":
        return text, [f"The file is in {encoding[:6].upper()}, and was converted."]
    return text, []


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
        number=number,
        saved=_saved(cell),
    )


def _saved(cell: dict[str, Any]) -> Saved:
    count, outputs = cell.get("execution_count"), cell.get("outputs")
    saved, texts = Saved(count if isinstance(count, int) else 0), []
    for output in map(_dict, outputs if isinstance(outputs, list) else []):
        data = _dict(output.get("data"))
        text = output.get("text") or data.get("text/plain") or ""
        if output.get("output_type") == "error":
            saved.raised, text = True, f"{output.get('ename')}: {output.get('evalue')}"
        saved.has_picture |= any(kind.startswith("image/") for kind in data)
        texts.append("".join(map(str, text)) if isinstance(text, list) else str(text))
    text = "\n".join(texts)
    if len(text) > 2 * MAX_SAVED:
        text = f"{text[:MAX_SAVED]}\n{text[-MAX_SAVED:]}"
    saved.text = text.encode(errors="replace").decode()
    return saved
