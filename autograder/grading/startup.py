"""Starting quickly. Importing nbgrader takes longer than grading several notebooks."""

import gc
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from autograder.intake.reading import read_notebook
from autograder.run.launch import Kernels
from autograder.run.preload import lesson_modules


def warm_up(kernels: Kernels, course: Path, assignments: Sequence[str]) -> None:
    """Let the kernels' imports begin on another core. A wrong guess here costs only time."""
    handed_in = {folder.name for folder in course.glob("submitted/*/*")}
    for name in sorted(handed_in.intersection(assignments or handed_in))[:1]:
        with suppress(OSError, ValueError):
            cells = read_notebook((course / "source" / name / f"{name}.ipynb").read_bytes()).cells
            code = "\n".join(cell.source for cell in cells if cell.kind == "code")
            kernels.warm(lesson_modules(name, code))


@contextmanager
def quick_imports() -> Iterator[None]:
    """Import without collecting garbage, and without a grammar that nothing here uses.

    jsonschema spends seconds on building it, if it is installed, to check a format ("iri")
    that no notebook schema has.
    """
    unused = "rfc3987_syntax"
    hidden = unused not in sys.modules
    if hidden:
        sys.modules[unused] = None  # type: ignore[assignment]
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
        if hidden:
            del sys.modules[unused]
