"""Finding one's way in the TA's sheet: its header, its students and the column for a lesson."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise, takewhile
from pathlib import Path

from autograder.transfer.names import letters, same_person
from autograder.transfer.table import Table, as_number, read_table

TOP_ROWS = 20  # the header is among these
LOGINS = {
    *("sisuserid", "sisloginid", "username", "idnumber", "studentid", "login"),
    *("email", "emailaddress", "emailadresse", "adressedecourriel", "direcciondecorreo"),
}
IDENTIFIERS = {"identifier", "id", "identifiant", "identificador", "identificativo"}
GRADES = {"grade", "bewertung", "note", "calificacion", "valutazione", "cijfer", "nota", "ocena"}
SCALES = {"scale", "skala", "bareme", "escala"}
GROUPS = {
    *("group", "groupname", "team", "gruppe", "groupe", "grupo", "gruppo", "groep", "grupa"),
    *map(letters, ("группа", "グループ", "群組", "小组", "المجموعة")),
}
PARTICIPANT = re.compile(r"([^\W\d][^\d]*?)\s*(\d+)")
CANVAS_TITLE = re.compile(r"(.*?)\s*\(\d+\)\s*")


def cell(row: list[str], column: int) -> str:
    """A cell, trimmed. Spreadsheets leave out the empty ones at the end of a row."""
    return row[column].strip() if 0 <= column < len(row) else ""


def whole_number(text: str) -> str:
    """An id as it was before a spreadsheet took it for a quantity; nothing if digits were lost.

    >>> [whole_number(text) for text in ("12,345", "12345.0", "'0042", "1.2345E+4", "1.2E+14")]
    ['12345', '12345', '42', '12345', '']
    """
    text = re.sub(r"[.,]0{1,2}$", "", text.strip("'=\" "))
    if re.fullmatch(r"\d{1,3}([.,'’\s]\d{3})+", text):
        text = re.sub(r"\D", "", text)
    with suppress(ArithmeticError):
        if (value := Decimal(text.replace(",", "."))).as_tuple().exponent == 0:
            return str(value)
    return ""


@dataclass
class Sheet:
    """A Canvas gradebook, a Moodle grading worksheet, or another sheet with logins or emails."""

    table: Table
    top: int  # the header's row
    system: str  # "canvas", "moodle" or ""
    id_column: int

    @property
    def header(self) -> list[str]:
        return self.table.rows[self.top]

    @cached_property
    def students(self) -> list[list[str]]:
        """The rows that stand for a person."""
        below = (row for row in self.table.rows[self.top + 1 :] if row != self.header)
        return [
            row for row in below if re.search(r"\d", cell(row, self.id_column)) or self.logins(row)
        ]

    @cached_property
    def _login_columns(self) -> list[int]:
        return self.columns_called(LOGINS if self.system else LOGINS | {"id"})

    @cached_property
    def _group_columns(self) -> list[int]:
        return self.columns_called(GROUPS)

    def columns_called(self, names: Collection[str]) -> list[int]:
        """The columns with one of these headings, which are given as `letters` spells them."""
        return [i for i, heading in enumerate(self.header) if letters(heading) in names]

    def has_name(self, row: list[str], name: str) -> bool:
        """Whether the row is of a person with this name. In blind marking, all are Participant."""
        texts = [text for i, text in enumerate(row[:12]) if i not in self._group_columns]
        texts += [f"{one} {other}" for one, other in pairwise(texts)]
        if participant := PARTICIPANT.fullmatch(cell(row, self.id_column)):
            texts.append(participant[1])
        garbled = self.table.encoding == "cp1252" or any("?" in text for text in texts)
        return any(same_person(name, text, garbled) for text in texts)

    def lms_id(self, row: list[str]) -> str:
        """Canvas's user id or Moodle's participant number."""
        text = cell(row, self.id_column)
        participant = PARTICIPANT.fullmatch(text) if self.system == "moodle" else None
        return whole_number(participant[2] if participant else text)

    def logins(self, row: list[str]) -> set[str]:
        """Each id and email address of the row."""
        return {cell(row, column).casefold() for column in self._login_columns} - {""}

    def personal_columns(self, first_grade: int) -> set[int]:
        """The columns that describe a person. Comments are not among them: they get uploaded."""
        return {
            i
            for i, heading in enumerate(map(letters, self.header))
            if (i < first_grade or "name" in heading or heading == "student")
            and "comment" not in heading
        }

    def label(self, row: list[str]) -> str:
        """Enough of a row for the TA to find it."""
        return ", ".join([text.strip() for text in row if text.strip()][:2])

    def maximum(self, column: int) -> str:
        """What the sheet gives as the most points in a column, or nothing."""
        headings = [letters(heading) for heading in self.header]
        if self.system != "moodle":  # Canvas has them in a row above the students
            students = self.students[:1]
            above = takewhile(lambda row: row not in students, self.table.rows[self.top + 1 :])
            texts = [
                cell(row, column)
                for row in above
                if "pointspossible" in map(letters, row) or as_number(cell(row, column))
            ]
        elif not SCALES.isdisjoint(headings):
            raise ValueError("this Moodle assignment is graded on a scale; set it to points")
        elif "maximumgrade" in headings:
            texts = [cell(row, headings.index("maximumgrade")) for row in self.students]
        else:  # in any language, it follows the grade
            texts = [cell(row, column + 1) for row in self.students]
            texts = [text for text in texts if as_number(text)]
        return next(filter(None, texts), "")

    def titled(self, title: str) -> int:
        """The column with this heading. Canvas's number in brackets may be left off."""
        for same in (str.strip, lambda text: letters(_title(text))):
            found = [i for i, heading in enumerate(self.header) if same(heading) == same(title)]
            if len(found) == 1:
                return found[0]
        raise ValueError(f"the sheet has no single column {title!r}; {self.offer()}")

    def columns_for(self, lesson: str, points: float) -> list[int]:
        """Each column whose title names the lesson, or nearly names it and has its points."""
        if self.system == "moodle":
            return self.columns_called(GRADES)
        wanted = _words(lesson)
        topic = {word for word in wanted if not word.isdigit()}
        found = []
        for column in self.assignment_columns:
            title = _words(_title(self.header[column]))
            nearly = bool(topic) and topic <= title and as_number(self.maximum(column)) == points
            if wanted <= title or nearly:
                found.append(column)
        return found

    def column_for(self, lesson: str, points: float) -> int | None:
        """The lesson's column, if exactly one fits."""
        found = self.columns_for(lesson, points)
        return found[0] if len(found) == 1 else None

    def cell_name(self, row: list[str], column: int) -> str:
        """A name for a cell that outlasts a new order of rows or columns, or a new Canvas title."""
        heading = self.header[column].strip()
        title = heading.removeprefix(_title(heading)).strip() or heading
        return f"{self.system} {title} {self.lms_id(row) or min(self.logins(row), default='')}"

    @property
    def assignment_columns(self) -> list[int]:
        """Where a grade could go. Canvas numbers its assignments, but not its totals."""
        numbered = [i for i, heading in enumerate(self.header) if CANVAS_TITLE.fullmatch(heading)]
        if self.system == "canvas" and numbered:
            return numbered
        names = {"", "student", "lastname", "firstname", "fullname", "name", "section", *LOGINS}
        return [
            i for i, h in enumerate(self.header) if letters(h) not in names | IDENTIFIERS | GROUPS
        ]

    def offer(self) -> str:
        """The columns to choose from, for a message."""
        titles = ", ".join(repr(self.header[i]) for i in self.assignment_columns[:30])
        return f"its columns are {titles}" if titles else "it has no column for grades yet"


