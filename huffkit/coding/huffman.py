"""Huffman's algorithm: merge the two lightest trees until one is left.

Ties are settled by age: symbols in the order given, then merged trees in the order made.
The first tree taken goes to the left.
"""

from typing import NamedTuple

from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree
from huffkit.coding.weights import Exact, Weight, Weights, checked_weights, exactly, in_proportion


class Merge(NamedTuple):
    """One step: two trees become the children of a new one, which weighs their sum."""

    left: Tree
    right: Tree
    left_weight: Weight
    right_weight: Weight
    weight: Weight


def huffman_code(weights: Weights) -> Code:
    """An optimal prefix code, in O(n log n) comparisons. A lone symbol gets one bit.

    >>> huffman_code({"a": 5, "b": 1, "c": 2})
    {'a': '1', 'b': '00', 'c': '01'}
    """
    scaled = in_proportion(weights)
    n = len(scaled)
    words = [""] * (2 * n - 1)
    pairs = _merge_order(list(scaled.values()))
    for parent, (left, right) in zip(range(2 * n - 2, n - 1, -1), reversed(pairs)):
        words[left], words[right] = words[parent] + "0", words[parent] + "1"
    return {symbol: word or "0" for symbol, word in zip(scaled, words)}


def huffman_merges(weights: Weights) -> list[Merge]:
    """The merges that build `huffman_code(weights)`, in order.

    >>> [m.weight for m in huffman_merges(dict(a=.32, b=.25, c=.20, d=.18, e=.05))]
    [0.23, 0.43, 0.57, 1.0]
    """
    checked = checked_weights(weights)
    trees: list[Tree] = list(checked)
    exact = [exactly(weight) for weight in checked.values()]
    shown = list(checked.values())
    rounded = any(isinstance(weight, float) for weight in shown)
    merges = []
    for left, right in _merge_order(exact):
        trees.append([trees[left], trees[right]])
        exact.append(exact[left] + exact[right])
        shown.append(float(exact[-1]) if rounded else exact[-1])
        merges.append(Merge(trees[left], trees[right], shown[left], shown[right], shown[-1]))
    return merges


def _merge_order(weights: list[Exact]) -> list[tuple[int, int]]:
    """The pairs merged. Leaves are numbered 0 to n - 1, and merged trees from n on.

    Merged trees are made in order of weight, so two sorted queues do the work of a heap.
    """
    n = len(weights)
    weight = list(weights)
    leaves = sorted(range(n), key=weight.__getitem__)[::-1]  # the lightest is last
    oldest = n  # the lightest merged tree not yet used

    def take() -> int:
        nonlocal oldest
        if leaves and (oldest == len(weight) or weight[leaves[-1]] <= weight[oldest]):
            return leaves.pop()
        oldest += 1
        return oldest - 1

    pairs = []
    for _ in range(n - 1):
        left, right = take(), take()
        pairs.append((left, right))
        weight.append(weight[left] + weight[right])
    return pairs
