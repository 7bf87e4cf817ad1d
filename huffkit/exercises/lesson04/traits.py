"""What can be special about the input of each construction."""

from huffkit.checks.traits import Traits
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree
from huffkit.coding.weights import Symbol, Weights
from huffkit.exercises.lesson04.trees import paths, shape


def _of_letters(code: Code) -> Traits:
    return {
        "the letter 0 is in the tree": 0 in code,
        "a letter is an int": any(isinstance(x, int) for x in code),
        "a letter is a word of several characters": any(len(str(x)) > 1 for x in code),
        "the tree is deeper than {}": max(map(len, code.values())),
    }


def _of_place(name: str, path: str) -> Traits:
    return {
        f"{name} is the root": not path,
        f"{name} is a child of the root": len(path) == 1,
        f"{name} is a left child": path.endswith("0"),
        f"{name} is a right child": path.endswith("1"),
        f"the way to {name} takes a left turn": "0" in path,
        f"the way to {name} takes a right turn": "1" in path,
        f"{name} is deeper than {{}}": len(path),
    }


def of_contraction(tree: Tree, path: str) -> Traits:
    """For `contract_node`."""
    code = paths(tree)
    below = [word[len(path) :] for word in code.values() if word.startswith(path)]
    return {
        **_of_place("the node", path),
        "the node's one child is on its left": below[0][0] == "0",
        "the node's one child is on its right": below[0][0] == "1",
        "the node's one child is a leaf": len(below[0]) == 1,
        "the node's one child is not a leaf": len(below[0]) > 1,
        "another node has one child too": shape(tree).count("-") > 1,
        **_of_letters(code),
    }


def of_exchange(tree: Tree, x: Symbol, y: Symbol) -> Traits:
    """For `exchange_leaves`."""
    code = paths(tree)
    return {
        "x equals y": x == y,
        "a child is missing": "-" in shape(tree),
        "x and y are siblings": x != y and code[x][:-1] == code[y][:-1],
        "x and y are not siblings": code[x][:-1] != code[y][:-1],
        "x is to the left of y": code[x] < code[y],
        "x is to the right of y": code[x] > code[y],
        "x and y are at different depths": len(code[x]) != len(code[y]),
        "x or y is a right child": "1" in (code[x][-1], code[y][-1]),
        "x or y is a left child": "0" in (code[x][-1], code[y][-1]),
        "x or y is deeper than {}": max(len(code[x]), len(code[y])),
        **_of_letters(code),
    }


def of_gathering(tree: Tree, weights: Weights) -> Traits:
    """For `bring_together`."""
    code, row = paths(tree), sorted(weights.values())
    bottom = max(map(len, code.values()))
    deepest = [x for x in code if len(code[x]) == bottom]
    return {
        "one of the two lightest letters is at the greatest depth already": (
            any(weights[x] <= row[1] for x in deepest)
        ),
        "more than two leaves are at the greatest depth": len(deepest) > 2,
        "the two lightest letters have the same weight": row[0] == row[1],
        "two weights tie": len(set(row)) < len(row),
        **_of_letters(code),
    }


def of_merge(tree: Tree, weights: Weights, x: Symbol, y: Symbol, omega: Symbol) -> Traits:
    """For `merge`."""
    code = paths(tree)
    return {
        "x is the right child, and y the left": code[x] > code[y],
        "x is the left child, and y the right": code[x] < code[y],
        **_of_place("the parent of x and y", code[x][:-1]),
        **_of_letters(code),
    }


def of_expansion(tree: Tree, omega: Symbol, x: Symbol, y: Symbol) -> Traits:
    """For `expand`."""
    code = paths(tree)
    return {**_of_place("omega", code[omega]), **_of_letters(code)}
