"""Checks for 04_optimality."""

from dataclasses import replace

from huffkit.checks.failure import Exercise, Verdict
from huffkit.checks.values import wrong_type
from huffkit.exercises.lesson04 import paper
from huffkit.exercises.lesson04.constructions import BRING_TOGETHER, CONTRACT, EXCHANGE
from huffkit.exercises.lesson04.merging import EXPAND, MERGE
from huffkit.proofs import assembled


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
