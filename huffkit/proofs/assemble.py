"""Assemble the proof: reading a student's order of steps, and saying what is wrong with it."""

import re
from collections.abc import Sequence, Set
from dataclasses import replace
from textwrap import fill

from huffkit.checks.edition import FIRST_RULES, current_edition
from huffkit.checks.failure import Unanswered, Wrong
from huffkit.checks.paper import PaperExercise
from huffkit.checks.values import as_list, brief
from huffkit.proofs.declared import declaration
from huffkit.proofs.distance import credit
from huffkit.proofs.pool import Pool, is_blind, read_pool
from huffkit.proofs.puzzle import Fault, Puzzle, read_puzzle

MAX_LABELS = 52
WIDTH = 88  # of a quoted step in a message

HOW_TO_CLOSE = {
    "supposition": "a supposition ends with the step that names the contradiction",
    "case": "a case is left before it has been worked out",
    "induction step": "an induction step ends with the step that proves the next case",
}


def puzzle_for(exercise: str) -> Puzzle:
    """The puzzle in the exercise's sealed key."""
    key = declaration(exercise)
    if is_blind(key):
        raise ValueError(f"{exercise} is judged only at grading, so its key is not here")
    puzzle = read_puzzle(key)
    if current_edition().rules == FIRST_RULES:  # they know of no scopes but cases
        return replace(puzzle, scopes=tuple(s for s in puzzle.scopes if s.kind == "case"))
    return puzzle


def assembled(exercise: str) -> PaperExercise:
    """The check for the proof that the exercise's key declares."""

    def verify(answer: object) -> None:
        verify_proof(puzzle_for(exercise), answer)

    def read(answer: object) -> str:
        return " ".join(read_answer(read_pool(declaration(exercise)), answer))

    return PaperExercise(verify, read)


def read_order(puzzle: Puzzle | Pool, answer: object) -> list[str]:
    """The labels in a string or a list, in either case, with any punctuation between them."""
    wanted = 'the labels of the steps in order, such as "C A B"'
    items = [answer] if isinstance(answer, str) else as_list(answer, wanted)
    items = [item for item in items if item is not ...]
    if isinstance(answer, Set) or not all(isinstance(item, str) for item in items):
        raise Wrong(f"should give {wanted}", yours=brief(answer))
    order = re.findall(r"[^\W_]", "".join(items).upper())
    if unknown := [label for label in order if label not in puzzle.steps]:
        raise Wrong(
            f"has {unknown[0]!r}, which is not the label of a step",
            yours=brief(answer),
            expected=f"letters from A to {max(puzzle.steps)}",
        )
    if len(order) > MAX_LABELS:
        raise Wrong(f"has {len(order)} steps, and the pool has only {len(puzzle.steps)}")
    return order


def read_answer(pool: Puzzle | Pool, answer: object) -> list[str]:
    """The labels in an answer, which must have at least one."""
    order = read_order(pool, answer)
    if not order:
        raise Unanswered("is not answered yet: list the labels of your steps, in order")
    return order


def verify_proof(puzzle: Puzzle, answer: object) -> None:
    """Raise Wrong, with partial credit, at the first step that fails."""
    order = read_answer(puzzle, answer)
    if fault := puzzle.fault(order):
        wrong = explain(puzzle, order, fault)
        wrong.credit = credit(puzzle, order)
        raise wrong


def explain(puzzle: Puzzle, order: Sequence[str], fault: Fault) -> Wrong:
    """The fault in words, with the counterexample if the step is false."""
    if fault.kind == "unfinished":
        return Wrong(
            "is sound so far, but has not reached the claim",
            yours=_quoted(puzzle, order[-1], "it stops at "),
            likely="the proof stops before its conclusion",
        )
    label = order[fault.at]
    step, which = puzzle.steps[label], f"step {fault.at + 1} ({label})"
    yours = _quoted(puzzle, label)
    if fault.scope:
        problem, likely = _scope_fault(fault, fault.scope.kind, which)
        return Wrong(problem, yours=yours, likely=likely)
    if fault.kind == "repeated":
        return Wrong(f"has {label} twice, and once is enough", yours=yours)
    if fault.kind == "false":
        return Wrong(
            f"breaks at {which}, which is false",
            yours=yours,
            likely=step.false,
            pictures=step.evidence.pictures if step.evidence else tuple,
        )
    if fault.kind == "past the end":
        return Wrong(
            f"is complete after {order[fault.at - 1]}, so {which} comes too late",
            yours=yours,
            likely="a step comes after the conclusion",
        )
    return Wrong(
        f"breaks at {which}, which does not follow yet",
        yours=yours,
        expected=f"before it, {_lacking(puzzle, order, label)}",
        likely=step.early,
    )


def _scope_fault(fault: Fault, kind: str, which: str) -> tuple[str, str]:
    """The problem and its likely cause, for a fault in a scope of this kind."""
    a_scope = f"an {kind}" if kind[0] in "aeiou" else f"a {kind}"
    if fault.kind == "unclosed":
        return f"opens {a_scope} at {which}, and never closes it", HOW_TO_CLOSE[kind]
    if fault.kind == "split":
        return (
            f"starts something new at {which}, in the middle of {a_scope}",
            f"{a_scope} is interrupted: keep its steps together",
        )
    return (
        f"has {which} inside {a_scope}, but {fault.user} needs it outside",
        f"what is said inside {a_scope} stands under its assumption, and can't be used after it",
    )


def _lacking(puzzle: Puzzle, order: Sequence[str], label: str) -> str:
    """Where to look for what a step needs, without naming it."""
    absent = [way - set(order) for way in puzzle.steps[label].needs]
    if not all(absent):
        return "a step that comes later in your list"
    if any(all(puzzle.steps[x].weight == "routine" for x in way) for way in absent):
        return "a routine step that is still in the pool"
    return "a step that is still in the pool"


def _quoted(puzzle: Puzzle, label: str, lead: str = "") -> str:
    return fill(f"{lead}{label}: {puzzle.steps[label].says}", WIDTH)
