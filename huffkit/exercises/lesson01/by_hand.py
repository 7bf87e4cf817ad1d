"""The lesson's paper exercises."""

import math

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Verify, number, paper_exercises, parts
from huffkit.checks.values import brief, close
from huffkit.coding.codes import Code
from huffkit.coding.weights import probabilities
from huffkit.draw.costs import draw_abl
from huffkit.exercises.lesson01.forms import FORMS, read_five_weights
from huffkit.personal import calculation


def _width(symbols: int) -> Verify:
    bits = (symbols - 1).bit_length()
    slips: list[tuple[float, str]] = [
        (bits - 1, "that many bits make too few patterns: k bits make 2 to the power k"),
        (bits + 1, "that is enough, but fewer bits also make enough patterns"),
        (symbols, "that is the number of symbols; each further bit doubles the number of patterns"),
        (2**bits, "that is the number of patterns; how many bits make that many?"),
    ]
    for places in range(1, 9):
        slips.append((round(math.log2(symbols), places), "a codeword has a whole number of bits"))
    return number(bits, slips, unit="bits")


def _widths(digits: int, squares: int) -> Verify:
    sizes = {"digits": digits, "squares": squares, "squares or pass": squares + 1}
    return parts({part: _width(size) for part, size in sizes.items()})


def _average(weights: list[float], codewords: list[str]) -> Verify:
    lengths = [len(word) for word in codewords]
    bits = sum(weight * length for weight, length in zip(weights, lengths))
    slips = [
        (
            sum(lengths) / len(lengths),
            "this is the plain mean of the lengths; "
            "each should count as often as its symbol occurs",
        ),
        (bits, "this is the total number of bits; it is not divided by the total weight"),
        (
            bits / len(lengths),
            "the bits are divided by the number of symbols, not by the total weight",
        ),
    ]
    return number(bits / sum(weights), slips, within=0.004, unit="bits")


def _averages(
    shares: list[float], first: list[str], counts: list[float], second: list[str]
) -> Verify:
    return parts({"first": _average(shares, first), "second": _average(counts, second)})


def _savings(letters: int, bits_each: float) -> Verify:
    bits, kept = letters * bits_each, 100 * bits_each / 8
    sizes = [(bits, "that is the size in bits"), (letters - bits / 8, "that is the bytes saved")]
    percents = [
        (kept, "that is the percent that remains, not the percent saved"),
        (1 - kept / 100, "that is the fraction saved; give it as a percent"),
    ]
    return parts(
        {
            "bytes": number(bits / 8, sizes, unit="bytes"),
            "percent saved": number(100 - kept, percents, unit="percent"),
        }
    )


def _floor(code: Code) -> Verify:
    def verify(answer: object) -> None:
        weights = read_five_weights(answer)
        shares = probabilities(weights)
        # The gap shrinks with the square of a share's error, so test the shares that make it 0.
        if not all(close(shares[x], 2.0 ** -len(code[x])) for x in code):
            x = max(code, key=lambda x: abs(shares[x] - 2.0 ** -len(code[x])))
            ideal = abs(math.log2(shares[x]))
            raise Wrong(
                "leaves a gap between the ABL and the entropy",
                yours=f"{brief(answer)}\nthe ideal length of {x} is {ideal:.6g} bits, "
                f"and its codeword has {len(code[x])}",
                pictures=lambda: [draw_abl(code, weights, floor=True)],
            )

    return verify


EXERCISES = paper_exercises(
    FORMS,
    {
        "fixed_widths": calculation("fixed_widths", _widths, digits=10, squares=64),
        "abl_by_hand": calculation(
            "abl_by_hand",
            _averages,
            shares=[0.4, 0.2, 0.2, 0.1, 0.1],
            first=["11", "01", "001", "10", "000"],
            counts=[30, 10, 5, 5],
            second=["0", "11", "101", "100"],
        ),
        "file_savings": calculation("file_savings", _savings, letters=40_000, bits_each=2.6),
        "on_the_floor": calculation(
            "on_the_floor", _floor, code=dict(a="0", b="100", c="101", d="110", e="111")
        ),
    },
)
