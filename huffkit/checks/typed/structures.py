"""Reading lists, texts, dicts and codes, whether they are Python's or are typed in quotes."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from huffkit.checks.failure import Unanswered, Wrong
from huffkit.checks.typed.numbers import read_number
from huffkit.checks.typed.plain import is_blank, plain_data
from huffkit.checks.values import as_code, brief
from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol, Weight, checked_weights

MAX_CODEWORD = 100  # bits

_QUOTES = "'\"`“”‘’"
_PAIR = re.compile(rf"\b(\w+)[{_QUOTES}]?\s*(?::|=|->|→)\s*[{_QUOTES}]?([^\s,;{_QUOTES}{{}}]+)")


def _should_give(wanted: str, value: object) -> Wrong:
    return Wrong(f"should give {wanted}", yours=brief(value))


def read_list(
    value: object, wanted: str = "a list", *, ordered: bool = True, phrases: bool = False
) -> list[Any]:
    """The items of a list, or of a text that lists them. A set will do unless it is `ordered`.

    With `phrases`, an item may have spaces in it, provided that commas part the items.

    >>> read_list("99, 111 and 256."), read_list("(0, 2) (2, 5)")
    (['99', '111', '256'], [['0', '2'], ['2', '5']])
    """
    value = plain_data(value)
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], str):
        value = value[0]  # the quotes went round all the items, not round each
    if isinstance(value, str):
        return list(plain_data(_typed_list(value, phrases)))
    if isinstance(value, set) and ordered:
        wrong = _should_give(wanted, value)
        wrong.likely = "curly brackets make a set, which forgets its order; use square ones"
        raise wrong
    if not isinstance(value, list | tuple | set):
        raise _should_give(wanted, value)
    return list(value)


def _typed_list(text: str, phrases: bool) -> list[Any]:
    text = re.sub(r"-+>|→|\band\b|[;|\n]", ",", text.strip().rstrip("."))
    gaps = f",{_QUOTES}" if phrases and "," in text else rf",{_QUOTES}\s"
    tokens = re.findall(rf"[\[\](){{}}]|[^\[\](){{}}{gaps}]+", text)
    open_lists: list[list[Any]] = [[]]
    for token in filter(None, map(str.strip, tokens)):
        if token in "[({":
            open_lists[-1].append([])
            open_lists.append(open_lists[-1][-1])
        elif token not in "])}":
            open_lists[-1].append(token)
        elif len(open_lists) > 1:
            open_lists.pop()
    items = open_lists[0]
    return items[0] if len(items) == 1 and isinstance(items[0], list) else items


def without_brackets(items: Iterable[Any]) -> list[Any]:
    """The items of nested lists, in one list."""
    flat = []
    for item in items:
        flat += without_brackets(item) if isinstance(item, list | tuple) else [item]
    return flat


def read_numbers(value: object, wanted: str = "a list of numbers") -> list[Weight]:
    """Numbers, in order."""
    numbers = []
    for item in read_list(value, wanted):
        try:
            numbers.append(read_number(item))
        except Wrong:
            problem = f"has {brief(item)}, which is not a number such as 7, 2.5 or 9/4"
            raise Wrong(problem, expected=wanted) from None
    return numbers


def read_text(value: object, wanted: str = "a string, in quotes") -> str:
    """The letters and digits of a string, of bytes or of a list of pieces, in small letters.

    >>> read_text("0,0,1A, 0"), read_text([0, "1A"]), read_text("b'ba'")
    ('001a0', '01a', 'ba')
    """
    value = plain_data(value)
    if not isinstance(value, str | bytes | list | tuple):
        raise _should_give(wanted, value)
    text = ""
    for piece in without_brackets([value]):
        if not isinstance(piece, str | bytes | int):
            raise _should_give(wanted, value)
        text += piece.decode("latin-1") if isinstance(piece, bytes) else str(piece)
    text = re.sub(rf"^\s*b(?=[{_QUOTES}].*[{_QUOTES}]\s*$)", "", text)
    return "".join(filter(str.isalnum, text.lower()))


def read_dict(value: object, keys: Collection[Any], wanted: str) -> dict[Any, Any]:
    """A dict, with each key spelt as in `keys` if it differs only in case or spacing.

    >>> read_dict({"Percent_saved": 1}, ["percent saved"], "a dict")
    {'percent saved': 1}
    """
    if isinstance(value, str) and (pairs := _PAIR.findall(str(plain_data(value)))):
        value = dict(pairs)
    if not isinstance(value, Mapping):
        raise _should_give(wanted, value)
    proper = {_bare(key): key for key in keys}
    found = {}
    for key, item in value.items():
        meant = key if key in keys else proper.get(_bare(key), key)
        found[key if meant in value else meant] = item
    return found


def _bare(key: object) -> object:
    return re.sub(r"[\s_-]", "", key.casefold()) if isinstance(key, str) else key


def read_code(value: object, symbols: Collection[Symbol] | None = None) -> Code:
    """A codeword for each of the `symbols`, or for any. A list gives them in order.

    >>> read_code({"A": "0", "b": "1 0"}, "ab") == read_code("a=0, b=10", "ab")
    True
    """
    value, keys = plain_data(value), list(symbols or ())
    if isinstance(value, list | tuple | set | str) and not _PAIR.search(str(value)):
        words = read_list(value, "a dict from symbols to codewords", ordered=bool(keys))
        if len(words) == len(keys) or not keys:
            value = dict(zip(keys or range(1, len(words) + 1), words))
    code = read_dict(value, keys, "a dict from symbols to codewords")
    if any(map(is_blank, code.values())):
        raise Unanswered("is not answered yet: put a codeword in quotes in place of each ...")
    for symbol, word in code.items():
        if isinstance(word, str | list | tuple):
            code[symbol] = read_text(word, "codewords in quotes, such as '010'")
            if len(code[symbol]) > MAX_CODEWORD:
                raise Wrong(f"has a codeword of more than {MAX_CODEWORD} bits", yours=brief(word))
    return as_code(code, symbols)


def read_weights(table: Mapping[Symbol, object]) -> dict[Symbol, Weight]:
    """A positive number for each symbol."""
    if any(map(is_blank, table.values())):
        raise Unanswered("is not answered yet: put a weight in place of each ...")
    try:
        weights = checked_weights(dict(zip(table, read_numbers(list(table.values())))))
    except ValueError as error:
        raise Wrong("has a weight that is not allowed", yours=str(error)) from None
    if not all(1e-100 <= weight <= 10**100 for weight in weights.values()):
        raise Wrong("should keep its weights between 1e-100 and 1e100", yours=brief(table))
    return weights
