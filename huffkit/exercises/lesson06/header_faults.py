"""Just where a header that was written, or a tree that was read, goes wrong."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree
from huffkit.exercises.lesson06.format import header_of
from huffkit.exercises.lesson06.reading import agreed, garbled


class _Node(NamedTuple):
    """A node of a tree, with its entry in the header and the position at which that starts."""

    path: str
    entry: str
    start: int

    def __str__(self) -> str:
        kind = "the inner node" if self.entry == "0" else f"the leaf {int(self.entry[1:], 2)}"
        return f"{kind} at {f'the path {self.path!r}' if self.path else 'the root'}"


def _nodes(code: Code) -> Iterator[_Node]:
    entries = {word[:depth]: "0" for word in code.values() for depth in range(len(word))}
    entries |= {word: f"1{byte:08b}" for byte, word in code.items()}
    start = 0
    for path in sorted(entries):
        yield _Node(path, entries[path], start)
        start += len(entries[path])


def _wrong_widths(yours: str, code: Code) -> str:
    """Words for a header that is right but for the zeros in front of its bytes, or ""."""
    found = re.fullmatch(header_of(code, "1(0*{:b})"), yours)
    leaves = sorted(code, key=code.__getitem__)
    faults = [
        f"the byte {byte} is written as {bits}, of length {len(bits)} where 8 bits are due"
        for byte, bits in zip(leaves, found.groups() if found else ())
        if len(bits) != 8
    ]
    return "\n".join(faults[:2])


def writing_fault(yours: str, code: Code) -> str:
    """The first node that is not written as it should be."""
    right = header_of(code)
    if widths := _wrong_widths(yours, code):
        return widths
    if (at := agreed(yours, right)) == len(right):
        return f"the header is whole after {at} bits, and yours goes on for {len(yours) - at} more"
    node = next(node for node in _nodes(code) if at < node.start + len(node.entry))
    there = yours[node.start : node.start + len(node.entry)]
    instead = f"yours has {there} there" if there else "yours ends before it"
    if len(there) == 9 and there[0] == "1":
        instead += f"\nyour byte is {there[1:]}{garbled(there[1:], node.entry[1:])}"
    return f"{node} should be written as {node.entry}, and {instead}"


def reading_fault(tree: Tree, code: Code, bits: str) -> str:
    """The first node that is misread, and where a wrong leaf may have been read from."""
    for node in _nodes(code):
        yours = tree
        for turn in node.path:
            yours = yours[int(turn)]
        due = f"{node} starts at bit {node.start}"
        if isinstance(yours, list):
            if node.entry != "0":
                return f"{due}, and yours has an inner node there"
        elif (entry := f"1{yours:08b}") != node.entry:
            origin = _source(entry[1:], bits)
            if not origin and (how := garbled(entry[1:], node.entry[1:])):
                origin = f"\nthat is {entry[1:]}{how}"
            return f"{due}, and yours has the leaf {brief(yours)} there{origin}"
    return ""


def _source(byte: str, bits: str) -> str:
    at = bits.find(byte)
    if at < 0 or at != bits.rfind(byte) or len(byte) != 8:
        return ""
    return f"\nthat number is what bits {at} to {at + 7} spell"


def layout(code: Code) -> str:
    """Where the parts of a header start.

    >>> layout({97: "0", 98: "1"})
    "the root's left subtree is bits 1 to 9, and its right subtree is bits 10 to 18"
    """
    if len(code) == 1:
        return "the leaf's mark is bit 0, and its byte is bits 1 to 8"
    middle = next(node.start for node in _nodes(code) if node.path == "1")
    return (
        f"the root's left subtree is bits 1 to {middle - 1}, "
        f"and its right subtree is bits {middle} to {10 * len(code) - 2}"
    )
