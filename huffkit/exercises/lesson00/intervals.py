"""The check of `select_intervals`."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, permutations
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Exercise, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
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


def _taken_in(order: Iterable[Interval]) -> list[Interval]:
    """Each interval in turn, unless it clashes with one already taken."""
    taken: list[Interval] = []
    for interval in order:
        if not any(clash(interval, other) for other in taken):
            taken.append(interval)
    return taken


def _swept(order: Iterable[Interval], clock: float = -math.inf, gap: int = 0) -> list[Interval]:
    """Each interval in turn, if it starts at least `gap` after the latest that was taken ends."""
    taken = []
    for start, end in order:
        if start >= clock + gap:
            taken.append((start, end))
            clock = end
    return taken


def _slips(intervals: list[Interval]) -> Iterator[tuple[str, list[Interval]]]:
    """What each mistake selects, with ties left in the order given, and with ties sorted."""
    by_start = "the talks are taken in order of their starts, and an early one can be very long"
    shortest = "the shortest talk is taken first, and a short one can block two others"
    touching = "talks that only touch are taken to clash; one may start just as another ends"
    previous = "a talk is compared with the one before it in the list, not with the last one taken"
    for talks in (intervals, sorted(intervals)):
        by_end = sorted(talks, key=lambda talk: talk[1])
        by_length = sorted(talks, key=lambda talk: talk[1] - talk[0])
        yield by_start, _swept(sorted(talks, key=lambda talk: talk[0]))
        yield from ((shortest, _taken_in(by_length)), (shortest, _swept(by_length)))
        yield "the talk that ends last is taken first", _swept(by_end[::-1])
        yield "the clock starts at 0, so talks that start before 0 are lost", _swept(by_end, 0)
        yield "the clock starts at -1, so talks that start before -1 are lost", _swept(by_end, -1)
        yield from ((touching, _swept(by_end, clock, gap=1)) for clock in (-math.inf, -1, 0))
        yield "the first talk that is chosen is missing from the result", _swept(by_end)[1:]
        yield "the last talk that is chosen is missing from the result", _swept(by_end)[:-1]
        yield "the talk that ends last is never looked at", _swept(by_end[:-1])
        yield previous, by_end[:1] + [b for a, b in pairwise(by_end) if a[1] <= b[0]]
        yield (
            "the clock never moves on from the end of the first talk",
            by_end[:1] + [talk for talk in by_end[1:] if talk[0] >= by_end[0][1]],
        )


def _same_talks(result: object, predicted: list[Interval]) -> bool:
    return Counter(tuple(map(as_number, as_list(x))) for x in as_list(result)) == Counter(predicted)


_PROBES = [
    [(1, 9), (2, 3), (4, 5), (6, 7)],
    [(2, 3), (1, 9), (4, 5)],
    [(4, 7), (1, 5), (6, 10)],
    [(1, 2), (3, 8), (4, 9), (10, 11), (7, 12), (13, 14)],
]


def _verify(call: Guarded, intervals: list[Interval]) -> None:
    result = call(intervals)
    yours, best = _selection(result, intervals), longest_chain(intervals)

    def pictures() -> list[Picture]:
        shown = {"Yours": yours, "A largest selection": best} if len(intervals) <= 20 else {}
        return [draw_intervals(intervals, picks, name) for name, picks in shown.items()]

    def likely() -> str:
        return diagnose(call, _slips, [(case,) for case in (intervals, *_PROBES)], _same_talks)

    for a, b in pairwise(yours):
        if clash(a, b):
            said = f"{a} is there twice" if a == b else f"{a} clashes with {b}"
            raise Wrong(
                "has a clash", yours=f"{brief(result)}\n{said}", likely=likely(), pictures=pictures
            )
    if len(yours) < len(best):
        raise Wrong(
            "is not a largest selection yet",
            yours=f"{len(yours)}: {brief(result)}",
            expected=f"{len(best)}, such as {brief(best)}",
            likely=likely(),
            pictures=pictures,
        )


def _traits(intervals: list[Interval]) -> Traits:
    pairs = list(combinations(sorted(intervals), 2))
    starts, ends = {start for start, _ in intervals}, {end for _, end in intervals}
    by_end = sorted(intervals, key=lambda talk: talk[1])
    taken = _swept(by_end)
    left_out = [talk not in taken for talk in by_end]
    return {
        "the list is empty": not intervals,
        "one talk starts just as another ends": bool(starts & ends),
        "a time is negative": min(starts, default=0) < 0,
        "a talk starts or ends at time 0": 0 in starts | ends,
        "the same talk is listed twice": len(set(intervals)) < len(intervals),
        "two talks end at the same time": len(ends) < len(intervals),
        "two talks start at the same time": len(starts) < len(intervals),
        "one talk lies inside another": any(b[1] <= a[1] or a[0] == b[0] for a, b in pairs),
        "two talks clash": any(b[0] < a[1] for a, b in pairs),
        "the talks are not listed in order of their ends": intervals != by_end,
        "the talk that starts first does not end first": by_end[:1] != sorted(intervals)[:1],
        "the rule takes the talk that ends last": left_out[-1:] == [False],
        "the rule leaves out the talk that ends last": left_out[-1:] == [True],
        "the rule leaves out two talks in a row": (True, True) in pairwise(left_out),
        "the rule takes a talk right after leaving one out": (True, False) in pairwise(left_out),
        "a largest selection has more than {} talks": len(longest_chain(intervals)),
    }


def _fewer(intervals: list[Interval]) -> Iterator[Case]:
    """An input that defeats "fewest clashes" stays large: a small one answers a later exercise."""
    is_trap = 8 < len(intervals) <= 60 and (
        len(select_by("fewest clashes", intervals)) < len(longest_chain(intervals))
    )
    return iter(()) if is_trap else ((rest,) for rest in fewer(intervals))


def _random(rng: Random, n: int) -> list[Interval]:
    starts = [rng.randint(1, 2 * n) for _ in range(n)]
    return [(start, start + rng.randint(1, 7)) for start in starts]


def _apart(intervals: Iterable[Interval], shift: int = 0) -> list[Interval]:
    """The same clashes, with no interval touching another."""
    return [(3 * start + 1 + shift, 3 * end + shift) for start, end in intervals]


def _plain(rng: Random) -> Iterator[Case]:
    yield from (([(1, 2)],), ([(1, 3), (2, 4)],), ([(3, 4), (1, 2)],))
    yield from ((probe,) for probe in _PROBES)
    yield from ((_apart(set(_random(rng, n))),) for n in (4, 5, 6, 7, 8, 9, 10, 12))


def _touching(rng: Random) -> Iterator[Case]:
    yield from (([(1, 2), (2, 3)],), ([(1, 2), (2, 3), (3, 4)],))
    yield from ((list(order),) for order in permutations([(1, 4), (2, 3), (3, 4)]))
    yield from ((list(set(_random(rng, n))),) for n in (6, 9, 12))


def _negative(rng: Random) -> Iterator[Case]:
    yield from (([talk],) for talk in ((-1, 0), (0, 1), (-3, -2)))
    yield from (([(-2, 0), (-1, 1)],), ([(0, 1), (2, 3)],), ([(-1, 0), (1, 2)],))
    yield from (([(-5, -4), (-3, -2)],), ([(-2, 0), (-1, 2), (1, 3)],))
    yield from ((_apart(set(_random(rng, n)), -3 * n),) for n in (4, 7, 10))


def _far(rng: Random) -> Iterator[Case]:
    yield from ((_apart(set(_random(rng, 4)), shift),) for shift in (-_LATEST, _LATEST - 50))
    yield ([(_LATEST - 1, _LATEST), (-_LATEST, 1 - _LATEST)],)


def _twice(rng: Random) -> Iterator[Case]:
    yield from (([(1, 2), (1, 2)],), (_apart(_random(rng, 4)) * 2,))


def _crowded(rng: Random) -> Iterator[Case]:
    """Also rows of talks with piles over all but one join, where the lonely talk is a trap."""
    for length in (9, 11):
        row = [(40 * i + 10, 40 * i + 40) for i in range(length)]
        depth = rng.randint(3, 4)
        piles = [(40 * i - 10 - k, 40 * i + 20) for i in range(1, length) for k in range(depth)]
        talks = [*row, *(talk for talk in piles if talk[1] != 100), (70, 100)]
        yield (rng.sample(talks, len(talks)),)
    yield from ((_apart(set(_random(rng, n))),) for n in (30, 100))


EXERCISES: dict[str, Exercise] = {
    "select_intervals": CodeExercise(
        _verify,
        {
            "a few talks": _plain,
            "talks that touch": _touching,
            "times of 0 or less": _negative,
            "many talks": _crowded,
            "no talks": Corner(lambda rng: [([],)]),
            "the same talk twice": Corner(_twice),
            "times very far from 0": Corner(_far),
        },
        forbid=[
            "huffkit.greedy.intervals.select_by",
            "huffkit.exercises.lesson00.intervals.longest_chain",
        ],
        smaller=_fewer,
        traits=_traits,
        forms={
            "these are positions in the list; return the talks themselves": lambda places, talks: [
                talks[i] for i in places
            ]
        },
        expected=lambda intervals: (
            f"a largest selection, such as {brief(longest_chain(intervals))}"
        ),
    )
}
