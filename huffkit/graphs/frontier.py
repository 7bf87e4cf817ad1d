"""Frontier: how far each waiting point is from the nearest point taken so far.

That is all that clustering and spacing need to know, and it takes one number for each point,
where a table of all distances would take n.
"""

import math

import numpy as np

from huffkit.graphs.points import Array

TOP = 40  # coordinates are scaled to just below 2**TOP, where even a float32 holds their squares
WIDEST = 490  # coordinates over 2**WIDEST times smaller than the largest can underflow if squared
SCREEN_FROM = 4  # the dimension from which estimating distances first saves time


class Frontier:
    """The waiting points are in places 0 to `waiting` - 1. Taking one moves the last to its place.

    >>> frontier = Frontier(np.array([[0.0], [3.0], [7.0]]))
    >>> frontier.take(2), frontier.nearest(), frontier.distance(1)
    (2, 1, 4.0)
    """

    def __init__(self, points: Array) -> None:
        self.waiting, dimension = points.shape
        self._names = list(range(self.waiting))
        sizes = np.abs(points[points != 0])
        low, high = (math.frexp(x)[1] for x in (sizes.min(initial=1e308), sizes.max(initial=0)))
        self._squared = high - low <= WIDEST  # if not, gaps are plain distances, which is slower
        self._shift = TOP - high if self._squared else 0
        scaled = np.ldexp(points, self._shift)  # a power of two, so nothing is rounded
        self._screen = _Screen(scaled) if self._squared and dimension >= SCREEN_FROM else None
        self._axes = scaled.T if self._screen else scaled.T.copy()  # one row for each axis
        self._gaps = np.full(self.waiting, np.inf)

    def nearest(self) -> int:
        """The place of the waiting point that is nearest to a taken one."""
        return int(self._gaps[: self.waiting].argmin())

    def distance(self, place: int) -> float:
        """From the point in this place to the nearest taken point."""
        gap = self._gaps.item(place)
        try:
            return math.ldexp(math.sqrt(gap), -self._shift) if self._squared else gap
        except OverflowError:
            return math.inf

    def take(self, place: int) -> int:
        """Take the point in this place. Returns its index among the points given."""
        axes, gaps, names = self._axes, self._gaps, self._names
        last = self.waiting = self.waiting - 1
        name, point, is_copy = names[place], axes[:, place, None].copy(), gaps[place] == 0
        names[place], gaps[place], axes[:, place] = names[last], gaps[last], axes[:, last]
        if self._screen:
            self._screen.swap(place, last)
        if not is_copy:  # a copy of a taken point brings nothing nearer
            self._approach(point)
        return name

    def _approach(self, point: Array) -> None:
        """Shorten the gaps of the waiting points that are nearer to this one."""
        axes, gaps = self._axes[:, : self.waiting], self._gaps[: self.waiting]
        if self._screen:
            near = (self._screen.at_least(self.waiting) < gaps).nonzero()[0]
            offsets = axes.T.take(near, axis=0)
            offsets -= point.T
            gaps[near] = np.minimum(gaps[near], np.einsum("ij,ij->i", offsets, offsets))
        elif self._squared:
            for i, axis in enumerate(axes):
                offsets = axis - point.item(i)
                offsets *= offsets
                if i == 0:
                    squares = offsets
                else:
                    squares += offsets
            np.minimum(gaps, squares, out=gaps)
        else:
            with np.errstate(over="ignore", under="ignore"):
                np.minimum(gaps, np.hypot.reduce(axes - point, initial=0.0), out=gaps)


class _Screen:
    """Lower bounds on squared distances, from |x|² + |p|² - 2 x·p in one float32 product.

    That formula loses digits, so it only rules points out; the rest are measured properly.
    Each |x|² is lowered by more than all the rounding and underflow can add up to.
    """

    def __init__(self, points: Array) -> None:
        n, dimension = points.shape
        with np.errstate(under="ignore"):
            centred = points - np.median(points, axis=0)
            slack = (dimension + 8) * 2.0**-22
            norms = np.einsum("ij,ij->i", centred, centred) * (1 - slack) - dimension * 2.0**-100
            ones = np.ones(n)
            self._columns = np.vstack([centred.T, norms, ones]).astype(np.float32, order="C")
            self._probes = np.column_stack([-2 * centred, ones, norms]).astype(np.float32)
        self._names = list(range(n))

    def swap(self, place: int, last: int) -> None:
        """Follow the frontier, which takes the point at `place` and moves the last one there."""
        self._columns[:, place] = self._columns[:, last]
        self._names[place], self._names[last] = self._names[last], self._names[place]

    def at_least(self, last: int) -> Array:
        """The bound from the point just taken to each of those before place `last`."""
        bounds: Array = self._probes[self._names[last]] @ self._columns[:, :last]
        return bounds
