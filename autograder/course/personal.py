"""What staff can ask about a personal or blind course: its settings, and a student's questions."""

import json
from pathlib import Path
from typing import Any, NamedTuple

import huffkit
from autograder.build.personal import START_CALL
from huffkit.checks import judge
from huffkit.checks.edition import as_student, tidy_id
from huffkit.checks.keys import key_for, lesson_of
from huffkit.draw.picture import Picture, stack
from huffkit.personal import own_numbers, own_question
from huffkit.personal.questions import QUESTIONS
from huffkit.proofs.declared import declaration
from huffkit.proofs.draw import draw_claim, draw_steps
from huffkit.proofs.pool import is_assembled, read_pool


class Settings(NamedTuple):
    """A lesson is personal if it has a `salt`."""

    salt: str = ""
    blind: bool = False


class OwnQuestion(NamedTuple):
    """One exercise as one student gets it, with the model answer."""

    name: str
    question: Picture
    answer: object


def settings_in(code: str) -> Settings:
    """The settings of a lesson whose cells hold this code."""
    call = START_CALL.search(code)
    return Settings(call["salt"] or "", bool(call["blind"])) if call else Settings()


def _code_cells(notebook: Path) -> dict[str, str]:
    """The source of each code cell that has a grade id."""
    cells = json.loads(notebook.read_bytes())["cells"]
    return {
        cell["metadata"]["nbgrader"].get("grade_id"): "".join(cell["source"])
        for cell in cells
        if cell["cell_type"] == "code" and "nbgrader" in cell["metadata"]
    }


def settings_of(notebook: Path) -> Settings:
    """The settings of a lesson's notebook in source/."""
    return settings_in("\n".join(_code_cells(notebook).values()))


def is_personal(exercise: str) -> bool:
    """Whether this exercise differs from student to student in a personal lesson."""
    return exercise in QUESTIONS or (exercise in lesson_of() and is_assembled(key_for(exercise)))


def is_right_for(exercise: str, answer: object, student_id: str, salt: str) -> bool:
    """Whether this value earns full points for the student with this id. It is not for threads."""
    with as_student(student_id, salt):
        return judge(exercise, answer).failure is None


def model_answers(notebook: Path, student_id: str) -> dict[str, object]:
    """A right answer to each of one student's personal exercises, from a lesson in source/."""
    return {own.name: own.answer for own in own_questions(notebook, student_id)}


def own_questions(notebook: Path, student_id: str) -> list[OwnQuestion]:
    """One student's questions in a lesson of source/. This runs its model answers."""
    if not tidy_id(student_id):
        raise ValueError(f"{student_id!r} is not an id: it has no letter or digit")
    salt = settings_of(notebook).salt
    cells = _code_cells(notebook) if salt else {}
    with as_student(student_id, salt):
        return [
            OwnQuestion(name, _question(name), _model_answer(name, source))
            for name, source in cells.items()
            if is_personal(name)
        ]


def _question(exercise: str) -> Picture:
    if exercise in QUESTIONS:
        return own_question(exercise)
    pool = read_pool(declaration(exercise))
    return stack(draw_claim(pool.claim), draw_steps(pool.steps.items()))


def _model_answer(exercise: str, source: str) -> object:
    names: dict[str, Any] = {"huffkit": huffkit, "own_numbers": own_numbers}
    exec(source, names)
    return names[exercise]
