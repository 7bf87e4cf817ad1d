"""What a smaller size costs: lost detail, larger blocks, a limit on length; and a race."""

import ipywidgets as w

from huffkit.coding.huffman import huffman_code
from huffkit.coding.length_limited import length_limited_code
from huffkit.coding.measures import total_bits
from huffkit.coding.weights import Weights
from huffkit.compression.comparison import SAMPLE_SIZE
from huffkit.compression.images import STEPS, photograph, quantise
from huffkit.draw.images import draw_image, draw_trade_off, trade_off
from huffkit.draw.picture import Picture, note, side_by_side, stack
from huffkit.draw.size_comparison import draw_blocks, draw_finish
from huffkit.draw.style import number
from huffkit.draw.trees import draw_tree
from huffkit.widgets.explorer import Explorer, explore

MAX_SYMBOLS = 24


def quantise_explorer() -> Explorer:
    """The photograph at each step of quantising, beside its size and its error."""

    def view(step: int) -> Picture:
        pixels = photograph()
        error, bits = trade_off(pixels)[step]
        caption = f"{256 // step} greys: {bits:.1f} bits, error {error:.1f}"
        image = draw_image(lambda: quantise(pixels, step), caption)
        return side_by_side(draw_image(photograph, "original"), image, draw_trade_off(pixels, step))

    return explore(
        view, lambda: {"step": w.SelectionSlider(options=STEPS, value=32, description="step")}
    )


def block_explorer() -> Explorer:
    """Bits per letter for blocks of a and b, with a slider for the share of a."""

    def controls() -> dict[str, w.ValueWidget]:
        return {"percent": w.IntSlider(90, 50, 99, description="percent a")}

    return explore(lambda percent: draw_blocks({"a": percent, "b": 100 - percent}), controls)


def limit_explorer(weights: Weights) -> Explorer:
    """Huffman's tree beside the best one within a limit, with a slider for the limit."""
    free = huffman_code(weights)
    if len(free) > MAX_SYMBOLS:
        raise ValueError(f"{len(free)} symbols are too many: the limit here is {MAX_SYMBOLS}")
    least, most = max(1, (len(free) - 1).bit_length()), max(map(len, free.values()))

    def view(limit: int) -> Picture:
        codes = {"Huffman": free, f"At most {limit}": length_limited_code(weights, limit)}
        return side_by_side(
            *(
                draw_tree(code, weights, title=f"{name}: {number(total_bits(code, weights))} bits")
                for name, code in codes.items()
            )
        )

    def controls() -> dict[str, w.ValueWidget]:
        return {"limit": w.IntSlider(min(least + 1, most), least, most, description="limit")}

    return explore(view, controls)


def race_explorer(text: str) -> Explorer:
    """The four compressors on the reader's own text, repeated any number of times."""

    def view(text: str, copies: int) -> Picture:
        data = text[: SAMPLE_SIZE + 1].encode("utf-8", "replace") * copies
        picture = draw_finish(data[:SAMPLE_SIZE], "Your text", scale=3)
        if len(data) > SAMPLE_SIZE:
            return stack(picture, note(f"Only the first {SAMPLE_SIZE:,} bytes are in the race."))
        return picture

    def controls() -> dict[str, w.ValueWidget]:
        return {
            "text": w.Textarea(text, description="text", rows=2, layout={"width": "420px"}),
            "copies": w.IntSlider(1, 1, 100, description="copies"),
        }

    return explore(view, controls)
