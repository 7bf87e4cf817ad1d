"""Lesson 06's widgets, driven through their controls."""

import base64
import re
from datetime import UTC, datetime

import ipywidgets as w
import pytest

from huffkit import compress, decompress
from huffkit.checks import watchdog
from huffkit.draw.files import draw_file
from huffkit.widgets.files import bit_viewer, compress_or_send, header_stepper, packing_explorer
from huffkit.widgets.upload import file_tester


def inside(widget):
    return [
        widget,
        *(found for child in getattr(widget, "children", ()) for found in inside(child)),
    ]


def controls(explorer, kind):
    return [widget for widget in inside(explorer.widget) if type(widget) is kind]


def shown(explorer):
    return controls(explorer, w.HTML)[-1].value


def typed(explorer, text):
    controls(explorer, w.Text)[0].value = text
    return shown(explorer)


def uploaded(explorer, content, name="mine.bin"):
    file = dict(name=name, type="", size=len(content), last_modified=datetime.now(UTC))
    controls(explorer, w.FileUpload)[0].value = [{**file, "content": memoryview(content)}]
    return shown(explorer)


@pytest.mark.parametrize(
    ("bits", "expected"),
    [
        ("0000 0011 01", "6 zeros of padding make the bytes [3, 64]"),
        ("", "No bits"),
        ("012", "position 2"),
        ("1" * 1000, "the limit here is 96"),
    ],
    ids=range(4),
)
def test_packing(bits, expected):
    assert expected in typed(packing_explorer("1"), bits)


def test_header_grows_a_node_at_a_time():
    explorer, seen = header_stepper([["A", "B"], "C"]), []
    for _ in range(6):
        seen.append(re.search(r"header so far: (\w*)", shown(explorer))[1])
        controls(explorer, w.Button)[1].click()
    assert seen == ["", "0", "00", "001A", "001A1B", "001A1B1C"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ABRACADABRA!", "59 bits of header, 32 bits of count, 28 bits of payload, 1 bit"),
        ("AAAA", "9 bits of header, 32 bits of count, 7 bits of padding"),
        ("", "An empty file"),
        ("é中", "5 bytes become"),
        ("ab" * 5000, "which begins"),
        ("a" * 100_001, "too long"),
    ],
    ids=range(6),
)
def test_bit_viewer(text, expected):
    assert expected in typed(bit_viewer("x"), text)


def test_a_damaged_file_is_drawn_as_far_as_it_goes():
    picture = draw_file(compress(b"a<&") + b"\xff")
    assert re.search(r"payload, \d+ bits unread", picture.alt)
    svg = base64.b64decode(re.search('base64,([^"]*)', picture.html())[1]).decode()
    assert ">&lt;<" in svg and ">&amp;<" in svg


def test_compress_or_send():
    explorer = compress_or_send()
    size, link, processor = controls(explorer, w.SelectionSlider)
    assert "Compressing first is quicker. Just sending takes 100 s" in shown(explorer)
    assert "take 70 s" in shown(explorer)
    link.value = 1e7
    assert "Just sending is quicker" in shown(explorer)
    processor.value = 1e9
    assert "Compressing first is quicker" in shown(explorer)
    size.value = 100
    assert "Just sending is quicker" in shown(explorer)
    link.value, processor.value, size.value = 1e3, 1e5, 5e10
    assert "579 days" in shown(explorer)


@pytest.mark.parametrize(
    "content", [b"", b"\0", "é\r\n".encode("utf-16"), bytes(range(256)) * 9], ids=range(4)
)
def test_any_upload_comes_back(content):
    page = uploaded(file_tester(compress, decompress), content, "<b>.bin")
    assert f"&lt;b&gt;.bin: {len(content):,} byte" in page
    assert page.count("gets every byte of the original back") == 2


def test_the_size_limit():
    explorer = file_tester(compress, decompress, max_bytes=50)
    assert "up to 50 bytes" in controls(explorer, w.Label)[0].value
    assert any("256 MiB" in html.value for html in controls(explorer, w.HTML))
    assert "gets every byte" in uploaded(explorer, bytes(50))
    assert "too large: it has 51 bytes, and the limit here is 50" in uploaded(explorer, bytes(51))


def test_a_typed_path(tmp_path):
    explorer, path = file_tester(compress, decompress, max_bytes=50), tmp_path / "my é.txt"
    assert "There is no file" in typed(explorer, str(path))
    assert "There is no file" in typed(explorer, str(tmp_path))
    path.write_bytes(b"banana")
    assert "my é.txt: 6 bytes" in typed(explorer, f' "{path}" ')
    path.write_bytes(bytes(51))
    assert "too large" in typed(explorer, str(path))


def blank(data):
    """Not written."""


@pytest.mark.parametrize(
    ("yours", "expected"),
    [
        (blank, "Your compress is not written yet"),
        (lambda data: 1 / 0, "ZeroDivisionError"),
        (lambda data: "0101", "should give bytes"),
        (lambda data: compress(data)[:-1], "payload is cut off"),
        (lambda data: compress(data[::-1]), "byte 0 is 97, not 98"),
        (lambda data: bytes.fromhex("b0ffffffff80"), "4,294,967,295 bytes"),
    ],
)
def test_a_broken_compress_does_not_cost_the_decompress(yours, expected):
    page = uploaded(file_tester(yours, decompress), b"banana")
    assert expected in page
    assert "Your decompress gets every byte" in page


def test_a_wrong_decompress():
    page = uploaded(file_tester(compress, lambda blob: decompress(blob) + b"a"), b"banana")
    assert "it has 7 bytes, not 6" in page


def test_an_endless_function_is_stopped(monkeypatch):
    def endless(data):
        while data == b"banana":
            pass
        return compress(data)

    explorer = file_tester(endless, decompress)
    assert "gets every byte" in shown(explorer)
    monkeypatch.setattr(watchdog, "CPU_SECONDS", 0.1)
    assert "too slow for so large a file" in uploaded(explorer, b"banana")
