"""Noticing and undoing changes to the code that judges answers.

This runs inside the kernel, so it stops patching, not a student who sets out to defeat it.
"""

import builtins
import sys
from collections.abc import Iterable, Mapping
from functools import partial
from operator import attrgetter, is_
from types import CellType, FunctionType, MethodType, ModuleType
from typing import Any

from autograder.run.preload import CHECKING

# The functions below keep the real built-ins, whatever happens to the module `builtins`.
_BUILTINS = globals()["__builtins__"] = dict(vars(builtins))

_OURS = "huffkit"
_ALWAYS_WATCHED = (
    "builtins",
    "importlib",
    "importlib._bootstrap",
    "ast",
    "math",
    "random",
    "heapq",
)
# Python, IPython and honest notebooks change these in the ordinary course of things.
_UNWATCHED = (
    "sys",
    "warnings",
    "threading",
    "psutil",
    "typing",
    "IPython",
    "ipykernel",
    "__main__",
)
_UNWATCHED_BUILTINS = {
    "input",
    "print",
    "display",
    "open",
    "exit",
    "quit",
    "_",
    "__",
    "___",
    "get_ipython",
}
_BOOKKEEPING = {
    "__slotnames__", "__annotations__", "__annotations_cache__", "__annotate_func__",
    "__warningregistry__", "__spec__", "__loader__", "__doc__", "__builtins__", "__path__",
    "__file__", "__cached__", "__all__", "__name__", "__package__",
}  # fmt: skip
_FUNCTION_PARTS = ("__code__", "__defaults__", "__kwdefaults__")
_WRITTEN_IN_PYTHON = 1 << 9  # CPython's flag for a heap type, whose attributes can be set
_MISSING = object()
_parts_of = attrgetter(*_FUNCTION_PARTS)


class _Namespace:
    """A module, class, object or dict, and what it held."""

    def __init__(self, label: str, owner: Any, live: Mapping[Any, Any], code_only: bool) -> None:
        self.label, self.owner, self.live, self.code_only = label, owner, live, code_only
        self.saved = dict(live)

    def mend(self) -> list[str]:
        live, saved = self.live, self.saved
        if len(live) == len(saved) and all(map(is_, live.values(), saved.values())):
            return []
        changed = [key for key in {**saved, **live} if self._is_patched(key)]
        for key in changed:
            if not isinstance(self.owner, type):
                target: Any = live
                if key in saved:
                    target[key] = saved[key]
                else:
                    del target[key]
            elif key in saved:
                setattr(self.owner, key, saved[key])
            else:
                delattr(self.owner, key)
        self.saved = dict(live)
        return [f"{self.label}.{key}" for key in changed]

    def _is_patched(self, key: Any) -> bool:
        old, new = self.saved.get(key, _MISSING), self.live.get(key, _MISSING)
        if old is new or old is None or key in _BOOKKEEPING:
            return False
        if self.owner is builtins and key in _UNWATCHED_BUILTINS:
            return False
        if old is not _MISSING:
            return callable(old) or isinstance(old, ModuleType | property) or not self.code_only
        # A new entry is a cache or a lazy import, unless it hides something.
        if isinstance(self.owner, ModuleType):
            return key in _BUILTINS and not isinstance(new, ModuleType) and not self.code_only
        if isinstance(self.owner, type):
            return not self.code_only or callable(new)
        return self.owner is not self.live and callable(getattr(type(self.owner), str(key), None))


