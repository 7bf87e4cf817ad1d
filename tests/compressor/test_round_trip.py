"""Well-formed files: ours, and those of another encoder."""

import csv
from collections import Counter

import numpy as np
import pytest
from bitarray.util import huffman_code
from hypothesis import example, given
from hypothesis import strategies as st

from huffkit import compress, decompress
from huffkit.compression.compressor import byte_counts
from huffkit.compression.huf import pack_bits, read_header, unpack_bits, write_header
from huffkit.compression.huf_layout import part_sizes, pieces

any_bytes = st.binary(max_size=600) | st.lists(st.sampled_from(b"\0\0\0a\n\xff")).map(bytes)


@given(any_bytes)
@example(b"")
@example(b"\0")
@example(bytes(range(256)))
@example(b"a\r\nb\n" * 30_000)
def test_any_bytes_come_back(data):
    assert decompress(compress(data)) == data


@given(any_bytes.filter(lambda data: len(set(data)) > 1))
def test_size_is_that_of_an_optimal_code(data):
    counts = Counter(data)
    payload = sum(counts[x] * len(word) for x, word in huffman_code(counts).items())
    assert len(compress(data)) == -(-(10 * len(counts) - 1 + 32 + payload) // 8)


@pytest.mark.parametrize(
    "name", ["a.txt", "aaa.txt", "abra.txt", "alice29.txt", "alphabet.txt", "ptt5"]
)
def test_corpus_file_decodes_and_ours_has_its_size(shared_data, name):
    data = (shared_data / "corpus" / name).read_bytes()
    theirs = (shared_data / "corpus" / f"{name}.huf").read_bytes()
    assert decompress(theirs) == data
    assert len(ours := compress(data)) == len(theirs)
    assert decompress(ours) == data


def test_corpus_payloads(shared_data):
    rows = list(csv.DictReader((shared_data / "corpus/expected.csv").read_text().splitlines()))
    assert rows
    for row in rows:
        sizes = part_sizes(byte_counts((shared_data / "corpus" / row["file"]).read_bytes()))
        assert sizes["payload"] == int(row["optimal_payload_bits"])
        assert sum(sizes.values()) == 8 * int(row["algs4_file_bytes"])


def test_exact_bits_of_small_files():
    assert compress(b"") == b""
    assert unpack_bits(compress(b"aaa")) == f"1{97:08b}{3:032b}0000000"
    assert unpack_bits(compress(b"abb")) == f"01{97:08b}1{98:08b}{3:032b}01100"


def test_deepest_tree_with_unused_leaves():
    tree = 0
    for byte in range(1, 256):
        tree = [tree, byte]
    blob = pack_bits(f"{write_header(tree)}{2:032b}{'0' * 255}1")
    assert read_header(unpack_bits(blob)) == (tree, 2559)
    assert decompress(blob) == b"\x00\xff"


@pytest.mark.parametrize("tree", [7, [7, 8]])
def test_a_count_of_zero_is_empty_data(tree):
    assert decompress(pack_bits(write_header(tree) + "0" * 32)) == b""


@pytest.mark.parametrize("kind", [bytearray, memoryview])
def test_other_kinds_of_bytes(kind):
    assert compress(kind(b"banana")) == compress(b"banana")
    assert decompress(kind(compress(b"banana"))) == b"banana"


def test_a_view_with_gaps_or_wide_items():
    assert decompress(compress(memoryview(b"banana")[::2])) == b"bnn"
    wide = np.arange(5, dtype=np.uint16)
    assert decompress(compress(memoryview(wide))) == wide.tobytes()


@given(st.text("01", max_size=40))
def test_packing_only_adds_padding(bits):
    assert unpack_bits(pack_bits(bits)) == bits + "0" * (-len(bits) % 8)


@given(any_bytes)
def test_pieces_add_up_to_the_parts(data):
    blob = compress(data)
    found = list(pieces(blob, len(blob)))
    sizes = Counter()
    for piece in found:
        sizes[piece.part] += len(piece.bits)
    assert sizes == Counter(part_sizes(byte_counts(data)))
    if len(set(data)) > 1:
        assert bytes(piece.value for piece in found if piece.part == "payload") == data


@given(st.binary(max_size=60) | any_bytes.map(compress), st.integers(0, 70))
def test_pieces_cover_the_start_of_any_file(blob, most):
    assert "".join(piece.bits for piece in pieces(blob, most)) == unpack_bits(blob[:most])
