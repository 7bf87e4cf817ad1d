"""The checks of `abl` and `entropy`."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from random import Random
from typing import Any

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Crashed, NoAttempt, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import (
    fewer_symbols,
    lettered,
    random_code,
    random_weights,
    small_weights,
)
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_number, close
from huffkit.coding.codes import Code
from huffkit.coding.weights import Weights, probabilities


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
        raise Wrong(
            "is not right yet", yours=f"{yours:.12g}", expected=f"{right:.12g}", likely=likely
        )


# abl


def _abl_slips(code: Code, weights: Weights) -> dict[str, float]:
    lengths = [len(code[x]) for x in weights]
    each = [float(weights[x] * len(code[x])) for x in weights]
    bits = sum(each)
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
        "the division drops its remainder, as // and int() do": bits // total,
        "each symbol's bits overwrite those before, and are not added to them": each[-1] / total,
        "only the first symbol counts; is the `return` inside the loop?": each[0] / total,
        NoAttempt("it is always 1: is the length of the symbol used, not that of its codeword?"): 1,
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


def weight_traits(weights: Weights) -> Traits:
    """What can be special about a table of weights."""
    total = float(sum(weights.values()))
    return {
        "there is only one symbol": len(weights) == 1,
        "the weights don't add up to 1": not close(total, 1),
        "the weights add up to less than 1": total < 1 and not close(total, 1),
        "the weights add up to more than 1": total > 1 and not close(total, 1),
        "the weights are not all the same": len(set(weights.values())) > 1,
        "two symbols have the same weight": len(set(weights.values())) < len(weights),
        "the weights are Fractions": any(isinstance(w, Fraction) for w in weights.values()),
    }


def _abl_traits(code: Code, weights: Weights) -> Traits:
    used = [x for x in code if x in weights]
    return {
        "the code has a symbol that is not among the weights": len(code) > len(weights),
        "the code and the weights list their symbols in different orders": used != list(weights),
        **weight_traits(weights),
        "two codewords have the same length": len({len(code[x]) for x in used}) < len(used),
    }


def _tables(rng: Random, kind: str) -> Iterator[dict[str, Any]]:
    """Whole weights, shares that add up to 1, floats that don't, or Fractions."""
    for n in (2, 3, 3, 4, 5, 8, 40):
        counts = random_weights(rng, n, 9)
        if kind == "counts":
            yield counts
        elif kind == "shares":
            yield dict(probabilities(counts))
        elif kind == "floats":
            yield {x: count / 8 for x, count in counts.items()}
            yield {x: count / 1000 for x, count in counts.items()}
        else:
            yield {x: Fraction(count) / rng.randint(2, 9) for x, count in counts.items()}


def _coded(rng: Random, kind: str) -> Iterator[Case]:
    if kind == "counts":
        yield {"a": "0", "b": "10", "c": "11"}, {"a": 2, "b": 1, "c": 1}
    if kind == "shares":
        yield {"a": "0", "b": "10", "c": "11"}, {"a": 0.5, "b": 0.25, "c": 0.25}
    yield from ((random_code(rng, weights), weights) for weights in _tables(rng, kind))


def _reordered(rng: Random) -> Iterator[Case]:
    return ((code, dict(reversed(weights.items()))) for code, weights in _coded(rng, "shares"))


def _unused(rng: Random) -> Iterator[Case]:
    yield {"a": "0", "b": "10", "c": "11"}, {"a": 0.5, "b": 0.5}
    yield {"a": "0", "b": "1"}, {"a": 1}
    for weights in _tables(rng, "shares"):
        yield random_code(rng, [*weights, "0", " "]), weights


# entropy


def _entropy_slips(weights: Weights) -> dict[str, float]:
    right, shares = _entropy(weights), probabilities(weights)
    terms = [-share * math.log2(share) for share in shares.values()]
    raw = math.fsum(w * math.log2(w) for w in weights.values())
    inside = math.fsum(shares[x] * math.log2(w) for x, w in weights.items())
    return {
        "the logarithm is the natural one, math.log; bits need math.log2": right * math.log(2),
        "the logarithm has base 10; bits need math.log2": right * math.log10(2),
        "the sum is divided by the number of symbols; the shares make it a mean already": right
        / len(weights),
        "each term overwrites the one before, and is not added to it": terms[-1],
        "only the first symbol counts; is the `return` inside the loop?": terms[0],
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


def _fewer_weights(weights: Weights) -> Iterator[Case]:
    """Shares stay shares, so that a smaller input brings in no other fault."""
    are_shares = close(float(sum(weights.values())), 1)
    return (
        (dict(probabilities(rest)) if are_shares else rest,) for (rest,) in fewer_symbols(weights)
    )


def _each(tables: Iterator[dict[str, Any]]) -> Iterator[Case]:
    return ((weights,) for weights in tables)


ABL = CodeExercise(
    _verify_abl,
    {
        "shares that add up to 1": lambda rng: _coded(rng, "shares"),
        "counts": lambda rng: _coded(rng, "counts"),
        "floats that don't add up to 1": lambda rng: _coded(rng, "floats"),
        "weights in another order than the code": _reordered,
        "codewords that are never used": _unused,
        "Fractions": Corner(lambda rng: _coded(rng, "fractions")),
        "one symbol": Corner(lambda rng: [({"a": "0"}, {"a": weight}) for weight in (1, 3)]),
    },
    forbid=["huffkit.coding.measures.abl", "huffkit.coding.measures.total_bits"],
    traits=_abl_traits,
    expected=lambda code, weights: f"{_mean_length(code, weights):.12g}",
)


ENTROPY = CodeExercise(
    _verify_entropy,
    {
        "shares that add up to 1": lambda rng: _each(_tables(rng, "shares")),
        "counts": lambda rng: [*_each(small_weights([2], 2)), *_each(_tables(rng, "counts"))],
        "floats that don't add up to 1": lambda rng: _each(_tables(rng, "floats")),
        "one symbol": Corner(lambda rng: [({"only": rng.randint(2, 9)},)]),
        "a very rare symbol": Corner(
            lambda rng: [({"common": rng.randint(10**5, 10**6), "rare": 1},)]
        ),
    },
    forbid=["huffkit.coding.measures.entropy", "scipy.stats._entropy"],
    smaller=_fewer_weights,
    traits=weight_traits,
    expected=lambda weights: f"{_entropy(weights):.12g}",
)
