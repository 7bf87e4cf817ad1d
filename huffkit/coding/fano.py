"""The three codes that go by the name Shannon-Fano, each under its own name.

All sort the symbols heaviest first, equal weights in the order given.
A lone symbol gets one bit.
"""

import math
from collections.abc import Callable
from itertools import accumulate
from typing import TypeAlias

from huffkit.coding.codes import Code
from huffkit.coding.weights import Exact, Symbol, Weights, in_proportion

Group: TypeAlias = list[tuple[Symbol, Exact]]

MAX_SUBSET_SYMBOLS = 20


def shannon_fano_code(weights: Weights) -> Code:
    """Fano's code: cut the sorted list where the halves differ least; the earlier of tied cuts.

    >>> shannon_fano_code({"a": 2, "b": 2, "c": 1})
    {'a': '0', 'b': '10', 'c': '11'}
    """
    return _top_down(in_proportion(weights), _sorted_cut)


def equal_subsets_code(weights: Weights) -> Code:
    """Split into the two most equal subsets, neighbours in the sorted list or not.

    Every subset is tried, so more than MAX_SUBSET_SYMBOLS symbols are refused.

    >>> equal_subsets_code(dict(a=.32, b=.25, c=.20, d=.18, e=.05))
    {'a': '00', 'b': '10', 'c': '110', 'd': '01', 'e': '111'}
    """
    scaled = in_proportion(weights)
    if len(scaled) > MAX_SUBSET_SYMBOLS:
        raise ValueError(
            f"{len(scaled)} symbols are too many: the equal-subsets split tries every subset, "
            f"and its limit is {MAX_SUBSET_SYMBOLS}"
        )
    return _top_down(scaled, _equal_subsets)


def shannon_code(weights: Weights) -> Code:
    """Shannon's code: the first ⌈log₂ 1/p⌉ binary digits of the shares that come before p.

    >>> shannon_code({"a": 2, "b": 1})
    {'a': '0', 'b': '10'}
    """
    scaled = in_proportion(weights)
    total = sum(scaled.values())
    code = dict.fromkeys(scaled, "")
    before: Exact = 0
    for symbol, weight in _heaviest_first(scaled):
        one_in = -(-total // weight)  # 1/p, rounded up
        length = max(1, (one_in - 1).bit_length())
        code[symbol] = f"{before * 2**length // total:0{length}b}"
        before += weight
    return code


def _heaviest_first(weights: dict[Symbol, Exact]) -> Group:
    return sorted(weights.items(), key=lambda item: -item[1])


def _top_down(weights: dict[Symbol, Exact], split: Callable[[Group], tuple[Group, Group]]) -> Code:
    code = dict.fromkeys(weights, "")
    stack = [(_heaviest_first(weights), "")]
    while stack:
        group, path = stack.pop()
        if len(group) == 1:
            code[group[0][0]] = path or "0"
        else:
            left, right = split(group)
            stack += [(left, path + "0"), (right, path + "1")]
    return code


def _sorted_cut(group: Group) -> tuple[Group, Group]:
    *lefts, total = accumulate(weight for _, weight in group)
    heavier_half = [max(left, total - left) for left in lefts]
    cut = 1 + heavier_half.index(min(heavier_half))
    return group[:cut], group[cut:]


def _equal_subsets(group: Group) -> tuple[Group, Group]:
    scale = math.lcm(*(weight.denominator for _, weight in group))
    first, *others = (int(weight * scale) for _, weight in group)
    sums = [first]  # bit i of a position in this list says whether others[i] joins the first
    for weight in others:
        sums += [partial + weight for partial in sums]
    total = sums.pop()
    best = min(range(len(sums)), key=lambda subset: abs(total - 2 * sums[subset]))
    chosen = 2 * best + 1
    return (
        [item for i, item in enumerate(group) if chosen >> i & 1],
        [item for i, item in enumerate(group) if not chosen >> i & 1],
    )
