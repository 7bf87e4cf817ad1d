"""What there is to mark, and the key that ties a row of a sheet to it."""

import re
import unicodedata
from dataclasses import astuple, dataclass

from autograder.gradebook.digests import short_digest
from autograder.gradebook.ledger import Answer
from autograder.gradebook.marks import Book, Mark
from autograder.gradebook.standing import Standing, latest_result, standing
from autograder.intake.lesson import CHECK_SUFFIX

# A letter first, so that no spreadsheet takes a key for a number. Of the old encodings that
# spreadsheets save in, only Windows-1252 has this one, so it also shows how to read comments.
LEAD = "þ"
SETTLED = "0000"
_KEY = re.compile(r"([0-9a-f]{12})-([0-9a-f]{8})-([0-9a-f]{4})-([0-9a-f]{6})-([0-9a-f]{6})$")


@dataclass(frozen=True)
class Key:
    """Digests of what a row is about, and of all that its marker was shown."""

    row: str
    answer: str
    reasons: str
    mark: str
    comment: str

    @property
    def waited(self) -> bool:
        """Whether the row waited for a person, and so went out with no mark in it."""
        return self.reasons != SETTLED

    def __str__(self) -> str:
        return LEAD + "-".join(astuple(self))


def read_key(cell: str) -> Key | None:
    """The key in a sheet's cell, or None if it has been damaged."""
    found = _KEY.search(cell.strip().lower())
    return Key(*found.groups()) if found else None


def mark_digest(mark: float | None) -> str:
    """A key's part for a mark."""
    return short_digest(None if mark is None else f"{mark:g}")[:6]


def comment_digest(comment: str) -> str:
    """A key's part for a comment, whatever a spreadsheet has done to its spaces and line ends."""
    return short_digest(unicodedata.normalize("NFC", comment).split())[:6]


@dataclass
class Item:
    """One graded cell of one submission."""

    student: str
    lesson: str
    grade_id: str
    comment_id: str  # the cell that takes its comment, or nothing if none does
    mark: Mark
    comment: str
    answer: Answer
    reasons: list[str]
    standing: Standing

    @property
    def exercise(self) -> str:
        return self.grade_id.removesuffix(CHECK_SUFFIX)

    @property
    def waits(self) -> bool:
        """Whether the grade cannot be final until a person has marked or confirmed it."""
        return self.mark.unresolved or self.mark.points is None

    @property
    def key(self) -> Key:
        answer = self.answer
        rest = answer.work if answer.scattered else [answer.beside, answer.share]
        return Key(
            short_digest([self.student, self.lesson, self.grade_id])[:12],
            short_digest([answer.text, rest, answer.out_of])[:8],
            short_digest(self.reasons)[:4] if self.waits else SETTLED,
            mark_digest(self.mark.manual),
            comment_digest(self.comment),
        )


def items_of(book: Book, lesson: str) -> list[Item]:
    """Every graded cell of every submission of the lesson, by student."""
    items = []
    for student in book.people:
        marks = book.marks.get((student, lesson))
        if marks is None or marks.record is None:
            continue
        found = standing(book, student, lesson, latest_result(book, student, lesson))
        answers, held = marks.record.answers, marks.held
        for name, mark in sorted(marks.cells.items()):
            comment_id = name if mark.by_hand else name.removesuffix(CHECK_SUFFIX)
            if not mark.by_hand and (comment_id in marks.cells or comment_id not in answers):
                comment_id = ""
            item = Item(
                student=student,
                lesson=lesson,
                grade_id=name,
                comment_id=comment_id,
                mark=mark,
                comment=marks.comments.get(comment_id, ""),
                answer=answers.get(name, Answer()),
                reasons=held.get(name, []),
                standing=found,
            )
            items.append(item)
    return items
