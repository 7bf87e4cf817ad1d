"""The check of `pack_bits`."""

from collections.abc import Iterable, Iterator
from random import Random

from bitarray import bitarray

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.exercises.lesson06.reading import agreed, as_file, garbled, packed, shown, widened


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
        "a whole byte of padding is added when none is needed": packed(
            bits if spare else bits + "0"
        ),
        "the padding is made of 1s, not 0s": packed(bits + "1" * len(spare)),
        "each byte is filled from its least significant bit; the first bit is worth 128": (
            bitarray(bits, endian="little").tobytes()
        ),
        "each group has only seven of its eight bits; a slice stops before its end": bytes(
            byte // 2 for byte in right
        ),
        "the last byte is never written": right[:-1],
        "the bits pass through a str, and .encode() makes two bytes of each one above 127": (
            right.decode("latin-1").encode()
        ),
    }


_ZERO_OR_ONE = bytes.maketrans(b"01", b"\0\1")


def _fault(yours: bytes, right: bytes, bits: str) -> str:
    """The first byte that is wrong, with the bits that it should hold."""
    at = agreed(yours, right)
    if wide := widened(yours, right):
        return wide
    if at == len(right):
        return f"the bits are used up after {at} of your {len(yours)} bytes"
    group = bits[8 * at : 8 * at + 8]
    due = f"byte {at} should hold the bits {group}"
    if len(group) < 8:
        due += f" and the padding {'0' * (8 - len(group))}"
    if at == len(yours):
        return f"{due}, and is missing"
    held = f"{yours[at]:08b}"
    return f"{due}, and holds {held}{garbled(held, group.ljust(8, '0'))}"


def _verify(call: Guarded, bits: str) -> None:
    yours, right = as_file(call(bits)), packed(bits)
    if yours != right:
        cases = [(bits,), ("00000000011010011",), ("0110100100000000",)]
        likely = diagnose(call, packing_slips, cases, lambda a, b: as_file(a) == b)
        raise Wrong(
            "is not right yet",
            yours=f"{shown(yours)}\n{_fault(yours, right, bits)}",
            expected=shown(right),
            likely=likely,
        )


def _traits(bits: str) -> Traits:
    spare, blob = len(bits) % 8, packed(bits)
    return {
        "there are no bits": not bits,
        "the last byte needs padding": spare > 0,
        "the bits fill their last byte": spare == 0,
        "the bits left over for the last byte are all 0": spare > 0 and blob[-1] == 0,
        "the bits left over for the last byte hold a 1": spare > 0 and blob[-1] > 0,
        "the bits left over for the last byte start with 0": spare > 0 and blob[-1] < 128,
        "just one bit is left over for the last byte": spare == 1,
        "seven bits are left over for the last byte": spare == 7,
        "the last byte needs padding, and not of four bits": spare not in (0, 4),
        "there are fewer than 8 bits": len(bits) < 8,
        "the last byte needs padding, and is not the first": spare > 0 and len(bits) > 8,
        "the last byte is 0": blob.endswith(b"\0"),
        "the last bit is 0": bits.endswith("0"),
        "the first byte is 0": bits.startswith("0" * 8),
        "the first bit is 0": bits.startswith("0"),
        "some byte is 0": 0 in blob,
        "some byte is 255": 255 in blob,
        "some byte is above 127": not blob.isascii(),
        "some byte starts with a 0 bit": min(blob, default=255) < 128,
        "two bytes are equal": len(set(blob)) < len(blob),
        "there are more than {} bits": len(bits),
    }


def _bits(rng: Random, lengths: Iterable[int], start: str = "", end: str = "") -> Iterator[Case]:
    for n in lengths:
        yield (start + "".join(rng.choices("01", k=n - len(start + end))) + end,)


PACK_BITS = CodeExercise(
    _verify,
    {
        "whole bytes": lambda rng: _bits(rng, (8, 8, 16, 16, 24, 800), "1", "1"),
        "a last byte that needs padding": lambda rng: [
            ("01",),
            ("1" * 8 + "0" * 8 + "101",),
            *_bits(rng, (*range(3, 8), *range(9, 16), 17, 803), end="1"),
            *_bits(rng, [9], "1", "0"),
            *_bits(rng, (11, 15, 20), "1", "1" + "0" * 7),
        ],
        "no bits": Corner(lambda rng: [("",)]),
        "zeros at either end": lambda rng: [
            ("0" * 8,),
            ("0" * 16,),
            ("0" * 8 + "1" * 16,),
            *_bits(rng, (16, 24, 32), start="0" * 9),
            *_bits(rng, (16, 24, 32), end="0" * 9),
        ],
    },
    forbid=["huffkit.compression.huf.pack_bits", "huffkit.exercises.lesson06"],
    smaller=lambda bits: [(bits[8:],), (bits[:-8],)] if len(bits) > 8 else [],
    traits=_traits,
    expected=lambda bits: shown(packed(bits)),
)
