"""The check of `is_prefix_free`."""

from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, permutations, product
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Exercise, NoAttempt, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer_symbols, random_code, shuffled, symbols
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_bool
from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol
from huffkit.exercises.lesson02.common import ODD_SYMBOLS, code_of, deep_code, gappy_code

# A result is only True or False, so it takes many codes to tell one mistake from another.
_PROBES = [
    "0 1", "0 0", "1 11", "11 1", "1 01", "01 1", "0 101", "1 010", "0 1 00", "00 1 0", "1 0 01",
    "0 10 11 011", "00 01 1", "1 01 001", "0 011", "1 00 01 010", "10 11 0 0",
]  # fmt: skip
_PROBE_CASES = [(code_of(words.split()),) for words in _PROBES]


def _clear(pairs: Iterable[tuple[str, ...]]) -> bool:
    return all(long[: len(short)] != short for short, long in pairs)


def _both_ways(pairs: Iterable[tuple[str, ...]]) -> bool:
    return all(_clear(permutations(pair)) for pair in pairs)


def _slips(code: Code) -> dict[str, bool]:
    words = list(code.values())
    pairs, by_length = list(permutations(words, 2)), sorted(words, key=len)
    return {
        "it tests only that the codewords differ, not whether one starts another": (
            len(set(words)) == len(words)
        ),
        "equal codewords slip through: a set merges them, and `!=` on codewords skips them": (
            _clear(permutations(set(words), 2))
        ),
        NoAttempt("it is False for every code; is each codeword compared with itself?"): False,
        NoAttempt(
            "it is True for every code; are the symbols compared, in place of their codewords?"
        ): True,
        "each pair is tested one way round only; the shorter codeword may come later": (
            _clear(combinations(words, 2))
        ),
        "each pair is tested one way round only; the shorter codeword may come first": (
            _clear(combinations(words[::-1], 2))
        ),
        "only neighbours in the dict are compared": _both_ways(pairwise(words)),
        "only neighbours in the dict are compared, and one way round": _clear(pairwise(words)),
        "only neighbours in order of length are compared": _clear(pairwise(by_length)),
        "it returns after the first pair; True has to wait until every pair has passed": (
            _both_ways(pairs[:1])
        ),
        "it returns after the first test; True has to wait until every pair has passed": (
            _clear(pairs[:1])
        ),
        "only the first codeword is tested against the others; is the `return` inside the loop?": (
            _clear(pairs[: len(words) - 1])
        ),
        "each test overwrites the one before, so only the last pair counts": _clear(pairs[-1:]),
        "`in` finds a codeword anywhere inside another; only the start matters": (
            not any(a in b for a, b in pairs)
        ),
        "it looks at the ends of codewords, not their starts": (
            not any(b.endswith(a) for a, b in pairs)
        ),
    }


def _clashes(code: Code) -> list[tuple[Symbol, Symbol]]:
    """Pairs of symbols, of which the first has a codeword that starts the second's."""
    owners = {word: symbol for symbol, word in code.items()}
    return [
        (other, symbol)
        for symbol, word in code.items()
        for cut in range(1, len(word) + 1)
        if (other := owners.get(word[:cut], symbol)) != symbol
    ]


def _expected(code: Code) -> str:
    for x, y in _clashes(code):
        return f"False: {code[x]} ({x!r}) is a prefix of {code[y]} ({y!r})"
    return "True: no codeword starts another"


