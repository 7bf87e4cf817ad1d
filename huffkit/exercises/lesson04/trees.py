"""Reading, comparing and drawing the trees that students return."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from huffkit.checks.failure import Wrong
from huffkit.checks.values import brief, plain, wrong_type
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree
from huffkit.coding.weights import Symbol, Weights
from huffkit.draw.picture import Picture
from huffkit.draw.style import ORANGE
from huffkit.draw.trees import draw_tree

MAX_NODES = 400


def read_tree(value: object) -> Tree:
    """Nested pairs as nested lists. A leaf may be any hashable value, and may repeat."""
    if value is None:
        raise wrong_type(value, "a tree")
    nodes = 0

    def read(node: Any) -> Tree:
        nonlocal nodes
        if type(node) is str or node is None:
            return node
        if not isinstance(node, list | tuple):
            if not isinstance(leaf := plain(node), Hashable):
                raise wrong_type(value, "a tree of nested lists")
            return leaf
        if (nodes := nodes + 1) > MAX_NODES:
            raise Wrong("gives a tree that is far too large, or that contains itself")
        if len(node) != 2:
            which = "" if node is value else f"\nin it, {brief(node)}"
            raise Wrong("has a node that is not a pair [left, right]", yours=brief(value) + which)
        if node[0] is None and node[1] is None:
            raise Wrong("has a node with no child and no letter", yours=brief(value))
        return [read(node[0]), read(node[1])]

    return read(value)


def leaves(tree: Tree) -> Iterator[tuple[Symbol, str]]:
    """Each leaf's letter and path, from left to right."""
    found: list[tuple[Symbol, str]] = []
    _add_leaves(tree, "", found)
    return iter(found)


def _add_leaves(node: Tree, path: str, found: list[tuple[Symbol, str]]) -> None:
    if type(node) is list:
        _add_leaves(node[0], path + "0", found)
        _add_leaves(node[1], path + "1", found)
    elif node is not None:
        found.append((node, path))


def paths(tree: Tree) -> Code:
    """Each letter's path."""
    return dict(leaves(tree))


def depths(tree: Tree) -> dict[Symbol, int]:
    """Each letter's depth."""
    return {x: len(path) for x, path in leaves(tree)}


def letters(tree: Tree) -> Counter[Symbol]:
    """How many leaves each letter is on."""
    return Counter(x for x, _ in leaves(tree))


def families(code: Code) -> Counter[frozenset[Symbol]]:
    """The letters under each inner node: all there is to a tree, apart from left and right."""
    below: dict[str, list[Symbol]] = {}
    for x, path in code.items():
        for depth in range(len(path)):
            below.setdefault(path[:depth], []).append(x)
    return Counter(map(frozenset, below.values()))


def is_tree_of(tree: Tree, code: Code) -> bool:
    """Whether a tree is that of the code, but for the order of children."""
    found = paths(tree)
    return found == code or (found.keys() == code.keys() and families(found) == families(code))


def shape(tree: Tree) -> str:
    """The same text for all trees that differ only in letters and in the order of children."""
    if type(tree) is not list:
        return "-" if tree is None else "x"
    return f"({''.join(sorted(map(shape, tree)))})"


@dataclass(eq=False)
class _Leaf:
    """Stands in for a letter in a drawing, where it may be on two leaves."""

    letter: Symbol

    def __str__(self) -> str:
        return str(self.letter)[:20]


def draw(
    tree: Tree,
    title: str,
    marked: tuple[Symbol, ...] = (),
    weights: Weights | None = None,
    node: str | None = None,
) -> Picture:
    """Any tree that `read_tree` gives. The `marked` letters, and the path `node`, stand out."""
    code = {_Leaf(x): path for x, path in leaves(tree)}
    marks = {path: ORANGE for leaf, path in code.items() if leaf.letter in marked}
    shown: Mapping[Symbol, Any] | None = None
    if weights and all(leaf.letter in weights for leaf in code):
        shown = {leaf: weights[leaf.letter] for leaf in code}
    return draw_tree(code, shown, title=title, marks=marks if node is None else {node: ORANGE})
