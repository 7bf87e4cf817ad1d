"""Keeping each mark with the answer that it was given for, and holding what a person must see.

A cell is held by nbgrader's own `needs_manual_grade`, which a mark or Resolve in Formgrader clears.
"""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from autograder.gradebook.digests import Contents, answer_digests, answer_names
from autograder.gradebook.ledger import WHOLE, Answer, Given, Record
from autograder.gradebook.unrecorded import MAY_BE_OLD

NO_RESPONSE = "No response."  # nbgrader's own words
UNRESOLVED = "It was graded again after it was marked."
MAX_QUOTED = 200


@dataclass
class Rows:
    """One submission's rows in the gradebook with its record. Keys are grade ids."""

    grades: dict[str, Any]
    comments: dict[str, Any]
    worth: dict[str, float]
    record: Record

    def points(self) -> dict[str, float | None]:
        """What each cell earns now."""
        points: dict[str, float | None] = {}
        for name, grade in self.grades.items():
            score = grade.auto_score if grade.manual_score is None else grade.manual_score
            points[name] = None if score is None else score + (grade.extra_credit or 0.0)
        return points

    def given(self, name: str) -> Given:
        """What a person has put in this cell's rows."""
        given = Given(doubt=self.record.doubts.get(name, ""))
        if grade := self.grades.get(name):
            given.score, given.extra = grade.manual_score, grade.extra_credit
        if comment := self.comments.get(name):
            given.comment = comment.manual_comment
        return given

    def give(self, name: str, given: Given) -> None:
        """Put these values in the cell's rows."""
        self.record.doubts.pop(name, None)
        if grade := self.grades.get(name):
            grade.manual_score, grade.extra_credit = given.score, given.extra
            if given.doubt:
                self.record.doubts[name] = given.doubt
        if comment := self.comments.get(name):
            comment.manual_comment = given.comment

    def question(self, names: Collection[str], why: str = MAY_BE_OLD) -> None:
        """Ask a person to confirm any marks that these cells have."""
        for name in names:
            if self.given(name).has_points:
                self.record.doubts.setdefault(name, why)
                self.grades[name].needs_manual_grade = True

    def answers(self, cells: dict[str, dict[str, Any]], work: Contents) -> dict[str, Answer]:
        """What each row stands for, when these are the graded notebook's cells."""
        texts, names = answer_digests(cells), answer_names(cells)
        graded_in = {names[name]: name for name in self.grades if name in names}
        answers = {}
        for name in {*self.grades, *self.comments}:
            graded = name if name in self.grades else graded_in.get(name, name)
            comment = self.comments.get(names.get(name, name))
            blank = comment is None or comment.auto_comment == NO_RESPONSE
            scattered = name not in texts or blank or graded in self.record.reviews
            text = texts.get(name, "no cell of its own" if name in cells else "")
            answer = Answer(text, work.beside, work.work, scattered)
            if (grade := self.grades.get(graded)) is not None:
                answer.out_of = self.worth[graded]
                if grade.auto_score is not None:
                    answer.share = round(grade.auto_score / (answer.out_of or 1), 6)
            answers[name] = answer
        return answers


def note_settled(rows: Rows) -> None:
    """Write down what a person has settled, before a grader touches the rows."""
    record = rows.record
    if record.before is not None:  # a grader already has
        return
    held = {name for name, grade in rows.grades.items() if grade.needs_manual_grade}
    for key, (name, stake) in list(record.asked.items()):
        if name in rows.grades and name not in held:
            record.settled.setdefault(record.work, {})[key] = stake
            del record.asked[key]
    for name, grade in rows.grades.items():
        if name not in held:
            record.doubts.pop(name, None)
        elif grade.manual_score is not None and not record.reasons(name):
            record.doubts[name] = UNRESOLVED


def follow(rows: Rows, answers: dict[str, Answer]) -> list[str]:
    """Make the rows stand for these answers. Return the cells whose marks were put aside."""
    put_aside = []
    for name, new in sorted(answers.items()):
        old, given = rows.record.answers.get(name, new), rows.given(name)
        if old != new and not old.is_same(new):
            if given.has_points or given.comment:
                put_aside.append(name)
            old, given = _exchange(rows.record.earlier.setdefault(name, []), old, given, new)
        if new.text or old.work != new.work:
            given.doubt = given.doubt or _doubt(old, given, new)
        else:  # the same work could not be graded this time, which says nothing new of it
            new = old if old.text else new
        rows.give(name, given)
        rows.record.answers[name] = new
    return put_aside


def _exchange(
    earlier: list[tuple[Answer, Given]], old: Answer, given: Given, new: Answer
) -> tuple[Answer, Given]:
    """Put the old answer's marks aside, and take out the new one's, if it has been here before."""
    earlier.append((old, given))
    if known := [pair for pair in earlier if pair[0].is_same(new)]:
        chosen = next((pair for pair in known if pair[0].work == new.work), known[-1])
        earlier.remove(chosen)
        return chosen
    if given.has_points and not _agrees(given, new):
        return new, Given(doubt=f"The answer has changed since it was marked {_in_words(given)}.")
    return new, Given(doubt="" if given.has_points else given.doubt)


def _doubt(old: Answer, given: Given, new: Answer) -> str:
    """Why a mark for the same work may still be out of date."""
    if given.score is None or _agrees(given, new):
        return ""
    if old.out_of != new.out_of:
        return f"The mark was given out of {old.out_of:g}, and it is now out of {new.out_of:g}."
    if old.text != new.text:
        return "The grader now finds another answer in this submission than the one it showed."
    return ""


def _agrees(given: Given, answer: Answer) -> bool:
    """Whether the mark is just what the automatic test gives."""
    if given.extra or given.score is None or answer.share is None:
        return False
    return abs(given.score - answer.share * answer.out_of) < 1e-4


def _in_words(given: Given) -> str:
    words = "by the test" if given.score is None else f"{given.score:g}"
    if given.extra:
        words += f" with {given.extra:g} of extra credit"
    if given.comment:
        words += f' ("{" ".join(given.comment.split())[:MAX_QUOTED]}")'
    return words


def hold(rows: Rows, order: list[str]) -> None:
    """Hold each cell that has no score, a doubtful mark, or a review that nobody has settled.

    A review stays settled for the same work, unless more points have come to be at stake.
    `order` has the grade ids as the lesson does.
    """
    record, points = rows.record, rows.points()
    lost = {name: rows.worth[name] - (g.auto_score or 0.0) for name, g in rows.grades.items()}
    settled = record.settled.get(record.work, {})
    record.asked = {}
    for key in record.reviews:
        if key == WHOLE and rows.grades:
            cell, stake = _first_to_look_at(rows, order), sum(lost.values())
        elif key in rows.grades and not _has_full_mark(rows, key):
            cell, stake = key, lost[key]
        else:
            continue
        if stake > settled.get(key, -1.0) + 1e-6:
            record.asked[key] = cell, stake
    for name, grade in rows.grades.items():
        grade.needs_manual_grade = points[name] is None or bool(record.reasons(name))


def _has_full_mark(rows: Rows, name: str) -> bool:
    mark = rows.grades[name].manual_score
    return mark is not None and bool(mark >= rows.worth[name])


def _first_to_look_at(rows: Rows, order: list[str]) -> str:
    """Where a review of the whole submission is settled: where points were first lost."""
    names = [name for name in order if name in rows.grades] or sorted(rows.grades)
    points = rows.points()
    scored = [name for name in names if points[name] is not None]
    short = [name for name in scored if (points[name] or 0.0) < rows.worth[name]]
    return (short or [name for name in names if name not in scored] or names)[0]
