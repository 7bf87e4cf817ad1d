"""LZW by its definition, and the messages on which it is tried."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from random import Random

from huffkit.checks.traits import Traits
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


def phrases_of(data: bytes) -> list[bytes]:
    """The phrase that each code stands for."""
    return [data[start:end] for start, end in pairwise(_cuts(data))]


def has_early_code(data: bytes) -> bool:
    """Whether some entry is used in the very next step after it is made."""
    return any(code == 255 + i for i, code in enumerate(codes_of(data)) if i)


def message_traits(data: bytes) -> Traits:
    """What can be special about a message, for LZW."""
    codes, phrases = codes_of(data), phrases_of(data)
    entries = [code for code in codes if code > 255]
    early = [i for i, code in enumerate(codes) if i and code == 255 + i]
    return {
        "the message is empty": not data,
        "the message is one byte": len(data) == 1,
        "an entry is used in the very next step after it is made": bool(early),
        "an entry of three or more bytes is used in the very next step after it is made": any(
            len(phrases[i]) > 2 for i in early
        ),
        "a code follows one that was used in the very next step after it was made": any(
            i < len(codes) - 1 for i in early
        ),
        "a code of 256 or more is sent": max(codes, default=0) > 255,
        "the last code is 256 or more": max(codes[-1:], default=0) > 255,
        "the last phrase is a single byte": bool(codes) and codes[-1] < 256,
        "the first new entry, 256, is sent": 256 in codes,
        "a code follows one of 256 or more": max(codes[:-1], default=0) > 255,
        "the same code is sent twice": len(set(codes)) < len(codes),
        "the same code is sent twice in a row": any(a == b for a, b in pairwise(codes)),
        "the same new entry is sent twice": len(set(entries)) < len(entries),
        "an entry is sent that got its last byte from a phrase of several bytes": any(
            len(phrases[code - 255]) > 1 for code in entries
        ),
        "the message starts with the byte 0": data.startswith(b"\0"),
        "the message ends with the byte 0": data.endswith(b"\0"),
        "the message holds the byte 0": 0 in data,
        "the message holds the byte 255": 255 in data,
        "the message holds a byte above 127": not data.isascii(),
        "a phrase has more than {} bytes": max(map(len, phrases), default=0),
        "a code above {} is sent": max(codes, default=0),
    }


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
    noise = Random(0).randbytes(4300)  # the same in each draw, so that a slow answer meets it once
    return [*random_messages(rng, b"aab", 400), noise + noise[-30:]]
