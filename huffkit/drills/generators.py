"""Random material for paper problems, which the drills and the personal lessons share."""

from itertools import pairwise
from random import Random


def counts_adding_to(rng: Random, total: int, n: int) -> list[int]:
    """n positive whole numbers with this sum."""
    cuts = [0, *sorted(rng.sample(range(1, total), n - 1)), total]
    return [b - a for a, b in pairwise(cuts)]


def random_letters(rng: Random, n: int) -> list[str]:
    """n small letters in alphabetical order. None of them looks like a 0 or a 1."""
    return sorted(rng.sample("aehkmnprstu", n))


def repetitive_message(rng: Random, letters: str, size: int) -> str:
    """A message of three letters, the last of them rare, so that LZW finds phrases in it."""
    return "".join(rng.choices(letters, [5, 4, 1], k=size))
