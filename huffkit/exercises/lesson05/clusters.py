"""The checks of `spacing` and `max_spacing_clusters`."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, islice, pairwise
from random import Random
from typing import Any

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import NoAttempt, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_number, brief
from huffkit.draw.clusters import draw_clusters
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson05.connection import Grouping, grouping, piece_labels, read_labels
from huffkit.exercises.lesson05.point_sets import (
    Cloud,
    cloud_traits,
    crowded,
    in_any_dimension,
    in_plane,
    of_any_size,
    on_line,
)
from huffkit.exercises.lesson05.unions import are_parents, faulty_unions
from huffkit.graphs.spanning import Edge

Metric = Callable[[Sequence[float], Sequence[float]], float]

_LIBRARY = ["huffkit.graphs.clustering"]
_WANTED = "a list with one label for each point"
_TESTED_LATE = "the count is tested only after a union, but with k = n there is nothing to merge"
_FLAT = "only the first two coordinates are used"
_BLOCKS = "the differences in each coordinate are added up, which is not the straight-line distance"


def _flat(p: Sequence[float], q: Sequence[float]) -> float:
    return math.dist(p[:2], q[:2])


def _blocks(p: Sequence[float], q: Sequence[float]) -> float:
    return sum(abs(a - b) for a, b in zip(p, q))


def all_pairs(points: Cloud, metric: Metric = math.dist) -> list[Edge]:
    """Every pair of positions with its distance, nearest first."""
    pairs = combinations(range(len(points)), 2)
    return sorted(((i, j, metric(points[i], points[j])) for i, j in pairs), key=lambda e: e[2])


def _least(pairs: Iterable[Edge], labels: Sequence[Any]) -> float:
    return next((gap for i, j, gap in pairs if labels[i] != labels[j]), math.inf)


def least_gap(points: Cloud, labels: Sequence[Any]) -> float:
    """The distance of the nearest pair that the labels separate."""
    return _least(all_pairs(points), labels)


def pairs_needed(n: int, pairs: list[Edge], k: int) -> int:
    """How many of the first pairs it takes to join n points into k pieces or fewer."""
    counts = range(len(pairs))
    return bisect_left(counts, True, key=lambda m: len(set(piece_labels(n, pairs[:m]))) <= k)


def _joined(n: int, pairs: list[Edge], k: int) -> list[int]:
    return piece_labels(n, pairs[: pairs_needed(n, pairs, k)])


def _draw(points: Cloud, labels: Sequence[Any], title: str) -> Picture:
    names = [str(i) for i in range(len(points))] if len(points) <= 14 else []
    if len(points[0]) == 1:
        names = [f"{x:g}" for (x,) in points]
    return draw_clusters(points, labels, names=names, title=title, size=(240, 160))


# spacing


def spacing_slips(points: Cloud, labels: Sequence[Any]) -> dict[str, float]:
    """What each known mistake gives for the spacing."""
    pairs = all_pairs(points)
    gaps, right = [gap for _, _, gap in pairs], _least(pairs, labels)
    apart = [gap for i, j, gap in pairs if labels[i] != labels[j]]
    inside = [gap for i, j, gap in pairs if labels[i] == labels[j]]
    merges = pairs_needed(len(points), pairs, len(set(labels)))
    return {
        "this is the square of the distance: take the root": right**2,
        "pairs within one cluster are counted too": min(gaps, default=math.inf),
        NoAttempt(
            "it is always 0: is a point compared with itself, or does the minimum start at 0?"
        ): 0,
        "pairs with the same label are compared, in place of pairs with different ones": min(
            inside, default=math.inf
        ),
        "this is the largest distance between clusters, not the least": max(apart, default=0),
        "this is the last distance that was merged; the spacing is measured between clusters": (
            gaps[merges - 1] if merges else 0
        ),
        "this is the next distance after the last merge, whatever the labels of that pair are": (
            [*gaps, math.inf][merges]
        ),
        "only points that are next to each other in the list are compared": _least(
            (e for e in pairs if e[1] == e[0] + 1), labels
        ),
        "a distance of 0 is passed over, but equal points can have different labels": _least(
            (e for e in pairs if e[2]), labels
        ),
        "labels are compared with `is`, which can tell equal ones apart: use `!=`": next(
            (gap for i, j, gap in pairs if labels[i] is not labels[j]), math.inf
        ),
        "the last point is never compared with the others": _least(
            (e for e in pairs if e[1] < len(points) - 1), labels
        ),
        "the first point is never compared with the others": _least(
            (e for e in pairs if e[0]), labels
        ),
        "the first pair with different labels is taken; is the `return` inside the loop?": _least(
            sorted(pairs), labels
        ),
        "each distance overwrites the one before, so the last pair decides": _least(
            sorted(pairs, reverse=True), labels
        ),
        _FLAT: _least(all_pairs(points, _flat), labels),
        _BLOCKS: _least(all_pairs(points, _blocks), labels),
    }


_SPACING_PROBES = [
    ([(0, 0, 0), (9, 9, 1), (1, 0, 1), (3, 4, 2), (2, 1, 0), (20, 3, 7)], [0, 1, 0, 1, 0, 2]),
    ([(0, 0), (7, 5), (2, 1), (0, 0), (9, 9)], [0, 1, 0, 1, 1]),
]


def _nearest(points: Cloud, labels: list[Any]) -> str:
    for i, j, gap in all_pairs(points):
        if labels[i] != labels[j]:
            return f"{gap:.12g}, between points {i} and {j}"
    return "math.inf, since with one cluster there is no pair to compare"


def _verify_spacing(call: Guarded, points: Cloud, labels: list[Any]) -> None:
    yours, right = as_number(call(points, labels)), least_gap(points, labels)
    if math.isclose(yours, right):
        return
    cases = [(points, labels), *_SPACING_PROBES]
    raise Wrong(
        "is not right yet",
        yours=f"{yours:.12g}",
        expected=_nearest(points, labels),
        likely=diagnose(call, spacing_slips, cases, lambda a, b: math.isclose(as_number(a), b)),
        pictures=lambda: [_draw(points, labels, "these clusters")] if right < math.inf else [],
    )


def _spacing_traits(points: Cloud, labels: list[Any]) -> Traits:
    return {
        "there is only one cluster": len(set(labels)) == 1,
        "two equal points have different labels": len(set(zip(points, labels))) > len(set(points)),
        **cloud_traits(points),
        "the labels are strings": isinstance(labels[0], str),
        "the labels are not 0, 1, 2 and so on": set(labels) != set(range(len(set(labels)))),
        "some cluster has only one point": 1 in Counter(labels).values(),
        "there are more than {} clusters": len(set(labels)),
    }


def _labelled(rng: Random, clouds: Iterable[Cloud], names: Sequence[Any] = ()) -> Iterator[Case]:
    for points in clouds:
        used = (names or range(4))[: rng.randint(2, min(4, len(points)))]
        labels = [*used, *rng.choices(used, k=len(points) - len(used))]
        yield points, rng.sample(labels, len(labels))


def _spacing_plain(rng: Random) -> Iterator[Case]:
    yield [(0, 0), (3, 4)], [0, 1]
    yield [(0, 0), (1, 0), (3, 0)], [0, 0, 1]
    yield [(0, 0), (1, 0), (2, 0), (5, 0)], [0, 0, 0, 1]
    yield from _labelled(rng, in_plane(rng))


def _spacing_crowded(rng: Random) -> Iterator[Case]:
    yield [(1, 1), (1, 1)], [0, 1]
    yield from _labelled(rng, (points for points in crowded(rng) if len(points[0]) == 2))


def _one_cluster(rng: Random) -> Iterator[Case]:
    yield from (([(1, 2)], [0]), ([(0, 0), (3, 4)], [0, 0]), (next(in_plane(rng)), [0, 0, 0]))


def _spacing_named(rng: Random) -> Iterator[Case]:
    yield from _labelled(rng, islice(in_plane(rng), 5), ["oak", "ash", "elm", "fir"])
    for points, labels in _labelled(rng, islice(in_plane(rng), 3, 9), [-1, 7, 0, 30]):
        yield points, labels
        yield points, [label + 1000 for label in labels]  # equal, but not the same object


def _fewer_labelled(points: Cloud, labels: list[Any]) -> Iterator[Case]:
    for i in range(len(points)):
        if len(set(rest := labels[:i] + labels[i + 1 :])) > 1:
            yield points[:i] + points[i + 1 :], rest


SPACING = CodeExercise(
    _verify_spacing,
    {
        "points in a plane": _spacing_plain,
        "other dimensions": lambda rng: _labelled(rng, in_any_dimension(rng)),
        "repeated points": _spacing_crowded,
        "floats of any size": lambda rng: _labelled(rng, of_any_size(rng)),
        "one cluster": Corner(_one_cluster),
        "other labels": Corner(_spacing_named),
    },
    forbid=_LIBRARY,
    smaller=_fewer_labelled,
    traits=_spacing_traits,
    expected=_nearest,
)


# max_spacing_clusters


def read_clusters(result: object, n: int, k: int) -> list[Any]:
    """A label for each of n points, with exactly k different ones."""
    labels = read_labels(result, n, _WANTED)
    if (made := len(set(labels))) != k:
        raise Wrong(
            "makes the wrong number of clusters",
            yours=f"{brief(labels)}, with {made} different {'labels' if made > 1 else 'label'}",
            expected=f"{k} different {'labels' if k > 1 else 'label'}",
        )
    return labels


def _cluster_slips(points: Cloud, k: int) -> Iterator[tuple[str, Grouping]]:
    n, pairs = len(points), all_pairs(points)
    merges = pairs_needed(n, pairs, k)
    last = pairs[merges - 1][2] if merges else -1
    slips = {
        "the merging stops one step early": _joined(n, pairs, k + 1),
        "the merging goes one step too far": _joined(n, pairs, max(1, k - 1)),
        NoAttempt("all the points end in one cluster: does the merging ever stop?"): [0] * n,
        _TESTED_LATE: _joined(n, pairs, min(k, max(1, n - 1))),
        "a pair that is already in one cluster is counted as a merge": piece_labels(
            n, pairs[: n - k]
        ),
        "all the pairs at one distance are merged together; stop as soon as k clusters are left": (
            piece_labels(n, (e for e in pairs if e[2] <= last))
        ),
        "a distance of 0 is read as no edge": _joined(n, [e for e in pairs if e[2]], k),
        "the pairs are not sorted by distance": _joined(n, sorted(pairs), k),
        "the farthest pairs are merged first": _joined(n, pairs[::-1], k),
        _FLAT: _joined(n, all_pairs(points, _flat), k),
        _BLOCKS: _joined(n, all_pairs(points, _blocks), k),
    }
    yield from ((why, grouping(labels)) for why, labels in slips.items())
    yield _TESTED_LATE, grouping(_joined(n, pairs, 1 if k == n else k))
    yield from ((why, grouping(labels)) for why, _, labels in faulty_unions(n, pairs, n - k))


_CLUSTER_PROBES = [
    (on_line(0, 21, 1, 3, 12, 40, 7), 3),
    ([(0, 0, 0), (3, 3, 0), (-5, 0, 0), (0, 1, 9), (30, 0, 0)], 4),
    (on_line(0, 0, 5, 20), 3),
    (on_line(0, 1, 2, 3, 9), 3),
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
        are_parents(call, (some, many), _joined(len(some), all_pairs(some), many))
        for some, many in [(points, k), *_CLUSTER_PROBES[:2]]
    ):
        return Slip("the labels are parents, and a parent need not be a root: use find")

    def same(yours: object, predicted: Grouping) -> bool:
        return grouping(read_labels(yours, sum(map(len, predicted)), _WANTED)) == predicted

    return diagnose(call, _cluster_slips, [(points, k), *_CLUSTER_PROBES], same)


def _require_best(points: Cloud, k: int, labels: list[Any]) -> None:
    """A wider spacing is possible just if the pairs this close leave k pieces or more."""
    n, pairs = len(points), all_pairs(points)
    yours = _least(pairs, labels)
    if k > 1 and len(set(piece_labels(n, (e for e in pairs if e[2] <= yours * (1 + 1e-9))))) >= k:
        better = _joined(n, pairs, k)
        i, j, _ = next(pair for pair in pairs if labels[pair[0]] != labels[pair[1]])
        raise Wrong(
            "does not reach the largest spacing yet",
            yours=f"{brief(labels)}, with spacing {yours:.6g}; "
            f"{_least(pairs, better):.6g} is possible\n"
            f"points {i} and {j} are only {yours:.6g} apart, and are in different clusters",
            expected=f"labels such as {brief(better)}",
            pictures=lambda: [_draw(points, labels, "yours"), _draw(points, better, "the best")],
        )


def _verify_clusters(call: Guarded, points: Cloud, k: int) -> None:
    result = call(points, k)
    try:
        _require_best(points, k, read_clusters(result, len(points), k))
    except Wrong as wrong:
        if call.explaining:
            wrong.likely = wrong.likely or _cluster_slip(call, points, k, result)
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
    yield from _with_k(rng, filter(_has_no_tie, in_plane(rng)))


def _clusters_crowded(rng: Random) -> Iterator[Case]:
    yield from ((on_line(*xs), 2) for xs in ((0, 0, 0), (0, 0, 1), (0, 1, 2), (0, 1, 2, 5)))
    yield from _with_k(rng, crowded(rng))


def _with_k_of(rng: Random, k: Callable[[Cloud], int]) -> Iterator[Case]:
    yield [(1, 2)], 1
    yield from ((points, k(points)) for points in islice(in_plane(rng), 1, 7, 2))


def _cluster_traits(points: Cloud, k: int) -> Traits:
    gaps = [gap for _, _, gap in all_pairs(points)]
    return {
        "k is 1": k == 1,
        "k is the number of points": k == len(points),
        **cloud_traits(points),
        "two pairs of points are equally far apart": len(set(gaps)) < len(gaps),
        "it takes more than {} merges": len(points) - k,
    }


def _as_labels(clusters: list[Any], points: Cloud, k: int) -> list[int]:
    """Labels, from clusters that hold points or their positions."""
    label = {member: i for i, cluster in enumerate(clusters) for member in cluster}
    return [label[i if i in label else point] for i, point in enumerate(points)]


def _best_labels(points: Cloud, k: int) -> str:
    return f"labels such as {brief(_joined(len(points), all_pairs(points), k))}"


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
    forbid=[*_LIBRARY, "scipy.cluster", "sklearn.cluster"],
    smaller=_fewer_points,
    traits=_cluster_traits,
    forms={"these are the clusters themselves; give each point its cluster's label": _as_labels},
    expected=_best_labels,
)
