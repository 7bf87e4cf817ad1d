"""Clusters of maximum spacing, also called single linkage.

Distances are Euclidean, in any dimension. For n points, time grows as n² and memory as n.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from huffkit.fallbacks import PlainFrontier, has
from huffkit.graphs.points import Array, Points, checked_points, is_ordered
from huffkit.graphs.spanning import is_whole

if TYPE_CHECKING:
    from huffkit.graphs.frontier import Frontier


def max_spacing_clusters(points: Points, k: int) -> list[int]:
    """A label for each point, making exactly k clusters with the largest possible spacing.

    The labels run from 0 to k - 1, in order of first appearance.

    >>> max_spacing_clusters([(0, 0), (5, 0), (1, 0), (2, 0)], 2)
    [0, 1, 0, 0]
    """
    array = checked_points(points)
    check_k(k, len(array))
    return cut(*nearest_first(array), k)


def spacing(points: Points, labels: Iterable[Hashable]) -> float:
    """The least distance between two points with different labels; infinity for one cluster.

    >>> spacing([(0,), (1,), (2,), (5,)], ["near", "near", "near", "far"])
    3.0
    """
    array = checked_points(points)
    numbers = _numbered(labels)
    if len(numbers) != len(array):
        raise ValueError(f"there are {len(array)} points but {len(numbers)} labels")
    sizes = Counter(numbers)
    order = sorted(range(len(array)), key=lambda i: (-sizes[numbers[i]], numbers[i]))
    frontier, least = _frontier([array[i] for i in order]), math.inf
    for size in sorted(sizes.values())[:-1]:  # take whole clusters from the end, all but one
        for _ in range(size):
            frontier.take(frontier.waiting - 1)
        least = min(least, frontier.distance(frontier.nearest()))
    return least


def nearest_first(points: Array) -> tuple[list[int], list[float]]:
    """The points in Prim's order, with each one's distance from the nearest of those before it.

    Prim's algorithm starts anywhere and always takes the point nearest to those taken. The
    distances, after the first, are the weights of a minimum spanning tree.

    >>> nearest_first(checked_points([(0,), (5,), (1,)]))
    ([0, 2, 1], [inf, 1.0, 4.0])
    """
    frontier = _frontier(points)
    order, gaps = [], []
    while frontier.waiting:
        place = frontier.nearest()
        gaps.append(frontier.distance(place))
        order.append(frontier.take(place))
    return order, gaps


def cut(order: list[int], gaps: list[float], k: int) -> list[int]:
    """The labels that come of cutting the result of `nearest_first` at its k - 1 widest gaps.

    Prim's algorithm uses up a cluster before it crosses a wider gap, so each cluster is one run
    of its order. Cutting the later of two equal gaps keeps each run in one piece of the tree.
    """
    starts = set(sorted(range(1, len(order)), key=gaps.__getitem__)[len(order) - k :])
    run_of = dict(zip(order, accumulate(int(i in starts) for i in range(len(order)))))
    return _numbered(run_of[i] for i in range(len(order)))


def check_k(k: int, n: int) -> None:
    """Refuse a number of clusters that n points cannot make."""
    if not is_whole(k):
        raise TypeError(f"k must be a whole number, not {k!r}")
    if not 1 <= k <= n:
        raise ValueError(f"k is {k}; it must be from 1 to the number of points, {n}")


def _frontier(points: Any) -> "Frontier | PlainFrontier":
    if not has("numpy"):
        return PlainFrontier(points)
    import numpy as np

    from huffkit.graphs.frontier import Frontier

    return Frontier(np.asarray(points))


def _numbered(labels: Iterable[Hashable]) -> list[int]:
    """The labels as 0, 1, 2 and so on, in order of first appearance."""
    if not is_ordered(labels):
        raise TypeError(f"labels must be a list, not of type {type(labels).__name__}")
    numbers: dict[Hashable, int] = {}
    result = []
    for i, label in enumerate(labels):
        try:
            result.append(numbers.setdefault(label, len(numbers)))
        except TypeError:
            raise TypeError(f"label {i} is {label!r}, which is not hashable") from None
        if label != label:
            raise ValueError(f"label {i} is NaN, which is not equal even to itself")
    return result
