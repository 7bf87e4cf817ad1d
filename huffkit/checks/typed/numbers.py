"""Reading a number, in quotes or not: 6, "13/16", "67.5%", "13,000", "2,3" or "2 km"."""

import math
import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction

from huffkit.checks.failure import Wrong
from huffkit.checks.typed.plain import plain_data, with_backslashes
from huffkit.checks.values import brief
from huffkit.coding.weights import Weight

MAX_LENGTH = 100  # characters

_SMALL_NUMBERS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
_SPELLINGS = {
    r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}": r" \1/\2",
    r"\\approx|≈": "=",
    r"\\(?:text|mathrm)|\\[,;! ]|[${}()\[\]\"\\]": "",
    r"^['‘“`]+|['’”`]+$": "",
    r"[−–—]": "-",
    r"[÷⁄]": "/",
    r"’": "'",
    r"\*\*": "^",
    r"\bper ?cent\b": "%",
    r"^.*=": "",  # in "80/50 = 1.6", the result is what follows the sign
    r"\s*([/^])\s*": r"\1",
    r"\s+": " ",
}
_PHRASE = re.compile(
    r"(?P<before>[a-z :~]*?)(?P<sign>[-+]?) ?(?P<digits>\.?\d(?:[\d.,'_ /^]|e[-+]?\d)*?)"
    r" ?(?P<percent>%?)(?P<after>[a-z /]*)\.?"
)
# Beside a number, these words make it another number. Any other word is taken for a unit.
_NOT_UNITS = re.compile(
    r"\b(k|hundred|thousand|million|billion|half|minus|plus|times|squared|log|sqrt|pi|e"
    r"|or|not|than|least|most|over|under)s?\b"
)
_UNITS = {
    "bits": "bits?",
    "bytes": "bytes?",
    "kilobytes": "ki?b|kilobytes?",
    "megabits": "mbits?|megabits?",
    "megabytes": "mi?b|megabytes?",
    "gigabytes": "gi?b|gigabytes?",
    "metres": "m|metres?|meters?",
    "kilometres": "km|kilometres?|kilometers?",
    "miles": "mi|miles?",
}


def read_number(value: object, unit: str = "") -> Weight:
    """The number that was most likely meant.

    `unit` is what the question asks for: "percent", or another of the names in _UNITS.

    >>> [spelled(read_number(text)) for text in ("13/16", "16%", "13,000", "2,3", "2 km")]
    ['0.8125', '0.16', '13000', '2.3', '2']
    """
    return number_readings(value, unit)[0]


def measured_in(unit: str) -> Callable[[object], Weight]:
    """A reader of numbers in this unit."""
    return lambda value: read_number(value, unit)


def number_readings(value: object, unit: str = "") -> list[Weight]:
    """Each number that the value could mean, the likeliest first.

    >>> [spelled(number) for number in number_readings("2,300")]
    ['2300', '2.3']
    """
    value = plain_data(value)
    while isinstance(value, list | tuple | set) and len(value) == 1:
        (value,) = value
    if isinstance(value, int | float | Fraction) and not isinstance(value, bool):
        return [value]
    if isinstance(value, str) and (readings := _text_readings(value, unit)):
        return [int(number) if number.denominator == 1 else number for number in readings]
    wrong = Wrong("should give a number", yours=brief(value), expected="such as 7, 2.5 or 9/4")
    if isinstance(value, tuple) and len(value) == 2:
        wrong.likely = "Python reads a comma as making two numbers; write 2.5 or 1000 without one"
    elif isinstance(value, str) and re.search(r"\d\D*[\s,;]\D*\d", value[:MAX_LENGTH]):
        wrong.problem = "could be two numbers, and should be one"
    raise wrong


def read_whole(value: object, what: str, least: int, most: int) -> int:
    """A whole number within limits. `what` names it in a message: "a coin"."""
    try:
        found = read_number(value)
    except Wrong:
        found = math.nan
    if not least <= found <= most or found != int(found):
        expected = f"a whole number from {least:,} to {most:,}"
        raise Wrong(f"has {what} that is not allowed", yours=brief(value), expected=expected)
    return int(found)


def spelled(number: Weight) -> str:
    """A number as a decimal, with no comma in it."""
    return str(number) if isinstance(number, int) else f"{float(number):.12g}"


def _text_readings(typed: str, unit: str) -> list[Fraction]:
    found = _PHRASE.fullmatch(_tidied(typed)) if len(typed) <= MAX_LENGTH else None
    if not found or _NOT_UNITS.search(f"{found['before']} {found['after']}"):
        return []
    for name, spellings in _UNITS.items():
        if unit in _UNITS and unit != name and re.match(rf" ?({spellings})\b", found["after"]):
            raise Wrong(f"is in {name}, and the question asks for {unit}", yours=brief(typed))
    scale = Fraction(1, 100) if found["percent"] and unit != "percent" else Fraction(1)
    if found["sign"] == "-":
        scale = -scale
    return [number * scale for number in _quotients(found["digits"].strip())]


def _tidied(text: str) -> str:
    """One spelling for each sign, small letters, and digits for a number that is a word."""
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", with_backslashes(text))
    text = re.sub(r"[⁰¹²³⁴-⁹]+", r"^\g<0>", text)
    text = unicodedata.normalize("NFKC", text).lower()
    for spelling, meaning in _SPELLINGS.items():
        text = re.sub(spelling, meaning, text)
    words = [str(_SMALL_NUMBERS.index(w)) if w in _SMALL_NUMBERS else w for w in text.split()]
    return " ".join(words)


def _quotients(text: str) -> list[Fraction]:
    """The readings of "2.5", "9/4", "13/2^4" or "2 1/4"."""
    whole = 0
    if mixed := re.fullmatch(r"(\d+) (\d{1,2}/\d+)", text):
        whole, text = int(mixed[1]), mixed[2]
    top, slash, bottom = text.partition("/")
    divisors = _decimals(bottom) if slash else [Fraction(1)]
    return [whole + a / b for a in _decimals(top) for b in divisors if b]


def _decimals(text: str) -> list[Fraction]:
    """The readings in English, where a comma groups digits, and where it is the decimal point."""
    if power := re.fullmatch(r"(\d{1,2})\^(\d{1,2})", text):
        return [Fraction(int(power[1]) ** int(power[2]))]
    readings = []
    for group, point in (",.", ".,"):
        whole = rf"\d+|[1-9]\d{{0,2}}([{group}'_ ]\d{{3}})+"
        if re.fullmatch(rf"(({whole})([{point}]\d*)?|[{point}]\d+)(e[-+]?\d{{1,2}})?", text):
            readings.append(Fraction(re.sub(f"[{group}'_ ]", "", text).replace(point, ".")))
    return list(dict.fromkeys(readings))
