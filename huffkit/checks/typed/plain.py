"""Turning whatever a student's cell left behind into built-in values of a bounded size."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

from huffkit.checks.failure import Wrong
from huffkit.checks.values import brief

MAX_VALUES = 2_000  # in one answer
MAX_DEPTH = 40  # of lists inside lists
MAX_CHARACTERS = 5_000  # in one text
MAX_BITS = 500  # in a whole number, so that the quotient of any two still fits in a float

# In ordinary quotes, Python reads the start of \times, \frac, \right or \big as one character.
_EATEN = {"\t": "t(?:imes|ext|frac)", "\f": "frac", "\r": "right", "\b": "bigg?", "\a": "approx"}


@dataclass(frozen=True)
class Unreadable:
    """Stands in for a value of a kind that no paper exercise asks for."""

    shown: str

    def __repr__(self) -> str:
        return self.shown


def plain_data(value: object) -> Any:
    """The same value in built-in types, on which a check can work without care.

    >>> plain_data({"a": range(2), "b": Decimal("0.5"), "c": len})
    {'a': [0, 1], 'b': Fraction(1, 2), 'c': <built-in function len>}
    """
    seen = 0

    def convert(item: Any, depth: int) -> Any:
        nonlocal seen
        seen += 1
        if seen > MAX_VALUES or depth > MAX_DEPTH:
            raise Wrong("is far too large, or contains itself")
        try:
            if item is None or item is ... or isinstance(item, bool | Unreadable):
                return item
            if isinstance(item, str | bytes | bytearray):
                return _plain_text(item)
            if isinstance(item, Real | Decimal):
                return _plain_number(item)
            if hasattr(item, "tolist"):  # an array, or one of its entries
                return convert(item.tolist(), depth + 1)
            if isinstance(item, Mapping):
                return {convert(k, depth + 1): convert(v, depth + 1) for k, v in item.items()}
            if isinstance(item, Iterable):
                items = [convert(inner, depth + 1) for inner in item]
                if isinstance(item, set | frozenset):
                    return set(items)
                return tuple(items) if isinstance(item, tuple) else items
        except Wrong:
            raise
        except Exception:  # the object's own methods failed
            pass
        return Unreadable(brief(item))

    return convert(value, 0)


def _plain_text(text: str | bytes | bytearray) -> str | bytes | Unreadable:
    if len(text) > MAX_CHARACTERS:
        return Unreadable(f"<a text of {len(text):,} characters; the limit is {MAX_CHARACTERS:,}>")
    return text.encode(errors="replace").decode() if isinstance(text, str) else bytes(text)


def _plain_number(number: Any) -> int | float | Fraction | Unreadable:
    if isinstance(number, Decimal) and number.is_finite() and abs(number.adjusted()) < MAX_BITS:
        number = Fraction(number)
    if not isinstance(number, Rational):
        return float(number)
    top, bottom = int(number.numerator), int(number.denominator)
    if max(top.bit_length(), bottom.bit_length()) > MAX_BITS:
        return Unreadable("<a number with too many digits>")
    return top if isinstance(number, Integral) else Fraction(top, bottom)


def is_blank(value: object) -> bool:
    """Whether plain data holds nothing but the three dots that the lesson came with.

    >>> is_blank({"a": ..., "b": [..., "..."]}), is_blank({"a": ..., "b": 1}), is_blank([])
    (True, False, False)
    """
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple | set):
        return bool(value) and all(map(is_blank, value))
    return value is ... or value is None or (isinstance(value, str) and value in ("...", "…"))


def with_backslashes(text: str) -> str:
    r"""LaTeX as it was typed, where the quotes lacked an r in front.

    >>> print(with_backslashes("\frac{1}{2} \times 3"))
    \frac{1}{2} \times 3
    """
    for character, command in _EATEN.items():
        text = re.sub(f"{character}(?={command[1:]})", rf"\\{command[0]}", text)
    return text
