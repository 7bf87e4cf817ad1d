"""Writing one lesson's scores to nbgrader's gradebook. Manual marks stay with their answers."""

from collections.abc import Collection
from datetime import datetime
from pathlib import Path
from typing import Any

from nbgrader import api
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import AssignLatePenalties
from traitlets.config import Config

from autograder.gradebook.changes import difference, note_change
from autograder.gradebook.deadlines import enter_times, load_deadlines, penalty_for
from autograder.gradebook.digests import (
    Contents,
    answer_digests,
    contents,
    graded_cells,
    lesson_digest,
)
from autograder.gradebook.ledger import WHOLE, Record, create_table, load_record, save_record
from autograder.gradebook.unrecorded import graded_contents, graded_copies, rewritten
from autograder.grading.keeping import NO_RESPONSE, Rows, follow, hold, note_settled
from autograder.grading.source import QUIET
from autograder.intake.lesson import CHECK_SUFFIX
from autograder.results import ExerciseResult, Result


def auto_score(exercise: ExerciseResult | None) -> float | None:
    """As in nbgrader, a written answer that was left blank needs nobody to mark it."""
    if exercise is None:
        return None
    return 0.0 if exercise.manual and exercise.unanswered else exercise.points


class Scores:
    """Each submission is written in one transaction, by the one thread that owns the gradebook."""

    def __init__(self, gradebook: api.Gradebook, config: Config, lesson: str) -> None:
        self._gradebook, self._db = gradebook, gradebook.db
        notebook = gradebook.find_notebook(lesson, lesson)
        self._notebook, self._assignment = notebook.id, notebook.assignment_id
        self._graded = {cell.id: cell.name for cell in notebook.grade_cells + notebook.task_cells}
        self._answers = {c.id: c.name for c in notebook.solution_cells + notebook.task_cells}
        self._worth = {c.name: c.max_score for c in notebook.grade_cells + notebook.task_cells}
        self._folders = folders = CourseDirectory(config=config)
        self._course, self._lesson = Path(folders.root), lesson
        source = folders.format_path(folders.source_directory, ".", lesson)
        self._lesson_digest = lesson_digest(Path(source, f"{lesson}.ipynb"))
        self._new: set[str] = set()  # those who had no score before, so that none has changed
        create_table(self._db)
        self._late = AssignLatePenalties(config=config, log=QUIET)
        self._late.init_plugin()

    def _submitted(self, student: str) -> Any:
        """The ids of a student's submission and its notebook, or None."""
        work, notebook = api.SubmittedAssignment, api.SubmittedNotebook
        query = self._db.query(work.id, notebook.id).join(
            notebook, notebook.assignment_id == work.id
        )
        return query.filter(
            work.student_id == student, notebook.notebook_id == self._notebook
        ).first()

    def _rows(self, kind: Any, notebook: str, *columns: Any) -> Any:
        return self._db.query(*columns or [kind]).filter(kind.notebook_id == notebook)

    def agree_with(self, result: Result) -> bool:
        """Whether the gradebook still holds this result's scores."""
        if (ids := self._submitted(result.student)) is None:
            return False
        exercises = {exercise.grade_id: exercise for exercise in result.exercises}
        stored = dict(self._rows(api.Grade, ids[1], api.Grade.cell_id, api.Grade.auto_score).all())
        return stored == {id: auto_score(exercises.get(name)) for id, name in self._graded.items()}

    def are_for(self, student: str, work: Contents) -> bool:
        """Whether the student's rows were finished for this work, by the lesson as it is."""
        ids = self._submitted(student)
        record = load_record(self._db, ids[1]) if ids else None
        if record is None or record.before is not None:
            return False
        return (record.work, record.lesson) == (work.work, self._lesson_digest)

    def _load(self, student: str, notebook: str) -> Rows:
        grades = {self._graded[row.cell_id]: row for row in self._rows(api.Grade, notebook)}
        comments = {self._answers[row.cell_id]: row for row in self._rows(api.Comment, notebook)}
        record = load_record(self._db, notebook)
        rows = Rows(grades, comments, self._worth, record or Record())
        note_settled(rows)
        if record is None:
            self._recall(student, rows)
        return rows

    def _recall(self, student: str, rows: Rows) -> None:
        """Make the record of work that was graded without one."""
        cells, work = {}, Contents()
        if copies := graded_copies(self._folders, student, self._lesson):
            cells = graded_cells(copies[-1][0])
            work = graded_contents(self._folders, student, self._lesson, *copies[-1])
        rows.record.work, rows.record.answers = work.work, rows.answers(cells, work)
        rows.question(rewritten(copies))

    def take_stock(self) -> None:
        """Record what people have marked and settled, before any file or cell changes."""
        work, notebook = api.SubmittedAssignment, api.SubmittedNotebook
        query = self._db.query(work.student_id, notebook.id).filter(
            notebook.assignment_id == work.id, notebook.notebook_id == self._notebook
        )
        for student, notebook_id in query.all():
            rows = self._load(student, notebook_id)
            self._question_if_replaced(student, rows)
            save_record(self._db, notebook_id, rows.record)
        self._db.commit()

    def withdraw(self, students: Collection[str]) -> None:
        """Take away automatic scores that are out of date, before new ones are worked out."""
        for student in students:
            if ids := self._submitted(student):
                rows = self._load(student, ids[1])
                self._question_if_replaced(student, rows)
                if rows.record.before is None:
                    rows.record.before = rows.points()
                for grade in rows.grades.values():
                    grade.auto_score = None
                    grade.needs_manual_grade |= grade.manual_score is None
                save_record(self._db, ids[1], rows.record)
        self._db.commit()

    def _question_if_replaced(self, student: str, rows: Rows) -> None:
        """Formgrader shows autograded/. If something else wrote that, a mark may be for it."""
        marked = any(rows.given(name).has_points for name in rows.grades)
        scored = any(grade.auto_score is not None for grade in rows.grades.values())
        if marked and scored and rows.record.before is None:
            folder = self._folders.format_path(
                self._folders.autograded_directory, student, self._lesson
            )
            shown = answer_digests(graded_cells(Path(folder, f"{self._lesson}.ipynb")))
            known = {name: answer.text for name, answer in rows.record.answers.items()}
            rows.question([name for name in shown if known.get(name) not in ("", shown[name])])

    def record(
        self,
        result: Result,
        timestamp: datetime | None,
        *,
        blank: Collection[str],
        changed: Collection[str] = (),
        flagged: bool | None,
        notebook: bytes = b"",
        work: Contents = Contents(),  # noqa: B008  # frozen
    ) -> list[str]:
        """Write the result of `work` and its graded `notebook`; return the cells of doubtful marks.

        `blank` and `changed` are grade ids. The marks of those in `changed` are questioned, even
        if the answers look the same. `flagged` sets Formgrader's flag, unless it is None.
        """
        work_id, notebook_id = self._submitted(result.student) or self._add(result.student)
        self._db.query(api.SubmittedAssignment).filter_by(id=work_id).update(
            {"timestamp": timestamp}
        )
        if flagged is not None:
            self._db.query(api.SubmittedNotebook).filter_by(id=notebook_id).update(
                {"flagged": flagged}
            )
        rows = self._load(result.student, notebook_id)
        exercises = {exercise.grade_id: exercise for exercise in result.exercises}
        for name, grade in rows.grades.items():
            grade.auto_score = auto_score(exercises.get(name))
        for name, comment in rows.comments.items():
            comment.auto_comment = NO_RESPONSE if name in blank else None
        reviews = {WHOLE: result.review} | {name: e.review for name, e in exercises.items()}
        rows.record.reviews = {key: sentences for key, sentences in reviews.items() if sentences}
        rows.question(changed)
        cells = {} if result.attention else graded_cells(notebook)
        self._finish(result.student, notebook_id, rows, cells, work)
        return sorted(rows.record.doubts)

    def penalty(self, student: str) -> float | None:
        """The late penalty that the gradebook has for a student."""
        ids = self._submitted(student)
        return self._db.get(api.SubmittedNotebook, ids[1]).late_submission_penalty if ids else None

    def set_flag(self, student: str, flagged: bool) -> None:
        """Raise or lower Formgrader's flag."""
        if ids := self._submitted(student):
            self._db.query(api.SubmittedNotebook).filter_by(id=ids[1]).update({"flagged": flagged})
            self._db.commit()

    def record_stock(
        self, student: str, notebook: bytes, work: Contents, penalty: float | None
    ) -> None:
        """Finish what `nbgrader autograde` has written since the scores were withdrawn.

        `penalty` is the one from before. nbgrader's new one rests on marks that may now move.
        """
        _, notebook_id = self._submitted(student)
        rows = self._load(student, notebook_id)
        if rows.record.work != work.work:
            rows.record.reviews = {}
        self._db.get(api.SubmittedNotebook, notebook_id).late_submission_penalty = penalty
        self._finish(student, notebook_id, rows, graded_cells(notebook), work)
        self.penalise_late(notebook_id)

    def forget(self, student: str) -> None:
        """Take away the scores of work that has left submitted/. Its marks return if it does."""
        if ids := self._submitted(student):
            self.withdraw([student])
            rows = self._load(student, ids[1])
            rows.record.reviews = {}
            self._finish(student, ids[1], rows, {}, contents({}))

    def _finish(
        self, student: str, notebook: str, rows: Rows, cells: dict[str, Any], work: Contents
    ) -> None:
        """Move the marks, hold what has to wait, list any change, and commit."""
        record = rows.record
        why = "The work is the same." if record.work == work.work else "The work has changed."
        record.work, record.lesson = work.work, self._lesson_digest
        put_aside = follow(rows, rows.answers(cells, work))
        hold(rows, list(cells))
        if record.before is None:
            self._new.add(student)
        elif (change := difference(record.before, rows.points())) or put_aside:
            line = f"{change or 'the same points'}. {why}"
            if put_aside:
                names = dict.fromkeys(name.removesuffix(CHECK_SUFFIX) for name in put_aside)
                line += f" Marks and comments on the earlier {', '.join(names)} were put aside."
            note_change(self._course, student, self._lesson, line)
        record.before = None
        save_record(self._db, notebook, record)
        self._db.commit()

    def held(self, student: str) -> dict[str, list[str]]:
        """The cells that a person was asked to look at, with the reasons."""
        record = load_record(self._db, self._submitted(student)[1]) or Record()
        return {name: record.reasons(name) for name in self._worth if record.reasons(name)}

    def _add(self, student: str) -> tuple[str, str]:
        db, work = self._db, api.SubmittedAssignment
        if not db.query(api.Student.id).filter_by(id=student).first():
            db.add(api.Student(id=student))
        about = {"assignment_id": self._assignment, "student_id": student}
        if not (work_id := db.query(work.id).filter_by(**about).scalar()):
            db.add(work(id=(work_id := api.new_uuid()), **about))
        id = api.new_uuid()
        db.add(api.SubmittedNotebook(id=id, notebook_id=self._notebook, assignment_id=work_id))
        db.add_all(api.Grade(cell_id=cell, notebook_id=id) for cell in self._graded)
        db.add_all(api.Comment(cell_id=cell, notebook_id=id) for cell in self._answers)
        save_record(db, id, Record())
        return work_id, id

    def penalise_late(self, only: str = "") -> None:
        """Apply the course's late policy to the due date, extensions and marks as they are now.

        `only` limits that to the submitted notebook with this id.
        """
        notebook = api.SubmittedNotebook
        assignment = self._gradebook.find_assignment(self._lesson)
        due, deadline = assignment.duedate, load_deadlines(self._course).get(self._lesson)
        if due and deadline:
            enter_times(assignment, deadline, self._folders)
        everyone = self._db.query(notebook).filter(notebook.notebook_id == self._notebook)
        if only:
            everyone = everyone.filter(notebook.id == only)
        if due is None:
            everyone = everyone.filter(notebook.late_submission_penalty.is_not(None))
        for submitted in everyone.all():
            work, penalty = submitted.assignment, None
            late = work.total_seconds_late if due else 0
            if late and deadline and deadline.penalty:
                penalty = penalty_for(deadline.penalty, late, sum(self._worth.values()))
            elif late:
                policy = self._late.plugin_inst.late_submission_penalty
                penalty = policy(work.student_id, submitted.score, late)
            if penalty is not None:
                penalty = min(max(penalty, 0), submitted.score)
            before = submitted.late_submission_penalty or 0
            if before != (penalty or 0) and work.student_id not in self._new:
                change = f"the late penalty went from {before:g} to {penalty or 0:g}."
                note_change(self._course, work.student_id, self._lesson, change)
            submitted.late_submission_penalty = penalty
        self._db.commit()
