from html import unescape

import ipywidgets as w
import pytest

from huffkit.widgets.greedy import (
    change_explorer,
    hill_explorer,
    interval_explorer,
    schedule_explorer,
)
from tools.widgets import controls


def shown(explorer):
    return unescape(controls(explorer.widget, w.HTML)[-1].value)


def enter(explorer, kind, value):
    controls(explorer.widget, kind)[0].value = value
    return shown(explorer)


def test_hills():
    explorer = hill_explorer([1, 3, 2, 9])
    assert "position 1, below the summit" in shown(explorer)
    assert "position 3, on the summit" in enter(explorer, w.IntSlider, 2)
    assert "on the summit" in shown(hill_explorer([0, 0]))
    assert "0 heights" in shown(hill_explorer([]))


@pytest.mark.parametrize(
    ("coins", "said"),
    [
        ("[1 3; 4]", "Largest first: 3 coins. Fewest possible: 2 coins"),
        ("3, 4", "a dead end, with 2 still owed"),
        ("7", "No coins add up to 6"),
        ("", "at least 1 number"),
        ("1, 0", "a coin is 0"),
        ("1.5", "'1.5' is not a whole number"),
        ("9" * 9000, "not a whole number"),
        ("1 " * 9000, "at most 12"),
    ],
    ids=range(8),
)
def test_change(coins, said):
    assert said in enter(change_explorer([1], 6), w.Text, coins)


@pytest.mark.parametrize(
    ("function", "said"),
    [
        (lambda coins, amount: (1, 4, 1), "which is what largest first gives"),
        (lambda coins, amount: [3, 3], "which is not what"),
        (lambda coins, amount: amount, "should give a list"),
        (lambda coins, amount: None, "not written yet"),
    ],
)
def test_change_runs_the_students_function(function, said):
    assert said in shown(change_explorer([1, 3, 4], 6, your_change=function))


def test_schedules():
    explorer = schedule_explorer([3, 3, 2, 2, 2], 3)
    two = enter(explorer, w.IntSlider, 2)
    assert "Longest first: finished at 7" in two and "Best possible: finished at 6" in two
    assert "for up to 10 jobs" in enter(explorer, w.Text, "1 " * 30)
    assert "not a positive length" in enter(explorer, w.Text, "3, −1")


def test_intervals_can_be_edited_replayed_and_pasted():
    explorer = interval_explorer([(0, 1)])
    broken = enter(explorer, w.Text, "[(-1,3), (1,2) (2, 3)]")
    assert "picks 1, but 2 are possible" in broken and "[(-1, 3), (1, 2), (2, 3)]" in broken
    assert "picks 2, and no selection has more" in enter(explorer, w.Dropdown, "earliest end")
    controls(explorer.widget, w.Button)[0].click()
    assert "1 picked so far" in shown(explorer) and "Picked: (1, 2)." in shown(explorer)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "at least 1 number"),
        ("(0, 1), (2", "starts at 2 needs an end"),
        ("(3, 1)", "does not end after it starts"),
        ("(0, 1)" * 21, "at most 40"),
        ("(0, 1)" * 19 + "(-999999, 999999)", "picks 1"),
    ],
    ids=range(5),
)
def test_intervals_survive_odd_input(text, said):
    assert said in enter(interval_explorer([(0, 1)]), w.Text, text)
