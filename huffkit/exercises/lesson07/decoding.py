"""The check of lzw_decode. A case is the original message, so no decoder is needed to judge it."""

from collections.abc import Iterable, Iterator

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Crashed, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.values import brief
from huffkit.compression.lzw import lzw_steps
from huffkit.draw.phrases import draw_lzw_decoding, is_early
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson07.lzw_definition import (
    awkward,
    codes_of,
    has_early_code,
    letters,
    long,
    repeats,
)
from huffkit.exercises.lesson07.messages import (
    CHECKS,
    as_byte_string,
    mismatch,
    probe,
    result_for,
    shorter,
    tiny_messages,
)

_EARLY = "a code arrives before its entry is in the table"
_ENTRY = "a new entry is the previous phrase and the first byte of this one"

# What each mistake makes of the codes of two messages: one with an early code, and one without.
_WITH_EARLY = b"abababa"
_EARLY_SLIPS = {
    b"abab": f"{_EARLY}, and is skipped",
    b"ababab": f"{_EARLY}, and is read as the previous phrase; it is one byte longer",
    b"abababb": f"{_EARLY}, and the last byte of the previous phrase is added, not its first",
    b"abababab": f"{_EARLY}, and the whole previous phrase is added, not just its first byte",
}
_PLAIN = b"ababcba"
_PLAIN_SLIPS = {
    b"babcba": "the first code's byte is never written to the output",
    b"ababcbab": f"{_ENTRY}, but all of this one is added",
    b"ababcbb": f"{_ENTRY}, but its last byte is added",
    b"ababcaa": f"{_ENTRY}, but the previous phrase never moves on from the first",
}


def _decoded(call: Guarded, data: bytes) -> object:
    result = probe(call, list(codes_of(data)))
    if isinstance(result, bytes | bytearray):
        return bytes(result)
    return result if isinstance(result, BaseException) else None


def _likely(call: Guarded, data: bytes) -> str:
    """Name a mistake if the results on messages made to show it are exactly what it predicts."""
    if not data:
        return ""
    if _decoded(call, b"a") == bytes(97):
        return "bytes(n) is n zero bytes; the single byte n is bytes([n])"
    if (plain := _decoded(call, _PLAIN)) != _PLAIN:
        one, other = _decoded(call, b"xyxy"), _decoded(call, b"vwvw")
        if one == b"xyyy":
            return "code 256 is missing from the table: the new entries are numbered from 256"
        fresh = isinstance(one, bytes) and one.startswith(b"xy") and len(one) > 3
        if fresh and isinstance(one, bytes) and other == b"vw" + one[2:]:
            return "the table of an earlier call remains: make a new one in each call"
        return _PLAIN_SLIPS.get(plain, "") if isinstance(plain, bytes) else ""
    if has_early_code(data) and (early := _decoded(call, _WITH_EARLY)) != _WITH_EARLY:
        if isinstance(early, bytes):
            return _EARLY_SLIPS.get(early, "")
        return f"{_EARLY}; it needs a case of its own" if isinstance(early, Exception) else ""
    if not data.isascii() and _decoded(call, b"\xe9") == "é".encode():
        return "the result is built as text, and UTF-8 makes two bytes of each value above 127"
    return ""


def _pictures(data: bytes, likely: str) -> list[Picture]:
    if not 0 < len(data) <= 24:
        return []
    steps = lzw_steps(data)
    if likely.startswith(_EARLY):
        first = next(i for i in range(len(steps)) if is_early(steps, i))
        return [draw_lzw_decoding(steps, first, stuck=True)]
    return [draw_lzw_decoding(steps, len(steps))]


def _compare(call: Guarded, data: bytes, watch_list: bool) -> None:
    codes = list(codes_of(data))
    try:
        yours = as_byte_string(result_for(call, codes))
        if yours != data:
            raise mismatch(yours, data, _likely(call, data))
    except Wrong as wrong:
        if isinstance(wrong, Crashed):
            if isinstance(wrong.error, TypeError) and "concat int to bytes" in str(wrong.error):
                wrong.likely = "a number is added to bytes: phrase[0] is a number, phrase[:1] bytes"
            wrong.likely = wrong.likely or _likely(call, data)
        likely = wrong.likely
        wrong.pictures = lambda: _pictures(data, likely)
        raise
    if watch_list and call.arguments[0] != codes:
        raise Wrong(
            "changes the caller's list",
            yours=f"leaves it as {brief(call.arguments[0])}, so a second decoding would differ",
            likely="codes are popped or deleted from the list; read them and leave them there",
        )


def _verify(call: Guarded, data: bytes, watch_list: bool) -> None:
    try:
        _compare(call, data, watch_list)
    except Wrong as wrong:
        wrong.input = brief(list(codes_of(data)))
        raise


def _cases(messages: Iterable[bytes], watch_list: bool = False) -> Iterator[Case]:
    """The list is watched in one group only, so that changing it costs one share."""
    return ((data, watch_list) for data in messages)


def _plain(messages: Iterable[bytes]) -> Iterator[bytes]:
    return (data for data in messages if not has_early_code(data))


LZW_DECODE = CodeExercise(
    _verify,
    {
        "codes that are in the table": lambda rng: _cases(_plain(letters(rng))),
        "a code that is not in the table yet": lambda rng: _cases(repeats(rng)),
        "no code or one, and any byte values": lambda rng: _cases(
            _plain([*tiny_messages(rng), *awkward(rng)])
        ),
        "long messages": lambda rng: _cases([*long(rng), *awkward(rng)]),
        "leaving the caller's list alone": lambda rng: _cases(_plain(letters(rng)), True),
    },
    forbid=["huffkit.compression.lzw", CHECKS],
    smaller=shorter,
)
