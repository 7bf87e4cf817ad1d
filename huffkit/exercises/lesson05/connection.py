"""Connection by definition, with no union-find: the ground on which this lesson's checks stand."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from huffkit.checks.failure import Wrong
from huffkit.checks.values import as_list, brief, wrong_type

Grouping = frozenset[frozenset[int]]


def pieces(vertices: Iterable[Any], edges: Iterable[Sequence[Any]]) -> dict[Any, Any]:
    """For each vertex, the first of the vertices that a path joins it to."""
    around = defaultdict(list)
    for edge in edges:
        around[edge[0]].append(edge[1])
        around[edge[1]].append(edge[0])
    first: dict[Any, Any] = {}
    for start in vertices:
        waiting = [start]
        while waiting:
            if (vertex := waiting.pop()) not in first:
                first[vertex] = start
                waiting += around[vertex]
    return first


def piece_labels(n: int, edges: Iterable[Sequence[Any]]) -> list[int]:
    """As `pieces`, for the vertices 0 to n - 1."""
    first = pieces(range(n), edges)
    return [first[v] for v in range(n)]


def path_between(edges: Sequence[Sequence[Any]], start: int, end: int) -> list[int]:
    """The vertices on a way between two that the edges connect."""
    ways = {start: [start]}
    while end not in ways:
        for u, v, *_ in edges:
            if (u in ways) != (v in ways):
                known, new = (u, v) if u in ways else (v, u)
                ways[new] = [*ways[known], new]
    return ways[end]


def members(labels: Sequence[Any], item: int) -> list[int]:
    """The positions that share this one's label."""
    return [i for i, label in enumerate(labels) if label == labels[item]]


def grouping(labels: Iterable[Hashable]) -> Grouping:
    """Which positions share a label, whatever the labels are."""
    groups = defaultdict(set)
    for i, label in enumerate(labels):
        groups[label].add(i)
    return frozenset(map(frozenset, groups.values()))


def _frozen(label: Any) -> Any:
    """A label may be a list or a set, such as that of its cluster's members."""
    if isinstance(label, list):
        return tuple(label)
    return frozenset(label) if isinstance(label, set) else label


def read_labels(result: object, n: int, wanted: str) -> list[Any]:
    """n values that can be compared with each other. `wanted` says what they stand for."""
    if isinstance(result, set | frozenset):
        raise wrong_type(result, wanted)
    labels = as_list(result, wanted)
    if len(labels) != n and any(isinstance(label, list | set | frozenset) for label in labels):
        likely = "these are the groups themselves; give each member its group's label"
        raise Wrong(f"should give {wanted}", yours=brief(result), likely=likely)
    try:
        labels = [_frozen(label) for label in labels]
        readable = all(label == label and label is not None for label in set(labels))
    except TypeError:
        readable = False
    if not readable:
        raise wrong_type(result, wanted)
    if len(labels) != n:
        raise Wrong(f"should give {wanted}", yours=brief(labels), expected=f"a list of length {n}")
    return labels
