"""Every lesson's declared proofs, found by the shape of their keys."""

from itertools import combinations
from pathlib import Path
from random import Random
from statistics import mean

import pytest

import huffkit
from autograder.build.source import answer_keys
from huffkit.app.workspace import shipped_notebooks
from huffkit.checks import judge
from huffkit.checks.failure import Wrong
from huffkit.proofs.algebra import verify_expression
from huffkit.proofs.assemble import puzzle_for
from huffkit.proofs.distance import distance, plans, some_proof
from huffkit.proofs.evidence import evidence_for
from huffkit.proofs.flaw import flawed_step, verify_flaw
from huffkit.widgets.proof import proof_builder
from tests.lessons.chosen import LESSONS

KEYS = {
    name if entry is key else f"{name}-{part}": entry
    for lesson in LESSONS
    for name, key in answer_keys(lesson).items()
    if isinstance(key, dict)
    for part, entry in [("", key), *key.items()]
    if isinstance(entry, dict)
}
PROOFS = [name for name, key in KEYS.items() if {"claim", "steps"} <= set(key)]
ASSEMBLED = [name for name in PROOFS if "ends" in KEYS[name]]
FLAWED = [name for name in PROOFS if name not in ASSEMBLED]
ALGEBRA = [name for name, key in KEYS.items() if "variables" in key]

CREDIT_WITHOUT = {"routine": (0.9, 0.99), "ordinary": (0.7, 0.9), "essential": (0.3, 0.5)}

each_assembled = pytest.mark.parametrize("name", ASSEMBLED)


def declared_steps(name):
    steps = KEYS[name]["steps"]
    return steps.items() if isinstance(steps, dict) else enumerate(steps, 1)


def proofs(name, draws=60):
    rng = Random(name)
    return [
        list(p) for p in sorted({tuple(some_proof(puzzle_for(name), rng)) for _ in range(draws)})
    ]


def follows(name, order):
    """Whether each step has what it needs, read straight from the key."""
    names = [puzzle_for(name).steps[label].name for label in order]
    ways = [KEYS[name]["steps"][step].get("needs", "").split("|") for step in names]
    return all(any(set(w.split()) <= set(names[:i]) for w in way) for i, way in enumerate(ways))


@each_assembled
def test_many_orders_are_accepted(name):
    orders = proofs(name)
    assert len(orders) >= 2, "only one order passes: does logic need every dependency?"
    for order in orders:
        assert follows(name, order)
        assert judge(name, order).credit == judge(name, " ".join(order).lower()).credit == 1


@each_assembled
def test_every_true_step_fits_in_some_proof(name):
    puzzle = puzzle_for(name)
    usable = {label for plan in plans(puzzle, list(puzzle.steps)) for label in plan}
    assert usable == {label for label, step in puzzle.steps.items() if not step.false}


@each_assembled
def test_each_missing_step_is_rejected(name):
    for order in proofs(name, 12):
        for i in range(len(order)):
            shorter = order[:i] + order[i + 1 :]
            if i < len(order) - 1 and follows(name, shorter):
                continue  # what is left is an alternative proof
            verdict = judge(name, shorter)
            least, most = CREDIT_WITHOUT[puzzle_for(name).steps[order[i]].weight]
            assert verdict.failure and least < verdict.credit <= most


@each_assembled
def test_each_false_step_is_rejected_with_its_reason(name):
    false = {label: step for label, step in puzzle_for(name).steps.items() if step.false}
    assert len(false) >= 2
    order = proofs(name, 1)[0]
    for label, step in false.items():
        for i in range(len(order) + 1):
            verdict = judge(name, [*order[:i], label, *order[i:]])
            assert verdict.credit <= 0.5
            assert f"({label}), which is false" in verdict.failure.problem
            assert verdict.failure.likely == step.false


@each_assembled
def test_each_broken_dependency_is_rejected(name):
    puzzle, tried = puzzle_for(name), set()
    for order in proofs(name, 40):
        for i, j in combinations(range(len(order)), 2):
            moved = [*order[:i], order[j], *order[i:j], *order[j + 1 :]]
            pair = order[i], order[j]
            if pair not in tried and not follows(name, moved):
                tried.add(pair)
                verdict = judge(name, moved)
                assert verdict.credit < 1
                assert f"({order[j]}), which does not follow yet" in verdict.failure.problem
    for label in {label for pair in tried for label in pair}:
        assert {(x, label) for x in frozenset.intersection(*puzzle.steps[label].needs)} <= tried
    assert tried


@each_assembled
def test_guessing_earns_next_to_nothing(name):
    rng, pool = Random(name), list(puzzle_for(name).steps)
    assert judge(name, "").credit == judge(name, []).credit == 0
    assert max(judge(name, guess).credit for guess in (pool, pool[::-1], *pool)) <= 0.05
    for size in (len(pool), len(proofs(name, 1)[0]), len(pool) // 3):
        assert mean(judge(name, rng.sample(pool, size)).credit for _ in range(40)) <= 0.05


@each_assembled
def test_labels_and_pool_order_give_nothing_away(name):
    puzzle = puzzle_for(name)
    true = [label for label, step in puzzle.steps.items() if not step.false]
    for order in (true, true[::-1]):
        assert distance(puzzle, order) >= 4, "the pool is nearly in order: change 'shuffle'"
    false = "".join(label for label in puzzle.steps if label not in true)
    pool = "".join(puzzle.steps)
    assert false not in (pool[: len(false)], pool[-len(false) :]), "change 'shuffle'"


@each_assembled
def test_still_shows_the_whole_pool_and_no_more(name):
    puzzle = puzzle_for(name)
    listed = " ".join(f"{label}: {step.says}" for label, step in puzzle.steps.items())
    assert proof_builder(name).still().alt == f"Claim. {puzzle.claim} {listed}"


@pytest.mark.parametrize(
    ("name", "which"),
    [(name, which) for name in PROOFS for which, step in declared_steps(name) if "false" in step],
)
def test_false_step_is_refuted_by_its_counterexample(name, which):
    step = dict(declared_steps(name))[which]
    evidence = evidence_for(f"step {which}", step, KEYS[name].get("setup", ""))
    assert evidence, "a false step needs a counterexample"
    assert evidence.refutes()
    assert all(picture.alt and picture.html() for picture in evidence.pictures())


@pytest.mark.parametrize("name", FLAWED)
def test_only_the_flawed_step_is_accepted(name):
    verify_flaw(KEYS[name], flawed_step(KEYS[name]))
    for number, step in declared_steps(name):
        if "sound" in step:
            with pytest.raises(Wrong) as failure:
                verify_flaw(KEYS[name], number)
            assert failure.value.likely == step["sound"]


@pytest.mark.parametrize("name", ALGEBRA)
def test_each_declared_slip_gets_its_own_reason(name):
    verify_expression(KEYS[name], KEYS[name]["right"])
    for slip, why in KEYS[name].get("wrong", {}).items():
        with pytest.raises(Wrong) as failure:
            verify_expression(KEYS[name], slip)
        assert failure.value.likely == why and failure.value.input


@pytest.mark.parametrize("name", PROOFS)
def test_no_file_that_students_get_says_why_a_step_is_false(name):
    files = [*Path(huffkit.__file__).parent.rglob("*.py"), *shipped_notebooks().glob("*.ipynb")]
    readable = "".join(path.read_text(encoding="utf-8") for path in files)
    for _, step in declared_steps(name):
        assert "false" not in step or step["false"] not in readable
