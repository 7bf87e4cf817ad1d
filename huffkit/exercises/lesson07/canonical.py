"""The check of canonical_code."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer_symbols, lettered, random_code, shuffled, symbols
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_code, brief
from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol
from huffkit.draw.picture import Picture
from huffkit.draw.trees import draw_tree
from huffkit.exercises.lesson07.messages import CHECKS

Lengths = Mapping[Symbol, int]

_DEEPEST = 15


def _packed(lengths: Lengths, order: Iterable[Symbol]) -> Code:
    """Each codeword is the share of the tree that is taken before it, as a binary fraction."""
    code, taken = {}, 0.0
    for symbol in order:
        code[symbol] = "".join(str(int(taken * 2**i) % 2) for i in range(1, lengths[symbol] + 1))
        taken += 0.5 ** lengths[symbol]
    return code


def _by_length(lengths: Lengths, ties: Iterable[Symbol]) -> list[Symbol]:
    return sorted(ties, key=lengths.__getitem__)


def slips(lengths: Lengths) -> dict[str, Code]:
    order = _by_length(lengths, sorted(lengths))
    right = _packed(lengths, order)
    late = {
        x: sum(2 ** (lengths[x] - lengths[y]) for y in order[1 : i + 1])
        for i, x in enumerate(order)
    }
    return {
        "symbols of equal length are taken in the order given, not in sorted order": _packed(
            lengths, _by_length(lengths, lengths)
        ),
        "the symbols are sorted as text, which puts 10 before 9": _packed(
            lengths, _by_length(lengths, sorted(lengths, key=str))
        ),
        "symbols of equal length are taken in reverse order": _packed(
            lengths, _by_length(lengths, sorted(lengths, reverse=True))
        ),
        "the zeros at the front of a codeword are lost": {
            x: word.lstrip("0") or "0" for x, word in right.items()
        },
        "the counting goes on, but no zeros are added at the end when the length grows": {
            x: f"{i:0{lengths[x]}b}" for i, x in enumerate(order)
        },
        "the zeros are put on before the 1 is added; add the 1 first": {
            x: f"{value:0{lengths[x]}b}" for x, value in late.items()
        },
        "0 and 1 are swapped: the first codeword is all zeros": {
            x: word.translate({48: 49, 49: 48}) for x, word in right.items()
        },
    }


def first_fault(code: Code, lengths: Lengths) -> tuple[Symbol, Code] | None:
    right = _packed(lengths, _by_length(lengths, sorted(lengths)))
    return next(((x, right) for x in right if code[x] != right[x]), None)


def _fails_only_on_jumps(call: Guarded, lengths: Lengths) -> bool:
    """Whether these lengths skip a value, and the student's rule is right only if none does."""
    used = set(lengths.values())
    steady, jumping = dict(d=3, a=3, c=1, b=2), dict(a=1, b=3)
    try:
        return (
            len(used) <= max(used) - min(used)
            and first_fault(as_code(call(steady), steady), steady) is None
            and as_code(call(jumping)) == {"a": "0", "b": "010"}
        )
    except Wrong:
        return False


def _fault(symbol: Symbol, code: Code, right: Code) -> str:
    """What is the matter with a codeword, in words that follow it."""
    word, length = code[symbol], len(right[symbol])
    if len(word) != length:
        return f", of length {len(word)} where {length} is due"
    if owners := [x for x in right if right[x] == word]:
        return f", which should be the codeword of {owners[0]!r}"
    error = int(word, 2) - int(right[symbol], 2)
    return f", which as a number is {abs(error)} too {'large' if error > 0 else 'small'}"


def _derivation(symbol: Symbol, right: Code) -> str:
    """How the rule arrives at a symbol's codeword. `right` is in canonical order."""
    if (i := list(right).index(symbol)) == 0:
        return "it comes first, by length and then by symbol, so it gets all zeros"
    previous = list(right)[i - 1]
    before, word = right[previous], right[symbol]
    counted = f"it follows {previous!r}, and {before!r} plus 1 is {word[: len(before)]!r}"
    if zeros := word[len(before) :]:
        return f"{counted}; the length grows by {len(zeros)}, so {zeros!r} goes on the end"
    return counted


def _trees(yours: Code, right: Code) -> list[Picture]:
    if len(right) > 8:
        return []
    pictures = [draw_tree(right, title="canonical", codewords=True)]
    try:
        return [draw_tree(yours, title="yours", codewords=True), *pictures]
    except ValueError:  # not a prefix code, so it has no tree
        return pictures


