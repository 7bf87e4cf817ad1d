"""Damaged files, wrong types and the limits."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from huffkit import compress, decompress
from huffkit.compression.huf import pack_bits, read_header, write_header
from huffkit.compression.size_limits import as_bytes, require_within

ABRA = compress(b"ABRACADABRA!")
AB, ABC = write_header([97, 98]), write_header([97, [98, 99]])
BOMB = pack_bits(write_header(97) + "1" * 32)


@pytest.mark.parametrize(
    ("blob", "message"),
    [
        (ABRA[:3], "header is cut off"),
        (b"\x80", "header is cut off"),
        (ABRA[:9], "count is cut off: it has 13 of its 32 bits"),
        (ABRA[:-1], "payload is cut off"),
        (pack_bits(f"{ABC}{2:032b}101"), "inside a codeword"),
        (pack_bits(f"{ABC}{3:032b}100"), "after 2 of the 3 bytes"),
        (pack_bits(f"{AB}{'1' * 32}01"), "count is 4,294,967,295 bytes, and the 5 bits"),
        (pack_bits(f"01{97:08b}1{97:08b}{1:032b}0"), "byte 97 on two leaves, again at bit 10"),
        (bytes(1_000_000), "256th inner node at bit 255"),
        (ABRA + b"\0", "1 stray byte after"),
        (ABRA + ABRA, "15 stray bytes"),
        (BOMB + b"\n", "1 stray byte"),
        (pack_bits(f"{AB}{2:032b}01001"), "padding after the payload is 001"),
        (pack_bits(f"1{97:08b}{2:032b}1"), "padding after the payload is 1000000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damage_is_named(blob, message):
    with pytest.raises(ValueError, match=message):
        decompress(blob)


@given(st.binary(min_size=1, max_size=40))
def test_every_truncation_is_noticed(data):
    blob = compress(data)
    for end in range(1, len(blob)):
        with pytest.raises(ValueError, match="cut off"):
            decompress(blob[:end])


@given(st.binary(min_size=1, max_size=12))
def test_a_flipped_bit_is_refused_or_changes_the_data(data):
    blob = compress(data)
    for bit in range(8 * len(blob)):
        flipped = (int.from_bytes(blob) ^ 1 << bit).to_bytes(len(blob))
        with suppress(ValueError):
            assert decompress(flipped, max_output=1000) != data


def test_six_bytes_that_claim_four_gigabytes():
    assert len(BOMB) == 6
    with pytest.raises(ValueError, match=r"4,294,967,295 bytes.*268,435,456.*larger max_output"):
        decompress(BOMB)


@pytest.mark.parametrize("data", [b"a" * 100, b"ab" * 50])
def test_the_caller_sets_the_limit(data):
    assert decompress(compress(data), max_output=100) == data
    with pytest.raises(ValueError, match="limit is 99"):
        decompress(compress(data), max_output=99)


def test_data_too_long_for_the_count():
    huge = memoryview(np.broadcast_to(np.uint8(0), 2**32))  # one byte of memory, seen many times
    with pytest.raises(ValueError, match="at most 4,294,967,295 bytes"):
        compress(huge)


@pytest.mark.parametrize("function", [compress, decompress, as_bytes])
@pytest.mark.parametrize("value", ["text", "", 5, None, [1, 2]])
def test_only_bytes_are_taken(function, value):
    with pytest.raises(TypeError, match=f"must be bytes, not {type(value).__name__}"):
        function(value)


@pytest.mark.parametrize(
    ("limit", "error"),
    [(None, TypeError), ("9", TypeError), (-1, ValueError), (np.nan, ValueError)],
)
def test_a_limit_that_is_no_size(limit, error):
    with pytest.raises(error, match="max_output must be"):
        require_within(0, limit)


def endless_tree():
    tree = [0, 1]
    tree[0] = tree
    return tree


@pytest.mark.parametrize(
    ("tree", "error", "message"),
    [
        ([97, None], ValueError, "at the root does not have two children"),
        ([1, [2, 3, 4]], ValueError, "at path 1 does not have two"),
        ([1, "b"], TypeError, "leaf at path 1 is 'b'"),
        ([256, 1], ValueError, "leaf at path 0 is 256"),
        ([1, [2, 1]], ValueError, "byte 1 is on two leaves"),
        (endless_tree(), ValueError, "deeper than"),
    ],
)
def test_trees_that_have_no_header(tree, error, message):
    with pytest.raises(error, match=message):
        write_header(tree)


@pytest.mark.parametrize("function", [pack_bits, read_header])
def test_bits_are_a_string_of_0s_and_1s(function):
    with pytest.raises(ValueError, match="position 2"):
        function("01 1")
    with pytest.raises(TypeError, match="the bit string"):
        function(b"01")
