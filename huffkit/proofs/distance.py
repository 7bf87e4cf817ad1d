"""How far an answer is from the nearest proof, and the credit that it earns."""

from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import TypeAlias

from huffkit.proofs.outlines import Outline, Plan, outlines
from huffkit.proofs.puzzle import Puzzle
from huffkit.proofs.scopes import Scope

# The size of a fault, by the weight of its step. An ordinary step that is missing counts 1.
MISSING = {"routine": 0.25, "ordinary": 1.0, "essential": 1.0}
STRUCK_OUT = {"routine": 0.5, "ordinary": 1.0, "essential": 1.0}
MOVED = {"routine": 0.75, "ordinary": 1.5, "essential": 1.5}
REPEATED = 0.25

# Part of the way through an answer: the steps that it is too late for, and the open scopes.
Progress: TypeAlias = tuple[frozenset[str], frozenset[Scope]]


def credit(puzzle: Puzzle, order: Sequence[str]) -> float:
    """(1 - faults / steps)², halved for each false step and each essential step that is missing.

    The steps are those of the shortest proof, and the faults are counted against the proof that
    suits the answer best. The square keeps luck from paying.
    """
    length = min(map(len, plans(puzzle)))
    given = list(dict.fromkeys(order))
    weight = {label: step.weight for label, step in puzzle.steps.items()}
    false = sum(1 for label in given if puzzle.steps[label].false)

    def against(outline: Outline) -> float:
        missing = [weight[label] for label in outline.before if label not in given]
        to_move = {label: MOVED[weight[label]] for label in given if label in outline.before}
        faults = sum(MISSING[kind] for kind in missing)
        faults += sum(STRUCK_OUT[weight[label]] for label in given if label not in outline.before)
        faults += sum(to_move.values()) - _most_kept(outline, given, to_move)
        faults += REPEATED * (len(order) - len(given))
        return max(0.0, 1 - faults / length) ** 2 * 0.5 ** (false + missing.count("essential"))

    return max(map(against, outlines(puzzle, given)))


def distance(puzzle: Puzzle, order: Sequence[str]) -> int:
    """The fewest additions and removals of a step that turn `order` into a proof."""
    sizes = dict.fromkeys(order, 1)
    return min(
        len(order) + len(outline.before) - 2 * round(_most_kept(outline, order, sizes))
        for outline in outlines(puzzle, order)
    )


def plans(puzzle: Puzzle, optional: Sequence[str] = ()) -> Iterator[Plan]:
    """The steps of each outline, each with all the steps that must come before it."""
    return (outline.before for outline in outlines(puzzle, optional))


def some_proof(puzzle: Puzzle, rng: Random) -> list[str]:
    """A random proof in which every step is needed."""
    before, outside = rng.choice(list(outlines(puzzle)))
    order: list[str] = []
    while rest := set(before) - set(order):
        unfinished = [s for s in outside if s.members & rest and s.members & set(order)]
        allowed = rest.difference(*(outside[scope] for scope in unfinished))
        order.append(rng.choice(sorted(x for x in allowed if before[x] <= set(order))))
    return order


def _most_kept(outline: Outline, order: Sequence[str], sizes: Mapping[str, float]) -> float:
    """The greatest total size of steps that can stay as they are, in some order of the outline."""
    best: dict[Progress, float] = {(frozenset(), frozenset()): 0}
    for at, label in enumerate(order):
        moves = list(best.items())  # in these, the step is struck out
        for (too_late, current), kept in best.items():
            if label in outline.before and label not in too_late:
                moves.append((_keeping(outline, label, too_late, current), kept + sizes[label]))
        ahead, best = frozenset(order[at + 1 :]), {}
        for (too_late, current), kept in moves:
            progress = too_late & ahead, current
            best[progress] = max(kept, best.get(progress, 0))
    return max(best.values())


def _keeping(
    outline: Outline, label: str, too_late: frozenset[str], current: frozenset[Scope]
) -> Progress:
    """The progress after this step, with all that has to be written before it."""
    written = outline.before[label] | {label}
    still_open = set()
    for scope, outsiders in outline.outside.items():
        if label not in outsiders and (scope in current or scope.members & written):
            still_open.add(scope)
        elif scope in current:  # the scope has to be finished first
            members = scope.members & set(outline.before)
            too_late = too_late.union(members, *(outline.before[member] for member in members))
    return too_late | written, frozenset(still_open)
