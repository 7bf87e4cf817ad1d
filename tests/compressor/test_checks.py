"""What lesson 06's checks do beyond their sample answers."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from huffkit import compress, decompress
from huffkit.checks import judge
from huffkit.exercises.lesson06.collision import Shrinker
from huffkit.exercises.lesson06.format import file_of, optimal_code
from tests.samples import lesson06 as samples

FUNCTIONS = ["pack_bits", "write_header", "read_header", "compress", "decompress", "find_collision"]
JUNK = [None, b"", b"\0" * 500, b"\xff" * 9, "", "0", 7, float("nan"), ([], []), (1, 2), {1: 2}]


@given(st.binary(min_size=1, max_size=300))
def test_the_checks_and_the_library_write_the_same_format(data):
    blob = file_of(optimal_code(data), data)
    assert decompress(blob) == data
    assert len(blob) == len(compress(data))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_constant_earns_nothing(name):
    for junk in JUNK:
        verdict = judge(name, lambda *args, junk=junk: junk, "junk")
        assert verdict.credit == 0
        assert all(picture.html() for picture in verdict.failure.pictures())


def test_two_matching_bugs_both_fail():
    def own_compress(data):
        return samples.compress_by_sorting(data)[::-1]

    def own_decompress(blob):
        return samples.decompressor()(blob[::-1])

    assert own_decompress(own_compress(b"banana")) == b"banana"
    assert judge("compress", own_compress, "s").credit < 0.5
    assert judge("decompress", own_decompress, "s").credit < 0.5


def test_a_poor_tree_is_blamed_on_nothing_else():
    def fixed_ranks(counts):
        ranked = [byte for byte, _ in Counter(counts).most_common()]
        return {x: "1" * i + "0" * (x != ranked[-1]) for i, x in enumerate(ranked)}

    failure = judge("compress", samples.compressor(build=fixed_ranks)).failure
    assert "not optimal" in failure.problem
    assert failure.likely == ""


def test_a_runaway_decompress_is_pointed_at_its_count_and_not_run_again():
    calls = []

    def hog(blob):
        calls.append(blob)
        raise MemoryError

    assert "read from the wrong bits" in judge("decompress", hog).failure.likely
    assert len(calls) == 1


def test_a_missed_special_case_costs_only_its_share():
    assert judge("compress", samples.compressor(lone=False), "s").credit == 0.9


def test_a_thrifty_shrinker_needs_the_whole_count():
    shrink = Shrinker(2, 5, thrifty=True)
    outputs = [shrink(i.to_bytes(2)) for i in range(258)]
    assert len(set(outputs[:-1])) == len(set(outputs)) == 257
    assert max(map(len, outputs)) == 1
