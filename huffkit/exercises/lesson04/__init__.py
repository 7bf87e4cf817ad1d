"""Checks for 04_optimality."""

from dataclasses import replace

from huffkit.checks.failure import Exercise, Verdict
from huffkit.checks.failure import Unanswered as Unanswered
from huffkit.checks.failure import Wrong as Wrong
from huffkit.checks.paper import PaperExercise as PaperExercise
from huffkit.checks.paper import parts as parts
from huffkit.checks.values import brief as brief
from huffkit.checks.values import wrong_type
from huffkit.coding.huffman import huffman_code as huffman_code
from huffkit.coding.rearranging import WeightedTree as WeightedTree
from huffkit.coding.rearranging import weighted_tree as weighted_tree
from huffkit.draw.picture import Picture as Picture
from huffkit.draw.rearranging import draw_weighted as draw_weighted
from huffkit.exercises.lesson04 import paper
from huffkit.exercises.lesson04.constructions import (
    BRING_TOGETHER,
    CONTRACT,
    EXCHANGE,
    EXPAND,
    MERGE,
)
from huffkit.exercises.lesson04.trees import leaves as leaves
from huffkit.exercises.lesson04.trees import read_tree as read_tree
from huffkit.proofs import Promise as Promise
from huffkit.proofs import algebra as algebra
from huffkit.proofs import assembled
from huffkit.proofs import counterexample as counterexample
from huffkit.proofs import flaw as flaw


def _merge_and_expand(answer: object, seed: str | None) -> Verdict:
    """Each of the two functions earns half."""
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        return Verdict(0.0, wrong_type(answer, "the pair of functions (merge, expand)"))
    verdicts = {"merge": MERGE(answer[0], seed), "expand": EXPAND(answer[1], seed)}
    credit = sum(verdict.credit for verdict in verdicts.values()) / 2
    for name, verdict in verdicts.items():
        if verdict.failure:
            verdict.failure.problem = f"stops at {name}, which {verdict.failure.problem}"
            groups = tuple(group for each in verdicts.values() for group in each.failed_groups)
            return replace(verdict, credit=credit, failed_groups=groups)
    return Verdict(1.0, inputs=sum(verdict.inputs for verdict in verdicts.values()))


EXERCISES: dict[str, Exercise] = {
    **paper.EXERCISES,
    "full_tree_proof": assembled("full_tree_proof"),
    "siblings_proof": assembled("siblings_proof"),
    "induction_proof": assembled("induction_proof"),
    "contract_node": CONTRACT,
    "exchange_leaves": EXCHANGE,
    "bring_together": BRING_TOGETHER,
    "merge_and_expand": _merge_and_expand,
}
