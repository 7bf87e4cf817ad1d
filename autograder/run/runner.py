"""Running cells in order, and carrying on in a new kernel when one of them ends the old."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Self

from autograder.intake.names import sets
from autograder.intake.python import is_inert, safer_versions
from autograder.intake.statements import statements
from autograder.run.client import Client, Ran, connect
from autograder.run.launch import Kernels, NoKernel
from autograder.run.limits import MAX_RESTARTS, Limits
from autograder.run.meter import Stopped


class GaveUp(Exception):
    """So many cells were stopped that a person should look."""


@dataclass
class _Request:
    """A cell to run, and perhaps to run again in a new kernel."""

    code: str
    role: str
    seconds: float
    was_stopped: bool = False

    def leave_out(self, stopped: int | None) -> None:
        """Drop the statement of this index, and those after it that may be stopped as well.

        The first time, these are the trial calls, which set no name. After that, they are all
        that compute anything.
        """
        parts = statements(self.code)
        if stopped is None or stopped >= len(parts):
            self.code = next(iter(safer_versions(self.code)), "")
            return
        later = filter(is_inert if self.was_stopped else sets, parts[stopped + 1 :])
        self.code = "\n".join(part.text for part in (*parts[:stopped], *later) if part.node)
        self.was_stopped = True


class Runner:
    """One notebook's kernel, replaced as often as it takes."""

    def __init__(
        self, kernels: Kernels, modules: Sequence[str], files: Mapping[str, bytes], limits: Limits
    ) -> None:
        self._kernels, self._modules, self._files, self._limits = kernels, modules, files, limits
        self._stack = ExitStack()
        self._client: Client | None = None
        self._past: list[_Request] = []
        self._restarts = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def run(self, code: str, role: str, again: bool = True, patient: bool = False) -> Ran | Stopped:
        """Run a cell. With `again`, later cells may rely on it, so a new kernel repeats it.

        A statement that was stopped is not repeated. `patient` gives any cell the time of a test.
        """
        while self._client is None:
            self._start()
        seconds = self._limits.cell_seconds
        if role in ("test", "trial"):
            seconds = self._limits.test_seconds
        elif patient:
            seconds = max(seconds, self._limits.test_seconds)
        cell = _Request(code, role, seconds)
        outcome = self._try(cell)
        if again:
            self._past.append(cell)
            if isinstance(outcome, Stopped):
                cell.leave_out(outcome.statement)
        return outcome

    def _start(self) -> None:
        memory = self._limits.memory_mb
        kernel = self._stack.enter_context(self._kernels.start(self._modules, self._files, memory))
        self._client = self._stack.enter_context(connect(*kernel, memory))
        for past in self._past:
            if past.code and isinstance(outcome := self._try(past), Stopped):
                past.leave_out(outcome.statement)
                return

    def _try(self, cell: _Request) -> Ran | Stopped:
        assert self._client
        try:
            return self._client.run(cell.code, cell.role, cell.seconds)
        except Stopped as stop:
            stop.statement = self._client.running_statement()
            self._client = None
            if self._kernels.lost():
                raise NoKernel("its kernel was ended from outside") from None
            self._stack.close()
            self._restarts += 1
            if self._restarts > MAX_RESTARTS:
                raise GaveUp(f"its kernel had to be replaced {MAX_RESTARTS} times") from None
            return stop
