"""A wrong tree as the student sees it: the result, and under it just what is the matter."""

from collections.abc import Iterable

from huffkit.checks.values import brief, close
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree
from huffkit.coding.weights import Symbol, Weights
from huffkit.exercises.lesson04.trees import leaves, letters, paths


def _listed(symbols: Iterable[Symbol]) -> str:
    return brief(list(symbols), 60)[1:-1]


def _wrong_letters(tree: Tree, wanted: Iterable[Symbol]) -> str:
    found, wanted = letters(tree), list(wanted)
    faults = {
        "on no leaf": [x for x in wanted if x not in found],
        "on more than one leaf": [x for x in wanted if found[x] > 1],
        "on a leaf, but should not be": [x for x in found if x not in wanted],
    }
    return "; ".join(
        f"{_listed(some)} {'are' if some[1:] else 'is'} {fault}"
        for fault, some in faults.items()
        if some
    )


def misplaced(tree: Tree, right: Code) -> str:
    """Which letters are lost, doubled or at the wrong depth. "" if none is.

    >>> misplaced(["a", "a"], {"a": "0", "b": "1"})
    "'b' is on no leaf; 'a' is on more than one leaf"
    """
    if fault := _wrong_letters(tree, right):
        return fault
    found = paths(tree)
    moved = [x for x in right if len(found[x]) != len(right[x])]
    return "; ".join(
        f"{x!r} is at depth {len(found[x])}, and should be at {len(right[x])}" for x in moved[:2]
    )


def misweighed(found: Weights, right: Weights) -> str:
    """The first weight that is missing, wrong or one too many. "" if none is."""
    for x, weight in right.items():
        if x not in found:
            return f"{x!r} has no weight"
        if not close(float(found[x]), float(weight)):
            return f"{x!r} has the weight {float(found[x]):g}, and should have {float(weight):g}"
    return next((f"{x!r} has a weight, but is on no leaf" for x in found if x not in right), "")


def against(tree: Tree, right: Code) -> str:
    """The tree, and how it differs from that of the right code."""
    return f"{brief(tree)}\n{misplaced(tree, right)}"


def gathered(new: Tree, old: Tree, weights: Weights) -> str:
    """The result of `bring_together`, with what became of the two lightest letters."""
    found, before = paths(new), paths(old)
    bottom = max(map(len, before.values()))
    if fault := _wrong_letters(new, before):
        return f"{brief(new)}\n{fault}{_exchanged_with_a_node(new, before, weights)}"
    x, y = sorted(weights, key=lambda z: (weights[z], -len(found[z])))[:2]
    deepest = [z for z in found if len(found[z]) == max(map(len, found.values()))]
    held = _listed(deepest)
    if {*deepest} == {*sorted(weights, key=weights.__getitem__)[-2:]}:
        held += " (the heaviest)"
    moved = [z for z in found if found[z] != before[z]]
    return (
        f"{brief(new)}\nthe lightest, {x!r} and {y!r}, end at the paths {found[x]!r} and "
        f"{found[y]!r}; the given tree's greatest depth is {bottom}\n"
        f"your deepest leaves hold {held}, and "
        + (f"the letters that moved are {_listed(moved)}" if moved else "no letter moved")
    )


def _exchanged_with_a_node(new: Tree, before: Code, weights: Weights) -> str:
    """Words for a light letter whose leaf has given way to a whole subtree."""
    for x in sorted(weights, key=weights.__getitem__)[:2]:
        path = before[x]
        if any(word.startswith(path) and word != path for _, word in leaves(new)):
            return f"\na whole subtree stands where {x!r} was, but only leaves may be exchanged"
    return ""
