"""Why a prefix code is not optimal, in terms that can be checked on its own tree."""

from collections import defaultdict
from itertools import combinations

from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol, Weight, Weights
from huffkit.exercises.lesson03.costs import amount, slack

Nodes = dict[str, list[Symbol]]  # the symbols under each path
_MOST_FOLLOWED = 12  # symbols in a table whose merges are worth following by hand


def why_not_optimal(code: Code, weights: Weights) -> str:
    """A wasted bit, two subtrees whose exchange is cheaper, or the merge that was missed."""
    longest = max(code, key=lambda x: len(code[x]))
    if len(code[longest]) > len(code):
        return f"{brief(longest)} has more bits than there are symbols, so some bit is wasted"
    below: Nodes = defaultdict(list)
    for x, word in code.items():
        for depth in range(len(word) + 1):
            below[word[:depth]].append(x)
    weight = {path: sum(weights[x] for x in symbols) for path, symbols in below.items()}
    for path in sorted(below, key=len)[1:]:
        if len(below[path]) == len(below[path[:-1]]):
            return f"a node has only one child, so a bit is wasted on {brief(below[path], 60)}"

    def named(path: str) -> str:
        symbols = below[path]
        name = brief(symbols[0]) if len(symbols) == 1 else f"the subtree of {brief(symbols, 60)}"
        return f"{name} (weight {amount(weight[path])}, depth {len(path)})"

    if pair := _cheaper_exchange(weight, slack(weights.values())):
        exchange = f"it would be cheaper to exchange {named(pair[0])}\nwith {named(pair[1])}"
        missed = _missed_merge(weight, set(code.values())) if len(code) <= _MOST_FOLLOWED else None
        if missed is None:
            return exchange
        x, y = (brief(below[path] if below[path][1:] else below[path][0], 40) for path in missed)
        return f"{exchange}\nthe first merge of Huffman's rule that this tree lacks is {x} with {y}"
    if pair := _missed_merge(weight, set(code.values())):
        return f"Huffman's rule would merge {named(pair[0])}\nwith {named(pair[1])}"
    return ""


def _cheaper_exchange(weight: dict[str, Weight], tie: Weight) -> tuple[str, str] | None:
    """A heavier node that is deeper than a lighter one, so that neither holds the other."""
    levels = defaultdict(list)
    for path in sorted(weight, key=weight.__getitem__):
        levels[len(path)].append(path)
    for high, low in combinations(sorted(levels), 2):
        heavy, light = levels[low][-1], levels[high][0]
        if weight[heavy] > weight[light] + tie:
            return heavy, light
    return None


def _missed_merge(weight: dict[str, Weight], roots: set[str]) -> tuple[str, str] | None:
    """Follow Huffman's rule up a full tree, to two lightest nodes that are not siblings in it."""
    while len(roots) > 1:
        x, y = sorted(roots, key=lambda path: (weight[path], path))[:2]
        parents = [
            path[:-1] for path in sorted(roots) if path[-1] == "0" and f"{path[:-1]}1" in roots
        ]
        parent = min(parents, key=weight.__getitem__)
        if weight[parent + "0"] + weight[parent + "1"] > weight[x] + weight[y]:
            return x, y
        roots = roots - {parent + "0", parent + "1"} | {parent}
    return None
