"""A timer for Python in a web browser (Pyodide), where there are no threads."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from types import FrameType

IN_BROWSER = sys.platform == "emscripten"

# Every few dozen calls or turns of a loop, Pyodide reads item 0 of its "interrupt buffer", and
# takes any number there as a signal. This buffer answers with an alarm twenty times a second.
_ALARM_CLOCK = """({
  due: 0,
  get 0() {
    if (Date.now() < this.due) return 0;
    this.due = Date.now() + 50;
    return %d;
  },
  set 0(_) {},
})"""


@cache
def _start_clock() -> None:
    signal.signal(signal.SIGALRM, signal.SIG_IGN)
    clock = import_module("pyodide.code").run_js(_ALARM_CLOCK % signal.SIGALRM)
    import_module("pyodide_js").setInterruptBuffer(clock)


@contextmanager
def ticking(on_tick: Callable[[int, FrameType | None], None]) -> Iterator[None]:
    """Interrupt the running code regularly with this signal handler, which may raise an error."""
    _start_clock()
    previous = signal.signal(signal.SIGALRM, on_tick)
    try:
        yield
    finally:
        signal.signal(signal.SIGALRM, previous)


def memory() -> int:
    """The bytes that Python has taken from the browser so far. It never gives any back."""
    return int(sys.modules["pyodide_js"]._module.HEAP8.length)
