"""The check of `best_assignment`."""

from collections.abc import Iterator
from itertools import combinations
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import (
    fewer,
    lettered,
    random_code,
    random_weights,
    shuffled,
)
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_code, brief
from huffkit.coding.codes import Code
from huffkit.coding.weights import Weights
from huffkit.draw.costs import draw_abl
from huffkit.exercises.lesson01.measures import weight_traits


def _verify_assignment(call: Guarded, codewords: list[str], weights: Weights) -> None:
    result = call(codewords, weights)
    try:
        code = as_code(result, weights)
    except Wrong as wrong:
        if call.explaining and _loses_only_ties(call, weights):
            wrong.likely = "symbols of equal weight get mixed up, as when a weight is used as a key"
        raise
    if sorted(code.values()) != sorted(codewords):
        raise Wrong("should use each of the codewords once", yours=brief(code))
    heaviest_first = sorted(weights, key=lambda x: -weights[x])
    for x, y in combinations(heaviest_first, 2):
        if weights[x] > weights[y] and len(code[x]) > len(code[y]):
            raise Wrong(
                "is not the cheapest yet",
                yours=f"{brief(code)}\n{x!r} is heavier than {y!r}, and has the longer codeword: "
                "exchanging theirs would be cheaper",
                likely=diagnose(
                    call, _assignment_slips, [(codewords, weights), _TELLING], _same_lengths
                ),
                pictures=lambda: [draw_abl(code, weights)],
            )


def _loses_only_ties(call: Guarded, weights: Weights) -> bool:
    """Whether these weights tie, and it takes a tie for the function to lose a symbol."""
    try:
        tied, apart = (len(as_code(call(["0", "1"], lettered([1, w])))) for w in (1, 2))
    except Wrong:
        return False
    return len(set(weights.values())) < len(weights) and tied < apart


_TELLING = ["001", "1", "0000", "01"], {"c": 3, "a": 2, "d": 4, "b": 1}  # each slip differs on it


def _assignment_slips(codewords: list[str], weights: Weights) -> Iterator[tuple[str, Code]]:
    heaviest_first = sorted(weights, key=lambda x: -weights[x])
    shortest_first = sorted(codewords, key=len)
    for reverse in (False, True):
        yield (
            "the codewords are sorted like words in a dictionary, not by length",
            dict(zip(heaviest_first, sorted(codewords, reverse=reverse))),
        )
        yield (
            "the symbols are sorted by name, not by weight",
            dict(zip(sorted(weights, reverse=reverse), shortest_first)),
        )
    yield (
        "the codewords are sorted by their value as numbers, not by length",
        dict(zip(heaviest_first, sorted(codewords, key=int))),
    )
    yield (
        "the two orders run the same way, so the heaviest symbol gets the longest codeword",
        dict(zip(heaviest_first, shortest_first[::-1])),
    )


def _same_lengths(result: object, predicted: Code) -> bool:
    code = as_code(result, predicted)
    return all(len(code[x]) == len(word) for x, word in predicted.items())


def _traits(codewords: list[str], weights: Weights) -> Traits:
    digits = {len(str(weight)) for weight in weights.values()}
    pairs = [(a, b) for a, b in combinations(sorted(codewords, key=len)[:40], 2) if len(a) < len(b)]
    return {
        **weight_traits(weights),
        "two codewords have the same length": len(set(map(len, codewords))) < len(codewords),
        "a longer codeword is a smaller binary number than a shorter one": any(
            int(long, 2) < int(short, 2) for short, long in pairs
        ),
        "a longer codeword comes before a shorter one in dictionary order": any(
            long < short for short, long in pairs
        ),
        "the weights have different numbers of digits": len(digits) > 1,
    }


def _best_assignment(codewords: list[str], weights: Weights) -> str:
    lengths = sorted(map(len, codewords))
    return f"codewords of lengths {brief(lengths)}, from the heaviest symbol to the lightest"


def _fewer_assigned(codewords: list[str], weights: Weights) -> Iterator[Case]:
    return (
        (words, dict(items)) for words, items in zip(fewer(codewords), fewer([*weights.items()]))
    )


def _assignments(rng: Random, sizes: tuple[int, ...], heaviest: int) -> Iterator[Case]:
    """With `heaviest` 0, all the weights differ."""
    for n in sizes:
        distinct = lettered(rng.sample(range(1, 3 * n), n))
        weights = random_weights(rng, n, heaviest) if heaviest else distinct
        yield list(random_code(rng, weights).values()), shuffled(rng, weights)


BEST_ASSIGNMENT = CodeExercise(
    _verify_assignment,
    {
        "different weights": lambda rng: _assignments(rng, (3, 3, 3, 3, 4, 4, 5, 6, 7, 7), 0),
        "equal weights": lambda rng: _assignments(rng, (2, 3, 4, 5, 7), 2),
        "floats": lambda rng: (
            (words, {x: w / unit for x, w in weights.items()})
            for unit in (64, 10**4, 10**12)
            for words, weights in _assignments(rng, (3, 4, 5, 7), 0)
        ),
        "many symbols": lambda rng: _assignments(rng, (30, 200), 0),
        "one symbol": Corner(lambda rng: _assignments(rng, (1,), 2)),
    },
    smaller=_fewer_assigned,
    traits=_traits,
    expected=_best_assignment,
)
