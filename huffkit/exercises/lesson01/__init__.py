"""Checks for 01_abl."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import combinations, product
from random import Random
from typing import Any

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Crashed, Exercise, Wrong
from huffkit.checks.failure import Unanswered as Unanswered
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import (
    fewer_symbols,
    lettered,
    random_code,
    random_weights,
    shuffled,
    small_weights,
)
from huffkit.checks.paper import PaperExercise as PaperExercise
from huffkit.checks.paper import Verify as Verify
from huffkit.checks.paper import number as number
from huffkit.checks.paper import parts as parts
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_code, as_number, brief, close, wrong_type
from huffkit.coding.codes import Code
from huffkit.coding.weights import Weights, probabilities
from huffkit.coding.weights import checked_weights as checked_weights
from huffkit.draw.costs import draw_abl
from huffkit.exercises.lesson01 import by_hand


def _mean_length(code: Code, weights: Weights) -> float:
    return math.fsum(share * len(code[x]) for x, share in probabilities(weights).items())


def _entropy(weights: Weights) -> float:
    return abs(math.fsum(share * math.log2(share) for share in probabilities(weights).values()))


def _compare(
    call: Guarded, case: Case, right: float, slips: Callable[..., dict[str, float]], probe: Case
) -> None:
    yours = as_number(call(*case))
    if not close(yours, right):
        likely = diagnose(call, slips, [case, probe], lambda a, b: close(as_number(a), b))
        if not likely and any(yours == round(right, places) for places in range(2, 9)):
            likely = "the result is rounded"
        raise Wrong(
            "is not right yet", yours=f"{yours:.12g}", expected=f"{right:.12g}", likely=likely
        )


# frequencies


def _frequency_slips(text: str) -> dict[str, Mapping[str, float]]:
    counts = Counter(text)
    return {
        "capitals are turned into small letters": Counter(text.lower()),
        "small letters are turned into capitals": Counter(text.upper()),
        "spaces or newlines are left out": Counter("".join(text.split())),
        "spaces are left out": Counter(text.replace(" ", "")),
        "the ends of the text are stripped": Counter(text.strip()),
        "only letters are counted": Counter(filter(str.isalpha, text)),
        "a character's first occurrence is not counted": {x: n - 1 for x, n in counts.items()},
        "each count is set to 1, and never added to": dict.fromkeys(counts, 1),
        "these are shares, not counts": {x: n / len(text) for x, n in counts.items()},
    }


def _verify_frequencies(call: Guarded, text: str) -> None:
    result, right = call(text), dict(Counter(text))
    if not isinstance(result, Mapping):
        raise wrong_type(result, "a dict from characters to counts")
    if (yours := dict(result)) != right:
        likely = diagnose(call, _frequency_slips, [(text,), (" aA a1\naa ",)])
        if call(text) != yours:
            likely = "counts from earlier calls remain: make a new dict in each call"
        raise Wrong("is not right yet", yours=brief(yours), expected=brief(right), likely=likely)


def _texts(alphabet: str, rng: Random) -> Iterator[Case]:
    yield from (("".join(pair),) for pair in product(alphabet[:3], repeat=2))
    yield from (("".join(rng.choices(alphabet, k=n)),) for n in (1, 3, 5, 8, 30, 400))


# abl


def _abl_slips(code: Code, weights: Weights) -> dict[str, float]:
    lengths = [len(code[x]) for x in weights]
    bits = float(sum(weights[x] * len(code[x]) for x in weights))
    total = float(sum(weights.values()))
    in_order = float(sum(w * len(word) for w, word in zip(weights.values(), code.values())))
    return {
        "this is the plain mean of the lengths; each should count as often as its symbol occurs": (
            sum(lengths) / len(lengths)
        ),
        "this is the total number of bits; it is not divided by the total weight": bits,
        "the bits are divided by the number of symbols, not by the total weight": (
            bits / len(weights)
        ),
        "the division drops its remainder: use / and not //": bits // total,
        "weights and codewords are paired by position; look each up by its symbol": (
            in_order / total
        ),
    }


def _verify_abl(call: Guarded, code: Code, weights: Weights) -> None:
    probe = {"a": "0", "b": "10", "c": "11"}, {"c": 4, "b": 2, "a": 7}
    try:
        _compare(call, (code, weights), _mean_length(code, weights), _abl_slips, probe)
    except Crashed as crash:
        if isinstance(crash.error, KeyError) and set(crash.error.args) & set(code) - set(weights):
            crash.likely = "the loop is over the code, which has a symbol that never occurs"
        raise


def _tables(rng: Random, kind: str) -> Iterator[dict[str, Any]]:
    """Whole weights, or shares that add up to 1, or fractions that don't."""
    for n in (2, 3, 3, 4, 5, 8, 40):
        counts = random_weights(rng, n, 9)
        if kind == "counts":
            yield counts
        elif kind == "shares":
            yield dict(probabilities(counts))
        else:
            yield {x: count / 8 for x, count in counts.items()}
            yield {x: count / 1000 for x, count in counts.items()}
            yield {x: Fraction(count) / rng.randint(2, 9) for x, count in counts.items()}


