"""Run-length coding: each stretch of equal bytes becomes the byte and a count."""

from collections.abc import Iterable
from itertools import groupby
from numbers import Integral
from typing import Any, TypeAlias

from huffkit.compression.size_limits import MAX_OUTPUT, as_bytes, require_within

Run: TypeAlias = tuple[int, int]  # a byte, and how many times it is repeated


def run_length_encode(data: bytes) -> list[Run]:
    """The runs in order, each as long as it can be.

    >>> run_length_encode(b"aaab")
    [(97, 3), (98, 1)]
    """
    return [(byte, len(bytes(run))) for byte, run in groupby(as_bytes(data))]


def run_length_decode(runs: Iterable[Run], *, max_output: int = MAX_OUTPUT) -> bytes:
    """The bytes that the runs stand for, unless there are more than `max_output`.

    >>> run_length_decode([(97, 3), (98, 1)])
    b'aaab'
    """
    if isinstance(runs, str | bytes) or not isinstance(runs, Iterable):
        raise TypeError(f"runs must be a list of pairs (byte, count), not a {type(runs).__name__}")
    require_within(0, max_output)
    checked, size = [], 0
    for position, run in enumerate(runs):
        checked.append(_checked(run, position))
        size += checked[-1][1]
        if size > max_output:
            require_within(size, max_output)
    out = bytearray()
    for byte, count in checked:
        out += bytes([byte]) * count
    return bytes(out)


def _checked(run: Any, position: int) -> Run:
    where = f"the run at position {position}"
    try:
        byte, count = run
    except (TypeError, ValueError):
        raise TypeError(f"{where} is {run!r:.60}, not a pair (byte, count)") from None
    if not all(isinstance(x, Integral) and not isinstance(x, bool) for x in (byte, count)):
        raise TypeError(f"{where} is {run!r:.60}, not a pair of whole numbers")
    if not 0 <= byte <= 255:
        raise ValueError(f"{where} has the byte {byte}; a byte is from 0 to 255")
    if count < 1:
        raise ValueError(f"{where} has the count {count}; a run has at least one byte")
    return int(byte), int(count)


def run_length_size(data: bytes) -> int:
    """The size in bytes, at two for each run. A count is one byte, so runs are cut at 255.

    >>> run_length_size(b"a" * 256 + b"b")
    6
    """
    return sum(2 * -(-count // 255) for _, count in run_length_encode(data))
