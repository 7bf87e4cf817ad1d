"""What a code costs, and the least that any code can cost."""

import math
from collections.abc import Mapping

from huffkit.coding.codes import Code, require_code
from huffkit.coding.weights import (
    Exact,
    Symbol,
    Weight,
    Weights,
    checked_weights,
    exactly,
    in_proportion,
    probabilities,
)


def total_bits(code: Code, weights: Weights) -> Weight:
    """The sum of weight times codeword length. Exact, unless a weight is a float.

    >>> total_bits({"a": "0", "b": "10", "c": "11"}, {"a": 2, "b": 1, "c": 1})
    6
    """
    checked = checked_weights(weights)
    bits = _cost(code, {symbol: exactly(weight) for symbol, weight in checked.items()})
    return float(bits) if any(isinstance(w, float) for w in checked.values()) else bits


def abl(code: Code, weights: Weights) -> float:
    """Average bits per letter: total bits over total weight, worked out exactly, rounded once.

    >>> abl({"a": "0", "b": "10", "c": "11"}, {"a": 2, "b": 1, "c": 1})
    1.5
    """
    scaled = in_proportion(weights)
    return float(_cost(code, scaled) / sum(scaled.values()))


def _cost(code: Code, weights: Mapping[Symbol, Exact]) -> Exact:
    require_code(code)
    for symbol in weights:
        if symbol not in code:
            raise ValueError(f"unknown symbol {symbol!r}: it has a weight but no codeword")
    return sum(weight * len(code[symbol]) for symbol, weight in weights.items())


def entropy(weights: Weights) -> float:
    """The sum of p·log₂(1/p) over the symbols' shares p, in bits per letter.

    >>> entropy({"a": 2, "b": 1, "c": 1})
    1.5
    """
    shares = probabilities(weights).values()
    return abs(math.fsum(p * math.log2(p) for p in shares if p))  # a tiny share rounds to 0
