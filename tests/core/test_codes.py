from fractions import Fraction
from itertools import permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffkit as hk

words = st.lists(st.text("01", min_size=1, max_size=4), min_size=1, max_size=6)
codes = words.map(lambda listed: dict(zip("abcdef", listed)))
prefix_codes = codes.filter(hk.is_prefix_free)


@given(codes)
def test_prefix_freedom_matches_its_definition(code):
    clashes = [a for a, b in permutations(code.values(), 2) if b.startswith(a)]
    assert hk.is_prefix_free(code) == (not clashes)


@given(prefix_codes, st.data())
def test_a_prefix_code_gives_one_reading(code, data):
    text = data.draw(st.text("".join(code)))
    bits = hk.encode(text, code)
    assert hk.decode(bits, code) == text
    assert hk.parses(bits, code) == [tuple(text)]


@given(codes, st.text("01", max_size=4))
def test_parses_lists_every_reading(code, bits):
    texts = [text for n in range(5) for text in product(code, repeat=n)]
    assert sorted(hk.parses(bits, code)) == sorted(t for t in texts if hk.encode(t, code) == bits)


@given(prefix_codes)
def test_trees_kraft_and_fullness_agree(code):
    assert hk.code_from_tree(hk.tree_from_code(code)) == code
    lengths = {symbol: len(word) for symbol, word in code.items()}
    assert hk.is_full(code) == (hk.kraft_sum(lengths) == 1)
    rebuilt = hk.code_from_lengths(lengths)
    assert hk.is_prefix_free(rebuilt)
    assert {symbol: len(word) for symbol, word in rebuilt.items()} == lengths
    short = hk.shorten(code)
    assert hk.is_full(short) or len(code) == 1
    assert all(len(short[symbol]) <= lengths[symbol] for symbol in code)


def test_digits_are_symbols_like_any_other():
    code = {"a": "0", "0": "10", "1": "11"}
    assert hk.encode("a01", code) == "01011"
    assert hk.decode("01011", code) == "a01"


def test_a_long_message_needs_no_recursion():
    assert hk.parses("0" * 3000, {"a": "0"}) == [("a",) * 3000]


def test_kraft_sum_is_exact():
    assert hk.kraft_sum([1, 200]) == Fraction(1, 2) + Fraction(1, 2**200)


def cyclic():
    tree = ["a", None]
    tree[1] = tree
    return tree


CODE = {"a": "0", "b": "10"}


@pytest.mark.parametrize(
    ("function", "args", "error", "cause"),
    [
        (hk.encode, ("abz", CODE), ValueError, "unknown symbol 'z' at position 2"),
        (hk.decode, ("01", CODE), ValueError, "cut off: '1', left over at position 1"),
        (hk.decode, ("011", CODE), ValueError, "no codeword matches the bits '11' at position 1"),
        (hk.decode, ("0 1", CODE), ValueError, "' ' at position 1"),
        (hk.decode, (10, CODE), TypeError, "string of 0s and 1s"),
        (hk.decode, ("0", {"a": "0", "b": "01"}), ValueError, "not prefix-free.*'a'.*'b'"),
        (hk.decode, ("0", {}), ValueError, "empty"),
        (hk.decode, ("", {"a": ""}), ValueError, "codeword of 'a' is empty"),
        (hk.decode, ("0", {7: "0"}), TypeError, "7 is not text"),
        (hk.is_prefix_free, ({"a": "02"},), ValueError, "codeword of 'a' has '2'"),
        (hk.is_prefix_free, (["0", "1"],), TypeError, "must map symbols"),
        (hk.abl, (CODE, {"z": 1}), ValueError, "unknown symbol 'z'"),
        (hk.frequencies, ("",), ValueError, "empty"),
        (hk.fixed_length_code, ("",), ValueError, "empty"),
        (hk.parses, ("." * 99, {"e": ".", "i": ".."}), ValueError, "more than 10,000 readings"),
        (hk.tree_from_code, ({"a": "1", "b": "1"},), ValueError, "not prefix-free"),
        (hk.tree_from_code, ({None: "1"},), ValueError, "missing child"),
        (hk.code_from_tree, (["a", ["b", "a"]],), ValueError, "'a' is on two leaves"),
        (hk.code_from_tree, (["a", "b", "c"],), ValueError, "3 entries"),
        (hk.code_from_tree, (cyclic(),), ValueError, "in the tree twice"),
        (hk.kraft_sum, ([1, 0],), ValueError, "position 1 is 0"),
        (hk.kraft_sum, ([1.5],), TypeError, "whole number"),
        (hk.code_from_lengths, (dict(a=1, b=1, c=2),), ValueError, "'c'.*Kraft"),
    ],
)
def test_bad_input_is_refused_by_name(function, args, error, cause):
    with pytest.raises(error, match=cause):
        function(*args)
