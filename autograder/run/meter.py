"""Measuring what a kernel uses, in a way that a busy machine does not change."""

import os
import sys
import time
from contextlib import suppress

import psutil

from autograder.run.limits import MAX_PROCESSES

TICK = 0.05  # seconds between looks
COUNT_EVERY = 0.2  # seconds between searches for the processes that a kernel has started


class Stopped(Exception):
    """The kernel died or went past a limit. The text ends a sentence about the cell."""

    statement: int | None = None  # the index of the one that was running, if that is known


class Meter:
    """Charges a kernel for the time that it computes or sleeps, but not for waiting its turn."""

    def __init__(self, pid: int, memory_mb: int) -> None:
        self._process, self._memory_mb = psutil.Process(pid), memory_mb
        self._allowed = self._used = self._cpu = self._looked = 0.0
        self._members, self._counted = [self._process], time.monotonic()

    def allow(self, seconds: float) -> None:
        """Start counting afresh."""
        self._allowed, self._used, self._looked = seconds, 0.0, time.monotonic()
        self._cpu = -1.0  # read at the first look, which most cells never come to

    def look(self) -> None:
        """Raise Stopped if the kernel is dead or past a limit. Call it as often as you like."""
        if (waited := time.monotonic() - self._looked) < TICK:
            return
        self._looked += waited
        try:
            if self._process.status() == psutil.STATUS_ZOMBIE:
                raise psutil.NoSuchProcess(self._process.pid)
            if self._looked - self._counted > COUNT_EVERY:
                self._counted, self._members = self._looked, self._family()
        except psutil.Error:
            raise Stopped("ended the kernel") from None
        family = self._members
        if len(family) > MAX_PROCESSES:
            raise Stopped(f"was stopped for starting more than {MAX_PROCESSES} processes")
        cpu, memory, runnable = 0.0, 0, False
        for process in family:
            with suppress(psutil.Error), process.oneshot():
                cpu += sum(process.cpu_times()[:2])
                memory += process.memory_info().rss
                runnable |= process.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
        worked, self._cpu = (max(0.0, cpu - self._cpu) if self._cpu >= 0 else 0.0), cpu
        # Only Linux tells a sleeping process from one that waits for a core.
        asleep = not runnable if sys.platform == "linux" else not worked
        self._used += max(worked, min(waited, 2 * TICK)) if asleep else worked
        if memory > self._memory_mb << 20:
            raise self.out_of_memory()
        if self._used > self._allowed:
            raise Stopped(f"was stopped because it did not finish in {self._allowed:g} seconds")

    def leaves_room(self) -> bool:
        """Whether the kernel holds so little that the next cell has a quarter of the limit."""
        with suppress(psutil.Error):
            return self._process.memory_info().rss < (self._memory_mb << 20) * 0.75
        return True

    def out_of_memory(self) -> Stopped:
        """What to raise for a kernel that has taken too much."""
        return Stopped(f"was stopped for taking too much memory; the limit is {self._memory_mb} MB")

    def _family(self) -> list[psutil.Process]:
        if sys.platform == "win32":
            return [self._process, *self._process.children(recursive=True)]
        family = [self._process]
        for pid in psutil.pids():
            with suppress(OSError, psutil.Error):
                if pid != self._process.pid and os.getpgid(pid) == self._process.pid:
                    family.append(psutil.Process(pid))
        return family
