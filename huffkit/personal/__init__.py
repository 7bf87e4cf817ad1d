"""A student's own numbers, made from their id and the course's salt."""

from collections.abc import Callable, Mapping
from textwrap import fill
from typing import Any

from huffkit.checks.edition import HOW_TO_SET_ID, current_id, own_seed, require_id, use_edition
from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Verify
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.style import BLUE, RED
from huffkit.personal.dice import Dice
from huffkit.personal.questions import QUESTIONS
from huffkit.personal.variants import Numbers
from huffkit.proofs.declared import declaration
from huffkit.proofs.pool import own_answer

WIDTH = 72  # of a question that a message quotes


def start_lesson(variables: Mapping[str, object], *, salt: str = "", blind: bool = False) -> None:
    """Make the notebook with these variables personal (given a salt), blind, or both."""
    use_edition(variables, salt=salt, blind=blind)
    if salt and not current_id():
        print(f"Your student id is missing: {HOW_TO_SET_ID}.")


def own_numbers(exercise: str) -> Numbers:
    """The numbers of this student's question; none without a personal lesson and an id."""
    if exercise not in QUESTIONS:
        raise ValueError(f"{exercise!r} has no personal numbers; these do: {', '.join(QUESTIONS)}")
    seed = own_seed(exercise) if current_id() else None
    return {} if seed is None else QUESTIONS[exercise].make(Dice(seed))


def own_question(exercise: str) -> Picture:
    """This student's numbers, drawn, or else what to do to get them."""
    if not (numbers := own_numbers(exercise)):
        steps = f"{HOW_TO_SET_ID}. Then run the cell that loads the lesson, and this one"
        return note(f"Your numbers need your student id: {steps}.", RED)
    whose = note(f"Your numbers, for the id {current_id()}:", BLUE)
    return stack(whose, QUESTIONS[exercise].show(**numbers))


def own_labels(exercise: str, usual: str) -> str:
    """Steps under their usual labels, such as "C A B", put into this student's labels."""
    return own_answer(declaration(exercise), usual)


def calculation(exercise: str, check_for: Callable[..., Verify], **default: Any) -> Verify:
    """The check `check_for(**numbers)`, for the student's own numbers or else the default ones."""

    def verify(answer: object) -> None:
        require_id()
        numbers = own_numbers(exercise)
        try:
            check_for(**(numbers or default))(answer)
        except Wrong as wrong:
            if numbers:  # feedback has to show which question was asked
                asked = fill(QUESTIONS[exercise].show(**numbers).alt, WIDTH)
                wrong.input = f"the numbers for the id {current_id()}:\n{asked}"
            raise

    return verify
