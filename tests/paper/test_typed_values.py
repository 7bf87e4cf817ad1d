"""Paper answers and drills are read as people type them."""

import itertools
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cache
from random import Random

import numpy as np
import pytest

from huffkit.checks import judge
from huffkit.checks.failure import Unanswered, Wrong
from huffkit.checks.keys import lesson_of
from huffkit.checks.paper import PaperExercise
from huffkit.checks.registry import exercise
from huffkit.checks.typed import read_number
from huffkit.drills import TOPICS, drill
from tools.solutions import answer_from

PAPER = [name for name in lesson_of() if isinstance(exercise(name), PaperExercise)]


@cache
def model_answer(name):
    return answer_from(lesson_of()[name], name)


def with_part(name, part, value):
    return value if part is None else {**model_answer(name), part: value}


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        *((text, Fraction(13, 16)) for text in ["13/16", " 13 / 16 ", "0,8125", ".8125", "81.25%"]),
        *((text, Fraction(13, 16)) for text in ["\frac{13}{16}", r"$\dfrac{13}{16}$", "13/2^4"]),
        *((text, 13_000) for text in ["13,000", "13 000", "13\u202f000", "13_000", "13'000"]),
        *((text, 13_000) for text in ["1.3e4", "13,000.0", "13.000,0", "13000 bytes."]),
        *((text, 6) for text in ["6", "six", "Position 6", "(6)", "６", "x = 6", "≈ 6", "6.", [6]]),
        *((text, Fraction(3, 2)) for text in ["1 1/2", "1½", "3/2 = 1,5", "1.5 bits/letter"]),
        ("−2", -2),
        ("2⁴", 16),
        (Decimal("2.3"), Fraction(23, 10)),
        (np.array([[7]]), 7),
    ],
)
def test_number_is_read(typed, number):
    assert read_number(typed) == number


@pytest.mark.parametrize(
    "typed",
    ["6 or 7", "6, 7", "6 7", "1,2,3", "1.2.3", "5-7", "13k", "13 thousand", "not 6", "1/0", True],
)
def test_what_is_not_one_number_is_refused(typed):
    with pytest.raises(Wrong):
        read_number(typed)


@pytest.mark.parametrize(
    ("name", "part", "typed"),
    [
        ("kraft_by_hand", "sum", "13/16"),
        ("climber_stops_at", None, "6"),
        ("file_savings", "percent saved", "67.5%"),
        ("file_savings", "percent saved", "67,5 percent"),
        ("file_savings", "bytes", "13,000"),
        ("file_savings", None, {"Bytes": 13000, "percent_saved": 67.5}),
        ("spacing_by_hand", "given", "2 km"),
        ("pairs_by_hand", "share of ab", "16%"),
        ("break_even", "link speed", "7 MB/s"),
        ("all_readings", None, "BBBA, BBC, BDA, DBA, DC"),
        ("all_readings", None, "bbba bbc bda dba dc"),
        ("all_readings", None, "B B B A; B B C; B D A; D B A and D C."),
        ("all_readings", None, ["BBBA, BBC, BDA, DBA, DC"]),
        ("lzw_by_hand", "codes", "99, 111, 256, 97, 256, 258"),
        ("lzw_by_hand", "codes", "[99,111,256,97,256,258]"),
        ("lzw_by_hand", "codes", ["99", "111", "256", 97.0, 256, 258]),
        ("lzw_by_hand", "message", "b | a | aa | ba | bab"),
        ("lzw_by_hand", "message", "b'baaababab'"),
        ("huffman_by_hand", "merges", "7 -> 13 -> 21 -> 29 -> 50"),
        ("header_by_hand", "header", "0,0,1A,0,1B,1C,0,1D,1E"),
        ("header_by_hand", "header", [0, 0, "1A", 0, "1B", "1C", 0, "1D", "1E"]),
        ("decode_by_hand", "first", "L-E-U-K"),
        ("kruskal_by_hand", "kept", "(P, Q), (R, U), (T, U), (Q, S), (S, T)"),
        ("kruskal_by_hand", "kept", "PQ (2), RU (3), TU (4), QS (6), ST (8)"),
        ("kruskal_by_hand", "kept", "P - Q, R - U, T - U, Q - S, S - T"),
        ("canonical_by_hand", None, "a=100, b=0, c=1110, d=101, e=110, f=1111"),
        ("canonical_by_hand", None, ["100", "0", "1110", "101", "110", "1111"]),
        ("shorten_by_hand", None, dict(A="00", B="0 1 0", C=[0, 1, 1], D="10", E="110", F="111")),
        ("tight_not_prefix", None, ["1", "10", "00"]),
        ("on_the_floor", None, dict(a="1/2", b="1/8", c="12.5%", d="0,125", e=0.125)),
        ("fano_loses", None, "15, 7, 6, 6, 5"),
        ("break_longest_first", None, "3 3 2 2 2"),
        ("break_largest_first", "too many", "[1, 3, 4], 6"),
        ("break_two_rules", "shortest", "(0, 4), (3, 5), (4, 8)"),
        ("deepest_flaw", "tree", "[1, [1, 1]]"),
        ("deepest_flaw", "step", "step 3."),
        ("cycle_claims", "heaviest", {"edges": "A B 1, B C 2, A C 2", "cycle": "A-B-C-A"}),
        ("exchange_change", None, "(f_x - f_y) \times (d_y - d_x)"),
        ("exchange_change", None, "\\left(f_x - f_y\right) \\cdot \\left(d_y - d_x\right)"),
        ("exchange_change", None, "\frac{(f_x - f_y)(d_y - d_x)}{1}"),
        ("exchange_change", None, "\\(\\Delta = \big(f_x - f_y\big)\\,(d_y - d_x)\\)"),
        ("exchange_change", None, "(fx - fy) x (dy - dx)."),
    ],
)
def test_right_answer_is_read(name, part, typed):
    failure = judge(name, with_part(name, part, typed)).failure
    assert failure is None, failure.describe(name)


