"""A Huffman compressor for any bytes. docs/huf-format.md describes its files."""

from collections import Counter
from itertools import islice

from bitarray import bitarray

from huffkit.coding.codes import Code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.trees import code_from_tree, tree_from_code
from huffkit.compression.huf import (
    COUNT_BITS,
    MAX_HEADER_BITS,
    read_header,
    unpack_bits,
    write_header,
)
from huffkit.compression.size_limits import MAX_OUTPUT, as_bytes, require_within
from huffkit.fallbacks import has

MAX_INPUT = 2**COUNT_BITS - 1
_FRONT_BYTES = (MAX_HEADER_BITS + COUNT_BITS) // 8 + 2  # holds any header and count, or its fault
_CHUNK = 1 << 16  # NumPy widens each byte that it counts to eight, so it gets a few at a time


def compress(data: bytes) -> bytes:
    """The .huf file of the data: its Huffman tree, its length, its codewords and padding.

    >>> len(compress(b"ABRACADABRA!")), compress(b"")
    (15, b'')
    """
    if isinstance(data, bytes | bytearray | memoryview) and memoryview(data).nbytes > MAX_INPUT:
        raise ValueError(f"the data is too long: a file's count holds at most {MAX_INPUT:,} bytes")
    data = as_bytes(data)
    if not data:
        return b""
    counts = byte_counts(data)
    code = huffman_code(counts)
    tree = tree_from_code(code) if len(code) > 1 else data[0]
    bits = bitarray(f"{write_header(tree)}{len(data):0{COUNT_BITS}b}", endian="big")
    if len(code) > 1:
        bits.encode(_as_bitarrays(code), data)
    return bits.tobytes()


def decompress(blob: bytes, *, max_output: int = MAX_OUTPUT) -> bytes:
    """The data in a .huf file. A damaged file, or more than `max_output` bytes, is a ValueError.

    The format has no checksum, so damage that leaves a well-formed file goes unnoticed.

    >>> decompress(compress(b"ABRACADABRA!"))
    b'ABRACADABRA!'
    """
    blob = as_bytes(blob, "blob")
    require_within(0, max_output)
    if not blob:
        return b""
    code, count, start = _read_front(blob)
    bits = bitarray(buffer=blob, endian="big")
    if count * min(map(len, code.values())) > len(bits) - start:
        raise ValueError(
            f"the payload is cut off, or the count is wrong: the count is {count:,} bytes, "
            f"and the {len(bits) - start:,} bits after it cannot hold so many"
        )
    if len(code) == 1:
        _require_padding(bits, start)
        require_within(count, max_output)
        return bytes(code.keys()) * count
    require_within(count, max_output)
    data = _read_payload(bits[start:], code, count)
    _require_padding(bits, start + sum(n * len(code[x]) for x, n in byte_counts(data).items()))
    return data


def byte_counts(data: bytes) -> dict[int, int]:
    """How many times each byte value occurs, for those that do.

    >>> byte_counts(b"aba")
    {97: 2, 98: 1}
    """
    if not has("numpy"):
        return dict(sorted(Counter(data).items()))
    import numpy as np

    values = np.frombuffer(data, np.uint8)
    counts = np.zeros(256, np.int64)
    for start in range(0, len(values), _CHUNK):
        counts += np.bincount(values[start : start + _CHUNK], minlength=256)
    return {byte: count for byte, count in enumerate(counts.tolist()) if count}


def _as_bitarrays(code: Code) -> dict[int, bitarray]:
    return {byte: bitarray(word, endian="big") for byte, word in code.items()}


def _read_front(blob: bytes) -> tuple[Code, int, int]:
    """The code, the count, and the position of the payload's first bit."""
    front = unpack_bits(blob[:_FRONT_BYTES])
    tree, used = read_header(front)
    count = front[used : used + COUNT_BITS]
    if len(count) < COUNT_BITS:
        raise ValueError(f"the count is cut off: it has {len(count)} of its {COUNT_BITS} bits")
    return code_from_tree(tree), int(count, 2), used + COUNT_BITS


def _read_payload(bits: bitarray, code: Code, count: int) -> bytes:
    try:
        data = bytes(islice(bits.decode(_as_bitarrays(code)), count))
    except ValueError:  # in a full tree, only running out of bits can fail
        raise ValueError(
            "the payload is cut off, or the count is wrong: the file ends inside a codeword, "
            f"short of the {count:,} bytes that the count promises"
        ) from None
    if len(data) < count:
        raise ValueError(
            f"the payload is cut off, or the count is wrong: the file ends after {len(data):,} "
            f"of the {count:,} bytes that the count promises"
        )
    return data


def _require_padding(bits: bitarray, end: int) -> None:
    """Nothing but zeros up to a whole byte may follow the payload, which stops at bit `end`."""
    if stray := (len(bits) - end) // 8:
        raise ValueError(
            f"the file has {stray:,} stray byte{'s' if stray > 1 else ''} after its payload, "
            "or the count is too small"
        )
    if bits[end:].any():
        raise ValueError(f"the padding after the payload is {bits[end:].to01()}, not all zeros")
