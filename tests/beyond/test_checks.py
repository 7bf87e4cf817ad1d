"""What lesson 07's checks give for junk and for near misses."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from huffkit import lzw_encode
from huffkit.checks import judge
from huffkit.exercises.lesson07 import EXERCISES
from huffkit.exercises.lesson07.lzw_definition import codes_of
from tests.samples import lesson07 as samples

CYCLE = []
CYCLE.append(CYCLE)
JUNK = [None, 0, float("nan"), "", "ab", b"", b"ab", [], [97, 97], [(97, 2)], [[]], [None], CYCLE]
JUNK += [
    {},
    {"a": "0", "b": "1"},
    {"a": CYCLE},
    np.zeros((2, 2)),
    np.array(3),
    object(),
    10**5000,
]


@pytest.mark.parametrize("name", EXERCISES)
def test_junk_earns_nothing_and_crashes_nothing(name):
    keys = ["codes", "message", "share of ab", "bits per letter"]
    for junk in JUNK:
        tables = dict.fromkeys(keys, junk), dict.fromkeys("abcdef", junk)
        for answer in (junk, lambda *_, junk=junk: junk, *tables):
            verdict = judge(name, answer, "junk")
            assert verdict.credit == 0 and verdict.failure.describe(name)


@pytest.mark.parametrize(
    ("name", "answer", "credit"),
    [
        ("run_length_encode", partial(samples.runs_by_loop, most=255), 0.7),
        ("lzw_encode", partial(samples.encode, limit=4096), 0.7),
        ("lzw_decode", samples.decode_by_popping, 0.9),
        ("lzw_decode", partial(samples.decode, early=None), 0.7),
        ("canonical_code", lambda d: samples.canonical(d, key=d.get), 0.7),
    ],
)
def test_near_miss_earns_part(name, answer, credit):
    assert judge(name, answer, "near").credit == pytest.approx(credit)


@given(st.lists(st.sampled_from(b"\0ab"), max_size=100).map(bytes))
def test_the_checks_definition_agrees_with_the_library(data):
    assert list(codes_of(data)) == lzw_encode(data)
