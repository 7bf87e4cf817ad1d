"""A CSV file as a spreadsheet saved it, and the same file written back in the same way."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

MAX_BYTES = 20 << 20
MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d{1,2})?")


@dataclass
class Table:
    """`lead` is what comes before the rows: a byte-order mark, or Excel's `sep=;` line."""

    rows: list[list[str]]
    encoding: str = "utf-8"
    delimiter: str = ","
    newline: str = "\r\n"
    lead: str = ""

    def saved(self) -> bytes:
        """The file."""
        lines = []
        for row in self.rows:
            line = io.StringIO()
            csv.writer(line, delimiter=self.delimiter).writerow(row)  # quotes both \r and \n
            lines.append(line.getvalue().removesuffix("\r\n") + self.newline)
        return (self.lead + "".join(lines)).encode(self.encoding, "surrogateescape")


def read_table(path: Path, understood: Callable[[list[list[str]]], bool]) -> Table | None:
    """The file, split at the first delimiter that makes it `understood`; None if none does."""
    if path.stat().st_size > MAX_BYTES:
        raise ValueError(f"{path} is larger than {MAX_BYTES >> 20} MB, which is the limit")
    data = path.read_bytes()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError(f"{path} is a workbook or a zip, not a CSV file; save it as CSV")
    text, encoding = _decoded(data, path)
    lead = re.match('\ufeff*("?sep=."?(\r\n|\n|\r))?', text)[0]  # type: ignore[index]
    newline = re.search("\r\n|\n|\r|$", text)[0] or "\r\n"  # type: ignore[index]
    csv.field_size_limit(max(csv.field_size_limit(), MAX_BYTES))
    for delimiter in ",;\t|":
        rows: list[list[str]] = []
        fault = ""
        try:
            rows.extend(_rows(text[len(lead) :], delimiter))
        except ValueError as error:
            fault = str(error)
        if understood(rows):
            if fault:
                raise ValueError(f"{path}, {fault}")
            return Table(rows, encoding, delimiter, newline, lead)
    return None


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    """A quotation mark that is never closed would swallow the rows below it, so that is refused."""
    first = next((line for line in text[:10_000].splitlines() if delimiter in line), "")
    spaced = first.count(f"{delimiter} ") == first.count(delimiter)  # as people type it
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=spaced, strict=True)
    start = 1
    try:
        for row in reader:
            yield row
            start = reader.line_num + 1
    except csv.Error:
        raise ValueError(f"line {start}: a quotation mark is unclosed or out of place") from None


def _decoded(data: bytes, path: Path) -> tuple[str, str]:
    """Text in an old code page is read as cp1252, which gives every byte back as it was."""
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), "")
    if not encoding and data[:40].count(0) > 5:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8"), encoding or "utf-8"
    except UnicodeDecodeError as error:
        if encoding not in ("", "utf-8"):
            raise ValueError(f"{path} is not text: byte {error.start} is not {encoding}") from None
    text = data.decode("utf-8", "surrogateescape")
    stray_bytes = len(re.findall("[\udc80-\udcff]", text))
    if 2 * stray_bytes < len(re.findall("[^\0-\x7f]", text)):  # it is UTF-8 but for a few bytes
        encoding = "utf-8"
    return data.decode(encoding or "cp1252", "surrogateescape"), encoding or "cp1252"


def as_number(cell: str) -> float | None:
    """A number with a decimal point or comma, or None.

    >>> as_number(" 17,50"), as_number("(read only)")
    (17.5, None)
    """
    text = unicodedata.normalize("NFKC", cell).strip()
    return float(text.replace(",", ".")) if NUMBER.fullmatch(text) else None


def as_text(cell: str) -> str:
    """Text that no spreadsheet takes for a formula.

    >>> as_text("=1+1"), as_text("-"), as_text("Doe, Jr.")
    ("'=1+1", '-', 'Doe, Jr.')
    """
    bare = cell.strip()
    risky = bare.startswith(tuple("=+-@＝＋－＠")) and bare != "-" and as_number(bare) is None
    return f"'{cell}" if risky else cell
