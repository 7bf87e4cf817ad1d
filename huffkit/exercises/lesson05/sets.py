"""The check of `union_find`."""

import sys
from collections.abc import Iterator
from itertools import combinations
from random import Random
from types import FrameType
from typing import Any

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.crashes import is_students
from huffkit.checks.edition import FIRST_RULES, current_edition
from huffkit.checks.failure import Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer
from huffkit.checks.slips import diagnose
from huffkit.checks.values import brief
from huffkit.exercises.lesson05 import traits
from huffkit.exercises.lesson05.connection import (
    Grouping,
    grouping,
    members,
    piece_labels,
    read_labels,
)
from huffkit.exercises.lesson05.unions import are_parents, faulty_unions

Pairs = list[tuple[int, int]]

MAX_LINES = 80_000
_WANTED = "a list with the root of each item"
_SWEEPS = ("replace", "translate", "split", "sub")  # each goes through a whole string
_PROBE = 7, [(0, 1), (2, 3), (0, 2), (4, 5), (6, 5), (5, 3), (1, 6), (4, 0)]


def _counted(call: Guarded, n: int, pairs: Pairs) -> tuple[object, int]:
    """The result, and the lines run. A method that sweeps a string counts a line for each item."""
    sweeps = 0

    def on_event(frame: FrameType, event: str, function: Any) -> None:
        nonlocal sweeps
        if event == "c_call" and function.__name__ in _SWEEPS:
            sweeps += is_students(frame.f_code, frame.f_globals)

    if n * len(pairs) < MAX_LINES // 10:
        return call(n, pairs), 0
    if current_edition().rules == FIRST_RULES:  # they count nothing but lines
        return call.counting(n, pairs), call.lines
    previous = sys.getprofile()
    sys.setprofile(on_event)
    try:
        return call.counting(n, pairs), call.lines + n * sweeps
    finally:
        sys.setprofile(previous)


def _verify(call: Guarded, n: int, pairs: Pairs) -> None:
    result, lines = _counted(call, n, pairs)
    roots, right = read_labels(result, n, _WANTED), piece_labels(n, pairs)
    if grouping(roots) != grouping(right):
        a, b = next(
            (a, b)
            for a, b in combinations(range(n), 2)
            if (roots[a] == roots[b]) != (right[a] == right[b])
        )
        fault = "are in one set, but have different roots"
        if right[a] != right[b]:
            fault = "are in different sets, but have the same root"
        raise Wrong(
            "is not right yet",
            yours=f"{brief(roots)}\nitems {a} and {b} {fault}\n{_first_bad_union(call, n, pairs)}",
            likely=_slip(call, n, pairs),
        )
    if lines > MAX_LINES:
        raise Wrong(
            "gives the right sets, but does too much work",
            input=f"n = {n}\npairs = {brief(pairs, 70)}",
            yours=f"{lines:,} lines run"
            + (
                ""
                if lines == call.lines
                else ", counting one for each item that a string method goes through"
            ),
            expected=f"at most {MAX_LINES:,}",
            likely="the work grows as n squared: the trees get tall, or a union visits every item",
        )


def _first_bad_union(call: Guarded, n: int, pairs: Pairs) -> str:
    """What the first pair that spoils the sets does, found by giving the pairs one by one."""
    if not call.explaining or not 0 < len(pairs) <= 40:
        return ""
    before: list[Any] = []
    for count in range(len(pairs) + 1):
        try:
            after = read_labels(call(n, pairs[:count]), n, _WANTED)
        except Wrong:
            return ""
        if grouping(after) != grouping(piece_labels(n, pairs[:count])):
            return _bad_union(before, after, *pairs[count - 1]) if count else ""
        before = after
    return ""


def _bad_union(before: list[Any], after: list[Any], a: int, b: int) -> str:
    first, second, together = members(before, a), members(before, b), members(after, a)
    start = f"the sets are right until the pair ({a}, {b}), "
    if first == second:
        return start + "which is in one set already, and should change nothing"
    start += f"which should merge {brief(first, 40)} with {brief(second, 40)}\n"
    if after[a] != after[b]:
        sizes = "the same size" if len(first) == len(second) else "different sizes"
        return f"{start}these sets have {sizes}, and it leaves {a} and {b} apart"
    if left := [x for x in first + second if x not in together]:
        owner = a if left[0] in first else b
        return (
            f"{start}it joins {a} and {b}, but leaves {brief(left, 40)} behind; "
            f"until then, your root for {owner} and {left[0]} was {brief(before[owner], 40)}"
        )
    return f"{start}it merges them, but changes another set too"


