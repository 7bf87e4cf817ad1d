"""Inputs and verdicts that several of the lesson's checks share."""

from collections.abc import Iterable
from random import Random
from typing import Any

from huffkit.checks.failure import Crashed, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import random_code, shuffled, symbols
from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol

ODD_SYMBOLS = "10 \naA.*é\\"  # bits themselves, blanks, both cases, and signs special in patterns


def code_of(words: Iterable[str]) -> Code:
    """These codewords for a, b, c and so on."""
    words = list(words)
    return dict(zip(symbols(len(words)), words))


def gappy_code(rng: Random, alphabet: Iterable[Symbol]) -> Code:
    """A random prefix code whose tree is not full."""
    alphabet = list(alphabet)
    spare = [object() for _ in range(1 + len(alphabet) // 3)]
    code = random_code(rng, [*alphabet, *spare])
    return {symbol: code[symbol] for symbol in alphabet}


def deep_code(rng: Random, depth: int) -> Code:
    """A prefix code with a leaf at every depth down to this one."""
    spine = "".join(rng.choices("01", k=depth))
    turns = [spine[:i] + "10"[int(bit)] for i, bit in enumerate(spine)]
    return shuffled(rng, code_of([*turns, spine]))


def must_refuse(call: Guarded, case: tuple[Any, ...], because: str, overlooked: str) -> None:
    """Require a ValueError. `overlooked` is the likely mistake if an ordinary result comes back.

    Any ValueError will do. One that a bug raises is caught on the good inputs, which every
    group mixes in with the bad.
    """
    problem, expected = "should raise ValueError here", f"a ValueError, since {because}"
    try:
        result = call(*case)
    except Crashed as crash:
        if isinstance(crash.error, ValueError):
            return
        crash.problem, crash.expected = problem, expected
        crash.likely = crash.likely or "the error is of another kind; use `raise ValueError(...)`"
        raise
    if result is ValueError or isinstance(result, Exception):
        overlooked = "the error is returned; it has to be raised, with `raise`"
    elif result is None or result is False:
        overlooked = "the trouble is noticed, but the function returns; use `raise ValueError(...)`"
    raise Wrong(problem, yours=f"returns {brief(result)}", expected=expected, likely=overlooked)
