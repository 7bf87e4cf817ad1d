"""What can be special about the input of each construction."""

from collections import Counter
from itertools import permutations

from huffkit.checks.traits import Traits
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree
from huffkit.coding.weights import Symbol, Weights
from huffkit.exercises.lesson04.trees import paths, shape


def _of_letters(code: Code) -> Traits:
    texts = [str(x) for x in code]
    return {
        "the letter 0 is in the tree": 0 in code,
        "a letter is an int": any(isinstance(x, int) for x in code),
        "a letter is a word of several characters": any(len(text) > 1 for text in texts),
        "two letters print alike, as 0 and '0' do": len(set(texts)) < len(texts),
        "one letter is part of another, as 'th' is of 'the'": any(
            a in b for a, b in permutations(set(texts), 2)
        ),
        "the tree is deeper than {}": max(map(len, code.values())),
    }


def _inner_nodes(code: Code) -> set[str]:
    return {word[:depth] for word in code.values() for depth in range(len(word))}


def _of_place(name: str, path: str, code: Code) -> Traits:
    inner = _inner_nodes(code)
    passed = [path[:i] + "10"[int(bit)] for i, bit in enumerate(path)]  # the turns not taken
    sides = {node[-1] for node in passed if node in inner}
    return {
        f"{name} is the root": not path,
        f"{name} is a child of the root": len(path) == 1,
        f"{name} is a left child": path.endswith("0"),
        f"{name} is a right child": path.endswith("1"),
        f"{name} is in the root's left subtree": path.startswith("0"),
        f"{name} is in the root's right subtree": path.startswith("1"),
        f"the way to {name} takes a left turn": "0" in path,
        f"the way to {name} takes a right turn": "1" in path,
        f"the way to {name} turns both left and right": len(set(path)) == 2,
        f"the way to {name} reads differently backwards": path != path[::-1],
        f"the way to {name} turns right where the left child is an inner node": "0" in sides,
        f"the way to {name} turns left where the right child is an inner node": "1" in sides,
        f"the sibling of {name} is a leaf": bool(path) and passed[-1] in code.values(),
        f"the sibling of {name} is an inner node": bool(path) and passed[-1] in inner,
        f"{name} is deeper than {{}}": len(path),
    }


def of_contraction(tree: Tree, path: str) -> Traits:
    """For `contract_node`."""
    code = paths(tree)
    below = [word[len(path) :] for word in code.values() if word.startswith(path)]
    to_child = path + below[0][0]
    nodes = _inner_nodes(code) | set(code.values())
    children = Counter(node[:-1] for node in nodes if node)
    others = [node for node, count in children.items() if count == 1 and node != path]
    return {
        "the node's one child is the letter 0": code.get(0) == to_child,
        "the node's one child is on its left": to_child[-1] == "0",
        "the node's one child is on its right": to_child[-1] == "1",
        "the node's one child is a leaf": len(below[0]) == 1,
        "the node's one child is not a leaf": len(below[0]) > 1,
        "another node has one child too": bool(others),
        "a node above it has one child too": any(path.startswith(node) for node in others),
        "a node below it has one child too": any(node.startswith(path) for node in others),
        **_of_place("the node", path, code),
        "the bits that lead to the node's child come up again later in a letter's path": any(
            to_child in word[1:] for word in below
        ),
        "the node's path also comes up inside the path of a letter that is not below it": any(
            path in word and not word.startswith(path) for word in code.values()
        ),
        **_of_letters(code),
    }


