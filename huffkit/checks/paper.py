"""Exercises whose answer is a value: a number worked out on paper, a choice, a counterexample.

A failure here never shows the right value, which a student could simply copy.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from huffkit.checks.failure import Unanswered, Verdict, Wrong
from huffkit.checks.keys import key_for
from huffkit.checks.values import as_number, brief, wrong_type

Verify: TypeAlias = Callable[[Any], object]


def _unanswered() -> Wrong:
    return Unanswered("is not answered yet: put your answer in place of the three dots")


@dataclass(frozen=True)
class PaperExercise:
    """A value, judged by `verify(answer)`, which raises Wrong if it is at fault.

    For a counterexample, `verify` runs the claim on it.
    """

    verify: Verify

    def __call__(self, answer: object, seed: str | None) -> Verdict:
        try:
            if answer is ... or answer is None:
                raise _unanswered()
            self.verify(answer)
        except Wrong as wrong:
            return Verdict(wrong.credit, wrong)
        return Verdict(1.0)


def parts(verifiers: Mapping[Any, Verify]) -> Verify:
    """A dict of answers. Each right part earns an equal share."""

    def verify(answer: object) -> None:
        if not isinstance(answer, Mapping):
            raise wrong_type(answer, f"a dict with the keys {brief(list(verifiers))}")
        if all(value is ... for value in answer.values()):
            raise _unanswered()
        failures = {}
        for part, verify_part in verifiers.items():
            verdict = PaperExercise(verify_part)(answer.get(part, ...), None)
            if verdict.failure:
                failures[part] = verdict.failure
        if failures:
            part, first = next(iter(failures.items()))
            right = len(verifiers) - len(failures)
            problem = f"has {right} of {len(verifiers)} parts right. Part {part!r} {first.problem}"
            raise Wrong(
                problem,
                input=first.input,
                yours=first.yours,
                expected=first.expected,
                likely=first.likely,
                pictures=first.pictures,
                credit=(right + sum(f.credit for f in failures.values())) / len(verifiers),
            )

    return verify


def number(
    right: float, slips: Iterable[tuple[float, str]] = (), *, within: float = 1e-6
) -> Verify:
    """A number `within` this distance of `right`. `slips` pairs wrong values with their causes.

    Compute `right` from the question's data, so that the source does not spell it out.
    """
    known = list(slips)

    def verify(answer: object) -> None:
        value = as_number(answer)
        if not abs(value - right) <= within + 1e-12:
            causes = [why for slip, why in known if abs(value - slip) <= within + 1e-12]
            raise Wrong("is not right yet", yours=brief(answer), likely=causes[0] if causes else "")

    return verify


def choice(exercise: str, part: str | None = None) -> Verify:
    """One of several options, in any case of letters.

    The lesson's sealed key (or its entry `part`) is {"right": option, "wrong": {option: why}}.
    """

    def verify(answer: object) -> None:
        key = key_for(exercise) if part is None else key_for(exercise)[part]
        options = {str(option).casefold(): why for option, why in key["wrong"].items()}
        chosen = str(answer).strip().casefold()
        if chosen in options:
            raise Wrong("is not right yet", yours=brief(answer), likely=options[chosen])
        if chosen != str(key["right"]).casefold():
            listed = ", ".join(sorted(map(str, [key["right"], *key["wrong"]])))
            raise Wrong("is not one of the options", yours=brief(answer), expected=listed)

    return verify
