"""The lesson's paper exercises."""

import math
from collections.abc import Mapping
from typing import Any

from huffkit.checks.failure import Exercise, Unanswered, Wrong
from huffkit.checks.inputs import (
    lettered,
)
from huffkit.checks.paper import PaperExercise, Verify, number, parts
from huffkit.checks.values import brief, close, wrong_type
from huffkit.coding.weights import checked_weights, probabilities
from huffkit.draw.costs import draw_abl


def _width(n: int) -> Verify:
    k = (n - 1).bit_length()
    slips: list[tuple[float, str]] = [
        (k - 1, "that many bits make too few patterns: k bits make 2 to the power k"),
        (k + 1, "that is enough, but fewer bits also make enough patterns"),
        (n, "that is the number of symbols; each further bit doubles the number of patterns"),
        (2**k, "that is the number of patterns; how many bits make that many?"),
    ]
    slips += [
        (round(math.log2(n), i), "a codeword has a whole number of bits") for i in range(1, 9)
    ]
    return number(k, slips)


def _by_hand(values: list[float], words: str) -> Verify:
    weights = lettered(values)
    code = dict(zip(weights, words.split()))
    lengths = [len(word) for word in code.values()]
    bits = sum(value * length for value, length in zip(values, lengths))
    slips = [
        (sum(lengths) / len(lengths), "this is the plain mean of the lengths; use the weights"),
        (bits, "this is the total number of bits; it is not divided by the total weight"),
    ]
    return number(bits / sum(values), slips, within=0.004)


def _savings(letters: int, bits_each: float) -> Verify:
    bits, kept = letters * bits_each, 100 * bits_each / 8
    sizes = [(bits, "that is the size in bits"), (letters - bits / 8, "that is the bytes saved")]
    percents = [
        (kept, "that is the percent that remains, not the percent saved"),
        (1 - kept / 100, "that is the fraction saved; give it as a percent"),
    ]
    return parts({"bytes": number(bits / 8, sizes), "percent saved": number(100 - kept, percents)})


def _verify_floor(answer: Any) -> None:
    code = dict(zip("abcde", ["0", "100", "101", "110", "111"]))
    if not isinstance(answer, Mapping) or set(answer) != set(code):
        raise wrong_type(answer, "a dict with a weight for each of a, b, c, d and e")
    if ... in answer.values():
        raise Unanswered("is not answered yet: put a weight in place of each ...")
    try:
        weights = checked_weights(answer)
    except (TypeError, ValueError) as error:
        raise Wrong("has a weight that is not allowed", yours=str(error)) from None
    shares = probabilities(weights)
    # The gap shrinks with the square of a share's error, so test the shares that make it 0.
    if not all(close(shares[x], 2.0 ** -len(code[x])) for x in code):
        x = max(code, key=lambda x: abs(shares[x] - 2.0 ** -len(code[x])))
        ideal = -math.log2(shares[x]) if shares[x] else math.inf
        raise Wrong(
            "leaves a gap between the ABL and the entropy",
            yours=f"{brief(answer)}\nthe ideal length of {x} is {ideal:.6g} bits, "
            f"and its codeword has {len(code[x])}",
            pictures=lambda: [draw_abl(code, weights, floor=True)],
        )


EXERCISES: dict[str, Exercise] = {
    "fixed_widths": PaperExercise(
        parts({"digits": _width(10), "squares": _width(64), "squares or pass": _width(65)})
    ),
    "abl_by_hand": PaperExercise(
        parts(
            {
                "first": _by_hand([0.4, 0.2, 0.2, 0.1, 0.1], "11 01 001 10 000"),
                "second": _by_hand([30, 10, 5, 5], "0 11 101 100"),
            }
        )
    ),
    "file_savings": PaperExercise(_savings(40_000, 2.6)),
    "on_the_floor": PaperExercise(_verify_floor),
}
