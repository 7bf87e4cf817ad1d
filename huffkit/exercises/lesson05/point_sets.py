"""Sets of points on which `spacing` and `max_spacing_clusters` are tried."""

from collections.abc import Iterator
from random import Random

from huffkit.checks.traits import Traits

Cloud = list[tuple[float, ...]]


def on_line(*xs: float) -> Cloud:
    """Points with one coordinate each."""
    return [(x,) for x in xs]


def in_plane(rng: Random) -> Iterator[Cloud]:
    """Different points in a plane, seldom equally far apart."""
    for n in (3, 3, 4, 4, 5, 5, 6, 6, 7, 8, 10, 14):
        yield [divmod(spot, 30) for spot in rng.sample(range(900), n)]


def in_any_dimension(rng: Random) -> Iterator[Cloud]:
    """Points on a line, in space and beyond."""
    for n in (3, 4, 6, 9):
        yield on_line(*rng.sample(range(-20, 40), n))
        for dimension in (3, 5):
            yield [tuple(rng.sample(range(-9, 20), dimension)) for _ in range(n)]


def crowded(rng: Random) -> Iterator[Cloud]:
    """Points on a small grid, so that distances tie and points repeat."""
    for n in (3, 4, 5, 6, 8, 12):
        yield on_line(*rng.choices(range(n), k=n))
        yield [(rng.randrange(3), rng.randrange(3)) for _ in range(n)]


def of_any_size(rng: Random) -> Iterator[Cloud]:
    """Floats, close together or far apart."""
    for n, scale in ((4, 1e-3), (5, 1e12), (6, 1), (8, 1e-3), (9, 1e12), (40, 1)):
        yield [(round(rng.gauss() * scale, 7), round(rng.gauss() * scale, 7)) for _ in range(n)]


def cloud_traits(points: Cloud) -> Traits:
    """What can be special about some points."""
    return {
        "two points are equal": len(set(points)) < len(points),
        "the points have one coordinate": len(points[0]) == 1,
        "the points have more than two coordinates": len(points[0]) > 2,
        "the points don't have exactly two coordinates": len(points[0]) != 2,
        "a coordinate is negative": min(map(min, points)) < 0,
        "a coordinate is not a whole number": any(x % 1 for point in points for x in point),
        "there are more than {} points": len(points),
    }
