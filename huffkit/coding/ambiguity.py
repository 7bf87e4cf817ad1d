"""Messages that can be read in more than one way, and codes that allow them."""

import heapq

from huffkit.coding.codes import Code

# fmt: off
MORSE: Code = {
    "a": ".-",   "b": "-...", "c": "-.-.", "d": "-..",  "e": ".",    "f": "..-.", "g": "--.",
    "h": "....", "i": "..",   "j": ".---", "k": "-.-",  "l": ".-..", "m": "--",   "n": "-.",
    "o": "---",  "p": ".--.", "q": "--.-", "r": ".-.",  "s": "...",  "t": "-",    "u": "..-",
    "v": "...-", "w": ".--",  "x": "-..-", "y": "-.--", "z": "--..",
}
# fmt: on


def _require_words(code: Code) -> None:
    for symbol, word in code.items():
        if not isinstance(word, str):
            raise TypeError(f"the codeword of {symbol!r} is {word!r}, which is not a string")
        if not word:
            raise ValueError(f"the codeword of {symbol!r} is empty, so it leaves no trace to read")


def count_parses(message: str, code: Code) -> int:
    """How many ways there are to read the message as codewords, without listing them.

    >>> count_parses("...-", MORSE)
    8
    """
    _require_words(code)
    ways = [0] * len(message) + [1]  # of reading the rest, from each position
    for start in reversed(range(len(message))):
        fitting = (word for word in code.values() if message.startswith(word, start))
        ways[start] = sum(ways[start + len(word)] for word in fitting)
    return ways[0]


def ambiguous_message(code: Code) -> str | None:
    """A shortest message with two readings, or None if the code is uniquely decodable.

    This is Sardinas and Patterson's test. Follow two readings that start differently, always
    extending the one that lags. All that matters is the overhang by which the other leads, and
    there are only so many overhangs, since each is the end of a codeword.

    >>> ambiguous_message({"a": "0", "b": "01", "c": "10"})
    '010'
    >>> ambiguous_message({"a": "0", "b": "01"}) is None
    True
    """
    _require_words(code)
    words = list(code.values())
    queue = [
        (len(long), long, long[len(short) :])
        for i, short in enumerate(words)
        for j, long in enumerate(words)
        if i != j and long.startswith(short)
    ]
    heapq.heapify(queue)
    seen = set()
    while queue:
        _, message, overhang = heapq.heappop(queue)
        if not overhang:
            return message
        if overhang in seen:
            continue
        seen.add(overhang)
        for word in words:
            if overhang.startswith(word):
                heapq.heappush(queue, (len(message), message, overhang[len(word) :]))
            elif word.startswith(overhang):  # the reading that lagged now leads
                lead = word[len(overhang) :]
                heapq.heappush(queue, (len(message + lead), message + lead, lead))
    return None
