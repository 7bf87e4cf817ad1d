"""One student's feedback page."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from autograder.gradebook.marks import Mark, Marks
from autograder.report.pages import render
from autograder.report.pictures import Piece, pieces
from autograder.report.rubrics import Rubric
from autograder.report.typeset import attached_pictures, typeset, with_formulas
from autograder.results import ExerciseResult, Result

ROW = re.compile(r"  (input|yours|at|values|expected|printed|likely|clues|overall) +(.*)")
LABELS = {
    "input": "Smallest failing input",
    "yours": "Yours",
    "at": "Where",
    "values": "Values on that line",
    "expected": "Expected",
    "printed": "It printed",
    "clues": "Clues",
    "overall": "Overall",
}


@dataclass
class Entry:
    """An exercise with its marks, ready to show."""

    exercise: ExerciseResult
    mark: Mark
    comment: str

    @property
    def typeset_comment(self) -> Markup:
        return with_formulas(self.comment)

    @property
    def held(self) -> bool:
        """Whether it has points that a person has still to confirm. Why is not for the student."""
        return self.mark.unresolved and self.mark.points is not None

    @property
    def outcome(self) -> str:
        """One of full, part, zero, blank and waiting."""
        points = self.mark.points
        if points is None:
            return "waiting"
        if points >= self.mark.max_points and (points or not self.exercise.message):
            return "full"
        return "part" if points > 0 else "blank" if self.exercise.unanswered else "zero"

    @property
    def headline(self) -> str:
        """The first line of the check's message."""
        return self.exercise.message.partition("\n")[0]

    @property
    def evidence(self) -> list[tuple[str, str]]:
        """The rest of the message as labelled rows, but for the likely mistake."""
        rows: list[tuple[str, list[str]]] = []
        indent = 0
        for line in self.exercise.message.splitlines()[1:]:
            if row := ROW.fullmatch(line):
                rows.append((row[1], [row[2]]))
                indent = row.start(2)
            elif rows and line.startswith(" " * indent):
                rows[-1][1].append(line[indent:])
            else:
                rows.append(("", [line]))
                indent = 0
        if self.exercise.input and "input" not in dict(rows):
            rows.insert(0, ("input", [self.exercise.input]))
        shown = (row for row in rows if row[0] != "likely" or not self.exercise.likely)
        return [(LABELS.get(label, label), "\n".join(lines)) for label, lines in shown]

    @property
    def pictures(self) -> list[Piece]:
        """The failure, drawn."""
        return [piece for figure in self.exercise.pictures for piece in pieces(figure)]


def entries(result: Result, marks: Marks | None) -> list[Entry]:
    """Each exercise of the result. The gradebook's marks go before the result's own."""
    marks = marks or Marks()
    return [
        Entry(
            exercise,
            marks.cells.get(exercise.grade_id)
            or Mark(exercise.max_points, exercise.manual, exercise.points),
            marks.comments.get(exercise.name) or marks.comments.get(exercise.grade_id, ""),
        )
        for exercise in result.exercises
    ]


def _written(result: Result, cells: Mapping[str, Mapping[str, Any]]) -> dict[str, Markup]:
    """Each answer that is Markdown, typeset."""
    written = {}
    for exercise in result.exercises:
        cell = cells.get(exercise.grade_id, {"cell_type": "markdown", "source": exercise.code})
        if exercise.manual and not exercise.unanswered and cell["cell_type"] != "code":
            written[exercise.grade_id] = typeset(cell["source"], attached_pictures(cell))
    return written


def feedback_page(
    result: Result,
    marks: Marks | None = None,
    cells: Mapping[str, Mapping[str, Any]] | None = None,
    rubrics: Mapping[str, Rubric] | None = None,
) -> str:
    """A whole offline HTML page. It shows the repairs, and nothing that is meant for the TA.

    The graded notebook's `cells` hold the pictures of written answers. Both are by grade id.
    """
    shown = entries(result, marks)
    penalty = marks.penalty if marks else 0.0
    return render(
        "feedback.html",
        result=result,
        entries=shown,
        written=_written(result, cells or {}),
        rubrics=rubrics or {},
        penalty=penalty,
        by_hand=marks if marks and marks.all_by_hand else None,
        score=max(0.0, sum(entry.mark.points or 0.0 for entry in shown) - penalty),
        out_of=sum(entry.mark.max_points for entry in shown),
        waiting=sum(entry.mark.max_points for entry in shown if entry.outcome == "waiting"),
    )
