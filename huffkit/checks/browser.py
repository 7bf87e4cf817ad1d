"""Two things that Python lacks in a web browser (Pyodide): a timer, and a guard on its stack.

There are no threads to watch the clock. And recursion through C, as with @cache or `map`, fills the
browser's own stack long before Python's limit, which would end the kernel.

Every few dozen calls or turns of a loop, Pyodide reads item 0 of its "interrupt buffer", and takes
any number there as a signal. Our buffer looks at the clock and the stack when it is read.
"""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import FrameType

IN_BROWSER = sys.platform == "emscripten"

# Chromium's stack holds at least 3,000 frames of C, and twice as many where Python can be paused.
_BUFFER = """(wasm, recursionLimit, alarm, overflow) => {
  // In the thread's state, the calls that Python still allows are counted just before the limit.
  const state = () => wasm._PyThreadState_Get() >>> 2;
  const limitAt = wasm.HEAP32.indexOf(recursionLimit, state()) - state();
  const pythonDepth = (at) => wasm.HEAP32[at + limitAt] - wasm.HEAP32[at + limitAt - 1];
  let due = 0, safeDepth = 0;
  function stackIsFull() {
    const depth = pythonDepth(state());
    safeDepth = Math.min(safeDepth, depth);
    if (depth < 100 || depth < safeDepth + 20) return false;  // counting frames is slow
    const usual = Error.stackTraceLimit;
    Error.stackTraceLimit = Infinity;
    const frames = new Error().stack.split("\\n").length;
    Error.stackTraceLimit = usual;
    safeDepth = depth;
    return frames > (wasm.validSuspender?.value ? 4400 : 2000);
  }
  return {
    get 0() {
      if (stackIsFull()) return overflow;
      if (Date.now() < due) return 0;
      due = Date.now() + 50;
      return alarm;
    },
    set 0(_) {},
  };
}"""


@contextmanager
def ticking(on_tick: Callable[[int, FrameType | None], None]) -> Iterator[None]:
    """Interrupt the running code regularly with this signal handler, which may raise an error."""
    previous = signal.signal(signal.SIGALRM, on_tick)
    try:
        yield
    finally:
        signal.signal(signal.SIGALRM, previous)


def memory() -> int:
    """The bytes that Python has taken from the browser so far. It never gives any back."""
    return int(sys.modules["pyodide_js"]._module.HEAP8.length)


def _on_full_stack(number: int, frame: FrameType | None) -> None:
    raise RecursionError("maximum recursion depth exceeded")


def _install() -> None:
    signal.signal(signal.SIGALRM, signal.SIG_IGN)
    signal.signal(signal.SIGUSR1, _on_full_stack)
    pyodide, make_buffer = (
        import_module("pyodide_js"),
        import_module("pyodide.code").run_js(_BUFFER),
    )
    signals = int(signal.SIGALRM), int(signal.SIGUSR1)
    pyodide.setInterruptBuffer(make_buffer(pyodide._module, sys.getrecursionlimit(), *signals))


if IN_BROWSER:
    _install()  # for good, so that a student's own cells are safe from deep recursion too
