"""The check of `decompress`, on files that the check writes with all kinds of tree."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Runaway, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import brief
from huffkit.coding.trees import tree_from_code
from huffkit.draw.files import draw_file
from huffkit.exercises.lesson06 import traits
from huffkit.exercises.lesson06.format import (
    any_code,
    data_of,
    deep_code,
    file_of,
    letters,
    mirrored,
    optimal_code,
    parts_of,
    payload_of,
    random_data,
    read_codewords,
)
from huffkit.exercises.lesson06.reading import (
    AWKWARD_TEXT,
    TEXT_SLIPS,
    agreed,
    as_file,
    crashed_with,
    first_difference,
    passes,
    widened,
)

_AB = {97: "0", 98: "1"}
_ABC = {97: "00", 98: "01", 99: "1"}
_PLAIN = file_of(_AB, b"ab")
_FILLERS = [(n, m) for n in range(8) for m in range(8)]  # how many more of two of the bytes
_RUNAWAY = (
    "a loop never ends, or the count comes out huge because it is read from the wrong bits "
    "(as when unpacking loses leading zeros)"
)
_PADDING = Slip("the padding is decoded too; stop when you have as many bytes as the count says")


def _slips(blob: bytes) -> dict[str, bytes]:
    (code, count, rest), data = parts_of(blob), data_of(blob)
    everything = bytes(read_codewords(rest, code))
    return {
        _PADDING: everything,
        "zeros are stripped from the end, and some belong to the payload; go by the count": (
            bytes(read_codewords(rest.rstrip("0"), code))
        ),
        "one byte too many is decoded": everything[: count + 1],
        "the last byte is never added": data[:-1],
        "the walk does not go back to the root after a leaf": data[:1] * count,
        "only the count's first 31 bits are read, which halves it; it has 32": data[: count // 2],
        "the count is taken for a number of bits; it counts the data's bytes": (
            bytes(read_codewords(rest[:count], code))
        ),
        "the count's own bits are decoded; the payload starts 32 bits after the header": (
            bytes(islice(read_codewords(f"{count:032b}{rest}", code), count))
        ),
        "only the count's last 8 bits are read; it has 32": data[: count % 2**8],
        "only the count's last 16 bits are read; it has 32": data[: count % 2**16],
        "0 is followed to the right; it leads left": (
            bytes(islice(read_codewords(rest, mirrored(code)), count))
        ),
        "the byte 0 is taken for no byte at all: `if leaf` is false for it": (
            data.replace(b"\0", b"")
        ),
    } | {why: change(data) for why, change in TEXT_SLIPS.items()}


def _show(blob: bytes) -> str:
    """A file by its parts, and then as bytes to try the function on."""
    if not blob:
        return 'b""'
    (code, count, rest), data = parts_of(blob), data_of(blob)
    payload = " ".join(code[byte] for byte in data[:24]).strip()
    if payload and count > 24:
        payload += " ..."
    padding = rest[len(payload_of(code, data)) :]
    return (
        f"tree {brief(tree_from_code(code), 100)}\ncount {count:,}\n"
        f"payload {payload or 'empty'}\npadding {padding or 'none'}\n"
        f"as a file {brief(blob, 80)}"
    )


def _fault(yours: bytes, blob: bytes) -> str:
    """The first codeword that is not decoded as it should be."""
    code, right = parts_of(blob)[0], data_of(blob)
    at = agreed(yours, right)
    if wide := widened(yours, right):
        return wide
    if at == len(right):
        return f"it goes on after the {at:,} that the count asks for, with {brief(yours[at:], 40)}"
    if len(code) == 1:
        return f"the tree's one leaf, {right[0]}, should be repeated as often as the count says"
    which = "the last codeword" if at == len(right) - 1 else f"the codeword for data[{at}]"
    outcome = "is never added" if at == len(yours) else f"yours has {yours[at]} there"
    return f"{which}, {code[right[at]]}, leads to the leaf {right[at]}, and {outcome}"


def _compare(call: Guarded, blob: bytes) -> None:
    yours, right = as_file(call(blob)), data_of(blob)
    if yours != right:
        probes = [file_of(_ABC, b"cbaca"), file_of(optimal_code(AWKWARD_TEXT), AWKWARD_TEXT)]
        cases = [(case,) for case in (blob, *probes)]
        raise Wrong(
            f"does not give the data back: {first_difference(yours, right)}",
            yours=f"{brief(yours, 100)}\n{_fault(yours, blob)}",
            expected=brief(right, 100),
            likely=diagnose(call, _slips, cases, lambda a, b: as_file(a) == b),
        )


def _cause(call: Guarded, wrong: Wrong, blob: bytes) -> str:
    """A mistake that shows in the kind of file that fails."""
    code, data = parts_of(blob)[0], data_of(blob)
    if crashed_with(wrong, UnicodeError):
        return "the data passes through a str, and not all bytes are text; collect ints"
    if len(code) == 1 and passes(_compare, call, file_of({data[0]: "0", data[0] ^ 1: "1"}, data)):
        return "a lone leaf needs a case of its own: there is no payload, so repeat the byte"
    if len(code) > 1 and len(data) < 256 and _reads_on(call, wrong, blob):
        # With the padding's bits filled by real codewords, nothing is left over to trip on.
        filled = (file_of(code, data + data[-1:] * n + data[:1] * m) for n, m in _FILLERS)
        if passes(_compare, call, next(filter(_has_no_padding, filled), blob)):
            return _PADDING
    return ""


def _reads_on(call: Guarded, wrong: Wrong, blob: bytes) -> bool:
    """Whether the failure is one that decoding the padding would cause."""
    code, _, rest = parts_of(blob)
    if crashed_with(wrong, ValueError, IndexError):
        return len(code) > 2  # with two leaves, the bits can't end inside a codeword
    if type(wrong) is Wrong:
        with suppress(Wrong):
            return as_file(call(blob)) == bytes(read_codewords(rest, code))
    return False


def _has_no_padding(blob: bytes) -> bool:
    code, _, rest = parts_of(blob)
    return len(rest) == sum(len(code[byte]) for byte in data_of(blob))


def _verify(call: Guarded, blob: bytes) -> None:
    try:
        _compare(call, blob)
    except Wrong as wrong:
        if isinstance(wrong, Runaway):
            wrong.likely = _RUNAWAY
        elif call.explaining and not isinstance(wrong.likely, Slip):
            wrong.likely = _cause(call, wrong, blob) or wrong.likely
        wrong.expected = wrong.expected or brief(data_of(blob), 100)
        wrong.pictures = lambda: [draw_file(blob, "The input", 18)]
        raise


def _best(data: bytes) -> Case:
    return (file_of(optimal_code(data), data),)


def _plain(rng: Random) -> Iterator[Case]:
    yield from ((_PLAIN,), (file_of(_AB, b"ba"),), (file_of(_AB, b"abbab"),))
    yield from ((file_of(_ABC, data),) for data in (b"abcc", b"cbca", b"cccbac"))
    yield from ((file_of(_AB, data),) for data in (b"babba", b"ab" * 6 + b"b"))  # with no padding
    yield (file_of(_ABC, b"cbacccbc"),)
    for n, size in ((2, 7), (3, 5), (3, 6), (4, 9), (5, 12), (6, 30), (9, 60), (20, 200)):
        data = random_data(rng, letters(rng, n), size)
        code = optimal_code(data)
        yield (file_of(rng.choice([code, mirrored(code)]), data),)


def _lone(rng: Random) -> Iterator[Case]:
    yield from map(_best, (b"a", b"\0\0", b"\xff\xff", b"a" * 9))
    yield _best(bytes([rng.randrange(256)]) * rng.randint(2, 200))


def _binary(rng: Random) -> Iterator[Case]:
    yield from map(_best, (b"ab\n", b"a\r\nb", b"a\rb", b" a b", b"ab\0", b"\0a", b"a\xff"))
    yield _best(random_data(rng, b"\0\1\t\n\r \x80\xff", 30))
    yield _best(random_data(rng, rng.sample(range(256), 60), 200))


def _other_trees(rng: Random) -> Iterator[Case]:
    """Trees that no Huffman coder would build."""
    for n in (3, 4, 6, 12):
        alphabet = letters(rng, n)
        yield (file_of(any_code(rng, alphabet), random_data(rng, alphabet[1:], 2 * n)),)
    for n, side in ((10, "0"), (40, "0"), (40, "1")):
        code = deep_code(rng, n, side)
        yield (file_of(code, random_data(rng, code, n + 5)),)


def _long(rng: Random) -> Iterator[Case]:
    yield _best(b"ab" * 128)
    yield _best(random_data(rng, range(256), rng.randint(600, 700)))
    yield _best(random_data(rng, letters(rng, 4), 2000))
    yield (file_of(_AB, b"b" + b"a" * 66_000),)


def _shorter(blob: bytes) -> list[Case]:
    data = data_of(blob)
    halves = data[: len(data) // 2], data[len(data) // 2 :]
    return [_best(half) for half in halves if 0 < len(half) < len(data)]


DECOMPRESS = CodeExercise(
    _verify,
    {
        "short texts": _plain,
        "an empty file": Corner(lambda rng: [(b"",)]),
        "a tree of one leaf": Corner(_lone),
        "line endings, and bytes that are not text": _binary,
        "trees that are deep or not optimal": _other_trees,
        "256 bytes or more": _long,
    },
    forbid=[
        "huffkit.compression.compressor.decompress",
        "huffkit.compression.huf_layout.pieces",
        "huffkit.exercises.lesson06",
    ],
    smaller=_shorter,
    traits=traits.of_file,
    show=_show,
)
