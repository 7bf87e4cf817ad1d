"""Four compressors on five kinds of data, judged by size."""

import zlib
from collections.abc import Callable
from functools import cache
from random import Random

from huffkit.compression.compressor import compress
from huffkit.compression.images import SIDE, flat_image, noisy_image, photograph
from huffkit.compression.lzw import lzw_bits, lzw_encode
from huffkit.compression.runlength import run_length_size
from huffkit.compression.size_limits import as_bytes
from huffkit.data import english

SAMPLE_SIZE = SIDE * SIDE


@cache
def _prose() -> bytes:
    return english().encode("ascii", "ignore")[:SAMPLE_SIZE]


@cache
def _dna() -> bytes:
    return bytes(Random(7).choices(b"ACGT", k=SAMPLE_SIZE))


SAMPLES: dict[str, Callable[[], bytes]] = {
    "drawing": flat_image,
    "photograph": photograph,
    "noise": noisy_image,
    "English": _prose,
    "random DNA": _dna,
}


def compressed_sizes(data: bytes) -> dict[str, int]:
    """How many bytes each compressor needs, with any header that it has.

    >>> compressed_sizes(b"a" * 1000)["run-length"]
    8
    """
    data = as_bytes(data)
    return {
        "run-length": run_length_size(data),
        "Huffman": len(compress(data)),
        "LZW": -(-lzw_bits(len(lzw_encode(data))) // 8),
        "zlib": len(zlib.compress(data)),
    }
