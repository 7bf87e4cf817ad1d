"""How far an answer is from the nearest proof, where an edit adds or removes one step.

A plan is a choice of steps, and of what each follows from. A plan can have millions of orders,
so they are never listed. One pass over the answer finds the most steps that can stay in place.
"""

from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from random import Random
from typing import TypeAlias

from huffkit.proofs.puzzle import Puzzle

Plan: TypeAlias = dict[str, frozenset[str]]  # each step, with all the steps that come before it


def plans(puzzle: Puzzle, optional: Sequence[str] = ()) -> Iterator[Plan]:
    """Each way to reach an end, with and without each `optional` step that it does not need."""
    extras = sorted({x for x in optional if not puzzle.steps[x].false} - puzzle.ends)

    def grow(chosen: Plan, wanted: set[str], extras: list[str]) -> Iterator[Plan]:
        if wanted := wanted - set(chosen):
            label = min(wanted)
            for needs in puzzle.steps[label].needs:
                yield from grow({**chosen, label: needs}, wanted | needs, extras)
        elif extras := [x for x in extras if x not in chosen]:
            yield from grow(chosen, set(), extras[1:])
            yield from grow(chosen, {extras[0]}, extras[1:])
        else:
            yield chosen

    for end in sorted(puzzle.ends):
        for chosen in grow({}, {end}, extras):
            if len(puzzle.ends & set(chosen)) == 1:
                try:
                    yield _closed(puzzle, {**chosen, end: frozenset(chosen) - {end}})
                except CycleError:  # no order of this choice keeps its cases together
                    continue


def _members(puzzle: Puzzle, plan: Plan, cases: frozenset[str]) -> set[str]:
    return {label for label in plan if puzzle.steps[label].cases & cases}


def _closed(puzzle: Puzzle, needs: Plan) -> Plan:
    """All that must precede each step. Seen from outside, a case moves as one block."""
    direct: dict[str, set[str]] = {label: set() for label in needs}
    for late in needs:
        for early in needs[late]:
            here, there = puzzle.steps[late].cases, puzzle.steps[early].cases
            for label in {late} | _members(puzzle, needs, here - there):
                direct[label] |= {early} | _members(puzzle, needs, there - here)
    plan: Plan = {}
    for label in TopologicalSorter(direct).static_order():
        plan[label] = frozenset(direct[label]).union(*(plan[x] for x in direct[label]))
    return plan


def _most_kept(puzzle: Puzzle, plan: Plan, order: Sequence[str]) -> int:
    """The length of the longest subsequence of `order` that some order of the plan contains."""
    # A state is the steps that it is now too late for, and the cases that are open.
    best: dict[tuple[frozenset[str], frozenset[str]], int] = {(frozenset(), frozenset()): 0}
    for at, label in enumerate(order):
        ahead, cases = frozenset(order[at + 1 :]), puzzle.steps[label].cases
        before, best = best, {}
        for (past, current), kept in before.items():
            moves = [(past, current, kept)]
            if label in plan and label not in past:
                closed = _members(puzzle, plan, current - cases)
                moves.append((past | plan[label] | closed | {label}, cases, kept + 1))
            for gone, inside, count in moves:
                state = gone & ahead, inside
                best[state] = max(count, best.get(state, 0))
    return max(best.values())


def distance(puzzle: Puzzle, order: Sequence[str]) -> int:
    """The fewest additions and removals of a step that turn `order` into a proof."""
    return min(
        len(order) + len(plan) - 2 * _most_kept(puzzle, plan, order)
        for plan in plans(puzzle, order)
    )


def credit(puzzle: Puzzle, order: Sequence[str]) -> float:
    """(1 - edits / steps)², by the shortest proof's steps. The square keeps luck from paying."""
    steps = min(map(len, plans(puzzle)))
    return max(0.0, 1 - distance(puzzle, order) / steps) ** 2


def some_proof(puzzle: Puzzle, rng: Random) -> list[str]:
    """A random proof in which every step is needed."""
    plan = rng.choice(list(plans(puzzle)))
    order: list[str] = []
    while rest := sorted(set(plan) - set(order)):
        current = puzzle.steps[order[-1]].cases if order else frozenset()
        unfinished = {case for x in rest for case in puzzle.steps[x].cases & current}
        ready = [x for x in rest if plan[x] <= set(order) and unfinished <= puzzle.steps[x].cases]
        order.append(rng.choice(ready))
    return order
