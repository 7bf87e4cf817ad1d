"""LZW: a table of phrases that sender and receiver both build as they go.

Codes 0 to 255 stand for the single bytes. Each step adds one phrase, from 256 on, without limit.
"""

from collections.abc import Iterable, Sized
from itertools import pairwise
from numbers import Integral
from typing import NamedTuple

from huffkit.compression.size_limits import MAX_OUTPUT, as_bytes, require_within

FIRST_FREE = 256


class LzwStep(NamedTuple):
    """The encoder sends `code` for `phrase`, and adds `new_phrase` to its table as `new_code`.

    The last step adds nothing, so both are None there. The decoder adds each entry one step later.
    """

    phrase: bytes
    code: int
    new_phrase: bytes | None
    new_code: int | None


def lzw_encode(data: bytes) -> list[int]:
    """The code of each phrase, always taking the longest one that is in the table.

    >>> lzw_encode(b"abababa")
    [97, 98, 256, 258]
    """
    data = as_bytes(data)
    if not data:
        return []
    longer: dict[tuple[int, int], int] = {}  # a phrase's code and a byte: the code of both
    codes, code = [], data[0]
    for byte in data[1:]:
        if (code, byte) in longer:
            code = longer[code, byte]
        else:
            codes.append(code)
            longer[code, byte] = FIRST_FREE + len(longer)
            code = byte
    return [*codes, code]


def lzw_decode(codes: Iterable[int], *, max_output: int = MAX_OUTPUT) -> bytes:
    """The bytes that the codes stand for, unless there are more than `max_output`.

    >>> lzw_decode([97, 256])
    b'aaa'
    """
    checked, starts = _measure(codes, max_output)
    out = bytearray()
    for code in checked:
        if code < FIRST_FREE:
            out.append(code)
        else:  # an entry is an earlier phrase and the byte after it, so `out` serves as the table
            start, end = starts[code - FIRST_FREE], starts[code - FIRST_FREE + 1]
            out += out[start:end]
            out.append(out[end])
    return bytes(out)


def _measure(codes: Iterable[int], max_output: int) -> tuple[list[int], list[int]]:
    """The codes as ints, and where each one's phrase starts, followed by the size of them all."""
    if isinstance(codes, str) or not isinstance(codes, Iterable):
        raise TypeError(f"codes must be a list of whole numbers, not a {type(codes).__name__}")
    require_within(len(codes) if isinstance(codes, Sized) else 0, max_output)
    checked, starts = [], [0]
    for position, given in enumerate(codes):
        code = given if type(given) is int else _whole(given, position)
        if not 0 <= code < FIRST_FREE + position:
            raise ValueError(
                f"the code {code} at position {position} is not in the table: "
                f"only 0 to {FIRST_FREE + position - 1} can stand there"
            )
        made_at = code - FIRST_FREE
        length = 1 if made_at < 0 else starts[made_at + 1] - starts[made_at] + 1
        checked.append(code)
        starts.append(starts[-1] + length)
        if starts[-1] > max_output:
            require_within(starts[-1], max_output)
    return checked, starts


def _whole(code: object, position: int) -> int:
    if isinstance(code, bool) or not isinstance(code, Integral):
        raise TypeError(f"the code at position {position} is {code!r:.60}, not a whole number")
    return int(code)


def lzw_steps(data: bytes) -> list[LzwStep]:
    """What `lzw_encode(data)` does, phrase by phrase.

    >>> [tuple(step) for step in lzw_steps(b"aaa")]
    [(b'a', 97, b'aa', 256), (b'aa', 256, None, None)]
    """
    data = as_bytes(data)
    codes, starts = _measure(lzw_encode(data), max(len(data), 1))
    return [
        LzwStep(data[start:end], codes[i], data[start : end + 1], FIRST_FREE + i)
        if end < len(data)
        else LzwStep(data[start:end], codes[i], None, None)
        for i, (start, end) in enumerate(pairwise(starts))
    ]


def lzw_bits(count: int) -> int:
    """The size of `count` codes, if each is just wide enough for the table at that moment.

    >>> lzw_bits(3)
    26
    """
    return sum((FIRST_FREE - 1 + position).bit_length() for position in range(count))
