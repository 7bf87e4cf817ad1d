"""The paper exercises of 06_compressor."""

from itertools import count
from math import ceil

from huffkit.checks.failure import Exercise, Wrong
from huffkit.checks.keys import key_for
from huffkit.checks.paper import PaperExercise, Verify, number, parts
from huffkit.checks.values import brief, wrong_type
from huffkit.exercises.lesson06.format import header_of, mirrored, read_codewords
from huffkit.exercises.lesson06.headers import order_slips
from huffkit.exercises.lesson06.reading import packed


def _text(right: str, slips: dict[str, str]) -> Verify:
    """A string, whatever its case and spaces. `slips` gives the string that each mistake makes."""

    def tidy(text: str) -> str:
        return "".join(text.split()).casefold().removesuffix(".")

    def verify(answer: object) -> None:
        if isinstance(answer, bytes | bytearray):
            answer = answer.decode("latin-1")
        if not isinstance(answer, str):
            raise wrong_type(answer, "a string, in quotes")
        if tidy(answer) != tidy(right):
            likely = next((why for why, text in slips.items() if tidy(text) == tidy(answer)), "")
            raise Wrong("is not right yet", yours=brief(answer), likely=likely)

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


def _header_by_hand() -> Verify:
    drawn = {"A": "00", "B": "010", "C": "011", "D": "10", "E": "11"}
    code = dict(zip(b"STAPR", ["00", "01", "10", "110", "111"]))
    bits, length = "110101110100000", 4
    everything = bytes(read_codewords(bits, code)).decode()
    misread = {
        "the padding is decoded too; stop at the count": everything,
        "one letter too many is decoded; stop at the count": everything[: length + 1],
        "0 is followed to the right; it leads left": (
            bytes(read_codewords(bits, mirrored(code))).decode()[:length]
        ),
    }
    return parts(
        {
            "header": _text(header_of(drawn, "1{}"), order_slips(drawn, "1{}")),
            "message": _text(everything[:length], misread),
        }
    )


def _verify_mystery(answer: object) -> None:
    key = key_for("mystery_file")
    counts = [
        (key["count with padding"], "that includes what the padding happens to spell"),
        (key["count"] - 1, "the full stop is a byte too"),
        (0, "that is what the damaged file says; find what it should say"),
    ]
    password = _text(key["password"], {})
    parts({"password": password, "count": number(key["count"], counts)})(answer)


def _shortest_gain(fixed_bits: int) -> int:
    """The shortest data that shrinks, at one bit for each byte after this many other bits."""
    return next(n for n in count(1) if ceil((fixed_bits + n) / 8) < n)


def _break_even(packing: float, unpacking: float, kept: float) -> Verify:
    header, both = len(header_of({0: "0", 1: "1"})), 1 / (1 / packing + 1 / unpacking)
    length = _shortest_gain(header + 32)
    lengths = [
        (length - 1, "with its padding that file is just as long as the data, and no shorter"),
        (_shortest_gain(header), "the count's 32 bits are left out"),
        (_shortest_gain(32), "the header is left out"),
    ]
    saved = 1 - kept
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
        {"bytes": number(length, lengths), "link speed": number(saved * both, speeds, within=0.01)}
    )


PACKED_BY_HAND = PaperExercise(_packed_by_hand("00101100110"))
HEADER_BY_HAND = PaperExercise(_header_by_hand())
MYSTERY_FILE = PaperExercise(_verify_mystery)
BREAK_EVEN = PaperExercise(_break_even(30, 60, 0.65))

EXERCISES: dict[str, Exercise] = {
    "packed_by_hand": PACKED_BY_HAND,
    "header_by_hand": HEADER_BY_HAND,
    "mystery_file": MYSTERY_FILE,
    "break_even": BREAK_EVEN,
}