def of_exchange(tree: Tree, x: Symbol, y: Symbol) -> Traits:
    """For `exchange_leaves`."""
    code = paths(tree)
    to_x, to_y, inner = code[x], code[y], _inner_nodes(code)
    return {
        "x equals y": x == y,
        "x or y is the letter 0": 0 in (x, y),
        "a child is missing": "-" in shape(tree),
        "x and y are siblings": x != y and to_x[:-1] == to_y[:-1],
        "x and y are not siblings": to_x[:-1] != to_y[:-1],
        "x is to the left of y": to_x < to_y,
        "x is to the right of y": to_x > to_y,
        "x and y are at different depths": len(to_x) != len(to_y),
        "x and y are at the same depth": len(to_x) == len(to_y),
        "x is deeper than y": len(to_x) > len(to_y),
        "y is deeper than x": len(to_x) < len(to_y),
        "x or y is a right child": "1" in (to_x[-1], to_y[-1]),
        "x or y is a left child": "0" in (to_x[-1], to_y[-1]),
        "one of x and y is a left child, and the other a right child": to_x[-1] != to_y[-1],
        "x or y is a child of the root": 1 in (len(to_x), len(to_y)),
        "x and y are on the same side of the root": to_x[0] == to_y[0],
        "x and y are on different sides of the root": to_x[0] != to_y[0],
        "x or y is below an inner node that is a right child": "1" in to_x[:-1] + to_y[:-1],
        "x or y is below an inner node that is a left child": "0" in to_x[:-1] + to_y[:-1],
        "the sibling of x or y is an inner node": any(
            path[:-1] + bit in inner for path in (to_x, to_y) for bit in "01"
        ),
        "x or y is deeper than {}": max(len(to_x), len(to_y)),
        **_of_letters(code),
    }


def of_gathering(tree: Tree, weights: Weights) -> Traits:
    """For `bring_together`."""
    code, row = paths(tree), sorted(weights.values())
    words, (x, y) = list(code.values()), sorted(weights, key=weights.__getitem__)[:2]
    bottom = max(map(len, words))
    deepest = [z for z in code if len(code[z]) == bottom]
    return {
        "one of the two lightest letters is at the greatest depth already": (
            any(weights[z] <= row[1] for z in deepest)
        ),
        "the lightest letter is at the greatest depth already": x in deepest,
        "the second lightest letter is at the greatest depth already": y in deepest,
        "the two lightest letters are siblings already": code[x][:-1] == code[y][:-1],
        "neither of the two lightest letters is at the greatest depth": (
            x not in deepest and y not in deepest
        ),
        "the lightest letter is to the right of the second lightest": code[x] > code[y],
        "more than two leaves are at the greatest depth": len(deepest) > 2,
        "the rightmost leaf is not at the greatest depth": len(words[-1]) < bottom,
        "the leftmost leaf is not at the greatest depth": len(words[0]) < bottom,
        "two sibling leaves stand above the greatest depth": any(
            word[-1] == "0" and word[:-1] + "1" in words for word in words if len(word) < bottom
        ),
        "the two lightest letters have the same weight": row[0] == row[1],
        "the second and third lightest letters have the same weight": row[1] in row[2:],
        "two weights tie": len(set(row)) < len(row),
        "the weights are not whole numbers": any(weight % 1 for weight in row),
        "the two lightest letters are not the first two in `weights`": {x, y} != {*[*weights][:2]},
        "one of the two lightest letters is 0": 0 in (x, y),
        **_of_letters(code),
    }


def _of_names(x: Symbol, y: Symbol, omega: Symbol) -> Traits:
    return {
        "x is the letter 0": x == 0,
        "y is the letter 0": y == 0,
        "x or y is the letter 0": 0 in (x, y),
        "omega is the letter 0": omega == 0,
        "omega is an int": isinstance(omega, int),
        "omega is not 'ω'": omega != "ω",
    }


def of_merge(tree: Tree, weights: Weights, x: Symbol, y: Symbol, omega: Symbol) -> Traits:
    """For `merge`."""
    code, others = paths(tree), [weights[z] for z in weights if z not in (x, y)]
    return {
        "x is the right child, and y the left": code[x] > code[y],
        "x is the left child, and y the right": code[x] < code[y],
        **_of_place("the parent of x and y", code[x][:-1], code),
        **_of_names(x, y, omega),
        "x and y have different weights": weights[x] != weights[y],
        "another letter has the weight of x or y": weights[x] in others or weights[y] in others,
        "x and y are not the two lightest": any(w < max(weights[x], weights[y]) for w in others),
        "the weights are not whole numbers": any(weight % 1 for weight in weights.values()),
        **_of_letters(code),
    }


def of_expansion(tree: Tree, omega: Symbol, x: Symbol, y: Symbol) -> Traits:
    """For `expand`."""
    code = paths(tree)
    return {**_of_place("omega", code[omega], code), **_of_names(x, y, omega), **_of_letters(code)}
