"""Choosing intervals that don't clash, by four greedy rules of which only one is always right.

An interval `(start, end)` is half-open: one may start just as another ends.
"""

from collections.abc import Callable, Iterable, Sequence
from numbers import Real
from typing import TypeAlias

Interval: TypeAlias = tuple[int, int]


def clash(a: Interval, b: Interval) -> bool:
    """Whether two intervals share some time.

    >>> clash((0, 2), (1, 3)), clash((0, 1), (1, 2))
    (True, False)
    """
    return a[0] < b[1] and b[0] < a[1]


# Each rule scores an interval, given all that are still available. The lowest score is picked.
RULES: dict[str, Callable[[Interval, Sequence[Interval]], int]] = {
    "earliest start": lambda interval, _: interval[0],
    "shortest": lambda interval, _: interval[1] - interval[0],
    "fewest clashes": lambda interval, available: sum(clash(interval, x) for x in available),
    "earliest end": lambda interval, _: interval[1],
}


def checked_intervals(intervals: Iterable[Interval]) -> list[Interval]:
    """The intervals as tuples, or an error that names the first bad one."""
    checked = []
    for interval in intervals:
        pair = tuple(interval) if isinstance(interval, Iterable) else ()
        if len(pair) != 2 or not all(isinstance(time, Real) for time in pair):
            raise TypeError(f"{interval!r:.60} is not a pair of numbers, (start, end)")
        if not pair[0] < pair[1]:
            raise ValueError(f"{interval!r} does not end after it starts")
        checked.append((pair[0], pair[1]))
    return checked


def select_by(rule: str, intervals: Iterable[Interval]) -> list[Interval]:
    """Pick by the rule, cross out what clashes, and repeat. A tie goes to the one listed first.

    "earliest end" always gives a largest selection.

    >>> select_by("shortest", [(0, 4), (5, 6), (3, 7)])
    [(5, 6), (0, 4)]
    """
    if rule not in RULES:
        raise ValueError(f"there is no rule called {rule!r}; the rules are {', '.join(RULES)}")
    available, picks = checked_intervals(intervals), []
    while available:
        scores = [RULES[rule](interval, available) for interval in available]
        picks.append(available[scores.index(min(scores))])
        available = [interval for interval in available if not clash(interval, picks[-1])]
    return picks
