"""Grey images, and what they cost as detail is given up."""

import base64
import struct
import zlib
from collections.abc import Callable, Mapping
from functools import cache
from html import escape

from huffkit.coding.huffman import huffman_code
from huffkit.coding.measures import abl
from huffkit.coding.weights import frequencies
from huffkit.compression.images import SIDE, STEPS, mean_error, quantise
from huffkit.draw.picture import CARD, Picture, side_by_side
from huffkit.draw.sheet import SANS, Sheet
from huffkit.draw.style import BLUE, FAINT, MUTED, ORANGE


def draw_image(pixels: Callable[[], bytes], caption: str, size: int = 256) -> Picture:
    """A square image above its caption. `pixels` is not called until the picture is shown."""

    def html() -> str:
        return (
            f'<div style="{CARD};padding:8px;margin:2px 0;width:fit-content;line-height:1.5">'
            f'<img alt="A grey image: {escape(caption)}" style="display:block;margin:0;'
            f'width:{size}px;max-width:100%;image-rendering:pixelated" '
            f'src="data:image/png;base64,{base64.b64encode(_png(pixels())).decode()}">'
            f"{escape(caption)}</div>"
        )

    return Picture(f"A grey image: {caption}.", html)


def _png(pixels: bytes) -> bytes:
    """The image as a PNG file, which takes no more than zlib to write."""
    if len(pixels) < SIDE * SIDE:
        raise ValueError(f"an image has {SIDE * SIDE:,} pixels, not {len(pixels):,}")
    rows = b"".join(b"\0" + pixels[y * SIDE : (y + 1) * SIDE] for y in range(SIDE))  # 0: no filter
    header = struct.pack(">IIB4x", SIDE, SIDE, 8)  # 8 bits of grey to a pixel
    png = b"\x89PNG\r\n\x1a\n"
    for chunk in (b"IHDR" + header, b"IDAT" + zlib.compress(rows), b"IEND"):
        png += struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    return png


def draw_images(images: Mapping[str, Callable[[], bytes]]) -> Picture:
    """Named images in a row."""
    return side_by_side(*(draw_image(pixels, name) for name, pixels in images.items()))


@cache
def trade_off(pixels: bytes) -> dict[int, tuple[float, float]]:
    """For each step of quantising, the mean error and Huffman's bits per pixel."""
    points = {}
    for step in STEPS:
        coarse = quantise(pixels, step)
        counts = frequencies(coarse)
        points[step] = mean_error(pixels, coarse), abl(huffman_code(counts), counts)
    return points


def draw_trade_off(pixels: bytes, step: int) -> Picture:
    """Size against error for every step, with one step marked."""
    points, sheet, wide, bit = trade_off(pixels), Sheet(), 270, 26
    most = 10 * (int(max(error for error, _ in points.values())) // 10 + 1)
    for bits in range(0, 9, 2):
        sheet.line((0, -bits * bit), (wide, -bits * bit), colour=FAINT, width=1)
        sheet.text(-10, -bits * bit, str(bits), anchor="end", colour=MUTED, size=12)
    for tick in range(0, most + 1, 10):
        sheet.text(wide * tick / most, 14, str(tick), colour=MUTED, size=12)
    sheet.text(-16, -8 * bit - 22, "bits per pixel, after Huffman", anchor="start", font=SANS)
    sheet.text(wide / 2, 34, "mean error, in grey levels", font=SANS)
    where = {s: (wide * error / most, -bits * bit) for s, (error, bits) in points.items()}
    sheet.line(*where.values(), colour=BLUE)
    for s, (x, y) in where.items():
        size, colour = (13, ORANGE) if s == step else (6, BLUE)
        sheet.box(x, y, size, size, fill=colour, edge=colour, radius=size / 2)
        sheet.text(x + 9, y - 9, f"step {s}", anchor="start", size=11, bold=s == step)
    sheet.reserve(0, 0, wide + 40, 0)
    listed = "; ".join(f"step {s}: {b:.1f} bits, error {e:.1f}" for s, (e, b) in points.items())
    return sheet.picture(f"Bits per pixel against mean error. {listed}.")
