"""Messages of bytes: making them, shrinking them, and reading what a student returns."""

from collections.abc import Iterator, Sequence
from itertools import product
from random import Random

from huffkit.checks.code import Case
from huffkit.checks.failure import Crashed, Runaway, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer
from huffkit.checks.values import as_list, brief, plain, wrong_type

CHECKS = "huffkit.exercises.lesson07"
AWKWARD = b"\0\xff\x80 \n\r1"  # lost by a test for truth, by text encodings, or by strip


def every_message(alphabet: bytes, longest: int) -> Iterator[bytes]:
    """Every message of two to `longest` of these bytes."""
    for size in range(2, longest + 1):
        yield from map(bytes, product(alphabet, repeat=size))


def random_messages(rng: Random, alphabet: bytes, *sizes: int) -> Iterator[bytes]:
    """One message of each size."""
    return (bytes(rng.choices(alphabet, k=size)) for size in sizes)


def tiny_messages(rng: Random) -> list[bytes]:
    """No byte, or one."""
    return [b"", b"a", bytes([rng.randrange(98, 123)])]


def shorter(data: bytes, *rest: object) -> Iterator[Case]:
    """For shrinking: the message without some of its bytes."""
    return ((part, *rest) for part in fewer(data))


def is_whole(value: object) -> bool:
    """Whether this is an int, or NumPy's version of one."""
    return type(value) is int or type(plain(value)) is int


def as_numbers(value: object) -> list[int]:
    """A list of LZW codes."""
    numbers = as_list(value, "a list of whole numbers")
    if not all(map(is_whole, numbers)):
        raise wrong_type(value, "a list of whole numbers")
    return numbers


def as_byte_string(value: object) -> bytes:
    """Bytes or a bytearray."""
    if isinstance(value, bytes | bytearray):
        return bytes(value)
    wrong = wrong_type(value, "bytes")
    if isinstance(value, str):
        wrong.likely = 'this is a string; bytes are written b"...", and bytes([n]) makes one byte'
    raise wrong


def first_difference(a: Sequence[object], b: Sequence[object]) -> int:
    """The first position at which they differ, or at which one of them ends."""
    return next((i for i, (x, y) in enumerate(zip(a, b)) if x != y), min(len(a), len(b)))


def mismatch(
    yours: Sequence[object], right: Sequence[object], likely: str, fault: str = ""
) -> Wrong:
    """The failure for a wrong sequence. A long one is shown from where it goes wrong.

    `fault` says, in the exercise's own terms, what is the matter there.
    """
    i = first_difference(yours, right) if len(right) > 24 else 0
    where = f"from position {i} on: " if i else ""
    return Wrong(
        "is not right yet",
        yours=f"{where}{brief(yours[i:], 120)}\n{fault}".rstrip(),
        expected=where + brief(right[i:], 120),
        likely=likely,
    )


def probe(call: Guarded, argument: object) -> object:
    """The result, or the error, on an input that tells mistakes apart. None if it never ends."""
    try:
        return call(argument)
    except Crashed as crash:
        return crash.error
    except Runaway:
        return None


def result_for(call: Guarded, argument: Sequence[int]) -> object:
    """The result of a call."""
    return call(argument)
