"""Reading all of a gradebook in a few queries, as plain values."""

from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from nbgrader import api
from nbgrader.coursedir import CourseDirectory

from autograder.course.folder import load_config
from autograder.gradebook.ledger import Record, load_records


@dataclass
class Mark:
    """One graded cell of one submission."""

    max_points: float
    by_hand: bool = False
    auto: float | None = None
    manual: float | None = None
    extra: float = 0.0
    unresolved: bool = False  # Formgrader lists it as needing a manual grade

    @property
    def points(self) -> float | None:
        """What counts: a manual mark overrides the automatic one. None if there is neither."""
        points = self.auto if self.manual is None else self.manual
        return None if points is None else points + self.extra


@dataclass
class Marks:
    """One submission. `cells` and `comments` are keyed by grade id."""

    cells: dict[str, Mark] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    penalty: float = 0.0
    timestamp: datetime | None = None
    flagged: bool = False
    record: Record | None = None

    @property
    def held(self) -> dict[str, list[str]]:
        """The cells that a person was asked to look at and has not settled, with the reasons."""
        record = self.record or Record()
        waiting = (name for name, mark in self.cells.items() if mark.unresolved)
        return {name: record.reasons(name) for name in waiting if record.reasons(name)}

    @property
    def score(self) -> float:
        """The points so far, after the late penalty."""
        earned = sum(mark.points or 0.0 for mark in self.cells.values())
        return round(max(0.0, earned - self.penalty), 6)

    @property
    def all_by_hand(self) -> bool:
        """Whether a person has marked every cell, which settles work that no grader could run."""
        return bool(self.cells) and all(mark.manual is not None for mark in self.cells.values())


@dataclass
class Person:
    """A student, as far as the gradebook knows."""

    first_name: str = ""
    last_name: str = ""
    email: str = ""
    lms_user_id: str = ""

    @property
    def name(self) -> str:
        """The full name, or nothing."""
        return f"{self.first_name} {self.last_name}".strip()


@dataclass
class Book:
    """A course's gradebook at one moment, and where its folders are."""

    course: Path
    layout: Any  # nbgrader's CourseDirectory
    people: dict[str, Person] = field(default_factory=dict)
    max_points: dict[str, float] = field(default_factory=dict)  # by assignment, in order
    notebooks: dict[str, list[str]] = field(default_factory=dict)  # by assignment
    marks: dict[tuple[str, str], Marks] = field(default_factory=dict)  # by student, assignment
    tests: dict[str, str] = field(default_factory=dict)  # each lesson's digest, once it is needed

    def folder(self, step: str, student: str, assignment: str) -> Path:
        """A folder in source, release, submitted, autograded or feedback."""
        name = getattr(self.layout, f"{step}_directory")
        return Path(self.layout.format_path(name, student, assignment))

    def chosen(self, assignments: tuple[str, ...] | list[str]) -> list[str]:
        """These assignments, or all if none is named."""
        for name in assignments:
            if name not in self.max_points:
                known = ", ".join(self.max_points)
                raise ValueError(f"the course has no assignment {name!r}; it has {known}")
        return [name for name in self.max_points if name in assignments or not assignments]


def read_book(course: Path) -> Book:
    """The gradebook. Whoever has a folder in submitted/ is among its people, graded or not."""
    layout = CourseDirectory(config=load_config(course))
    book = Book(course, layout)
    with api.Gradebook(layout.db_url, layout.course_id) as gradebook:
        query, student = gradebook.db.query, api.Student
        details = student.first_name, student.last_name, student.email, student.lms_user_id
        for name, *known in query(student.id, *details):
            book.people[name] = Person(*(detail or "" for detail in known))
        _read_marks(book, gradebook)
    submitted = Path(layout.root, layout.submitted_directory)
    for folder in submitted.glob("[!.]*/*"):
        if folder.name in book.max_points:
            book.people.setdefault(folder.parent.name, Person())
    book.people = dict(sorted(book.people.items()))
    return book


def _read_marks(book: Book, gradebook: Any) -> None:
    query = gradebook.db.query
    lessons, names, worth = {}, {}, {}
    for assignment in sorted(gradebook.assignments, key=lambda a: str(a.name)):
        lessons[assignment.id] = lesson = assignment.name
        book.notebooks[lesson] = [notebook.name for notebook in assignment.notebooks]
        book.max_points[lesson] = 0.0
        for notebook in assignment.notebooks:
            prefix = "" if notebook.name == lesson else f"{notebook.name}/"
            written = {cell.name for cell in notebook.solution_cells + notebook.task_cells}
            for cell in notebook.solution_cells:
                names[cell.id] = prefix + cell.name
            for cell in notebook.grade_cells + notebook.task_cells:
                names[cell.id] = prefix + cell.name
                worth[cell.id] = cell.max_score, cell.name in written
                book.max_points[lesson] += cell.max_score

    handed, part = api.SubmittedAssignment, api.SubmittedNotebook
    submissions = query(
        *(part.id, handed.student_id, handed.assignment_id),
        *(handed.timestamp, part.late_submission_penalty, part.flagged),
    ).filter(part.assignment_id == handed.id)
    owner, records = {}, load_records(gradebook.db)
    for key, student, lesson, timestamp, penalty, flagged in submissions:
        owner[key] = marks = book.marks.setdefault((student, lessons[lesson]), Marks())
        marks.timestamp, marks.flagged = timestamp, marks.flagged or bool(flagged)
        marks.penalty += penalty or 0.0
        marks.record = records.get(key)

    grade, comment = api.Grade, api.Comment
    scores = grade.auto_score, grade.manual_score, grade.extra_credit, grade.needs_manual_grade
    for key, cell, auto, manual, extra, unresolved in query(
        grade.notebook_id, grade.cell_id, *scores
    ):
        if key in owner and cell in worth:
            mark = Mark(*worth[cell], auto, manual, extra or 0.0, unresolved)
            owner[key].cells[names[cell]] = mark
    for key, cell, text in query(comment.notebook_id, comment.cell_id, comment.manual_comment):
        if text and key in owner and cell in names:
            owner[key].comments[names[cell]] = text
