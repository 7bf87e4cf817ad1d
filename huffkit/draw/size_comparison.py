"""Sizes side by side: compressors against each other, and blocks against the entropy."""

from collections.abc import Callable, Mapping

from huffkit.coding.blocks import block_abl
from huffkit.coding.measures import entropy
from huffkit.coding.weights import Weights
from huffkit.compression.comparison import compressed_sizes
from huffkit.draw.picture import Picture, side_by_side
from huffkit.draw.sheet import SANS, Sheet
from huffkit.draw.style import BLUE, FAINT, MUTED, ORANGE, RED, tint

WHOLE = 62  # pixels in a bar as large as the original
LONGEST = 2.1  # originals; a longer bar is cut off


def draw_finish(data: bytes, title: str, scale: float = 1) -> Picture:
    """Each compressor's size for the data as a bar, against a line at the original's size."""
    if not data:
        raise ValueError("There is nothing to compress yet.")
    sheet, sizes, whole = Sheet(), compressed_sizes(data), WHOLE * scale
    best = min(sizes.values())
    for i, (name, size) in enumerate(sizes.items()):
        width, colour = whole * min(size / len(data), LONGEST), ORANGE if size == best else BLUE
        sheet.text(-8, 24 * i, name, anchor="end", size=12, bold=size == best)
        sheet.box(width / 2, 24 * i, width, 15, fill=colour, edge=colour, radius=0)
        sheet.text(
            whole * LONGEST + 48, 24 * i, f"{size:,}", anchor="end", bold=size == best, size=12
        )
    sheet.line((whole, -13), (whole, 24 * len(sizes) - 10), colour=MUTED, dashed=True)
    original = f"original: {len(data):,}"
    sheet.text(whole, 24 * len(sizes), original, size=11, colour=MUTED, font=SANS)
    sheet.title(f"{title}, in bytes")
    listed = ", ".join(f"{name} {size:,}" for name, size in sizes.items())
    return sheet.picture(f"{title}, in bytes: original {len(data):,}, {listed}.")


def draw_race(samples: Mapping[str, Callable[[], bytes]]) -> Picture:
    """`draw_finish` for each named sample. Nothing is made or compressed until it is shown."""
    return Picture(
        f"Bars of the sizes that run-length, Huffman, LZW and zlib give: {', '.join(samples)}.",
        lambda: side_by_side(*(draw_finish(make(), name) for name, make in samples.items())).html(),
    )


def draw_blocks(weights: Weights, largest: int = 8) -> Picture:
    """Huffman's bits per letter for blocks of each size, above the entropy."""
    costs = {size: block_abl(weights, size) for size in range(1, largest + 1)}
    sheet, floor, pitch = Sheet(), entropy(weights), 58
    bit, right = 170 / costs[1], pitch * (largest + 0.5)
    for size, cost in costs.items():
        x, height = pitch * size, cost * bit
        sheet.box(x, -height / 2, 40, height, fill=tint(BLUE), edge=BLUE, radius=0)
        sheet.text(x, -height - 11, f"{cost:.3f}", size=12)
        sheet.text(x, 14, str(size), size=12)
    sheet.line((pitch / 2, 0), (right, 0), colour=FAINT)
    sheet.line((pitch / 2, -floor * bit), (right, -floor * bit), colour=RED, width=2, dashed=True)
    sheet.text(right + 6, -floor * bit, f"entropy {floor:.3f}", anchor="start", bold=True)
    sheet.text(pitch * (largest + 1) / 2, 34, "letters in a block", colour=MUTED, font=SANS)
    sheet.title("Huffman's bits per letter")
    listed = ", ".join(f"{cost:.3f}" for cost in costs.values())
    return sheet.picture(
        f"Bits per letter for blocks of 1 to {largest}: {listed}. The entropy is {floor:.3f}."
    )
