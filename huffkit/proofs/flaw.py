"""Find the flaw: name the one step of a wrong proof that fails."""

from collections.abc import Callable, Mapping
from textwrap import fill
from typing import Any

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Verify
from huffkit.checks.typed import read_whole
from huffkit.checks.values import brief
from huffkit.proofs.assemble import WIDTH
from huffkit.proofs.declared import declaration, require_fields


def flaw(exercise: str, part: str | None = None) -> Verify:
    """The number of the step that fails, in the proof that the key (or its `part`) declares."""
    return lambda answer: verify_flaw(declaration(exercise, part), answer)


def step_reader(exercise: str, part: str | None = None) -> Callable[[object], int]:
    """Says which step an answer names. It needs only the steps' texts from the key."""
    return lambda answer: _read_step(answer, len(declaration(exercise, part)["steps"]))


def _read_step(answer: object, steps: int) -> int:
    try:
        return read_whole(answer, "a step", 1, steps)
    except Wrong:
        problem = f"should be one step's number, from 1 to {steps}"
        raise Wrong(problem, yours=brief(answer)) from None


def flawed_step(key: Mapping[str, Any]) -> int:
    """The number of the false step, counted from 1. A mistake in the key is refused."""
    require_fields("a flawed proof", key, "claim steps", "setup")
    for number, step in enumerate(key["steps"], 1):
        fields = ("says false", "counterexample") if "false" in step else ("says sound", "")
        require_fields(f"step {number}", step, *fields)
    false = [number for number, step in enumerate(key["steps"], 1) if "false" in step]
    if len(false) != 1:
        raise ValueError(f"a flawed proof has one false step, and this one has {len(false)}")
    return false[0]


def verify_flaw(key: Mapping[str, Any], answer: object) -> None:
    """Raise Wrong, with the reason that the step is sound, unless it is the false one."""
    right, steps = flawed_step(key), key["steps"]
    number = _read_step(answer, len(steps))
    if number != right:
        raise Wrong(
            "names a step that does follow from what comes before it",
            yours=fill(f"{number}: {steps[number - 1]['says']}", WIDTH),
            likely=steps[number - 1]["sound"],
        )