def _coded(rng: Random, kind: str) -> Iterator[Case]:
    if kind == "counts":
        yield {"a": "0", "b": "10", "c": "11"}, {"a": 2, "b": 1, "c": 1}
    yield from ((random_code(rng, weights), weights) for weights in _tables(rng, kind))


def _mismatched(rng: Random) -> Iterator[Case]:
    yield {"a": "0"}, {"a": 3}
    yield {"a": "0", "b": "1"}, {"a": 3}
    for code, weights in _coded(rng, "counts"):
        yield code, dict(reversed(weights.items()))
        yield random_code(rng, [*weights, "0", " "]), shuffled(rng, weights)


# best_assignment


def _verify_assignment(call: Guarded, codewords: list[str], weights: Weights) -> None:
    result = call(codewords, weights)
    try:
        code = as_code(result, weights)
    except Wrong as wrong:
        if isinstance(result, Mapping) and set(result) == set(codewords):
            wrong.likely = "the dict is the wrong way round: its keys should be the symbols"
        elif _loses_only_ties(call, weights):
            wrong.likely = "symbols of equal weight get mixed up, as when a weight is used as a key"
        raise
    if sorted(code.values()) != sorted(codewords):
        raise Wrong("should use each of the codewords once", yours=brief(code))
    heaviest_first = sorted(weights, key=lambda x: -weights[x])
    for x, y in combinations(heaviest_first, 2):
        if weights[x] > weights[y] and len(code[x]) > len(code[y]):
            raise Wrong(
                "is not the cheapest yet",
                yours=f"{brief(code)}\n{x!r} is heavier than {y!r}, and has the longer codeword",
                likely=_assignment_slip(call),
                pictures=lambda: [draw_abl(code, weights)],
            )


def _loses_only_ties(call: Guarded, weights: Weights) -> bool:
    """Whether these weights tie, and it takes a tie for the function to lose a symbol."""
    try:
        tied, apart = (len(as_code(call(["0", "1"], lettered([1, w])))) for w in (1, 2))
    except Wrong:
        return False
    return len(set(weights.values())) < len(weights) and tied < apart


def _assignment_slip(call: Guarded) -> str:
    """Tell the usual slips apart on an input on which each gives its own result."""
    words, weights = ["001", "1", "0000", "01"], {"c": 3, "a": 2, "d": 4, "b": 1}
    code = as_code(call(words, weights), weights)
    dealt = [code[x] for x in sorted(weights, key=lambda x: -weights[x])]
    if dealt == sorted(words, key=len, reverse=True):
        probe = as_code(call(["0", "10"], {"a": 2, "b": 1}), "ab")
        if probe["a"] == "0":
            return "the codewords are sorted like words in a dictionary, not by length"
        return "the two orders run the same way, so the heaviest symbol gets the longest codeword"
    if [code[x] for x in sorted(weights)] == sorted(words, key=len):
        return "the symbols are sorted by name, not by weight"
    return "the codewords are taken in the order given, not by length" * (dealt == words)


