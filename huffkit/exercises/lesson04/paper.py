"""The lesson's algebra, and its flawed proof."""

from dataclasses import replace

from huffkit.checks.inputs import lettered, symbols
from huffkit.checks.paper import paper_exercises, parts
from huffkit.coding.huffman import huffman_code
from huffkit.coding.rearranging import WeightedTree, weighted_tree
from huffkit.draw.picture import Picture
from huffkit.draw.rearranging import draw_weighted
from huffkit.exercises.lesson04.forms import FORMS, read_weighted_leaves
from huffkit.exercises.lesson04.trees import leaves
from huffkit.proofs import Promise, algebra, counterexample, flaw


def _read_example(answer: object) -> WeightedTree:
    """The leaves get the letters a, b, c from left to right."""
    tree, weights = read_weighted_leaves(answer)
    code = dict(zip(symbols(len(weights)), (path for _, path in leaves(tree))))
    return weighted_tree(code, lettered(weights))


def _lightest(tree: WeightedTree) -> list[str]:
    return [x for x, share in tree.shares.items() if share == min(tree.shares.values())]


def _lightest_are_deepest(tree: WeightedTree) -> bool:
    return all(len(tree.code[x]) == max(map(len, tree.code.values())) for x in _lightest(tree))


def _describe(tree: WeightedTree) -> str:
    depths = ", ".join(f"{x} at depth {len(tree.code[x])}" for x in _lightest(tree))
    return f"lightest: {depths}; the greatest depth is {max(map(len, tree.code.values()))}"


def _draw_example(tree: WeightedTree) -> list[Picture]:
    best = replace(tree, code=huffman_code(tree.shares))
    cheaper = [] if tree.is_optimal() else [draw_weighted(best, "cheaper")]
    return [draw_weighted(tree, "yours", _lightest(tree)), *cheaper]


_OPTIMAL = Promise(
    WeightedTree.is_optimal,
    "is not an optimal tree",
    "the claim is only about optimal trees, so a dearer tree cannot break it",
)

_TREE = counterexample(
    _lightest_are_deepest, read=_read_example, given=[_OPTIMAL], show=_describe, draw=_draw_example
)

EXERCISES = paper_exercises(
    FORMS,
    {
        "exchange_change": algebra("exchange_change"),
        "deepest_flaw": parts({"step": flaw("deepest_flaw"), "tree": _TREE}),
    },
)
