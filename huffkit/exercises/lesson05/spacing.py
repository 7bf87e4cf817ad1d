"""The check of `spacing`."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, islice
from random import Random
from typing import Any

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import NoAttempt, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_number
from huffkit.exercises.lesson05 import traits
from huffkit.exercises.lesson05.distances import (
    BLOCKS,
    FLAT,
    LIBRARY,
    all_pairs,
    between_centres,
    block_distance,
    draw_labelled,
    flat_distance,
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
)


def spacing_slips(points: Cloud, labels: Sequence[Any]) -> dict[str, float]:
    """What each known mistake gives for the spacing."""
    pairs = all_pairs(points)
    gaps, right = [gap for _, _, gap in pairs], least_apart(pairs, labels)
    apart = [gap for i, j, gap in pairs if labels[i] != labels[j]]
    inside = [gap for i, j, gap in pairs if labels[i] == labels[j]]
    merges = pairs_needed(len(points), pairs, len(set(labels)))
    clusters = [[p for p, x in zip(points, labels) if x == label] for label in set(labels)]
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
        "only points that are next to each other in the list are compared": least_apart(
            (e for e in pairs if e[1] == e[0] + 1), labels
        ),
        "a distance of 0 is passed over, but equal points can have different labels": least_apart(
            (e for e in pairs if e[2]), labels
        ),
        "labels are compared with `is`, which can tell equal ones apart: use `!=`": next(
            (gap for i, j, gap in pairs if labels[i] is not labels[j]), math.inf
        ),
        "the last point is never compared with the others": least_apart(
            (e for e in pairs if e[1] < len(points) - 1), labels
        ),
        "the first point is never compared with the others": least_apart(
            (e for e in pairs if e[0]), labels
        ),
        "the first pair that differs is taken; is the `return` inside the loop?": least_apart(
            sorted(pairs), labels
        ),
        "each distance overwrites the one before, so the last pair decides": least_apart(
            sorted(pairs, reverse=True), labels
        ),
        "the distances are measured between the clusters' centres, not their nearest points": min(
            (between_centres(*two) for two in combinations(clusters, 2)), default=math.inf
        ),
        FLAT: least_apart(all_pairs(points, flat_distance), labels),
        BLOCKS: least_apart(all_pairs(points, block_distance), labels),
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


def _whose_distance(yours: float, points: Cloud, labels: list[Any]) -> str:
    """What a wrong spacing is the distance of, in words that follow the number."""
    pairs = all_pairs(points)
    apart = [(i, j) for i, j, _ in pairs if labels[i] != labels[j]]
    alike = [(i, j) for i, j, gap in pairs if math.isclose(gap, yours)]
    if not apart:
        return ""
    missed = "points {} and {} have different labels, and that pair is missed".format(*apart[0])
    if yours == math.inf:
        return f", as if there were no pair to measure\n{missed}"
    if 0 < yours < pairs[0][2]:
        return ", which is less than the distance between any two of the points"
    if not alike:
        return ", which is not the distance between any two of the points"
    i, j = next((pair for pair in alike if pair in apart), alike[0])
    if labels[i] == labels[j]:
        return f", the distance between points {i} and {j}, which have the same label"
    return f", the distance between points {i} and {j}\nthe nearer {missed}"


def _verify_spacing(call: Guarded, points: Cloud, labels: list[Any]) -> None:
    yours, right = as_number(call(points, labels)), least_gap(points, labels)
    if math.isclose(yours, right):
        return
    cases = [(points, labels), *_SPACING_PROBES]
    raise Wrong(
        "is not right yet",
        yours=f"{yours:.12g}{_whose_distance(yours, points, labels)}",
        expected=_nearest(points, labels),
        likely=diagnose(call, spacing_slips, cases, lambda a, b: math.isclose(as_number(a), b)),
        pictures=lambda: (
            [draw_labelled(points, labels, "these clusters")] if right < math.inf else []
        ),
    )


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
    for order in ("abc", "acb", "cab"):  # the nearest pair, a and b, in each two places
        yield [{"a": (0, 0), "b": (1, 2), "c": (9, 4)}[x] for x in order], [0, 1, 2]


def _spacing_crowded(rng: Random) -> Iterator[Case]:
    yield [(1, 1), (1, 1)], [0, 1]
    yield from (
        ([(5, 0), (1, 1), (1, 1), (0, 7)], labels) for labels in ([1, 1, 0, 0], [0, 1, 1, 2])
    )
    yield from _labelled(rng, (points for points in crowded(rng) if len(points[0]) == 2))


def _spacing_of_any_size(rng: Random) -> Iterator[Case]:
    yield from (([(0.0, 0.0), (0.0, 10.0**n + 0.5)], [0, 1]) for n in (2, 3, 4, 6, 9))
    yield from _labelled(rng, of_any_size(rng))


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
        "floats of any size": _spacing_of_any_size,
        "one cluster": Corner(_one_cluster),
        "other labels": Corner(_spacing_named),
    },
    forbid=LIBRARY,
    smaller=_fewer_labelled,
    traits=traits.of_spacing,
    expected=_nearest,
)
