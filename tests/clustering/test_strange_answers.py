"""Lesson 05's checks, on answers that make no sense."""

import math

import numpy as np
import pytest

from huffkit.checks import judge
from huffkit.exercises.lesson05 import EXERCISES

LOOP = []
LOOP += [LOOP, LOOP, LOOP]
JUNK = [
    None, 0, 1, math.nan, math.inf, "ab", [], {}, {0, 1}, LOOP, [LOOP], [None] * 3, [{}] * 3,
    (0, 1), (0.5, math.nan), [0, 0, 1], [(0, 1, 4)], [(0, 1, math.nan)], np.zeros((3, 3)),
    np.zeros((3, 3, 3)), [([],)] * 3, range(999), [(np.zeros(2), 1, 1)],
]  # fmt: skip
KEYS = {
    "spacing_by_hand": ["given", "best"],
    "kruskal_by_hand": ["kept", "weight"],
    "cycle_claims": ["lightest", "heaviest"],
}


def answers(name, junk):
    if name in KEYS:
        yield dict.fromkeys(KEYS[name], junk)
    if name == "cycle_claims":
        triangle = [(0, 1, 1), (1, 2, 2), (0, 2, 3)]
        for edges, cycle in ((junk, [0, 1, 2]), (triangle, junk)):
            yield {key: dict(edges=edges, cycle=cycle) for key in KEYS[name]}
    yield junk
    yield lambda *_: junk


@pytest.mark.parametrize("name", sorted(set(EXERCISES) - {"spacing_proof"}))
def test_junk_earns_nothing_and_is_explained(name):
    for junk in JUNK:
        for answer in answers(name, junk):
            verdict = judge(name, answer, "junk")
            assert verdict.credit == 0, junk
            assert verdict.failure.describe(name)
            assert all(picture.html() for picture in verdict.failure.pictures())
