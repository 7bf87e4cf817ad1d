"""Reading students' bytes and bit strings, and saying where two of them differ."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from bitarray import bitarray

from huffkit.checks.failure import Crashed, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.traits import Traits
from huffkit.checks.values import brief, wrong_type

# What handling data as text does to it.
TEXT_SLIPS: dict[str, Callable[[bytes], bytes]] = {
    "white space at the ends of the data is stripped; every byte counts": bytes.strip,
    "white space at the end of the data is stripped; every byte counts": bytes.rstrip,
    "a newline at the end of the data is stripped; every byte counts": lambda d: d.rstrip(b"\n"),
    "zero bytes at the end of the data are stripped; every byte counts": lambda d: d.rstrip(b"\0"),
    "line endings are translated, as in text mode; keep the data as bytes": (
        lambda d: d.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    ),
    "\\r\\n is turned into \\n, as in text mode; keep the data as bytes": (
        lambda d: d.replace(b"\r\n", b"\n")
    ),
    "the data passes through a str, and .encode() makes two bytes of each one above 127": (
        lambda d: d.decode("latin-1").encode()
    ),
}
# Each of those slips changes this in its own way, or for the zero bytes leaves it alone.
AWKWARD_TEXT = b" ab\r\nb\rb\xe9aa \n"


def as_file(value: object) -> bytes:
    """A bytes, bytearray or memoryview, as bytes."""
    if isinstance(value, bytes | bytearray | memoryview):
        return bytes(value)
    wrong = wrong_type(value, "bytes")
    if isinstance(value, str):
        wrong.likely = "this is a str; collect ints from 0 to 255, and return bytes(those)"
        if value and not value.strip("01"):
            wrong.likely = "these are still the characters 0 and 1; pack them, eight to a byte"
    elif isinstance(value, list):
        wrong.likely = "this is a list; bytes(...) turns a list of ints into bytes"
    raise wrong


def as_bit_string(value: object) -> str:
    """A str of 0s and 1s."""
    if not isinstance(value, str) or value.strip("01"):
        wrong = wrong_type(value, "a string of 0s and 1s")
        if isinstance(value, str) and "0b" in value:
            wrong.likely = 'bin() starts with 0b and drops leading zeros; use format(byte, "08b")'
        elif isinstance(value, str):
            wrong.likely = 'something else is written too; a byte is format(byte, "08b")'
        raise wrong
    return value


def packed(bits: str) -> bytes:
    """The bits as bytes, by bitarray."""
    return bitarray(bits, endian="big").tobytes()


def unpacked(blob: bytes) -> str:
    """The bytes as bits, by bitarray."""
    return bitarray(buffer=blob, endian="big").to01()


def agreed(yours: str | bytes, right: str | bytes) -> int:
    """How many items the two have in common at their start."""
    differ = (i for i, (a, b) in enumerate(zip(yours, right)) if a != b)
    return next(differ, min(len(yours), len(right)))


def first_difference(yours: bytes, right: bytes) -> str:
    """Where two different byte strings part ways.

    >>> first_difference(b"abc", b"ab"), first_difference(b"ac", b"ab")
    ('it has 3 bytes, not 2', 'byte 1 is 99, not 98')
    """
    at = agreed(yours, right)
    if at == min(len(yours), len(right)):
        return f"it has {len(yours):,} {'byte' if len(yours) == 1 else 'bytes'}, not {len(right):,}"
    return f"byte {at:,} is {yours[at]}, not {right[at]}"


def garbled(yours: str, right: str) -> str:
    """How eight wrong bits are related to the right ones, in words that follow them, or "".

    >>> garbled("00110001", "01100010")
    ', which is the right bits moved one place to the right'
    """
    relations = {
        "moved one place to the right": yours[1:] == right[:-1],
        "moved one place to the left": yours[:-1] == right[1:],
        "in reverse order": yours == right[::-1],
        "with 0 and 1 exchanged": len(yours) == 8 and all(a != b for a, b in zip(yours, right)),
    }
    return next((f", which is the right bits {how}" for how in relations if relations[how]), "")


def widened(yours: bytes, right: bytes) -> str:
    """Words for a result in which each right byte has become a wide number, or "".

    >>> widened(b"a\\0b\\0", b"ab")
    'each byte is right, but is followed by 1 zero byte, as in an array of 16-bit numbers'
    """
    width = len(yours) // len(right) if any(right) else 0
    if width not in (2, 4, 8) or yours != b"".join(x.to_bytes(width, "little") for x in right):
        return ""
    zeros = "1 zero byte" if width == 2 else f"{width - 1} zero bytes"
    array = f"an array of {8 * width}-bit numbers"
    return f"each byte is right, but is followed by {zeros}, as in {array}"


def passes(verify: Callable[..., None], call: Guarded, *case: Any) -> bool:
    """Whether another input goes well, which shows that the fault lies with a kind of input."""
    try:
        verify(call, *case)
    except Wrong:
        return False
    return True


def crashed_with(wrong: Wrong, *kinds: type[BaseException]) -> bool:
    """Whether the student's function raised an error of one of these kinds."""
    return isinstance(wrong, Crashed) and isinstance(wrong.error, kinds)


def shown(blob: bytes) -> str:
    """Bytes as a list of numbers, with their bits."""
    bits = [f"{byte:08b}" for byte in blob[:6]]
    if len(blob) > 6:
        bits.append("...")
    return f"bytes({brief(list(blob), 60)}), which is {' '.join(bits)}" if blob else 'b""'


def data_traits(data: bytes) -> Traits:
    """What can be special about the data of a file."""
    values = Counter(data)
    return {
        "the data is empty": not data,
        "the data has only one byte value": len(values) == 1,
        "the data holds the byte 0": 0 in values,
        "the data holds a byte above 127": not data.isascii(),
        "the data holds the byte 255": 255 in values,
        "the data holds a line ending": 10 in values or 13 in values,
        "the data has just two byte values": len(values) == 2,
        "some byte occurs more than once": len(values) < len(data),
        "some byte occurs just once": 1 in values.values(),
        "two bytes occur equally often": len(set(values.values())) < len(values),
        "the data starts or ends with white space": data != data.strip(),
        "the data has more than {} different bytes": len(values),
        "the data has more than {} bytes": len(data),
    }
