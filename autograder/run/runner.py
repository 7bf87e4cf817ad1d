"""Running cells in order, and carrying on in a new kernel when one of them ends the old."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Self

from autograder.intake.python import safer_versions
from autograder.run.client import Client, Ran, connect
from autograder.run.launch import Kernels, NoKernel
from autograder.run.limits import MAX_RESTARTS, Limits
from autograder.run.meter import Stopped


class GaveUp(Exception):
    """So many cells were stopped that a person should look."""


@dataclass
class _Past:
    """A cell that a new kernel has to run again. Each version is safer than the one before."""

    versions: list[str]
    role: str


class Runner:
    """One notebook's kernel, replaced as often as it takes."""

    def __init__(
        self, kernels: Kernels, modules: Sequence[str], files: Mapping[str, bytes], limits: Limits
    ) -> None:
        self._kernels, self._modules, self._files, self._limits = kernels, modules, files, limits
        self._stack = ExitStack()
        self._client: Client | None = None
        self._past: list[_Past] = []
        self._restarts = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def run(self, code: str, role: str, again: bool = True) -> Ran | Stopped:
        """Run a cell. With `again`, later cells may rely on it, so a new kernel repeats it.

        Of a cell that was stopped, only the definitions are repeated.
        """
        while self._client is None:
            self._start()
        outcome = self._try(code, role)
        if again:
            stopped = isinstance(outcome, Stopped)
            self._past.append(_Past(safer_versions(code) if stopped else [code], role))
        return outcome

    def _start(self) -> None:
        memory = self._limits.memory_mb
        kernel = self._stack.enter_context(self._kernels.start(self._modules, self._files, memory))
        self._client = self._stack.enter_context(connect(*kernel, memory))
        for past in self._past:
            if past.versions and isinstance(self._try(past.versions[0], past.role), Stopped):
                past.versions = safer_versions(past.versions[0])
                return

    def _try(self, code: str, role: str) -> Ran | Stopped:
        assert self._client
        seconds = self._limits.test_seconds if role == "test" else self._limits.cell_seconds
        try:
            return self._client.run(code, role, seconds)
        except Stopped as stop:
            self._client = None
            if self._kernels.lost():
                raise NoKernel("its kernel was ended from outside") from None
            self._stack.close()
            self._restarts += 1
            if self._restarts > MAX_RESTARTS:
                raise GaveUp(f"its kernel had to be replaced {MAX_RESTARTS} times") from None
            return stop
