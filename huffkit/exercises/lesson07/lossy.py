"""The check of quantise."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Runaway, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import brief
from huffkit.exercises.lesson07.messages import CHECKS, as_byte_string, shorter


@cache
def _bands(step: int) -> dict[int, range]:
    bands = [range(low, low + step) for low in range(0, 256, step)]
    return {grey: band for band in bands for grey in band}


def _band(grey: int, step: int) -> range:
    return _bands(step)[grey]


def _span(band: range) -> str:
    return f"the band {band[0]} to {band[-1]}"


def _is_middle(grey: int, band: range) -> bool:
    return abs((grey - band[0]) - (band[-1] - grey)) <= 1


def _landing(old: int, new: int, step: int) -> str:
    """Where a pixel has gone, in words that follow its new value."""
    band, other = _band(old, step), _band(new, step)
    if band == other:
        side = "below" if new < band[step // 2] else "above"
        return f", which is in its band, but {side} the middle"
    if step < 128 and old > 127 and _is_middle(new + 128, band):
        return ", which is 128 too low, as when a sum wraps round at 256 before it is halved"
    side = {-step: "the band below", step: "the band above"}.get(other[0] - band[0], "another band")
    return f", which is {'a middle of' if _is_middle(new, other) else 'in'} {side}"


def _kinds_of_grey(step: int) -> dict[str, set[int]]:
    lower_edges, greys = set(range(0, 256, step)), set(range(256))
    return {
        "in the top band": set(_band(255, step)),
        "in the bottom band": set(_band(0, step)),
        "on the lower edge of a band": lower_edges,
        "on the lower edge of a band other than the first": lower_edges - {0},
        "on the upper edge of a band": {edge + step - 1 for edge in lower_edges},
        "in the upper half of a band": {grey for grey in greys if grey % step >= step / 2},
        "in the lower half of a band": {grey for grey in greys if grey % step < step / 2},
        "128 or more": set(range(128, 256)),
        "outside the bottom band": set(range(step, 256)),
        "odd": set(range(1, 256, 2)),
        "0": {0},
        "255": {255},
    }


def _are_middles(call: Guarded, pixels: bytes, step: int) -> bool:
    try:
        new = as_byte_string(call(pixels, step))
    except Runaway:
        raise
    except Wrong:
        return False
    bands = [_band(grey, step) for grey in pixels]
    return len(new) == len(pixels) and all(map(_is_middle, new, bands))


def _wrong_greys(call: Guarded, step: int) -> list[str]:
    """A clue that says which greys go wrong with this step, unless all do or none does."""
    wrong = [grey for grey in range(256) if not _are_middles(call, bytes([grey, grey]), step)]
    if not 0 < len(wrong) < 256:
        return []
    shown = wrong if len(wrong) < 8 else [*wrong[:4], "...", wrong[-1]]
    which = ", ".join(map(str, shown))
    if len(wrong) == wrong[-1] - wrong[0] + 1 > 2:
        which = f"{wrong[0]} to {wrong[-1]}"
    kinds = [(len(x), words) for words, x in _kinds_of_grey(step).items() if x >= set(wrong)]
    size, words = min(kinds, key=lambda kind: kind[0], default=(0, ""))
    if size == len(wrong) > 1:
        which = f"just those that are {words}: {which}"
    elif 1 < len(wrong) < size < 1.25 * len(wrong):
        which += f", which are all {words}"
    return [f"with this step, of the greys 0 to 255 it is wrong on {which}"]


def _right_steps(call: Guarded) -> list[str]:
    """A clue that says with which steps every grey is right, if there are any."""
    steps = (1, 2, 4, 8, 16, 32, 64, 128)
    right = [str(step) for step in steps if _are_middles(call, bytes(range(256)), step)]
    if not 0 < len(right) < len(steps):
        return []
    return [f"it is right on every grey only if the step is {' or '.join(right)}"]


def _traits(pixels: bytes, step: int) -> Traits:
    kinds = _kinds_of_grey(step).items()
    return {
        **{f"a pixel is {words}": not greys.isdisjoint(pixels) for words, greys in kinds},
        "two pixels are equal": len(set(pixels)) < len(pixels),
        "two different pixels share a band": len({x // step for x in pixels}) < len(set(pixels)),
    }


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
        if (
            call.explaining
            and not isinstance(wrong, Runaway)
            and not isinstance(wrong.likely, Slip)
        ):
            with suppress(Runaway):
                wrong.clues += _wrong_greys(call, step) + _right_steps(call)
        raise


def _require_middles(call: Guarded, pixels: bytes, step: int, yours: list[int]) -> None:
    chosen: dict[range, int] = {}
    for old, new in dict.fromkeys(zip(pixels, yours)):
        band = _band(old, step)
        if not _is_middle(new, band):
            cases = [(pixels, step), (bytes([5, 44, 100, 201]), 16)]
            raise Wrong(
                "is not right yet",
                yours=f"{brief(yours)}: the pixel {old} becomes {new}{_landing(old, new, step)}",
                expected=f"a middle value of {_span(band)}",
                likely=diagnose(call, _slips, cases, lambda a, b: list(as_byte_string(a)) == b),
            )
        if chosen.setdefault(band, new) != new:
            raise Wrong(
                "leaves two greys in one band",
                yours=f"{brief(yours)}: {_span(band)} has both {chosen[band]} and {new}",
                expected="the same value for every pixel of a band",
            )


def _images(rng: Random, steps: tuple[int, ...], sizes: tuple[int, ...]) -> Iterator[Case]:
    for step in steps:
        yield from ((bytes(rng.choices(range(1, 192), k=size)), step) for size in sizes)
        yield bytes([step + 1, 2 * step - 2]), step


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
    traits=_traits,
    show=lambda pixels, step: f"pixels = bytes({brief(list(pixels))})\nstep = {step}",
    expected=lambda pixels, step: f"bytes({brief([_band(x, step)[step // 2] for x in pixels])})",
)
