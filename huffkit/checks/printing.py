"""Catching what a student's function prints, and keeping it from asking for input."""

import builtins
import io
import sys
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout

MAX_PRINTED = 400


class Sink(io.TextIOBase):
    """Keeps the start and the end of what is written to it."""

    text = end = ""
    writes = 0

    def write(self, text: str) -> int:
        if len(self.text) <= MAX_PRINTED:
            self.text = (self.text + text)[: MAX_PRINTED + 1]
        self.end = text if self.end.endswith("\n") else self.end[-100_000:] + text
        self.writes += 1
        return len(text)

    def last_line(self) -> str:
        """The latest line that was printed."""
        return self.end.removesuffix("\n")


def _no_input(prompt: object = "") -> str:
    raise RuntimeError("input() has nobody to ask here: use the function's arguments")


@contextmanager
def quiet(sink: Sink) -> Iterator[None]:
    """nbgrader gives 0 to a cell that writes to stderr, so nothing may get through."""
    with ExitStack() as undo:
        for stream in (sys.stdout, sys.stderr):  # a logger may hold on to the stream itself
            own = getattr(stream, "__dict__", {})
            if "write" in own:  # IPython has put its own there
                undo.callback(own.update, write=own["write"])
            else:
                undo.callback(own.pop, "write", None)
            own["write"] = sink.write
        undo.enter_context(redirect_stdout(sink))
        undo.enter_context(redirect_stderr(sink))
        undo.enter_context(warnings.catch_warnings(action="ignore"))
        undo.callback(setattr, builtins, "input", builtins.input)
        builtins.input = _no_input
        yield
