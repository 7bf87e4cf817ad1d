"""The numbers and examples that 02_prefix_codes states."""

from fractions import Fraction

import pytest

import huffkit as hk
from huffkit.checks import judge
from huffkit.coding.ambiguity import MORSE, ambiguous_message, count_parses
from huffkit.data import english
from huffkit.draw.reading import walk
from tools.solutions import answer_from

FIVE = dict(a="11", b="01", c="001", d="10", e="000")
SIMPEL = dict(l="000", m="001", e="01", i="10", s="1110", p="1111")
GAPPY = dict(a="0", b="100", c="11")


def readings(message, code):
    return {"".join(reading) for reading in hk.parses(message, code)}


def test_readings():
    assert readings(".-.-", {x: MORSE[x] for x in "eta"}) == {"aa", "aet", "eta", "etet"}
    assert "".join(MORSE[x] for x in "sos") == "...---..."
    assert [len(readings(message, MORSE)) for message in ("...-", "...---...")] == [8, 192]
    code = dict(A="0", B="1", C="10", D="11")
    assert readings("111", code) == {"BBB", "BD", "DB"}
    assert [count_parses(message, code) for message in ("10", "110", "1110")] == [2, 3, 5]


@pytest.mark.parametrize(
    ("words", "free"),
    [("0 10 11", True), ("00 01 10", True), ("1 01 010", False), ("0 11 11", False)],
)
def test_prefix_table(words, free):
    assert hk.is_prefix_free(dict(enumerate(words.split()))) == free


@pytest.mark.parametrize(
    ("text", "bits", "code"),
    [
        ("cecab", "0010000011101", FIVE),
        ("leuk", "1001000001", dict(a="11", e="01", k="001", l="10", u="000")),
        ("ACE", "1111001", dict(E="01", I="00", C="10", A="111", H="110")),
        ("simpel", "111010001111101000", SIMPEL),
    ],
)
def test_messages(text, bits, code):
    assert (hk.encode(text, code), hk.decode(bits, code)) == (bits, text)


def test_damaged_messages():
    assert walk("001000001110", FIVE) == (list("ceca"), "0")
    assert walk("01110100", GAPPY) == walk("01110100"[:6], GAPPY) == (list("ac"), "101")


def test_trees():
    assert hk.tree_from_code(GAPPY) == ["a", [["b", None], "c"]]
    assert hk.abl(FIVE, dict(a=0.32, b=0.25, c=0.20, d=0.18, e=0.05)) == 0.75 * 2 + 0.25 * 3 == 2.25
    assert not hk.is_full(SIMPEL)
    assert hk.shorten(SIMPEL) == SIMPEL | dict(s="110", p="111")
    before = dict(a="000", b="0110", c="0111", d="10", e="1100", f="11010")
    assert hk.shorten(before) == answer_from("02_prefix_codes", "shorten_by_hand")


@pytest.mark.parametrize(
    ("lengths", "total"),
    [([1, 2, 2], "1"), ([1, 1, 2], "5/4"), ([1, 2], "3/4"), ([1, 3, 3, 4], "13/16")],
)
def test_kraft_sums(lengths, total):
    assert hk.kraft_sum(lengths) == Fraction(total)


@pytest.mark.parametrize("code", [dict(a="0", b="01"), dict(a="0", b="01", c="11")])
def test_a_uniquely_decodable_code_need_not_be_prefix_free(code):
    assert ambiguous_message(code) is None
    assert not hk.is_prefix_free(code)


def test_utf8_announces_its_length():
    openings = {1: "0", 2: "110", 3: "1110", 4: "11110"}
    assert hk.is_prefix_free(openings)
    for character in map(chr, [*range(0, 0xD800, 61), *range(0xE000, 0x110000, 997)]):
        data = character.encode()
        assert f"{data[0]:08b}".startswith(openings[len(data)])


def test_the_manuals_code():
    best = hk.huffman_code({x: english().count(x) for x in "abcdefghijklmnopqrstuvwxyz "})
    assert hk.is_full(best)
    assert len(best[" "]) == len(best["e"]) == min(map(len, best.values())) < len(best["q"]) - 3
    bits = hk.encode("no pauses", best)
    flipped = [bits[:i] + "10"[int(bits[i])] + bits[i + 1 :] for i in range(12)]
    ends = [walk(damaged, best) for damaged in flipped]
    assert sum(letters[-2:] == ["e", "s"] and not rest for letters, rest in ends) >= 4


def test_near_misses_earn_part():
    def careless(bits, code):
        return "".join(walk(bits, code)[0])

    assert judge("decode", careless, "seed").credit == 0.7
    assert judge("all_readings", ["BBBA", "BBC", "BDA", "DBA"]).credit == 4 / 5
    assert judge("is_prefix_free", lambda code: True, "seed").credit == 0
