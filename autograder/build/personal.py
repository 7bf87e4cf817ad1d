"""Making a lesson's cells personal, blind, or both.

The wording that differs stands in the lesson's source, under `{% if personal %}` and the like.
"""

import hashlib
import inspect
import re

from nbformat import NotebookNode, v4

from autograder.build import model_answers
from autograder.build.roles import is_prose, role_of
from autograder.build.selection import EXERCISE
from huffkit.checks.edition import ID_NAME
from huffkit.checks.keys import key_for, lesson_of
from huffkit.checks.paper import PaperExercise
from huffkit.checks.registry import exercise
from huffkit.personal.questions import QUESTIONS
from huffkit.proofs.pool import is_assembled

START_CALL = re.compile(
    r"""start_lesson\(globals\(\)(?:, salt=["'](?P<salt>[^"']*)["'])?(?P<blind>, blind=True)?\)"""
)
HINT = re.compile(r"\s*<details><summary>Hint.*?</details>", re.DOTALL)
SOLUTION = re.compile(r"(?<=### BEGIN SOLUTION\n).*(?=\n### END SOLUTION)", re.DOTALL)

ASK_FOR_ID = """\
**In this lesson you have your own numbers.** The calculations, and the labels in any proof that
you assemble, are made from your student id, so a classmate's answers won't fit. Put your id in
place of the three dots, between the quotes, and run the cell with Shift+Enter. Run it again
whenever you come back.

Capitals and spaces in the id don't matter. Any other change to it changes your questions, and a
notebook without an id can't be graded."""
SAY_IT_IS_BLIND = """\
**This lesson counts as a test.** The check of a paper exercise or a proof says only how it reads
your answer, and not whether it is right. You learn that after grading. These exercises have no
hints. The checks of your functions work as usual."""
ID_CELL = f"""\
{ID_NAME} = "..."
### BEGIN SOLUTION
if {ID_NAME} == "...":  # The model answers below are right for any id.
    {ID_NAME} = "teacher"
### END SOLUTION"""
# What a question's cell has to define, besides showing the question.
DEFINITIONS = {"mystery_file": 'damaged = own_numbers("mystery_file").get("damaged", b"")\n'}


def salt_for(seed: str) -> str:
    """A course's public salt, from which its secret seed cannot be worked out."""
    return hashlib.sha256(f"salt/{seed}".encode()).hexdigest()[:12]


def _call(function: str, salt: str, blind: bool) -> str:
    arguments = ["globals()"]
    if salt:
        arguments.append(f'salt="{salt}"')
    if blind:
        arguments.append("blind=True")
    return f"{function}({', '.join(arguments)})"


def naming_edition(hidden_test: str, salt: str, blind: bool) -> str:
    """A hidden test that names the edition again, whatever the student's cells have said since."""
    if not salt and not blind:
        return hidden_test
    begin, _, rest = hidden_test.partition("\n")
    lines = ["from huffkit.checks.edition import use_edition", _call("use_edition", salt, blind)]
    return "\n".join([begin, *lines, rest])


def class_edition(cells: list[NotebookNode], salt: str, blind: bool) -> list[NotebookNode]:
    """The cells of a lesson that is personal if there is a `salt`. They are changed in place."""
    if not salt and not blind:
        return cells
    title, _, introduction = cells[0].source.partition("\n\n")
    cells[0].source = introduction
    opening = [v4.new_markdown_cell(f"{title}\n\n{SAY_IT_IS_BLIND}" if blind else title)]
    if salt:
        opening[0].source += f"\n\n{ASK_FOR_ID}"
        opening.append(v4.new_code_cell(ID_CELL, metadata={"answer": ID_NAME}))
    edition = []
    for cell in cells:
        role, name = role_of(cell)
        if (role, name) == ("given", "setup"):
            names = "own_numbers, own_question, start_lesson" if salt else "start_lesson"
            start = _call("start_lesson", salt, blind)
            cell.source += f"\nfrom huffkit.personal import {names}\n\n{start}"
        if salt and role == "answer":
            cell.source = _with_own_solution(name, cell.source)
        edition += _statement(cell, bool(salt), blind) if is_prose(cell) else [cell]
    return opening + edition


def _statement(cell: NotebookNode, personal: bool, blind: bool) -> list[NotebookNode]:
    """Prose that may end in an exercise: with its question before its hints, or with no hints."""
    heading = EXERCISE.search(cell.source)
    if heading is None or (name := heading["name"]) not in lesson_of():
        return [cell]
    if blind and isinstance(exercise(name), PaperExercise):
        cell.source = HINT.sub("", cell.source)
    if not personal or name not in QUESTIONS:
        return [cell]
    code = f'{DEFINITIONS.get(name, "")}own_question("{name}")'
    cells = [cell, v4.new_code_cell(code, metadata={"given": f"{name}_question"})]
    if hint := HINT.search(cell.source):
        cells.append(v4.new_markdown_cell(cell.source[hint.start() :].strip()))
        cell.source = cell.source[: hint.start()]
    return cells


def _with_own_solution(name: str, source: str) -> str:
    """An answer cell whose model answer is right for whichever id is set."""
    if name in QUESTIONS:
        function = inspect.getsource(getattr(model_answers, name))
        solution = function.replace(f"def {name}(", "def model_answer(")
        solution += f'\n\n{name} = model_answer(**own_numbers("{name}"))'
        return SOLUTION.sub(lambda _: solution, source)
    if name in lesson_of() and is_assembled(key_for(name)):
        usual = re.compile(rf'^{name} = ("[A-Z ]+")$', re.MULTILINE)
        own = rf'from huffkit.personal import own_labels\n\n{name} = own_labels("{name}", \1)'
        return usual.sub(own, source)
    return source
