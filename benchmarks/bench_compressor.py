"""A round trip through `compress` and `decompress`, beside three other Huffman coders."""

import zlib
from collections import Counter
from collections.abc import Callable
from functools import partial

from bitarray import bitarray
from bitarray.util import huffman_code
from dahuffman import HuffmanCodec

from benchmarks.measure import peak_megabytes, report, seconds, target
from huffkit import compress, decompress
from huffkit.data import english

MEGABYTES = (4, 40)
OURS, PLAIN, SLOW = "huffkit", "bitarray with Counter", "dahuffman"


def _huffkit(data: bytes) -> tuple[int, bytes]:
    blob = compress(data)
    return len(blob), decompress(blob)


def _bitarray(data: bytes) -> tuple[int, bytes]:
    code, bits = huffman_code(Counter(data)), bitarray()
    bits.encode(code, data)
    return bits.nbytes, bytes(bits.decode(code))


def _dahuffman(data: bytes) -> tuple[int, bytes]:
    codec = HuffmanCodec.from_data(data)
    blob = codec.encode(data)
    return len(blob), codec.decode(blob)


def _zlib(data: bytes) -> tuple[int, bytes]:
    coder = zlib.compressobj(strategy=zlib.Z_HUFFMAN_ONLY)
    blob = coder.compress(data) + coder.flush()
    return len(blob), zlib.decompress(blob)


# Each gives the compressed size and the data that came back. bitarray and dahuffman keep their
# code in memory, so they write, read and validate no header.
TRIPS: dict[str, Callable[[bytes], tuple[int, bytes]]] = {
    OURS: _huffkit,
    PLAIN: _bitarray,
    SLOW: _dahuffman,
    "zlib, Huffman only": _zlib,
}


def _measure(name: str, data: bytes) -> tuple[float, float | None, int]:
    """Seconds, peak megabytes and compressed size."""
    sizes = []

    def trip() -> None:
        size, back = TRIPS[name](data)
        if back != data:
            raise AssertionError(f"{name} did not give the data back")
        sizes.append(size)

    time = seconds(trip, repeats=1 if name == SLOW else 3)
    # Tracing each of dahuffman's allocations takes minutes on the larger input.
    untraced = name == SLOW and len(data) > MEGABYTES[0] * 10**6
    return time, None if untraced else peak_megabytes(partial(TRIPS[name], data)), sizes[0]


def main() -> None:
    """Print time, memory and size for each coder on each input, and the targets."""
    text = english().encode()
    times, peaks, rows = {}, {}, []
    for megabytes in MEGABYTES:
        data = (text * (megabytes * 10**6 // len(text) + 1))[: megabytes * 10**6]
        for name in TRIPS:
            time, peak, size = _measure(name, data)
            times[name, megabytes], peaks[name, megabytes] = time, peak or 0
            memory = "not traced" if peak is None else f"{peak:.1f}"
            rows.append([f"{megabytes} MB", name, f"{time:.3f}", memory, f"{size:,}"])
    headings = ["input", "coder", "seconds", "peak MB", "compressed bytes"]
    report("Compressing and decompressing English", headings, rows)
    print()
    for megabytes in MEGABYTES:
        ratio = times[PLAIN, megabytes] / times[OURS, megabytes]
        print(target(f"{megabytes} MB at least as fast as {PLAIN} ({ratio:.2f}x)", ratio >= 1))
    small, large = MEGABYTES
    for what, figures in (("time", times), ("memory", peaks)):
        growth = figures[OURS, large] / figures[OURS, small]
        goal = f"{large // small}x the data takes under {1.3 * large / small:.0f}x the {what}"
        print(target(f"{goal} ({growth:.1f}x)", growth < 1.3 * large / small))
