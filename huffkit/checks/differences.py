"""How the wrong results differ from the right ones. Both are read from `yours` and `expected`."""

import ast
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from huffkit.checks.failure import Crashed, Runaway, Wrong
from huffkit.checks.near_misses import number_in
from huffkit.checks.trials import Trial, failed, spread

FEWEST = 3  # wrong results that have to differ in the same way
MOST = 24  # that are compared
LONG = 6  # items in a result, beyond which the first difference is pointed out


def shared_difference(trials: Sequence[Trial]) -> str:
    """The closest description that fits every wrong result that can be read, or ""."""
    wrongs = [trial.wrong for trial in spread(failed(trials), MOST)]
    pairs = [pair for wrong in wrongs if wrong and (pair := _pair(wrong))]
    if len(pairs) < FEWEST or not wrongs[0] or not _pair(wrongs[0]):
        return ""
    first, *others = ([words for words, holds in _differences(*pair) if holds] for pair in pairs)
    for words in first:
        if all(words in other for other in others):
            return f"in all {len(pairs)} wrong results that were compared, {words}"
    return ""


def first_difference(wrong: Wrong) -> str:
    """Where a long result departs from the right one, or ""."""
    yours, right = _pair(wrong) or (None, None)
    if not isinstance(right, str | bytes | list) or len(right) <= LONG:
        return ""
    for place, (one, other) in enumerate(zip(yours or (), right)):
        if one != other:
            return f"it first differs at position {place}, with {one!r} in place of {other!r}"
    return ""


def _pair(wrong: Wrong) -> tuple[Any, Any] | None:
    if isinstance(wrong, Crashed | Runaway):
        return None
    yours, right = _read(wrong.yours), _read(wrong.expected)
    return (yours, right) if right is not None and type(yours) is type(right) else None


def _read(text: str) -> Any:
    """The value that a row starts with, or None.

    >>> _read("[1, 2]"), _read("1,024, from the merges"), _read("bytes([7]), which is"), _read("a")
    ([1, 2], 1024.0, b'\\x07', None)
    """
    if " ... " in (line := text.partition("\n")[0]) or "such as" in line:
        return None
    if (number := number_in(line)) is not None:
        return number
    try:
        if found := re.match(r"bytes\((\[[\d, ]*\])\)", line):
            return bytes(ast.literal_eval(found[1]))
        return ast.literal_eval(line)
    except (ValueError, SyntaxError, TypeError):
        return None


def _differences(yours: Any, right: Any) -> Iterator[tuple[str, bool]]:
    """Ways to differ, the closest first, each with whether it holds."""
    if isinstance(right, float):
        yield "the number is too large", yours > right
        yield "the number is too small", yours < right
    elif isinstance(right, dict):
        yield from _of_dicts(yours, right)
    elif isinstance(right, str | bytes | list):
        yield from _of_sequences(yours, right, "character" if isinstance(right, str) else "item")


def _of_sequences(yours: Any, right: Any, item: str) -> Iterator[tuple[str, bool]]:
    yield "the result is empty", not yours
    yield f"just the last {item} is missing", yours == right[:-1]
    yield f"just the first {item} is missing", yours == right[1:]
    yield f"there is one {item} too many, at the end", yours[:-1] == right
    yield f"there is one {item} too many, at the start", yours[1:] == right
    yield "the start is right, and the rest is missing", yours == right[: len(yours)]
    yield "only the end of the right result is there", yours == right[len(right) - len(yours) :]
    yield "the right result is there, with more after it", yours[: len(right)] == right
    yield "the right result is there, with more before it", yours[-len(right) :] == right
    is_as_long = len(yours) == len(right)
    yield f"only the last {item} is wrong", is_as_long and yours[:-1] == right[:-1]
    yield f"only the first {item} is wrong", is_as_long and yours[1:] == right[1:]
    is_shuffled = Counter(map(repr, yours)) == Counter(map(repr, right))
    yield f"the right {item}s are there, in another order", is_shuffled
    yield f"some {item}s are left out, and the others are right", _is_within(yours, right)
    yield f"the right {item}s are there, with extra ones among them", _is_within(right, yours)
    yield "the result is too short", len(yours) < len(right)
    yield "the result is too long", len(yours) > len(right)
    yield f"the length and the first {item} are right", is_as_long and yours[:1] == right[:1]


def _is_within(part: Any, whole: Any) -> bool:
    rest = iter(whole)
    return all(item in rest for item in part)


def _of_dicts(yours: dict[Any, Any], right: dict[Any, Any]) -> Iterator[tuple[str, bool]]:
    missing = [key for key in right if key not in yours]
    pairs = [(yours[key], right[key]) for key in right if yours.get(key, right[key]) != right[key]]
    yield "the result is empty", not yours
    if not pairs and yours.keys() <= right.keys():
        in_order = sorted(right, key=str)
        yield "just the key that sorts last is missing", missing == in_order[-1:]
        yield "just the key that sorts first is missing", missing == in_order[:1]
        yield "just one key is missing", len(missing) == 1
        yield "only one key is there", len(yours) == 1
        yield "some keys are missing, and the others have the right values", True
    yield "the right items are there, with extra keys", not pairs and not missing
    if yours.keys() != right.keys():
        return
    yield "all the values are equal", len(yours) > 1 and len(set(map(repr, yours.values()))) == 1
    if all(type(one) is type(other) is int for one, other in pairs):
        yield "each wrong value is too small", all(one < other for one, other in pairs)
        yield "each wrong value is too large", all(one > other for one, other in pairs)
    if all(type(one) is type(other) is str for one, other in pairs):
        yield "each wrong value is too short", all(len(one) < len(other) for one, other in pairs)
        yield "each wrong value is too long", all(len(one) > len(other) for one, other in pairs)
        yield "each value has the right length", all(len(a) == len(b) for a, b in pairs)
    yield "just one value is wrong", len(pairs) == 1
