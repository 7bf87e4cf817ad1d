"""The lesson's algebra, and its flawed proof."""

from dataclasses import replace

from huffkit.checks.failure import Exercise, Unanswered, Wrong
from huffkit.checks.paper import PaperExercise, parts
from huffkit.checks.values import brief, wrong_type
from huffkit.coding.huffman import huffman_code
from huffkit.coding.rearranging import WeightedTree, weighted_tree
from huffkit.draw.picture import Picture
from huffkit.draw.rearranging import draw_weighted
from huffkit.exercises.lesson04.trees import leaves, read_tree
from huffkit.proofs import Promise, algebra, counterexample, flaw

MAX_LEAVES = 26


def _read_example(answer: object) -> WeightedTree:
    """A tree with weights on its leaves, which get the letters a, b, c from left to right."""
    if not isinstance(answer, list | tuple):
        raise wrong_type(answer, "a tree with a weight on each leaf, such as [[1, 2], [3, 4]]")
    found = list(leaves(read_tree(answer)))
    if any(weight is ... for weight, _ in found):
        raise Unanswered("is not answered yet: put a weight in place of each ...")
    if not 2 <= len(found) <= MAX_LEAVES:
        raise Wrong(f"should have from 2 to {MAX_LEAVES} leaves", yours=brief(answer))
    named = {chr(ord("a") + i): leaf for i, leaf in enumerate(found)}
    try:
        weights = {x: weight for x, (weight, _) in named.items()}
        return weighted_tree({x: path for x, (_, path) in named.items()}, weights)
    except (TypeError, ValueError):
        raise Wrong("should have a positive number on each leaf", yours=brief(answer)) from None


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

EXERCISES: dict[str, Exercise] = {
    "exchange_change": PaperExercise(algebra("exchange_change")),
    "deepest_flaw": PaperExercise(
        parts(
            {
                "step": flaw("deepest_flaw"),
                "tree": counterexample(
                    _lightest_are_deepest,
                    read=_read_example,
                    given=[_OPTIMAL],
                    show=_describe,
                    draw=_draw_example,
                ),
            }
        )
    ),
}
