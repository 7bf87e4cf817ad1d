import ipywidgets as w
import pytest

from huffkit import code_from_tree
from huffkit.widgets.swap_merge import swap_and_merge
from tests.samples.lesson04 import exchange, mirrored
from tools.widgets import controls

RIVAL = code_from_tree(["c", ["e", ["a", ["d", "b"]]]])
WEIGHTS = dict(a=0.32, b=0.25, c=0.20, d=0.18, e=0.05)


def press(widget, words):
    next(b for b in controls(widget, w.Button) if words in (b.description, b.tooltip)).click()
    return "".join(box.value for box in controls(widget, w.HTML))


def move(widget, action, *leaves):
    for chooser, leaf in zip(controls(widget, w.Dropdown), leaves):
        chooser.value = leaf
    return press(widget, action)


def test_the_lessons_challenge_can_be_met_as_it_says():
    widget = swap_and_merge(RIVAL, WEIGHTS).widget
    assert "falls by 0.4." in move(widget, "Exchange", "e", "b")
    assert "2.35 + 0.23 = 2.58" in move(widget, "Merge", "d", "e")
    move(widget, "Exchange", "c", "a")
    assert "of share 0.43" in move(widget, "Merge", "c", "ω₁")
    assert "= 2.23. That equals Huffman" in move(widget, "Exchange", "ω₂", "a")
    assert "rises by 0.43" in move(widget, "Expand x", "ω₂")
    assert "That equals Huffman" in press(widget, "Undo")
    assert "At the start: ABL 2.98" in press(widget, "Restart")


def test_impossible_moves_are_explained_and_lose_nothing():
    widget = swap_and_merge({0: "0", "<b>": "10", "c": "11"}, {0: 1, "<b>": 1, "c": 2}).widget
    assert "At the start" in press(widget, "Undo")
    assert "not siblings" in (shown := move(widget, "Merge", 0, "<b>")) and "<b>" not in shown
    assert "not a meta-letter" in move(widget, "Expand x", 0)
    move(widget, "Merge", "c", "<b>")
    assert "After: ABL 0:" in move(widget, "Merge", 0, "ω₁")
    assert "two different leaves" in (shown := press(widget, "Exchange")) and "ABL 0:" in shown


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda *args: mirrored(exchange(*args)), "which agrees"),
        (lambda tree, x, y: tree, "does not agree"),
        (lambda tree, x, y: 1 / 0, "ZeroDivisionError"),
        (..., "not written yet"),
    ],
)
def test_students_exchange_is_compared(function, words):
    widget = swap_and_merge(RIVAL, WEIGHTS, your_exchange=function).widget
    assert words in move(widget, "Exchange", "a", "c")


@pytest.mark.parametrize(
    ("code", "weights", "words"),
    [
        ({}, {}, "empty"),
        ({"a": "0"}, {"a": 1}, "2 to 16"),
        (RIVAL, {"a": 1}, "'c' needs both"),
        ({"a": "0", "b": "01"}, {"a": 1, "b": 1}, "not prefix-free"),
    ],
)
def test_what_cannot_be_shown_is_refused(code, weights, words):
    with pytest.raises(ValueError, match=words):
        swap_and_merge(code, weights)
