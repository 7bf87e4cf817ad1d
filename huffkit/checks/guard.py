"""Calling a student's function: on copies, quietly, for a limited time, with no borrowing."""

import builtins
import copy
import dis
import inspect
import io
import sys
import traceback
import warnings
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from itertools import islice
from types import CodeType, FrameType
from typing import Any

from huffkit.checks.failure import Borrowed, Crashed, Runaway, Unanswered, Wrong
from huffkit.checks.values import MAX_ITEMS, brief
from huffkit.checks.watchdog import CHECKER, Stopped, Watchdog
from huffkit.moved import current_name

MAX_PRINTED = 400

_GENERAL_CAUSES = {
    RecursionError: "the recursion never reaches a base case, or goes one level per item",
    NameError: "a name is misspelt, or the cell that defines or imports it has not been run",
}


class _Sink(io.TextIOBase):
    """Keeps the start of what is written to it."""

    text = ""

    def write(self, text: str) -> int:
        if len(self.text) <= MAX_PRINTED:
            self.text = (self.text + text)[: MAX_PRINTED + 1]
        return len(text)


def _no_input(prompt: object = "") -> str:
    raise RuntimeError("input() has nobody to ask here: use the function's arguments")


@contextmanager
def _quiet(sink: _Sink) -> Iterator[None]:
    """nbgrader gives 0 to a cell that writes to stderr, so nothing may get through."""
    with ExitStack() as undo:
        for stream in (sys.stdout, sys.stderr):  # a logger may hold on to the stream itself
            own = getattr(stream, "__dict__", {})
            if "write" in own:  # IPython has put its own there
                undo.callback(own.update, write=own["write"])
            else:
                undo.callback(own.pop, "write", None)
            own["write"] = sink.write
        undo.enter_context(redirect_stdout(sink))
        undo.enter_context(redirect_stderr(sink))
        undo.enter_context(warnings.catch_warnings(action="ignore"))
        undo.callback(setattr, builtins, "input", builtins.input)
        builtins.input = _no_input
        yield


def is_blank(function: object) -> bool:
    """Whether a function's body is no more than a docstring, `pass` or `...`."""
    if not inspect.isfunction(function):
        return False
    steps = [i for i in dis.get_instructions(function) if i.opname not in ("RESUME", "NOP")]
    allowed = ("LOAD_CONST", "RETURN_CONST", "RETURN_VALUE")
    return all(i.opname in allowed and i.argval in (None, ...) for i in steps)


def _copied(value: Any) -> Any:
    """A deep copy, with a short cut for the flat containers that most inputs are."""
    atoms = {int, float, str, bytes, bool}
    if type(value) in atoms:
        return value
    if type(value) is list and atoms.issuperset(map(type, value)):
        return list(value)
    if type(value) is dict and atoms.issuperset(map(type, value.values())):
        return dict(value)
    return copy.deepcopy(value)