def _traits(code: Code) -> Traits:
    place, words = {x: i for i, x in enumerate(code)}, list(code.values())
    steps = [place[y] - place[x] for x, y in _clashes(code)]
    clashing = {place[x] for pair in _clashes(code) for x in pair}
    least = min(map(len, words))
    shortest = {i for i, word in enumerate(words) if len(word) == least}
    is_within = len(words) <= 12 and any(a in b[1:] for a, b in permutations(words, 2))
    return {
        "there is only one symbol": len(code) == 1,
        "two codewords are equal": len(set(words)) < len(words),
        "the code is prefix-free": not steps,
        "the code is not prefix-free": bool(steps),
        "a prefix is listed after the codeword that it starts": bool(steps) and max(steps) < 0,
        "a prefix is listed before the codeword that it starts": bool(steps) and min(steps) > 0,
        "the codewords that clash are not neighbours in the dict": min(map(abs, steps), default=0)
        > 1,
        "the code is prefix-free, but a codeword occurs later inside another": is_within
        and not steps,
        "the first codeword is in no clash": bool(steps) and 0 not in clashing,
        "the last codeword is in no clash": bool(steps) and len(code) - 1 not in clashing,
        "no shortest codeword is in a clash": bool(steps) and not shortest & clashing,
        "two codewords have the same length": len(set(map(len, words))) < len(words),
        "a codeword has more than {} bits": max(map(len, words)),
    }


def _verify(call: Guarded, code: Code) -> None:
    yours = as_bool(call(code))
    if yours == bool(_clashes(code)):
        cases = [(code,), *_PROBE_CASES]
        raise Wrong(
            "is not right yet",
            yours=str(yours),
            expected=_expected(code),
            likely=diagnose(call, _slips, cases, lambda a, b: as_bool(a) == b),
        )


def _with_and_without_clash(rng: Random, code: Code, extra_bits: int) -> Iterator[Case]:
    """The prefix code, and then the same with one codeword made to start another."""
    yield (code,)
    short, long = rng.sample(list(code), 2)
    tail = "".join(rng.choices("01", k=extra_bits))
    yield (shuffled(rng, {**code, long: code[short] + tail}),)


def _plain(rng: Random) -> Iterator[Case]:
    yield from ((code_of(words.split()),) for words in ("0 1", "1 11", "0 10 11", "1 0 01"))
    for n in (2, 3, 4, 5):
        code = random_code(rng, symbols(n))
        for (case,) in _with_and_without_clash(rng, code, 1):
            if len(set(case.values())) == n:
                yield (code_of(sorted(case.values(), key=len)),)


def _any_order(rng: Random) -> Iterator[Case]:
    for words in ("1 11", "1 01", "0 101", "0 1 00", "0 10 011", "00 1 010", "0 10 11 110"):
        yield from ((code_of(order),) for order in permutations(words.split()))
    for n in (3, 4, 5, 6, 8):
        yield from _with_and_without_clash(rng, gappy_code(rng, symbols(n)), rng.randint(1, 3))


def _equal(rng: Random) -> Iterator[Case]:
    yield from ((code_of(words),) for words in product("01", repeat=2))
    yield from ((code_of(words),) for words in permutations(["0", "10", "10"]))
    for n in (3, 4, 6, 9):
        yield from _with_and_without_clash(rng, gappy_code(rng, symbols(n)), 0)


def _large(rng: Random) -> Iterator[Case]:
    yield from _with_and_without_clash(rng, random_code(rng, symbols(80)), 1)
    deep = deep_code(rng, 70)
    longest = sorted(deep.values(), key=len)[-4:]
    yield from _with_and_without_clash(rng, code_of(longest), 1)
    yield (code_of([longest[-1], longest[-1][0]]),)


EXERCISES: dict[str, Exercise] = {
    "is_prefix_free": CodeExercise(
        _verify,
        {
            "a few codewords, shortest first": _plain,
            "codewords in any order": _any_order,
            "equal codewords": _equal,
            "large codes": _large,
            "one symbol": Corner(lambda rng: [(code_of([word]),) for word in ("0", "1", "0110")]),
            "symbols that are not letters": Corner(
                lambda rng: _with_and_without_clash(rng, random_code(rng, ODD_SYMBOLS), 2)
            ),
        },
        forbid=["huffkit.coding.codes.is_prefix_free", "huffkit.coding.codes.prefix_clash"],
        smaller=fewer_symbols,
        traits=_traits,
        expected=_expected,
    )
}
