"""The process that runs a student's code: ipykernel, with a separate way to run test cells.

A test's result goes back in the reply to its request. It never passes through IPython's
display hooks, transformers or error handlers, all of which a notebook is free to change.
"""

import builtins
import getpass
import json
import os
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any, NoReturn

import zmq
from ipykernel.iostream import IOPubThread, OutStream
from ipykernel.ipkernel import IPythonKernel
from ipykernel.kernelapp import IPKernelApp
from IPython.core.error import StdinNotImplementedError
from traitlets.config import Config

import huffkit
from autograder.run import confine
from autograder.run.executing import (
    ALIASES,
    compile_test,
    describe,
    only_defines,
    points_in,
    run_statements,
)
from autograder.run.integrity import Snapshot
from autograder.run.launch import PROGRESS_FILE, READY_FILE, WORK_FOLDER
from autograder.run.limits import MAX_OUTPUT
from autograder.run.preload import preload
from huffkit.checks import engine, keys, registry
from huffkit.checks.edition import ID_NAME, tidy_id
from huffkit.checks.failure import Crashed, Unanswered, Verdict

# The private members of ipykernel's IPKernelApp without which a confined kernel can't start.
PRIVATE_MEMBERS = ("_bind_socket", "_apply_curve_server_options")

_STUDENTS_ROLES = ("student", "whole")
_judge = engine.judge
_verdicts: list[Verdict | None] = []  # of the running test; None where the check itself failed


def _recording_judge(name: str, answer: object, seed: str | None = None) -> Verdict:
    if seed is None:
        return _judge(name, answer)
    try:
        verdict = _judge(name, answer, seed)
    except Exception:
        _verdicts.append(None)
        raise
    _verdicts.append(verdict)
    return verdict


def missing_members() -> list[str]:
    """Those of PRIVATE_MEMBERS that the installed ipykernel lacks."""
    return [name for name in PRIVATE_MEMBERS if not hasattr(IPKernelApp, name)]


def prepare(modules: list[str]) -> Snapshot:
    """Import what a lesson needs, and note how it all stands before any student has run."""
    preload(modules)
    engine.judge = _recording_judge
    vars(huffkit).update(check=engine.check, CheckFailed=engine.CheckFailed)
    grader = {"judge": _judge, "module": sys.modules[__name__], "kernel": GradingKernel}
    return Snapshot({"huffkit.checks.keys": keys._index(), **grader})


class CappedStream(OutStream):
    """Sends only the start of what a cell prints."""

    room = MAX_OUTPUT + 1

    def write(self, string: str) -> int:
        if self.room > 0:
            kept = string[: self.room]
            self.room -= len(kept)
            super().write(kept)
        return len(string)


def _account(verdicts: list[Verdict | None]) -> dict[str, Any]:
    """What the checks of one test cell found, as plain values."""
    found = [verdict for verdict in verdicts if verdict]
    account: dict[str, Any] = {"check_crashed": len(found) < len(verdicts)}
    if found:
        worst = min(found, key=lambda verdict: verdict.credit)
        account |= {"credit": float(worst.credit), "groups": list(worst.failed_groups)}
        if wrong := worst.failure:
            account |= {"input": wrong.input, "likely": wrong.likely}
            account |= {"message": wrong.describe(""), "blank": isinstance(wrong, Unanswered)}
        if isinstance(wrong, Crashed):
            account["raised"] = describe(wrong.error)
    return account


def _no_input(*args: object, **options: object) -> NoReturn:
    raise StdinNotImplementedError("nobody can type an answer during grading")


