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
    **paper.EXERCISES,
    "pack_bits": packing.PACK_BITS,
    "write_header": headers.WRITE_HEADER,
    "read_header": headers.READ_HEADER,
    "compress": compressing.COMPRESS,
    "decompress": decompressing.DECOMPRESS,
    "find_collision": collision.FIND_COLLISION,
}
