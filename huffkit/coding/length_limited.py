"""The best prefix code with no codeword longer than a limit, by package-merge."""

from numbers import Integral

from huffkit.coding.codes import Code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.kraft import code_from_lengths
from huffkit.coding.weights import Exact, Symbol, Weights, in_proportion


def length_limited_code(weights: Weights, limit: int) -> Code:
    """A prefix code of the lowest ABL among those with at most `limit` bits in each codeword.

    >>> length_limited_code({"a": 8, "b": 4, "c": 2, "d": 1, "e": 1}, 3)
    {'a': '0', 'b': '100', 'c': '101', 'd': '110', 'e': '111'}
    """
    return code_from_lengths(limited_lengths(weights, limit))


def limited_lengths(weights: Weights, limit: int) -> dict[Symbol, int]:
    """The codeword lengths of `length_limited_code`, in O(n log n + n · limit) steps."""
    if isinstance(limit, bool) or not isinstance(limit, Integral):
        raise TypeError(f"the limit is {limit!r}, not a whole number of bits")
    scaled = in_proportion(weights)
    needed = max(1, (len(scaled) - 1).bit_length())
    if limit < needed:
        raise ValueError(f"the limit is {limit}, but this many symbols need at least {needed}")
    lengths = {symbol: len(word) for symbol, word in huffman_code(scaled).items()}
    if max(lengths.values()) > limit:
        lightest_first = sorted(scaled, key=scaled.__getitem__)
        found = _package_merge([scaled[symbol] for symbol in lightest_first], limit)
        lengths.update(zip(lightest_first, found))
    return lengths


def _package_merge(weights: list[Exact], limit: int) -> list[int]:
    """Larmore and Hirschberg's method, on two or more weights in rising order.

    Each bit of a codeword is an item that costs its symbol's weight. Two items of one depth make
    a package, which competes with the items one level up. The cheapest 2n - 2 at the top are the
    code, and a symbol's length is the number of its items among them, once they are unpacked.
    """
    items = [(weight, False) for weight in weights]  # a cost, and whether it is a package
    levels = [items]
    for _ in range(limit - 1):
        below = levels[-1]
        packages = [(a + b, True) for (a, _), (b, _) in zip(below[::2], below[1::2])]
        levels.append(sorted(items + packages))
    lengths, wanted = [0] * len(weights), 2 * len(weights) - 2
    for level in reversed(levels):
        packed = sum(is_package for _, is_package in level[:wanted])
        for i in range(wanted - packed):
            lengths[i] += 1
        wanted = 2 * packed
    return lengths
