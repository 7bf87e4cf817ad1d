"""Which bits of a .huf file are what, for figures. A damaged file is read as far as it goes."""

from collections.abc import Iterator
from typing import NamedTuple

from huffkit.coding.huffman import huffman_code
from huffkit.coding.trees import code_from_tree
from huffkit.coding.weights import Weights
from huffkit.compression.huf import COUNT_BITS, MAX_HEADER_BITS, read_header, unpack_bits


class Piece(NamedTuple):
    """One node of the header, the count, one codeword, the padding, or bits that fit nowhere."""

    part: str  # "header", "count", "payload", "padding" or "unread"
    bits: str
    value: int | None = None  # the byte of a leaf or codeword, or the count


def pieces(blob: bytes, max_bytes: int) -> Iterator[Piece]:
    """The pieces that make up the file's first `max_bytes` bytes.

    >>> [(piece.part, piece.value) for piece in pieces(bytes.fromhex("b08000000180"), 6)]
    [('header', 97), ('count', 3), ('padding', None)]
    """
    room = 8 * max_bytes
    bits = unpack_bits(blob[: max_bytes + MAX_HEADER_BITS // 8 + 6])  # so that none is cut short
    for piece in _sound_pieces(bits):
        if room <= 0:
            return
        yield piece._replace(bits=piece.bits[:room])
        room -= len(piece.bits)
    if room > 0 and (rest := bits[8 * max_bytes - room :][:room]):
        yield Piece("unread", rest)


def _sound_pieces(bits: str) -> Iterator[Piece]:
    try:
        tree, used = read_header(bits)
    except ValueError:
        return
    at = 0
    while at < used:
        node = bits[at : at + 9] if bits[at] == "1" else "0"
        yield Piece("header", node, int(node[1:], 2) if node[1:] else None)
        at += len(node)
    if (at := used + COUNT_BITS) > len(bits):
        return
    left = int(bits[used:at], 2)
    yield Piece("count", bits[used:at], left)
    byte_of = {word: byte for byte, word in code_from_tree(tree).items()}
    left = 0 if "" in byte_of else left
    for end in range(at + 1, len(bits) + 1):
        if left and (word := bits[at:end]) in byte_of:
            yield Piece("payload", word, byte_of[word])
            at, left = end, left - 1
    if not left and 0 < len(bits) - at < 8 and "1" not in bits[at:]:
        yield Piece("padding", bits[at:])


def part_sizes(counts: Weights) -> dict[str, int]:
    """The bits in each part of the smallest file for data with these counts of its bytes.

    >>> part_sizes({97: 2, 98: 1})
    {'header': 19, 'count': 32, 'payload': 3, 'padding': 2}
    """
    if not counts:
        return dict.fromkeys(("header", "count", "payload", "padding"), 0)
    code = huffman_code(counts) if len(counts) > 1 else {}
    payload = int(sum(counts[byte] * len(word) for byte, word in code.items()))
    sizes = {"header": 10 * len(counts) - 1, "count": COUNT_BITS, "payload": payload}
    return {**sizes, "padding": -sum(sizes.values()) % 8}
