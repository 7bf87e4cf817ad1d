"""k-means, to set beside the clusters of maximum spacing."""

from random import Random

from huffkit.fallbacks import has, plain_settle
from huffkit.graphs.clustering import check_k
from huffkit.graphs.points import Array, Points, checked_points

STARTS = 10
ROUNDS = 100


def k_means(points: Points, k: int, seed: int = 0) -> list[int]:
    """Labels for at most k compact clusters: the best of several runs of Lloyd's algorithm.

    It seeks the least sum of squared distances from each point to the mean of its cluster,
    and may miss it.

    >>> labels = k_means([(0,), (1,), (10,), (11,)], 2)
    >>> labels[0] == labels[1] != labels[2] == labels[3]
    True
    """
    array, rng = checked_points(points), Random(seed)
    check_k(k, len(array))
    settle = _settle if has("numpy") else plain_settle
    runs = (settle(array, rng.sample(range(len(array)), k), ROUNDS) for _ in range(STARTS))
    return min(runs)[1]


def _settle(points: Array, starts: list[int], rounds: int) -> tuple[float, list[int]]:
    """Give each point to its nearest centre, move each centre to its points' mean, and repeat."""
    import numpy as np

    points = points / (np.abs(points).max() or 1)  # so that no square overflows
    centres, labels = points[starts], np.full(len(points), -1)
    for _ in range(rounds):
        before, labels = labels, ((points[:, None] - centres) ** 2).sum(axis=2).argmin(axis=1)
        if (labels == before).all():
            break
        for label in set(labels.tolist()):
            centres[label] = points[labels == label].mean(axis=0)
    return float(((points - centres[labels]) ** 2).sum()), labels.tolist()
