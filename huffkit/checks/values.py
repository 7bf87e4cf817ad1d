"""Reading students' values, whatever type they chose, and showing them briefly."""

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import islice
from numbers import Real
from typing import Any

from huffkit.checks.failure import Wrong
from huffkit.coding.codes import Code, prefix_clash
from huffkit.coding.weights import Symbol

MAX_ITEMS = 1_000_000


def brief(value: object, limit: int = 200) -> str:
    """A repr of at most about `limit` characters, which never fails.

    >>> brief(list(range(100)), 20)
    '[0, 1, 2, 3, 4 ... , 99]'
    """
    try:
        text = repr(value)
    except (RecursionError, ValueError):  # very deep, or an int of thousands of digits
        text = f"<a {type(value).__name__} too large to show>"
    except Exception:
        text = f"<a {type(value).__name__}>"
    return text if len(text) <= limit else f"{text[: limit * 7 // 10]} ... {text[-(limit // 4) :]}"


def wrong_type(value: object, wanted: str) -> Wrong:
    """The failure for a value that is not the `wanted` kind of thing."""
    likely = "a `return` is missing, or is not reached on this input" if value is None else ""
    return Wrong(f"should give {wanted}", yours=brief(value), likely=likely)


def plain(value: Any) -> Any:
    """A NumPy scalar as the built-in value that it stands for; anything else as it is."""
    return value.item() if getattr(value, "shape", None) == () else value


def as_number(value: object) -> float:
    """An int, float, Fraction, Decimal or NumPy scalar, as a float."""
    value = plain(value)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise wrong_type(value, "a number")
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf  # type: ignore[operator]


def close(a: float, b: float, within: float = 1e-9) -> bool:
    """Whether two numbers differ only in their last digits."""
    return math.isclose(a, b, rel_tol=within, abs_tol=within)


def as_bool(value: object) -> bool:
    """True or False; 1 and 0 will do."""
    value = plain(value)
    if not isinstance(value, int) or value not in (0, 1):
        raise wrong_type(value, "True or False")
    return bool(value)


def as_list(value: object, wanted: str = "a list") -> list[Any]:
    """A list, tuple, set, array or iterator, as a list."""
    if isinstance(value, str | bytes | Mapping) or not isinstance(plain(value), Iterable):
        raise wrong_type(value, wanted)
    return [plain(item) for item in islice(value, MAX_ITEMS)]  # type: ignore[call-overload]


def as_code(value: object, symbols: Iterable[Symbol] | None = None) -> Code:
    """A mapping to strings of 0s and 1s; if `symbols` are given, from just those."""
    if not isinstance(value, Mapping):
        raise wrong_type(value, "a dict from symbols to codewords")
    code = {plain(symbol): word for symbol, word in value.items()}
    for symbol, word in code.items():
        if not isinstance(word, str) or word.strip("01"):
            raise Wrong(
                "has a codeword that is not a string of 0s and 1s",
                yours=f"{brief(symbol)} has {brief(word)}",
                expected="a string in quotes, such as '010'",
            )
    if symbols is not None:
        wanted = dict.fromkeys(symbols)
        if missing := [symbol for symbol in wanted if symbol not in code]:
            raise Wrong(f"has no codeword for {brief(missing[0])}", yours=brief(code))
        if extra := [symbol for symbol in code if symbol not in wanted]:
            raise Wrong(
                f"has a codeword for {brief(extra[0])}, which is not one of the symbols",
                yours=brief(code),
            )
    return code


def as_prefix_code(value: object, symbols: Iterable[Symbol] | None = None) -> Code:
    """As `as_code`, and prefix-free."""
    code = as_code(value, symbols)
    if clash := prefix_clash(code):
        short, long = (f"{brief(code[symbol])} ({brief(symbol)})" for symbol in clash)
        raise Wrong("is not prefix-free", yours=f"{brief(code)}\n{short} begins {long}")
    return code
