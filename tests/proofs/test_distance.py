"""The edit distance, against trying every order."""

from contextlib import suppress
from itertools import permutations
from random import Random

import pytest

from huffkit.proofs.distance import credit, distance, plans, some_proof
from huffkit.proofs.puzzle import read_puzzle


def random_puzzle(rng):
    """Six steps, with alternatives, nested cases, spare steps and sometimes two ends."""
    names, steps = "abcdef", {"x": {"says": "x", "false": "no"}}
    ends = rng.choice(["f", "f", "e | f"])
    for i, name in enumerate(names):
        ways = [rng.sample(names[:i], rng.randint(0, min(i, 3))) for _ in range(rng.randint(1, 2))]
        steps[name] = {"says": name, "needs": "|".join(map(" ".join, ways))}
        if name not in ends and (case := rng.choice(["", "", "p", "p", "p/r", "p/r", "q"])):
            steps[name]["case"] = case
    return read_puzzle({"claim": "", "steps": steps, "ends": ends})


def random_scoped_puzzle(rng):
    """Six steps, of which one or two open a scope that one or two later steps close."""
    names = "abcdef"
    while True:
        steps = {"x": {"says": "x", "false": "no"}}
        for i, name in enumerate(names):
            ways = [rng.sample(names[:i], rng.randint(0, min(i, 2))) for _ in range(2)]
            steps[name] = {"says": name, "needs": "|".join(map(" ".join, ways[: 1 + i // 5]))}
        for i in rng.sample(range(4), rng.randint(1, 2)):
            steps[names[i]]["opens"] = "supposition"
            for closer in rng.sample(names[i + 1 :], rng.randint(1, 2)):
                steps[closer]["closes"] = f"{steps[closer].get('closes', '')} {names[i]}"
        with suppress(ValueError):  # most such keys make no sense, and are refused
            return read_puzzle({"claim": "", "steps": steps, "ends": "f"})


def edits(a, b):
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b):
            row.append(above[j] if x == y else 1 + min(above[j + 1], row[j]))
    return row[-1]


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("make", [random_puzzle, random_scoped_puzzle])
def test_distance_is_that_to_the_nearest_of_all_proofs(make, seed):
    rng = Random(seed)
    puzzle = make(rng)
    pool = list(puzzle.steps)
    true = [label for label in pool if not puzzle.steps[label].false]
    valid = [p for n in range(7) for p in permutations(true, n) if not puzzle.fault(p)]
    assert bool(valid) == any(plans(puzzle))
    for _ in range(8 if valid else 0):
        for answer in rng.sample(pool, rng.randint(0, 7)), rng.choices(pool, k=6):
            assert distance(puzzle, answer) == min(edits(answer, proof) for proof in valid)
        assert tuple(some_proof(puzzle, rng)) in valid
        assert distance(puzzle, rng.choice(valid)) == 0


def test_a_proof_with_too_many_orders_to_list():
    facts = {f"s{i}": {"says": str(i)} for i in range(25)}
    steps = {**facts, "end": {"says": "Done.", "needs": " ".join(facts)}}
    puzzle = read_puzzle({"claim": "", "steps": steps, "ends": "end"})
    order = some_proof(puzzle, Random(0))
    assert [distance(puzzle, o) for o in (order, order[::-1], order[3:])] == [0, 2, 3]


def test_credit_falls_with_each_edit():
    steps = {f"s{i}": {"says": str(i), "needs": f"s{i - 1}" if i else ""} for i in range(10)}
    puzzle = read_puzzle({"claim": "", "steps": steps, "ends": "s9"})
    order = some_proof(puzzle, Random(0))
    answers = order, order[1:], order[1:] + order[:1], order[:5], order[::-1], []
    assert [credit(puzzle, a) for a in answers] == pytest.approx([1, 0.81, 0.7225, 0.25, 0, 0])