class GradingKernel(IPythonKernel):
    """The metadata of a request gives its role, which says how to run it.

    "lesson", "student": a cell, in which a statement that fails does not stop the rest.
    "whole": a cell as IPython runs it, up to its first error.
    "test", "trial": a test cell. A trial draws no pictures.
    "checks": the name of the file of the course's own exercises.
    """

    snapshot: Snapshot
    shell: Any

    def settle(self, snapshot: Snapshot) -> None:
        """Get ready for the first cell."""
        self.snapshot, self._pid, self._role = snapshot, os.getpid(), ""
        self._is_mended = False
        self._streams: tuple[Any, Any] = sys.stdout, sys.stderr
        self._depth, self._builtins = sys.getrecursionlimit(), sys.modules["builtins"]
        self._progress = Path("..", PROGRESS_FILE).open("wb", buffering=0)  # noqa: SIM115
        builtins.input = getpass.getpass = _no_input
        self.shell.ask_exit = sys.exit  # exit() ends the statement, not the kernel
        self.shell.system = self._system
        self._real_reset = self.shell.find_line_magic("reset")
        self.shell.register_magic_function(lambda line: self._reset(line), "line", "reset")
        self.shell.display_formatter.mimebundle_formatter.enabled = False
        self.shell.display_formatter.ipython_display_formatter.enabled = False
        self._execute_sleep = 0.0  # the grader waits for "idle", which follows all output
        snapshot.accept()

    def _reset(self, line: str) -> None:
        """A leftover %reset would take the lesson's imports away from every later answer."""
        if self._role == "whole":
            self._real_reset(line)

    def _system(self, command: str) -> None:
        if self._role in _STUDENTS_ROLES:  # most often `!pip install`
            print("Shell commands are skipped in grading.")
        else:
            print(subprocess.getoutput(self.shell.var_expand(command, depth=1)))

    def _mend(self) -> list[str]:
        if os.getpid() != self._pid:  # the cell forked, and this is the copy
            os._exit(0)
        sys.settrace(None)
        sys.setprofile(None)
        sys.setrecursionlimit(max(self._depth, sys.getrecursionlimit()))
        sys.stdout, sys.stderr = self._streams
        self._is_mended = True
        return self.snapshot.mend()

    async def do_execute(  # type: ignore[override]
        self, code: str, silent: bool, *, cell_meta: dict[str, Any], **options: Any
    ) -> dict[str, Any]:
        self._role = cell_meta["role"]
        # Mending takes time. It is not done again until some code has run that could patch.
        was_mended, self._is_mended = self._is_mended, False
        for stream in self._streams:
            stream.room = MAX_OUTPUT + 1
        # Pictures are drawn only when a formatter asks, and only a failed test's are wanted.
        shown = ["text/plain", "text/html"] if self._role == "test" else ["text/plain"]
        self.shell.display_formatter.active_types = shown
        if self._role in ("test", "trial"):
            patched = [] if was_mended else self._mend()
            return {"status": "ok", "test": {"patched": patched, **self._test(code)}}
        if self._role == "checks":
            return self._add_exercises(Path(code))
        if self._role == "whole":
            await super().do_execute(code, silent, **options)  # type: ignore[no-untyped-call]
            return {"status": "ok", "patched": self._mend()}
        is_students = self._role == "student"
        failures = await run_statements(self.shell, code, self._progress, show_last=is_students)
        self._is_mended = was_mended and only_defines(code)
        patched = self._mend() if is_students and not self._is_mended else []
        return {"status": "ok", "failures": failures, "patched": patched}

    def _add_exercises(self, path: Path) -> dict[str, Any]:
        """Read the file before any student's code can change it, and guard what it defines."""
        try:
            registry.add_exercises(path)
        except ValueError as error:
            return {"status": "error", "evalue": str(error)}
        self.snapshot.extend({})
        self.snapshot.accept()
        return {"status": "ok"}

    def _test(self, code: str) -> dict[str, Any]:
        found: dict[str, Any] = {}
        names, failure, points = self.shell.user_ns, None, None
        names.update({"__builtins__": self._builtins, ALIASES["check"]: engine.check})
        _verdicts.clear()
        try:
            statements, last = compile_test(code)
            with warnings.catch_warnings(action="ignore"):
                exec(statements, names)
                points = points_in(eval(last, names))
        except BaseException as error:
            failure = error
        found["patched_in_test"] = self._mend()
        for alias in ALIASES.values():
            names.pop(alias, None)
        if isinstance(failure, engine.CheckFailed):
            found["error"] = str(failure)
        elif failure is not None:  # with no traceback, which would quote the hidden test
            found["raised"] = describe(failure)
            found["error"] = found["raised"]["text"]
        elif points is not None:
            found["value"] = points
        return found | _account(_verdicts) | {ID_NAME: tidy_id(self.shell.user_ns.get(ID_NAME))}


class GradingApp(IPKernelApp):
    """Leaves out what only a person at a notebook needs, and the TA's own IPython settings."""

    def _nothing(self, *args: Any, **options: Any) -> None:
        pass

    load_config_file = init_code = init_path = init_gui_pylab = init_heartbeat = _nothing
    init_connection_file = write_connection_file = log_connection_info = _nothing
    parse_command_line = init_extensions = _nothing

    def init_iopub(self, context: Any) -> None:
        """A confined kernel has to do without the TCP port by which forked children print."""
        if self.transport == "tcp":
            context.setsockopt(zmq.SNDHWM, 0)
            super().init_iopub(context)  # type: ignore[no-untyped-call]
            return
        socket = context.socket(zmq.XPUB)
        socket.sndhwm = 0  # or a burst of output could crowd out the news that the cell is done
        self._apply_curve_server_options(socket)
        self.iopub_port = self._bind_socket(socket, 0)  # type: ignore[no-untyped-call]
        self.iopub_thread = IOPubThread(socket, pipe=False, session=self.session)
        self.iopub_thread.start()
        self.iopub_socket = self.iopub_thread.background_socket


def serve(folder: Path, snapshot: Snapshot, transport: str) -> None:
    """Be a kernel that works in `folder`, and say there how to reach it."""
    os.chdir(folder / WORK_FOLDER)
    os.environ.update(HOME=str(folder), TMPDIR=str(folder), IPYTHONDIR=str(folder))
    tempfile.tempdir = None
    # A file that was handed in can be imported, but never in place of an installed module.
    sys.path[:] = [*confine.import_path(), str(folder / WORK_FOLDER)]
    config = Config()
    config.HistoryManager.enabled = False
    config.InteractiveShell.xmode = "Plain"
    app: Any = GradingApp.instance(
        config=config,
        kernel_class=GradingKernel,
        outstream_class=f"{__name__}.{CappedStream.__name__}",
        capture_fd_output=False,
        transport=transport,
        ip=str(folder / "k") if transport == "ipc" else "127.0.0.1",
    )
    if transport == "tcp" and zmq.has("curve"):
        app.curve_publickey, app.curve_secretkey = zmq.curve_keypair()
    app.initialize([])
    app.kernel.settle(snapshot)
    for name in [name for name in sys.modules if name.partition(".")[0] == "autograder"]:
        del sys.modules[name]
    address = f"{transport}://{app.ip}{'-' if transport == 'ipc' else ':'}"
    ready = {
        "shell": f"{address}{app.shell_port}",
        "iopub": f"{address}{app.iopub_port}",
        "key": app.session.key.decode(),
        "curve": (app.curve_publickey or b"").decode(),
    }
    (folder / "draft").write_text(json.dumps(ready), encoding="utf-8")
    (folder / "draft").replace(folder / READY_FILE)
    app.start()


def main(folder: str, *modules: str) -> None:
    """An ordinary kernel: a new process, unconfined, that needs no private part of ipykernel."""
    if sys.platform == "linux":
        confine.end_with_parent()
    serve(Path(folder), prepare(list(modules)), "tcp")
