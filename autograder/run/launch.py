"""Starting and ending kernels: forked and confined where Linux allows, else ordinary."""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Self

from autograder.run import confine

READY_FILE, LOG_FILE, WORK_FOLDER = "ready.json", "log.txt", "work"
PROGRESS_FILE = "progress"  # holds the index of the statement that is running
# A kernel gets no other variable, since any of them may hold a password or a token.
_PASSED_ON = (
    "PATH", "LANG", "LC_ALL", "LC_CTYPE", "TZ", "LD_LIBRARY_PATH", "PYTHONPATH", "PYTHONHOME",
    "PYTHONUSERBASE", "PYTHONDONTWRITEBYTECODE", "HOME", "XDG_CACHE_HOME",
    "SYSTEMROOT", "WINDIR", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "COMSPEC", "PATHEXT",
)  # fmt: skip


class NoKernel(Exception):
    """A kernel could not be had, through no fault of the submission."""


def _command(module: str, *arguments: object) -> list[str]:
    start = (
        f"import sys; sys.path.append(sys.argv[1]); from autograder.run.{module} import main; "
        "main(*sys.argv[2:])"
    )
    home = confine.STAFF_PACKAGE.parent
    return [sys.executable, "-P", "-c", start, str(home), *map(str, arguments)]


def _environment() -> dict[str, str]:
    return {
        "XDG_CACHE_HOME": os.path.expanduser("~/.cache"),  # noqa: PTH111  # never raises
        **{name: os.environ[name] for name in _PASSED_ON if name in os.environ},
        "PYTHONHASHSEED": "0",  # the order of a set is the same in every run, and so is the grade
        "NBGRADER_EXECUTION": "autograde",
        "MPLBACKEND": "agg",
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
    }


class Kernels:
    """A source of kernels that threads can share. No confined kernel can read `private`."""

    def __init__(self, private: Iterable[Path] = (), confined: bool = True) -> None:
        self._can_confine = confined and confine.available()
        self._missing: list[str] | None = None  # of ipykernel; None until the fork server has said
        self._private = [path.resolve() for path in private]
        # The path of a Unix socket has room for about a hundred bytes.
        too_long = self._can_confine and len(os.fsencode(tempfile.gettempdir())) > 60
        self._scratch = Path(tempfile.mkdtemp(prefix="huffkit-", dir="/tmp" if too_long else None))
        self._lock = threading.RLock()
        self._server: subprocess.Popen[bytes] | None = None
        self._ordinary: dict[int, subprocess.Popen[bytes]] = {}
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def confined(self) -> bool:
        """Whether kernels are forked and confined. This may wait for the fork server to start."""
        return self._can_confine and not self._missing_members()

    @property
    def fallback(self) -> str:
        """Why kernels are ordinary although this system could confine them, or nothing."""
        if not self._can_confine or self.confined:
            return ""
        return (
            f"This ipykernel lacks {' and '.join(self._missing_members())}, so the grader falls "
            "back to ordinary kernels, which are slower. Install ipykernel 7.4 to mend that."
        )

    def _missing_members(self) -> list[str]:
        """The first line that a fork server writes."""
        with self._lock:
            if self._missing is None and not self._closed:
                self._start_server()
                assert self._server and self._server.stdout
                self._missing = self._server.stdout.readline().decode().split()
            return self._missing or []

    def warm(self, modules: Sequence[str]) -> None:
        """Begin importing these modules for later kernels, without waiting."""
        if self._can_confine:
            with self._lock:
                self._tell(modules=modules)

    def keep_private(self, paths: Iterable[Path]) -> None:
        """Close more paths to the kernels that are started from now on."""
        self._private += [path.resolve() for path in paths]

    @contextmanager
    def start(
        self, modules: Sequence[str], files: Mapping[str, bytes], memory_mb: int
    ) -> Iterator[tuple[int, Path]]:
        """The process id and folder of a new kernel, whose working folder holds just `files`."""
        folder = Path(tempfile.mkdtemp(prefix="", dir=self._scratch))
        try:
            (folder / WORK_FOLDER).mkdir()
            for name, content in files.items():
                (folder / WORK_FOLDER / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / WORK_FOLDER / name).write_bytes(content)
            with self._lock:
                if self._closed:
                    raise NoKernel("grading was stopped")
                server = None
                if self.confined:
                    pid, server = self._fork(folder, modules, memory_mb), self._server
                else:
                    pid = self._spawn(folder, modules)
            try:
                yield pid, folder
            finally:
                self._end(pid, server)
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    def lost(self) -> bool:
        """Whether kernels are dying because grading or the fork server has stopped."""
        return self._closed or (self._server is not None and self._server.poll() is not None)

    def _start_server(self) -> None:
        if self._server is None or self._server.poll() is not None:
            self._missing = None
            self._server = subprocess.Popen(
                _command("forkserver", self._scratch),
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                cwd=self._scratch,
                env=_environment(),
                start_new_session=True,  # it outlives a killed grader for long enough to clear up
            )

    def _tell(self, **request: Any) -> None:
        self._start_server()
        assert self._server and self._server.stdin
        self._server.stdin.write(f"{json.dumps(request)}\n".encode())

    def _fork(self, folder: Path, modules: Sequence[str], memory_mb: int) -> int:
        private = [str(path) for path in self._private]
        self._tell(modules=modules, folder=str(folder), memory_mb=memory_mb, private=private)
        self._missing_members()  # a server that has just replaced another writes that line first
        assert self._server and self._server.stdout
        if not (answer := self._server.stdout.readline()):
            raise NoKernel("the process that starts kernels has stopped")
        return int(answer)

    def _spawn(self, folder: Path, modules: Sequence[str]) -> int:
        from jupyter_client.launcher import launch_kernel

        with (folder / LOG_FILE).open("wb") as log:
            process = launch_kernel(
                _command("kernel", folder, *modules),
                stdout=subprocess.DEVNULL,
                stderr=log.fileno(),
                env=_environment(),
                cwd=str(folder / WORK_FOLDER),
            )
        self._ordinary[process.pid] = process
        return process.pid

    def _end(self, pid: int, server: object) -> None:
        with self._lock:
            if process := self._ordinary.pop(pid, None):
                _kill_tree(process)
            elif server is self._server and not self.lost():
                self._tell(kill=pid)

    def close(self) -> None:
        """End every kernel and remove their folders."""
        with self._lock:
            self._closed = True
            while self._ordinary:
                _kill_tree(self._ordinary.popitem()[1])
            if server := self._server:
                self._server = None
                server.terminate()
                server.communicate()
        shutil.rmtree(self._scratch, ignore_errors=True)


def _kill_tree(process: subprocess.Popen[bytes]) -> None:
    import psutil

    with suppress(psutil.Error):
        for child in psutil.Process(process.pid).children(recursive=True):
            with suppress(psutil.Error):
                child.kill()
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
