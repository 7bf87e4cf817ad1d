"""Importing ahead of time what a lesson's cells and checks will need."""

import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from pathlib import Path

_IMPORT = re.compile(r"^[ \t]*(?:from ([\w.]+) import \(?([\w, ]*)|import ([\w.]+))", re.MULTILINE)
# Nothing else is imported outside confinement, whatever a notebook names.
_TRUSTED = ("huffkit", "bitarray", "ipywidgets", "networkx", "numpy")
CHECKING = ("huffkit.checks", "huffkit.exercises", "huffkit.proofs")


def imports_in(code: str) -> set[str]:
    """The trusted modules that code may import.

    >>> sorted(imports_in("import numpy as np\\nfrom huffkit import data\\nimport this"))
    ['huffkit', 'huffkit.data', 'numpy']
    """
    names = set()
    for package, members, module in _IMPORT.findall(code):
        names |= {package or module, *(f"{package}.{m}" for m in re.findall(r"\w+", members))}
    return {name for name in names if name.partition(".")[0] in _TRUSTED}


def lesson_modules(lesson: str, code: str) -> list[str]:
    """The modules for a lesson whose cells hold this code."""
    # A leftover call of huffkit.solution does no harm, but confinement closes its folder.
    always = {"huffkit.checks", "huffkit.app.solution"}
    return sorted({*always, f"huffkit.exercises.lesson{lesson[:2]}", *imports_in(code)})


def preload(modules: Iterable[str]) -> None:
    """Import these modules, and those that the checks among them import only on first use."""
    waiting, tried = set(modules), set()
    while waiting:
        for name in sorted(waiting):
            with suppress(Exception):  # no module, or one whose fault the lesson's cell will show
                import_module(name)
        tried |= waiting
        waiting = set()
        for name, module in list(sys.modules.items()):
            if name.startswith(CHECKING) and module.__file__:
                waiting |= imports_in(Path(module.__file__).read_text(encoding="utf-8")) - tried
