"""Distances between points, for the checks of `spacing` and `max_spacing_clusters`."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from statistics import fmean
from typing import Any

from huffkit.draw.clusters import draw_clusters
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson05.connection import piece_labels
from huffkit.exercises.lesson05.point_sets import (
    Cloud,
)
from huffkit.graphs.spanning import Edge

Metric = Callable[[Sequence[float], Sequence[float]], float]

LIBRARY = ["huffkit.graphs.clustering"]
FLAT = "only the first two coordinates are used"
BLOCKS = "the differences in each coordinate are added up, which is not the straight-line distance"


def flat_distance(p: Sequence[float], q: Sequence[float]) -> float:
    """The distance, by the mistake of using two coordinates only."""
    return math.dist(p[:2], q[:2])


def block_distance(p: Sequence[float], q: Sequence[float]) -> float:
    """The distance, by the mistake of adding up the differences."""
    return sum(abs(a - b) for a, b in zip(p, q))


def between_centres(one: Cloud, other: Cloud) -> float:
    """The gap between two clusters, by the mistake of measuring from their centres."""
    return math.dist([*map(fmean, zip(*one))], [*map(fmean, zip(*other))])


def all_pairs(points: Cloud, metric: Metric = math.dist) -> list[Edge]:
    """Every pair of positions with its distance, nearest first."""
    pairs = combinations(range(len(points)), 2)
    return sorted(((i, j, metric(points[i], points[j])) for i, j in pairs), key=lambda e: e[2])


def least_apart(pairs: Iterable[Edge], labels: Sequence[Any]) -> float:
    """The distance of the first of these pairs that the labels separate."""
    return next((gap for i, j, gap in pairs if labels[i] != labels[j]), math.inf)


def least_gap(points: Cloud, labels: Sequence[Any]) -> float:
    """The distance of the nearest pair that the labels separate."""
    return least_apart(all_pairs(points), labels)


def pairs_needed(n: int, pairs: list[Edge], k: int) -> int:
    """How many of the first pairs it takes to join n points into k pieces or fewer."""
    counts = range(len(pairs))
    return bisect_left(counts, True, key=lambda m: len(set(piece_labels(n, pairs[:m]))) <= k)


def joined(n: int, pairs: list[Edge], k: int) -> list[int]:
    """Labels for the pieces that the first pairs make, once there are k or fewer."""
    return piece_labels(n, pairs[: pairs_needed(n, pairs, k)])


def draw_labelled(points: Cloud, labels: Sequence[Any], title: str) -> Picture:
    """The clusters, small enough to stand beside a message."""
    names = [str(i) for i in range(len(points))] if len(points) <= 14 else []
    if len(points[0]) == 1:
        names = [f"{x:g}" for (x,) in points]
    return draw_clusters(points, labels, names=names, title=title, size=(240, 160))
