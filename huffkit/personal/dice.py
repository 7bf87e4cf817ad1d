"""Random choices that come out the same on every version of Python.

Python promises that only of `Random.random`, so each method here is built on that alone.
"""

from bisect import bisect
from collections.abc import MutableSequence, Sequence
from itertools import accumulate
from random import Random
from typing import Any


class Dice(Random):
    """A `Random` for the few methods that the generators of questions use."""

    def randrange(self, stop: int) -> int:  # type: ignore[override]
        return int(self.random() * stop)

    def randint(self, a: int, b: int) -> int:
        return a + self.randrange(b - a + 1)

    def choice(self, seq: Sequence[Any]) -> Any:  # type: ignore[override]
        return seq[self.randrange(len(seq))]

    def sample(self, population: Sequence[Any], k: int) -> list[Any]:  # type: ignore[override]
        left = list(population)
        return [left.pop(self.randrange(len(left))) for _ in range(k)]

    def shuffle(self, x: MutableSequence[Any]) -> None:
        x[:] = self.sample(x, len(x))

    def choices(  # type: ignore[override]
        self, population: Sequence[Any], weights: Sequence[int] = (), *, k: int = 1
    ) -> list[Any]:
        ends = list(accumulate(weights or [1] * len(population)))
        return [population[bisect(ends, self.randrange(ends[-1]))] for _ in range(k)]
