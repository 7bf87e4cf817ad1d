"""Small grey images, and losing detail on purpose.

An image is SIDE rows of SIDE bytes, one for each pixel: 0 is black and 255 is white.
"""

from functools import cache
from numbers import Integral
from random import Random

from huffkit.compression.size_limits import as_bytes
from huffkit.fallbacks import prepared

SIDE = 128
STEPS = (1, 2, 4, 8, 16, 32, 64, 128)


@cache
def flat_image() -> bytes:
    """A drawing of a house under the sun, in five greys."""

    def grey(x: int, y: int) -> int:
        if (x - 100) ** 2 + (y - 26) ** 2 < 15**2:
            return 255
        if 34 + abs(x - 48) <= y < 68 or (42 <= x < 56 and 82 <= y < 104):
            return 30
        if 22 <= x <= 74 and 68 <= y < 104:
            return 140
        return 200 if y < 104 else 90

    return bytes(grey(x, y) for y in range(SIDE) for x in range(SIDE))


@cache
def noisy_image() -> bytes:
    """Every pixel drawn at random, the same way each time."""
    return Random(7).randbytes(SIDE * SIDE)


@cache
def photograph() -> bytes:
    """Grace Hopper, from Matplotlib's sample data.

    JPEG readers may differ by a grey level here and there, so nothing is graded on it.
    """
    return prepared("the photograph", _read_photograph)


def _read_photograph() -> bytes:
    from matplotlib.cbook import get_sample_data
    from PIL import Image

    with Image.open(get_sample_data("grace_hopper.jpg", asfileobj=False)) as photo:
        square = photo.convert("L").crop((0, 0, photo.width, photo.width))
    return square.resize((SIDE, SIDE), Image.Resampling.BOX).tobytes()


def quantise(pixels: bytes, step: int) -> bytes:
    """Cut the greys into bands of `step`, and move each pixel to the middle of its band.

    >>> list(quantise(bytes([0, 63, 64, 255]), 64))
    [32, 32, 96, 224]
    """
    if isinstance(step, bool) or not isinstance(step, Integral):
        raise TypeError(f"the step is {step!r}, not a whole number")
    if step not in STEPS:
        raise ValueError(f"the step is {step}; it must be a power of two from 1 to 128")
    width = int(step)
    middles = bytes(grey // width * width + width // 2 for grey in range(256))
    return as_bytes(pixels, "pixels").translate(middles)


def mean_error(original: bytes, changed: bytes) -> float:
    """How many grey levels the average pixel has moved.

    >>> mean_error(bytes([10, 20]), bytes([13, 19]))
    2.0
    """
    original, changed = as_bytes(original, "original"), as_bytes(changed, "changed")
    if len(original) != len(changed):
        raise ValueError(f"one image has {len(original)} pixels, and the other {len(changed)}")
    if not original:
        raise ValueError("the images are empty")
    return sum(abs(a - b) for a, b in zip(original, changed)) / len(original)
