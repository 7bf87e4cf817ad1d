from itertools import product

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from huffkit import kraft_sum, parses
from huffkit.coding.ambiguity import MORSE, ambiguous_message, count_parses

codes = st.lists(st.text("01", min_size=1, max_size=4), min_size=1, max_size=4).map(
    lambda words: dict(enumerate(words))
)


@given(codes, st.text("01", max_size=8))
def test_count_agrees_with_listing(code, message):
    assert count_parses(message, code) == len(parses(message, code, limit=10**6))


@given(codes)
@example(dict(enumerate(["1", "011", "01110", "1110", "10011"])))
@example(dict(enumerate(["0", "01", "011", "111"])))
def test_the_message_is_ambiguous_and_no_shorter_one_is(code):
    found = ambiguous_message(code)
    if found is None:
        assert kraft_sum(map(len, code.values())) <= 1
    else:
        assert count_parses(found, code) > 1
    for n in range(9 if found is None else min(len(found), 9)):
        assert all(count_parses("".join(bits), code) < 2 for bits in product("01", repeat=n))


def test_morse_has_every_short_signal_once():
    assert len(set(MORSE.values())) == 26
    assert [sum(len(word) == n for word in MORSE.values()) for n in (1, 2, 3, 4)] == [2, 4, 8, 12]


def test_a_long_message_is_counted_exactly():
    assert count_parses("0" * 3000, {"a": "0", "b": "0"}) == 2**3000


@pytest.mark.parametrize(("word", "error"), [("", ValueError), (1, TypeError)])
def test_a_bad_codeword_is_named(word, error):
    with pytest.raises(error, match="'b'"):
        ambiguous_message({"a": "0", "b": word})