class Guarded:
    """The student's function as a check sees it. Whatever goes wrong is raised as a Wrong."""

    def __init__(self, function: Callable[..., Any], forbid: Collection[str]) -> None:
        self.function = function
        self.arguments: list[Any] = []  # the copies that the latest call got, as it left them
        self.lines = 0  # lines of Python that the latest `counting` call ran
        self.sink, self.watchdog = _Sink(), Watchdog()
        self._forbid = tuple(f"{current_name(name)}." for name in forbid)
        self._allowed: set[int] = set()
        self._kept: list[CodeType] = []  # alive, so that their ids are not used again
        self._borrowed = ""
        self._printed: list[str] = []

    def __call__(self, *args: Any) -> Any:
        """The function's result on copies of the arguments. An iterator is read into a list."""
        return self._run(args, self._on_call)

    def counting(self, *args: Any) -> Any:
        """As a plain call, and sets `lines`."""
        self.lines = 0

        def on_line(frame: FrameType, event: str, arg: object) -> Any:
            self.lines += event == "line"
            return on_line

        def on_call(frame: FrameType, event: str, arg: object) -> Any:
            self._on_call(frame, event, arg)
            ours = frame.f_globals.get("__name__", "").startswith(CHECKER)
            return None if ours else on_line

        return self._run(args, on_call)

    def _on_call(self, frame: FrameType, event: str, arg: object) -> None:
        code = frame.f_code
        if id(code) in self._allowed:
            return
        name = f"{frame.f_globals.get('__name__')}.{code.co_qualname}"
        if f"{name}.".startswith(self._forbid) and "<" not in name and not _importing(frame):
            self._borrowed = self._borrowed or name
        else:
            self._allowed.add(id(code))
            self._kept.append(code)

    def _run(self, args: tuple[Any, ...], tracer: Callable[..., Any]) -> Any:
        self.arguments = [_copied(arg) for arg in args]
        self.sink.text = self._borrowed = ""
        previous = sys.gettrace()
        try:
            try:
                self.watchdog.start()
                sys.settrace(tracer if self._forbid or tracer != self._on_call else previous)
                result = self.function(*self.arguments)
                if hasattr(result, "__next__"):
                    result = list(islice(result, MAX_ITEMS))
            finally:
                sys.settrace(previous)
                self.watchdog.stop()
                self._printed.append(self.sink.text)
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            self.watchdog.stop()
            raise self._borrowing() or self._explain(error) from None
        if wrong := self._borrowing():
            raise wrong
        return result

    def _borrowing(self) -> Wrong | None:
        if not self._borrowed:
            return None
        return Borrowed(
            "has to be your own work",
            yours=f"calls {self._borrowed}, which does the exercise for you",
            likely="a ready-made version is called; write the steps yourself",
        )

    def _explain(self, error: BaseException) -> Wrong:
        wrong: Wrong
        if isinstance(error, Stopped | MemoryError):
            problem = self.watchdog.reason or "ran out of memory"
            wrong = Runaway(problem, likely="a loop never ends, or does far too much work")
        elif isinstance(error, NotImplementedError):
            wrong = Unanswered("is not written yet")
        else:
            said = traceback.format_exception_only(error)[-1].strip()
            likely = _GENERAL_CAUSES.get(type(error), "")
            wrong = Crashed("raised an error", yours=said[:300], likely=likely)
            wrong.error = error
        wrong.where = self._own_line(error)
        error.__traceback__ = None  # let go of whatever the call had built
        return wrong

    def _own_line(self, error: BaseException) -> str:
        """The last line of the student's code on the way to the error."""
        home = getattr(inspect.unwrap(self.function), "__globals__", None)
        steps = list(traceback.walk_tb(error.__traceback__))[1:]
        own = [step for step in steps if step[0].f_globals is home] or steps[:1]
        if not own:
            return ""
        line = traceback.StackSummary.extract(iter(own[-1:]))[0]
        return f"line {line.lineno}, in {line.name}" + (f":  {line.line}" if line.line else "")

    def take_printed(self) -> str:
        """The start of what was printed by the first call since this was last asked."""
        text, self._printed = "".join(self._printed[:1]), []
        lines = text[:MAX_PRINTED].splitlines()
        more = len(lines) > 6 or len(text) > MAX_PRINTED
        return "\n".join(lines[:6] + ["..."] * more)

    def show(self, args: tuple[Any, ...]) -> str:
        """The arguments, under the student's own names for them if there are several."""
        if len(args) == 1:
            return brief(args[0])
        with suppress(TypeError, ValueError):
            named = inspect.signature(self.function).bind(*args).arguments
            return "\n".join(f"{name} = {brief(value)}" for name, value in named.items())
        return ", ".join(map(brief, args))


def _importing(frame: FrameType | None) -> bool:
    """Whether this call is part of importing a library, which is no use of it."""
    while frame and frame.f_code is not Guarded._run.__code__:
        if frame.f_code.co_name == "<module>":
            return True
        frame = frame.f_back
    return False


@contextmanager
def guarded(function: Any, forbid: Collection[str] = ()) -> Iterator[Guarded]:
    """Make a function safe to call. `forbid` lists modules and functions by their full names."""
    if function is ... or is_blank(function):
        raise Unanswered("is not written yet")
    if not callable(function):
        raise Wrong(
            "should be a function",
            yours=brief(function),
            likely="the function's result was handed over; give its name, with no brackets",
        )
    call = Guarded(function, forbid)
    with _quiet(call.sink), call.watchdog.running():
        yield call


def attempt(function: Any, *args: Any) -> Any:
    """One guarded call, for a widget that runs the student's function."""
    with guarded(function) as call:
        try:
            return call(*args)
        except Wrong as wrong:
            wrong.input = call.show(args)
            raise
