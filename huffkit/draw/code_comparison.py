"""Ways to build a code, side by side on real English."""

from collections.abc import Callable, Mapping

from huffkit.coding.codes import Code
from huffkit.coding.measures import abl, entropy
from huffkit.coding.weights import Weights, frequencies
from huffkit.data import english
from huffkit.draw.costs import draw_sizes
from huffkit.draw.picture import Picture


def draw_english_contest(builders: Mapping[str, Callable[[Weights], Code]]) -> Picture:
    """The ABL of each named builder's code on Python's manual, which is read only when shown."""

    def html() -> str:
        counts = frequencies(english())
        sizes = {name: abl(build(counts), counts) for name, build in builders.items()}
        return draw_sizes({"one byte each": 8, **sizes, "entropy": entropy(counts)}).html()

    names = ", ".join(builders)
    return Picture(f"Bits per letter of English for {names}, beside a byte and the entropy.", html)
