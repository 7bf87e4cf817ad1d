"""What stands in for NumPy, Matplotlib and Pillow where they are absent, as in a web browser.

Pictures and data that need them are prepared when the web site is built. The two pieces of
clustering that use NumPy have plain versions here, which are quick enough for small inputs.
"""

import hashlib
import math
import os
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path

PREPARED = Path(__file__).with_name("prepared")  # only the web site's copy of huffkit has it
RECORD_IN = "HUFFKIT_RECORD_IN"  # the variable that names a folder while the site is being built


def has(library: str) -> bool:
    """Whether the library can be imported."""
    return find_spec(library) is not None


def prepared(description: str, make: Callable[[], bytes]) -> bytes:
    """What `make` returns. If it lacks a library, what it returned when the site was built.

    The description has to tell this result from every other. If nothing was prepared under it,
    the missing library's ImportError is raised.
    """
    name = hashlib.sha256(description.encode(errors="replace")).hexdigest()[:20]
    try:
        data = make()
    except ImportError:
        if not (PREPARED / name).is_file():
            raise
        return (PREPARED / name).read_bytes()
    if folder := os.environ.get(RECORD_IN):
        Path(folder, name).write_bytes(data)
    return data


class PlainFrontier:
    """huffkit.graphs.frontier.Frontier, in lists.

    >>> frontier = PlainFrontier([[0.0], [3.0], [7.0]])
    >>> frontier.take(2), frontier.nearest(), frontier.distance(1)
    (2, 1, 4.0)
    """

    def __init__(self, points: Sequence[Sequence[float]]) -> None:
        self.waiting = len(points)
        self._points = points
        self._names = list(range(len(points)))
        self._gaps = [math.inf] * len(points)

    def nearest(self) -> int:
        """The place of the waiting point that is nearest to a taken one."""
        return self._gaps.index(min(self._gaps))

    def distance(self, place: int) -> float:
        """From the point in this place to the nearest taken point."""
        return self._gaps[place]

    def take(self, place: int) -> int:
        """Take the point in this place. Returns its index among the points given."""
        points, names, gaps = self._points, self._names, self._gaps
        taken = names[place]
        names[place], gaps[place] = names[-1], gaps[-1]
        del names[-1], gaps[-1]
        self.waiting -= 1
        gaps[:] = [min(gap, math.dist(points[i], points[taken])) for i, gap in zip(names, gaps)]
        return taken


def plain_settle(
    points: Sequence[Sequence[float]], starts: list[int], rounds: int
) -> tuple[float, list[int]]:
    """One run of k-means from the points at `starts`: its sum of squares, and its labels."""
    largest = max(abs(x) for point in points for x in point) or 1
    points = [[x / largest for x in point] for point in points]  # so that no square overflows
    centres = [points[i] for i in starts]

    def nearest_centre(point: Sequence[float]) -> int:
        distances = [math.dist(point, centre) for centre in centres]
        return distances.index(min(distances))

    labels: list[int] = []
    for _ in range(rounds):
        before, labels = labels, [nearest_centre(point) for point in points]
        if labels == before:
            break
        for label in set(labels):
            members = [point for point, its_label in zip(points, labels) if its_label == label]
            centres[label] = [sum(axis) / len(members) for axis in zip(*members)]
    return sum(math.dist(p, centres[label]) ** 2 for p, label in zip(points, labels)), labels