@pytest.mark.parametrize(
    ("name", "part", "typed", "words"),
    [
        ("file_savings", "percent saved", 68, "close: give more digits"),
        ("file_savings", "percent saved", "67%", "close: give more digits"),
        ("kraft_by_hand", "sum", 0.81, "close: give more digits"),
        ("file_savings", "percent saved", 66, "is not right yet"),
        ("abl_by_hand", "first", "2,300", "could be two numbers, 2300 or 2.3"),
        ("file_savings", "bytes", "13.000", "could be two numbers, 13 or 13000"),
        ("file_savings", "bytes", "104,000", "that is the size in bits"),
        ("file_savings", "bytes", "13000 bits", "is in bits, and the question asks for bytes"),
        ("climber_stops_at", None, "6 or 7", "could be two numbers"),
        ("climber_stops_at", None, (6, 0), "Python reads a comma as making two numbers"),
        ("header_by_hand", "header", "001A1B1C01D1E", "goes wrong at character 5, after 001A"),
        ("header_by_hand", "header", "0,0,1A,0,1B", "stops early, after 7 characters"),
        ("lzw_by_hand", "codes", "99, 111, 256", "stops too soon"),
        ("huffman_by_hand", "merges", {7, 13, 21, 29, 50}, "a set, which forgets its order"),
        ("abl_by_hand", "first", np.array([2.3, 1.6]), "should give a number"),
        ("abl_by_hand", None, {"first": 2.3, "2nd": 1.6}, "Part 'second' is missing"),
    ],
)
def test_near_miss_is_explained(name, part, typed, words):
    assert words in judge(name, with_part(name, part, typed)).failure.describe(name)


@pytest.mark.parametrize("topic", TOPICS)
def test_drill_is_read_in_the_same_way(topic):
    problem = drill(topic, 5)
    items = problem.answer.split()
    for typed in (", ".join(items) + ".", " -> ".join(items), str(items), np.array(items)):
        assert problem.mistake(typed) == ""


def test_few_random_lists_of_jobs_break_longest_first():
    rng = Random(0)
    for longest in (10, 1000):
        lists = ([rng.randint(1, longest) for _ in range(8)] for _ in range(200))
        credits = [judge("break_longest_first", jobs).credit for jobs in lists]
        assert credits.count(1) <= 2
        assert sum(credits) / len(credits) < 0.15


class Hostile(Mapping):
    def refuse(self, *args):
        raise RuntimeError("no")

    __eq__ = __iter__ = __len__ = __getitem__ = __repr__ = __bool__ = refuse


def endless_values():
    loop = []
    loop.append(loop)
    return [loop, itertools.count(), range(10**12)]


def strange_values():
    return [
        *(np.array([1, 2]), np.eye(2), np.array(["a"]), np.array([]), np.longdouble(1), np.True_),
        *(10**5000, 10**140, -1, 0, 5e-324, 1e308, float("nan"), -float("inf"), 2j, True, None),
        *(Fraction(1, 10**400), Decimal("NaN"), Decimal("sNaN"), Decimal("1e9999"), ...),
        *(
            "",
            " ",
            "\ud800",
            "\0",
            "[" * 300,
            ")(",
            "1" * 4999,
            "0" * 10**5,
            "²",
            "٣",
            "İß",
            "1e99",
        ),
        *(b"\xff", [], (), {}, [[]], [..., 1], [None, None], {1: {2: 3}}, {(1, 2)}, {None: 1}),
        *(Hostile(), object(), len, int, [{}, {}]),
    ]


def planted(answer, strange):
    """The answer with the strange value in place of itself, or of one of its pieces."""
    yield strange
    if isinstance(answer, dict):
        yield dict.fromkeys(answer, strange)
        for key in list(answer)[:2]:
            yield from ({**answer, key: changed} for changed in planted(answer[key], strange))
    elif isinstance(answer, list | tuple):
        for i in {0, len(answer) - 1}:
            for changed in planted(answer[i], strange):
                yield [*answer[:i], changed, *answer[i + 1 :]]


@pytest.mark.parametrize("name", PAPER)
def test_no_value_crashes_a_paper_check(name):
    answers = [each for value in strange_values() for each in planted(model_answer(name), value)]
    for answer in answers + endless_values():
        verdict = judge(name, answer)
        assert 0 <= verdict.credit <= 1
        if verdict.failure:
            assert verdict.failure.describe(name).encode()


@pytest.mark.parametrize("topic", TOPICS)
def test_no_value_crashes_a_drill(topic):
    problem = drill(topic, 0)
    assert all(problem.mistake(strange) for strange in strange_values() + endless_values())


def test_dots_at_any_depth_are_not_an_answer():
    blank = dict.fromkeys(["shallow", "deep"], dict.fromkeys("abcdef", ...))
    assert isinstance(judge("two_best_codes", blank).failure, Unanswered)
