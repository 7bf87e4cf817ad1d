"""Each student's numbers for the calculations of lessons 06 and 07. See variants.py."""

from random import Random

from huffkit.checks.inputs import lettered, random_code
from huffkit.coding.codes import encode
from huffkit.coding.huffman import huffman_code
from huffkit.coding.trees import tree_from_code
from huffkit.coding.weights import frequencies
from huffkit.compression.huf import pack_bits, write_header
from huffkit.compression.lzw import FIRST_FREE, lzw_encode
from huffkit.drills.generators import random_letters, repetitive_message
from huffkit.personal.variants import Numbers

_FINDS = ["ice", "salt", "water", "copper", "sulphur", "warm mud", "a deep cave", "a frozen river"]
_SIDES = ["by", "near", "under", "beyond", "just behind", "a long way below"]
_PLACES = ["rim", "dunes", "crater", "red cliff", "south ridge", "landing place"]


def packed_by_hand(rng: Random) -> Numbers:
    """Eleven bits that start with a zero. Neither byte is zero."""
    return {"bits": f"{rng.randint(1, 127):08b}{rng.randint(1, 7):03b}"}


def header_by_hand(rng: Random) -> Numbers:
    """Two trees of five leaves. The message has four letters, and its padding spells more."""
    while True:
        drawn = random_code(rng, "ABCDE")
        code = random_code(rng, [letter.upper() for letter in random_letters(rng, 5)])
        payload = encode(rng.sample(list(code), 4), code)
        if len(payload) == 10 and max(map(len, [*drawn.values(), *code.values()])) == 3:
            # With a header of 49 bits and a count of 32, these 15 fill the file's last byte.
            return {"drawn": drawn, "code": code, "bits": payload.ljust(15, "0"), "length": 4}


def mystery_file(rng: Random) -> Numbers:
    """A file whose count is wiped, and whose padding spells one more letter."""
    while True:
        password = "".join(rng.choice("bdfgklmnprstvz") + rng.choice("aeiou") for _ in range(4))
        news = f"There is {rng.choice(_FINDS)} {rng.choice(_SIDES)} the {rng.choice(_PLACES)}"
        data = f"Probe to base. {news}. The password is {password}.".encode()
        code = huffman_code(frequencies(data))
        bits = write_header(tree_from_code(code)) + "0" * 32 + encode(data, code)
        zeros = next(byte for byte, word in code.items() if "1" not in word)
        if chr(zeros).isalpha() and (-len(bits) % 8) // len(code[zeros]) == 1:
            return {"damaged": pack_bits(bits)}


def break_even(rng: Random) -> Numbers:
    """The width of the count varies. The two speeds together make a multiple of ten."""
    speeds = [(15, 30), (30, 60), (40, 120), (50, 200), (60, 120), (75, 150), (90, 180), (80, 240)]
    packing, unpacking = rng.choice(speeds)
    return {
        "count_bits": rng.choice([n for n in range(12, 101, 4) if n != 32]),
        "packing": packing,
        "unpacking": unpacking,
        "percent_kept": rng.choice([n for n in range(25, 90, 5) if n != 50]),
    }


def _lzw_message(rng: Random, size: int, codes: int, unfinished: int) -> bytes:
    """A message with so many codes, so many of which arrive before their entry is finished."""
    while True:
        message = repetitive_message(rng, "".join(rng.sample("abco", 3)), size).encode()
        sent = lzw_encode(message)
        early = sum(code == FIRST_FREE + i for i, code in enumerate(sent[1:]))
        if (len(sent), early) == (codes, unfinished):
            return message


def lzw_by_hand(rng: Random) -> Numbers:
    """Ten letters to encode as six codes, and five codes to decode, two of them unfinished."""
    return {"message": _lzw_message(rng, 10, 6, 0), "codes": lzw_encode(_lzw_message(rng, 9, 5, 2))}


def pairs_by_hand(rng: Random) -> Numbers:
    """Shares in hundredths, so uneven that the pairs beat one bit for each letter."""
    hundredths = rng.choice([n for n in range(64, 97) if n % 5])
    return {"a": hundredths / 100, "b": (100 - hundredths) / 100}


def canonical_by_hand(rng: Random) -> Numbers:
    """The lengths jump from 1 to 3, and the shortest is not that of a."""
    while (lengths := rng.sample([1, 3, 3, 3, 4, 4], 6))[0] == 1:
        continue
    return {"lengths": lettered(lengths)}
