"""Clusters of maximum spacing, beside SciPy's single linkage.

huffkit gets a list of tuples, and its time includes checking them. SciPy gets an array.
"""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage

from benchmarks.measure import peak_megabytes, report, seconds, target
from huffkit import max_spacing_clusters, spacing
from huffkit.graphs.points import Array

N, K = 10_000, 10


def uniform(n: int, dimension: int) -> Array:
    return np.random.default_rng(0).random((n, dimension))


def blobs(n: int, dimension: int) -> Array:
    rng = np.random.default_rng(0)
    return rng.normal(size=(n, dimension)) + rng.uniform(0, 60, (K, dimension))[np.arange(n) % K]


def by_scipy(points: Array) -> list[int]:
    return list(fcluster(linkage(points, "single"), K, "maxclust"))


def speed(kind: str, array: Array) -> list[object]:
    points = [tuple(point) for point in array.tolist()]
    labels = max_spacing_clusters(points, K)
    if not math.isclose(spacing(points, labels), spacing(points, by_scipy(array))):
        raise AssertionError(f"huffkit and SciPy disagree on {kind} points")
    ours = seconds(partial(max_spacing_clusters, points, K))
    theirs = seconds(partial(by_scipy, array))
    measuring = seconds(partial(spacing, points, [i % K for i in range(N)]))
    times = (f"{time:.2f} s" for time in (ours, theirs, measuring))
    goal = target("2×", theirs >= 2 * ours)
    return [kind, array.shape[1], *times, f"{theirs / ours:.1f}×", goal]


def memory(n: int) -> list[float]:
    array, labels = uniform(n, 2), [i % K for i in range(n)]
    jobs: list[Callable[[], object]] = [
        partial(max_spacing_clusters, array, K),
        partial(spacing, array, labels),
        partial(by_scipy, array),
    ]
    return [peak_megabytes(job) for job in jobs]


def main() -> None:
    cases = [*((uniform, d) for d in (2, 3, 10, 50)), *((blobs, d) for d in (2, 10))]
    report(
        f"Clustering {N:,} points into {K}",
        ["points", "dimension", "max_spacing_clusters", "SciPy", "spacing", "speed-up", "target"],
        [speed(make.__name__, make(N, dimension)) for make, dimension in cases],
    )
    peaks = {n: memory(n) for n in (N // 4, N // 2, N)}
    growth = [large / small for small, large in zip(peaks[N // 4], peaks[N])]
    report(
        "Peak memory of clustering in 2-D",
        ["points", "max_spacing_clusters", "spacing", "SciPy"],
        [
            *([f"{n:,}", *(f"{peak:.1f} MB" for peak in row)] for n, row in peaks.items()),
            ["growth for 4× the points", *(f"{factor:.1f}×" for factor in growth)],
            ["target", *(target("linear", factor < 5) for factor in growth[:2]), ""],
        ],
    )
