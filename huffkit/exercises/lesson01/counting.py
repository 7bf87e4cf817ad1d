"""The check of `frequencies`."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import product
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import (
    fewer,
)
from huffkit.checks.slips import diagnose
from huffkit.checks.values import brief, wrong_type


def _frequency_slips(text: str) -> dict[str, Mapping[str, float]]:
    counts = Counter(text)
    return {
        "capitals are turned into small letters": Counter(text.lower()),
        "small letters are turned into capitals": Counter(text.upper()),
        "all white space is left out": Counter("".join(text.split())),
        "spaces and newlines are left out": Counter(text.replace(" ", "").replace("\n", "")),
        "newlines are left out": Counter(text.replace("\n", "")),
        "spaces are left out": Counter(text.replace(" ", "")),
        "the ends of the text are stripped": Counter(text.strip()),
        "only letters are counted": Counter(filter(str.isalpha, text)),
        "the last character is never counted": Counter(text[:-1]),
        "the first character is never counted": Counter(text[1:]),
        "each count is set to 1, and never added to": dict.fromkeys(counts, 1),
        "these are shares, not counts": {x: n / len(text) for x, n in counts.items()},
    }


def _verify_frequencies(call: Guarded, text: str) -> None:
    result, right = call(text), dict(Counter(text))
    if not isinstance(result, Mapping):
        raise wrong_type(result, "a dict from characters to counts")
    if (yours := dict(result)) != right:
        likely = diagnose(call, _frequency_slips, [(text,), (" aA a1\naa ",)])
        raise Wrong("is not right yet", yours=brief(yours), expected=brief(right), likely=likely)


def _texts(alphabet: str, rng: Random) -> Iterator[Case]:
    yield from (("".join(pair),) for pair in product(alphabet[:3], repeat=2))
    yield from (("".join(rng.choices(alphabet, k=n)),) for n in (1, 3, 5, 8, 30, 400))


FREQUENCIES = CodeExercise(
    _verify_frequencies,
    {
        "small letters": lambda rng: _texts("abcdef", rng),
        "spaces and newlines": lambda rng: _texts("a \nb\t", rng),
        "capitals": lambda rng: _texts("aABb", rng),
        "digits and other signs": Corner(lambda rng: _texts("a0é.,1ß中", rng)),
    },
    forbid=["huffkit.coding.weights.frequencies"],
    smaller=lambda text: ((rest,) for rest in fewer(text)),
    expected=lambda text: brief(dict(Counter(text))),
)
