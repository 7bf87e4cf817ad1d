"""What can be special about a tree, a header or a file."""

from collections import Counter

from huffkit.checks.traits import Traits
from huffkit.coding.codes import Code
from huffkit.exercises.lesson06.format import (
    data_of,
    leaves_of,
    optimal_code,
    parts_of,
    read_codewords,
)
from huffkit.exercises.lesson06.reading import data_traits


def of_tree(code: Code) -> Traits:
    """For `write_header`."""
    inner = {word[:depth] for word in code.values() for depth in range(len(word))}
    leaves = sorted(code, key=code.__getitem__)
    return {
        "the tree is just one leaf": len(code) == 1,
        "a leaf is the byte 0": 0 in code,
        "a leaf is the byte 255": 255 in code,
        "a leaf is a byte above 127": max(code) > 127,
        "a leaf is a byte below 128": min(code) < 128,
        "a leaf is a byte below 64": min(code) < 64,
        "a leaf does not have just seven binary digits, as the letters do": (
            min(code) < 64 or max(code) > 127
        ),
        "a leaf is an odd byte, whose last bit is 1": any(byte % 2 for byte in code),
        "the last leaf is an even byte, whose last bit is 0": leaves[-1] % 2 == 0,
        "some left child is an inner node": any(node.endswith("0") for node in inner),
        "some right child is an inner node": any(node.endswith("1") for node in inner),
        "both children of some node are inner nodes": any(
            {node + "0", node + "1"} <= inner for node in inner
        ),
        "some node has one leaf and one inner node as its children": any(
            (node + "0" in inner) != (node + "1" in inner) for node in inner
        ),
        "the leaves are not in rising order": leaves != sorted(leaves),
        "the tree is deeper than {}": max(map(len, code.values())),
        "the tree has more than {} leaves": len(code),
    }


def of_header(bits: str) -> Traits:
    """For `read_header`."""
    leaves, used = leaves_of(bits) or ([], 0)
    return {
        **of_tree(dict(leaves)),
        "other bits follow the header": used < len(bits),
        "no bit follows the header": used == len(bits),
        "the bits after the header hold a 1": "1" in bits[used:],
    }


def _payload_size(code: Code, data: bytes) -> int:
    return sum(len(code[byte]) * count for byte, count in Counter(data).items())


def of_data(data: bytes) -> Traits:
    """For `compress`. These hold whichever optimal tree is chosen."""
    code = optimal_code(data) if data else {}
    padding = -(10 * len(code) - 1 + _payload_size(code, data)) % 8
    return {
        **data_traits(data),
        "the file needs no padding": bool(data) and not padding,
        "the file needs padding": bool(data) and padding > 0,
        "the bytes do not first come up in rising order": [*Counter(data)] != sorted(set(data)),
    }


def of_file(blob: bytes) -> Traits:
    """For `decompress`."""
    (code, _, rest), data = parts_of(blob), data_of(blob)
    size, lengths = _payload_size(code, data), set(map(len, code.values()))
    spelt = bytes(read_codewords(rest[size:], code))
    return {
        "the file is empty": not blob,
        "the tree is just one leaf": len(code) == 1,
        "the file ends with padding": len(rest) > size,
        "the payload ends on a whole byte, so that there is no padding": 0 < size == len(rest),
        "the padding is long enough to spell a codeword": bool(spelt),
        "the padding, read as codewords, stops in the middle of one": (
            len(code) > 1 and size + _payload_size(code, spelt) < len(rest)
        ),
        "the payload's last bit is 0, like the padding": rest[:size].endswith("0"),
        "the payload's first bit is 0": rest[:size].startswith("0"),
        "the file's last byte is 0": blob.endswith(b"\0"),
        "the codewords have different lengths": len(lengths) > 1,
        "a leaf is never used": len(code) > len(set(data)),
        **data_traits(data),
        "the tree is deeper than {}": max(lengths, default=0),
    }
