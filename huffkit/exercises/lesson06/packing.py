"""The check of `pack_bits`."""

from collections.abc import Iterable, Iterator
from random import Random

from bitarray import bitarray

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.exercises.lesson06.reading import as_file, crashed_with, packed, passes, shown


def packing_slips(bits: str) -> dict[str, bytes]:
    """What each mistake in packing makes of these bits."""
    whole, spare = len(bits) // 8 * 8, "0" * (-len(bits) % 8)
    right, shifted = packed(bits), packed(spare + bits)
    return {
        "each bit takes a whole byte, as the character 0 or 1; put eight in each": bits.encode(),
        "each bit takes a whole byte; put eight in each": bits.encode().translate(_ZERO_OR_ONE),
        "the last bits are read as a small number, which puts the padding before them; "
        "add the zeros on the right first": packed(bits[:whole] + spare + bits[whole:]),
        "the bits are read as one number, which puts the padding at the front; "
        "add the zeros on the right first": shifted,
        "the bits are read as one number, which loses their leading zeros": shifted.lstrip(b"\0"),
        "zero bytes at the start are lost, as a number has no leading zeros": right.lstrip(b"\0"),
        "zero bytes at the end are lost": right.rstrip(b"\0"),
        "the bits that don't fill a last byte are dropped; pad them with zeros": right[
            : whole // 8
        ],
        "a whole byte of padding is added when none is needed": packed(bits + "0" * (not spare)),
        "the padding is made of 1s, not 0s": packed(bits + "1" * len(spare)),
        "each byte is filled from its least significant bit; the first bit is worth 128": (
            bitarray(bits, endian="little").tobytes()
        ),
        "the bytes are in reverse order": right[::-1],
    }


_ZERO_OR_ONE = bytes.maketrans(b"01", b"\0\1")


def _compare(call: Guarded, bits: str) -> None:
    yours, right = as_file(call(bits)), packed(bits)
    if yours != right:
        cases = [(bits,), ("00000000011010011",), ("0110100100000000",)]
        likely = diagnose(call, packing_slips, cases, lambda a, b: as_file(a) == b)
        raise Wrong("is not right yet", yours=shown(yours), expected=shown(right), likely=likely)


def _verify(call: Guarded, bits: str) -> None:
    try:
        _compare(call, bits)
    except Wrong as wrong:
        if not bits and crashed_with(wrong, Exception) and passes(_compare, call, "01000001"):
            wrong.likely = 'no bits should give no bytes, b""'
        raise


def _bits(rng: Random, lengths: Iterable[int], start: str = "", end: str = "") -> Iterator[Case]:
    for n in lengths:
        yield (start + "".join(rng.choices("01", k=n - len(start + end))) + end,)


PACK_BITS = CodeExercise(
    _verify,
    {
        "whole bytes": lambda rng: _bits(rng, (8, 8, 16, 16, 24, 800), "1", "1"),
        "a last byte that needs padding": lambda rng: [
            ("01",),
            *_bits(rng, (*range(3, 8), *range(9, 16), 17, 803), end="1"),
            *_bits(rng, [9], "1", "0"),
        ],
        "zeros at either end, or no bits": lambda rng: [
            ("",),
            ("0" * 8,),
            ("0" * 16,),
            *_bits(rng, (16, 24, 32), start="0" * 9),
            *_bits(rng, (16, 24, 32), end="0" * 9),
        ],
    },
    forbid=["huffkit.compression.huf.pack_bits", "huffkit.exercises.lesson06"],
    smaller=lambda bits: [(bits[8:],), (bits[:-8],)] if len(bits) > 8 else [],
)
