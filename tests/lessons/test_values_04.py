"""The numbers and lemmas that 04_optimality states."""

import math
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise, permutations

import pytest

import huffkit as hk
from autograder.build.source import read_cells, role_of
from huffkit.checks import judge
from huffkit.checks.inputs import lettered
from huffkit.coding.rearranging import full_shapes, towards_huffman, weighted_tree
from huffkit.data import english
from huffkit.exercises.lesson04.constructions import BRING_TOGETHER, CONTRACT, EXCHANGE
from huffkit.exercises.lesson04.merging import EXPAND, MERGE
from tests.samples.lesson04 import huffman_tree, together_by_sorting_all, together_stale

FIVE = lettered([0.32, 0.25, 0.20, 0.18, 0.05])
RIVAL = ["c", ["e", ["a", ["d", "b"]]]]
TIED = [lettered(w) for n in (2, 3, 4) for w in combinations_with_replacement((1, 2, 5), n)]


def costed(tree, weights=FIVE):
    return weighted_tree(hk.code_from_tree(tree), weights)


def every_tree(weights):
    shapes = full_shapes(len(weights))
    codes = [dict(zip(order, words)) for words in shapes for order in permutations(weights)]
    return [weighted_tree(code, weights) for code in codes]


def optimal_trees(weights):
    trees = every_tree(weights)
    best = min(tree.abl for tree in trees)
    return [tree for tree in trees if tree.abl == best]


def test_the_search():
    trees = every_tree(FIVE)
    assert len(trees) == 1680 and float(min(tree.abl for tree in trees)) == 2.23
    assert [len(list(full_shapes(n))) for n in range(1, 7)] == [1, 1, 2, 5, 14, 42]
    assert math.comb(50, 25) // 26 * math.factorial(26) > 10**39


def test_the_contraction():
    before = costed([["a", "b"], [None, ["c", ["d", "e"]]]])
    after = costed([["a", "b"], ["c", ["d", "e"]]])
    assert (float(before.abl), float(before.abl - after.abl)) == (2.66, 0.43)
    assert after.code["d"] == "110"
    assert not hk.is_full(hk.huffman_code({"a": 1}))


def test_exchanges_on_the_rival():
    tree = costed(RIVAL)
    changes = sorted((float(tree.exchange(*p).abl - tree.abl), p) for p in combinations(FIVE, 2))
    assert (changes[0], changes[-1]) == ((-0.4, ("b", "e")), (0.15, ("c", "e")))
    assert float(tree.abl - tree.merge("d", "b").abl) == 0.43
    dealt = (dict(zip(order, tree.code.values())) for order in permutations(FIVE))
    assert min(hk.abl(code, FIVE) for code in dealt) == 2.34


def test_the_scene_of_the_induction():
    for tree in costed([["c", ["e", "d"]], ["b", "a"]]), costed(["a", ["b", ["c", ["e", "d"]]]]):
        assert tree.abl - tree.merge("e", "d").abl == Fraction(23, 100)
    assert hk.tree_from_code(hk.huffman_code(FIVE)) == [["c", ["e", "d"]], ["b", "a"]]


def test_exchange_and_merge_formulas():
    for tree in every_tree(lettered([7, 3, 3, 1])):
        f, d = tree.shares, {x: len(word) for x, word in tree.code.items()}
        for x, y in combinations(f, 2):
            assert tree.exchange(x, y).abl - tree.abl == (f[x] - f[y]) * (d[y] - d[x])
            if tree.code[x][:-1] == tree.code[y][:-1]:
                assert tree.abl == tree.merge(x, y).abl + f[x] + f[y]
                assert tree.merge(x, y).expand("ω₁") == tree


@pytest.mark.parametrize("weights", TIED, ids=lambda w: str([*w.values()]))
def test_lemma_4_the_theorem_and_the_majority_claim(weights):
    trees = optimal_trees(weights)
    assert all(tree.is_optimal() for tree in trees)
    assert costed(huffman_tree(weights), weights).abl == trees[0].abl
    assert any(
        t.code["a"][:-1] == t.code["b"][:-1] and len(t.code["a"]) == max(map(len, t.code.values()))
        for t in trees
    )
    assert all(len(t.code[x]) == 1 for t in trees for x in weights if t.shares[x] > 0.5)


def test_some_optimal_tree_is_not_every_one():
    for tree in optimal_trees(lettered([1, 1, 1])):
        assert sorted(map(len, tree.code.values())) == [1, 2, 2]
    not_huffman = costed([["a", "c"], ["b", "d"]], lettered([3, 4, 6, 7]))
    assert not_huffman.is_optimal()


def test_the_descent_on_english():
    counts = hk.frequencies(english())
    fixed = hk.shorten(hk.fixed_length_code(sorted(counts)))
    scrambled = dict(zip(sorted(counts, reverse=True), hk.shannon_fano_code(counts).values()))
    for code in fixed, scrambled:
        costs = [tree.abl + tree.set_aside for tree in towards_huffman(code, counts)]
        assert all(a >= b for a, b in pairwise(costs))
        assert float(costs[-1]) == hk.abl(hk.huffman_code(counts), counts)


def test_descent_needs_a_full_tree():
    with pytest.raises(ValueError, match="not full"):
        next(towards_huffman({"a": "0", "b": "10"}, {"a": 1, "b": 1}))


@pytest.mark.parametrize("exercise", [CONTRACT, EXCHANGE, BRING_TOGETHER, MERGE, EXPAND])
def test_constructions_are_run_on_every_shape_up_to_six_leaves(exercise):
    codes = [hk.code_from_tree(case[0]) for _, case in exercise.cases(None)]
    tried = {tuple(hk.shorten(code).values()) for code in codes}
    assert tried >= {tuple(words) for n in range(2, 7) for words in full_shapes(n)}


def test_a_tree_from_scratch_earns_nothing_and_a_near_miss_part():
    answers = lambda _, weights: huffman_tree(weights), together_by_sorting_all, together_stale
    credits = [judge("bring_together", answer, "seed").credit for answer in answers]
    assert credits == [0, 0, 0.7]


def test_four_fifths_of_the_points_are_automatic():
    graded = [cell for cell in read_cells("04_optimality") if "points" in cell.metadata]
    automatic = sum(cell.metadata["points"] for cell in graded if role_of(cell)[0] == "check")
    assert automatic >= 0.8 * sum(cell.metadata["points"] for cell in graded)


@pytest.mark.parametrize(
    "junk",
    [None, 0, "a", math.nan, [], {}, ["a", {}], ["a", "b"], [1, 2, 3], ("ω", {"ω": "x"}), [[], []]],
    ids=repr,
)
def test_junk_earns_nothing_and_crashes_nothing(junk):
    def constant(*_):
        return junk

    functions = dict.fromkeys(["contract_node", "exchange_leaves", "bring_together"], constant)
    others = {"merge_and_expand": (constant, constant), "deepest_flaw": dict(step=junk, tree=junk)}
    for name, answer in (functions | others).items():
        verdict = judge(name, answer, "seed")
        assert verdict.credit == 0 and verdict.failure.describe(name)
        assert all(picture.html() for picture in verdict.failure.pictures())
