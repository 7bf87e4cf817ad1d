"""Kraft's inequality: which codeword lengths a prefix code can have."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from numbers import Integral

from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol


def _length(length: object, whose: str) -> int:
    if not isinstance(length, Integral):
        raise TypeError(f"the length {whose} is {length!r}, not a whole number")
    if int(length) < 1:
        raise ValueError(f"the length {whose} is {length}; a codeword has at least one bit")
    return int(length)


def kraft_sum(lengths: Iterable[int] | Mapping[Symbol, int]) -> Fraction:
    """The sum of 2^-length. A prefix code with these lengths exists just when it is at most 1.

    >>> kraft_sum([1, 2, 3])
    Fraction(7, 8)
    """
    values = lengths.values() if isinstance(lengths, Mapping) else lengths
    checked = [_length(length, f"at position {i}") for i, length in enumerate(values)]
    longest = max(checked, default=0)
    return Fraction(sum(1 << (longest - length) for length in checked), 1 << longest)


def code_from_lengths(lengths: Mapping[Symbol, int]) -> Code:
    """A prefix code with these lengths: shortest first, each takes the leftmost free node.

    Symbols of equal length are served in the order given.

    >>> code_from_lengths({"a": 2, "b": 1, "c": 3})
    {'a': '10', 'b': '0', 'c': '110'}
    """
    checked = {symbol: _length(length, f"of {symbol!r}") for symbol, length in lengths.items()}
    if not checked:
        raise ValueError("the lengths are empty: a code needs at least one symbol")
    code = dict.fromkeys(checked, "")
    free = depth = 0
    for symbol, length in sorted(checked.items(), key=lambda item: item[1]):
        free, depth = free << (length - depth), length
        if free >> depth:
            raise ValueError(f"no codeword is left for {symbol!r}: the Kraft sum is more than 1")
        code[symbol] = f"{free:0{depth}b}"
        free += 1
    return code
