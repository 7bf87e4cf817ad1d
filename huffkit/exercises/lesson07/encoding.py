"""The check of lzw_encode."""

from huffkit.checks.code import CodeExercise, Corner
from huffkit.checks.failure import Crashed, NoAttempt, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import brief
from huffkit.compression.lzw import lzw_steps
from huffkit.draw.phrases import draw_lzw_encoding
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson07.lzw_definition import (
    awkward,
    codes_of,
    letters,
    long,
    message_traits,
    phrases_of,
    repeats,
)
from huffkit.exercises.lesson07.messages import (
    CHECKS,
    as_numbers,
    first_difference,
    mismatch,
    probe,
    shorter,
    tiny_messages,
)


def slips(data: bytes) -> dict[str, list[int]]:
    """What the usual mistakes give, in code or on paper."""
    right = list(codes_of(data))
    return {
        "the last phrase is never sent: no further byte comes to end it": right[:-1],
        "the new entries are numbered from 257; the first is 256": [c + (c > 255) for c in right],
        "the new entries are numbered from 255; the first is 256": [c - (c > 255) for c in right],
        "every new entry gets the number 256; each needs the next free one": [
            min(code, 256) for code in right
        ],
        NoAttempt(
            "every byte is sent alone: longer phrases are never added, or never looked up"
        ): list(data),
    }


def _likely(call: Guarded, data: bytes, yours: list[int], right: list[int]) -> str:
    if not call.explaining:
        return ""
    try:
        if as_numbers(call(b"uvwxy")) in (list(b"uwy"), list(b"uw")):
            return Slip("the byte that ends a phrase is dropped; it has to start the next phrase")
    except Wrong:
        return ""
    i = first_difference(yours, right)
    if i < len(right) and right[i] >= 511 and 255 < max(yours) < right[i]:
        return "the table stops growing; here it has no limit"
    return diagnose(call, slips, [(data,), (b"ababcbaba",)], lambda a, b: as_numbers(a) == b)


def _fault(data: bytes, yours: list[int], right: list[int]) -> str:
    """The first wrong code, read with the table as it should be at that step."""
    i, phrases = first_difference(yours, right), phrases_of(data)
    if i == len(right):
        return f"the data is used up, and it goes on to send {brief(yours[i:], 40)}"
    if i == len(yours):
        return f"it ends with {brief(b''.join(phrases[i:]), 40)} still to send"
    due = f"at step {i + 1}, the longest phrase in the table is {brief(phrases[i], 40)}"
    due += f", with the code {right[i]}\nyour {brief(yours[i])}"
    if not 0 <= (code := yours[i]) < 256 + i:
        return f"{due} is not in the table yet, which ends at {255 + i}"
    sent = bytes([code]) if code < 256 else phrases[code - 256] + phrases[code - 255][:1]
    if phrases[i].startswith(sent):
        return f"{due} stands for just {brief(sent, 40)}, so the phrase is cut short"
    return f"{due} stands for {brief(sent, 40)}"


def _pictures(data: bytes, position: int) -> list[Picture]:
    """The step at which the student's codes go wrong."""
    steps = lzw_steps(data) if len(data) <= 24 else []
    return [draw_lzw_encoding(steps, min(position + 1, len(steps)))] if steps else []


def _verify(call: Guarded, data: bytes) -> None:
    try:
        yours, right = as_numbers(call(data)), list(codes_of(data))
    except Crashed as crash:
        if isinstance(crash.error, KeyError) and crash.error.args in ((b"\0",), (b"\xff",)):
            crash.likely = "the table has to start with all 256 single bytes, 0 to 255"
        elif isinstance(crash.error, KeyError) and crash.error.args == (b"",) and not data:
            crash.likely = "with no data there is no last phrase to send"
        elif call.explaining and repr(probe(call, b"a")) == repr(crash.error) == "KeyError(b'')":
            crash.likely = (
                "even a single byte is not found in the table; both there and in a phrase, "
                "the byte n should be bytes([n]), not bytes(n), n or chr(n)"
            )
        raise
    if yours != right:
        wrong = mismatch(
            yours, right, _likely(call, data, yours, right), _fault(data, yours, right)
        )
        wrong.pictures = lambda: _pictures(data, first_difference(yours, right))
        raise wrong


LZW_ENCODE = CodeExercise(
    _verify,
    {
        "letters": lambda rng: zip([*letters(rng), *repeats(rng)]),
        "no byte, or one": Corner(lambda rng: zip(tiny_messages(rng))),
        "any byte values": lambda rng: zip(awkward(rng)),
        "long messages": lambda rng: zip(long(rng)),
    },
    forbid=["huffkit.compression.lzw", CHECKS],
    smaller=shorter,
    traits=message_traits,
    expected=lambda data: brief(list(codes_of(data))),
)
