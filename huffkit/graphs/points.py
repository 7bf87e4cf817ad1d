"""Points: sequences of coordinates, all of one dimension."""

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from numbers import Integral, Rational, Real
from reprlib import repr as short
from typing import TYPE_CHECKING, Any, TypeAlias

from huffkit.fallbacks import has

Point: TypeAlias = Sequence[float]
if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

    Array: TypeAlias = NDArray[float64]
    Points: TypeAlias = Iterable[Point] | NDArray[Any]
else:
    Array, Points = Any, Iterable[Point]

EXACT = 2**53  # floats hold every int up to here


def checked_points(points: Points) -> Any:
    """`checked_rows` as a NumPy array, or as they are where there is no NumPy.

    >>> checked_points([(1, 5), (2, 7)]).tolist()
    [[1.0, 5.0], [2.0, 7.0]]
    """
    if not has("numpy"):
        return checked_rows(points)
    import numpy as np

    if hasattr(points, "__array__"):
        array = np.asarray(points)
        if array.ndim == 2 and array.size and array.dtype.kind in "biuf":
            with np.errstate(over="ignore"):
                floats = array.astype(float)
            if (np.abs(floats) < EXACT).all():  # there is nothing to refuse, and nothing to move
                return floats
    return np.array(checked_rows(points))


def checked_rows(points: Points) -> list[list[float]]:
    """The points as rows of floats, or an error that names the first bad one.

    Ints and Fractions too large for a float to tell apart, such as times in nanoseconds, are
    first moved towards the origin together, which changes no distance.

    >>> checked_rows([(10**18, 5), (10**18 + 1, 7)])
    [[0.0, 5.0], [1.0, 7.0]]
    """
    rows = _rows(points)
    floats = [_finite_floats(i, row) for i, row in enumerate(rows)]
    for j in range(len(rows[0])):
        is_far = all(abs(row[j]) >= EXACT for row in floats)
        if is_far and all(isinstance(row[j], Rational) for row in rows):
            column = (row[j] for row in rows)
            exact = [int(x) if isinstance(x, Integral) else Fraction(x) for x in column]
            origin = sorted([min(exact), 0, max(exact)])[1]
            for row, x in zip(floats, exact):
                row[j] = float(x - origin)
    return floats


def _finite_floats(i: int, point: tuple[Any, ...]) -> list[float]:
    try:
        row = list(map(float, point))
    except OverflowError:
        row = list(map(_as_float, point))
    if not all(map(math.isfinite, row)):
        j = next(j for j, x in enumerate(row) if not math.isfinite(x))
        fault = "NaN" if math.isnan(row[j]) else "infinite, or too large for a float"
        raise ValueError(f"coordinate {j} of point {i} is {fault}")
    return row


def _as_float(x: Any) -> float:
    try:
        return float(x)
    except OverflowError:
        return math.inf


def _rows(points: Any) -> list[tuple[Any, ...]]:
    """The points as equally long rows of numbers."""
    if hasattr(points, "__array__"):
        points = points.__array__().tolist()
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
        is_numpy_bool = kind.__module__ == "numpy" and kind.__name__.startswith("bool")
        if not issubclass(kind, Real | Decimal) and not is_numpy_bool:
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