def _title(heading: str) -> str:
    return match[1] if (match := CANVAS_TITLE.fullmatch(heading)) else heading


def _words(title: str) -> set[str]:
    return {word.lstrip("0") or "0" for word in re.findall(r"\d+|[^\W\d_]+", title.casefold())}


def _layout(rows: list[list[str]]) -> tuple[int, str, int] | None:
    """The header's row, the system that made the sheet, and the column of its ids."""
    for top, row in enumerate(rows[:TOP_ROWS]):
        headings = [letters(heading) for heading in row]
        if sum(map(bool, headings)) < 2:
            continue
        if "id" in headings and {"student", "sisloginid", "sisuserid", "section"} & set(headings):
            return top, "canvas", headings.index("id")
        # Moodle translates its headings, but each id is the same word and a number.
        column = next((i for i, heading in enumerate(headings) if heading in IDENTIFIERS), 0)
        ids = [PARTICIPANT.fullmatch(text) for r in rows[top + 1 :] if (text := cell(r, column))]
        words = [match[1] for match in ids if match]
        alike = len(set(words)) == 1 and len(words[0]) > 2 and headings[column] not in LOGINS
        if "identifier" in headings or (alike and (all(ids) or GRADES & set(headings))):
            return top, "moodle", column
        if LOGINS & set(headings) or "id" in headings:
            return top, "", -1
    return None


def read_sheet(path: Path) -> Sheet:
    """The TA's sheet, however it was saved."""
    table = read_table(path, lambda rows: _layout(rows) is not None)
    if table is None or (layout := _layout(table.rows)) is None:
        raise ValueError(
            f"{path} has no header that says who each row is: expected Canvas's Student and ID, "
            "Moodle's Identifier, or a column called Username, Email address or Student ID"
        )
    return Sheet(table, *layout)
