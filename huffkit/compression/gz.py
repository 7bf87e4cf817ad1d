"""A .gz file (RFC 1952) that holds one DEFLATE block with its own Huffman code (RFC 1951).

Every byte is sent as a codeword. The block never points back to earlier bytes, as gzip's do.
"""

import struct
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import groupby
from typing import TypeAlias
from zlib import crc32

from bitarray import bitarray
from bitarray.util import int2ba

from huffkit.coding.canonical import canonical_code
from huffkit.coding.codes import Code, require_code, require_prefix_code
from huffkit.coding.length_limited import limited_lengths
from huffkit.compression.compressor import byte_counts
from huffkit.compression.size_limits import as_bytes

CodeMaker: TypeAlias = Callable[[dict[int, int]], Code]

END_OF_BLOCK = 256  # the symbol that follows the last byte
MAX_LENGTH = 15

_HEADER = b"\x1f\x8b\x08\0\0\0\0\0\0\xff"  # gzip, DEFLATE, no name, no date, no particular system
_MAX_LENGTH_OF_LENGTHS = 7
_ORDER_OF_LENGTHS = (16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15)
_DISTANCE_LENGTHS = [1, 1]  # never used, but a block has to describe a code for distances too


def gzip_compress(
    data: bytes, *, make_code: CodeMaker | None = None, canonical: CodeMaker | None = None
) -> bytes:
    """A .gz file of the data. The same arguments always give the same file.

    `make_code(counts)`, such as your `huffman_code`, chooses how long each codeword is. It is given
    the count of each byte, and 1 for END_OF_BLOCK, and may return any prefix code. One that goes
    past 15 bits is changed to the nearest that doesn't. Without it, the lengths are the best that
    the format allows. `canonical(lengths)`, such as your `canonical_code`, makes the codewords.
    A result that would break the file is refused with a ValueError or TypeError.

    >>> import gzip
    >>> gzip.decompress(gzip_compress(b"banana"))
    b'banana'
    """
    bits = bitarray(endian="little")
    for part in gzip_parts(data, make_code=make_code, canonical=canonical).values():
        bits += part
    return bits.tobytes()


def gzip_parts(
    data: bytes, *, make_code: CodeMaker | None = None, canonical: CodeMaker | None = None
) -> dict[str, bitarray]:
    """The bits of `gzip_compress`'s file, part by part. They fill each byte from its low end.

    >>> list(gzip_parts(b""))
    ['gzip header', 'codeword lengths', 'codewords', 'end and padding', 'checksum and size']
    """
    data = as_bytes(data)
    counts = byte_counts(data) | {END_OF_BLOCK: 1}
    if make_code is None:
        lengths = limited_lengths(counts, MAX_LENGTH)
    else:
        lengths = _lengths_of(_run(make_code, "make_code", counts))
    lengths = _filled(lengths)
    code = canonical_code(lengths)
    if canonical is not None:
        code = _only_if_canonical(_run(canonical, "canonical", lengths), code)
    words = {symbol: bitarray(word, "little") for symbol, word in code.items()}
    description, payload = _block_header(lengths), bitarray(endian="little")
    payload.encode(words, data)
    padding = -(len(description) + len(payload) + lengths[END_OF_BLOCK]) % 8
    return {
        "gzip header": _bits(_HEADER),
        "codeword lengths": description,
        "codewords": payload,
        "end and padding": words[END_OF_BLOCK] + bitarray("0" * padding),
        "checksum and size": _bits(struct.pack("<II", crc32(data), len(data) % 2**32)),
    }


def _run(function: CodeMaker, name: str, table: dict[int, int]) -> Code:
    """The caller's code for the table's symbols, once it is known to be a prefix code for them."""
    if not callable(function):
        raise TypeError(f"{name} must be a function, not a {type(function).__name__}")
    code = function(dict(table))
    try:
        require_code(code)
        _require_codewords(code, table)
        code = {symbol: code[symbol] for symbol in table}
        require_prefix_code(code)
    except (TypeError, ValueError) as error:
        raise type(error)(f"the result of {name} cannot go in a .gz file: {error}") from None
    return code


def _require_codewords(code: Code, symbols: Collection[int]) -> None:
    for symbol in symbols:
        if not code.get(symbol):
            role = ", which marks the end," if symbol == END_OF_BLOCK else ""
            fault = "an empty codeword" if symbol in code else "no codeword"
            raise ValueError(f"the symbol {symbol}{role} has {fault}")


def _lengths_of(code: Code) -> dict[int, int]:
    """The code's own lengths if they fit, or else the best that do for the shares it implies."""
    lengths = {symbol: len(word) for symbol, word in code.items()}
    longest = max(lengths.values())
    if longest <= MAX_LENGTH:
        return lengths
    return limited_lengths({x: 1 << (longest - d) for x, d in lengths.items()}, MAX_LENGTH)


def _filled(lengths: dict[int, int]) -> dict[int, int]:
    """Decoders refuse a tree that isn't full, so its gaps go to symbols that are never sent."""
    gap = (1 << MAX_LENGTH) - sum(1 << (MAX_LENGTH - length) for length in lengths.values())
    spare = [length for length in range(1, MAX_LENGTH + 1) if gap >> (MAX_LENGTH - length) & 1]
    return lengths | dict(enumerate(spare, END_OF_BLOCK + 1))


def _only_if_canonical(code: Code, expected: Code) -> Code:
    for symbol, word in expected.items():
        if code[symbol] != word:
            raise ValueError(
                f"the result of canonical cannot go in a .gz file: the symbol {symbol} has "
                f"{code[symbol]!r:.60}, where gunzip will expect {word!r}"
            )
    return code


def _block_header(lengths: Mapping[int, int]) -> bitarray:
    """The lengths of all symbols in order: run-length coded, and then Huffman coded themselves."""
    listed = [lengths.get(symbol, 0) for symbol in range(max(lengths) + 1)]
    tokens = list(_tokens(listed + _DISTANCE_LENGTHS))
    # 259 lengths can't all be 1, so there are at least two kinds of token, and their tree is full.
    sizes = limited_lengths(Counter(token for token, _ in tokens), _MAX_LENGTH_OF_LENGTHS)
    order = _ORDER_OF_LENGTHS[: 1 + max(map(_ORDER_OF_LENGTHS.index, sizes))]
    bits = _number(1, 1) + _number(2, 2)  # the last block, with a code of its own
    bits += _number(len(listed) - 257, 5) + _number(len(_DISTANCE_LENGTHS) - 1, 5)
    bits += _number(len(order) - 4, 4)
    for token in order:
        bits += _number(sizes.get(token, 0), 3)
    code = canonical_code(sizes)
    for token, extra in tokens:
        bits.extend(code[token])
        bits += extra
    return bits


def _tokens(lengths: list[int]) -> Iterator[tuple[int, bitarray]]:
    """0 to 15 are lengths. 16 repeats the one before, and 17 and 18 are runs of zeros.

    Each comes with the extra bits, if any, that say how long its run is.
    """
    for length, run in groupby(lengths):
        left = len(list(run))
        if length:
            yield length, bitarray()
            left -= 1
        while left >= 3:
            token, least, width = (16, 3, 2) if length else (17, 3, 3) if left < 11 else (18, 11, 7)
            extra = min(left - least, (1 << width) - 1)
            yield token, _number(extra, width)
            left -= least + extra
        yield from [(length, bitarray())] * left


def _number(value: int, width: int) -> bitarray:
    return int2ba(value, width, "little")


def _bits(data: bytes) -> bitarray:
    bits = bitarray(endian="little")
    bits.frombytes(data)
    return bits
