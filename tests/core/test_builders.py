"""The four ways to build a code from weights."""

import csv
import math
from fractions import Fraction
from itertools import combinations_with_replacement

import bitarray.util
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffkit as hk
from huffkit.checks.inputs import lettered

COUNTS = st.integers(1, 30)
BUILDERS = [hk.huffman_code, hk.shannon_fano_code, hk.equal_subsets_code, hk.shannon_code]
every_builder = pytest.mark.parametrize("build", BUILDERS)


def tables(most, values=COUNTS):
    return st.lists(values, min_size=2, max_size=most).map(lettered)


@every_builder
@given(weights=tables(9, st.integers(1, 9) | st.floats(1e-6, 1e6) | st.fractions(1, 9)))
def test_the_code_is_prefix_free_and_no_better_than_huffman(build, weights):
    code = build(weights)
    assert list(code) == list(weights)
    assert hk.is_prefix_free(code)
    best = hk.abl(hk.huffman_code(weights), weights)
    assert hk.entropy(weights) - 1e-12 <= best <= hk.abl(code, weights)


@every_builder
@given(weights=tables(9))
def test_only_proportions_matter(build, weights):
    for scale in (lambda w: w / 100, lambda w: Fraction(w, 7), lambda w: w * 10**400, np.uint8):
        assert build({symbol: scale(w) for symbol, w in weights.items()}) == build(weights)


@every_builder
def test_any_hashable_is_a_symbol(build):
    weights = dict.fromkeys([0, "", None, (1, 2), ((), ()), frozenset(), b"x", 2.5], 1)
    assert hk.decode_symbols(hk.encode(weights, build(weights)), build(weights)) == list(weights)
    assert build({None: 3}) == {None: "0"}


@pytest.mark.parametrize("function", [*BUILDERS, hk.entropy, hk.huffman_merges, hk.probabilities])
@pytest.mark.parametrize(
    ("weights", "error", "cause"),
    [
        ({}, ValueError, "empty"),
        ({"a": 1, "b": -1}, ValueError, "'b' is negative"),
        ({"a": 1, "b": 0}, ValueError, "'b' is zero"),
        ({"a": math.nan}, ValueError, "'a' is NaN"),
        ({"a": math.inf}, ValueError, "'a' is infinite"),
        ({"a": "3"}, TypeError, "'a' is '3'"),
        ("text", TypeError, "must map symbols"),
    ],
)
def test_bad_weights_are_refused_by_name(function, weights, error, cause):
    with pytest.raises(error, match=cause):
        function(weights)


@given(tables(7))
def test_huffman_matches_brute_force(weights):
    n, heaviest_first = len(weights), sorted(weights.values(), reverse=True)
    best = min(
        sum(weight * length for weight, length in zip(heaviest_first, lengths))
        for lengths in combinations_with_replacement(range(1, n), n)
        if sum(2**-length for length in lengths) <= 1
    )
    assert hk.total_bits(hk.huffman_code(weights), weights) == best


@given(tables(200, st.integers(1, 10**6)))
def test_huffman_matches_bitarray_and_is_within_a_bit_of_entropy(weights):
    theirs = {x: word.to01() for x, word in bitarray.util.huffman_code(weights).items()}
    code = hk.huffman_code(weights)
    assert hk.total_bits(code, weights) == hk.total_bits(theirs, weights)
    assert hk.abl(code, weights) < hk.entropy(weights) + 1


@given(tables(12))
def test_the_merges_build_the_code_and_add_up_to_its_cost(weights):
    merges, code = hk.huffman_merges(weights), hk.huffman_code(weights)
    assert hk.code_from_tree([merges[-1].left, merges[-1].right]) == code
    assert sum(merge.weight for merge in merges) == hk.total_bits(code, weights)


@given(tables(12))
def test_shannons_lengths_are_the_ideal_ones_rounded_up(weights):
    total = sum(weights.values())
    for symbol, word in hk.shannon_code(weights).items():
        assert weights[symbol] * 2 ** (len(word) - 1) < total <= weights[symbol] * 2 ** len(word)


def test_ties_go_to_the_older_tree():
    assert hk.huffman_code(lettered([1, 1, 2, 2])) == dict(a="00", b="01", c="10", d="11")


def test_differences_too_small_for_a_float_still_count():
    big = 10**30
    assert len(hk.huffman_code(lettered([big + 1, big, big]))["a"]) == 1
    thirds = lettered([Fraction(1, 3)] * 3)
    assert hk.total_bits(hk.huffman_code(thirds), thirds) == Fraction(5, 3)


def test_two_thousand_fibonacci_weights():
    values = [1, 1]
    while len(values) < 2000:
        values.append(values[-1] + values[-2])
    weights = dict(enumerate(values))
    code = hk.huffman_code(weights)
    assert max(map(len, code.values())) == 1999
    assert len(hk.huffman_merges(weights)) == 1999
    assert hk.code_from_tree(hk.tree_from_code(code)) == code
    assert hk.is_full(code)
    assert hk.decode_symbols(hk.encode([0, 1999, 7], code), code) == [0, 1999, 7]
    assert hk.entropy(weights) < hk.abl(code, weights) < hk.entropy(weights) + 1
    assert hk.is_prefix_free(hk.shannon_fano_code(weights))
    assert hk.is_prefix_free(hk.shannon_code(weights))


def test_equal_subsets_refuses_a_large_alphabet():
    with pytest.raises(ValueError, match="limit is 20"):
        hk.equal_subsets_code(lettered([1] * 21))


@pytest.mark.parametrize("name", ["alice29.txt", "ptt5", "alphabet.txt"])
def test_real_files(shared_data, name):
    rows = csv.DictReader((shared_data / "corpus/expected.csv").read_text().splitlines())
    expected = next(row for row in rows if row["file"] == name)
    counts = hk.frequencies((shared_data / "corpus" / name).read_bytes())
    assert hk.total_bits(hk.huffman_code(counts), counts) == int(expected["optimal_payload_bits"])
    assert f"{hk.entropy(counts):.6f}" == expected["entropy_bits_per_byte"]
