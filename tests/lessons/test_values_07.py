"""Every number and claim in the prose of lesson 07."""

import zlib
from itertools import pairwise

import pytest

from huffkit import abl, entropy, frequencies, huffman_code, lzw_decode, lzw_encode, total_bits
from huffkit.coding.blocks import block_abl, block_weights
from huffkit.coding.canonical import canonical_code
from huffkit.coding.length_limited import length_limited_code
from huffkit.compression.comparison import SAMPLES, compressed_sizes
from huffkit.compression.images import photograph, quantise
from huffkit.compression.lzw import lzw_steps
from huffkit.compression.runlength import run_length_encode, run_length_size
from huffkit.draw.images import trade_off

DULL = b"abcd" * 4096


def phrases(data):
    return b" ".join(step.phrase for step in lzw_steps(data))


def entries(data):
    return b" ".join(step.new_phrase for step in lzw_steps(data)[:-1])


def winner(data):
    sizes = compressed_sizes(data)
    first, second = sorted(sizes, key=sizes.get)[:2]
    assert sizes[first] < sizes[second]
    return first


def test_dull_file():
    counts = frequencies(DULL)
    assert len(DULL) == 16_384 and entropy(counts) == 2
    assert total_bits(huffman_code(counts), counts) == 8 * 4096
    assert len(zlib.compress(DULL)) < 100
    assert run_length_size(DULL) == 2 * len(DULL)


def test_runs():
    line = b"wwwwwwwbbwwwwwwwwwbwwww"
    assert (len(line), run_length_size(line)) == (23, 10)
    assert run_length_encode(b"aaabaa") == [(97, 3), (98, 1), (97, 2)]


def test_lzw_examples():
    steps = lzw_steps(b"banana_bandana")
    assert phrases(b"banana_bandana") == b"b a n an a _ ba n d ana" and len(steps) == 10
    assert steps[3 - 2].new_phrase == steps[3].phrase
    assert lzw_encode(b"abababa") == [97, 98, 256, 258] and phrases(b"abababa") == b"a b ab aba"
    assert lzw_decode([97, 256]) == b"aaa"


def test_lzw_explanations():
    assert list(b"abco") == [97, 98, 99, 111]
    assert phrases(b"cocoacocoa") == b"c o co a co coa"
    assert entries(b"cocoacocoa") == b"co oc coa ac coc"
    assert phrases(lzw_decode([98, 97, 257, 256, 259])) == b"b a aa ba bab"
    message = b"abcdefgh" * 17
    assert (len(message), len(message) * entropy(frequencies(message))) == (136, 408)
    assert 9 * len(lzw_encode(message)) == 9 * 43 == 387


def test_images():
    assert {len(make()) for make in SAMPLES.values()} == {128 * 128} == {16_384}
    assert len(set(SAMPLES["drawing"]())) == 5
    drawing = compressed_sizes(SAMPLES["drawing"]())
    assert drawing.pop("Huffman") > max(16_384 / 8, 4 * max(drawing.values()))
    assert min(compressed_sizes(SAMPLES["noise"]()).values()) > 16_384
    assert min(compressed_sizes(photograph()).values()) > 0.8 * 16_384
    neighbours = sorted(abs(a - b) for a, b in pairwise(photograph()))
    assert neighbours.count(0) < 0.15 * 16_384 and neighbours[8192] < 8


def test_quantising():
    assert len(set(quantise(bytes(range(256)), 64))) == 4
    points = trade_off(photograph())
    error, bits = points[16]
    assert round(error) == 4 and bits / points[1][1] == pytest.approx(0.5, abs=0.03)
    for (error, bits), (more_error, fewer_bits) in pairwise(points.values()):
        assert 0.7 < bits - fewer_bits < 1.05
        assert error == 0 or 1.5 < more_error / error < 3


def test_blocks():
    sensor = {"a": 0.9, "b": 0.1}
    assert round(entropy(sensor), 3) == 0.469 and block_abl(sensor, 1) == 1
    pairs = {"aa": 0.81, "ab": 0.09, "ba": 0.09, "bb": 0.01}
    assert list(block_weights(sensor, 2).values()) == [81, 9, 9, 1]
    assert abl(huffman_code(pairs), pairs) == 1.29 and block_abl(sensor, 2) == 0.645
    assert block_abl(sensor, 6) < block_abl(sensor, 7) < block_abl(sensor, 6) + 0.01
    for k in range(1, 9):
        assert entropy(sensor) <= block_abl(sensor, k) < entropy(sensor) + 1 / k
        assert block_abl({"a": 1, "b": 1}, k) == 1
    other = {"a": 0.8, "b": 0.2}
    assert block_abl(other, 2) == 0.78 and round(entropy(other), 3) == 0.722


def test_race():
    english = compressed_sizes(SAMPLES["English"]())
    assert english["zlib"] < english["LZW"] < english["Huffman"]
    assert winner(SAMPLES["random DNA"]()) == "Huffman"
    texts = [b"a" * 50, b"ababab", SAMPLES["random DNA"]()[:300], DULL]
    assert [winner(text) for text in texts] == ["run-length", "LZW", "Huffman", "zlib"]


def test_canonical_example():
    code = canonical_code(dict(a=2, b=2, c=3, d=2, e=3))
    assert code == dict(a="00", b="01", d="10", c="110", e="111")


def test_length_limit():
    fibonacci = [1, 1]
    while len(fibonacci) < 17:
        fibonacci.append(fibonacci[-1] + fibonacci[-2])
    assert max(map(len, huffman_code(dict(enumerate(fibonacci))).values())) == 16
    weights = dict(zip("gfedcba", fibonacci))
    code = huffman_code(weights)
    assert (max(map(len, code.values())), total_bits(code, weights)) == (6, 78)
    assert total_bits(length_limited_code(weights, 4), weights) == 80
