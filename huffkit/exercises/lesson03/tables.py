"""The weights on which the three functions that build a code are tried."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import islice, permutations
from random import Random

from huffkit.checks.code import Case, Corner, Group
from huffkit.checks.inputs import (
    fewer,
    lettered,
    random_weights,
    rounder,
    shuffled,
    small_weights,
)
from huffkit.checks.traits import Traits
from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol, Weight, Weights
from huffkit.exercises.lesson03.costs import merged_weights

MOST_SYMBOLS = 300
ANY_TIE = "two weights tie, counting those of merged nodes"
DEEPEST = 70  # bits; its weights are still exact as floats

# No tie-break matters on these, and Fano's, Huffman's and the other codes all differ in cost.
PROBES = [
    lettered(values)
    for values in (
        (3143, 3015, 4581, 9040, 15996, 3154),
        (11158, 4871, 11020, 12058, 5224, 7849, 11911, 5675, 8534),
        (8162, 2270, 787, 5511, 6733, 6025, 7296, 13444, 3480, 4633, 2181, 4552),
    )
]

_ODD_SYMBOLS: list[list[Symbol]] = [
    [0, 1],
    ["", "a"],
    ["1", "0", "2"],
    ["a", "b", "ab", "ba"],
    ["a", "b", ("a", "b"), ("b", "a")],
    [0, 1, 2, 3, 4, 5, 6],
    ["0", 0, (), " ", "\n", (0, 1), 1, "the"],
]


def _no_ties(rng: Random) -> Iterator[Weights]:
    yield from map(lettered, [(2, 1), (1, 2), *permutations((1, 2, 4))])
    yield from map(lettered, [(6, 4, 5), (7, 10, 8, 9), (9, 13, 4, 11, 6)])
    yield from (lettered((21, 12, 16, 19)), lettered((36, 18, 17, 16, 14)), *PROBES)
    for n in (4, 5, 7, 10, 24):
        yield lettered(rng.sample(range(10**5, 10**7), n))


def _ties(rng: Random) -> Iterator[Weights]:
    yield from small_weights([2, 3, 4], 2)
    yield from map(lettered, [(1, 2, 3), (5, 2, 2, 2, 2), (3, 1, 1, 1, 1), (15, 7, 6, 6, 5)])
    yield lettered((2, 2, 2, 1))
    yield from (random_weights(rng, n, top) for n, top in [(5, 3), (6, 9), (7, 1), (9, 5), (16, 9)])


def _not_whole(rng: Random) -> Iterator[Weights]:
    yield from map(lettered, [(0.1, 0.3, 0.2), (0.4, 0.2, 0.2, 0.1, 0.1)])
    yield lettered((0.32, 0.25, 0.20, 0.18, 0.05))
    for n, unit in [(4, 10), (6, 7), (8, 1000), (7, 10**13)]:
        yield lettered(rng.randint(1, 30) / unit for _ in range(n))
    yield lettered(Fraction(rng.randint(1, 30), 12) for _ in range(6))
    yield lettered(1 + rng.randint(1, 999) / 10**7 for _ in range(6))


def _one_symbol(rng: Random) -> Iterator[Weights]:
    yield from ({"a": 1}, {rng.choice("uvwxyz"): rng.randint(2, 99)})


def _odd_symbols(rng: Random) -> Iterator[Weights]:
    for alphabet in _ODD_SYMBOLS:
        yield {x: 100 * 2**i for i, x in enumerate(alphabet)}
    yield dict.fromkeys(["a", 1, ("b",)], 1)
    for alphabet in _ODD_SYMBOLS[-3:]:
        yield shuffled(rng, {x: rng.randint(1, 4) for x in alphabet})


def _deep(rng: Random) -> Iterator[Weights]:
    fibonacci = [1, 2]
    while len(fibonacci) <= DEEPEST:
        fibonacci.append(fibonacci[-1] + fibonacci[-2])
    yield shuffled(Random(0), lettered(fibonacci))


def _many(rng: Random) -> Iterator[Weights]:
    yield lettered(Random(0).sample(range(10**5, 10**7), MOST_SYMBOLS))
    yield lettered(rng.sample(range(10**5, 10**7), 40))


def _group(tables: Callable[[Random], Iterable[Weights]]) -> Group:
    return lambda rng: ((weights,) for weights in tables(rng))


GROUPS: dict[str, Group] = {
    "letters with no ties": _group(_no_ties),
    "small weights, with ties": _group(_ties),
    "floats and Fractions": _group(_not_whole),
    "many symbols": _group(_many),
    "a deep tree": _group(_deep),
    "one symbol": Corner(_group(_one_symbol)),
    "symbols that are not letters": Corner(_group(_odd_symbols)),
}


def smaller(weights: Weights) -> Iterator[Case]:
    """For shrinking. Symbols of like weight go together, which keeps a deep tree deep."""
    for rest in map(set, fewer(sorted(weights, key=weights.__getitem__, reverse=True))):
        if len(rest) > 1:
            yield ({x: weight for x, weight in weights.items() if x in rest},)
    yield from ((dict(zip(weights, values)),) for values in rounder(list(weights.values())))


def weight_traits(values: list[Weight]) -> Traits:
    """What can be special about some weights."""
    nodes = [*values, *merged_weights(values)]
    return {
        "two weights tie": len(set(values)) < len(values),
        ANY_TIE: len(set(nodes)) < len(nodes),
        "a weight is not a whole number": any(weight % 1 for weight in values),
    }


def merge_traits(values: list[Weight]) -> Traits:
    """What can happen while Huffman's rule merges these weights."""
    leaves, merged = deque(sorted(values)), deque[Weight]()
    found: dict[str, bool] = {}
    while len(leaves) + len(merged) > 2:
        weight: Weight = 0
        for _ in range(2):
            is_leaf = bool(leaves) and (not merged or leaves[0] <= merged[0])
            weight += (leaves if is_leaf else merged).popleft()
        others = [*islice(leaves, 2), *islice(merged, 2)]  # the lightest two are among these
        heaviest = max(queue[-1] for queue in (leaves, merged) if queue)
        happens = {
            "two merged trees wait at the same time": bool(merged),
            "two merged trees and a third tree wait at once": bool(merged) and len(others) > 1,
            "a merged tree is heavier than all the others, and two or more are left": (
                len(others) > 1 and weight > heaviest
            ),
            "a merged tree is not one of the next two to be merged": (
                len(others) > 1 and sorted(others)[1] < weight
            ),
            "a merged tree is lighter than a symbol that is still waiting": (
                bool(leaves) and weight < leaves[-1]
            ),
            "a merged tree ties with a symbol": weight in leaves,
            "the symbols run out while two or more merged trees wait": not leaves and bool(merged),
        }
        found |= {phrase: True for phrase, holds in happens.items() if holds}
        merged.append(weight)
    return found


def order_traits(values: list[Weight]) -> Traits:
    """Where the lightest weights are listed."""
    first, second, *_ = *sorted(range(len(values)), key=values.__getitem__), 0
    return {
        "the lightest symbol is listed after the second lightest": second < first,
        "the lightest symbol is listed before the second lightest": first < second,
        "the two lightest symbols are not the first two listed": max(first, second) > 1,
        "one of the two lightest symbols is listed last": max(first, second) == len(values) - 1,
    }


def table_traits(
    build: Callable[[Weights], Code], *more: Callable[[list[Weight]], Traits]
) -> Callable[[Weights], Traits]:
    """What can be special about a table. `build` makes a right code, whose depth is measured."""
    return lambda weights: {
        "there is only one symbol": len(weights) == 1,
        **{
            phrase: value
            for traits in (weight_traits, *more)
            for phrase, value in traits(list(weights.values())).items()
        },
        "the tree is deeper than {}": max(map(len, build(weights).values())),
        "there are more than {} symbols": len(weights),
    }
