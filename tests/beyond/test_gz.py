import gzip
import shutil
import subprocess
import zlib
from collections import Counter
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffkit
from huffkit import gzip_compress
from huffkit.checks.inputs import random_code
from huffkit.coding.canonical import canonical_code
from huffkit.coding.length_limited import limited_lengths
from huffkit.compression import gz


def fibonacci_bytes(n):
    """With the end marker's 1 in front, the counts are 1, 1, 2, 3, 5 and so on."""
    data, a, b = b"", 1, 2
    for byte in range(n):
        data, a, b = data + bytes([byte]) * a, b, a + b
    return data


def unary(counts):
    return {x: "1" * i + "0" for i, x in enumerate(sorted(counts, key=counts.get, reverse=True))}


FILES = {
    "empty": b"",
    "one byte": b"\0",
    "one symbol": b"a" * 1000,
    "all 256": bytes(range(256)),
    "every other byte": bytes(range(0, 256, 2)) * 3,
    "fibonacci": fibonacci_bytes(22),
}
MAKERS = [
    None,
    huffkit.huffman_code,
    huffkit.shannon_fano_code,
    huffkit.shannon_code,
    huffkit.fixed_length_code,
    unary,
]


def opened_by_gunzip(blob):
    if not shutil.which("gunzip"):
        pytest.skip("there is no gunzip here")
    done = subprocess.run(["gunzip", "-c"], input=blob, capture_output=True, check=True)
    assert not done.stderr
    return done.stdout


@pytest.mark.parametrize("opened", [gzip.decompress, opened_by_gunzip])
@pytest.mark.parametrize("name", FILES)
def test_other_programs_open_it_whatever_the_code(name, opened):
    for make_code in MAKERS:
        assert opened(gzip_compress(FILES[name], make_code=make_code)) == FILES[name]


def test_fibonacci_file_needs_the_limit_and_gets_the_best_code_within_it():
    data = FILES["fibonacci"]
    counts = Counter(data) + Counter([gz.END_OF_BLOCK])
    assert max(map(len, huffkit.huffman_code(counts).values())) > 15
    lengths = limited_lengths(counts, 15)
    best = sum(lengths[byte] * counts[byte] for byte in set(data))
    assert len(gz.gzip_parts(data)["codewords"]) == best
    own = len(gz.gzip_parts(data, make_code=huffkit.huffman_code)["codewords"])
    assert best <= own < 1.001 * best
    backwards = gz.gzip_parts(data, make_code=lambda c: unary({x: -n for x, n in c.items()}))
    assert len(backwards["codewords"]) > 2 * best  # a poor code is fitted in, not replaced


@pytest.mark.parametrize("opened", [gzip.decompress, opened_by_gunzip])
def test_code_for_the_lengths_keeps_to_seven_bits(opened):
    how_many = {1: 1, 4: 2, 5: 3, 6: 5, 8: 8, 9: 13, 11: 21, 12: 34, 14: 55, 15: 115}
    listed = [length for length, n in how_many.items() for _ in range(n)]
    listed[::2], listed[1::2] = listed[128:], listed[:128]  # no runs
    tokens = Counter(token for token, _ in gz._tokens(listed))
    assert max(map(len, huffkit.huffman_code(tokens).values())) > 7
    code, data = canonical_code(dict(enumerate(listed))), bytes(range(256))
    assert opened(gzip_compress(data, make_code=lambda counts: code)) == data


@given(st.binary(max_size=400), st.integers(0, 1000))
def test_round_trip_with_the_best_code_and_with_any(data, seed):
    def any_code(counts):
        rng = Random(seed)
        return {x: word + "0" * rng.randrange(3) for x, word in random_code(rng, counts).items()}

    assert gzip.decompress(gzip_compress(data)) == data
    assert gzip.decompress(gzip_compress(data, make_code=any_code)) == data


def test_every_run_of_unused_or_equal_lengths():
    for n in range(1, 256):
        for data in (bytes([0, n]), bytes(range(n))):
            assert gzip.decompress(gzip_compress(data)) == data


def test_real_files_are_as_small_as_zlibs_single_code_allows(shared_data):
    data = (shared_data / "corpus" / "alice29.txt").read_bytes()
    peer = zlib.compressobj(wbits=31, strategy=zlib.Z_HUFFMAN_ONLY)
    blob = gzip_compress(data)
    assert opened_by_gunzip(blob) == data
    assert len(blob) < 1.01 * len(peer.compress(data) + peer.flush())


def test_one_final_dynamic_block_and_no_date():
    blob = gzip_compress(bytearray(b"banana"))
    assert blob[10] & 0b111 == 0b101 and blob[4:8] == bytes(4)
    assert blob == gzip_compress(b"banana", canonical=canonical_code)


def test_own_lengths_are_kept_though_the_tree_is_not_full():
    code = {97: "000", 98: "0010000", 256: "1", 7: "01"}
    assert len(gz.gzip_parts(b"aab", make_code=lambda counts: code)["codewords"]) == 13


def test_own_functions_may_use_up_their_input():
    def greedy(function):
        return lambda table: (function(table), table.clear())[0]

    own = {"make_code": greedy(huffkit.huffman_code), "canonical": greedy(canonical_code)}
    assert gzip.decompress(gzip_compress(b"banana", **own)) == b"banana"


@pytest.mark.parametrize(
    ("own", "error", "words"),
    [
        ({"make_code": lambda _: None}, TypeError, "make_code.*NoneType"),
        ({"make_code": {97: "0"}}, TypeError, "must be a function"),
        ({"make_code": lambda _: {97: "0", 98: "1"}}, ValueError, "256, which marks the end"),
        ({"make_code": lambda _: {97: "0", 98: "01", 256: "1"}}, ValueError, "not prefix-free"),
        ({"make_code": lambda _: {97: "", 98: "0", 256: "1"}}, ValueError, "97 has an empty"),
        ({"make_code": lambda _: {97: "0", 98: "12", 256: "10"}}, ValueError, "of 98"),
        ({"canonical": lambda _: {97: 0}}, TypeError, "canonical.*of 97"),
        ({"canonical": lambda _: {97: "1", 98: "00", 256: "01"}}, ValueError, "will expect '0'"),
    ],
)
def test_bad_code_is_refused(own, error, words):
    with pytest.raises(error, match=words):
        gzip_compress(b"aaab", **own)


def test_text_is_refused():
    with pytest.raises(TypeError, match="bytes"):
        gzip_compress("abc")
