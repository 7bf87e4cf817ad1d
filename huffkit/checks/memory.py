"""What a student's function can keep between calls: globals, defaults and class attributes."""

import copy
import inspect
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from types import CodeType
from typing import Any

from huffkit.checks.crashes import is_students

_CONTAINERS = (list, dict, set, deque, bytearray)
_SCALARS = (int, float, str, bytes)


@dataclass
class Store:
    """A container or, if it has an `owner`, a variable. `found` is what it held at the start."""

    label: str
    found: Any
    container: Any = None
    owner: Any = None  # a module's globals, a class or an object
    name: str = ""

    def now(self) -> Any:
        """A copy of what it holds."""
        if self.owner is None:
            return copy.copy(self.container)
        return (self.owner if isinstance(self.owner, dict) else vars(self.owner)).get(self.name)

    def put(self, value: Any) -> None:
        """Make it hold this."""
        if isinstance(self.owner, dict):
            self.owner[self.name] = value
        elif self.owner is not None:
            setattr(self.owner, self.name, value)
        elif isinstance(self.container, dict | set):
            self.container.clear()
            self.container.update(value)
        else:
            self.container.clear()
            self.container.extend(value)

    def has_changed(self) -> bool:
        """Whether it holds something other than it did."""
        try:
            return bool(self.now() != self.found)
        except Exception:  # items that refuse to be compared, so they are not the same objects
            return True

    def empty(self) -> Any:
        """What it would hold if it were new: nothing, or 0."""
        return type(self.found)() if self.owner is not None else ()


def stores_of(function: object) -> list[Store]:
    """The stores that this function, and the student's code that it names, can reach."""
    return list(_stores(function, "", set()))


def _stores(value: Any, label: str, seen: set[int]) -> Iterator[Store]:
    if id(value) in seen:
        return
    seen.add(id(value))
    if isinstance(value, _CONTAINERS):
        yield Store(label, copy.copy(value), container=value)
    elif isinstance(value, partial):
        for part in (value.func, *value.args, *value.keywords.values()):
            yield from _stores(part, "an argument that is bound to the function", seen)
    elif isinstance(value, staticmethod | classmethod) or inspect.ismethod(value):
        yield from _stores(value.__func__, label, seen)
        yield from _stores(getattr(value, "__self__", None), label, seen)
    elif inspect.isfunction(value):
        if is_students(value.__code__, value.__globals__):
            yield from _in_function(value, seen)
    elif _is_students_class(value):
        yield from _in_namespace(value, vars(value), f"`{value.__name__}.{{}}`", seen)
    elif _is_students_class(type(value)) and hasattr(value, "__dict__"):
        yield from _stores(type(value), label, seen)
        yield from _in_namespace(value, vars(value), "the attribute `{}`", seen)


def _is_students_class(value: object) -> bool:
    if not isinstance(value, type):
        return False
    methods = [method for method in vars(value).values() if inspect.isfunction(method)]
    own = any(is_students(method.__code__, method.__globals__) for method in methods)
    return own or value.__module__ == "__main__"


def _in_function(function: Any, seen: set[int]) -> Iterator[Store]:
    code = function.__code__
    names = code.co_varnames[: code.co_argcount]
    defaults = dict(zip(names[::-1], (function.__defaults__ or ())[::-1]))
    for name, value in (defaults | (function.__kwdefaults__ or {})).items():
        yield from _stores(value, f"the default value of `{name}`", seen)
    for name, cell in zip(code.co_freevars, function.__closure__ or ()):
        try:
            held = cell.cell_contents
        except ValueError:  # not assigned yet
            continue
        yield from _stores(held, f"`{name}`", seen)
    home = function.__globals__
    named = {name: home[name] for name in _names_in(code) if name in home}
    yield from _in_namespace(home, named, "the global `{}`", seen)
    yield from _in_namespace(function, vars(function), f"`{function.__name__}.{{}}`", seen)


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _in_namespace(
    owner: Any, values: Mapping[str, Any], label: str, seen: set[int]
) -> Iterator[Store]:
    for name, value in list(values.items()):
        if type(value) in _SCALARS:
            yield Store(label.format(name), value, owner=owner, name=name)
        elif callable(value) or not name.startswith("__"):
            yield from _stores(value, label.format(name), seen)
