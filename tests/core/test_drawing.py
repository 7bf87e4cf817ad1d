import base64
import re
from itertools import combinations
from random import Random
from xml.etree import ElementTree

import ipywidgets as w
import pytest

import huffkit as hk
from huffkit.checks.inputs import random_code, random_weights
from huffkit.draw.costs import draw_weights
from huffkit.draw.picture import note, table
from huffkit.draw.sheet import Sheet
from huffkit.draw.trees import draw_tree, put_tree
from huffkit.widgets.abl import abl_explorer
from huffkit.widgets.explorer import stepper
from tools.widgets import controls


def svg_of(html):
    return ElementTree.fromstring(base64.b64decode(re.search('base64,([^"]*)', html)[1]))


def labels(html):
    return [element.text for element in svg_of(html).iter() if element.tag.endswith("}text")]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("captions", [False, True])
def test_no_labels_overlap_at_sixty_symbols(seed, captions):
    weights = random_weights(Random(seed), 60, 10 ** (seed + 1))
    shapes = [
        hk.huffman_code(weights),
        hk.shannon_code(weights),
        random_code(Random(seed), weights),
    ]
    sheet = Sheet()
    put_tree(sheet, shapes[seed % 3], weights if captions else None, codewords=captions)
    assert len(sheet.labels) > 170
    for a, b in combinations(sheet.labels, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


def test_blank_and_special_symbols_are_shown_as_text():
    code = hk.fixed_length_code([" ", "\n", "\0", "<b>", '"', "$"])
    html = draw_tree(code).html()
    assert {"␣", "\\n", "\\x00", "<b>", '"', "$"} <= set(labels(html))
    assert "<b>" not in html + note("<b>").html() + table(["<b>"], [["<b>"]]).html()
    assert svg_of(draw_weights({"$": 2, "$^$": 1, "中": 1}).html()).tag.endswith("svg")


def test_a_huge_tree_is_refused():
    with pytest.raises(ValueError, match="too large to draw"):
        draw_tree(hk.fixed_length_code(range(5000)))


def test_stepper_moves_within_its_ends():
    explorer = stepper(lambda step: note(f"at {step}"), 2)
    back, forward = controls(explorer.widget, w.Button)
    (screen,) = controls(explorer.widget, w.HTML)
    for button, step in [(back, 0), (forward, 1), (forward, 2), (forward, 2), (back, 1)]:
        button.click()
        assert f"at {step}" in screen.value
    assert explorer.still().alt == "at 2"


def test_abl_explorer_follows_its_controls():
    code = {"a": "0", "b": "10", "c": "11"}
    widget = abl_explorer(code, dict(a=2, b=1, c=1), your_abl=lambda code, weights: 1.5).widget
    (screen,) = controls(widget, w.HTML)
    assert "ABL 1.500" in labels(screen.value)
    assert "which agrees" in screen.value
    controls(widget, w.FloatSlider)[0].value = 25
    assert "ABL 1.667" in labels(screen.value)
    assert "does not agree" in screen.value
    for word, message in [("1", "is the start of"), ("2", "not a 0 or a 1"), ("", "at least one")]:
        controls(widget, w.Text)[0].value = word
        assert message in screen.value
