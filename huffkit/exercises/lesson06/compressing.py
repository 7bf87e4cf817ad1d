"""The check of `compress`: the student's file is read part by part, with the tree that it holds."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate, product
from random import Random

from bitarray import bitarray

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import recognised
from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.draw.files import draw_file
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson06 import traits
from huffkit.exercises.lesson06.format import (
    file_of,
    header_of,
    leaves_of,
    letters,
    mirrored,
    optimal_code,
    payload_of,
    random_data,
)
from huffkit.exercises.lesson06.packing import packing_slips
from huffkit.exercises.lesson06.reading import (
    AWKWARD_TEXT,
    TEXT_SLIPS,
    agreed,
    as_file,
    crashed_with,
    packed,
    passes,
    shown,
    unpacked,
)

_LONE = "a lone byte needs a case of its own: the tree is just that leaf, and the codeword is empty"


def _require_header(bits: str, data: bytes) -> tuple[Code, int]:
    if (header := leaves_of(bits)) is None:
        raise Wrong("has a fault in the header", yours="the file ends before the tree is whole")
    leaves, used = header
    found = Counter(byte for byte, _ in leaves)
    if found != Counter(set(data)):
        raise Wrong(
            "has a fault in the header",
            yours=f"a tree with the leaves {brief(sorted(found.elements()))}",
            expected=f"one leaf for each byte that occurs: {brief(sorted(set(data)))}",
        )
    return dict(leaves), used


def _require_count(bits: str, data: bytes) -> None:
    if (right := f"{len(data):032b}") != bits:
        after = f"which is {int(bits, 2):,}" if len(bits) == 32 else "and there the file ends"
        raise Wrong(
            "has a sound header, and a fault in the count",
            yours=f"{bits or 'no bits'}, {after}",
            expected=f"{right}, which is {len(data):,}",
        )


def _require_payload(bits: str, code: Code, data: bytes) -> int:
    payload = payload_of(code, data)
    if bits.startswith(payload):
        return len(payload)
    starts = [0, *accumulate(len(code[byte]) for byte in data)]
    i = bisect_right(starts, agreed(bits, payload)) - 1
    at, byte = starts[i], data[i]
    there = bits[at : at + len(code[byte])]
    ending = ", and there the file ends" if len(there) < len(code[byte]) else ""
    raise Wrong(
        "has a sound header and count, and a fault in the payload",
        yours=f"{there or 'nothing'} for data[{i}], which is {byte}{ending}",
        expected=f"{code[byte]}, the path to {byte} in the tree of your header",
    )


def _require_format(blob: bytes, data: bytes) -> Code:
    """The code of a file that holds the data."""
    bits = unpacked(blob)
    code, used = _require_header(bits, data)
    _require_count(bits[used : used + 32], data)
    size = _require_payload(bits[used + 32 :], code, data)
    end = used + 32 + size
    if (rest := bits[end:]) != "0" * (-end % 8):
        raise Wrong(
            "is right up to the end of the payload, and has a fault in the padding",
            yours=f"the bits after the payload are {brief(rest, 60)}",
            expected=f"{'0' * (-end % 8)!r}, to reach a whole byte"
            if end % 8
            else "none, since the payload ends on a whole byte",
        )
    return code


def _waste(code: Code, data: bytes) -> str:
    """Two subtrees whose exchange would shorten the payload, or "" if none are found."""
    counts = Counter(data)
    below: dict[str, list[int]] = {}
    for byte, word in code.items():
        for depth in range(1, len(word) + 1):
            below.setdefault(word[:depth], []).append(byte)
    weight = {node: sum(counts[byte] for byte in below[node]) for node in below}
    nodes = sorted(below, key=lambda node: len(below[node]))[:100]
    for deep, high in product(nodes, repeat=2):
        if len(deep) > len(high) and weight[deep] > weight[high]:
            return (
                f"in your tree, {brief(below[deep], 40)} (count {weight[deep]:,}) is at depth "
                f"{len(deep)}, and the rarer {brief(below[high], 40)} (count {weight[high]:,}) "
                f"is at depth {len(high)}"
            )
    return ""


def _compare(call: Guarded, data: bytes) -> None:
    blob = as_file(call(data))
    if not data:
        if blob:
            raise Wrong("should turn empty data into an empty file", yours=brief(blob))
        return

    def pictures() -> list[Picture]:
        right = file_of(optimal_code(data), data)
        return [draw_file(blob, "Your file, as read", 18), draw_file(right, "One right file", 18)]

    try:
        code = _require_format(blob, data)
    except Wrong as wrong:
        wrong.pictures, wrong.likely = pictures, _diagnosis(call, blob, data)
        raise
    size, best = len(payload_of(code, data)), len(payload_of(optimal_code(data), data))
    if size > best:
        raise Wrong(
            "writes a readable file, but its tree is not optimal",
            yours=f"a payload of {size:,} bits\n{_waste(code, data)}",
            expected=f"{best:,} bits, as with Huffman's code for the counts of these bytes",
            pictures=pictures,
        )


def _slips(code: Code, data: bytes) -> dict[str, bytes]:
    """The file that each mistake would write with this code."""
    header, payload, n = header_of(code), payload_of(code, data), len(data)
    count = f"{n:032b}"
    counts = {
        "the count is missing": "",
        "the count is kept in one byte; it needs 32 bits": f"{n:08b}",
        "the count has 16 bits; it needs 32": f"{n:016b}",
        "the count has 64 bits; it needs 32": f"{n:064b}",
        'the count loses its leading zeros; format(n, "032b") keeps all 32 bits': f"{n:b}",
        "the count is kept in one byte, and overflows at 256": f"{n % 2**8:032b}",
        "the count is kept in two bytes, and overflows at 65,536": f"{n % 2**16:032b}",
        "the count's four bytes are in reverse order": unpacked(n.to_bytes(4, "little")),
        "the count is of the payload's bits, not of the data's bytes": f"{len(payload):032b}",
        "the count is of the different bytes, not of all the data's bytes": f"{len(code):032b}",
    }
    files = {why: packed(header + bits + payload) for why, bits in counts.items()}
    files["the parts are packed one by one, which leaves gaps; join the bits, and pack once"] = (
        packed(header) + packed(count + payload)
    )
    files["the payload is packed by itself, which leaves a gap; join the bits, and pack once"] = (
        packed(header + count) + packed(payload)
    )
    files["the payload is missing"] = packed(header + count)
    files["the count is written before the header"] = packed(count + header + payload)
    files["left and right are exchanged between the header and the payload"] = packed(
        header + count + payload_of(mirrored(code), data)
    )
    return files | packing_slips(header + count + payload)


def _readings(blob: bytes) -> Iterator[str]:
    """The bits that the student may have meant, had they been packed or placed as they should."""
    bits = unpacked(blob)
    yield from (
        bits,
        "0" * 8 + bits,
        "0" + bits,
        bits[32:],
        *(bits[shift:] for shift in range(1, 8)),
    )
    yield bitarray(buffer=blob, endian="little").to01()
    yield "".join(str(byte % 2) for byte in blob[:3000])


def _suspects(blob: bytes, data: bytes) -> list[str]:
    """The mistakes that would write exactly this file."""
    headers = {tuple(found[0]) for bits in _readings(blob) if (found := leaves_of(bits))}
    suspects = []
    for code in map(dict, sorted(headers)):
        if set(code) == set(data):
            suspects += [why for why, file in _slips(code, data).items() if file == blob]
        for why, change in TEXT_SLIPS.items():
            if set(code) == set(text := change(data)) and file_of(code, text) == blob:
                suspects.append(why)
    return suspects + [why for why, change in TEXT_SLIPS.items() if not blob and not change(data)]


def _diagnosis(call: Guarded, blob: bytes, data: bytes) -> str:
    if not call.explaining:
        return ""
    suspects = _suspects(blob, data)
    with suppress(Wrong):
        for probe in (b"abracadabra", AWKWARD_TEXT):
            confirmed = _suspects(as_file(call(probe)), probe) if suspects else []
            suspects = [why for why in suspects if why in confirmed]
        return recognised(suspects[0]) if suspects else ""
    return ""


def _verify(call: Guarded, data: bytes) -> None:
    try:
        _compare(call, data)
    except Wrong as wrong:
        if call.explaining and not isinstance(wrong.likely, Slip):
            wrong.likely = _cause(call, wrong, data) or wrong.likely
        raise


def _a_right_file(data: bytes) -> str:
    return f"a file such as {shown(file_of(optimal_code(data), data))}" if data else 'b""'


def _cause(call: Guarded, wrong: Wrong, data: bytes) -> str:
    """A mistake that shows in the kind of input that fails, and not in the file written."""
    if crashed_with(wrong, UnicodeError):
        return "the data is decoded as text, and not all bytes are text; keep it as bytes"
    overflows = crashed_with(wrong, ValueError, OverflowError)
    if len(data) == 256 and overflows and passes(_compare, call, data[:255]):
        return "the count is kept in one byte, and overflows at 256"
    if len(set(data)) == 1 and passes(_compare, call, data + bytes([data[0] ^ 1])):
        return _LONE
    return ""


def _plain(rng: Random) -> Iterator[Case]:
    yield from ((data,) for data in (b"ab", b"aab", b"abcc", b"abcd", b"ABRACADABRA!"))
    yield from ((data,) for data in (b"babba", b"cbacccbc"))  # which need no padding
    yield (b"aaaaabbccddee",)  # on which Fano's cut loses, whatever the ties
    for n, size in ((2, 5), (3, 5), (3, 6), (4, 9), (5, 12), (6, 30), (9, 60), (20, 200)):
        yield (random_data(rng, letters(rng, n), size),)


def _lone(rng: Random) -> Iterator[Case]:
    yield from ((data,) for data in (b"a", b"\0\0", b"\xff\xff", b"a" * 9))
    yield (bytes([rng.randrange(256)]) * rng.randint(2, 200),)


def _binary(rng: Random) -> Iterator[Case]:
    yield from ((d,) for d in (b"ab\n", b"a\r\nb", b"a\rb", b" a b", b"ab\0", b"01", b"a\xff"))
    yield (random_data(rng, b"\0\1\t\n\r \x80\xff", 30),)
    yield (random_data(rng, rng.sample(range(256), 60), 200),)


def _long(rng: Random) -> Iterator[Case]:
    yield (b"ab" * 128,)
    yield (random_data(rng, range(256), rng.randint(600, 700)),)
    yield (b"".join(bytes([x]) * 2**i for i, x in enumerate(letters(rng, 11))),)  # a deep tree
    yield (b"b" + b"a" * 66_000,)


def _halves(data: bytes) -> list[Case]:
    half = len(data) // 2
    ends = [(data[:-1],), (data[1:],)] if len(data) <= 40 else []
    return [case for case in [(data[:half],), (data[half:],), *ends] if len(set(case[0])) > 1]


COMPRESS = CodeExercise(
    _verify,
    {
        "short texts": _plain,
        "empty data": Corner(lambda rng: [(b"",)]),
        "only one byte value": Corner(_lone),
        "line endings, and bytes that are not text": _binary,
        "256 bytes or more": _long,
    },
    forbid=["huffkit.compression.compressor.compress", "huffkit.exercises.lesson06"],
    smaller=_halves,
    traits=traits.of_data,
    expected=_a_right_file,
    forms={"the bits are never packed": lambda bits, _: packed(bits)},
)
