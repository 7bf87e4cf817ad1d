"""Code trees, as nested lists.

An inner node is a list `[left, right]`, a leaf is its symbol, and a missing child is None.
Left is 0 and right is 1. A list is not hashable, so no symbol can be mistaken for a node.
"""

from collections import Counter
from typing import Any, TypeAlias

from huffkit.coding.codes import Code, require_prefix_code

Tree: TypeAlias = Any


def tree_from_code(code: Code) -> Tree:
    """The tree in which each codeword spells the path from the root to its symbol.

    >>> tree_from_code({"a": "0", "b": "10"})
    ['a', ['b', None]]
    """
    require_prefix_code(code)
    if None in code:
        raise ValueError("the symbol None cannot be a leaf: in a tree it marks a missing child")
    top: list[Tree] = [None]
    for symbol, word in code.items():
        node, side = top, 0
        for bit in word:
            if node[side] is None:
                node[side] = [None, None]
            node, side = node[side], int(bit)
        node[side] = symbol
    return top[0]


def code_from_tree(tree: Tree) -> Code:
    """Each leaf's path from the root, leaves from left to right.

    >>> code_from_tree(["a", ["b", None]])
    {'a': '0', 'b': '10'}
    """
    code: Code = {}
    seen = set()
    stack = [(tree, "")]
    while stack:
        node, path = stack.pop()
        if isinstance(node, list):
            if len(node) != 2:
                raise ValueError(f"the node at path {path!r} has {len(node)} entries, not 2")
            if id(node) in seen:
                raise ValueError(f"the node at path {path!r} is in the tree twice")
            seen.add(id(node))
            stack += [(node[1], path + "1"), (node[0], path + "0")]
        elif node in code:
            raise ValueError(f"the symbol {node!r} is on two leaves: {code[node]!r} and {path!r}")
        elif node is not None:
            code[node] = path
    return code


def _children(code: Code) -> Counter[str]:
    """How many children each inner node has, by its path."""
    require_prefix_code(code)
    children: Counter[str] = Counter()
    for path in code.values():
        while path:
            path = path[:-1]
            children[path] += 1
            if children[path] == 2:  # the nodes above were counted with the first child
                break
    return children


def is_full(code: Code) -> bool:
    """Whether every inner node of the prefix code's tree has two children.

    >>> is_full({"a": "0", "b": "1"}), is_full({"a": "0", "b": "10"})
    (True, False)
    """
    return 1 not in _children(code).values()


def shorten(code: Code) -> Code:
    """Drop every bit at which the tree does not branch. A lone symbol keeps one bit.

    >>> shorten({"a": "0", "b": "110", "c": "111"})
    {'a': '0', 'b': '10', 'c': '11'}
    """
    children = _children(code)
    return {
        symbol: "".join(bit for i, bit in enumerate(word) if children[word[:i]] == 2) or "0"
        for symbol, word in code.items()
    }
