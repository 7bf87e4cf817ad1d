"""In a blind lesson, a paper or proof check says only whether the answer can be read."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from huffkit.checks.edition import current_edition, in_edition, require_id
from huffkit.checks.failure import Exercise, Verdict, Wrong
from huffkit.checks.paper import Form, PaperExercise, part_of, read_parts
from huffkit.checks.typed import spelled
from huffkit.checks.values import brief
from huffkit.checks.withheld import WITHHELD

NO_KEY = (
    "cannot be graded by this copy of huffkit, which is a handout without its key. "
    "Grade with the staff's own installation"
)


class Withheld(Wrong):
    """The answer can be read, and may be right or wrong. It is never taken for a pass."""


def is_blind(exercise: str) -> bool:
    """Whether a paper or proof exercise of this name gives no verdict here."""
    return current_edition().blind or exercise in WITHHELD


def paper_verdict(name: str, exercise: PaperExercise, answer: object, seed: str | None) -> Verdict:
    """The verdict on a paper or proof answer. In a blind lesson, only the hidden test has one."""
    if not is_blind(name):
        return exercise(answer, seed)
    if seed is None:
        return _reading_only(exercise, answer)
    if name in WITHHELD:
        return Verdict(0.0, Withheld(NO_KEY))
    with in_edition(replace(current_edition(), blind=False)):
        return exercise(answer, seed)


def _reading_only(exercise: PaperExercise, answer: object) -> Verdict:
    """How the answer is read, or why it cannot be. The exercise's `verify` is not run."""
    try:
        require_id()
        read = _read(exercise.form, exercise.filled_in(answer))
    except Wrong as wrong:
        return Verdict(0.0, wrong)
    problem = "can be read. Whether it is right is told after grading"
    return Verdict(0.0, Withheld(problem, yours=read))


def _read(form: Form | None, answer: object) -> str:
    if not isinstance(form, Mapping):
        return _shown(form(answer) if form else answer)
    answers, lines = read_parts(answer, form), []
    for part, reader in form.items():
        try:
            lines.append(f"{part}: {_shown(reader(part_of(answers, part)))}")
        except Wrong as wrong:
            problem = f"cannot be read yet. Part {part!r} {wrong.problem}"
            raise Wrong(
                problem, yours=wrong.yours, expected=wrong.expected, likely=wrong.likely
            ) from None
    return "\n".join(lines)


def _shown(value: object) -> str:
    if isinstance(value, Fraction):
        return spelled(value)
    return value if isinstance(value, str) else brief(value)


def no_key(answer: object) -> None:
    """Stands in for a `verify` that a handout leaves out."""
    raise Withheld(NO_KEY)


def without_checks(forms: Mapping[str, Form]) -> dict[str, Exercise]:
    """Exercises that can read an answer, and no more."""
    return {name: PaperExercise(no_key, form) for name, form in forms.items()}
