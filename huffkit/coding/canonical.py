"""Canonical codes: the lengths alone decide the codewords."""

from collections.abc import Mapping

from huffkit.coding.codes import Code
from huffkit.coding.kraft import code_from_lengths
from huffkit.coding.weights import Symbol


def canonical_code(lengths: Mapping[Symbol, int]) -> Code:
    """The prefix code that counts upwards through the symbols: by length, then in sorted order.

    This is the rule of DEFLATE (RFC 1951, section 3.2.2).

    >>> canonical_code({"c": 2, "a": 2, "b": 1})
    {'a': '10', 'b': '0', 'c': '11'}
    """
    if not isinstance(lengths, Mapping):
        raise TypeError(f"lengths must map symbols to numbers, not be a {type(lengths).__name__}")
    try:
        symbols = sorted(lengths)
    except TypeError as error:
        raise TypeError(f"a canonical code needs symbols that can be sorted: {error}") from None
    return code_from_lengths({symbol: lengths[symbol] for symbol in symbols})
