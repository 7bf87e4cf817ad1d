"""Exercises whose answer is a value: a number worked out on paper, a choice, a counterexample.

A failure here never shows the right value, which a student could simply copy.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from huffkit.checks.failure import Exercise, Unanswered, Verdict, Wrong
from huffkit.checks.keys import key_for
from huffkit.checks.typed import is_blank, number_readings, plain_data, read_dict, spelled
from huffkit.checks.values import brief
from huffkit.coding.weights import Weight

Verify: TypeAlias = Callable[[Any], object]
# A form reads an answer and knows nothing of the right one: a reader, or a reader for each part.
Form: TypeAlias = Callable[[Any], object] | Mapping[str, Callable[[Any], object]]

NEARLY = 0.05  # a rounded value within this share of the right one is called close


def _unanswered() -> Wrong:
    return Unanswered("is not answered yet: put your answer in place of the three dots")


@dataclass(frozen=True)
class PaperExercise:
    """A value, judged by `verify(answer)`, which raises Wrong if it is at fault.

    For a counterexample, `verify` runs the claim on it. Given a `form`, `verify` gets the answer
    in built-in types only, and a blind lesson can say how the answer is read.
    """

    verify: Verify
    form: Form | None = None

    def __call__(self, answer: object, seed: str | None) -> Verdict:
        try:
            self.verify(self.filled_in(answer))
        except Wrong as wrong:
            return Verdict(wrong.credit, wrong)
        return Verdict(1.0)

    def filled_in(self, answer: object) -> Any:
        """The answer as `verify` gets it. Raises Unanswered for a blank."""
        if self.form is not None:
            answer = plain_data(answer)
        if answer is ... or answer is None or (self.form is not None and is_blank(answer)):
            raise _unanswered()
        return answer


def paper_exercises(forms: Mapping[str, Form], checks: Mapping[str, Verify]) -> dict[str, Exercise]:
    """An exercise for each of the `checks`, with the form of the same name."""
    return {name: PaperExercise(verify, forms[name]) for name, verify in checks.items()}


def read_parts(answer: object, names: Iterable[Any]) -> dict[Any, Any]:
    """A dict of answers, under the names that the question gives its parts."""
    names = list(names)
    return read_dict(answer, names, f"a dict with the keys {brief(names)}")


def part_of(answers: Mapping[Any, Any], part: object) -> Any:
    """One part of such a dict. Raises Wrong if it is missing or blank."""
    if part not in answers:
        raise Wrong("is missing", yours=f"the keys {brief(list(answers))}")
    if answers[part] is ... or answers[part] is None:
        raise _unanswered()
    return answers[part]


def parts(verifiers: Mapping[Any, Verify]) -> Verify:
    """A dict of answers. Each right part earns an equal share."""

    def verify(answer: object) -> None:
        answers = read_parts(answer, verifiers)
        if all(value is ... for value in answers.values()):
            raise _unanswered()
        failures = {}
        for part, verify_part in verifiers.items():
            try:
                verify_part(part_of(answers, part))
            except Wrong as wrong:
                failures[part] = wrong
        if failures:
            part, first = next(iter(failures.items()))
            right = len(verifiers) - len(failures)
            raise Wrong(
                f"has {right} of {len(verifiers)} parts right. Part {part!r} {first.problem}",
                input=first.input,
                yours=first.yours,
                expected=first.expected,
                likely=first.likely,
                pictures=first.pictures,
                credit=(right + sum(f.credit for f in failures.values())) / len(verifiers),
            )

    return verify


def number(
    right: float, slips: Iterable[tuple[float, str]] = (), *, within: float = 1e-6, unit: str = ""
) -> Verify:
    """A number `within` this distance of `right`. `slips` pairs wrong values with their causes.

    Compute `right` from the question's data, so that the source does not spell it out.
    `unit` is what the question asks for, as `typed.read_number` takes it.
    """
    known = list(slips)

    def matches(value: Weight, target: float) -> bool:
        return abs(value - target) <= within + 1e-12

    def verify(answer: object) -> None:
        value, *others = number_readings(answer, unit)
        if matches(value, right):
            return
        yours = brief(answer)
        if others and matches(others[0], right):
            raise Wrong(
                f"could be two numbers, {spelled(value)} or {spelled(others[0])}",
                yours=yours,
                expected="digits that are not grouped, and a point before any decimals",
            )
        if others and "," in yours:
            yours += f", which could be two numbers: {spelled(value)} or {spelled(others[0])}"
        elif isinstance(answer, str) and answer.strip() != spelled(value):
            yours += f", read as {spelled(value)}"
        likely = next((why for slip, why in known if matches(value, slip)), "")
        if not likely and _is_rounded(value, right):
            raise Wrong("is close: give more digits", yours=yours)
        raise Wrong("is not right yet", yours=yours, likely=likely)

    return verify


def _is_rounded(value: Weight, right: float) -> bool:
    """Whether the value is near the right one, and is that one rounded up or down."""
    shortened = (
        rounding(right * 10**places) / 10**places
        for places in range(6)
        for rounding in (math.floor, math.ceil)
    )
    near = abs(value - right) <= NEARLY * abs(right)
    return near and any(math.isclose(value, short) for short in shortened)


def choice(exercise: str, part: str | None = None) -> Verify:
    """One of several options, in any case of letters.

    The lesson's sealed key (or its entry `part`) is {"right": option, "wrong": {option: why}}.
    """

    def verify(answer: object) -> None:
        key = key_for(exercise) if part is None else key_for(exercise)[part]
        options = {str(option).casefold(): why for option, why in key["wrong"].items()}
        chosen = str(plain_data(answer)).strip().casefold()
        if chosen in options:
            raise Wrong("is not right yet", yours=brief(answer), likely=options[chosen])
        if chosen != str(key["right"]).casefold():
            listed = ", ".join(sorted(map(str, [key["right"], *key["wrong"]])))
            raise Wrong("is not one of the options", yours=brief(answer), expected=listed)

    return verify
