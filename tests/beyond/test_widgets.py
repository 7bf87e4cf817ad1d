import base64
import gzip
import re
from html import unescape

import ipywidgets as w
import pytest

import huffkit
from huffkit.coding.canonical import canonical_code
from huffkit.widgets.gz import gz_maker, save_gz
from huffkit.widgets.lzw import lzw_decoder, lzw_encoder
from huffkit.widgets.tradeoffs import (
    block_explorer,
    limit_explorer,
    quantise_explorer,
    race_explorer,
)


def inside(widget):
    return [widget, *(x for child in getattr(widget, "children", ()) for x in inside(child))]


def control(explorer, description):
    return next(x for x in inside(explorer.widget) if getattr(x, "description", "") == description)


def shown(explorer):
    return unescape(" ".join(x.value for x in inside(explorer.widget) if isinstance(x, w.HTML)))


def blank(lengths):
    """Not written yet."""


def test_encoder_steps_and_starts_again_on_a_new_message():
    explorer = lzw_encoder("banana_bandana")
    for _ in range(4):
        control(explorer, "Next").click()
    assert "Send 257, and add “ana” as 259" in shown(explorer)
    control(explorer, "message").value = "aaa"
    assert (control(explorer, "step").value, control(explorer, "step").max) == (0, 2)
    assert "Codes sent: 10" in explorer.still().alt


def test_decoder_pauses_at_the_missing_code():
    explorer = lzw_decoder("abababa")
    control(explorer, "step").value = 4
    assert "258, and that entry is not finished" in shown(explorer)
    assert "not finished" in explorer.still().alt
    control(explorer, "Next").click()
    assert "258 is “aba”" in shown(explorer)


@pytest.mark.parametrize("make", [lzw_encoder, lzw_decoder])
def test_odd_messages(make):
    explorer = make("a")
    for text, words in [("", "Type a message"), ("a" * 10**6, "room for 32")]:
        control(explorer, "message").value = text
        assert words in shown(explorer)
    control(explorer, "message").value = "<b>é\ud800\0é"
    control(explorer, "step").value = 99
    assert "\\xc3" in shown(explorer)
    assert "<b>" not in explorer.widget.children[-1].value


def test_own_lzw_functions_are_compared():
    assert "which agrees" in shown(lzw_encoder("aaa", yours=huffkit.lzw_encode))
    assert "does not agree" in shown(lzw_encoder("aaa", yours=list))
    assert "which agrees" in shown(lzw_decoder("aaa", yours=huffkit.lzw_decode))
    assert "ValueError" in shown(lzw_decoder("aaa", yours=bytes))
    assert "not written yet" in shown(lzw_decoder("aaa", yours=blank))


def test_quantiser_shows_a_small_image_at_each_step():
    explorer, images = quantise_explorer(), set()
    for step in control(explorer, "step").options:
        control(explorer, "step").value = step
        assert f"{256 // step} greys" in shown(explorer)
        images.add(base64.b64decode(re.findall(r'png;base64,([^"]*)', shown(explorer))[-1]))
    assert len(images) == 8 and max(map(len, images)) < 16_384


def test_blocks_and_limits_follow_their_sliders():
    blocks = block_explorer()
    control(blocks, "percent a").value = 80
    assert "1.000, 0.780" in shown(blocks)
    limits = limit_explorer(dict(zip("abcdefg", [13, 8, 5, 3, 2, 1, 1])))
    control(limits, "limit").value = 0
    assert "At most 3: 86 bits" in shown(limits)
    assert "At most 1: 2 bits" in shown(limit_explorer({"a": 2}))


def test_race_on_any_text():
    explorer = race_explorer("aa")
    control(explorer, "copies").value = 100
    assert "original 200, run-length 2," in shown(explorer)
    for text, words in [("", "nothing to compress"), ("é" * 10**6, "Only the first 16,384")]:
        control(explorer, "text").value = text
        assert words in shown(explorer)


def test_only_the_button_writes_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    explorer = gz_maker("old", make_code=huffkit.huffman_code, canonical=canonical_code)
    explorer._repr_mimebundle_()
    control(explorer, "text").value = "café\n"
    assert "lengths are yours, and the codewords are yours" in shown(explorer)
    assert not list(tmp_path.iterdir())
    control(explorer, "Save the .gz file").click()
    assert gzip.decompress((tmp_path / "message.txt.gz").read_bytes()) == "café\n".encode()
    assert "gunzip -c message.txt.gz" in shown(explorer)


def test_saving_takes_a_name_that_is_free_with_and_without_gz(tmp_path):
    mine = [tmp_path / "message.txt.gz", tmp_path / "message2.txt"]
    for path in mine:
        path.write_text("mine")
    assert save_gz(b"new", tmp_path).name == "message3.txt.gz"
    assert [path.read_text() for path in mine] == ["mine", "mine"]


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (blank, "not written yet"),
        (lambda lengths: 1 / 0, "ZeroDivisionError"),
        (list, "cannot go in a .gz file"),
        (lambda lengths: huffkit.code_from_lengths(dict(reversed(lengths.items()))), "will expect"),
    ],
)
def test_faulty_function_saves_nothing(function, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    explorer = gz_maker("banana", canonical=function)
    control(explorer, "Save the .gz file").click()
    assert words in shown(explorer) and "Nothing was saved" in shown(explorer)
    assert not list(tmp_path.iterdir())
