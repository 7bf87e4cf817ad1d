"""The sheet of marks: writing it, and reading it as a spreadsheet has saved it."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from autograder.marking.items import LEAD, Item, Key, read_key
from autograder.report.pages import points
from autograder.transfer.table import Table, as_number, as_text, read_table

COLUMNS = [
    *("number", "student", "assignment", "exercise", "out_of"),
    *("mark", "comment", "points_now", "look_at", "key"),
]
NEEDED = ("mark", "comment", "key")
ACCEPT = "ok"  # in place of a mark: the points stay as they are
_SPREADSHEET_ERROR = re.compile(r"#(NAME\?|VALUE!|REF!|ERROR!|DIV/0!|N/A)|Err:\d+")
_SAVE_AS = 'save the sheet as "CSV UTF-8"'


@dataclass
class Line:
    """One row as it came back."""

    where: str
    key: Key | None
    student: str
    mark: str
    comment: str
    fault: str = ""  # why its comment cannot be trusted
    lossy: bool = False  # it was saved in an encoding that has few of Unicode's characters


def sheet_file(items: list[Item]) -> bytes:
    """A row for each item. A mark that waits to be confirmed is left for the marker to type."""
    rows = [COLUMNS]
    for number, item in enumerate(items, 1):
        mark = item.mark
        typed = "" if item.waits or mark.manual is None else f"{mark.manual:g}"
        now = "" if mark.points is None else points(mark.points)
        row = [str(number), item.student, item.lesson, item.exercise, points(mark.max_points)]
        row += [typed, item.comment, now, " ".join(item.reasons), str(item.key)]
        rows.append([as_text(cell) for cell in row])
    return Table(rows, lead="\ufeff").saved()  # Excel needs the byte-order mark


def _clean(cell: str) -> str:
    """A cell without the marks that one cannot see."""
    text = unicodedata.normalize("NFKC", cell)
    return "".join(c for c in text if unicodedata.category(c) != "Cf").strip()


def _titles(row: list[str]) -> list[str]:
    return [_clean(cell).lower() for cell in row]


def _is_header(row: list[str]) -> bool:
    return set(NEEDED) <= set(_titles(row))


def read_sheet(path: Path) -> list[Line]:
    """The rows, in whatever order the rows and columns now stand."""
    table = read_table(path, lambda rows: any(map(_is_header, rows)))
    if table is None:
        raise ValueError(
            f"{path} has no row with the titles `mark`, `comment` and `key`; "
            "it has to be a sheet that `huffkit-ta marks` wrote"
        )
    lines, titles = [], list[str]()
    for number, row in enumerate(table.rows, 1):
        if _is_header(row):  # it may come again, where sheets were pasted together
            titles = _titles(row)
            if twice := [title for title in NEEDED if titles.count(title) > 1]:
                raise ValueError(f"{path} has more than one column called `{twice[0]}`; keep one")
        elif titles and any(map(_clean, row)):
            cells = dict(zip(titles, row + [""] * len(titles)))
            lines.append(_line(f"{path.name}, row {number}", cells, table))
    if not lines:
        raise ValueError(f"{path} has no row below its titles")
    return lines


def _line(where: str, cells: dict[str, str], table: Table) -> Line:
    key, student = _clean(cells["key"]), _clean(_unguarded(cells.get("student", "")))
    comment = _unguarded(_plain(cells["comment"]))
    line = Line(where, read_key(key), student, _clean(cells["mark"]), comment)
    line.lossy = not table.encoding.startswith("utf")
    garbled = not key.lower().startswith(LEAD) and not comment.isascii()
    if garbled or re.search("[\ud800-\udfff\ufffd]", comment):
        line.fault = f"the comment's encoding cannot be told; {_SAVE_AS}"
    elif _SPREADSHEET_ERROR.fullmatch(comment):
        line.fault = "the spreadsheet took the comment for a formula; begin it with a word"
    return line


def _plain(comment: str) -> str:
    """A comment with the usual line ends, spaces and accents, and no control characters."""
    text = unicodedata.normalize("NFC", re.sub("\r\n?|\v", "\n", comment)).replace("\xa0", " ")
    return re.sub(r"\x1b\[[\d;]*m|[\x00-\x08\x0c-\x1f]", "", text).strip()


def _unguarded(cell: str) -> str:
    """A cell without the apostrophe that kept it from being taken for a formula."""
    return cell[1:] if cell and as_text(cell[1:]) == cell else cell


def read_mark(typed: str, out_of: float) -> float:
    """The number in a mark's cell, or a ValueError that says what is wrong with it.

    >>> read_mark("2,5", 4), read_mark("3 / 4", 4), read_mark(".5", 4)
    (2.5, 3.0, 0.5)
    """
    text, slash, total = typed.removeprefix("'").partition("/")
    mark = as_number(f"0{text}" if text.startswith((".", ",")) else text)
    if mark is None or (slash and as_number(total) != out_of):
        raise ValueError(f"the mark {typed!r} is neither a number nor `{ACCEPT}`")
    if not 0 <= mark <= out_of:
        raise ValueError(f"the mark {typed!r} is not between 0 and {out_of:g}")
    return mark
