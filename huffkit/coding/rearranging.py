"""The moves of the proof that Huffman is optimal: exchange, merge and expand.

In the proof a tree may be a single leaf, at depth 0. That is what merging ends with.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, product

from huffkit.coding.codes import Code, require_prefix_code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.trees import is_full
from huffkit.coding.weights import Symbol, Weights, in_proportion

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class WeightedTree:
    """A tree, as its code, with exact shares. Each move returns a new one.

    >>> tree = weighted_tree({"a": "00", "b": "01", "c": "1"}, {"a": 2, "b": 1, "c": 1})
    >>> merged = tree.exchange("a", "c").merge("b", "c")
    >>> [float(t.abl) for t in (tree, merged, merged.expand("ω₁"))]
    [1.75, 1.0, 1.5]
    """

    code: Code
    shares: dict[Symbol, Fraction]  # of the leaves, and of all that has been merged into them
    inside: dict[Symbol, tuple[Symbol, Symbol]]  # the two letters of each meta-letter

    @property
    def abl(self) -> Fraction:
        """The ABL of the tree as it stands, with a meta-letter as one leaf."""
        return sum((self.shares[x] * len(word) for x, word in self.code.items()), Fraction())

    @property
    def set_aside(self) -> Fraction:
        """What expanding every meta-letter would add to the ABL."""
        return sum((self.shares[omega] for omega in self.inside), Fraction())

    def is_optimal(self) -> bool:
        """Whether no tree for the same leaves costs less."""
        best = huffman_code({x: self.shares[x] for x in self.code})
        return self.abl <= replace(self, code=best).abl

    def exchange(self, x: Symbol, y: Symbol) -> "WeightedTree":
        """The tree in which x and y have traded places."""
        return replace(self, code={**self.code, x: self._path(y), y: self._path(x)})

    def merge(self, x: Symbol, y: Symbol) -> "WeightedTree":
        """The tree in which the parent of the siblings x and y is a leaf: a meta-letter."""
        if x == y or self._path(x)[:-1] != self._path(y)[:-1]:
            raise ValueError(f"{x} and {y} are not siblings, and only siblings can be merged")
        names = (f"ω{i}".translate(_SUBSCRIPTS) for i in count(1))
        omega = next(name for name in names if name not in self.shares)
        left, right = sorted((x, y), key=self._path)
        return WeightedTree(
            {**self._without(x, y), omega: self.code[x][:-1]},
            {**self.shares, omega: self.shares[x] + self.shares[y]},
            {**self.inside, omega: (left, right)},
        )

    def expand(self, omega: Symbol) -> "WeightedTree":
        """The tree in which the meta-letter has its two letters as children again."""
        path = self._path(omega)
        if omega not in self.inside:
            raise ValueError(f"{omega} is not a meta-letter, so it cannot be expanded")
        left, right = self.inside[omega]
        return WeightedTree(
            {**self._without(omega), left: path + "0", right: path + "1"},
            {x: share for x, share in self.shares.items() if x != omega},
            {x: pair for x, pair in self.inside.items() if x != omega},
        )

    def _path(self, x: Symbol) -> str:
        if x not in self.code:
            raise ValueError(f"{x!r} is not a leaf of the tree")
        return self.code[x]

    def _without(self, *leaves: Symbol) -> Code:
        return {x: word for x, word in self.code.items() if x not in leaves}


def weighted_tree(code: Code, weights: Weights) -> WeightedTree:
    """A prefix code with weights for just its symbols."""
    require_prefix_code(code)
    scaled = in_proportion(weights)
    if odd := [x for x in [*code, *scaled] if x not in code or x not in scaled]:
        raise ValueError(f"the symbol {odd[0]!r} needs both a codeword and a weight")
    total = sum(scaled.values())
    return WeightedTree(dict(code), {x: Fraction(scaled[x]) / total for x in scaled}, {})


def towards_huffman(code: Code, weights: Weights) -> Iterator[WeightedTree]:
    """A full tree, then the tree after each round of the proof, down to a single leaf.

    A round brings the two lightest leaves together at the greatest depth, and merges them.
    """
    tree = weighted_tree(code, weights)
    if not is_full(code):
        raise ValueError("the tree is not full: shorten its code first")
    yield tree
    while len(tree.code) > 1:
        x, y = sorted(tree.code, key=tree.shares.__getitem__)[:2]
        parent = max(tree.code.values(), key=len)[:-1]
        for light, bit in (x, "0"), (y, "1"):
            there = next(z for z, word in tree.code.items() if word == parent + bit)
            tree = tree.exchange(light, there)
        yield (tree := tree.merge(x, y))


def full_shapes(leaves: int) -> Iterator[list[str]]:
    """Every shape of full tree with this many leaves, as its codewords from left to right.

    >>> list(full_shapes(3))
    [['0', '10', '11'], ['00', '01', '1']]
    """
    if leaves == 1:
        yield [""]
    for on_left in range(1, leaves):
        for left, right in product(full_shapes(on_left), full_shapes(leaves - on_left)):
            yield ["0" + word for word in left] + ["1" + word for word in right]