def _slip(call: Guarded, n: int, pairs: Pairs) -> str:
    def slips(n: int, pairs: Pairs) -> Iterator[tuple[str, Grouping]]:
        edges = [(a, b, 0) for a, b in pairs]
        return ((why, grouping(labels)) for why, _, labels in faulty_unions(n, edges))

    def same(result: object, predicted: Grouping) -> bool:
        return grouping(read_labels(result, sum(map(len, predicted)), _WANTED)) == predicted

    if not call.explaining:
        return ""
    if likely := diagnose(call, slips, [(n, pairs), _PROBE], same):
        return likely
    if all(
        are_parents(call, case, piece_labels(*case)) for case in [(n, pairs), _PROBE, *call.samples]
    ):
        return Slip(
            "these are parents, and a parent need not be a root: "
            "finish with a find on each, which climbs all the way"
        )
    return ""


def _plain(rng: Random) -> Iterator[Case]:
    yield from ((3, [pair]) for pair in ((0, 1), (2, 1)))
    for n in (4, 6):
        a, b, c, d = rng.sample(range(n), 4)
        yield n, [(a, b), (c, d)]
    yield from ((4, [(0, 1), (2, 3), (a, b)]) for a in (0, 1) for b in (2, 3))
    for a, b in ((0, 2), (1, 3), (0, 4), (1, 2)):  # a set of two meets a set of three
        yield from ((6, [(0, 1), (2, 3), (2, 4), last]) for last in ((a, b), (b, a)))
    for n in (5, 6, 7, 8, 10, 12, 16, 40):
        order = rng.sample(range(n), n)
        tree = [(order[rng.randrange(i)], order[i])[:: rng.choice((1, -1))] for i in range(1, n)]
        yield n, rng.sample(tree, n - 2)
    items = rng.sample(range(18), 18)  # equal sets, merged in rounds, make the tallest trees
    for a, b in ((0, 1), (1, 0)):
        rounds = [(i, i + step) for step in (1, 2, 4, 8) for i in range(0, 16, 2 * step)]
        yield 8, [(pair[a], pair[b]) for pair in rounds if pair[1] < 8]
        yield 18, [(items[pair[a]], items[pair[b]]) for pair in rounds]


def _needless(rng: Random) -> Iterator[Case]:
    yield from ((3, [(0, 1), (1, 0)]), (3, [(0, 1), (0, 1)]))
    yield 4, [(0, 1), (1, 2), (2, 0)]
    for n in (3, 4, 5, 7, 9, 14):
        pairs = [tuple(rng.sample(range(n), 2)) for _ in range(n)]
        yield n + 1, [pair for pair in pairs for _ in range(rng.randint(1, 2))]


def _chains(rng: Random) -> Iterator[Case]:
    """Whichever way a careless union leans, one of these makes it build a path."""
    n = 500
    up = [(i, i + 1) for i in range(n - 2)]
    yield n, up
    yield n, [(b, a) for a, b in up]
    yield n, up[::-1]


def _fewer_pairs(n: int, pairs: Pairs) -> Iterator[Case]:
    if n <= 40:
        yield from ((n, rest) for rest in fewer(pairs))


UNION_FIND = CodeExercise(
    _verify,
    {
        "pairs that each merge two sets": _plain,
        "pairs that are in one set already": _needless,
        "long chains": _chains,
        "no pairs": Corner(lambda rng: [(1, []), (2, [])]),
        "an item paired with itself": Corner(lambda rng: [(2, [(1, 1)]), (3, [(0, 1), (1, 1)])]),
    },
    forbid=["huffkit.graphs.spanning", "networkx", "scipy"],
    smaller=_fewer_pairs,
    traits=traits.of_unions,
    expected=lambda n, pairs: f"roots such as {brief(piece_labels(n, pairs))}",
)