def _assignments(rng: Random, sizes: tuple[int, ...], heaviest: int) -> Iterator[Case]:
    """With `heaviest` 0, all the weights differ."""
    for n in sizes:
        distinct = lettered(rng.sample(range(1, 3 * n), n))
        weights = random_weights(rng, n, heaviest) if heaviest else distinct
        yield list(random_code(rng, weights).values()), shuffled(rng, weights)


# entropy


def _entropy_slips(weights: Weights) -> dict[str, float]:
    right, shares = _entropy(weights), probabilities(weights)
    raw = math.fsum(w * math.log2(w) for w in weights.values())
    inside = math.fsum(shares[x] * math.log2(w) for x, w in weights.items())
    return {
        "the logarithm is the natural one, math.log; bits need math.log2": right * math.log(2),
        "the logarithm has base 10; bits need math.log2": right * math.log10(2),
        "the sign is flipped: log2(f) is negative, and the formula has log2(1/f)": -right,
        "the weights are used as they are; divide each by the total first": -raw,
        "the weight inside the logarithm is not divided by the total": -inside,
        "the weight outside the logarithm is not divided by the total": (
            right * float(sum(weights.values()))
        ),
        "the ideal lengths are added up without being multiplied by their shares": (
            -math.fsum(map(math.log2, shares.values()))
        ),
    }


def _verify_entropy(call: Guarded, weights: Weights) -> None:
    _compare(call, (weights,), _entropy(weights), _entropy_slips, (lettered([7, 4, 2]),))


def _each(tables: Iterator[dict[str, Any]]) -> Iterator[Case]:
    return ((weights,) for weights in tables)


EXERCISES: dict[str, Exercise] = {
    **by_hand.EXERCISES,
    "frequencies": CodeExercise(
        _verify_frequencies,
        {
            "small letters": lambda rng: _texts("abcdef", rng),
            "spaces and newlines": lambda rng: _texts("a \nb\t", rng),
            "capitals, digits and other signs": lambda rng: _texts("aA0é.,1ß中", rng),
        },
        forbid=["huffkit.coding.weights.frequencies"],
    ),
    "abl": CodeExercise(
        _verify_abl,
        {
            "shares that add up to 1": lambda rng: _coded(rng, "shares"),
            "counts": lambda rng: _coded(rng, "counts"),
            "other floats and Fractions": lambda rng: _coded(rng, "fractions"),
            "another order, or unused codewords": _mismatched,
        },
        forbid=["huffkit.coding.measures.abl", "huffkit.coding.measures.total_bits"],
    ),
    "best_assignment": CodeExercise(
        _verify_assignment,
        {
            "different weights": lambda rng: _assignments(rng, (3, 3, 3, 3, 4, 4, 5, 6, 7, 7), 0),
            "equal weights, or one symbol": lambda rng: _assignments(rng, (1, 2, 3, 4, 5, 7), 2),
            "floats": lambda rng: (
                (words, {x: w / unit for x, w in weights.items()})
                for unit in (64, 10**4, 10**12)
                for words, weights in _assignments(rng, (3, 4, 5, 7), 60)
            ),
            "many symbols": lambda rng: _assignments(rng, (30, 200), 1000),
        },
    ),
    "entropy": CodeExercise(
        _verify_entropy,
        {
            "shares that add up to 1": lambda rng: _each(_tables(rng, "shares")),
            "counts": lambda rng: [*_each(small_weights([2], 2)), *_each(_tables(rng, "counts"))],
            "other floats and Fractions": lambda rng: _each(_tables(rng, "fractions")),
            "one symbol, or a very rare one": lambda rng: [
                ({"only": rng.randint(2, 9)},),
                ({"common": rng.randint(10**5, 10**6), "rare": 1},),
            ],
        },
        forbid=["huffkit.coding.measures.entropy", "scipy.stats._entropy"],
        smaller=lambda weights: (case for case in fewer_symbols(weights) if len(case[0]) > 1),
    ),
}
