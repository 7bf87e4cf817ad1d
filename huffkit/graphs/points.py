"""Points: sequences of coordinates, all of one dimension."""

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from numbers import Integral, Rational, Real
from reprlib import repr as short
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Point: TypeAlias = Sequence[float]
Array: TypeAlias = NDArray[np.float64]
Points: TypeAlias = Iterable[Point] | NDArray[Any]

EXACT = 2**53  # floats hold every int up to here


def checked_points(points: Points) -> Array:
    """The points as rows of floats, or an error that names the first bad one.

    Ints and Fractions too large for a float to tell apart, such as times in nanoseconds, are
    first moved towards the origin together, which changes no distance.

    >>> checked_points([(10**18, 5), (10**18 + 1, 7)]).tolist()
    [[0.0, 5.0], [1.0, 7.0]]
    """
    rows = _rows(points)
    try:
        with np.errstate(over="ignore"):
            array = np.array(rows, dtype=float)
    except OverflowError:
        array = np.array([[_as_float(x) for x in row] for row in rows])
    if not np.isfinite(array).all():
        i, j = np.argwhere(~np.isfinite(array))[0]
        fault = "NaN" if np.isnan(array[i, j]) else "infinite, or too large for a float"
        raise ValueError(f"coordinate {j} of point {i} is {fault}")
    for j in np.flatnonzero(np.abs(array).min(axis=0) >= EXACT):
        column = [row[j] for row in rows]
        if all(isinstance(x, Rational) for x in column):
            exact = [int(x) if isinstance(x, Integral) else Fraction(x) for x in column]
            origin = sorted([min(exact), 0, max(exact)])[1]
            array[:, j] = [float(x - origin) for x in exact]
    return array


def _as_float(x: Any) -> float:
    try:
        return float(x)
    except OverflowError:
        return math.inf


def _rows(points: Any) -> Any:
    """The points as equally long rows of numbers."""
    if hasattr(points, "__array__"):
        points = np.asarray(points)
        if points.ndim == 2 and points.size and points.dtype.kind in "biuf":
            return points
        points = points.tolist()
    if not is_ordered(points):
        raise TypeError(f"points must be a list of tuples, not of type {type(points).__name__}")
    rows = [_row(i, point) for i, point in enumerate(points)]
    if not rows:
        raise ValueError("there are no points")
    for i, row in enumerate(rows):
        if not row:
            raise ValueError(f"point {i} has no coordinates")
        if len(row) != len(rows[0]):
            raise ValueError(
                f"the points are ragged: point {i} has dimension {len(row)}, "
                f"and point 0 has dimension {len(rows[0])}"
            )
    for kind in dict.fromkeys(map(type, chain.from_iterable(rows))):
        if not issubclass(kind, Real | Decimal | np.bool_):
            i, x = next((i, x) for i, row in enumerate(rows) for x in row if type(x) is kind)
            raise TypeError(f"point {i} has the coordinate {short(x)}, which is not a real number")
    return rows


def _row(i: int, point: Any) -> tuple[Any, ...]:
    if type(point) is not tuple and (isinstance(point, str | bytes) or not is_ordered(point)):
        raise TypeError(
            f"point {i} is {short(point)}; it should be a tuple of coordinates, such as (3,) "
            "on a line or (3, 4) in a plane"
        )
    return tuple(point)


def is_ordered(values: object) -> bool:
    """Whether these are values in a row, so that each has a position. A set or dict is not."""
    return isinstance(values, Iterable) and not isinstance(values, Set | Mapping)
