"""The check of lzw_decode. Each case carries its message, so no decoder is needed to judge it."""

from collections.abc import Iterable, Iterator

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Runaway, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer
from huffkit.checks.slips import recognised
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
    message_traits,
    phrases_of,
    repeats,
)
from huffkit.exercises.lesson07.messages import (
    CHECKS,
    as_byte_string,
    mismatch,
    probe,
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


class _Codes(list[int]):
    """The codes of a message. If `watched`, the function must leave its list as it was."""

    def __init__(self, data: bytes, watched: bool = False) -> None:
        super().__init__(codes_of(data))
        self.data, self.watched = data, watched


def _decoded(call: Guarded, data: bytes, shift: int = 0) -> object:
    """The result for a message's codes, with `shift` added to the number of each new entry."""
    result = probe(call, [code + shift if code > 255 else code for code in codes_of(data)])
    if isinstance(result, bytes | bytearray):
        return bytes(result)
    return result if isinstance(result, BaseException) else None


def _likely(call: Guarded, data: bytes) -> str:
    """Name a mistake if the results on messages made to show it are exactly what it predicts."""
    if not data or not call.explaining:
        return ""
    if (plain := _decoded(call, _PLAIN)) != _PLAIN:
        for shift in (1, -1):
            if all(_decoded(call, message, shift) == message for message in (data, _PLAIN)):
                return f"the new entries are numbered from {256 + shift}; the first is 256"
        return _PLAIN_SLIPS.get(plain, "") if isinstance(plain, bytes) else ""
    if has_early_code(data) and (early := _decoded(call, _WITH_EARLY)) != _WITH_EARLY:
        if isinstance(early, bytes):
            return _EARLY_SLIPS.get(early, "")
        return f"{_EARLY}; it needs a case of its own" if isinstance(early, Exception) else ""
    if not data.isascii() and _decoded(call, b"\xe9") == "é".encode():
        return "the result is built as text, and UTF-8 makes two bytes of each value above 127"
    return ""


def _fault(call: Guarded, data: bytes) -> str:
    """The first code that is decoded wrongly, found by giving the codes one by one."""
    codes, phrases, before = codes_of(data), phrases_of(data), b""
    for i, phrase in enumerate(phrases if call.explaining and len(codes) <= 60 else ()):
        after = _decoded(call, before + phrase)
        if not isinstance(after, bytes):
            break
        if after != before + phrase:
            due = f"codes[{i}], {codes[i]}, stands for {phrase!r}"
            if (made := codes[i] - 256) >= 0:
                due += f" (that is {phrases[made]!r} and the first byte of {phrases[made + 1]!r})"
            if after.startswith(before):
                return f"{due}, and adds {brief(after[len(before) :], 40)} to your result"
            return f"{due}, and changes what the codes before it gave"
        before = after
    return ""


def _pictures(data: bytes, likely: str) -> list[Picture]:
    if not 0 < len(data) <= 24:
        return []
    steps = lzw_steps(data)
    if likely.startswith(_EARLY):
        first = next(i for i in range(len(steps)) if is_early(steps, i))
        return [draw_lzw_decoding(steps, first, stuck=True)]
    return [draw_lzw_decoding(steps, len(steps))]


def _verify(call: Guarded, codes: _Codes) -> None:
    data = codes.data
    try:
        yours = as_byte_string(call(list(codes)))
        if yours != data:
            raise mismatch(yours, data, "", _fault(call, data))
    except Wrong as wrong:
        if not isinstance(wrong, Runaway):
            wrong.likely = recognised(_likely(call, data)) or wrong.likely
        likely = wrong.likely
        wrong.pictures = lambda: _pictures(data, likely)
        raise
    if codes.watched and call.arguments[0] != codes:
        raise Wrong(
            "changes the caller's list",
            yours=f"leaves it as {brief(call.arguments[0])}, so a second decoding would differ",
            likely="codes are popped or deleted from the list; read them and leave them there",
        )


def _cases(messages: Iterable[bytes], watched: bool = False) -> Iterator[Case]:
    """The list is watched in one group only, so that changing it is charged once."""
    return ((_Codes(data, watched),) for data in messages)


def _uses_the_table(data: bytes) -> bool:
    return len(codes_of(data)) < len(data)


def _plain(messages: Iterable[bytes]) -> Iterator[bytes]:
    return (data for data in messages if not has_early_code(data))


LZW_DECODE = CodeExercise(
    _verify,
    {
        "codes that are in the table": lambda rng: _cases(
            [b"ab", *filter(_uses_the_table, _plain(letters(rng)))]
        ),
        "a code that is not in the table yet": lambda rng: _cases(repeats(rng)),
        "any byte values": lambda rng: _cases(_plain(awkward(rng))),
        "long messages": lambda rng: _cases(long(rng)),
        "no code, or one": Corner(lambda rng: _cases(tiny_messages(rng))),
        "leaving the caller's list alone": Corner(
            lambda rng: _cases([b"ab", _PLAIN], watched=True)
        ),
    },
    forbid=["huffkit.compression.lzw", CHECKS],
    smaller=lambda codes: _cases(fewer(codes.data), codes.watched),
    traits=lambda codes: message_traits(codes.data),
    expected=lambda codes: brief(codes.data),
)
