"""What can be special about any input, judged from the types of its arguments alone.

A trait is a phrase that ends "it fails only when ...", with True or False. A measure is a phrase
with `{}` in it, such as "the tree is deeper than {}", with a number.
"""

from collections.abc import Collection, Iterator, Mapping
from fractions import Fraction
from itertools import groupby, pairwise
from numbers import Real
from typing import Any, TypeAlias

Traits: TypeAlias = Mapping[str, bool | float]

_MOST_READ = 1000  # items of a long argument that are looked at


def general_traits(arguments: Mapping[str, Any]) -> Traits:
    """The traits of named arguments, the most telling first.

    >>> [phrase for phrase, value in general_traits({"xs": [0, 0]}).items() if value is True][:2]
    ['`xs` has two equal items', '`xs` holds a 0']
    """
    return {
        f"`{name}` {phrase}": value
        for name, argument in arguments.items()
        for phrase, value in _of_value(argument)
    }


def _of_value(value: Any) -> Iterator[tuple[str, bool | float]]:
    if type(value) is int:
        yield from (("is 0", value == 0), ("is 1", value == 1), ("is more than {}", value))
    if not isinstance(value, Collection):
        return
    yield "is empty", len(value) == 0
    yield "has just one item", len(value) == 1
    if isinstance(value, str):
        yield from _of_text(value)
    elif isinstance(value, bytes):
        yield from _of_bytes(value)
    elif isinstance(value, Mapping):
        yield from _of_keys(list(value))
        yield from _of_items(list(value.values()), "values")
    else:
        yield from _of_items(list(value), "items")
    if isinstance(value, str | bytes | list) and len(value) <= _MOST_READ:
        runs = [item for item, _ in groupby(map(repr, value))]
        yield "has equal items with others between them", len(set(runs)) < len(runs)
        yield "starts and ends with the same item", len(value) > 1 and runs[0] == runs[-1]
    yield "has an odd number of items", len(value) % 2 == 1
    yield "has an even number of items", len(value) % 2 == 0
    yield "has a length of more than {}", len(value)


def _of_text(text: str) -> Iterator[tuple[str, bool]]:
    letters = set(text)
    yield "holds a space, tab or newline", any(map(str.isspace, letters))
    yield "starts or ends with white space", text != text.strip()
    yield "holds a capital", any(map(str.isupper, letters))
    yield "holds a character that is not ASCII", not text.isascii()
    if not letters <= {"0", "1"}:
        yield "holds a digit", any(map(str.isdigit, letters))
        yield "holds a character that is not a letter", not text.isalpha()
        yield "holds some character twice", len(letters) < len(text)
        yield "has the same character twice in a row", any(a == b for a, b in pairwise(text))


def _of_bytes(data: bytes) -> Iterator[tuple[str, bool]]:
    values = set(data)
    yield "holds the byte 0", 0 in values
    yield "holds the byte 255", 255 in values
    yield "holds a byte above 127", not data.isascii()
    yield "starts or ends with white space", data != data.strip()


def _of_keys(keys: list[Any]) -> Iterator[tuple[str, bool]]:
    yield "has a key that counts as false, such as 0 or ''", not all(keys)
    yield "has keys of different types", len(set(map(type, keys))) > 1
    yield "has a tuple as a key", any(isinstance(key, tuple) for key in keys)
    yield "has a key that is not a string", not all(isinstance(key, str) for key in keys)
    yield (
        "has a key that is not a single character",
        not all(isinstance(key, str) and len(key) == 1 for key in keys),
    )


def _of_items(items: list[Any], called: str) -> Iterator[tuple[str, bool | float]]:
    yield f"has two equal {called}", len(set(map(repr, items))) < len(items)
    atoms = list(_atoms(items[:_MOST_READ]))
    numbers: list[Any] = [atom for atom in atoms if isinstance(atom, int | float | Real)]
    yield "holds a 0", 0 in numbers
    yield "holds None", any(atom is None for atom in atoms)
    yield "holds a negative number", any(number < 0 for number in numbers)
    yield "holds a Fraction", any(type(number) is Fraction for number in numbers)
    yield "holds a number that is not whole", any(number % 1 for number in numbers)
    if len(numbers) == len(items) and all(isinstance(item, Real) for item in items):
        yield f"does not list its {called} in rising order", items != sorted(items)
        yield f"does not list its {called} in falling order", items != sorted(items)[::-1]
    if any(abs(number) >= 10**6 for number in numbers):
        yield "holds a number in the millions or beyond", True


def _atoms(items: list[Any]) -> Iterator[Any]:
    waiting = list(items)
    while waiting:
        item = waiting.pop()
        if isinstance(item, list | tuple):
            waiting += item
        else:
            yield item
