import tracemalloc
from itertools import count

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from huffkit import lzw_decode, lzw_encode
from huffkit.compression.lzw import lzw_bits, lzw_steps

messages = st.binary(max_size=300) | st.lists(st.sampled_from(b"\0ab"), max_size=300).map(bytes)


@given(messages)
def test_round_trip_leaves_the_codes_alone(data):
    codes = lzw_encode(data)
    assert lzw_decode(codes) == data
    assert codes == lzw_encode(data)


@given(messages)
def test_each_step_sends_the_longest_phrase_in_the_table(data):
    table, rest = {bytes([byte]): byte for byte in range(256)}, data
    for step in lzw_steps(data):
        assert step.phrase == max(filter(rest.startswith, table), key=len)
        assert step.code == table[step.phrase]
        rest = rest[len(step.phrase) :]
        added = (step.phrase + rest[:1], len(table)) if rest else (None, None)
        assert (step.new_phrase, step.new_code) == added
        table[step.phrase + rest[:1]] = len(table)
    assert not rest


def test_empty_gives_empty():
    assert (lzw_encode(b""), lzw_decode([]), lzw_steps(b"")) == ([], b"", [])


def test_table_has_no_limit(shared_data):
    data = (shared_data / "corpus" / "alice29.txt").read_bytes()
    data += data[::-1] * 2
    codes = lzw_encode(data)
    assert max(codes) > 2**16
    assert lzw_decode(codes) == data


def test_codes_come_in_any_container():
    for codes in ((97, 256), iter([97, 256]), np.array([97, 256], np.uint16)):
        assert lzw_decode(codes) == b"aaa"


@pytest.mark.parametrize(
    ("codes", "error", "words"),
    [
        ([256], ValueError, "256 at position 0"),
        ([97, 257], ValueError, "257 at position 1"),
        ([97, -1], ValueError, "-1 at position 1"),
        ([97, 98.0], TypeError, "position 1"),
        ([True], TypeError, "position 0"),
        ("97", TypeError, "not a str"),
        (None, TypeError, "NoneType"),
    ],
)
def test_bad_codes_are_named(codes, error, words):
    with pytest.raises(error, match=words):
        lzw_decode(codes)


def test_text_is_refused():
    with pytest.raises(TypeError, match="bytes"):
        lzw_encode("abc")


def test_output_limit_is_exact():
    assert lzw_decode([97, 256, 257], max_output=6) == b"a" * 6
    with pytest.raises(ValueError, match="max_output"):
        lzw_decode([97, 256, 257], max_output=5)


def test_bomb_is_refused_before_it_is_built():
    codes = [0, *range(256, 100_000)]  # five gigabytes
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="max_output"):
            lzw_decode(codes)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


def test_endless_codes_are_refused():
    with pytest.raises(ValueError, match="max_output"):
        lzw_decode(count(255))


def test_codes_widen_as_the_table_grows():
    widths = [lzw_bits(n + 1) - lzw_bits(n) for n in (0, 1, 256, 257)]
    assert widths == [8, 9, 9, 10]
