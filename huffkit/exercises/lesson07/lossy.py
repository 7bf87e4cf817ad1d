"""The check of quantise."""

from collections.abc import Iterator
from functools import cache
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import brief
from huffkit.exercises.lesson07.messages import CHECKS, as_byte_string, shorter


@cache
def _bands(step: int) -> dict[int, range]:
    bands = [range(low, low + step) for low in range(0, 256, step)]
    return {grey: band for band in bands for grey in band}


def _band(grey: int, step: int) -> range:
    return _bands(step)[grey]


def _slips(pixels: bytes, step: int) -> dict[str, list[int]]:
    bands = [_band(grey, step) for grey in pixels]
    nearest = "each pixel goes to the nearest multiple of the step, which is an edge of a band"
    return {
        "half a step is added to the pixel itself, not to the bottom of its band": [
            grey + step // 2 for grey in pixels
        ],
        "each pixel goes to the bottom of its band, not its middle": [b[0] for b in bands],
        "each pixel goes to the top of its band, not its middle": [b[-1] for b in bands],
        "this is the number of the band, not a grey inside it": [b[0] // step for b in bands],
        nearest: [min(255, round(grey / step) * step) for grey in pixels],
    }


def _verify(call: Guarded, pixels: bytes, step: int) -> None:
    try:
        yours = list(as_byte_string(call(pixels, step)))
        if len(yours) != len(pixels):
            is_wide = len(yours) in (4 * len(pixels), 8 * len(pixels))
            likely = "each pixel takes several bytes, as in a NumPy array that is not of uint8"
            raise Wrong(
                "should give one byte for each pixel",
                yours=f"{len(yours)} bytes",
                likely=likely if is_wide else "",
            )
        _require_middles(call, pixels, step, yours)
    except Wrong as wrong:
        wrong.input = f"pixels = bytes({brief(list(pixels))})\nstep = {step}"
        raise


def _require_middles(call: Guarded, pixels: bytes, step: int, yours: list[int]) -> None:
    chosen: dict[range, int] = {}
    for old, new in zip(pixels, yours):
        band = _band(old, step)
        span = f"the band {band[0]} to {band[-1]}"
        if abs((new - band[0]) - (band[-1] - new)) > 1:
            cases = [(pixels, step), (bytes([5, 44, 100, 201]), 16)]
            raise Wrong(
                "is not right yet",
                yours=f"{brief(yours)}: the pixel {old} becomes {new}",
                expected=f"a middle value of {span}",
                likely=diagnose(call, _slips, cases, lambda a, b: list(as_byte_string(a)) == b),
            )
        if chosen.setdefault(band, new) != new:
            raise Wrong(
                "leaves two greys in one band",
                yours=f"{brief(yours)}: {span} has both {chosen[band]} and {new}",
                expected="the same value for every pixel of a band",
            )


def _images(rng: Random, steps: tuple[int, ...], sizes: tuple[int, ...]) -> Iterator[Case]:
    for step in steps:
        yield from ((bytes(rng.choices(range(1, 192), k=size)), step) for size in sizes)


def _whole_range(rng: Random, steps: tuple[int, ...]) -> Iterator[Case]:
    for step in steps:
        yield bytes([0, 255, 0]), step
        yield bytes(rng.sample(range(256), 256)), step


QUANTISE = CodeExercise(
    _verify,
    {
        "everyday steps": lambda rng: _images(rng, (8, 16, 32, 64), (1, 3, 40)),
        "every grey, black and white too": lambda rng: _whole_range(rng, (16, 64, 128)),
        "steps of 2 and 4": lambda rng: _whole_range(rng, (2, 4)),
        "a step of 1": Corner(lambda rng: _whole_range(rng, (1,))),
    },
    forbid=["huffkit.compression.images.quantise", CHECKS],
    smaller=shorter,
    traits=lambda pixels, step: {
        "a pixel is in the top band": max(pixels) >= 256 - step,
        "a pixel is in the bottom band": min(pixels) < step,
    },
    expected=lambda pixels, step: f"bytes({brief([_band(x, step)[step // 2] for x in pixels])})",
)
