"""All the proofs that a pool holds, described without listing their millions of orders.

An outline is a choice of steps, and of what each follows from. Its orders are those in which
each step comes after all that must precede it, and no scope holds a step that must stay outside.
"""

from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import product
from typing import NamedTuple, TypeAlias

from huffkit.proofs.puzzle import Puzzle
from huffkit.proofs.scopes import Scope

Plan: TypeAlias = dict[str, frozenset[str]]  # each step, with steps that come before it


class Outline(NamedTuple):
    """For each step, all that must come `before` it; for each scope, what must stay `outside`."""

    before: Plan
    outside: dict[Scope, frozenset[str]]


def outlines(puzzle: Puzzle, optional: Sequence[str] = ()) -> Iterator[Outline]:
    """Each way to reach an end, with and without each `optional` step that it does not need."""
    extras = {label for label in optional if not puzzle.steps[label].false}
    for scope in reversed(puzzle.scopes):
        if extras & (scope.members - scope.closers):  # a scope that is opened has to be closed
            extras |= scope.closers
    for end in sorted(puzzle.ends):
        for chosen in _choices(puzzle, {}, {end}, sorted(extras - puzzle.ends)):
            if len(puzzle.ends & set(chosen)) > 1:
                continue
            for needs in _with_every_step_used(puzzle, chosen, end):
                with suppress(CycleError):  # no order of this choice keeps its scopes whole
                    yield _outline(puzzle, needs, end)


def _choices(puzzle: Puzzle, chosen: Plan, wanted: Set[str], extras: list[str]) -> Iterator[Plan]:
    """Each way to add the wanted steps, any of the extras, and all that those need."""
    if missing := wanted - set(chosen):
        label = min(missing)
        for way in puzzle.steps[label].needs:
            yield from _choices(puzzle, {**chosen, label: way}, missing | way, extras)
    elif undecided := [label for label in extras if label not in chosen]:
        yield from _choices(puzzle, chosen, set(), undecided[1:])
        yield from _choices(puzzle, chosen, {undecided[0]}, undecided[1:])
    else:
        yield chosen


def _with_every_step_used(puzzle: Puzzle, needs: Plan, end: str) -> Iterator[Plan]:
    """Settle where each unneeded step stands, as if a closing step or the conclusion needed it."""
    used = {end}.union(*needs.values())
    scoped = {label for scope in puzzle.scopes for label in scope.members}
    # A step that needs nothing and is in no scope can stand anywhere.
    unused = [x for x in needs if x not in used and (needs[x] or x in scoped)]
    options = [_possible_users(puzzle, label, set(needs), end) for label in unused]
    for users in product(*options):
        settled = dict(needs)
        for label, user in zip(unused, users):
            settled[user] |= {label}
        yield settled


def _possible_users(puzzle: Puzzle, label: str, chosen: Set[str], end: str) -> list[str]:
    """The steps that this one could lead up to, without being used outside a scope."""
    users = {end}
    for scope in puzzle.scopes:
        if label not in scope.closers:
            users |= scope.closers & chosen
    for scope in puzzle.scopes:
        if label in scope.members - scope.closers:
            users &= scope.members
    return sorted(users)


def _outline(puzzle: Puzzle, needs: Plan, end: str) -> Outline:
    outside = {scope: _kept_outside(puzzle, scope, needs, end) for scope in puzzle.scopes}
    before = _transitive({**needs, end: frozenset(needs) - {end}})
    while (wider := _with_scopes_as_blocks(before, outside)) != before:
        before = _transitive(wider)
    return Outline(before, outside)


def _kept_outside(puzzle: Puzzle, scope: Scope, needs: Plan, end: str) -> frozenset[str]:
    """The conclusion, the steps of neighbouring scopes, and what those need from outside."""
    neighbours = [other for other in puzzle.scopes if other.members.isdisjoint(scope.members)]
    found: set[str] = set()
    new = {end}.union(*(other.members & set(needs) for other in neighbours))
    while new := new - found - scope.members:
        found |= new
        new = {needed for label in new for needed in needs[label]}
    return frozenset(found)


def _with_scopes_as_blocks(before: Plan, outside: Mapping[Scope, frozenset[str]]) -> Plan:
    """A step that stays outside a scope comes before all of it, or after all of it."""
    wider = dict(before)
    for scope, outsiders in outside.items():
        members = scope.members & set(before)
        leading = {label for member in members for label in before[member] & outsiders}
        for member in members:
            wider[member] |= leading
        for label in outsiders:
            if before[label] & members:
                wider[label] |= members
    return wider


def _transitive(direct: Plan) -> Plan:
    """Each step with all that come before it, however indirectly."""
    before: Plan = {}
    for label in TopologicalSorter(direct).static_order():
        before[label] = direct[label].union(*(before[earlier] for earlier in direct[label]))
    return before
