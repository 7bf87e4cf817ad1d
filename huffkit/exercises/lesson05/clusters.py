"""The check of `max_spacing_clusters`."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, islice, pairwise, product
from random import Random
from statistics import fmean
from typing import Any

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import NoAttempt, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import brief
from huffkit.exercises.lesson05 import traits
from huffkit.exercises.lesson05.connection import Grouping, grouping, piece_labels, read_labels
from huffkit.exercises.lesson05.distances import (
    BLOCKS,
    FLAT,
    LIBRARY,
    all_pairs,
    between_centres,
    block_distance,
    draw_labelled,
    flat_distance,
    joined,
    least_apart,
    least_gap,
    pairs_needed,
)
from huffkit.exercises.lesson05.point_sets import (
    Cloud,
    crowded,
    in_any_dimension,
    in_plane,
    of_any_size,
    on_line,
)
from huffkit.exercises.lesson05.spacing import spacing_slips
from huffkit.exercises.lesson05.unions import are_parents, faulty_unions
from huffkit.graphs.spanning import Edge

__all__ = [
    "MAX_SPACING_CLUSTERS",
    "all_pairs",
    "least_gap",
    "pairs_needed",
    "read_clusters",
    "spacing_slips",
]

_WANTED = "a list with one label for each point"
_MISCOUNTED = "makes the wrong number of clusters"
_TESTED_LATE = "the count is tested only after a union, but with k = n there is nothing to merge"


def read_clusters(result: object, n: int, k: int) -> list[Any]:
    """A label for each of n points, with exactly k different ones."""
    labels = read_labels(result, n, _WANTED)
    if (made := len(set(labels))) != k:
        raise Wrong(
            _MISCOUNTED,
            yours=f"{brief(labels)}, with {made} different {'labels' if made > 1 else 'label'}",
            expected=f"{k} different {'labels' if k > 1 else 'label'}",
        )
    return labels


_NOT_NEAREST: dict[str, Callable[[Cloud, Cloud], float]] = {
    "their centres": between_centres,
    "their farthest points": lambda a, b: max(math.dist(*pair) for pair in product(a, b)),
    "the average of their points' distances": (
        lambda a, b: fmean(math.dist(*pair) for pair in product(a, b))
    ),
    "their first points": lambda a, b: math.dist(a[0], b[0]),
}


def _merged_by(gap: Callable[[Cloud, Cloud], float], points: Cloud, k: int) -> Grouping:
    clusters = [[i] for i in range(len(points))]
    while len(clusters) > k:
        clouds = [[points[i] for i in cluster] for cluster in clusters]
        pairs = combinations(range(len(clusters)), 2)
        _, a, b = min((gap(clouds[a], clouds[b]), a, b) for a, b in pairs)
        clusters[a] += clusters.pop(b)
    return frozenset(map(frozenset, clusters))


def _cluster_slips(points: Cloud, k: int) -> Iterator[tuple[str, Grouping]]:
    n, pairs = len(points), all_pairs(points)
    merges = pairs_needed(n, pairs, k)
    last = pairs[merges - 1][2] if merges else -1
    slips = {
        "the merging stops one step early": joined(n, pairs, k + 1),
        "the merging goes one step too far": joined(n, pairs, max(1, k - 1)),
        NoAttempt("all the points end in one cluster: does the merging ever stop?"): [0] * n,
        _TESTED_LATE: joined(n, pairs, min(k, max(1, n - 1))),
        "a pair that is already in one cluster is counted as a merge": piece_labels(
            n, pairs[: n - k]
        ),
        "all the pairs at one distance are merged together; stop as soon as k clusters are left": (
            piece_labels(n, (e for e in pairs if e[2] <= last))
        ),
        "a distance of 0 is read as no edge": joined(n, [e for e in pairs if e[2]], k),
        "the pairs are not sorted by distance": joined(n, sorted(pairs), k),
        "the farthest pairs are merged first": joined(n, pairs[::-1], k),
        "the points are sorted first, so the labels no longer match their positions": joined(
            n, all_pairs(sorted(points)), k
        ),
        FLAT: joined(n, all_pairs(points, flat_distance), k),
        BLOCKS: joined(n, all_pairs(points, block_distance), k),
    }
    yield from ((why, grouping(labels)) for why, labels in slips.items())
    for whole in (int, round):
        order = sorted(pairs, key=lambda pair: (whole(pair[2]), pair))
        yield "the distances are made whole numbers, so some tie", grouping(joined(n, order, k))
    yield _TESTED_LATE, grouping(joined(n, pairs, 1 if k == n else k))
    yield from ((why, grouping(labels)) for why, _, labels in faulty_unions(n, pairs, n - k))
    for words, gap in _NOT_NEAREST.items():
        why = f"the gap between two clusters is measured by {words}, not by their nearest points"
        yield why, _merged_by(gap, points, k)


_CLUSTER_PROBES: list[tuple[Cloud, int]] = [
    (on_line(0, 21, 1, 3, 12, 40, 7), 3),
    ([(0, 0, 0), (3, 3, 0), (-5, 0, 0), (0, 1, 9), (30, 0, 0)], 4),
    (on_line(0, 0, 5, 20), 3),
    (on_line(0, 1, 2, 3, 9), 3),
    ([(8, 0), (9, 6), (7, 10), (9, 13), (17, 3), (17, 13), (14, 9)], 2),
]


def _cluster_slip(call: Guarded, points: Cloud, k: int, result: object) -> str:
    n = len(points)
    try:
        labels = read_labels(result, n, _WANTED)
    except Wrong:
        return ""
    if isinstance(labels[0], tuple | frozenset):  # n groups look like n labels, and fewer do not
        try:
            read_labels(call(on_line(0, 1, 5), 2), 3, _WANTED)
        except Wrong as wrong:
            return wrong.likely
    if len(set(labels)) > k and all(
        are_parents(call, (some, many), joined(len(some), all_pairs(some), many))
        for some, many in [(points, k), *_CLUSTER_PROBES[:2]]
    ):
        return Slip("the labels are parents, and a parent need not be a root: use find")

    def same(yours: object, predicted: Grouping) -> bool:
        return grouping(read_labels(yours, sum(map(len, predicted)), _WANTED)) == predicted

    return diagnose(call, _cluster_slips, [(points, k), *_CLUSTER_PROBES], same)


def _merged_too_soon(n: int, pairs: list[Edge], labels: list[Any], spacing: float) -> str:
    """Words for two points of one cluster that no chain of steps within the spacing links."""
    linked = piece_labels(n, (pair for pair in pairs if pair[2] <= spacing))
    for i, j, gap in pairs:
        if labels[i] == labels[j] and linked[i] != linked[j]:
            return f"\npoints {i} and {j} are merged in their place, although {gap:.6g} apart"
    return ""


def _counts_made(call: Guarded, points: Cloud) -> str:
    """How many clusters the function makes of these points, for each k."""
    asked = range(1, min(len(points), 8) + 1)
    try:
        made = [len(set(read_labels(call(points, k), len(points), _WANTED))) for k in asked]
    except Wrong:
        return ""
    if len(set(made)) == 1 < len(made):
        return f"k makes no difference: for each k from 1 to {asked[-1]}, it makes {made[0]}"
    return f"for k = {str([*asked])[1:-1]} on these points, it makes {str(made)[1:-1]}"


def _require_best(points: Cloud, k: int, labels: list[Any]) -> None:
    """A wider spacing is possible just if the pairs this close leave k pieces or more."""
    n, pairs = len(points), all_pairs(points)
    yours = least_apart(pairs, labels)
    if k > 1 and len(set(piece_labels(n, (e for e in pairs if e[2] <= yours * (1 + 1e-9))))) >= k:
        better = joined(n, pairs, k)
        i, j, _ = next(pair for pair in pairs if labels[pair[0]] != labels[pair[1]])
        raise Wrong(
            "does not reach the largest spacing yet",
            yours=f"{brief(labels)}, with spacing {yours:.6g}; "
            f"{least_apart(pairs, better):.6g} is possible\n"
            f"points {i} and {j} are only {yours:.6g} apart, and are in different clusters"
            + _merged_too_soon(n, pairs, labels, yours),
            expected=f"labels such as {brief(better)}",
            pictures=lambda: [
                draw_labelled(points, labels, "yours"),
                draw_labelled(points, better, "the best"),
            ],
        )


def _verify_clusters(call: Guarded, points: Cloud, k: int) -> None:
    result = call(points, k)
    try:
        _require_best(points, k, read_clusters(result, len(points), k))
    except Wrong as wrong:
        if call.explaining:
            wrong.likely = wrong.likely or _cluster_slip(call, points, k, result)
            if wrong.problem == _MISCOUNTED and not wrong.likely:
                wrong.yours += "\n" + _counts_made(call, points)
        raise


def _with_k(rng: Random, clouds: Iterable[Cloud]) -> Iterator[Case]:
    for points in clouds:
        yield from ((points, k) for k in (2, rng.randint(2, len(points) - 1)))


def _has_no_tie(points: Cloud) -> bool:
    return all(a[2] != b[2] for a, b in pairwise(all_pairs(points)[: 2 * len(points)]))


def _clusters_plain(rng: Random) -> Iterator[Case]:
    yield [(0, 0), (1, 0), (3, 0)], 2
    yield [(0, 0), (1, 0), (3, 0), (7, 0), (15, 0)], 2
    yield [(0, 0), (3, 3), (8, 3)], 2
    yield [(0, 0), (10, 0), (21, 0), (33, 0), (46, 0)], 2  # a chain, longer than the gap after it
    yield from _with_k(rng, filter(_has_no_tie, in_plane(rng)))


def _clusters_crowded(rng: Random) -> Iterator[Case]:
    yield from ((on_line(*xs), 2) for xs in ((0, 0, 0), (0, 0, 1), (0, 1, 2), (0, 1, 2, 5)))
    yield from _with_k(rng, crowded(rng))


def _with_k_of(rng: Random, k: Callable[[Cloud], int]) -> Iterator[Case]:
    square: Cloud = [(0, 0), (0, 1), (1, 0), (1, 1)]
    yield [(1, 2)], 1
    yield square, k(square)
    yield from ((points, k(points)) for points in islice(in_plane(rng), 1, 7, 2))


def _as_labels(clusters: list[Any], points: Cloud, k: int) -> list[int]:
    """Labels, from clusters that hold points or their positions."""
    label = {member: i for i, cluster in enumerate(clusters) for member in cluster}
    return [label[i if i in label else point] for i, point in enumerate(points)]


def _best_labels(points: Cloud, k: int) -> str:
    return f"labels such as {brief(joined(len(points), all_pairs(points), k))}"


def _fewer_points(points: Cloud, k: int) -> Iterator[Case]:
    if k > 2:
        yield points, k - 1
    if len(points) > k + 1:
        yield from ((points[:i] + points[i + 1 :], k) for i in range(len(points)))


MAX_SPACING_CLUSTERS = CodeExercise(
    _verify_clusters,
    {
        "points in a plane": _clusters_plain,
        "other dimensions": lambda rng: _with_k(rng, in_any_dimension(rng)),
        "ties and repeated points": _clusters_crowded,
        "floats of any size": lambda rng: ((points, 3) for points in of_any_size(rng)),
        "k = 1": Corner(lambda rng: _with_k_of(rng, lambda points: 1)),
        "k = the number of points": Corner(lambda rng: _with_k_of(rng, len)),
    },
    forbid=[*LIBRARY, "scipy.cluster", "sklearn.cluster"],
    smaller=_fewer_points,
    traits=traits.of_clustering,
    forms={"these are the clusters themselves; give each point its cluster's label": _as_labels},
    expected=_best_labels,
)
