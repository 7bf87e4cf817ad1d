"""The checks of `write_header` and `read_header`."""

from collections.abc import Callable, Iterator
from functools import reduce
from numbers import Integral
from typing import Any

from huffkit.checks.code import CodeExercise
from huffkit.checks.failure import Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import brief, plain, wrong_type
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree, code_from_tree, tree_from_code
from huffkit.draw.files import draw_byte_tree
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson06 import traits
from huffkit.exercises.lesson06.format import (
    header_of,
    leaves_of,
    mirrored,
)
from huffkit.exercises.lesson06.header_faults import layout, reading_fault, writing_fault
from huffkit.exercises.lesson06.header_inputs import followed, tree_groups, without_zero
from huffkit.exercises.lesson06.reading import agreed, as_bit_string, passes

_PROBE = {97: "00", 5: "010", 200: "011", 66: "1"}
_LEANING = {97: "0", 5: "10", 200: "110", 66: "111"}  # a miscounted inner node can't garble this
_MAX_DRAWN = 12  # leaves
_ZERO = "the byte 0 is taken for no byte at all: `if leaf` is false for it"


def _pictures(codes: dict[str, Code]) -> Callable[[], list[Picture]]:
    small = all(len(code) <= _MAX_DRAWN for code in codes.values())
    return lambda: [draw_byte_tree(code, title) for title, code in codes.items() if small]


def order_slips(code: Code, leaf: str = "1{:08b}") -> dict[str, str]:
    """The headers that come of visiting the nodes wrongly. `leaf` formats a leaf's entry."""
    entries = {word[:depth]: "0" for word in code.values() for depth in range(len(word))}
    entries |= {word: leaf.format(symbol) for symbol, word in code.items()}

    def ordered(key: Callable[[str], Any]) -> str:
        return "".join(entries[path] for path in sorted(entries, key=key))

    return {
        "the right subtree is written before the left": header_of(mirrored(code), leaf),
        "an inner node's 0 is written after its subtrees; in preorder it comes first": (
            ordered(lambda path: path + "2")
        ),
        "an inner node's 0 is written between its subtrees; in preorder it comes first": (
            ordered(lambda path: path.replace("1", "2") + "1")
        ),
        "the tree is written level by level; finish the left subtree before the right": (
            ordered(lambda path: (len(path), path))
        ),
        "the marks are exchanged: an inner node is 0 and a leaf is 1": (
            header_of(code, "0" + leaf[1:], "1")
        ),
        "the 0 of each inner node is missing": header_of(code, leaf, ""),
        "the 1 before each leaf is missing": header_of(code, leaf[1:]),
    }


def _writing_slips(tree: Tree) -> dict[str, str]:
    code = code_from_tree(tree)
    return order_slips(code) | {
        'a byte loses its leading zeros; format(byte, "08b") keeps all eight bits': (
            header_of(code, "1{:b}")
        ),
        "a byte is filled up with zeros on its right; they belong on its left": (
            header_of(code, "1{:0<8b}")
        ),
        "a byte is given seven bits; it needs eight": header_of(code, "1{:07b}"),
    }


def _spaced(header: str) -> str:
    """The header with a space after each node, as a reader would cut it."""
    nodes: list[str] = []
    at = 0
    while at < len(header) and len(nodes) < 14:
        nodes.append(header[at : at + 9] if header[at] == "1" else "0")
        at += len(nodes[-1])
    return " ".join([*nodes, "..."] if at < len(header) else nodes) or "''"


def _compare_written(call: Guarded, tree: Tree) -> None:
    code = code_from_tree(tree)
    yours, right = as_bit_string(call(tree)), header_of(code)
    if yours != right:
        likely = diagnose(call, _writing_slips, [(tree,), (tree_from_code(_PROBE),)])
        raise Wrong(
            f"goes wrong after {agreed(yours, right)} bits (the spaces below are only for reading)",
            yours=f"{_spaced(yours)}\n{writing_fault(yours, code)}",
            expected=_spaced(right),
            likely=likely,
            pictures=_pictures({"The tree": code}),
        )


def _verify_writing(call: Guarded, tree: Tree) -> None:
    try:
        _compare_written(call, tree)
    except Wrong as wrong:
        code = code_from_tree(tree)
        if isinstance(wrong.likely, Slip) or not call.explaining:
            raise
        if 0 in code and passes(_compare_written, call, tree_from_code(without_zero(code))):
            wrong.likely = _ZERO
        elif len(code) == 1 and passes(_compare_written, call, [tree, tree ^ 1]):
            wrong.likely = "the whole tree may be one leaf, which is an int and not a list"
        raise


def _as_tree(value: Any, depth: int = 0, budget: Iterator[int] | None = None) -> Tree:
    """Nested pairs of ints, as lists."""
    budget = budget or iter(range(1000))
    if next(budget, None) is None or depth > 300:
        raise Wrong("gives a tree that never ends, or is far too large")
    if isinstance(value, list | tuple) and len(value) == 2:
        return [_as_tree(child, depth + 1, budget) for child in value]
    if isinstance(plain(value), Integral):
        return int(value)
    raise Wrong(
        "gives a tree with a node that is neither [left, right] nor an int",
        yours=f"the node {brief(value)}",
        likely="a leaf is left as text; int(eight_bits, 2) is its byte"
        if isinstance(value, str)
        else "",
    )


