"""What codes cost, worked out apart from the library's own algorithms."""

import heapq
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate

from huffkit.coding.codes import Code
from huffkit.coding.weights import Weight, Weights
from huffkit.draw.picture import Picture
from huffkit.draw.trees import draw_tree

MAX_DRAWN = 16  # symbols, or levels, in a tree that comes with a message


def bits(code: Code, weights: Weights) -> Weight:
    """The sum of weight times codeword length."""
    return sum(weight * len(code[x]) for x, weight in weights.items())


def merged_weights(values: Iterable[Weight]) -> list[Weight]:
    """The weights that Huffman's merges make, in order. No tie-break changes them."""
    heap, made = sorted(values), []
    while len(heap) > 1:
        made.append(heapq.heappop(heap) + heap[0])
        heapq.heapreplace(heap, made[-1])
    return made


def least_bits(values: Iterable[Weight]) -> Weight:
    """The cost of an optimal code. A lone symbol takes one bit."""
    values = list(values)
    return sum(merged_weights(values) or values)


def slack(values: Iterable[Weight]) -> Weight:
    """How far apart two sums of these weights may be and still tie. Only floats get any."""
    values = list(values)
    return 1e-12 * sum(values) if any(isinstance(w, float) for w in values) else 0


def gaps(heaviest_first: Sequence[Weight]) -> list[Weight]:
    """How much the two sides differ, for a cut after the first weight, the second, and so on."""
    *lefts, total = accumulate(heaviest_first)
    return [abs(total - 2 * left) for left in lefts]


def fano_range(values: Iterable[Weight]) -> tuple[Weight, Weight]:
    """The least and the most that Fano's code costs, over all ways to break its ties."""
    row = sorted(values, reverse=True)
    tie = slack(row)

    @cache
    def span(start: int, end: int) -> tuple[Weight, Weight]:
        if end - start == 1:
            return 0, 0
        found, total = gaps(row[start:end]), sum(row[start:end])
        cuts = [i for i, gap in enumerate(found, start + 1) if gap <= min(found) + tie]
        costs = [a + b for i in cuts for a, b in zip(span(start, i), span(i, end))]
        return total + min(costs), total + max(costs)

    return span(0, len(row)) if len(row) > 1 else (row[0], row[0])


def amount(value: Weight) -> str:
    """A weight or a cost, with enough digits to tell it from a near one.

    >>> amount(1900000), amount(0.1 + 0.2)
    ('1,900,000', '0.3')
    """
    if isinstance(value, Fraction):
        return str(value)
    return f"{value:,}" if isinstance(value, int) else f"{value:.12g}"


def drawable(code: Code) -> bool:
    """Whether a code's tree is small enough to read beside a message."""
    return max(len(code), *map(len, code.values())) <= MAX_DRAWN


def trees(weights: Weights, codes: dict[str, Code]) -> list[Picture]:
    """Each named code's tree under its cost, or nothing if they would be too large to read."""
    if not all(map(drawable, codes.values())):
        return []
    return [
        draw_tree(code, weights, title=f"{name}: {amount(bits(code, weights))} bits")
        for name, code in codes.items()
    ]
