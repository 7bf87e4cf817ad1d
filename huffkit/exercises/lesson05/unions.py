"""The ways in which a union-find goes wrong, for the three exercises that write one."""

from collections.abc import Iterator, Sequence
from typing import Any

from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.values import as_list
from huffkit.exercises.lesson05.connection import grouping, piece_labels
from huffkit.graphs.spanning import Edge

ITEM_MOVED = "a union moves the item itself, and leaves its set behind: link the two roots"
ONE_STEP = "parents are used as if they were roots: a find has to go up until it reaches the root"
OVERWRITTEN = "a label is overwritten while it is still being looked for: copy it before the loop"
ENDS_ONLY = "only the two items are given the merged set; every member of both sets needs it"

Outcome = tuple[list[Edge], list[int]]  # the edges that were taken to merge, and each item's label


def faulty_unions(
    n: int, edges: Sequence[Edge], most: int | None = None
) -> Iterator[tuple[str, list[Edge], list[int]]]:
    """Each mistake, with what it makes of these edges if it stops after the `most` merges."""
    for mover in (0, 1):
        for onto in ("item", "parent", "root"):
            yield ITEM_MOVED, *_linking(n, edges, most, mover, onto)
        yield ONE_STEP, *_by_parents(n, edges, most, mover, moves_parent=True)
        yield ITEM_MOVED, *_by_parents(n, edges, most, mover, moves_parent=False)
        yield OVERWRITTEN, *_relabelling(n, edges, most, mover)
    yield ENDS_ONLY, *_telling_the_ends(n, edges, most)


def _linking(n: int, edges: Sequence[Edge], most: int | None, mover: int, onto: str) -> Outcome:
    """One end of the edge gets a new parent, in place of that end's root."""
    up = list(range(n))
    taken: list[Edge] = []

    def root(x: int) -> int:
        while up[x] != x:
            x = up[x]
        return x

    for edge in edges:
        x, y = (edge[0], edge[1]) if mover == 0 else (edge[1], edge[0])
        if len(taken) != most and root(x) != root(y):
            taken.append(edge)
            up[x] = {"item": y, "parent": up[y], "root": root(y)}[onto]
    return taken, [root(x) for x in range(n)]


def _by_parents(
    n: int, edges: Sequence[Edge], most: int | None, mover: int, moves_parent: bool
) -> Outcome:
    """There is no find: an item's parent stands for its set."""
    up = list(range(n))
    taken: list[Edge] = []
    for edge in edges:
        x, y = (edge[0], edge[1]) if mover == 0 else (edge[1], edge[0])
        if len(taken) != most and up[x] != up[y]:
            taken.append(edge)
            up[up[x] if moves_parent else x] = up[y]
    return taken, up


def _relabelling(n: int, edges: Sequence[Edge], most: int | None, mover: int) -> Outcome:
    """A loop relabels one set, and looks that set's label up afresh each time round."""
    label = list(range(n))
    taken: list[Edge] = []
    for edge in edges:
        x, y = (edge[0], edge[1]) if mover == 0 else (edge[1], edge[0])
        if len(taken) != most and label[x] != label[y]:
            taken.append(edge)
            for i in range(n):
                if label[i] == label[x]:
                    label[i] = label[y]
    return taken, label


def _telling_the_ends(n: int, edges: Sequence[Edge], most: int | None) -> Outcome:
    """Each item has a set of its own, and only an edge's two ends learn of a merge."""
    sets = [{x} for x in range(n)]
    taken: list[Edge] = []
    for u, v, weight in edges:
        if len(taken) != most and sets[u] != sets[v]:
            taken.append((u, v, weight))
            sets[u] = sets[v] = sets[u] | sets[v]
    return taken, [min(members) for members in sets]


def are_parents(call: Guarded, case: tuple[Any, ...], right: Sequence[Any]) -> bool:
    """Whether the result is a list of parents, in a forest whose trees are the `right` sets."""
    try:
        parents, n = as_list(call(*case)), len(right)
    except Wrong:
        return False
    if len(parents) != n or not all(type(x) is int and 0 <= x < n for x in parents):
        return False
    return grouping(piece_labels(n, enumerate(parents))) == grouping(right)
