"""Codes: the prefix property, encoding, decoding, and the readings of an ambiguous message."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import TypeAlias

from huffkit.coding.weights import Symbol

Code: TypeAlias = dict[Symbol, str]

_NOT_A_BIT = re.compile("[^01]")


def require_bits(bits: str, what: str) -> None:
    """Refuse anything but a string of 0s and 1s; `what` names it in the error."""
    if not isinstance(bits, str):
        raise TypeError(f"{what} must be a string of 0s and 1s, not {bits!r:.60}")
    if stray := _NOT_A_BIT.search(bits):
        raise ValueError(f"{what} has {stray[0]!r} at position {stray.start()}, not a 0 or a 1")


def require_code(code: Code) -> None:
    """Refuse anything but a mapping from symbols to strings of bits."""
    if not isinstance(code, Mapping):
        raise TypeError(f"a code must map symbols to codewords, not be a {type(code).__name__}")
    for symbol, word in code.items():
        require_bits(word, f"the codeword of {symbol!r}")


def require_prefix_code(code: Code) -> None:
    """Refuse a code that is empty or not prefix-free."""
    if clash := prefix_clash(code):
        short, long = clash
        raise ValueError(
            f"the code is not prefix-free: {code[short]!r}, the codeword of {short!r}, "
            f"begins {code[long]!r}, the codeword of {long!r}"
        )
    if not code:
        raise ValueError("the code is empty")


def fixed_length_code(symbols: Iterable[Symbol]) -> Code:
    """Number the distinct symbols in binary, all with the same, fewest bits (at least one).

    >>> fixed_length_code("abc")
    {'a': '00', 'b': '01', 'c': '10'}
    """
    distinct = dict.fromkeys(symbols)
    if not distinct:
        raise ValueError("the alphabet is empty: a code needs at least one symbol")
    width = (len(distinct) - 1).bit_length()
    return {symbol: f"{number:0{width}b}" for number, symbol in enumerate(distinct)}


def prefix_clash(code: Code) -> tuple[Symbol, Symbol] | None:
    """Two symbols, the first one's codeword beginning the second's; None if there are none.

    >>> prefix_clash({"a": "10", "b": "0", "c": "1"})
    ('c', 'a')
    """
    require_code(code)
    # In dictionary order a word comes just before the words that it begins.
    for short, long in pairwise(sorted(code, key=code.__getitem__)):
        if code[long].startswith(code[short]):
            return short, long
    return None


def is_prefix_free(code: Code) -> bool:
    """Whether no codeword begins, or equals, another symbol's codeword.

    >>> is_prefix_free({"a": "0", "b": "10"}), is_prefix_free({"a": "0", "b": "0"})
    (True, False)
    """
    return prefix_clash(code) is None


def encode(text: Iterable[Symbol], code: Code) -> str:
    """The codewords of the text's symbols, end to end. The code need not be prefix-free.

    >>> encode("ACE", {"E": "01", "I": "00", "C": "10", "A": "111", "H": "110"})
    '1111001'
    """
    require_code(code)
    words = []
    for position, symbol in enumerate(text):
        if symbol not in code:
            raise ValueError(f"unknown symbol {symbol!r} at position {position}: no codeword")
        words.append(code[symbol])
    return "".join(words)


def decode_symbols(bits: str, code: Code) -> list[Symbol]:
    """The symbols, of any type, that a prefix code turns into these bits.

    >>> decode_symbols("100", {7: "0", (1, 2): "10"})
    [(1, 2), 7]
    """
    require_prefix_code(code)
    _require_no_empty_word(code)
    require_bits(bits, "the message")
    symbol_of = {word: symbol for symbol, word in code.items()}
    lengths = sorted({len(word) for word in symbol_of})
    symbols, start = [], 0
    while start < len(bits):
        for length in lengths:
            if (word := bits[start : start + length]) in symbol_of:
                break
        else:
            raise ValueError(_why_stuck(word, start, code))
        symbols.append(symbol_of[word])
        start += len(word)
    return symbols


def _why_stuck(rest: str, position: int, code: Code) -> str:
    if any(word.startswith(rest) for word in code.values()):
        return f"the message is cut off: {rest!r}, left over at position {position}, is incomplete"
    return f"no codeword matches the bits {rest!r} at position {position}"


def _require_no_empty_word(code: Code) -> None:
    for symbol, word in code.items():
        if not word:
            raise ValueError(f"the codeword of {symbol!r} is empty, so it leaves no trace to read")


def decode(bits: str, code: Code) -> str:
    """The text that a prefix code turns into these bits.

    >>> decode("100110", {"a": "0", "b": "10", "n": "11"})
    'bana'
    """
    symbols = decode_symbols(bits, code)
    for symbol in code:
        if not isinstance(symbol, str):
            raise TypeError(f"the symbol {symbol!r} is not text; decode_symbols takes any symbol")
    return "".join(symbols)


def parses(message: str, code: Code, limit: int = 10_000) -> list[tuple[Symbol, ...]]:
    """Every way to read the message as codewords, which may use any signs, such as Morse's.

    The number of readings can grow exponentially, so more than `limit` is an error.

    >>> ["".join(p) for p in parses(".-.-", {"a": ".-", "e": ".", "t": "-"})]
    ['aa', 'aet', 'eta', 'etet']
    """
    _require_no_empty_word(code)
    end = len(message)
    steps: list[list[Symbol]] = [[] for _ in message]  # first symbols of the readings from here
    ways = [0] * end + [1]
    for start in reversed(range(end)):
        for symbol, word in code.items():
            if message.startswith(word, start) and ways[start + len(word)]:
                steps[start].append(symbol)
                ways[start] = min(ways[start] + ways[start + len(word)], limit + 1)
    if ways[0] > limit:
        raise ValueError(f"the message has more than {limit:,} readings; raise limit to list them")
    readings = []
    stack: list[tuple[int, tuple[Symbol, ...]]] = [(0, ())]
    while stack:
        start, read = stack.pop()
        if start == end:
            readings.append(read)
        else:
            stack += [(start + len(code[s]), (*read, s)) for s in reversed(steps[start])]
    return readings