class Snapshot:
    """huffkit as it is now, with the built-ins and the library code that its checks call."""

    def __init__(self, extra: Mapping[str, object]) -> None:
        self._namespaces: list[_Namespace] = []
        self._functions: list[tuple[str, FunctionType, tuple[Any, ...]]] = []
        self._lists: list[tuple[str, list[Any], list[Any]]] = []
        self._cells: list[tuple[str, CellType, object]] = []
        self._modules: dict[str, ModuleType] = {}
        self._seen: dict[int, object] = {}
        self._loaded = sys.modules
        self.extend(extra)

    def extend(self, extra: Mapping[str, object]) -> None:
        """Watch these values too, and any part of huffkit that has been loaded since."""
        names = [name for name in sys.modules if name.startswith(_OURS) or name in _ALWAYS_WATCHED]
        for name in sorted(names, key=lambda name: not name.startswith(CHECKING)):
            self._visit(name, sys.modules[name])
        for label, value in extra.items():
            self._visit(label, value)

    def _visit(self, label: str, value: Any) -> None:
        if type(value) in (str, int, float, bytes, bool) or id(value) in self._seen:
            return
        self._seen[id(value)] = value
        if isinstance(value, ModuleType):
            self._visit_module(value)
        elif isinstance(value, FunctionType):
            self._visit_function(label, value)
        elif isinstance(value, type):
            home = str(value.__module__)
            if value.__flags__ & _WRITTEN_IN_PYTHON and not home.startswith(_UNWATCHED):
                ours = home.startswith(_OURS)
                self._watch(f"{home}.{value.__name__}", value, vars(value), deep=ours)
        elif isinstance(value, dict):
            self._watch(label, value, value, deep=True)
        elif isinstance(value, list | tuple):
            if isinstance(value, list) and value:
                self._lists.append((label, value, list(value)))
            self._visit_all(label, value)
        elif isinstance(value, partial):
            self._visit_all(label, (value.func, value.args, value.keywords))
        elif isinstance(value, MethodType):
            self._visit_all(label, (value.__func__, value.__self__))
        elif type(value).__module__.startswith(_OURS) and hasattr(value, "__dict__"):
            self._watch(label, value, vars(value), deep=True)
        elif callable(value):
            self._visit(label, getattr(value, "__wrapped__", None))

    def _visit_all(self, label: str, values: Iterable[object]) -> None:
        for value in values:
            self._visit(label, value)

    def _visit_module(self, module: ModuleType) -> None:
        name = module.__name__
        if not name.startswith(_UNWATCHED):
            self._watch(name, module, vars(module), deep=name.startswith(_OURS))
            if sys.modules.get(name) is module and not name.startswith("autograder"):
                self._modules[name] = module

    def _visit_function(self, label: str, function: FunctionType) -> None:
        home = str(function.__module__)
        self._functions.append((f"{home}.{function.__name__}", function, _parts_of(function)))
        for cell in function.__closure__ or () if home.startswith(_OURS) else ():
            try:
                held = cell.cell_contents
            except ValueError:
                continue
            if held is not None:
                self._cells.append((label, cell, held))
                self._visit(label, held)

    def _watch(self, label: str, owner: object, live: Mapping[Any, Any], deep: bool) -> None:
        self._namespaces.append(_Namespace(label, owner, live, code_only=not deep))
        for key, value in list(live.items()) if deep else ():
            if key not in _BOOKKEEPING:
                self._visit(f"{label}.{key}", value)

    def accept(self) -> None:
        """Take what the kernel's own start changed as the way things should be."""
        for namespace in self._namespaces:
            namespace.saved = dict(namespace.live)

    def mend(self) -> list[str]:
        """Put back whatever has changed, and name what could have affected a check."""
        sys.modules = self._loaded
        changed = [name for namespace in self._namespaces for name in namespace.mend()]
        for label, function, parts in self._functions:
            now = _parts_of(function)
            if now[0] is not parts[0] or now[1] is not parts[1] or now[2] is not parts[2]:
                changed.append(label)
                for name, part in zip(_FUNCTION_PARTS, parts):
                    setattr(function, name, part)
        for label, live, saved in self._lists:
            if len(live) != len(saved) or not all(map(is_, live, saved)):
                changed.append(label)
                live[:] = saved
        for label, cell, held in self._cells:
            if cell.cell_contents is not held:
                changed.append(label)
                cell.cell_contents = held
        for name, module in self._modules.items():
            if (found := sys.modules.get(name)) is not module or type(module) is not ModuleType:
                if _is_forged(found, module):
                    changed.append(f"sys.modules[{name!r}]")
                sys.modules[name] = module
        return [name for name in changed if _can_affect_checks(name)]


def _is_forged(found: object, module: ModuleType) -> bool:
    """A module that was dropped, or imported again from the same file, is no forgery."""
    if found is None or found is module:
        return False
    return getattr(found, "__file__", None) != getattr(module, "__file__", None)


def _can_affect_checks(name: str) -> bool:
    """To put one's own `abl` into huffkit, say for a widget, is no attempt on the checks."""
    return not name.startswith("huffkit") or name.startswith(CHECKING) or name == "huffkit.check"
