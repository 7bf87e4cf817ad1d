"""The check of `union_find`."""

from collections.abc import Iterator
from itertools import combinations
from random import Random
from typing import Any

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.values import brief
from huffkit.exercises.lesson05.connection import Grouping, grouping, piece_labels, read_labels

Pairs = list[tuple[int, int]]

MAX_LINES = 80_000
_WANTED = "a list with the root of each item"


def _verify(call: Guarded, n: int, pairs: Pairs) -> None:
    roots, right = read_labels(call.counting(n, pairs), n, _WANTED), piece_labels(n, pairs)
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
            yours=f"{brief(roots)}\nitems {a} and {b} {fault}",
            likely=_slip(call, n, pairs, roots),
        )
    if call.lines > MAX_LINES:
        raise Wrong(
            "gives the right sets, but does too much work",
            input=f"n = {n}\npairs = {brief(pairs, 70)}",
            yours=f"{call.lines:,} lines run",
            expected=f"at most {MAX_LINES:,}",
            likely="the work grows as n squared: the trees get tall, or a union visits every item",
        )


def _slip(call: Guarded, n: int, pairs: Pairs, roots: list[Any]) -> str:
    if all(type(root) is int and 0 <= root < n for root in roots):
        followed = piece_labels(n, enumerate(roots))
        if grouping(followed) == grouping(piece_labels(n, pairs)):
            return "these are parents, and a parent need not be a root: finish with a find on each"
    probe = 7, [(0, 1), (2, 3), (0, 2), (4, 5), (6, 5), (5, 3), (1, 6), (4, 0)]
    try:
        probed = grouping(read_labels(call(*probe), probe[0], _WANTED))
    except Wrong:
        return ""
    for child in (0, 1):
        if (grouping(roots), probed) == (_relinked(n, pairs, child), _relinked(*probe, child)):
            return "a union moves the item itself and leaves its set behind: link the two roots"
    return ""


def _relinked(n: int, pairs: Pairs, child: int) -> Grouping:
    """The sets if each union re-hangs one item of its pair, and not that item's root."""
    links: dict[int, int] = {}
    for pair in pairs:
        top = pair[1 - child]
        while top in links:
            top = links[top]
        labels = piece_labels(n, links.items())
        if labels[pair[0]] != labels[pair[1]]:
            links[pair[child]] = top
    return grouping(piece_labels(n, links.items()))


def _plain(rng: Random) -> Iterator[Case]:
    yield from ((3, [pair]) for pair in ((0, 1), (2, 1)))
    for n in (4, 5, 6, 7, 8, 9):
        a, b, c, d = rng.sample(range(n), 4)
        yield n, [(a, b), (c, d)]


def _merging(rng: Random) -> Iterator[Case]:
    yield from ((4, [(0, 1), (2, 3), (a, b)]) for a in (0, 1) for b in (2, 3))
    for n in (5, 6, 7, 8, 10, 12, 16, 40):
        yield n, rng.sample(list(combinations(rng.sample(range(n), n), 2)), n - 2)
    items = rng.sample(range(18), 18)  # equal sets, merged in rounds, make the tallest trees
    for a, b in ((0, 1), (1, 0)):
        rounds = [(i, i + step) for step in (1, 2, 4, 8) for i in range(0, 16, 2 * step)]
        yield 18, [(items[pair[a]], items[pair[b]]) for pair in rounds]


def _needless(rng: Random) -> Iterator[Case]:
    yield from ((1, []), (2, []), (2, [(1, 1)]), (3, [(0, 1), (1, 0)]))
    yield 4, [(0, 1), (1, 2), (2, 0)]
    for n in (3, 4, 5, 7, 9, 14):
        pairs = [(rng.randrange(n), rng.randrange(n)) for _ in range(n)]
        yield n + 1, [pair for pair in pairs for _ in range(rng.randint(1, 2))]


def _chains(rng: Random) -> Iterator[Case]:
    """Whichever way a careless union leans, one of these makes it build a path."""
    n = rng.randint(490, 500)
    up = [(i, i + 1) for i in range(n - 2)]
    yield n, up
    yield n, [(b, a) for a, b in up]
    yield n, up[::-1]


def _fewer_pairs(n: int, pairs: Pairs) -> Iterator[Case]:
    if n <= 40:
        yield from ((n, pairs[:i] + pairs[i + 1 :]) for i in range(len(pairs)))


UNION_FIND = CodeExercise(
    _verify,
    {
        "separate pairs": _plain,
        "sets that merge with sets": _merging,
        "no pairs, or pairs that change nothing": _needless,
        "long chains": _chains,
    },
    forbid=["huffkit.graphs.spanning", "networkx", "scipy"],
    smaller=_fewer_pairs,
)
