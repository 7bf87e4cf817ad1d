"""Ending a call that would never end, on any platform and from any thread.

The limits are far beyond what a right answer needs. The main one counts processor time,
so a busy machine does not bring it closer.
"""

import ctypes
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from huffkit.checks import browser

if not browser.IN_BROWSER:
    import psutil

CPU_SECONDS = 90.0 if browser.IN_BROWSER else 30.0  # Python is three times slower in a browser
CLOCK_SECONDS = 40.0  # for a call that sleeps or waits
IDLE = 0.01  # such a call has had less than this share of a processor
EXTRA_MEMORY = 1 << 29 if browser.IN_BROWSER else 1 << 30
CHECKER = ("huffkit.checks", "huffkit.exercises")  # code in these packages is never the student's


class Stopped(BaseException):
    """Raised inside the running call. It is no Exception, so `except Exception` lets it by."""

    def __init__(self, frame: FrameType | None = None) -> None:
        # `frame` is the one that is stopped: by default, that in which Python makes this object.
        # If a bare `except:` swallows it, the trace function raises it again on the handler's
        # first line.
        frame = frame or sys._getframe(1)
        while frame and not frame.f_globals.get("__name__", "").startswith(CHECKER):
            frame.f_trace = _raise_again
            sys.settrace(lambda *_: None)
            frame = frame.f_back


def _raise_again(frame: FrameType, event: str, arg: object) -> Any:
    if event == "line":
        raise Stopped
    return _raise_again


def _raise_in(thread: int, error: type[BaseException]) -> None:
    """Raise `error` in a thread at its next instruction."""
    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(error))


class Watchdog:
    """Watches any number of calls, one after the other: from a thread, or a browser's timer."""

    def __init__(self) -> None:
        self.reason = ""  # why the latest call was stopped
        self._thread = threading.get_ident()
        self._started: tuple[float, float] | None = None
        self._baseline = 0  # the memory in use at the first look
        self._lock = threading.Lock()
        self._done = threading.Event()

    @contextmanager
    def running(self) -> Iterator[None]:
        """The time in which calls can be watched."""
        if browser.IN_BROWSER:
            with browser.ticking(self._on_tick):
                yield
            return
        watcher = threading.Thread(target=self._watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            self._done.set()
            watcher.join()

    def start(self) -> None:
        """A call begins."""
        self.reason, self._started = "", (time.process_time(), time.monotonic())

    def hurry(self) -> None:
        """The call has been told to end. If it goes on all the same, it is stopped shortly."""
        if self._started:
            self._started = (time.process_time() - CPU_SECONDS + 0.3, self._started[1])

    def stop(self) -> None:
        """The call is over."""
        with self._lock:
            self._started = None

    def _watch(self) -> None:
        while not self._done.wait(0.05):
            memory = _memory()
            with self._lock:
                must_stop = self._is_over_a_limit(memory)
                if must_stop:
                    _raise_in(self._thread, Stopped)
            if must_stop:
                self._done.wait(0.2)  # time to unwind before the next try

    def _on_tick(self, signal: int, frame: FrameType | None) -> None:
        if self._is_over_a_limit(browser.memory()):
            raise Stopped(frame)

    def _is_over_a_limit(self, memory: int) -> bool:
        """Whether a call is running that has to be stopped. If so, `reason` says why."""
        self._baseline = self._baseline or memory
        if self._started is None:
            return False
        cpu, clock = time.process_time() - self._started[0], time.monotonic() - self._started[1]
        if memory - self._baseline > EXTRA_MEMORY:
            self.reason = "was stopped because it kept taking more memory"
        elif cpu > CPU_SECONDS or (clock > CLOCK_SECONDS and cpu < IDLE * clock):
            self.reason = "was stopped because it did not finish"
        return bool(self.reason)


def _memory() -> int:
    try:
        return int(psutil.Process().memory_info().rss)
    except (psutil.Error, OSError):  # a confined process may not read its own figures
        return 0
