"""Starting quickly. Importing nbgrader takes longer than grading several notebooks."""

import gc
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from autograder.intake.reading import read_notebook
from autograder.run.launch import Kernels
from autograder.run.preload import lesson_modules

# jsonschema spends seconds on building it, if it is installed, to check a format ("iri") that no
# notebook schema has.
_UNUSED_GRAMMAR = "rfc3987_syntax"
# nbgrader imports these for unpacking archives, and for its pages in Jupyter.
_DEFERRED = (
    "setuptools.archive_util",
    "nbgrader.server_extensions.assignment_list",
    "nbgrader.server_extensions.course_list",
    "nbgrader.server_extensions.formgrader",
    "nbgrader.server_extensions.validate_assignment",
)


def warm_up(kernels: Kernels, course: Path, assignments: Sequence[str]) -> None:
    """Let the kernels' imports begin on another core. A wrong guess here costs only time."""
    handed_in = {folder.name for folder in course.glob("submitted/*/*")}
    for name in sorted(handed_in.intersection(assignments or handed_in))[:1]:
        with suppress(OSError, ValueError):
            cells = read_notebook((course / "source" / name / f"{name}.ipynb").read_bytes()).cells
            code = "\n".join(cell.source for cell in cells if cell.kind == "code")
            kernels.warm(lesson_modules(name, code))


class _Deferred(ModuleType):
    """Stands in for a module of functions, which is imported only if one of them is called."""

    def __getattr__(self, name: str) -> Callable[..., object]:
        if name.startswith("__"):
            raise AttributeError(name)

        def call(*args: object, **options: object) -> object:
            return getattr(import_module(self.__name__), name)(*args, **options)

        return call


@contextmanager
def quick_imports() -> Iterator[None]:
    """Import without collecting garbage, and without the slow modules that grading never uses."""
    stand_ins: dict[str, Any] = {name: _Deferred(name) for name in _DEFERRED}
    stand_ins[_UNUSED_GRAMMAR] = None
    stand_ins = {name: module for name, module in stand_ins.items() if name not in sys.modules}
    sys.modules.update(stand_ins)
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
        for name in stand_ins:
            del sys.modules[name]
