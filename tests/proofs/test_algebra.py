from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from huffkit.checks.failure import Wrong
from huffkit.proofs.algebra import verify_expression
from huffkit.proofs.expression import evaluate, parse

KEY = {"variables": {"f_x": "share", "d": "whole", "k": "positive"}, "right": "f_x * (d + k) / 2"}


@pytest.mark.parametrize(
    "text",
    [
        "0.5 f_x d + .5 f_x k",
        "fx(k+d)/2",
        "F(X) × [D + K] ÷ 2",
        "½ · f[x] · (d − −k)",
        r"$\frac{f_{x}}{2} \cdot \left(d + k\right)$",
        "change = f_x(d + k)2^-1",
        "fx (d + k)² / (2d + 2k)",
        "|−fx| (min(d, k) + max(d, k)) / 2",
        "(0.1 + 0.2 + 0.2) f_x\n(d + k)",
    ],
)
def test_equivalent_form_passes(text):
    assert verify_expression(KEY, text) is None


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("fx (d + k) / 2 + 0.000000000001", "comes to"),
        ("fx (min(d, 5) + k) / 2", "comes to"),
        ("1 / (d - d)", "divides by zero"),
        ("9^9^9^9", "too large"),
        ("(9^4000)(9^4000)", "comes to"),
        ("d^fx", "not a whole number"),
        ("fx (d + k", "brackets"),
        ("fx * * d", "out of place"),
        ("d, k", "out of place"),
        ("abs", "out of place"),
        ("max(d)", "two or more"),
        ("f_y", "'f_y' is not one of"),
        ("d'", "is not one of"),
        ("print(1)", "'print' is not one of"),
        ("-" * 299 + "d", "operators deep"),
        ("d+" * 200, "the limit is 300"),
        (0.3, "comes to"),
        (10**5000, "cannot be read"),
        (lambda: 0, "a formula in quotes"),
        ("", "not answered yet"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_wrong_answer_is_explained(answer, words):
    with pytest.raises(Wrong) as failure:
        verify_expression(KEY, answer)
    assert words in failure.value.describe("formula")


def test_the_numbers_shown_do_break_the_answer():
    with pytest.raises(Wrong) as failure:
        verify_expression(KEY, "f_x d + k")
    f, d, k = (Fraction(pair.split(" = ")[1]) for pair in failure.value.input.split(", "))
    assert Fraction(failure.value.expected) == f * (d + k) / 2 != f * d + k
    assert Fraction(failure.value.yours.split()[-1]) == f * d + k


@given(st.lists(st.sampled_from([*"dk()+-*/^,|.02 _'", "f_x", "abs", "max"]), max_size=12))
def test_no_text_crashes_the_reader(pieces):
    with pytest.raises(Wrong):
        verify_expression(KEY, "".join(pieces))


def test_names_that_differ_in_case_or_length_stay_apart():
    values = {"d": Fraction(2), "D": Fraction(3), "d_x": Fraction(5), "x": Fraction(7)}
    assert evaluate(parse("d D d_x x", values), values) == 210
