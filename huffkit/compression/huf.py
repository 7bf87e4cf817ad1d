"""The pieces of a .huf file, as strings of 0s and 1s: packed bits, and the tree's header.

A tree's leaves are byte values, 0 to 255. docs/huf-format.md describes the whole file.
"""

from numbers import Integral

from bitarray import bitarray

from huffkit.coding.codes import require_bits
from huffkit.coding.trees import Tree
from huffkit.compression.size_limits import as_bytes

COUNT_BITS = 32
MAX_HEADER_BITS = 255 + 256 * 9  # a full tree with a leaf for every byte value


def pack_bits(bits: str) -> bytes:
    """Eight bits to a byte, most significant first, with zeros to fill the last.

    >>> list(pack_bits("0000001101"))
    [3, 64]
    """
    require_bits(bits, "the bit string")
    return bitarray(bits, endian="big").tobytes()


def unpack_bits(data: bytes) -> str:
    """All eight bits of every byte.

    >>> unpack_bits(bytes([3, 64]))
    '0000001101000000'
    """
    return bitarray(buffer=as_bytes(data), endian="big").to01()


def write_header(tree: Tree) -> str:
    """A full tree in preorder: 0 for an inner node, and 1 and eight bits for a leaf.

    >>> write_header([0, 255])
    '0100000000111111111'
    """
    header, seen = "", set()
    waiting = [(tree, "")]
    while waiting:
        node, path = waiting.pop()
        where = f"at path {path}" if path else "at the root"
        if isinstance(node, list):
            if len(node) != 2 or node[0] is None or node[1] is None:
                raise ValueError(
                    f"the node {where} does not have two children, and a header holds only full "
                    "trees; the tree of a lone byte is just that byte"
                )
            if len(path) == 255:
                raise ValueError("the tree is deeper than 256 different leaves allow")
            header += "0"
            waiting += [(node[1], path + "1"), (node[0], path + "0")]
        elif not isinstance(node, Integral):
            raise TypeError(f"the leaf {where} is {node!r}; it must be an int from 0 to 255")
        elif not 0 <= int(node) <= 255:
            raise ValueError(f"the leaf {where} is {node}; it must be from 0 to 255")
        elif node in seen:
            raise ValueError(f"the byte {node} is on two leaves; the second is {where}")
        else:
            seen.add(node)
            header += f"1{int(node):08b}"
    return header


def read_header(bits: str) -> tuple[Tree, int]:
    """The tree whose header the bits begin with, and the number of bits in that header.

    >>> read_header("0100000000111111111" + "0110")
    ([0, 255], 19)
    """
    require_bits(bits[: MAX_HEADER_BITS + 9] if isinstance(bits, str) else bits, "the bit string")
    top: list[Tree] = []
    places = [top]  # for each node still to come, the list that it joins; the next is last
    seen: set[int] = set()
    at = inner = 0
    while places:
        is_leaf = bits[at : at + 1] == "1"
        end = at + (9 if is_leaf else 1)
        if end > len(bits):
            raise ValueError(f"the header is cut off: the tree is unfinished at bit {len(bits)}")
        node: Tree = int(bits[at + 1 : end], 2) if is_leaf else []
        places.pop().append(node)
        if not is_leaf:
            places += [node, node]
            inner += 1
        elif node in seen:
            raise ValueError(f"the header has the byte {node} on two leaves, again at bit {at}")
        else:
            seen.add(node)
        if inner > 255:
            raise ValueError(
                f"the header has a 256th inner node at bit {at}; a tree of bytes has at most 255"
            )
        at = end
    return top[0], at
