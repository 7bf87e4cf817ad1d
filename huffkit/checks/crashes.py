"""Explaining an error: the student's own line, the values of its names, and the usual cause."""

import dis
import inspect
import linecache
import re
import sys
import traceback
from collections.abc import Collection, Iterator, Mapping
from types import CodeType, FrameType
from typing import Any

from huffkit.checks.failure import Crashed
from huffkit.checks.values import brief

MAX_VALUES = 6
EMPTY = "an item is asked for from something that is empty here"

# A pattern in the error's text, and what such an error always means.
_CAUSES = {
    "^RecursionError": "the recursion never reaches a base case, or goes one level per item",
    "^NameError": "a name is misspelt, or the cell that defines or imports it has not been run",
    "^UnboundLocalError": (
        "a variable is read before it has a value: the line that sets it was skipped, "
        "or it belongs to an outer scope and needs `nonlocal` or `global`"
    ),
    "not supported between": (
        "two values that have no order are compared; tuples and lists go on to compare their "
        "next items when the first ones tie"
    ),
    "NoneType": (
        "a value on this line is None; a function with no `return` gives None, "
        "and so do methods such as sort, reverse and append"
    ),
    "(arg is an empty sequence|iterable argument is empty)": "min or max is given no items",
    "(pop from an? empty|pop from empty|dictionary is empty)": (
        "an item is taken out when none is left"
    ),
    "^IndexError.*assignment": "a position past the end is assigned to; `append` adds an item",
    "^IndexError.*(out of range|out of bounds)": (
        "a position past the end is read; n items have the positions 0 to n - 1"
    ),
    "^KeyError": "this key is looked up, but it was never put in, or has been taken out",
    "^StopIteration": "`next` is called when no item is left",
    "^ZeroDivisionError": "the number that is divided by is 0 here",
    "(math domain error|expected a (positive|nonnegative) input)": (
        "a logarithm is taken of 0 or less, or a root of a negative number"
    ),
    "unhashable type": "a list, dict or set is used as a key or put in a set; a tuple can be",
    "(changed size|keys changed|mutated) during iteration": (
        "a collection is changed while a loop goes through it; loop over a copy"
    ),
    "(values to unpack|cannot unpack)": (
        "the names on the left don't match the value that is unpacked into them"
    ),
    "('float' object cannot be interpreted|indices must be integers.*float|of type 'float')": (
        "a whole number is needed here, and this is a float; / always gives a float, // does not"
    ),
    "concat int to bytes": (
        "a number is added to bytes: an item of bytes is a number, and bytes([n]) is that one byte"
    ),
    "(can only concatenate|can't concat|unsupported operand type)": (
        "the two sides of an operator are of types that don't go together"
    ),
    "'(int|float)' (object is not (subscriptable|iterable)|has no len)": (
        "a single number is used as if it were a list or a pair"
    ),
    "^AttributeError": "the value before the dot is not of a kind that has this attribute",
    "invalid literal for int.*: ''$": "int is given an empty string, as a slice past the end gives",
    "negative shift count": "the number after << or >> is negative",
    "expected str instance": "`join` takes only strings",
    "does not support item assignment": "a tuple, string or bytes can't be changed; a list can",
    "object is not callable": (
        "something that is not a function is called: a variable may hide a function of the "
        "same name, or ( ) stands for [ ]"
    ),
    r"(bytes? must be in range\(0, 256\))": "a byte must be a number from 0 to 255",
    "^UnicodeError|^Unicode..codeError": "bytes are handled as text, and not all bytes are text",
    r"(takes \d+ positional|required positional argument)": (
        "a function is called with more or fewer arguments than its `def` line has"
    ),
}


def is_students(code: CodeType, home: Mapping[str, Any]) -> bool:
    """Whether code with these globals is the student's, and not Python's or a library's."""
    package = str(home.get("__name__")).partition(".")[0]
    if package == "huffkit" or package in sys.stdlib_module_names:
        return False
    return not re.search("(site|dist)-packages|^<(frozen|class) ", code.co_filename)


def error_text(error: BaseException) -> str:
    """The error as the last line of a traceback gives it."""
    try:
        said = str(error)
    except Exception:
        said = ""
    return f"{type(error).__name__}: {said}".removesuffix(": ")[:300]


def usual_cause(error: BaseException) -> str:
    """What an error of this kind means, or "".

    >>> usual_cause(ZeroDivisionError("division by zero"))
    'the number that is divided by is 0 here'
    """
    said = error_text(error)
    return next((cause for pattern, cause in _CAUSES.items() if re.search(pattern, said)), "")


def own_step(error: BaseException) -> tuple[FrameType, int] | None:
    """The last frame and line of the student's code on the way to the error."""
    steps = traceback.walk_tb(error.__traceback__)
    own = [(frame, line) for frame, line in steps if is_students(frame.f_code, frame.f_globals)]
    return own[-1] if own else None


def located(code: CodeType, number: int) -> str:
    """The line's number, function and text."""
    text = linecache.getline(code.co_filename, number).strip()
    return f"line {number}, in {code.co_name}" + (f":  {text}" if text else "")


def add_values(crash: Crashed, frame: FrameType, number: int, arguments: Collection[str]) -> None:
    """Show the values on the line. A `raise` reads few, so it gets the local variables."""
    line = linecache.getline(frame.f_code.co_filename, number).strip()
    crash.values = values_on(frame, number)
    if line.startswith("raise "):
        crash.values = crash.values or values_on(frame, None, leave_out=arguments)
    empty = re.findall(r"^(\S+) = (?:b?''|\[\]|deque\(\[\]\))$", crash.values, re.MULTILINE)
    is_indexed = any(re.search(rf"\b{re.escape(name)}\[[^:\]]*\]", line) for name in empty)
    if is_indexed and re.search("(?<!assignment) index out of range", crash.yours):
        crash.likely = EMPTY


def values_on(frame: FrameType, number: int | None, leave_out: Collection[str] = ()) -> str:
    """The values of the variables that the line reads, or with no line of all the local ones."""
    scope = {**frame.f_globals, **frame.f_locals}
    shown = {}
    names = _names_read(frame.f_code, number) if number else ([name] for name in frame.f_locals)
    for first, *attributes in names:
        if not first.isidentifier() or first not in scope or inspect.ismodule(scope[first]):
            continue
        if first in leave_out or first == "_":
            continue
        name, value = first, scope[first]
        for attribute in attributes:
            if attribute not in getattr(value, "__dict__", ()):
                break
            name, value = f"{name}.{attribute}", vars(value)[attribute]
        if not callable(value) and not (text := brief(value, 80)).startswith("<"):
            shown[name] = re.sub(r"<(?:[\w<>]+\.)*(\w+) object at 0x\w+>", r"<\1>", text)
    return "\n".join(f"{name} = {text}" for name, text in list(shown.items())[:MAX_VALUES])


def _names_read(code: CodeType, number: int) -> Iterator[list[str]]:
    """Each variable that is read on the line, with the attributes that follow it."""
    chain: list[str] = []
    for step in dis.get_instructions(code):
        if not step.positions or step.positions.lineno != number:
            continue
        if chain and step.opname == "LOAD_ATTR":
            chain.append(step.argval)
            continue
        if chain:
            yield chain
        chain = []
        if re.search("LOAD_(FAST|DEREF|GLOBAL|NAME|CLOSURE)", step.opname):
            *others, last = step.argval if isinstance(step.argval, tuple) else [step.argval]
            yield from ([name] for name in others)
            chain = [last]
    if chain:
        yield chain
