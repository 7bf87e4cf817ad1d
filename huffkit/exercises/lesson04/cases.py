"""Inputs for the constructions: every small shape, and random larger trees."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, permutations, product
from random import Random

from huffkit.checks.code import Case, Corner, Group
from huffkit.checks.inputs import random_code, shuffled
from huffkit.coding.codes import Code
from huffkit.coding.rearranging import full_shapes
from huffkit.coding.trees import Tree, code_from_tree, tree_from_code
from huffkit.coding.weights import Symbol

MOST_LEAVES = 6
ODD_LETTERS: list[Symbol] = [0, 1, 2, 10, "0", "1", " ", "th", "the", "A", "x", "y", "None", "é"]


@cache
def small_codes() -> list[Code]:
    """The code of every full tree with 2 to 6 leaves, lettered from left to right."""
    sizes = range(2, MOST_LEAVES + 1)
    return [dict(zip("abcdef", words)) for n in sizes for words in full_shapes(n)]


def _random_codes(rng: Random, odd: bool) -> Iterator[Code]:
    """Larger trees; or, if `odd`, trees whose letters are numbers, digits and words."""
    for n in (4, 4, 5, 5, 6, 7, 9) if odd else (7, 7, 8, 9, 12, 20):
        pool = ODD_LETTERS[1:] if odd else list("abcdefghijklmnopqrstuv")
        yield random_code(rng, [0] * odd + rng.sample(pool, n - odd))


def _small_and_larger(
    every: Callable[[Random, Code], Iterable[Case]], some: Callable[[Random, Code], Case]
) -> Group:
    """`every` case for each small shape, made once, and `some` case for a few larger trees."""

    @cache
    def small() -> list[Case]:
        rng = Random(0)
        return [case for code in small_codes() for case in every(rng, code)]

    return lambda rng: [*small(), *(some(rng, code) for code in _random_codes(rng, odd=False))]


def _on_random(some: Callable[[Random, Code], Case], odd: bool) -> Group:
    return lambda rng: [some(rng, code) for code in _random_codes(rng, odd)]


def _equal_copy(word: str) -> str:
    """The same word as another object, so that `is` cannot stand in for `==`."""
    return word[:1] + word[1:]


def _words() -> Tree:
    return [["the", "and"], [["that", "this"], ["with", "from"]]]


def _odd_codes() -> Iterator[Code]:
    """Odd letters on each leaf of one tree in turn, so that no draw has a surprise in store."""
    sets: list[list[Symbol]] = [[0, "0", "th", "the"], [1, "None", 10, " "]]
    for odd in sets:
        for turn in range(len(odd)):
            yield dict(zip(odd[turn:] + odd[:turn], ("00", "010", "011", "1")))


def _nodes(code: Code) -> list[str]:
    return sorted({word[:i] for word in code.values() for i in range(len(word) + 1)})


def _stretched(rng: Random, code: Code, path: str) -> Code:
    """The code with a new node at `path`, whose one child is the node that was there."""
    stem = path + rng.choice("01")
    return {x: stem + w[len(path) :] if w.startswith(path) else w for x, w in code.items()}


def _not_full(rng: Random, code: Code) -> Code:
    for _ in range(rng.randint(1, 3)):
        code = _stretched(rng, code, rng.choice(_nodes(code)))
    return code


# contract_node


def _lone_at(rng: Random, code: Code, path: str) -> Case:
    return tree_from_code(_stretched(rng, code, path)), path


def _lone_inside(rng: Random, code: Code) -> Case:
    return _lone_at(rng, code, rng.choice(_nodes(code)[1:]))


def _one_of_several(rng: Random) -> Iterator[Case]:
    yield [["a", None], [None, "b"]], "1"
    yield from (([[[None, "a"], None], "b"], path) for path in ("0", "00"))
    yield from (([None, [None, [["a", None], "b"]]], path) for path in ("", "1", "110"))
    for code in [*rng.sample(small_codes(), 12), *_random_codes(rng, odd=False)]:
        code = _not_full(rng, code)
        yield _lone_inside(rng, code)


def _lone_zero(rng: Random) -> Iterator[Case]:
    yield from (([node, ["th", "the"]], "0") for node in ([0, None], [None, 0]))
    yield from (_lone_at(Random(0), code, "1") for code in _odd_codes())
    yield from _on_random(_lone_inside, odd=True)(rng)


CONTRACTIONS: dict[str, Group] = {
    "a node with a parent": _small_and_larger(
        lambda rng, code: (_lone_at(rng, code, path) for path in _nodes(code)[1:]), _lone_inside
    ),
    "the root": Corner(
        _small_and_larger(
            lambda rng, code: [_lone_at(rng, code, "")], lambda rng, code: _lone_at(rng, code, "")
        )
    ),
    "several nodes with one child": _one_of_several,
    "numbers and words as letters": Corner(_lone_zero),
}


# exchange_leaves


def _any_pair(rng: Random, code: Code) -> Case:
    return tree_from_code(code), *rng.sample(list(code), 2)


def _every_pair(rng: Random, code: Code) -> Iterator[Case]:
    tree = tree_from_code(code)
    return ((tree, *rng.sample(pair, 2)) for pair in combinations(code, 2))


def _zero_and_another(rng: Random, code: Code) -> Case:
    return tree_from_code(code), *rng.sample([0, rng.choice([x for x in code if x != 0])], 2)


def _with_itself(rng: Random) -> Iterator[Case]:
    for code in [small_codes()[1], *rng.sample(small_codes(), 5)]:
        yield tree_from_code(code), *[rng.choice(list(code))] * 2


def _with_gaps(rng: Random) -> Iterator[Case]:
    yield from ((["a", [None, ["b", "c"]]], x, y) for x, y in pairwise(["a", "b", "c"]))
    yield [["a", None], [None, "b"]], "a", "b"
    for code in [small_codes()[1], *rng.sample(small_codes(), 5)]:
        yield _any_pair(rng, _not_full(rng, code))


EXCHANGES: dict[str, Group] = {
    "full trees": _small_and_larger(_every_pair, _any_pair),
    "missing children": _with_gaps,
    "x equal to y": Corner(_with_itself),
    "numbers and words as letters": Corner(
        lambda rng: (
            [(["the", [0, ["th", "0"]]], x, y) for x, y in (("th", 0), ("the", "0"))]
            + [(_words(), _equal_copy("and"), _equal_copy("this"))]
            + [(tree_from_code(code), *list(code)[::3]) for code in _odd_codes()]
            + [([[0, "a"], ["b", 1]], *pair) for pair in permutations([0, "a", 1], 2)]
            + [*_on_random(_any_pair, odd=True)(rng), *_on_random(_zero_and_another, odd=True)(rng)]
        )
    ),
}


# bring_together


def _distinct(rng: Random, code: Code) -> Case:
    weights = dict(zip(code, rng.sample(range(1, 100), len(code))))
    return tree_from_code(code), shuffled(rng, weights)


def _lightest(at_bottom: bool) -> Group:
    """The two lightest letters on each pair of leaves that has a deepest one, or that has none."""

    def pairs(code: Code) -> list[tuple[Symbol, Symbol]]:
        bottom = max(map(len, code.values()))
        deepest = {x for x in code if len(code[x]) == bottom}
        return [pair for pair in combinations(code, 2) if deepest.isdisjoint(pair) != at_bottom]

    def weighted(rng: Random, code: Code, light: Sequence[Symbol]) -> Case:
        heavy = iter(rng.sample(range(3, len(code) + 4), len(code) - 2))
        weights = {x: light.index(x) + 1 if x in light else next(heavy) for x in code}
        return tree_from_code(code), weights

    def every(rng: Random, code: Code) -> Iterator[Case]:
        for pair in pairs(code):
            orders = [pair, pair[::-1]] if len(code) < MOST_LEAVES else [rng.sample(pair, 2)]
            yield from (weighted(rng, code, light) for light in orders)

    def some(rng: Random, code: Code) -> Case:
        while not pairs(code):  # too even a tree has no two leaves above the bottom
            code = random_code(rng, code)
        return weighted(rng, code, rng.choice(pairs(code)))

    return _small_and_larger(every, some)


def _tied(rng: Random, code: Code) -> Case:
    return tree_from_code(code), {x: rng.randint(1, 3) for x in code}


def _ties(rng: Random, code: Code) -> Iterator[Case]:
    tree, n = tree_from_code(code), len(code)
    if n <= 4:
        tables = [t for t in product(range(1, n), repeat=n) if min(t) == 1 and sum(t) <= 2 * n]
        yield from ((tree, dict(zip(code, table))) for table in tables)
    else:
        yield tree, dict.fromkeys(code, 1)
        yield from (_tied(rng, code) for _ in range(2))


def _fractional(rng: Random, code: Code) -> Case:
    tree, weights = _distinct(rng, code)
    unit = rng.choice([1 / 128, Fraction(1, 101)])
    return tree, {x: weight * unit for x, weight in weights.items()}


def _not_whole(rng: Random) -> Iterator[Case]:
    yield ["a", ["b", ["c", "d"]]], {"c": 4e-12, "d": 3e-12, "b": 2e-12, "a": 1e-12}
    yield from (_fractional(rng, code) for code in rng.sample(small_codes(), 5))


def _odd_letters(rng: Random) -> Iterator[Case]:
    yield [0, ["a", ["b", 1]]], {0: 1, "a": 1, "b": 2, 1: 2}  # a tie must not compare the letters
    for code, row in product(_odd_codes(), [(2, 3, 4, 1), (3, 2, 1, 4)]):
        yield tree_from_code(code), dict(zip(sorted(code, key=code.__getitem__), row))
    yield from _on_random(_distinct, odd=True)(rng)


GATHERINGS: dict[str, Group] = {
    "the lightest letters high up": _lightest(at_bottom=False),
    "one of the lightest at the bottom already": _lightest(at_bottom=True),
    "tied weights": _small_and_larger(_ties, _tied),
    "floats and Fractions": _not_whole,
    "numbers and words as letters": Corner(_odd_letters),
}


# merge_and_expand


def _siblings(code: Code) -> list[tuple[Symbol, Symbol]]:
    return [(x, y) for x, y in product(code, repeat=2) if x != y and code[x][:-1] == code[y][:-1]]


def _merging(rng: Random, code: Code, x: Symbol, y: Symbol) -> Case:
    return tree_from_code(code), {z: rng.randint(1, 4) for z in code}, x, y, "ω"


def _any_merge(rng: Random, code: Code) -> Case:
    pair = rng.choice(_siblings(code))
    return *_fractional(rng, code), *pair, rng.choice(["meta", "w", 99])


def _odd_merges(rng: Random) -> Iterator[Case]:
    words = _words()
    yield words, dict.fromkeys(code_from_tree(words), 1), *map(_equal_copy, ("that", "this")), "ω"
    for code in _odd_codes():
        yield from (_merging(Random(0), code, *pair) for pair in _siblings(code))
    for x, y in permutations([0, "th"]):
        for tree in ([[0, "th"], "the"], ["the", ["th", 0]]):
            yield tree, {0: 1, "th": 2, "the": 2}, x, y, 99
    for omega in (0, 99, "meta"):
        yield ["a", ["b", "c"]], {"a": 0.5, "b": 0.125, "c": 0.375}, "b", "c", omega
    yield from _on_random(_any_merge, odd=True)(rng)


def _odd_expansions(rng: Random) -> Iterator[Case]:
    yield _words(), _equal_copy("this"), "x", "y"
    yield from ((tree_from_code(code), list(code)[1], "w", "z") for code in _odd_codes())
    for omega, x, y in permutations([0, 77, "new"]):
        yield from ((tree, omega, x, y) for tree in (["a", [omega, "b"]], [["a", "b"], omega]))
    yield from _on_random(_any_expansion, odd=True)(rng)


def _any_expansion(rng: Random, code: Code) -> Case:
    return tree_from_code(code), rng.choice(list(code)), *rng.sample(["w", "z", 77, "new"], 2)


def _every_expansion(rng: Random, code: Code) -> Iterator[Case]:
    for leaf in code:
        yield tree_from_code({"ω" if z == leaf else z: w for z, w in code.items()}), "ω", "x", "y"


MERGES: dict[str, Group] = {
    "merging": _small_and_larger(
        lambda rng, code: (_merging(rng, code, *pair) for pair in _siblings(code) if len(code) > 2),
        lambda rng, code: _merging(rng, code, *rng.choice(_siblings(code))),
    ),
    "merging the root's two children": Corner(
        lambda rng: [_merging(rng, small_codes()[0], x, y) for x, y in ("ab", "ba")]
    ),
    "merging other letters and weights": Corner(_odd_merges),
}
EXPANSIONS: dict[str, Group] = {
    "expanding": _small_and_larger(_every_expansion, _any_expansion),
    "expanding a tree that is one leaf": Corner(lambda rng: [("ω", "ω", "x", "y")]),
    "expanding other letters": Corner(_odd_expansions),
}
