"""LZW, one code at a time, on a message of the reader's own."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import ipywidgets as w

from huffkit.checks.guard import attempt
from huffkit.checks.values import as_list, brief
from huffkit.compression.lzw import lzw_encode, lzw_steps
from huffkit.draw.phrases import draw_lzw_decoding, draw_lzw_encoding, is_early
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.style import GREEN, RED
from huffkit.widgets.explorer import Explorer, row, safely, screen, step_buttons

MAX_BYTES = 32

Frames: TypeAlias = list[Callable[[], Picture]]


def lzw_encoder(text: str, *, yours: Callable[[bytes], list[int]] | None = None) -> Explorer:
    """A step-through of encoding. `yours` is run on the same message and compared."""

    def frames(data: bytes) -> Frames:
        steps = lzw_steps(data)
        return [partial(draw_lzw_encoding, steps, done) for done in range(len(steps) + 1)]

    def compare(data: bytes) -> Picture:
        codes = as_list(attempt(yours, data), "a list of codes")
        return _verdict(codes, all(type(c) is int for c in codes) and codes == lzw_encode(data))

    return _step_through(text, frames, lambda data: -1, None if yours is None else compare)


def lzw_decoder(text: str, *, yours: Callable[[list[int]], bytes] | None = None) -> Explorer:
    """A step-through of decoding the text's codes. It pauses at a code that is not in the table.

    The still shows the first such pause, or else a step from the middle.
    """

    def moments(data: bytes) -> list[tuple[int, bool]]:
        steps = lzw_steps(data)
        pauses = [(done, True) for done in range(len(steps)) if is_early(steps, done)]
        return sorted([(done, False) for done in range(len(steps) + 1)] + pauses)

    def frames(data: bytes) -> Frames:
        steps = lzw_steps(data)
        return [partial(draw_lzw_decoding, steps, *moment) for moment in moments(data)]

    def still(data: bytes) -> int:
        pauses = [stuck for _, stuck in moments(data)]
        return pauses.index(True) if any(pauses) else len(pauses) * 2 // 3

    def compare(data: bytes) -> Picture:
        result = attempt(yours, lzw_encode(data))
        return _verdict(result, isinstance(result, bytes | bytearray) and result == data)

    return _step_through(text, frames, still, None if yours is None else compare)


def _verdict(result: object, agrees: bool) -> Picture:
    verdict = "agrees" if agrees else "does not agree"
    return note(f"Your function gives {brief(result)}, which {verdict}.", GREEN if agrees else RED)


def _utf8(text: str) -> bytes:
    return text.encode("utf-8", "replace")


def _step_through(
    text: str,
    frames: Callable[[bytes], Frames],
    still: Callable[[bytes], int],
    compare: Callable[[bytes], Picture] | None,
) -> Explorer:
    if not isinstance(text, str):
        raise TypeError(f"the message must be a string, not a {type(text).__name__}")

    def view(message: str, step: int | None) -> Picture:
        data = _utf8(message)
        if not data:
            raise ValueError("Type a message to step through.")
        if len(data) > MAX_BYTES:
            raise ValueError(f"That is {len(data):,} bytes, and there is room for {MAX_BYTES}.")
        made = frames(data)
        picture = made[still(data) if step is None else min(step, len(made) - 1)]()
        return picture if compare is None else stack(picture, safely(compare, data))

    def build() -> w.Widget:
        box, slider = w.Text(text, description="message"), w.IntSlider(description="step")

        def restart(_: object = None) -> None:
            slider.value, slider.max = 0, len(frames(_utf8(box.value)[:MAX_BYTES])) - 1

        restart()
        box.observe(restart, "value")
        shown = screen(view, {"message": box, "step": slider})
        return w.VBox([row(box), step_buttons(slider), shown])

    return Explorer(build, lambda: view(text, None))
