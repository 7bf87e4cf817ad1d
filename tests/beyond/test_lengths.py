"""Canonical codes and length-limited codes."""

from fractions import Fraction
from itertools import combinations_with_replacement

import pytest
from bitarray.util import canonical_huffman
from hypothesis import given
from hypothesis import strategies as st

from huffkit import huffman_code, is_prefix_free, kraft_sum, total_bits
from huffkit.coding.canonical import canonical_code
from huffkit.coding.length_limited import length_limited_code, limited_lengths

weight_lists = st.lists(
    st.integers(1, 3) | st.integers(0, 12).map(lambda k: 2**k), min_size=2, max_size=9
)


def brute_force(weights, limit):
    heaviest_first = sorted(weights, reverse=True)
    return min(
        sum(weight * length for weight, length in zip(heaviest_first, lengths))
        for lengths in combinations_with_replacement(range(1, limit + 1), len(weights))
        if sum(2 ** (limit - length) for length in lengths) <= 2**limit
    )


@given(weight_lists)
def test_every_limit_gives_the_cheapest_full_tree(values):
    weights = dict(enumerate(values))
    for limit in range((len(values) - 1).bit_length(), 7):
        code = length_limited_code(weights, limit)
        lengths = list(map(len, code.values()))
        assert is_prefix_free(code) and max(lengths) <= limit and kraft_sum(lengths) == 1
        assert total_bits(code, weights) == brute_force(values, limit)


def test_limit_that_does_not_bind_costs_nothing():
    weights = {"a": 0.5, 7: Fraction(1, 4), None: 0.125, (): 0.125}
    best = total_bits(huffman_code(weights), weights)
    assert total_bits(length_limited_code(weights, 10**9), weights) == best
    assert limited_lengths(weights, 2) == dict.fromkeys(weights, 2)
    assert length_limited_code({"a": 1}, 1) == {"a": "0"}


def test_two_thousand_fibonacci_weights():
    values = [1, 1]
    while len(values) < 2000:
        values.append(values[-1] + values[-2])
    lengths = limited_lengths(dict(enumerate(values)), 15)
    assert max(lengths.values()) == 15 and kraft_sum(lengths) == 1


@pytest.mark.parametrize(
    ("weights", "limit", "error", "words"),
    [
        (dict.fromkeys("abcde", 1), 2, ValueError, "at least 3"),
        ({"a": 1}, 0, ValueError, "at least 1"),
        ({"a": 1}, 2.0, TypeError, "whole number"),
        ({}, 3, ValueError, "empty"),
        ({"a": 1, "b": 0}, 3, ValueError, "'b' is zero"),
    ],
)
def test_impossible_request_is_named(weights, limit, error, words):
    with pytest.raises(error, match=words):
        length_limited_code(weights, limit)


@given(weight_lists, st.randoms(use_true_random=False))
def test_canonical_code_agrees_with_bitarray_in_any_order(values, rng):
    words, _, order = canonical_huffman(dict(enumerate(values)))
    theirs = [(rank, words[symbol].to01()) for rank, symbol in enumerate(order)]
    rng.shuffle(theirs)
    assert canonical_code({rank: len(word) for rank, word in theirs}) == dict(theirs)


@pytest.mark.parametrize(
    ("lengths", "error", "words"),
    [
        ({"a": 1, "b": 1, "c": 1}, ValueError, "no codeword is left for 'c'"),
        ({"a": 0}, ValueError, "'a'"),
        ({}, ValueError, "empty"),
        ({"a": 1, 2: 1}, TypeError, "sorted"),
        ([1, 1], TypeError, "list"),
    ],
)
def test_bad_lengths_are_named(lengths, error, words):
    with pytest.raises(error, match=words):
        canonical_code(lengths)
