"""Inputs that several lessons' checks share."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from random import Random
from string import ascii_lowercase
from typing import Any

from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol, Weight, Weights


def symbols(n: int) -> list[str]:
    """n distinct characters: a to z, then letters of other alphabets."""
    return [ascii_lowercase[i] if i < 26 else chr(0x4E00 + i) for i in range(n)]


def lettered(values: Iterable[Weight]) -> dict[Symbol, Weight]:
    """Weights for a, b, c and so on.

    >>> lettered([2, 1])
    {'a': 2, 'b': 1}
    """
    values = list(values)
    return dict(zip(symbols(len(values)), values))


def small_weights(sizes: Iterable[int], heaviest: int) -> Iterator[dict[Symbol, Weight]]:
    """Every table of these sizes with whole weights from 1 to `heaviest`."""
    for n in sizes:
        yield from map(lettered, product(range(1, heaviest + 1), repeat=n))


def random_weights(rng: Random, n: int, heaviest: int = 50) -> dict[Symbol, Weight]:
    """n whole weights."""
    return lettered(rng.randint(1, heaviest) for _ in range(n))


def shuffled(rng: Random, table: dict[Symbol, Symbol]) -> dict[Symbol, Symbol]:
    """The same table with its keys in another order."""
    return dict(rng.sample(list(table.items()), len(table)))


def random_code(rng: Random, alphabet: Iterable[Symbol]) -> Code:
    """A prefix code with a random full tree. A lone symbol gets one bit."""
    alphabet = list(alphabet)
    words = ["0", "1"]
    while len(words) < len(alphabet):
        word = words.pop(rng.randrange(len(words)))
        words += [word + "0", word + "1"]
    rng.shuffle(words)
    return dict(zip(alphabet, words))


def fewer(items: Sequence[Any]) -> Iterator[Any]:
    """For shrinking: a list, string or bytes without each half, each quarter, ... each one item.

    >>> list(fewer("abcd"))
    ['cd', 'ab', 'bcd', 'acd', 'abd', 'abc']
    """
    whole: Any = items
    size = len(items) // 2
    while size:
        yield from (whole[:at] + whole[at + size :] for at in range(0, len(items), size))
        size //= 2


def rounder(values: Sequence[Weight]) -> Iterator[list[Weight]]:
    """For shrinking: whole numbers in about the same proportions, with fewer digits.

    >>> list(rounder([4871, 5224, 8534]))
    [[5, 5, 9], [49, 52, 85], [487, 522, 853], [4900, 5200, 8500]]
    """
    if not all(type(value) is int for value in values):
        return
    units = [10**power for power in range(len(str(max(values, default=0))) - 1, 0, -1)]
    yield from ([max(1, round(value / unit)) for value in values] for unit in units)
    for unit in units[1:2]:  # if their size is what matters
        if any(value > unit and value % unit for value in values):
            yield [round(value / unit) * unit if value > unit else value for value in values]


def fewer_symbols(weights: Weights) -> Iterator[tuple[dict[Symbol, Weight]]]:
    """For shrinking: the table without some of its symbols."""
    return ((dict(items),) for items in fewer(list(weights.items())))
