"""Block coding: one codeword for several letters, to get closer to the entropy."""

import math
from itertools import product
from numbers import Integral

from huffkit.coding.huffman import huffman_code
from huffkit.coding.measures import abl
from huffkit.coding.weights import Exact, Symbol, Weights, in_proportion

MAX_BLOCKS = 1 << 16
MAX_SIZE = 16


def block_weights(weights: Weights, size: int) -> dict[tuple[Symbol, ...], Exact]:
    """Weights for every block of `size` letters, if each letter is drawn independently.

    >>> block_weights({"a": 9, "b": 1}, 2)
    {('a', 'a'): 81, ('a', 'b'): 9, ('b', 'a'): 9, ('b', 'b'): 1}
    """
    scaled = in_proportion(weights)
    if isinstance(size, bool) or not isinstance(size, Integral):
        raise TypeError(f"the size of a block is {size!r}, not a whole number")
    if not 1 <= size <= MAX_SIZE:
        raise ValueError(f"the size of a block is {size}; it must be from 1 to {MAX_SIZE}")
    if len(scaled) ** int(size) > MAX_BLOCKS:
        raise ValueError(f"there are too many blocks of {size}: the limit is {MAX_BLOCKS:,}")
    return {block: math.prod(scaled[x] for x in block) for block in product(scaled, repeat=size)}


def block_abl(weights: Weights, size: int) -> float:
    """Bits per letter, not per block, of Huffman's code for blocks of `size` letters.

    >>> block_abl({"a": 9, "b": 1}, 2)
    0.645
    """
    blocks = block_weights(weights, size)
    return abl(huffman_code(blocks), blocks) / size
