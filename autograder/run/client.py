"""Talking to one kernel by Jupyter's protocol. Nothing that it says is trusted."""

import io
import json
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

import zmq
from jupyter_client.session import Session

from autograder.run.launch import LOG_FILE, PROGRESS_FILE, READY_FILE, NoKernel
from autograder.run.limits import MAX_OUTPUT, MAX_PICTURE
from autograder.run.meter import TICK, Meter, Stopped

START_SECONDS = 60
ASK_AGAIN_SECONDS = 0.5
MAX_MESSAGE = 32 << 20
MAX_OUTPUTS = 50
CUT = "\n[The rest of the output is left out.]\n"


@dataclass
class Ran:
    """What running one cell gave. `texts` pairs "stdout", "stderr" or "shown" with text."""

    texts: list[tuple[str, str]] = field(default_factory=list)
    picture: tuple[str, str] | None = None  # the last thing shown as HTML: its alt text and HTML
    reply: dict[str, Any] = field(default_factory=dict)
    room: int = MAX_OUTPUT

    def add(self, kind: str, text: str) -> None:
        """Keep text for as long as there is room."""
        if self.room < 0:
            return
        self.room -= len(text)
        if self.room < 0 or len(self.texts) >= MAX_OUTPUTS:
            text, self.room = text[: min(self.room, 0) or None] + CUT, -1
        if self.texts and self.texts[-1][0] == kind != "shown":
            text = self.texts.pop()[1] + text
        self.texts.append((kind, text))


class Client:
    """Runs cells one at a time."""

    def __init__(
        self, shell: Any, iopub: Any, key: str, meter: Meter, progress: BinaryIO | None = None
    ) -> None:
        self._shell, self._iopub, self._meter = shell, iopub, meter
        self._progress = progress or io.BytesIO()
        self._session = Session(key=key.encode(), username="grader")
        self._poller = zmq.Poller()
        for socket in (shell, iopub):
            self._poller.register(socket, zmq.POLLIN)

    def run(self, code: str, role: str, seconds: float) -> Ran:
        """Run a cell to its end, or raise Stopped."""
        silent = role not in ("student", "whole")
        content = dict(code=code, silent=silent, allow_stdin=False, stop_on_error=False)
        request = self._session.msg("execute_request", content, metadata={"role": role})
        self._session.send(self._shell, request)
        self._meter.allow(seconds)
        ran, idle = Ran(), False
        while not (idle and ran.reply):
            events: list[tuple[Any, int]] = self._poller.poll(int(TICK * 1000))
            for socket, _ in events:
                try:
                    kind, parent, content = self._read(socket.recv_multipart())
                    if parent == request["msg_id"]:
                        idle |= kind == "status" and content["execution_state"] == "idle"
                        _note(ran, kind, content)
                except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
                    raise Stopped("broke the kernel") from None
            self._meter.look()
        if not self._meter.leaves_room():
            raise self._meter.out_of_memory()
        return ran

    def running_statement(self) -> int | None:
        """The index of the statement that the kernel has begun and not ended, if there is one."""
        self._progress.seek(0)
        index = self._progress.read(8).strip()
        return int(index) if index.isdigit() else None

    @staticmethod
    def _read(frames: list[bytes]) -> tuple[str, str, dict[str, Any]]:
        # The signature would prove nothing: the student's code can read the key.
        start = frames.index(b"<IDS|MSG>") + 2
        header, parent, _, content = (
            json.loads(frame.decode(errors="replace")) for frame in frames[start : start + 4]
        )
        return header["msg_type"], parent.get("msg_id"), dict(content)


def _note(ran: Ran, kind: str, content: dict[str, Any]) -> None:
    if kind == "execute_reply":
        ran.reply = content
    elif kind == "stream":
        ran.add("stderr" if content["name"] == "stderr" else "stdout", str(content["text"]))
    elif kind in ("display_data", "execute_result"):
        text, html = (str(content["data"].get(f"text/{form}", "")) for form in ("plain", "html"))
        if html and len(html) <= MAX_PICTURE:
            ran.picture = text[:MAX_OUTPUT], html
        elif text:
            ran.add("shown", text)


@contextmanager
def connect(pid: int, folder: Path, memory_mb: int) -> Iterator[Client]:
    """A client of the kernel that is starting in this folder."""
    with ExitStack() as stack:
        try:
            meter = Meter(pid, memory_mb)
            meter.allow(START_SECONDS)
            while not (folder / READY_FILE).exists():
                time.sleep(0.005)
                meter.look()
            ready = json.loads((folder / READY_FILE).read_bytes())
            shell = stack.enter_context(_socket(zmq.DEALER, ready["shell"], ready["curve"]))
            iopub = stack.enter_context(_socket(zmq.SUB, ready["iopub"], ready["curve"]))
            iopub.subscribe(b"")
            _await_output(shell, iopub, ready["key"], meter)
        except Stopped as stop:
            log = (folder / LOG_FILE).read_text(errors="replace").strip().splitlines()
            raise NoKernel(f"starting {stop}: {log[-1] if log else 'it gave no reason'}") from None
        # It is opened before any student's code has run, so it can't be a link or a pipe.
        progress = stack.enter_context((folder / PROGRESS_FILE).open("rb", buffering=0))
        yield Client(shell, iopub, ready["key"], meter, progress)


def _await_output(shell: Any, iopub: Any, key: str, meter: Meter) -> None:
    """Wait for the kernel's first message, after which no output can be missed.

    It sends a welcome, unless it overlooks the subscription. A request makes it send its status.
    """
    asked = time.monotonic()
    while not iopub.poll(int(TICK * 1000)):
        meter.look()
        if time.monotonic() - asked > ASK_AGAIN_SECONDS:
            asked = time.monotonic()
            Session(key=key.encode()).send(shell, "kernel_info_request")


def _socket(kind: int, address: str, server_key: str) -> Any:
    socket: Any = zmq.Context.instance().socket(kind)
    socket.linger, socket.maxmsgsize, socket.rcvhwm = 0, MAX_MESSAGE, 16
    if server_key:
        socket.curve_publickey, socket.curve_secretkey = zmq.curve_keypair()
        socket.curve_serverkey = server_key.encode()
    socket.connect(address)
    return socket
