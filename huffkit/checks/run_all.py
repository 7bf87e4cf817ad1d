"""Letting Run All go on past a failed check.

A notebook drops the cells that are waiting as soon as one ends in an error. Students may skip an
exercise, so once a failed check has been raised and shown, its cell is reported as finished.
"""

import sys
from typing import Any


def go_on_after(error: type[BaseException]) -> None:
    """In a notebook's kernel, keep this kind of error from stopping the cells after its own."""
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    if shell is None or not hasattr(shell, "kernel"):
        return
    callbacks = shell.events.callbacks["post_run_cell"]
    if not any(isinstance(callback, _AfterCell) for callback in callbacks):
        shell.events.register("post_run_cell", _AfterCell(shell, error))


class _AfterCell:
    def __init__(self, shell: Any, error: type[BaseException]) -> None:
        self.shell, self.error = shell, error

    def __call__(self, result: Any) -> None:
        failure = getattr(result, "error_in_exec", None)
        request = getattr(self.shell, "parent_header", {}).get("content", {})
        # Graders and `huffkit progress` ask not to be stopped, and so are told of the error.
        if not isinstance(failure, self.error) or not request.get("stop_on_error", True):
            return
        result.error_in_exec = None
        # JupyterLite's kernel has shown nothing yet, and reports whatever it has kept here.
        if isinstance(getattr(self.shell, "_last_traceback", None), dict):
            self.shell._last_traceback = None
            print(failure, file=sys.stderr)
