"""Weights: how often each symbol occurs, as counts or as shares."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, TypeAlias

Symbol: TypeAlias = Any  # anything hashable: a letter, a byte, a tuple
Weight: TypeAlias = int | float | Fraction
Weights: TypeAlias = Mapping[Symbol, Weight]
Exact: TypeAlias = int | Fraction


def frequencies(text: Iterable[Hashable]) -> dict[Symbol, int]:
    """How many times each symbol occurs, commonest first.

    >>> frequencies("banana")
    {'a': 3, 'n': 2, 'b': 1}
    """
    counts = Counter(iter(text))
    if not counts:
        raise ValueError("the text is empty: there is no symbol to count")
    return dict(counts.most_common())


def probabilities(weights: Weights) -> dict[Symbol, float]:
    """Each symbol's share of the total weight.

    >>> probabilities({"a": 3, "b": 1})
    {'a': 0.75, 'b': 0.25}
    """
    scaled = in_proportion(weights)
    total = sum(scaled.values())
    return {symbol: float(weight / total) for symbol, weight in scaled.items()}


def checked_weights(weights: Weights) -> dict[Symbol, Weight]:
    """The weights as built-in numbers, or an error that names the first bad one."""
    if not isinstance(weights, Mapping):
        raise TypeError(f"weights must map symbols to numbers, not be a {type(weights).__name__}")
    if not weights:
        raise ValueError("the weights are empty: a code needs at least one symbol")
    return {symbol: _checked(symbol, weight) for symbol, weight in weights.items()}


def _checked(symbol: Symbol, weight: Any) -> Weight:
    if type(weight) not in (int, float, Fraction):
        if isinstance(weight, bool) or not isinstance(weight, Real):
            raise TypeError(f"the weight of {symbol!r} is {weight!r}, which is not a number")
        weight = int(weight) if isinstance(weight, Integral) else float(weight)
    if not 0 < weight < math.inf:
        fault = "zero" if weight == 0 else "negative" if weight < 0 else "infinite"
        fault = "NaN" if weight != weight else fault
        raise ValueError(f"the weight of {symbol!r} is {fault}; it must be positive and finite")
    return weight  # type: ignore[no-any-return]


def exactly(weight: Weight) -> Exact:
    """A float as the decimal that it prints as, so that 0.1 + 0.2 ties with 0.3.

    >>> exactly(0.1) + exactly(0.2) == exactly(0.3)
    True
    """
    return Fraction(repr(weight)) if isinstance(weight, float) else weight


def in_proportion(weights: Weights) -> dict[Symbol, Exact]:
    """Numbers in the same proportions as the weights, which add up without rounding.

    >>> in_proportion({"a": 0.5, "b": 0.2})
    {'a': 5, 'b': 2}
    """
    checked = checked_weights(weights)
    if {type(weight) for weight in checked.values()} != {float}:
        return {symbol: exactly(weight) for symbol, weight in checked.items()}
    # Decimals have a small common denominator, and ints are far quicker than Fractions.
    ratios = [Decimal(repr(weight)).as_integer_ratio() for weight in checked.values()]
    scale = math.lcm(*{below for _, below in ratios})
    return {symbol: above * (scale // below) for symbol, (above, below) in zip(checked, ratios)}
