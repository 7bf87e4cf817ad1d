"""Writing one lesson's scores to nbgrader's gradebook. Manual marks and comments stay."""

from collections.abc import Collection
from datetime import datetime
from typing import Any

from nbgrader import api
from nbgrader.preprocessors import AssignLatePenalties
from traitlets.config import Config

from autograder.grading.source import QUIET
from autograder.results import ExerciseResult, Result

NO_RESPONSE = "No response."  # nbgrader's own words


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

    def withdraw(self, students: Collection[str]) -> None:
        """Take away automatic scores that are out of date, before new ones are worked out."""
        for ids in filter(None, map(self._submitted, students)):
            for grade in self._rows(api.Grade, ids[1]):
                grade.auto_score = None
                grade.needs_manual_grade |= grade.manual_score is None
        self._db.commit()

    def record(
        self,
        result: Result,
        timestamp: datetime | None,
        *,
        blank: Collection[str],
        changed: Collection[str],
        flagged: bool | None,
    ) -> list[str]:
        """Write the result; return the cells whose manual marks are for an earlier answer.

        `blank` and `changed` are grade ids. `flagged` sets Formgrader's flag, unless it is None.
        """
        work, notebook = self._submitted(result.student) or self._add(result.student)
        self._db.query(api.SubmittedAssignment).filter_by(id=work).update({"timestamp": timestamp})
        if flagged is not None:
            self._db.query(api.SubmittedNotebook).filter_by(id=notebook).update(
                {"flagged": flagged}
            )
        exercises, outdated = {exercise.grade_id: exercise for exercise in result.exercises}, []
        for grade in self._rows(api.Grade, notebook):
            name = self._graded[grade.cell_id]
            grade.auto_score = auto_score(exercises.get(name))
            if grade.manual_score is None:
                grade.needs_manual_grade = grade.auto_score is None
            elif name in changed:
                grade.needs_manual_grade = True
                outdated.append(name)
        for comment in self._rows(api.Comment, notebook):
            comment.auto_comment = NO_RESPONSE if self._answers[comment.cell_id] in blank else None
        self._db.commit()
        return sorted(outdated)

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
        return work_id, id

    def penalise_late(self) -> None:
        """Apply the course's late policy to the due date, extensions and marks as they are now."""
        notebook = api.SubmittedNotebook
        due = self._db.query(api.Assignment.duedate).filter_by(id=self._assignment).scalar()
        everyone = self._db.query(notebook).filter(notebook.notebook_id == self._notebook)
        if due is None:
            everyone.update({"late_submission_penalty": None})
        for submitted in everyone.all() if due else ():
            work, penalty = submitted.assignment, None
            if (late := work.total_seconds_late) > 0:
                policy = self._late.plugin_inst.late_submission_penalty
                penalty = policy(work.student_id, submitted.score, late)
            if penalty is not None:
                penalty = min(max(penalty, 0), submitted.score)
            submitted.late_submission_penalty = penalty
        self._db.commit()
