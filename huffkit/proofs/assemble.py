"""Assemble the proof: judging a student's choice and order of steps."""

import re
from collections.abc import Sequence, Set
from functools import cache
from textwrap import fill

from huffkit.checks.failure import Unanswered, Wrong
from huffkit.checks.keys import key_for
from huffkit.checks.paper import PaperExercise
from huffkit.checks.values import as_list, brief
from huffkit.proofs.distance import credit
from huffkit.proofs.puzzle import Fault, Puzzle, read_puzzle

MAX_LABELS = 52
WIDTH = 88  # of a quoted step in a message


@cache
def puzzle_for(exercise: str) -> Puzzle:
    """The puzzle in the exercise's sealed key."""
    return read_puzzle(key_for(exercise))


def assembled(exercise: str) -> PaperExercise:
    """The check for the proof that the exercise's key declares."""
    return PaperExercise(lambda answer: verify_proof(puzzle_for(exercise), answer))


def read_order(puzzle: Puzzle, answer: object) -> list[str]:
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


def verify_proof(puzzle: Puzzle, answer: object) -> None:
    """Raise Wrong, with partial credit, at the first step that fails."""
    order = read_order(puzzle, answer)
    if not order:
        raise Unanswered("is not answered yet: list the labels of your steps, in order")
    if fault := puzzle.fault(order):
        wrong = _explain(puzzle, order, fault)
        wrong.credit = credit(puzzle, order)
        raise wrong


def _explain(puzzle: Puzzle, order: Sequence[str], fault: Fault) -> Wrong:
    if fault.kind == "unfinished":
        return Wrong(
            "is sound so far, but has not reached the claim",
            yours=_quoted(puzzle, order[-1:], "it stops at "),
            likely="the proof stops before its conclusion",
        )
    label = order[fault.at]
    step, which = puzzle.steps[label], f"step {fault.at + 1} ({label})"
    yours = _quoted(puzzle, [label])
    match fault.kind:
        case "repeated":
            return Wrong(f"has {label} twice, and once is enough", yours=yours)
        case "false":
            return Wrong(
                f"breaks at {which}, which is false",
                yours=yours,
                likely=step.false,
                pictures=step.evidence.pictures if step.evidence else tuple,
            )
        case "past the end":
            return Wrong(
                f"is complete after {order[fault.at - 1]}, so {which} comes too late",
                yours=yours,
                likely="a step comes after the conclusion",
            )
        case "split":
            last = max(at for at in range(fault.at) if _shared(puzzle, order, at, fault.at))
            return Wrong(
                f"goes back, at {which}, to a case that it left at {order[last + 1]}",
                yours=_quoted(puzzle, [order[last + 1], label]),
                likely="a case is interrupted: keep its steps together",
            )
    listed_later = any(needs <= set(order) for needs in step.needs)
    where = "comes later in your list" if listed_later else "is still in the pool"
    return Wrong(
        f"breaks at {which}, which does not follow yet",
        yours=yours,
        expected=f"before it, a step that {where}",
        likely=step.early,
    )


def _shared(puzzle: Puzzle, order: Sequence[str], earlier: int, at: int) -> frozenset[str]:
    """The cases that the step `at` enters and the `earlier` one was in."""
    first, previous, now = (puzzle.steps[order[i]].cases for i in (earlier, at - 1, at))
    return first & (now - previous)


def _quoted(puzzle: Puzzle, labels: Sequence[str], lead: str = "") -> str:
    return "\n".join(fill(f"{lead}{x}: {puzzle.steps[x].says}", WIDTH) for x in labels)