def _as_reading(result: object) -> tuple[Tree, int]:
    if not isinstance(result, list | tuple) or len(result) != 2:
        raise wrong_type(result, "a pair: the tree, and the number of bits in its header")
    tree, used = result[0], plain(result[1])
    if not isinstance(used, Integral):
        wrong = wrong_type(result, "a pair: the tree, and the number of bits in its header")
        if isinstance(used, str):
            wrong.likely = "the second item is a string of bits; it should be a number of bits"
        raise wrong
    return _as_tree(tree), int(used)


def _reading(bits: str) -> tuple[Code, int]:
    leaves, used = leaves_of(bits) or ([], 0)
    return dict(leaves), used


def _halved(tree: Any) -> Tree:
    return [*map(_halved, tree)] if isinstance(tree, list) else tree // 2


def _reading_slips(bits: str) -> dict[str, object]:
    code, used = _reading(bits)
    tree = tree_from_code(code)
    return {
        "the first subtree read is put on the right; it is the left one": (
            (tree_from_code(mirrored(code)), used)
        ),
        "the number is that of all the bits; the header may be followed by others": (
            (tree, len(bits))
        ),
        "the number is that of the bits left over, not of those used": (tree, len(bits) - used),
        "the number is the position of the header's last bit; the count is one more": (
            (tree, used - 1)
        ),
        "the number is that of the nodes; a leaf takes nine bits": (tree, 2 * len(code) - 1),
        "the 0 of each inner node is not counted": (tree, 9 * len(code)),
        "the number is one too large": (tree, used + 1),
        "the 1 before each leaf is not counted": (tree, used - len(code)),
        "only seven of a leaf's eight bits are read; a slice stops before its end": (
            (_halved(tree), used)
        ),
        "only the tree is returned; return the pair (tree, bits used)": tree,
    }


def _same_reading(yours: object, predicted: object) -> bool:
    return bool(_as_tree(yours) == _as_tree(predicted))  # a pair is one more level of tree


def _compare_read(call: Guarded, bits: str) -> None:
    code, used = _reading(bits)
    result, right = call(bits), (tree_from_code(code), used)
    try:
        tree, yours_used = _as_reading(result)
        if tree != right[0]:
            raise Wrong(
                "does not rebuild the tree",
                yours=f"{brief(result)}\n{reading_fault(tree, code, bits)}",
                expected=f"{brief(right)}\nthe header, node by node: {_spaced(bits[:used])}",
                pictures=_pictures({"The tree in the header": code}),
            )
        if yours_used != used:
            raise Wrong(
                "has the right tree, and the wrong number of bits",
                yours=brief(yours_used),
                expected=f"{used}, the length of {_spaced(bits[:used])}\n"
                f"(9 for each leaf, and 1 for each inner node: 9 * {len(code)} + {len(code) - 1})",
            )
    except Wrong as wrong:
        call.samples = []  # a miscount may garble a tree that does not lean
        for probe in (_PROBE, _LEANING):
            cases = [(bits,), (header_of(probe) + "0110",)]
            wrong.likely = wrong.likely or diagnose(call, _reading_slips, cases, _same_reading)
        raise


def _verify_reading(call: Guarded, bits: str) -> None:
    try:
        _compare_read(call, bits)
    except Wrong as wrong:
        code, used = _reading(bits)
        if isinstance(wrong.likely, Slip) or not call.explaining:
            raise
        if 0 in code and passes(_compare_read, call, header_of(without_zero(code)) + bits[used:]):
            wrong.likely = _ZERO
        elif bits[used:] and passes(_compare_read, call, bits[:used]):
            wrong.likely = Slip(
                "the bits after the header get in the way; stop once the tree is whole"
            )
        elif len(code) == 2 and all(passes(_compare_read, call, f"1{x:08b}") for x in code):
            wrong.clues.append(
                "it reads each of these leaves rightly alone, so look at the case of an inner node:"
                "\nwhere each subtree starts, and whether a number is a position or a length"
            )
        raise


def _with_int_leaves(tree: Any) -> Tree:
    return int(tree, 2) if isinstance(tree, str) else [_with_int_leaves(child) for child in tree]


def _right_reading(bits: str) -> str:
    code, used = _reading(bits)
    return f"{brief((tree_from_code(code), used))}\n{layout(code)}"


WRITE_HEADER = CodeExercise(
    _verify_writing,
    tree_groups(lambda rng, code: (tree_from_code(code),)),
    forbid=["huffkit.compression.huf.write_header", "huffkit.exercises.lesson06"],
    smaller=lambda tree: [(child,) for child in tree] if isinstance(tree, list) else [],
    traits=lambda tree: traits.of_tree(code_from_tree(tree)),
    expected=lambda tree: _spaced(header_of(code_from_tree(tree))),
    forms={
        "bin() starts with 0b and drops leading zeros": lambda header, tree: reduce(
            lambda done, byte: done.replace(bin(byte), f"{byte:08b}", 1),
            code_from_tree(tree),
            header,
        )
    },
)
READ_HEADER = CodeExercise(
    _verify_reading,
    tree_groups(followed),
    forbid=["huffkit.compression.huf.read_header", "huffkit.exercises.lesson06"],
    traits=traits.of_header,
    expected=_right_reading,
    forms={
        "the bits that are left are returned, in place of the number used": (
            lambda result, bits: (result[0], len(bits) - len(result[1]))
        ),
        "a leaf is left as text": lambda result, _: (_with_int_leaves(result[0]), result[1]),
    },
)
