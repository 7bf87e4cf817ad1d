"""A process that imports once, then forks a confined kernel for each request.

It is started afresh, not forked from the grader, and is told only the names of modules and
folders. So no kernel inherits a solution, a submission, the seed or the gradebook.
When the grader goes, however it goes, the requests end and this process clears up.
"""

import gc
import json
import os
import shutil
import signal
import sys
import traceback
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from autograder.run import confine, landlock
from autograder.run.integrity import Snapshot
from autograder.run.launch import LOG_FILE

# What ipykernel imports only as it starts or runs its first cell.
_LATE_IMPORTS = (
    "ipykernel.debugger", "IPython.core.debugger", "pdb", "resource",
    "IPython.core.oinspect", "IPython.core.completerlib", "tornado.platform.asyncio",
    "importlib.resources.readers", "faulthandler",
)  # fmt: skip


def main(scratch: str) -> None:
    """Answer requests, a line of JSON each, until there are no more."""
    kernels: set[int] = set()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    try:
        with suppress(BrokenPipeError):
            _serve(kernels, scratch)
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        for pid in kernels:
            _kill(pid)
        with suppress(ChildProcessError):
            while True:
                os.wait()
        shutil.rmtree(scratch, ignore_errors=True)
        if not isinstance(sys.exception(), Exception):
            os._exit(0)  # the grader is waiting, and there is nothing to save


def _serve(kernels: set[int], scratch: str) -> None:
    gc.disable()
    sys.modules["debugpy"] = None  # type: ignore[assignment]  # slow to load, and of no use here
    from autograder.run.kernel import missing_members, prepare

    os.write(1, f"{' '.join(missing_members())}\n".encode())
    for name in _LATE_IMPORTS:
        with suppress(ImportError):
            import_module(name)
    readable = cache(lambda *private: confine.readable([Path(path) for path in private]))
    loaded: set[str] = set()
    ending: set[int] = set()
    for line in sys.stdin:
        request = json.loads(line)
        if pid := request.get("kill"):
            _kill(pid)
            kernels.remove(pid)
            ending = {pid for pid in {pid, *ending} if not os.waitpid(pid, os.WNOHANG)[0]}
            continue
        if not loaded.issuperset(request["modules"]):
            loaded.update(request["modules"])
            snapshot = prepare(sorted(loaded))
            gc.freeze()  # or a kernel's first collection would copy every page
        if "folder" in request:
            rules = readable(scratch, *request["private"])
            if (pid := os.fork()) == 0:
                _become_kernel(Path(request["folder"]), snapshot, rules, request["memory_mb"])
            kernels.add(pid)
            os.write(1, b"%d\n" % pid)


def _become_kernel(
    folder: Path, snapshot: Snapshot, rules: list[tuple[Path, int]], memory_mb: int
) -> NoReturn:
    from autograder.run.kernel import serve

    try:
        os.setsid()
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        confine.end_with_parent()
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        os.dup2(os.open(folder / LOG_FILE, os.O_WRONLY | os.O_CREAT), 2)
        sys.stdin = Path(os.devnull).open()  # noqa: SIM115  # the old one has buffered requests
        confine.confine(folder, rules, memory_mb, landlock.version())
        gc.enable()
        serve(folder, snapshot, "ipc")
    except BaseException:
        traceback.print_exc(file=sys.__stderr__)
    finally:
        os._exit(1)


def _kill(pid: int) -> None:
    for kill in (os.kill, os.killpg):  # it may not have made its group yet
        with suppress(ProcessLookupError):
            kill(pid, signal.SIGKILL)
