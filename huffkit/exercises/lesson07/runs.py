"""The check of run_length_encode."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import NoAttempt, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_list, brief, wrong_type
from huffkit.draw.phrases import draw_runs
from huffkit.exercises.lesson07.messages import (
    AWKWARD,
    CHECKS,
    every_message,
    first_difference,
    is_whole,
    mismatch,
    random_messages,
    shorter,
    tiny_messages,
)

_WANTED = "a list of pairs (byte, count), both whole numbers"
_ODD_ENDS = [b"a\n\n", b"\na", b" a ", b"a11", b"\x80\x80a"]


def _as_pairs(value: object) -> list[tuple[int, ...]]:
    try:
        pairs = [tuple(as_list(pair)) for pair in as_list(value)]
    except Wrong:
        raise wrong_type(value, _WANTED) from None
    if not all(len(pair) == 2 and all(map(is_whole, pair)) for pair in pairs):
        wrong = wrong_type(value, _WANTED)
        if all(pair and isinstance(pair[0], str | bytes) for pair in pairs):
            wrong.likely = "a byte should stay a number, such as 97 for a"
        raise wrong
    return pairs


def _edges(data: bytes) -> list[int]:
    """The positions that don't have equal bytes on both sides."""
    return [i for i in range(len(data) + 1) if i in (0, len(data)) or data[i - 1] != data[i]]


def _between(data: bytes, edges: list[int]) -> list[tuple[int, int]]:
    return [(data[start], end - start) for start, end in pairwise(edges)]


def _slips(data: bytes) -> dict[str, list[tuple[int, int]]]:
    right = _between(data, _edges(data))
    later = right[1:]
    return {
        "the last run is never written: no different byte comes to end it": right[:-1],
        "the first run is left out": later,
        "a run is written with the byte that follows it, not its own": [
            (x, n) for (x, _), (_, n) in zip(later + right[-1:], right)
        ],
        "the count is never started again for a new run": list(
            zip([x for x, _ in right], accumulate(n for _, n in right))
        ),
        "the last byte is never looked at": _between(data[:-1], _edges(data[:-1]))
        if data[1:]
        else [],
        "each byte's total is counted; a byte that comes back later starts a new run": list(
            Counter(data).items()
        ),
        NoAttempt("every byte is made a run of its own"): [(x, 1) for x in data],
        "the byte that starts a run is not counted": [(x, n - 1) for x, n in right],
        "the count starts again at 0, but the byte that starts the new run counts too": (
            right[:1] + [(x, n - 1) for x, n in later]
        ),
        "the first byte is counted twice": [(x, n + 1) for x, n in right[:1]] + later,
        "runs of the byte 0 are lost: a test such as `if byte:` is false for 0": [
            run for run in right if run[0]
        ],
    }


def _fault(yours: list[tuple[int, ...]], right: list[tuple[int, int]]) -> str:
    """The first run that is wrong, and its place in the data."""
    i = first_difference(yours, right)
    if i == len(right):
        return f"the data has no run left for your pair {brief(yours[i])}"
    (byte, count), start = right[i], sum(count for _, count in right[:i])
    run = f"{'the last' if i == len(right) - 1 else 'one'} run, data[{start}:{start + count}],"
    if i == len(yours) or yours[i:] == right[i + 1 :]:
        return f"{run} is left out"
    if yours[i][0] != byte:
        neighbours = {x: "after" for x, _ in right[i + 1 : i + 2]}
        if i:
            neighbours[right[i - 1][0]] = "before"
        whose = f", that of the run {side}" if (side := neighbours.get(yours[i][0])) else ""
        return f"{run} is of the byte {byte}, and is given the byte {brief(yours[i][0])}{whose}"
    if [x for x, _ in yours[i + 1 : i + 2]] == [byte]:
        return f"{run} is cut into several pairs"
    return f"{run} has the length {count}, and is given the count {brief(yours[i][1])}"


def _verify(call: Guarded, data: bytes) -> None:
    yours, right = _as_pairs(call(data)), _between(data, _edges(data))
    if yours == right:
        return
    likely = diagnose(call, _slips, [(data,), (b"aaab\0\0aac",)], lambda a, b: _as_pairs(a) == b)
    if any(a[0] == b[0] and a[1] in (255, 256) for a, b in pairwise(yours)):
        likely = "a long run is cut in pieces; here a count may be as large as it needs to be"
    wrong = mismatch(yours, right, likely, _fault(yours, right))
    wrong.pictures = lambda: [draw_runs(data)] if 0 < len(data) <= 24 else []
    raise wrong


def _traits(data: bytes) -> Traits:
    runs = _between(data, _edges(data))
    return {
        "there is only one run": len(runs) == 1,
        "the last run is one byte long": bool(runs) and runs[-1][1] == 1,
        "the last run is longer than one byte": bool(runs) and runs[-1][1] > 1,
        "the first run is one byte long": bool(runs) and runs[0][1] == 1,
        "the first run is longer than one byte": bool(runs) and runs[0][1] > 1,
        "some run is one byte long": any(count == 1 for _, count in runs),
        "some run is longer than one byte": len(runs) < len(data),
        "a run after the first is longer than one byte": any(count > 1 for _, count in runs[1:]),
        "a run before the last is longer than one byte": any(count > 1 for _, count in runs[:-1]),
        "a byte has more than one run": len(set(data)) < len(runs),
        "the first byte is 0": data.startswith(b"\0"),
        "the last byte is 0": data.endswith(b"\0"),
        "a byte is a newline": b"\n" in data,
        "a byte is a digit": any(map(data.__contains__, b"0123456789")),
        "a run is followed by a smaller byte": any(a > b for a, b in pairwise(data)),
        "two runs have the same byte and length": len(set(runs)) < len(runs),
        "the first and the last byte are the same": len(data) > 1 and data[0] == data[-1],
        "there are more than {} runs": len(runs),
        "a run is longer than {}": max((count for _, count in runs), default=0),
    }


def _long(rng: Random) -> Iterator[Case]:
    yield (b"a" * rng.randint(10, 99) + b"b",)
    yield (b"".join(bytes([byte]) * rng.randint(257, 600) for byte in b"aba"),)


RUN_LENGTH_ENCODE = CodeExercise(
    _verify,
    {
        "letters": lambda rng: zip(
            [*every_message(b"ab", 4), *random_messages(rng, b"aaabc", 6, 9, 30, 200)]
        ),
        "no byte, or one": Corner(lambda rng: zip(tiny_messages(rng))),
        "any byte values": lambda rng: zip(
            [*every_message(b"\0\xff", 3), *_ODD_ENDS, *random_messages(rng, AWKWARD, 4, 8, 200)]
        ),
        "long runs": _long,
    },
    forbid=["huffkit.compression.runlength", CHECKS],
    smaller=shorter,
    traits=_traits,
    forms={"a byte should stay a number": lambda runs, _: [(ord(x), n) for x, n in runs]},
    expected=lambda data: brief(_between(data, _edges(data))),
)
