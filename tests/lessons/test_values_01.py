"""The numbers that 01_abl states."""

import math

import pytest

import huffkit as hk
from huffkit.checks.inputs import lettered
from huffkit.data import english

FIVE = [0.32, 0.25, 0.20, 0.18, 0.05]


@pytest.mark.parametrize(
    ("weights", "words", "abl"),
    [
        (FIVE, "11 01 001 10 000", 2.25),
        (FIVE, "11 01 10 001 000", 2.23),
        ([0.4, 0.2, 0.2, 0.1, 0.1], "11 01 001 10 000", 2.3),
        ([0.6, 0.2, 0.1, 0.1], "0 11 101 100", 1.6),
        ([90, 40, 20, 10], "0 10 110 111", 1.625),
        ([4, 1, 1, 1, 1], "0 100 101 110 111", 2),
    ],
)
def test_abl(weights, words, abl):
    assert hk.abl(dict(zip("abcde", words.split())), lettered(weights)) == abl


@pytest.mark.parametrize(("n", "bits"), [(1, 1), (4, 2), (5, 3), (32, 5), (128, 7), (256, 8)])
def test_fixed_lengths(n, bits):
    assert {len(word) for word in hk.fixed_length_code(range(n)).values()} == {bits}


def test_a_pixel_has_24_bits():
    assert 256**3 == 2**24 == 16_777_216


def test_the_probe():
    counts = hk.frequencies("aabaacabaadabcab")
    assert counts == lettered([9, 4, 2, 1])
    assert hk.total_bits(hk.fixed_length_code(counts), counts) == 32
    assert hk.total_bits(dict(a="0", b="10", c="110", d="111"), counts) == 26
    assert round(100 * (1 - 26 / (8 * sum(counts.values())))) == 80


def test_entropy():
    assert round(hk.entropy(lettered(FIVE)), 4) == 2.1518
    assert round(math.log2(1 / FIVE[0]), 2) == 1.64
    entropies = [hk.entropy(lettered(w)) for w in ([7], [2, 2], [2, 1, 1], [4, 1, 1, 1, 1])]
    assert entropies == [0, 1, 1.5, 2]


def test_english():
    counts = hk.frequencies(english())
    best = hk.abl(hk.huffman_code(counts), counts)
    assert 200_000 < len(english()) < 900_000
    assert list(counts)[:2] == [" ", "e"]
    assert len(counts) > 60
    assert round(5 * (1 - best / 8)) == 2
    assert best - hk.entropy(counts) < 0.1