def _verify(call: Guarded, lengths: Lengths) -> None:
    code = as_code(call(lengths), lengths)
    if fault := first_fault(code, lengths):
        symbol, right = fault
        cases = [(lengths,), ({10: 3, 100: 2, 9: 3, 2: 3, 30: 4},)]
        likely = diagnose(call, slips, cases, lambda a, b: as_code(a) == b)
        if call.explaining and not likely and _fails_only_on_jumps(call, lengths):
            likely = Slip(
                "only one zero is added at the end, though the length may grow by several"
            )
        raise Wrong(
            "is not the canonical code yet",
            yours=f"{brief(code)}\n{symbol!r} has {brief(code[symbol])}"
            + _fault(symbol, code, right),
            expected=f"{symbol!r} has {right[symbol]!r}\n{_derivation(symbol, right)}",
            likely=likely,
            pictures=lambda: _trees(code, right),
        )


def _traits(lengths: Lengths) -> Traits:
    used, order = set(lengths.values()), _by_length(lengths, sorted(lengths))
    return {
        "there is only one symbol": len(lengths) == 1,
        "symbols of equal length are not listed in sorted order": _by_length(lengths, lengths)
        != order,
        "the symbols are ints": isinstance(order[0], int),
        "the lengths skip a value, as 1 and 3 do": len(used) <= max(used) - min(used),
        "the length grows by 3 or more at once": any(b - a > 2 for a, b in pairwise(sorted(used))),
        "several symbols share a length that is not the shortest": any(
            count > 1 for length, count in Counter(lengths.values()).items() if length > min(used)
        ),
        "the lengths are not all the same": len(used) > 1,
        "the shortest length is more than 1": min(used) > 1,
        "a shorter length belongs to a symbol that sorts later": order != sorted(lengths),
        "the first symbol listed does not have the shortest length": (
            next(iter(lengths.values())) > min(used)
        ),
        "two symbols have the same length": len(used) < len(lengths),
        "the length grows after several codewords of one length": any(
            count > 1 for length, count in Counter(lengths.values()).items() if length < max(used)
        ),
        "a symbol is the int 0": 0 in lengths,
        "the symbols sort differently as text": sorted(lengths, key=str) != sorted(lengths),
        "the tree is not full": sum(0.5**length for length in lengths.values()) < 1,
        "a length is more than {}": max(used),
        "there are more than {} different lengths": len(used),
        "there are more than {} symbols": len(lengths),
    }


def _full(rng: Random, alphabet: list[Symbol]) -> dict[Symbol, int]:
    """The depths of a random full tree. Any that is too deep is cut from it."""
    code = random_code(rng, alphabet)
    return {x: len(word) for x, word in code.items() if len(word) <= _DEEPEST}


def _in_order(rng: Random) -> Iterator[Case]:
    """No length is skipped, and the symbols are listed in sorted order."""
    for values in ([1, 1], [2, 1, 2], [2, 2, 2, 2], [3, 1, 3, 2], [2, 3, 2, 3, 2]):
        yield (lettered(values),)
        yield (lettered(rng.sample(values, len(values))),)
    yield (lettered(rng.sample([2, 2, 3, 3, 4, 4, 4, 5, 5], 9)),)


def _reordered(rng: Random) -> Iterator[Case]:
    yield ({"b": 1, "a": 1},)
    yield from ((shuffled(rng, lengths),) for (lengths,) in _in_order(rng))


def _other_symbols(rng: Random) -> Iterator[Case]:
    yield from (({9: 1, 10: 1},), ({0: 2, 97: 2, 256: 1},))
    yield (dict(zip(rng.sample("aAbB 0", 6), [2, 2, 3, 3, 3, 3])),)
    yield (dict.fromkeys(rng.sample(range(257), 256), 8),)


def _jumping(rng: Random) -> Iterator[Case]:
    yield from ((lettered(values),) for values in ([1, 3, 3, 3, 3], [1, *[4] * 8]))
    yield from ((_full(rng, symbols(n)),) for n in (6, 9, 20))
    yield (_full(rng, symbols(257)),)
    yield (lettered(rng.sample([*range(1, _DEEPEST + 1), _DEEPEST], _DEEPEST + 1)),)


def _not_full(rng: Random) -> Iterator[Case]:
    yield from ((lettered(values),) for values in ([2, 2], [3, 2, 3]))
    yield (lettered(rng.choices([3, 4], k=6)),)


CANONICAL_CODE = CodeExercise(
    _verify,
    {
        "letters in alphabetical order": _in_order,
        "letters in any order": _reordered,
        "lengths that jump, and deep trees": _jumping,
        "a tree that is not full": _not_full,
        "one symbol": Corner(lambda rng: [({"a": 1},), ({"a": 3},)]),
        "numbers and other symbols": Corner(_other_symbols),
    },
    forbid=[
        "huffkit.coding.canonical",
        "huffkit.coding.kraft.code_from_lengths",
        "huffkit.coding.length_limited",
        CHECKS,
    ],
    smaller=fewer_symbols,
    traits=_traits,
    expected=lambda lengths: brief(_packed(lengths, _by_length(lengths, sorted(lengths)))),
    lines=2_000_000,  # enough to count through the codewords of 15 bits
)
