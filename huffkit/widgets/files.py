"""Explorers of packed bits, headers, whole files, and the time that a file takes to arrive."""

from collections.abc import Callable

import ipywidgets as w

from huffkit.coding.trees import Tree
from huffkit.coding.weights import frequencies
from huffkit.compression.huf_layout import part_sizes
from huffkit.draw.break_even import draw_delivery
from huffkit.draw.files import draw_file, draw_header_walk, draw_packing, draw_parts, preorder
from huffkit.draw.picture import Picture, stack
from huffkit.widgets.explorer import Explorer, explore, stepper

MAX_BITS = 96
MAX_CHARACTERS = 100_000
KEPT = 0.6  # of English, by its payload
OVERHEAD = 100  # bytes of header and count, for some 77 different bytes


def _text_box(value: str, label: str) -> w.Text:
    return w.Text(value, description=label, layout={"width": "560px", "max_width": "95%"})


def packing_explorer(bits: str) -> Explorer:
    """Bits to edit, above the bytes that they pack into. Spaces are ignored."""

    def view(bits: str) -> Picture:
        bits = "".join(bits.split())
        if len(bits) > MAX_BITS:
            raise ValueError(f"{len(bits):,} bits are too many: the limit here is {MAX_BITS}.")
        return draw_packing(bits)

    return explore(view, lambda: {"bits": _text_box(bits, "bits")})


def header_stepper(tree: Tree) -> Explorer:
    """The walk that writes a tree's header, one node at a time."""
    return stepper(lambda done: draw_header_walk(tree, done), len(preorder(tree)))


def bit_viewer(text: str) -> Explorer:
    """Text to edit, above the bits of its compressed file and the size of each part."""

    def view(text: str) -> Picture:
        from huffkit.compression.compressor import (
            compress,  # NumPy can wait until something is shown
        )

        if len(text) > MAX_CHARACTERS:
            raise ValueError(f"That is too long: the limit here is {MAX_CHARACTERS:,} characters.")
        data = text.encode(errors="replace")
        sizes = part_sizes(frequencies(data) if data else {})
        return stack(draw_file(compress(data), "The file"), draw_parts(len(data), sizes))

    return explore(view, lambda: {"text": _text_box(text, "text")})


def _ladder(label: str, start: float, powers: range, name: Callable[[float], str]) -> w.ValueWidget:
    """A slider over 1, 2 and 5 times the powers of ten."""
    values = [step * 10.0**power for power in powers for step in (1, 2, 5)]
    return w.SelectionSlider(
        options=[(name(value), value) for value in values],
        value=start,
        description=label,
        layout={"width": "480px", "max_width": "95%"},
    )


def _amount(size: float) -> str:
    scale, unit = next(u for u in ((1e9, "GB"), (1e6, "MB"), (1e3, "kB"), (1, "B")) if size >= u[0])
    return f"{size / scale:g} {unit}"


def compress_or_send() -> Explorer:
    """Sliders for a file's size and the speeds of link and processor, above the two times.

    The file keeps KEPT of its size and gains OVERHEAD bytes. The processor's speed, in bytes of
    the original per second, holds for compressing and for decompressing alike.
    """

    def view(size: float, link: float, processor: float) -> Picture:
        work = size / processor
        return draw_delivery(size / link, work, (KEPT * size + OVERHEAD) / link, work)

    def speed(value: float) -> str:
        return f"{_amount(value)}/s"

    return explore(
        view,
        lambda: {
            "size": _ladder("file size", 1e8, range(2, 11), _amount),
            "link": _ladder("link", 1e6, range(3, 10), speed),
            "processor": _ladder("processor", 2e7, range(5, 10), speed),
        },
    )
