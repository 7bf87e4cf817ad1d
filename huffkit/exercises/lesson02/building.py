"""The checks of `code_from_tree` and `code_from_lengths`."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Crashed, Exercise, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer_symbols, lettered, random_code, symbols
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_code, as_prefix_code, brief
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree, tree_from_code
from huffkit.coding.weights import Symbol
from huffkit.draw.kraft import MAX_BITS, draw_packing
from huffkit.draw.trees import draw_tree
from huffkit.exercises.lesson02.common import (
    ODD_SYMBOLS,
    code_of,
    deep_code,
    gappy_code,
    must_refuse,
)

# code_from_tree


def _leaves(tree: Tree) -> Code:
    """Read a tree by trying every path on it, a level at a time."""
    level = {"": tree}
    found: dict[str, Symbol] = {}
    while level:
        level = {path + bit: node[int(bit)] for path, node in level.items() for bit in "01"}
        found |= {p: level.pop(p) for p in list(level) if not isinstance(level[p], list)}
    return {symbol: path for path, symbol in found.items() if symbol is not None}


def _tree_slips(tree: Tree) -> dict[str, Code]:
    code = _leaves(tree)
    return {
        "left and right are swapped: left is 0": {
            x: word.translate(str.maketrans("01", "10")) for x, word in code.items()
        },
        "only the last step of each path is kept": {x: word[-1] for x, word in code.items()},
        "the symbols are turned into strings; an int should stay an int": {
            str(x): word for x, word in code.items()
        },
        "the symbol 0 counts as false, and is taken for a missing child; use `is None`": {
            x: word for x, word in code.items() if x
        },
    }


def _verify_tree(call: Guarded, tree: Tree) -> None:
    right, result = _leaves(tree), call(tree)
    if (yours := as_code(result)) == right:
        return
    if None in yours:
        likely = "a missing child, None, is taken for a leaf"
    else:
        probes = [(tree,), ([["a", "b"], [["c", "d"], "e"]],)]
        likely = diagnose(call, _tree_slips, probes, lambda a, b: as_code(a) == b)
    raise Wrong(
        "is not right yet",
        yours=brief(yours),
        expected=brief(right),
        likely=likely,
        pictures=lambda: [draw_tree(right, codewords=True)] if len(right) <= 12 else [],
    )


def _tree_traits(tree: Tree) -> Traits:
    code = _leaves(tree)
    nodes = {word[:depth] for word in code.values() for depth in range(len(word) + 1)}
    inner = nodes - set(code.values())
    missing = {bit for path in inner for bit in "01" if path + bit not in nodes}
    return {
        "a child is missing": bool(missing),
        "a left child is missing": "0" in missing,
        "a right child is missing": "1" in missing,
        "some node has two children": len(code) > 1,
        "two inner nodes are siblings": any({f"{x}0", f"{x}1"} <= inner for x in inner),
        "the symbol 0 is in the tree": 0 in code,
        "a symbol is an int": any(isinstance(x, int) for x in code),
        "some left child is an inner node": any("0" in word[:-1] for word in code.values()),
        "some right child is an inner node": any("1" in word[:-1] for word in code.values()),
        "the tree is deeper than {}": max(map(len, code.values())),
    }


def _trees(*codes: Code) -> Iterator[Case]:
    return ((tree_from_code(code),) for code in codes)


def _full_trees(rng: Random) -> Iterator[Case]:
    yield from _trees(*(code_of(words.split()) for words in ("0 1", "0 10 11", "00 01 1")))
    yield from _trees(*(random_code(rng, symbols(n)) for n in (3, 4, 5, 6, 9)))


def _gappy_trees(rng: Random) -> Iterator[Case]:
    yield from _trees(*(code_of(words.split()) for words in ("0", "1", "0 10", "01 1", "10 11")))
    yield from _trees(*(gappy_code(rng, symbols(n)) for n in (2, 3, 5, 9)))


def _odd_trees(rng: Random) -> Iterator[Case]:
    yield from _trees({0: "0", 1: "1"}, {1: "0", 0: "1"}, {1: "0", 2: "1"})
    yield from _trees(random_code(rng, range(5)), random_code(rng, ODD_SYMBOLS))


# code_from_lengths

Lengths = dict[Symbol, int]


def _kraft_sum(lengths: Lengths) -> Fraction:
    deepest = max(lengths.values())
    return Fraction(sum(2 ** (deepest - length) for length in lengths.values()), 2**deepest)


def _length_traits(lengths: Lengths) -> Traits:
    row, used = list(lengths.values()), set(lengths.values())
    return {
        "the lengths don't fit, so that a ValueError is due": _kraft_sum(lengths) > 1,
        "the Kraft sum is exactly 1": _kraft_sum(lengths) == 1,
        "the lengths are not listed shortest first": row != sorted(row),
        "two lengths are equal": len(used) < len(row),
        "the lengths are not all the same": len(used) > 1,
        "the lengths skip a value, as 1 and 3 do": len(used) <= max(used) - min(used),
        "no length is 1": min(row) > 1,
        "the lengths fit": _kraft_sum(lengths) <= 1,
        "a length is more than {}": max(row),
    }


def _any_fit(lengths: Lengths) -> str:
    total = _kraft_sum(lengths)
    return "a ValueError" if total > 1 else f"a prefix code, since the Kraft sum is {total}"


def _verify_lengths(call: Guarded, lengths: Lengths) -> None:
    total = _kraft_sum(lengths)
    try:
        if total > 1:
            overlooked = "nothing notices that the codewords have run out of room"
            must_refuse(call, (lengths,), f"the Kraft sum is {total}", overlooked)
        else:
            _verify_built(call, lengths, total == 1)
    except Wrong as wrong:
        if total > 1 and len(lengths) <= 8 and max(lengths.values()) <= MAX_BITS:
            wrong.pictures = lambda: [draw_packing(lengths)]
        raise


def _verify_built(call: Guarded, lengths: Lengths, exact_fit: bool) -> None:
    try:
        _require_fit(call, lengths)
    except Wrong as wrong:
        if isinstance(wrong, Crashed) and isinstance(wrong.error, ValueError):
            wrong.problem = "raised ValueError on lengths that fit"
        if exact_fit and isinstance(wrong, Crashed) and _refuses_exact_fits(call):
            wrong.likely = Slip("a Kraft sum of exactly 1 is refused, but it fits")
        raise


def _require_fit(call: Guarded, lengths: Lengths) -> None:
    code = as_code(call(lengths), lengths)
    for symbol, word in code.items():
        if len(word) != lengths[symbol]:
            raise Wrong(
                "has a codeword of the wrong length",
                yours=f"{brief(code)}\n{symbol!r} has length {len(word)}, not {lengths[symbol]}",
            )
    as_prefix_code(code)


def _refuses_exact_fits(call: Guarded) -> bool:
    def fits(lengths: Lengths) -> bool:
        try:
            _require_fit(call, lengths)
        except Wrong:
            return False
        return True

    return call.explaining and fits({"a": 1, "b": 2}) and not fits({"a": 1, "b": 1})


def _lengths_of(code: Code) -> Lengths:
    return {symbol: len(word) for symbol, word in code.items()}


def _small_code(rng: Random, n: int) -> Code:
    """A full code with no codeword of more than 10 bits."""
    while max(map(len, (code := random_code(rng, symbols(n))).values())) > 10:
        pass
    return code


def _rising(rng: Random) -> Iterator[Case]:
    yield from ((lettered(row),) for row in ([1], [3], [1, 2], [1, 3], [2, 2, 2]))
    for n in (3, 4, 5, 6, 7):
        yield (lettered(sorted(map(len, gappy_code(rng, symbols(n)).values()))),)


def _exact_fits(rng: Random) -> Iterator[Case]:
    for n in (2, 3, 4, 5, 7):
        yield (lettered(sorted(map(len, random_code(rng, symbols(n)).values()))),)


def _mixed(rng: Random) -> Iterator[Case]:
    yield from ((lettered(row),) for row in ([2, 1], [2, 1, 2], [3, 1, 3, 2], [3, 2, 3, 1]))
    for code in (gappy_code(rng, "abcde"), random_code(rng, "10 aA"), deep_code(rng, 10)):
        yield (_lengths_of(code),)
    yield from ((_lengths_of(_small_code(rng, n)),) for n in (4, 6, 8, 30))


def _crowded(rng: Random) -> Iterator[Case]:
    yield from ((lettered(row),) for row in product((1, 2), repeat=3))
    yield (lettered([2] * 5),)
    for longest in (2, 3):  # an exact fit, and too much by the least possible
        yield (lettered([*range(1, 12), *[12] * longest]),)
    for n in (2, 4, 7, 12):
        lengths = _lengths_of(_small_code(rng, n))
        yield from ((lengths,), ({"z": 10, **lengths},), ({**lengths, "z": rng.randint(1, 4)},))


EXERCISES: dict[str, Exercise] = {
    "code_from_tree": CodeExercise(
        _verify_tree,
        {
            "full trees": _full_trees,
            "missing children": _gappy_trees,
            "large trees": lambda rng: _trees(random_code(rng, symbols(100)), deep_code(rng, 70)),
            "symbols that are not letters": Corner(_odd_trees),
        },
        forbid=["huffkit.coding.trees.code_from_tree"],
        smaller=lambda tree: ((child,) for child in tree if isinstance(child, list)),
        traits=_tree_traits,
        expected=lambda tree: brief(_leaves(tree)),
    ),
    "code_from_lengths": CodeExercise(
        _verify_lengths,
        {
            "lengths with room to spare, shortest first": _rising,
            "lengths that fit exactly": _exact_fits,
            "lengths in any order": _mixed,
            "lengths that may not fit": _crowded,
        },
        forbid=["huffkit.coding.kraft.code_from_lengths", "bitarray.util"],
        smaller=fewer_symbols,
        traits=_length_traits,
        expected=_any_fit,
        forms={
            "the zeros at the front of a codeword are lost": lambda code, lengths: {
                x: word.zfill(lengths[x]) for x, word in code.items()
            }
        },
        lines=2_000_000,  # enough to search through every codeword of 12 bits
    ),
}
