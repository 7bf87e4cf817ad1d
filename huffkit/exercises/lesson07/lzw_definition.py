"""LZW by its definition, and the messages on which it is tried."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from random import Random

from huffkit.exercises.lesson07.messages import AWKWARD, every_message, random_messages


def _cuts(data: bytes) -> list[int]:
    """Where phrases meet. A phrase and the byte after it are a piece that is new to the table."""
    cuts, pieces = [0], set()
    for end in range(1, len(data)):
        if (piece := data[cuts[-1] : end + 1]) not in pieces:
            pieces.add(piece)
            cuts.append(end)
    return [*cuts, len(data)] if data else []


@lru_cache(maxsize=16)
def codes_of(data: bytes) -> tuple[int, ...]:
    """A longer phrase is named after the earlier place at which it was a new piece."""
    spans = list(pairwise(_cuts(data)))
    place = {data[start : end + 1]: i for i, (start, end) in enumerate(spans[:-1])}
    return tuple(data[a] if b - a == 1 else 256 + place[data[a:b]] for a, b in spans)


def has_early_code(data: bytes) -> bool:
    """Whether some entry is used in the very next step after it is made."""
    return any(code == 255 + i for i, code in enumerate(codes_of(data)) if i)


def letters(rng: Random) -> list[bytes]:
    """Short messages, most of which use the table."""
    return [
        *every_message(b"ab", 5),
        b"abcabcabc",
        b"ababcba",
        *random_messages(rng, b"abc", 8, 10, 12, 14, 16, 20),
        *random_messages(rng, b"abcdef", 20, 30, 40, 60),
    ]


def repeats(rng: Random) -> Iterator[bytes]:
    """Messages with a code that is not in the decoder's table yet."""
    yield from (b"aaa", b"abababa", b"abcabcabcabcabcabc")
    for period in (1, 2, 3, 4):
        yield bytes(rng.sample(b"abcdefgh", period)) * rng.randint(12, 20) + b"z"


def awkward(rng: Random) -> list[bytes]:
    """Bytes that are not letters, and then all 256."""
    return [
        *every_message(b"\0\xff", 4),
        *random_messages(rng, AWKWARD, 6, 12, 20, 100),
        bytes(rng.sample(range(256), 256)),
    ]


def long(rng: Random) -> list[bytes]:
    """Text with long phrases, and noise whose end uses codes beyond 4,096."""
    noise = rng.randbytes(4300)
    return [*random_messages(rng, b"aab", 400), noise + noise[-30:]]
