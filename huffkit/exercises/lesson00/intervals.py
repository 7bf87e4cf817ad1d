"""The check of `select_intervals`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise, permutations
from random import Random

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Exercise, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_list, as_number, brief, wrong_type
from huffkit.draw.greedy import draw_intervals
from huffkit.draw.picture import Picture
from huffkit.greedy.intervals import Interval, clash, select_by

_WANTED = "a list of (start, end) pairs"
_LATEST = 10**12  # the statement's bound on times, either side of 0


def longest_chain(intervals: Iterable[Interval]) -> list[Interval]:
    """A largest selection, by dynamic programming: the best that ends with each interval."""
    chains: list[list[Interval]] = [[]]
    for interval in sorted(intervals):
        before = (chain for chain in chains if not chain or chain[-1][1] <= interval[0])
        chains.append([*max(before, key=len), interval])
    return max(chains, key=len)


def _selection(value: object, intervals: list[Interval]) -> list[Interval]:
    """The intervals that the value lists, in time order."""
    items = as_list(value, _WANTED)
    try:
        pairs = Counter(
            tuple(map(as_number, as_list(item))) for item in items[: len(intervals) + 1]
        )
    except Wrong:
        raise wrong_type(value, _WANTED) from None
    offered: dict[tuple[float, ...], Interval] = {interval: interval for interval in intervals}
    if not all(pair in offered for pair in pairs):
        raise Wrong("has an interval that is not in the input", yours=brief(value))
    return sorted(offered[pair] for pair in pairs.elements())


def _taken_in(order: Iterable[Interval], gap: int = 0) -> list[Interval]:
    """Each interval in turn, unless it comes within `gap` of one already taken."""
    taken: list[Interval] = []
    for start, end in order:
        taken += [(start, end)] * all(not clash((start - gap, end + gap), x) for x in taken)
    return taken


def _slips(intervals: list[Interval]) -> dict[str, int]:
    """How many intervals each mistake selects. Sizes depend on ties less than selections do."""
    best, by_end = len(longest_chain(intervals)), sorted(intervals, key=lambda x: x[1])

    def from_time(clock: int) -> int:
        return len(longest_chain(x for x in intervals if x[0] >= clock))

    by_start = "the talks are taken in order of their starts, and an early one can be very long"
    return {
        by_start: len(_taken_in(sorted(intervals))),
        f"{by_start} ": len(select_by("earliest start", intervals)),
        "the shortest talk is taken first, and a short one can block two others": len(
            select_by("shortest", intervals)
        ),
        "the talks are taken in the order given, without sorting": len(_taken_in(intervals)),
        "the clock starts at 0, so talks that start before 0 are lost": from_time(0),
        "the clock starts at -1, so talks that start before -1 are lost": from_time(-1),
        "talks that only touch are taken to clash; one may start just as another ends": len(
            _taken_in(by_end, 1)
        ),
        "one talk is always missing; is the first or the last never added?": max(0, best - 1),
    }


_PROBES = [
    [(1, 9), (2, 3), (4, 5), (6, 7)],
    [(2, 3), (1, 9), (4, 5)],
    [(4, 7), (1, 5), (6, 10)],
    [(1, 2), (2, 3), (3, 4)],
    [(-5, -4), (-3, -2), (-1, 0), (1, 2)],
]


def _verify(call: Guarded, intervals: list[Interval]) -> None:
    result = call(intervals)
    yours, best = _selection(result, intervals), longest_chain(intervals)

    def pictures() -> list[Picture]:
        shown = {"Yours": yours, "A largest selection": best} if len(intervals) <= 20 else {}
        return [draw_intervals(intervals, picks, name) for name, picks in shown.items()]

    for a, b in pairwise(yours):
        if clash(a, b):
            said = f"{a} is there twice" if a == b else f"{a} clashes with {b}"
            raise Wrong("has a clash", yours=f"{brief(result)}\n{said}", pictures=pictures)
    if len(yours) < len(best):
        cases = [(case,) for case in (intervals[:30], *_PROBES)]
        raise Wrong(
            "is not a largest selection yet",
            yours=f"{len(yours)}: {brief(result)}",
            expected=f"{len(best)}, such as {brief(best)}",
            likely=diagnose(call, _slips, cases, lambda a, b: len(as_list(a)) == b).strip(),
            pictures=pictures,
        )


def _fewer(intervals: list[Interval]) -> Iterator[Case]:
    half = len(intervals) // 2
    if half > 4:
        yield from ((intervals[:half],), (intervals[half:],))
    if half:
        yield from ((intervals[:i] + intervals[i + 1 :],) for i in range(len(intervals)))


def _random(rng: Random, n: int, first: int = 0) -> list[Interval]:
    starts = [rng.randint(first, first + 2 * n) for _ in range(n)]
    return [(start, start + rng.randint(1, 7)) for start in starts]


def _apart(intervals: Iterable[Interval]) -> list[Interval]:
    """The same clashes, but at positive times, with no interval touching another."""
    return [(3 * start + 1, 3 * end) for start, end in intervals]


def _plain(rng: Random) -> Iterator[Case]:
    yield from (([(1, 2)],), ([(1, 3), (2, 4)],), ([(3, 4), (1, 2)],))
    yield from ((probe,) for probe in _PROBES[:3])
    yield from ((_apart(set(_random(rng, n))),) for n in (4, 5, 6, 8, 10, 12))


def _touching(rng: Random) -> Iterator[Case]:
    yield from (([(0, 1), (1, 2)],), ([],), ([(1, 2), (1, 2)],), ([(0, 1)],))
    yield from ((list(order),) for order in permutations([(0, 3), (1, 2), (2, 3)]))
    yield from ((_random(rng, n) * copies,) for n, copies in ((4, 2), (6, 1), (9, 1), (12, 1)))


def _negative(rng: Random) -> Iterator[Case]:
    yield from (([(-1, 0)],), ([(-3, -2)],), ([(-2, 0), (-1, 1)],), ([(-2, 0), (-1, 1), (0, 2)],))
    yield from ((_random(rng, n, -n),) for n in (4, 7, 10))
    yield from ((_random(rng, 4, first),) for first in (-_LATEST, _LATEST - 15))
    yield ([(_LATEST - 1, _LATEST), (-_LATEST, 1 - _LATEST)],)


def _crowded(rng: Random) -> Iterator[Case]:
    """Also rows of talks with piles over all but one join, where the lonely talk is a trap."""
    for length in (4, 6):
        row = [(4 * i + 1, 4 * i + 4) for i in range(length)]
        joins = [(4 * i - 1, 4 * i + 2) for i in range(1, length)]
        piles = [join for i, join in enumerate(joins) if i != 1] * rng.randint(3, 4)
        talks = [*row, joins[1], *piles]
        yield (rng.sample(talks, len(talks)),)
    yield from ((_apart(_random(rng, n)),) for n in (30, 100))


EXERCISES: dict[str, Exercise] = {
    "select_intervals": CodeExercise(
        _verify,
        {
            "a few talks": _plain,
            "touching talks, equal talks or none": _touching,
            "negative or large times": _negative,
            "many talks": _crowded,
        },
        forbid=[
            "huffkit.greedy.intervals.select_by",
            "huffkit.exercises.lesson00.intervals.longest_chain",
        ],
        smaller=_fewer,
    )
}
