"""The numbers that 03_huffman states."""

import heapq
import math
from itertools import combinations_with_replacement

import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffkit as hk
from huffkit.checks.inputs import lettered
from huffkit.data import english
from huffkit.exercises.lesson03.costs import fano_range

FIVE = lettered([0.32, 0.25, 0.20, 0.18, 0.05])
COUNTS = [125, 93, 80, 76, 73, 71, 65, 61, 55, 41, 40, 31, 27]
LETTERS = dict(zip("ETAOINSRHLDCU", COUNTS))


def bits(build, weights):
    return hk.total_bits(build(weights), weights)


def gap(weights):
    return hk.abl(hk.huffman_code(weights), weights) - hk.entropy(weights)


@pytest.mark.parametrize(
    ("values", "merges", "total"),
    [
        ([8, 3, 10, 4, 5, 14], [7, 12, 18, 26, 44], 107),
        (FIVE.values(), [0.23, 0.43, 0.57, 1], 2.23),
        ([0.32, 0.25, 0.20, 0.23], [0.43, 0.57, 1], 2),
        ([30, 20, 10, 40], [30, 60, 100], 190),
        ([300_000, 200_000, 100_000, 400_000], [300_000, 600_000, 10**6], 1_900_000),
        ([13, 25, 50, 12], [25, 50, 100], 175),
        ([9, 2, 16, 5, 6, 12], [7, 13, 21, 29, 50], 120),
        ([1, 1, 2, 2], [2, 4, 6], 12),
        ([1, 2, 3, 3, 6, 6], [3, 6, 9, 12, 21], 51),
        (COUNTS, [58, 81, 113, 126, 144, 156, 174, 238, 270, 330, 508, 838], 3036),
    ],
)
def test_merges(values, merges, total):
    weights = lettered(values)
    assert [merge.weight for merge in hk.huffman_merges(weights)] == merges
    assert bits(hk.huffman_code, weights) == total


def test_short_messages():
    assert bits(hk.huffman_code, hk.frequencies("ACADACBABE")) == 22
    assert bits(hk.huffman_code, hk.frequencies("AAAABBBCCD")) == 19
    assert bits(hk.fixed_length_code, lettered([8, 3, 10, 4, 5, 14])) == 132
    sentence = hk.frequencies("the best code is the one that says the most with the least")
    assert (bits(hk.huffman_code, sentence), fano_range(sentence.values())) == (199, (200, 200))


def test_number_of_trees():
    trees = [0, 1]  # by the number of leaves, counted through the split at the root
    for n in range(2, 27):
        trees.append(sum(math.comb(n, k) * trees[k] * trees[n - k] for k in range(1, n)) // 2)
    assert trees[6] == 945
    assert 10**31 < trees[26] < 10**32


def test_the_three_codes():
    builds = (hk.shannon_fano_code, hk.equal_subsets_code, hk.shannon_code)
    assert [bits(build, FIVE) for build in builds] == [2.23, 2.25, 2.53]
    assert list(hk.shannon_fano_code(FIVE).values()) == ["00", "01", "10", "110", "111"]
    subsets = hk.equal_subsets_code(FIVE)
    assert [x for x in FIVE if subsets[x][0] == "0"] == ["a", "d"]
    assert len(subsets["d"]) < len(subsets["c"])


@pytest.mark.parametrize(
    ("values", "fano", "huffman"),
    [
        ([5, 2, 2, 2, 2], (30, 30), 29),
        ([15, 7, 6, 6, 5], (89, 89), 87),
        ([3, 1, 1, 1, 1], (15, 16), 15),
        ([6, 20, 3, 12, 9, 14], (155, 155), 155),
        (COUNTS, (3041, 3041), 3036),
    ],
)
def test_fano_under_every_tie_break(values, fano, huffman):
    assert (fano_range(values), bits(hk.huffman_code, lettered(values))) == (fano, huffman)
    assert bits(hk.shannon_fano_code, lettered(values)) in fano


def test_fano_is_optimal_on_four_symbols_or_fewer():
    for n in (2, 3, 4):
        for values in combinations_with_replacement(range(1, 9), n):
            assert set(fano_range(values)) == {bits(hk.huffman_code, lettered(values))}


def test_thirteen_letters():
    huffman, fano = hk.huffman_code(LETTERS), hk.shannon_fano_code(LETTERS)
    assert [len(huffman[x]) for x in "EU"] == [3, 5]
    assert [len(fano[x]) for x in "NOI"] == [3, 4, 4]


@given(st.lists(st.integers(1, 10**4), min_size=2, max_size=12))
def test_floor_and_ceiling(values):
    weights = lettered(values)
    shannon = hk.abl(hk.shannon_code(weights), weights) - hk.entropy(weights)
    assert -1e-12 < gap(weights) <= shannon < 1


def test_gaps():
    assert (gap({"a": 7}), gap(lettered([4, 2, 1, 1]))) == (1, 0)
    assert round(gap(FIVE), 2) == round(hk.entropy(lettered([99, 1])), 2) == 0.08


def test_the_heap():
    heap = [14, 10, 8, 5, 3, 9, 4]
    heapq.heapify(heap)
    assert heap == [3, 5, 4, 14, 10, 9, 8]
    heapq.heappush(heap, heapq.heappop(heap) + heapq.heappop(heap))
    assert heap[0] == 5 and 7 in heap


def test_english():
    counts = hk.frequencies(english())
    assert 1 < bits(hk.shannon_fano_code, counts) / bits(hk.huffman_code, counts) < 1.01
