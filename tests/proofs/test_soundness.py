"""The five assembled proofs, against plain statements that share no code with the checker.

A statement lists what must be there, what comes before what, and what may stand in each scope.
"""

from itertools import pairwise
from random import Random
from statistics import mean

import pytest

from huffkit.checks import judge
from huffkit.proofs.assemble import puzzle_for


def chains(proof, *lines):
    """Whether each step that is there has, before it, those to its left in its lines."""
    for line in lines:
        names = line.split()
        for earlier, later in pairwise(names):
            if later in proof and earlier not in proof[: proof.index(later)]:
                return False
    return True


def between(proof, first, last):
    return set(proof[proof.index(first) + 1 : proof.index(last)])


def stays_ahead(proof):
    # Each step carries its own "if", so there is no scope to stand in.
    return chains(proof, "room available step always done", "rising available", "base always")


def full_tree(proof):
    return (
        chains(
            proof,
            "suppose if_root root_effect allowed done",
            "suppose if_parent parent_effect cheaper done",
            "root_effect cheaper",
            "parent_effect allowed",
        )
        and between(proof, "if_root", "root_effect") <= {"spare"}
        and between(proof, "if_parent", "parent_effect") <= {"spare"}
    )


def siblings(proof):
    return chains(
        proof,
        "take full sibling second second_cost optimal done",
        "take deepest first first_cost optimal",
        "deepest sibling",
        "first second placed done",
    )


def induction(proof):
    finishes = [name for name in proof if name in ("absurd", "direct")]
    if not finishes or not chains(
        proof,
        "base done",
        "assume take smaller hypothesis direct",
        "smaller our_cost direct",
        "take rival rival_cost direct",
        "rival suppose subtract absurd",
        "our_cost subtract",
        "rival_cost subtract",
        "hypothesis absurd",
    ):
        return False
    if "base" in between(proof, "assume", finishes[-1]):
        return False
    if "suppose" not in proof:
        return True
    if "absurd" not in proof:
        return False
    # After the contradiction, the direct way can't use what was said under the supposition.
    supposed = between(proof, "suppose", "absurd")
    return finishes[-1] == "absurd" or not supposed & {"hypothesis", "our_cost", "rival_cost"}


def spacing(proof):
    return chains(proof, "within pair path edge bound done", "gap unmet short done")


# For each: its statement, all its true steps in a sound order, and its released model answer.
PROOFS = {
    "stays_ahead_proof": (
        stays_ahead,
        "base rising room available step always done",
        "B C I A E H D",
    ),
    "full_tree_proof": (
        full_tree,
        "suppose if_root root_effect spare if_parent parent_effect allowed cheaper done",
        "E L M B I F H K",
    ),
    "siblings_proof": (
        siblings,
        "take full deepest sibling first first_cost second second_cost placed optimal done",
        "E C M K J I H A O G N",
    ),
    "induction_proof": (
        induction,
        "base assume take smaller hypothesis our_cost rival rival_cost suppose subtract absurd "
        "direct done",
        "O A E H C L N B M J D P",
    ),
    "spacing_proof": (
        spacing,
        "within pair path edge bound gap unmet short done",
        "B M A N H E I J L",
    ),
}
RELEASED_POOLS = {
    "stays_ahead_proof": "available base rising done step maximal shorter always room starts same",
    "full_tree_proof": "converse if_parent complete at_once suppose allowed by_one cheaper "
    "parent_effect spare done if_root root_effect",
    "siblings_proof": "second_cost just_two full any_deeper take any_leaf optimal second "
    "first_cost first sibling strictly deepest done placed",
    "induction_proof": "assume rival_cost hypothesis absurd take every any_pair smaller free "
    "subtract direct our_cost suppose rival base done",
    "spacing_proof": "path within every only gap equal near bound unmet short strictly done pair "
    "edge",
}
each_proof = pytest.mark.parametrize("name", PROOFS)


def is_sound(name, proof):
    statement, true_steps, _ = PROOFS[name]
    each_once = len(set(proof)) == len(proof)
    all_true = set(proof) <= set(true_steps.split())
    return each_once and all_true and proof[-1:] == ["done"] and statement(proof)


