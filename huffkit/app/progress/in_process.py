"""Running a reader's cells in this very Python, for a browser, which can start no other."""

import sys
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from IPython.utils.capture import capture_output

from huffkit.app.progress.kernel import CellFailed, KernelLost
from huffkit.checks.edition import Edition, in_edition
from huffkit.checks.failure import Crashed, Runaway, Wrong
from huffkit.checks.guard import attempt


@contextmanager
def in_process(folder: Path) -> Iterator[Callable[..., Any]]:
    """As `kernel`, but each cell has the time limit of a check, whatever `seconds` says."""
    names: dict[str, Any] = {"__name__": "__main__"}

    def run(source: str, seconds: float, expression: str = "None") -> Any:
        code = TransformerManager().transform_cell(source)
        try:
            attempt(lambda: exec(code, names))
        except Runaway as runaway:
            raise KernelLost(runaway.problem) from None
        except Wrong as wrong:
            error = wrong.error if isinstance(wrong, Crashed) else NotImplementedError()
            raise CellFailed(f"{type(error).__name__}: {error}") from None
        return eval(expression, names)

    path = list(sys.path)
    try:
        with chdir(folder), capture_output(), in_edition(Edition()):  # each lesson names its own
            yield run
    finally:
        # Forget the reader's own modules, which may have changed by the next time.
        own = tuple(str(place) for place in (folder, *sys.path[len(path) :]))
        for name, module in list(sys.modules.items()):
            if str(getattr(module, "__dict__", {}).get("__file__")).startswith(own):
                del sys.modules[name]
        sys.path[:] = path
