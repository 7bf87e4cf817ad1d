"""The file format as the checks know it. It shares nothing with huffkit's compressor.

It works on codes, not trees: a header lists the codewords in sorted order, and the zeros before
a leaf are those that its codeword ends with.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from random import Random

from bitarray import bitarray
from bitarray.util import huffman_code

from huffkit.checks.inputs import random_code
from huffkit.coding.codes import Code
from huffkit.exercises.lesson06.reading import packed, unpacked

_LEAF = re.compile("(0*)1([01]{8})")


def header_of(code: Code, leaf: str = "1{:08b}", inner: str = "0") -> str:
    """The header of a full code. `leaf` and `inner` are there to make mistakes with."""
    words = sorted((word, byte) for byte, word in code.items())
    return "".join(inner * (len(w) - len(w.rstrip("0"))) + leaf.format(b) for w, b in words)


def leaves_of(bits: str) -> tuple[list[tuple[int, str]], int] | None:
    """Each byte and codeword in the header that the bits begin with, and its length in bits."""
    leaves: list[tuple[int, str]] = []
    path, at = "", 0
    while len(leaves) < 600 and (found := _LEAF.match(bits, at)):
        path, at = path + found[1], found.end()
        leaves.append((int(found[2], 2), path))
        if "0" not in path:
            return leaves, at
        path = path.rstrip("1")[:-1] + "1"
    return None


def payload_of(code: Code, data: bytes) -> str:
    """The codewords, end to end."""
    return "".join(map(code.__getitem__, data))


def file_of(code: Code, data: bytes) -> bytes:
    """The file of some data under any full code."""
    return packed(f"{header_of(code)}{len(data):032b}{payload_of(code, data)}")


def read_codewords(bits: str, code: Code) -> Iterator[int]:
    """The bytes that the bits spell, up to the last whole codeword."""
    if len(code) > 1:
        try:
            yield from bitarray(bits).decode({x: bitarray(word) for x, word in code.items()})
        except ValueError:
            return


def parts_of(blob: bytes) -> tuple[Code, int, str]:
    """A sound file's code, its count, and all the bits after that."""
    bits = unpacked(blob)
    leaves, used = leaves_of(bits) or ([], 0)
    return dict(leaves), int(bits[used : used + 32] or "0", 2), bits[used + 32 :]


def data_of(blob: bytes) -> bytes:
    """The data that a sound file holds."""
    code, count, rest = parts_of(blob)
    if len(code) == 1:
        return bytes(code.keys()) * count
    return bytes(islice(read_codewords(rest, code), count))


def optimal_code(data: bytes) -> Code:
    """An optimal code for data that is not empty, by bitarray. A lone byte gets no bits."""
    if len(counts := Counter(data)) == 1:
        return {data[0]: ""}
    return {byte: word.to01() for byte, word in huffman_code(counts).items()}


def mirrored(code: Code) -> Code:
    """The same tree with left and right exchanged throughout."""
    return {x: word.translate(str.maketrans("01", "10")) for x, word in code.items()}


def any_code(rng: Random, alphabet: Iterable[int]) -> Code:
    """A random full code."""
    values = list(alphabet)
    return random_code(rng, values) if len(values) > 1 else {values[0]: ""}


def deep_code(rng: Random, n: int, side: str) -> Code:
    """A code for n random bytes whose tree is one long path, down the given side."""
    other = "1" if side == "0" else "0"
    words = [side * depth + other for depth in range(n - 1)] + [side * (n - 1)]
    return dict(zip(rng.sample(range(256), n), words))


def random_data(rng: Random, alphabet: Iterable[int], size: int) -> bytes:
    """`size` bytes, unevenly common, among them every byte of the alphabet."""
    values = list(alphabet)
    weights = [rng.random() ** 2 + 0.01 for _ in values]
    data = values + rng.choices(values, weights, k=max(0, size - len(values)))
    return bytes(rng.sample(data, len(data)))


def letters(rng: Random, n: int) -> list[int]:
    """The bytes of n different small letters."""
    return rng.sample(range(97, 123), n)