def slip(proof, pool, rng):
    """The proof with one step moved, dropped or added."""
    changed, kind = list(proof), rng.choice(["move", "move", "move", "drop", "add"])
    step = rng.choice(pool) if kind == "add" else changed.pop(rng.randrange(len(changed)))
    if kind != "drop":
        changed.insert(rng.randint(0, len(changed)), step)
    return changed


def orders(name, count):
    """A walk among the sound orders, with their neighbours and wholly random orders."""
    rng, pool = Random(name), RELEASED_POOLS[name].split()
    sound = PROOFS[name][1].split()
    for _ in range(count):
        near = slip(sound, pool, rng)
        further = slip(slip(near, pool, rng), pool, rng)
        yield from (near, further, rng.sample(pool, rng.randint(1, len(pool))))
        sound = next((order for order in (further, near) if is_sound(name, order)), sound)
        if rng.random() < 0.01:
            sound = PROOFS[name][1].split()


def earns(name, names):
    return judge(name, puzzle_for(name).labels(" ".join(names))).credit


@each_proof
def test_released_labels_keep_their_meaning(name):
    assert [step.name for step in puzzle_for(name).steps.values()] == RELEASED_POOLS[name].split()
    assert judge(name, PROOFS[name][2]).credit == 1


@each_proof
def test_the_checker_agrees_with_the_plain_statement(name):
    puzzle, accepted = puzzle_for(name), set()
    for order in orders(name, 2000):
        passes = puzzle.fault(puzzle.labels(" ".join(order)).split()) is None
        assert passes == is_sound(name, order), order
        if passes:
            accepted.add(tuple(order))
    assert len(accepted) >= 10


@each_proof
def test_full_marks_go_to_sound_orders_alone_and_half_at_most_to_a_false_step(name):
    true_steps = set(PROOFS[name][1].split())
    for order in orders(name, 40):
        credit = earns(name, order)
        assert (credit == 1) == is_sound(name, order), order
        assert set(order) <= true_steps or credit <= 0.5, order


@each_proof
def test_a_jumble_of_the_true_steps_earns_less_than_a_proof_with_one_grave_gap(name):
    rng, true_steps = Random(name), PROOFS[name][1].split()
    assert mean(earns(name, rng.sample(true_steps, len(true_steps))) for _ in range(60)) < 0.3


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("O A E H C L N B K M P", "opens a supposition at step 10 (M), and never closes it"),
        ("O A E H C L N B M K P", "opens a supposition at step 9 (M), and never closes it"),
        ("O A E H C L N B M J K P", "never closes it"),
        ("A E H O C L N B K P", "step 4 (O) inside an induction step, but P needs it outside"),
        ("A E H C L N B K O M J D P", "step 9 (O) inside an induction step"),
        ("O A E N M H C L B J D K P", "inside a supposition, but K needs it outside"),
        ("O A E H C L N B K P M", "comes too late"),
    ],
)
def test_a_fault_of_scope_is_named(answer, words):
    verdict = judge("induction_proof", answer)
    assert words in verdict.failure.problem and 0.5 < verdict.credit < 0.9


@pytest.mark.parametrize(
    ("name", "left_out", "least", "most"),
    [
        ("stays_ahead_proof", "base", 0.25, 0.5),
        ("stays_ahead_proof", "step", 0.25, 0.5),
        ("stays_ahead_proof", "rising", 0.9, 0.99),
        ("full_tree_proof", "if_root root_effect", 0.25, 0.5),
        ("full_tree_proof", "if_parent parent_effect", 0.25, 0.5),
        ("full_tree_proof", "allowed", 0.9, 0.99),
        ("siblings_proof", "second_cost", 0.25, 0.5),
        ("siblings_proof", "full placed", 0.9, 0.99),
        ("induction_proof", "base", 0.25, 0.5),
        ("induction_proof", "absurd direct", 0.25, 0.5),
        ("induction_proof", "subtract direct", 0.9, 0.99),
        ("spacing_proof", "gap unmet short", 0.25, 0.5),
        ("spacing_proof", "gap unmet", 0.85, 0.99),
        ("spacing_proof", "path", 0.7, 0.85),
    ],
)
def test_credit_follows_the_gravity_of_the_gap(name, left_out, least, most):
    kept = [step for step in PROOFS[name][1].split() if step not in left_out.split()]
    assert least <= earns(name, kept) <= most
