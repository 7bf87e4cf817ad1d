"""Hill climbing: step to the highest neighbour, for as long as that leads up."""

from collections.abc import Sequence
from itertools import product
from typing import TypeAlias

Place: TypeAlias = tuple[int, int]  # a row and a column


def climb_map(heights: Sequence[Sequence[float]], start: Place) -> list[Place]:
    """The places that a climber visits on a grid, where each has up to eight neighbours.

    Of equally high neighbours, the first in reading order is taken.

    >>> climb_map([[1, 2, 3], [1, 1, 5]], (0, 0))
    [(0, 0), (0, 1), (1, 2)]
    """

    def inside(place: Place) -> bool:
        return 0 <= place[0] < len(heights) and 0 <= place[1] < len(heights[place[0]])

    def height(place: Place) -> float:
        return heights[place[0]][place[1]]

    if not inside(start):
        raise ValueError(f"the start {start} is not on the map")
    path = [start]
    while True:
        row, column = path[-1]
        around = product((row - 1, row, row + 1), (column - 1, column, column + 1))
        highest = max(filter(inside, around), key=height)
        if not height(highest) > height(path[-1]):
            return path
        path.append(highest)


def climb(heights: Sequence[float], start: int) -> list[int]:
    """The positions that a climber visits on a line of heights. A tie goes to the left.

    >>> climb([1, 3, 2, 9], 0), climb([1, 3, 2, 9], 2)
    ([0, 1], [2, 3])
    """
    if not 0 <= start < len(heights):
        raise ValueError(f"the start {start} is not one of the {len(heights)} positions")
    return [column for _, column in climb_map([heights], (0, start))]
