"""The paper exercises of 06_compressor."""

from itertools import count, takewhile
from math import ceil
from typing import Any

from huffkit.checks.failure import Wrong
from huffkit.checks.keys import key_for
from huffkit.checks.paper import Verify, number, paper_exercises, parts
from huffkit.checks.typed import read_text
from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.exercises.lesson06.format import header_of, leaves_of, mirrored, read_codewords
from huffkit.exercises.lesson06.forms import FORMS
from huffkit.exercises.lesson06.headers import order_slips
from huffkit.exercises.lesson06.reading import packed
from huffkit.personal import calculation


def _text(right: str, slips: dict[str, str]) -> Verify:
    """A string, whatever its case and commas. `slips` gives the string that each mistake makes."""

    def verify(answer: object) -> None:
        yours, wanted = read_text(answer), read_text(right)
        if yours == wanted:
            return
        sound = "".join(
            x for x, _ in takewhile(lambda pair: pair[0] == pair[1], zip(yours, wanted))
        )
        if yours == sound:
            problem = f"stops early, after {len(sound)} characters"
        elif sound:
            problem = f"goes wrong at character {len(sound) + 1}, after {sound.upper()}"
        else:
            problem = "goes wrong at its first character"
        likely = next((why for why, text in slips.items() if read_text(text) == yours), "")
        raise Wrong(problem, yours=brief(answer), likely=likely)

    return verify


def _packed_by_hand(bits: str) -> Verify:
    head, tail = bits[:8], bits[8:]
    backwards = "the bits are read from the wrong end; the first is worth 128"
    in_front = "the padding is put before the bits; it goes after them"
    digits = "those are the bits themselves; give their value, from 0 to 255"
    first = [
        (int(head[::-1], 2), backwards),
        (int(bits, 2) // 256, in_front),
        (
            packed(bits.lstrip("0"))[0],
            "the leading zeros are dropped; they are bits like any other",
        ),
        (int(head), digits),
    ]
    second = [
        (int(tail, 2), in_front),
        (int(bits, 2) % 256, in_front),
        (int(tail[::-1], 2), backwards),
        (int(tail.ljust(8, "1"), 2), "the padding is made of 1s, not 0s"),
        (int(tail.ljust(8, "0")), digits),
    ]
    right = packed(bits)
    return parts({"first byte": number(right[0], first), "second byte": number(right[1], second)})


def _header_by_hand(drawn: Code, code: Code, bits: str, length: int) -> Verify:
    def spelt(code: Code) -> str:
        return bytes(read_codewords(bits, {ord(x): word for x, word in code.items()})).decode()

    misread = {
        "the padding is decoded too; stop at the count": spelt(code),
        "one letter too many is decoded; stop at the count": spelt(code)[: length + 1],
        "0 is followed to the right; it leads left": spelt(mirrored(code))[:length],
    }
    return parts(
        {
            "header": _text(header_of(drawn, "1{}"), order_slips(drawn, "1{}")),
            "message": _text(spelt(code)[:length], misread),
        }
    )


def _password(right: str) -> Verify:
    """It says nothing of where a guess goes wrong, which would spell the word out."""

    def verify(answer: object) -> None:
        if read_text(answer) != right:
            raise Wrong("is not right yet", yours=brief(answer))

    return verify


def _rescued(damaged: bytes) -> dict[str, Any]:
    """What a damaged file holds, as the lesson's key gives it for the default one."""
    bits = "".join(f"{byte:08b}" for byte in damaged)
    leaves, used = leaves_of(bits) or ([], 0)
    everything = bytes(read_codewords(bits[used + 32 :], dict(leaves))).decode()
    message = everything[: everything.rindex(".") + 1]
    password = message.split()[-1].removesuffix(".")
    return {"password": password, "count": len(message), "count with padding": len(everything)}


def _mystery(damaged: bytes = b"") -> Verify:
    key = _rescued(damaged) if damaged else key_for("mystery_file")
    counts = [
        (key["count with padding"], "that includes what the padding happens to spell"),
        (key["count"] - 1, "the full stop is a byte too"),
        (0, "that is what the damaged file says; find what it should say"),
    ]
    count = number(key["count"], counts, unit="bytes")
    return parts({"password": _password(key["password"]), "count": count})


def _shortest_gain(fixed_bits: int) -> int:
    """The shortest data that shrinks, at one bit for each byte after this many other bits."""
    return next(n for n in count(1) if ceil((fixed_bits + n) / 8) < n)


def _break_even(count_bits: int, packing: float, unpacking: float, percent_kept: int) -> Verify:
    header, both = len(header_of({0: "0", 1: "1"})), 1 / (1 / packing + 1 / unpacking)
    length = _shortest_gain(header + count_bits)
    lengths = [
        (length - 1, "with its padding that file is just as long as the data, and no shorter"),
        (_shortest_gain(header), f"the count's {count_bits} bits are left out"),
        (_shortest_gain(count_bits), "the header is left out"),
    ]
    kept, saved = percent_kept / 100, 1 - percent_kept / 100
    speeds = [
        (saved * packing, "the time to decompress is left out"),
        (saved * unpacking, "the time to compress is left out"),
        (kept * both, "the part that remains is used in place of the part that is saved"),
        (saved * (packing + unpacking), "the two speeds are added; it is the times that add up"),
        (saved * (packing + unpacking) / 4, "the two speeds are averaged; add the two times"),
        (both, "the time to send the compressed file is left out"),
        (1 / (saved * both), "that is seconds per megabyte; turn it over"),
    ]
    return parts(
        {
            "bytes": number(length, lengths, unit="bytes"),
            "link speed": number(saved * both, speeds, within=0.01, unit="megabytes"),
        }
    )


EXERCISES = paper_exercises(
    FORMS,
    {
        "packed_by_hand": calculation("packed_by_hand", _packed_by_hand, bits="00101100110"),
        "header_by_hand": calculation(
            "header_by_hand",
            _header_by_hand,
            drawn=dict(A="00", B="010", C="011", D="10", E="11"),
            code=dict(S="00", T="01", A="10", P="110", R="111"),
            bits="110101110100000",
            length=4,
        ),
        "mystery_file": calculation("mystery_file", _mystery),
        "break_even": calculation(
            "break_even", _break_even, count_bits=32, packing=30, unpacking=60, percent_kept=65
        ),
    },
)
