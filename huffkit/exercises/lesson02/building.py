"""The checks of `code_from_tree` and `code_from_lengths`."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import product
from random import Random

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Crashed, Exercise, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer_symbols, lettered, random_code, symbols
from huffkit.checks.slips import diagnose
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

_REMAINS = "symbols from earlier calls remain: a default value or a global is shared between calls"


def _remembers(call: Guarded, first: Case, second: Case) -> bool:
    """Whether the symbol "first", from one call, turns up in the result of the next."""
    try:
        call(*first)
        return "first" in as_code(call(*second))
    except Wrong:
        return False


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
        "each path is written from the leaf up to the root": {x: w[::-1] for x, w in code.items()},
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
    backwards = {word: symbol for symbol, word in right.items()}
    if isinstance(result, Mapping) and dict(result) == backwards != right:
        likely = "the dict is the wrong way round: its keys should be the symbols"
        raise Wrong("is not right yet", yours=brief(result), expected=brief(right), likely=likely)
    if (yours := as_code(result)) == right:
        return
    if _remembers(call, (["first", "a"],), (["a", "b"],)):
        likely = _REMAINS
    elif None in yours:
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


def _trees(*codes: Code) -> Iterator[Case]:
    return ((tree_from_code(code),) for code in codes)


def _full_trees(rng: Random) -> Iterator[Case]:
    yield from _trees(*(code_of(words.split()) for words in ("0 1", "0 10 11", "00 01 1")))
    yield from _trees(*(random_code(rng, symbols(n)) for n in (3, 4, 5, 6, 9)))


def _gappy_trees(rng: Random) -> Iterator[Case]:
    yield from _trees(*(code_of(words.split()) for words in ("0", "1", "0 10", "01 1", "10 11")))
    yield from _trees(*(gappy_code(rng, symbols(n)) for n in (2, 3, 5, 9)))


def _odd_trees(rng: Random) -> Iterator[Case]:
    yield from _trees({0: "0", 1: "1"}, {1: "0", 0: "1"})
    yield from _trees(random_code(rng, range(5)), random_code(rng, ODD_SYMBOLS))
    yield from _trees(random_code(rng, symbols(100)), deep_code(rng, 70))


# code_from_lengths

Lengths = dict[Symbol, int]


def _verify_lengths(call: Guarded, lengths: Lengths) -> None:
    total = sum(Fraction(1, 2**length) for length in lengths.values())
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
        if type(wrong) in (Wrong, Crashed) and not wrong.likely:
            wrong.likely = _lengths_slip(call, lengths, exact_fit and isinstance(wrong, Crashed))
        raise


def _require_fit(call: Guarded, lengths: Lengths) -> None:
    code = as_code(call(lengths), lengths)
    for symbol, word in code.items():
        if len(word) != lengths[symbol]:
            no_zeros = len(word) < lengths[symbol] and (word == "0" or word.startswith("1"))
            unpadded = no_zeros and as_code(call({"a": 3})) == {"a": "0"}
            raise Wrong(
                "has a codeword of the wrong length",
                yours=f"{brief(code)}\n{symbol!r} has length {len(word)}, not {lengths[symbol]}",
                likely="the zeros at the front of a codeword are lost" * unpadded,
            )
    as_prefix_code(code)


def _lengths_slip(call: Guarded, lengths: Lengths, refused_exact_fit: bool) -> str:
    def fits(lengths: Lengths) -> bool:
        try:
            _require_fit(call, lengths)
        except Wrong:
            return False
        return True

    if _remembers(call, ({"first": 2},), ({"a": 2},)):
        return _REMAINS
    if fits(dict(sorted(lengths.items(), key=lambda item: item[1]))):
        return "the symbols are served in the order given; the shortest lengths must go first"
    if refused_exact_fit and fits({"a": 1, "b": 2}) and not fits({"a": 1, "b": 1}):
        return "a Kraft sum of exactly 1 is refused, but it fits"
    return ""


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
            "other symbols, and large trees": _odd_trees,
        },
        forbid=["huffkit.coding.trees.code_from_tree"],
        smaller=lambda tree: ((child,) for child in tree if isinstance(child, list)),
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
    ),
}
