"""Over random terms, a final grade is right, and every other one says what it waits for."""

from contextlib import suppress
from dataclasses import dataclass, field
from random import Random

import pytest

from autograder.gradebook.changes import all_changes
from autograder.gradebook.marks import read_book
from autograder.transfer.history import undo
from tests.term.school import FILE, LESSON, RIGHT, SQUARE, WRONG, School
from tests.transfer.desk import rows, ta

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("term")]
STUDENTS = ("ann", "bob")
BROKEN = b"{"
EDITIONS = [
    dict(points=3, square=False, proof=True),
    dict(points=3, square=True, proof=True),
    dict(points=5, square=False, proof=True),
    dict(points=3, square=False, proof=False),
]


def worth(edition):
    cells = {"double_check": edition["points"]}
    if edition["square"]:
        cells["square_check"] = 2
    if edition["proof"]:
        cells["proof"] = 4
    return cells


@dataclass
class Term:
    """The events of a term, beside a model that knows a mark by the text that it was given for."""

    school: School
    rng: Random
    edition: dict = field(default_factory=lambda: EDITIONS[0])
    answers: dict = field(default_factory=dict)  # by notebook: each cell's text; "" for a blank
    shown: dict = field(default_factory=dict)  # by student: the notebook last graded
    marks: dict = field(default_factory=dict)  # by answer: the mark or None, and out of what

    def notebook(self, student):
        path = self.school.course / "submitted" / student / LESSON / FILE
        return path.read_bytes() if path.is_file() else None

    def answer(self, student, notebook, name):
        """Where there is no text, a mark is for the whole notebook."""
        return student, name, self.answers[notebook].get(name) or notebook

    def right_score(self, student):
        """The one score that may be final, or None if a person has still to decide."""
        if (notebook := self.notebook(student)) in (None, BROKEN):
            return None
        total = 0
        for name, most in worth(self.edition).items():
            text = self.answers[notebook].get(name)
            mark, out_of = self.marks.get(self.answer(student, notebook, name), (None, None))
            automatic = most if text in (RIGHT, SQUARE) else 0
            if mark is None and name == "proof" and text:
                return None
            if text is None and out_of is None:  # their edition lacked it, and nobody has looked
                return None
            if mark is not None and out_of != most and mark != automatic:
                return None
            total += automatic if mark is None else mark
        return total

    def hand_in(self):
        student = self.rng.choice(STUDENTS)
        typed = {"double": self.rng.choice([RIGHT, WRONG]), "square": SQUARE}
        if proof := self.rng.choice(["", "It is obvious.", "By induction."]):
            typed["proof"] = proof
        files = {FILE: BROKEN} if self.rng.random() < 0.15 else self.school.work(**typed)
        self.answers[files[FILE]] = {
            name: typed.get(name.removesuffix("_check"), "") for name in worth(self.edition)
        }
        self.rng.choice([self.school.collect, self.school.copy_in])(student, files)

    def undo(self):
        before = {student: self.notebook(student) for student in STUDENTS}
        with suppress(ValueError):  # there may be nothing to undo
            undo(self.school.course)
        for student in STUDENTS:
            if before[student] and not self.notebook(student):
                self.shown.pop(student, None)

    def edit(self):
        self.edition = self.rng.choice([other for other in EDITIONS if other != self.edition])
        self.school.release(**self.edition)
        self.shown.clear()  # Formgrader shows other cells than the gradebook has, until `grade`

    def grade(self):
        self.school.grade()
        self.shown = {student: self.notebook(student) for student in STUDENTS}

    def mark(self):
        student = self.rng.choice(STUDENTS)
        if self.shown.get(student) not in (None, BROKEN):
            self.decide(
                student, self.rng.choice(list(worth(self.edition))), self.rng.choice([0, 1])
            )

    def decide(self, student, name, mark):
        """Give a mark or, with None, press Resolve."""
        self.school.mark(student, name, mark)
        answer = self.answer(student, self.shown[student], name)
        if mark is None:
            mark = self.marks.get(answer, (None, None))[0]
        self.marks[answer] = mark, worth(self.edition)[name]

    def settle(self):
        """Grade, and do all that the gradebook asks for. Then every grade has to be final."""
        self.grade()
        readable = [student for student in STUDENTS if self.shown[student] not in (None, BROKEN)]
        for student in readable:
            for name, mark in self.school.marks(student).cells.items():
                if mark.unresolved:
                    self.decide(student, name, 2 if mark.points is None else None)
        assert [student for student, score in self.export().items() if score] == readable

    def export(self):
        ta("export", self.school.course, out := self.school.course / "out.csv")
        for student, row in rows(out).items():
            if row["score"]:
                assert float(row["score"]) == self.right_score(student), student
            else:
                assert row["note"] or row["status"] in ("missing", "not graded yet")
        return {student: row["score"] for student, row in rows(out).items()}

    def stored(self):
        return {who: marks.score for (who, _), marks in read_book(self.school.course).marks.items()}


@pytest.mark.parametrize("seed", range(3))
def test_a_random_term(school, seed):
    term = Term(school, Random(seed))
    odds = {"hand_in": 6, "grade": 3, "mark": 4, "settle": 3, "edit": 2, "undo": 2}
    before = {}
    for event in ["hand_in", *term.rng.choices(list(odds), list(odds.values()), k=24), "settle"]:
        print(event)
        listed = len(all_changes(school.course))
        getattr(term, event)()
        term.export()
        now, lines = term.stored(), all_changes(school.course)[listed:]
        for student in before if event not in ("mark", "settle") else ():
            if now.get(student) != before[student]:
                assert any(f"{student}, {LESSON}" in line for line in lines)
        before = now
