"""Checks for 06_compressor."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson06 import (
    collision,
    compressing,
    decompressing,
    headers,
    packing,
    paper,
)

EXERCISES: dict[str, Exercise] = {
    "packed_by_hand": paper.PACKED_BY_HAND,
    "pack_bits": packing.PACK_BITS,
    "header_by_hand": paper.HEADER_BY_HAND,
    "write_header": headers.WRITE_HEADER,
    "read_header": headers.READ_HEADER,
    "compress": compressing.COMPRESS,
    "decompress": decompressing.DECOMPRESS,
    "mystery_file": paper.MYSTERY_FILE,
    "break_even": paper.BREAK_EVEN,
    "find_collision": collision.FIND_COLLISION,
}
