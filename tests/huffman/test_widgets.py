"""Lesson 03's figures and widgets."""

import html
from fractions import Fraction
from functools import partial

import ipywidgets as w
import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffkit
from huffkit.checks.inputs import lettered, symbols
from huffkit.draw.code_comparison import draw_english_contest
from huffkit.draw.cuts import draw_cut_choices, draw_fano_cuts
from huffkit.draw.forest import draw_heap, draw_two_queues, huffman_forests
from huffkit.widgets.forest import huffman_stepper, tree_game
from huffkit.widgets.huffman_against_fano import text_duel, weights_duel
from tests.samples import lesson03 as samples
from tools.widgets import controls

FIVE = lettered([0.32, 0.25, 0.20, 0.18, 0.05])
ODD = {0: 1, "": Fraction(1, 3), (1, 2): 0.5, "<b>": 10**9, "\n": 1}
TAKE_WEIGHTS = [draw_cut_choices, draw_fano_cuts, draw_two_queues, huffman_stepper, tree_game]


def shown(explorer):
    return html.unescape(controls(explorer.widget, w.HTML)[-1].value)


def click(explorer, *labels):
    for label in labels:
        buttons = controls(explorer.widget, w.Button)
        next(b for b in buttons if b.description == label and not b.disabled).click()
    return shown(explorer)


def type_in(explorer, text):
    controls(explorer.widget, (w.Text, w.Textarea))[0].value = text
    return shown(explorer)


@given(st.lists(st.sampled_from([1, 2, 3, 0.1, 0.2, 0.3, Fraction(1, 10)]), min_size=1, max_size=9))
def test_each_forest_holds_every_symbol_with_the_next_merge_in_front(values):
    weights = lettered(values)
    queues = huffman_forests(weights)
    assert [len(queue) for queue in queues] == list(range(len(values), 0, -1))
    for queue in queues:
        assert sorted(" ".join(tree.name for tree in queue).split()) == list(weights)
        assert [float(t.weight) for t in queue] == sorted(float(t.weight) for t in queue)
    for queue, merge in zip(queues, huffkit.huffman_merges(weights)):
        assert (queue[0].tree, queue[1].tree) == (merge.left, merge.right)


def test_figures_say_what_they_show():
    assert "0.32 against 0.68; 0.57 against 0.43: most even;" in draw_cut_choices(FIVE).alt
    assert draw_cut_choices(lettered([0.3, 0.1, 0.1, 0.1, 0.1])).alt.count("most even") == 2
    assert "Round 1: a b | c d e. Round 2: a | b, c | d e." in draw_fano_cuts(FIVE).alt
    assert "0.05 + 0.18 = 0.23; 0.2 + 0.23 = 0.43" in draw_two_queues(FIVE).alt
    assert "3, 5, 4" in draw_heap([3, 5, 4]).alt


@pytest.mark.parametrize("make", TAKE_WEIGHTS)
def test_odd_symbols_are_drawn_as_text_and_bad_weights_refused(make):
    made = make(ODD)
    page = made.still().html() + made.widget.children[-1].value if hasattr(made, "still") else ""
    assert "<img" in (page or made.html()) and "<b>" not in (page or made.html())
    for weights, cause in [({}, "empty"), ({"a": 1, "b": 0}, "zero"), (lettered([1] * 99), "99")]:
        with pytest.raises(ValueError, match=cause):
            make(weights)


def test_the_contest_builds_no_code_until_it_is_shown():
    seen = []
    picture = draw_english_contest(
        {"fixed": lambda w: seen.append(w) or huffkit.fixed_length_code(w)}
    )
    assert not seen
    assert "fixed: 7.00" in picture.html()


def test_stepper():
    steps = huffman_stepper(FIVE)
    assert "0.05 + 0.18 = 0.23" in shown(steps)
    assert "The queue is 0.25, 0.32, 0.43" in click(steps, "Next", "Next")
    assert "0.23 + 0.43 + 0.57 + 1 = 2.23" in click(steps, "Next", "Next", "Next")
    assert "After merge 3" in click(steps, "Back")
    assert steps.still().alt.count("Trees:") == 5
    assert "one bit" in shown(huffman_stepper({"a": 1}))


def test_game():
    game = tree_game(lettered([4, 1, 2]))
    assert "its partner" in click(game, "a (4)")
    assert "Pick two trees" in click(game, "a (4)")
    assert "Bits so far: 5." in click(game, "b (1)", "a (4)")
    assert "5 + 7 = 12 bits. It can be done in 10" in click(game, "a b (5)", "c (2)")
    assert "Bits so far: 5." in click(game, "Undo")
    assert "Bits so far: 0." in click(game, "Start again")
    assert "No tree does better" in click(game, "b (1)", "c (2)", "a (4)", "b c (3)")
    assert "It can be done in 10" in game.still().alt


def test_game_is_won_despite_rounding():
    game = tree_game(lettered([0.1, 0.2, 0.3]))
    assert "No tree does better" in click(game, "a (0.1)", "b (0.2)", "c (0.3)", "a b (0.3)")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("aaaaabbccddee", "Shannon-Fano: 30 bits"),
        ("aaaaabbccddee", "Huffman: 29 bits"),
        ("", "Type or paste"),
        ("zzz", "Huffman: 3 bits"),
        ("$a$ <i>\n\0é😀", "11 characters"),
        ("".join(symbols(61)), "drawn for up to 60"),
        ("".join(symbols(301)), "the limit here is 300"),
        ("a" * 1_000_001, "too long"),
    ],
    ids=lambda value: ascii(value[:14]),
)
def test_text_duel(text, said):
    assert said in type_in(text_duel("start"), text)


@pytest.mark.parametrize(
    ("function", "said"),
    [
        (samples.by_heap, "your Huffman: 8 bits"),
        (partial(samples.by_list, put=samples.in_front), "9 bits in all; 8 are possible"),
        (lambda weights: None, "is not written yet, so huffkit's stands in"),
        (lambda weights: 1 / 0, "ZeroDivisionError"),
        (lambda weights: dict.fromkeys(weights, "0"), "not prefix-free"),
        (lambda w: {x: word * 999 for x, word in samples.by_heap(w).items()}, "longer than 300"),
    ],
)
def test_text_duel_runs_the_students_function(function, said):
    assert said in shown(text_duel("abcd", your_huffman=function))


def test_text_duel_holds_the_students_fano_to_fanos_rule():
    duel = text_duel("aaaaabbccddee", your_fano=samples.by_heap)
    assert "does not follow Fano's rule" in shown(duel)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("[5, 2, 2, 2, 2]", "fano_loses = [5, 2, 2, 2, 2]"),
        (".35 .17 .17 .16 0.15", "fano_loses = [0.35, 0.17, 0.17, 0.16, 0.15]"),
        ("3 1 1 1 1", "from 15 to 16 bits"),
        ("3/7 1/7 1/7 1/7 1/7", "Cuts tie"),
        ("1, 1", "both codes take 2 bits"),
        ("", "from 2 to 8"),
        ("1 " * 9, "from 2 to 8"),
        ("1, 0", "is zero"),
        *((f"1, {word}", "is not a weight") for word in ("-1", "nan", "1/0", ".", "1e999", "²")),
    ],
)
def test_weights_duel(typed, said):
    assert said in type_in(weights_duel(), typed)
