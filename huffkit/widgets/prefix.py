"""Explorers for prefix codes: ambiguous messages, the decoder, and Kraft's inequality."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as w

from huffkit.checks.failure import Crashed
from huffkit.checks.guard import attempt
from huffkit.checks.values import brief
from huffkit.coding.ambiguity import ambiguous_message
from huffkit.coding.codes import Code, prefix_clash, require_code, require_prefix_code
from huffkit.coding.kraft import kraft_sum
from huffkit.coding.weights import Symbol
from huffkit.draw.kraft import MAX_BITS, draw_packing
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.reading import MAX_SIGNS, draw_decoding, draw_readings, walk
from huffkit.draw.style import GREEN, ORANGE, RED, visible
from huffkit.widgets.explorer import Explorer, explore, row, safely, screen, step_buttons

MAX_SYMBOLS = 8
MAX_WORD = 12  # bits in a codeword that the reader types


def _require_few(table: Mapping[Symbol, object]) -> None:
    if not 0 < len(table) <= MAX_SYMBOLS:
        raise ValueError(f"there are {len(table)} symbols; this explorer takes 1 to {MAX_SYMBOLS}")


def _unspaced(text: str) -> str:
    return "".join(text.split())


def readings_explorer(code: Code, message: str) -> Explorer:
    """Type a message, and see every way to read it. The codewords may use any signs."""

    def view(message: str) -> Picture:
        signs = _unspaced(message)
        return draw_readings(signs, code) if signs else note("Type a message.")

    return explore(view, lambda: {"message": w.Text(message, description="message")})


def ambiguity_explorer(code: Code) -> Explorer:
    """Edit the codewords, and see a shortest message with two readings, if there is one."""
    require_code(code)
    _require_few(code)

    def controls() -> dict[str, w.ValueWidget]:
        look = {"layout": {"width": "140px"}, "style": {"description_width": "24px"}}
        return {
            f"word{i}": w.Text(word, description=visible(symbol), **look)
            for i, (symbol, word) in enumerate(code.items())
        }

    def view(**words: str) -> Picture:
        typed = zip(code, map(_unspaced, words.values()))
        return _verdict({symbol: word for symbol, word in typed if word})

    return explore(view, controls)


def _verdict(code: Code) -> Picture:
    if not code:
        raise ValueError("Type at least one codeword.")
    if max(map(len, code.values())) > MAX_WORD:
        raise ValueError(f"A codeword here has at most {MAX_WORD} bits.")
    clash = prefix_clash(code)
    if clash is None:
        return note("No message has two readings, and no codeword is the start of another.", GREEN)
    short, long = (f"{code[symbol]} ({visible(symbol)})" for symbol in clash)
    if (message := ambiguous_message(code)) is None:
        return note(f"No message has two readings, although {short} starts {long}.", ORANGE)
    said = note("This code is ambiguous. Here is a shortest message that shows it.", RED)
    return stack(said, draw_readings(message, code))


def decoder(
    code: Code, bits: str, *, your_decode: Callable[[str, Code], str] | None = None
) -> Explorer:
    """Walk the tree a bit at a time, through a message that can be edited.

    `your_decode` is run on the bits read so far, and compared with the walk.
    """
    require_prefix_code(code)

    def view(bits: str, step: int) -> Picture:
        bits = _unspaced(bits)
        picture = draw_decoding(bits, code, step)
        if your_decode is None:
            return picture
        return stack(safely(_compare, your_decode, bits[:step], code), picture)

    def build() -> w.Widget:
        text = w.Text(bits, description="bits", layout={"width": "520px", "max_width": "100%"})
        slider = w.IntSlider(description="bits read")

        def resize(_: object = None) -> None:
            slider.max = min(len(_unspaced(text.value)), MAX_SIGNS)

        text.observe(resize, "value")
        resize()
        return w.VBox([row(text), step_buttons(slider), screen(view, dict(bits=text, step=slider))])

    return Explorer(build, lambda: view(bits, len(bits)))


def _compare(your_decode: object, bits: str, code: Code) -> Picture:
    symbols, rest = walk(bits, code)
    text, call = "".join(map(str, symbols)), f"Given {bits or 'no bits'}, your function"
    try:
        yours = attempt(your_decode, bits, code)
    except Crashed as crash:
        if not (rest and isinstance(crash.error, ValueError)):
            raise
        return note(f"{call} raises ValueError, as it should: these bits are not a message.", GREEN)
    if not rest and isinstance(yours, str) and yours == text:
        return note(f"{call} returns {text!r}, as it should.", GREEN)
    wanted = "raise ValueError" if rest else f"return {text!r}"
    return note(f"{call} returns {brief(yours)}. It should {wanted}.", RED)


def kraft_explorer(lengths: Mapping[Symbol, int]) -> Explorer:
    """A slider for each codeword's length, above the shelf on which they must all fit."""
    _require_few(lengths)
    longest = max(4, *lengths.values())
    if longest > MAX_BITS:
        raise ValueError(f"a length of {longest} is too long to draw: the limit is {MAX_BITS}")
    kraft_sum(lengths)  # refuses what is not a length

    def controls() -> dict[str, w.ValueWidget]:
        return {
            f"length{i}": w.IntSlider(length, 1, longest, description=f"bits for {visible(symbol)}")
            for i, (symbol, length) in enumerate(lengths.items())
        }

    def view(**now: Any) -> Picture:
        return draw_packing(dict(zip(lengths, now.values())))

    return explore(view, controls)
