from html import unescape

import ipywidgets as w
import pytest

import huffkit
from huffkit.coding.ambiguity import MORSE
from huffkit.draw.kraft import draw_shelf
from huffkit.draw.reading import walk
from huffkit.widgets.prefix import ambiguity_explorer, decoder, kraft_explorer, readings_explorer
from tools.widgets import controls

GAPPY = dict(a="0", b="100", c="11")


def shown(explorer):
    return unescape(controls(explorer.widget, w.HTML)[-1].value)


def enter(explorer, kind, *values):
    for control, value in zip(controls(explorer.widget, kind), values):
        control.value = value
    return shown(explorer)


@pytest.mark.parametrize(
    ("message", "said"),
    [
        ("... --- ...", "has 192 readings"),
        ("", "Type a message"),
        ("<b>", "no codewords spell it"),
        ("." * 80, "too many to draw"),
        ("." * 100_000, "the limit is 80"),
    ],
    ids=range(5),
)
def test_readings(message, said):
    explorer = readings_explorer(MORSE, "...-")
    assert "has 8 readings" in explorer.still().alt
    assert said in enter(explorer, w.Text, message)
    assert "<b>" not in controls(explorer.widget, w.HTML)[-1].value


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["0", "01", "10"], "010 has 2 readings: ac, ba"),
        (["0", "10", "11"], "no codeword is the start of another"),
        (["0", " 01", ""], "although 0 (a) starts 01 (b)"),
        (["", "", ""], "at least one codeword"),
        (["0", "2", "1"], "not a 0 or a 1"),
        (["0", "1" * 999, "1"], "at most 12 bits"),
    ],
)
def test_ambiguity(words, said):
    assert said in enter(ambiguity_explorer(GAPPY), w.Text, *words)


def test_the_decoder_tells_each_step():
    explorer = decoder(GAPPY, "01110100")
    back, forward = controls(explorer.widget, w.Button)
    assert "Start at the root" in shown(explorer)
    for said in ["Write a", "go right", "Write c", "go right", "go left", *["no branch for 1"] * 4]:
        forward.click()
        assert said in shown(explorer)
    assert "is left over" in enter(explorer, w.Text, "0 10")
    back.click()
    assert "After 2 bits of 010" in shown(explorer)


@pytest.mark.parametrize(
    ("bits", "said"), [("", "Start"), ("01x", "'x' at position 2"), ("0" * 81, "limit is 80")]
)
def test_the_decoder_survives_odd_input(bits, said):
    assert said in enter(decoder(GAPPY, "0"), w.Text, bits)


@pytest.mark.parametrize(
    ("function", "bits", "said"),
    [
        (huffkit.decode, "011", "returns 'ac', as it should"),
        (huffkit.decode, "01", "raises ValueError, as it should"),
        (lambda bits, code: "".join(walk(bits, code)[0]), "01", "It should raise ValueError"),
        (lambda bits, code: ["a"], "0", "It should return 'a'"),
        (lambda bits, code: int("x"), "0", "raised an error"),
        (lambda bits, code: code[bits], "01", "KeyError"),
        (lambda bits, code: None, "0", "not written yet"),
    ],
)
def test_the_decoder_runs_the_students_function(function, bits, said):
    explorer = decoder(GAPPY, bits, your_decode=function)
    assert said in enter(explorer, w.IntSlider, len(bits))
    assert "A code tree" in shown(explorer)


@pytest.mark.parametrize(
    ("lengths", "said"),
    [([2, 1, 2], "fit exactly"), ([4, 1, 2], "3/16 to spare"), ([2, 1, 1], "no room for a")],
)
def test_kraft(lengths, said):
    assert said in enter(kraft_explorer(dict(a=3, b=3, c=3)), w.IntSlider, *lengths)


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: decoder(dict(a="0", b="01"), "0"), "not prefix-free"),
        (lambda: kraft_explorer({}), "0 symbols"),
        (lambda: kraft_explorer(dict(a=0)), "at least one bit"),
        (lambda: kraft_explorer(dict(a=10**12)), "too long"),
        (lambda: draw_shelf(dict(a="0" * 50)), "too long"),
        (lambda: ambiguity_explorer(huffkit.fixed_length_code(range(99))), "99 symbols"),
    ],
)
def test_what_cannot_be_shown_is_refused(make, said):
    with pytest.raises(ValueError, match=said):
        make()
