"""How the answers to the lesson's paper exercises are read."""

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Form
from huffkit.checks.typed import read_list, read_weights
from huffkit.checks.values import brief
from huffkit.coding.trees import Tree
from huffkit.coding.weights import Weight
from huffkit.exercises.lesson04.trees import leaves, read_tree
from huffkit.proofs.algebra import formula_reader
from huffkit.proofs.flaw import step_reader

MAX_LEAVES = 26


def read_weighted_leaves(answer: object) -> tuple[Tree, list[Weight]]:
    """A tree with a weight on each leaf, and those weights from left to right."""
    tree = read_tree(
        read_list(answer, "a tree with a weight on each leaf, such as [[1, 2], [3, 4]]")
    )
    found = [weight for weight, _ in leaves(tree)]
    if not 2 <= len(found) <= MAX_LEAVES:
        raise Wrong(f"should have from 2 to {MAX_LEAVES} leaves", yours=brief(answer))
    try:
        return tree, list(read_weights(dict(enumerate(found))).values())
    except Wrong:
        raise Wrong("should have a positive number on each leaf", yours=brief(answer)) from None


FORMS: dict[str, Form] = {
    "exchange_change": formula_reader("exchange_change"),
    "deepest_flaw": {
        "step": step_reader("deepest_flaw"),
        "tree": lambda answer: read_weighted_leaves(answer)[0],
    },
}
