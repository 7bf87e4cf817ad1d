"""Union-find, and Kruskal's algorithm for a minimum spanning tree."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, NamedTuple, TypeAlias

Edge: TypeAlias = tuple[int, int, float]  # two vertices and a weight


class UnionFind:
    """The items 0 to n - 1 in sets that can be joined. Each starts in a set of its own.

    >>> sets = UnionFind(4)
    >>> sets.union(0, 1), sets.union(2, 1), sets.union(0, 2)
    (True, True, False)
    >>> sets.find(0) == sets.find(2), sets.count, sets.labels()
    (True, 2, [0, 0, 0, 1])
    """

    def __init__(self, n: int) -> None:
        if not is_whole(n):
            raise TypeError(f"n must be a whole number, not {n!r}")
        if n < 0:
            raise ValueError(f"n is {n}; it cannot be negative")
        self.parent = list(range(n))  # a root is its own parent
        self.count = int(n)  # how many sets there are
        self._size = [1] * n

    def find(self, item: int) -> int:
        """The root that stands for this item's set."""
        parent = self.parent
        if not 0 <= item < len(parent):
            raise ValueError(f"there is no item {item!r}: they run from 0 to {len(parent) - 1}")
        while parent[item] != item:
            parent[item] = parent[parent[item]]  # halve the path, for the next search
            item = parent[item]
        return item

    def union(self, a: int, b: int) -> bool:
        """Join the sets of two items. False if they were in one set already."""
        large, small = self.find(a), self.find(b)
        if large == small:
            return False
        if self._size[large] < self._size[small]:
            large, small = small, large
        self.parent[small] = large
        self._size[large] += self._size[small]
        self.count -= 1
        return True

    def labels(self) -> list[int]:
        """The number of each item's set, counting from 0 in order of first appearance."""
        numbers: dict[int, int] = {}
        return [numbers.setdefault(self.find(i), len(numbers)) for i in range(len(self.parent))]


class KruskalStep(NamedTuple):
    """One edge, as Kruskal's algorithm meets it."""

    edge: Edge
    kept: bool  # False if it would close a cycle
    components: int  # how many there are after this step


Step = KruskalStep  # its name in the first release


def kruskal_steps(n: int, edges: Iterable[Edge]) -> Iterator[KruskalStep]:
    """Every edge from the lightest up, until one component is left or the edges run out.

    The vertices are 0 to n - 1. Edges of equal weight are met in the order given.

    >>> for step in kruskal_steps(4, [(0, 1, 1), (2, 3, 9), (0, 2, 3), (1, 2, 2)]):
    ...     print(*step)
    (0, 1, 1) True 3
    (1, 2, 2) True 2
    (0, 2, 3) False 2
    (2, 3, 9) True 1
    """
    sets = UnionFind(n)
    return _steps(sets, sorted(checked_edges(n, edges), key=lambda edge: edge[2]))


def _steps(sets: UnionFind, lightest_first: list[Edge]) -> Iterator[KruskalStep]:
    for edge in lightest_first:
        if sets.count == 1:
            return
        kept = sets.union(edge[0], edge[1])
        yield KruskalStep(edge, kept, sets.count)


def kruskal(n: int, edges: Iterable[Edge]) -> list[Edge]:
    """The edges of a minimum spanning tree of a connected graph, lightest first.

    >>> kruskal(3, [(0, 1, 5), (1, 2, 0), (0, 2, -1)])
    [(0, 2, -1), (1, 2, 0)]
    """
    tree = [step.edge for step in kruskal_steps(n, edges) if step.kept]
    if len(tree) < n - 1:
        stranded = components(n, tree).index(1)
        raise ValueError(f"the graph is not connected: no path joins vertex 0 to vertex {stranded}")
    return tree


def components(n: int, edges: Iterable[Edge]) -> list[int]:
    """The number of each vertex's component, counting from 0 in order of first appearance.

    >>> components(4, [(3, 1, 7)])
    [0, 1, 2, 1]
    """
    sets = UnionFind(n)
    for u, v, _ in checked_edges(n, edges):
        sets.union(u, v)
    return sets.labels()


def checked_edges(n: int, edges: Iterable[Edge]) -> list[Edge]:
    """The edges as tuples, or an error that names the first bad one."""
    return [_checked(n, i, edge) for i, edge in enumerate(edges)]


def _checked(n: int, i: int, edge: Any) -> Edge:
    try:
        u, v, weight = edge
    except (TypeError, ValueError):
        raise ValueError(f"edge {i} is {edge!r}; it should be (u, v, weight)") from None
    for end in (u, v):
        if not is_whole(end) or not 0 <= end < n:
            raise ValueError(f"edge {i} ends at {end!r}; the vertices are the ints 0 to {n - 1}")
    if type(weight) not in (int, float) and not isinstance(weight, Real | Decimal):
        raise TypeError(f"the weight of edge {i} is {weight!r}, which is not a number")
    if weight != weight:
        raise ValueError(f"the weight of edge {i} is NaN")
    return int(u), int(v), weight


def is_whole(value: object) -> bool:
    """Whether this is an int, of Python's or NumPy's. True and False are not."""
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))
