from itertools import pairwise, repeat

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from huffkit.compression.runlength import run_length_decode, run_length_encode, run_length_size


@given(st.binary() | st.lists(st.sampled_from(b"\0ab")).map(bytes))
def test_round_trip_with_longest_runs(data):
    runs = run_length_encode(data)
    assert run_length_decode(runs) == data
    assert all(a[0] != b[0] for a, b in pairwise(runs))


def test_last_run_is_written():
    assert run_length_encode(b"a") == [(97, 1)]


def test_long_runs_cost_two_bytes_for_each_255():
    assert [run_length_size(b"a" * n) for n in (0, 1, 255, 256, 510, 511)] == [0, 2, 2, 4, 4, 6]


def test_small_number_types_do_not_overflow():
    assert run_length_decode(np.array([[1, 200], [2, 200]], np.uint8)) == b"\1" * 200 + b"\2" * 200


@pytest.mark.parametrize(
    ("run", "error"),
    [
        ((256, 1), ValueError),
        ((-1, 1), ValueError),
        ((97, 0), ValueError),
        (("a", 1), TypeError),
        ((97, 1.0), TypeError),
        ((97, 1, 1), TypeError),
        (97, TypeError),
    ],
)
def test_bad_run_is_named(run, error):
    with pytest.raises(error, match="position 1"):
        run_length_decode([(97, 1), run])


def test_output_limit():
    assert run_length_decode([(97, 2), (98, 1)], max_output=3) == b"aab"
    with pytest.raises(ValueError, match="max_output"):
        run_length_decode([(97, 2), (98, 1)], max_output=2)
    for bomb in ([(0, 10**18)], repeat((0, 10**6))):
        with pytest.raises(ValueError, match="max_output"):
            run_length_decode(bomb)
