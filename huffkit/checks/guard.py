"""Calling a student's function: on copies, quietly, for a limited time, with no borrowing."""

import copy
import dis
import inspect
import math
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from itertools import islice
from types import CodeType, FrameType
from typing import Any, TypeAlias

from huffkit.checks import crashes
from huffkit.checks.failure import Borrowed, Crashed, Runaway, Unanswered, Wrong
from huffkit.checks.printing import MAX_PRINTED, Sink, quiet
from huffkit.checks.values import MAX_ITEMS, brief
from huffkit.checks.watchdog import CHECKER, Stopped, Watchdog
from huffkit.moved import current_name

Line: TypeAlias = tuple[CodeType, int]


PRINT_COST = 10  # lines that one write is counted as, so that a loop that prints ends as soon
_MODEL_ANSWERS = "huffkit.app.solution"  # no exercise may call it
_ENDLESS = "a loop never ends, or does far too much work"
_ATOMS = frozenset({int, float, str, bytes, bool, type(None), Fraction})


def is_blank(function: object) -> bool:
    """Whether a function's body is no more than a docstring, `pass` or `...`."""
    if not inspect.isfunction(function):
        return False
    steps = [i for i in dis.get_instructions(function) if i.opname not in ("RESUME", "NOP")]
    allowed = ("LOAD_CONST", "RETURN_CONST", "RETURN_VALUE")
    return all(i.opname in allowed and i.argval in (None, ...) for i in steps)


def _copied(value: Any) -> Any:
    """A deep copy, with a short cut for the plain containers that most inputs are."""
    kind = type(value)
    if kind in _ATOMS:
        return value
    if kind is list or kind is tuple:
        return kind(value if _ATOMS.issuperset(map(type, value)) else map(_copied, value))
    if kind is dict and _ATOMS.issuperset(map(type, value.values())):
        return dict(value)
    return copy.deepcopy(value)


class Guarded:
    """The student's function as a check sees it. Whatever goes wrong is raised as a Wrong."""

    def __init__(self, function: Callable[..., Any], forbid: Collection[str]) -> None:
        self.function = function
        self.arguments: list[Any] = []  # the copies that the latest call got, as it left them
        self.lines = 0  # lines of Python that the latest `counting` call ran
        self.sink, self.watchdog = Sink(), Watchdog()
        self.samples: list[tuple[Any, ...]] = []  # plain inputs, on which to confirm a cause
        self._forbid = tuple(f"{current_name(name)}." for name in (*forbid, _MODEL_ANSWERS))
        self._is_own: dict[
            int, bool
        ] = {}  # for each code that may run, whether it is the student's
        self._kept: list[CodeType] = []  # alive, so that their ids are not used again
        self._borrowed = ""
        self.frame: FrameType | None = None  # the student's outermost, in the latest call
        self._watcher: Callable[[FrameType], None] | None = None
        self._names: dict[int, list[str]] = {}
        self.shown_as: Callable[..., str] | None = None  # the exercise's own way to show a case
        self.begin((), None, explaining=True, most_lines=None)

    def begin(
        self,
        case: tuple[Any, ...],
        stand_in: Callable[..., Any] | None,
        explaining: bool,
        most_lines: int | None,
    ) -> None:
        """Start on an input. A `stand_in` is called in place of the student's function.

        Unless `explaining`, only the verdict is wanted, and no time need be spent on a cause.
        A call that runs more than `most_lines` lines of the student's code is stopped.
        """
        self.case, self.explaining = case, explaining
        self.results: list[Any] = []  # of the calls since then; None for one that raised
        self._stand_in, self._most_lines = stand_in, most_lines
        self._printed: list[str] = []

    def __call__(self, *args: Any) -> Any:
        """The function's result on copies of the arguments. An iterator is read into a list."""
        return self._run(args, counting=False)

    def counting(self, *args: Any) -> Any:
        """As a plain call, and sets `lines`, which takes in those that libraries run for it."""
        return self._run(args, counting=True)

    @contextmanager
    def watched(self, watcher: Callable[[FrameType], None]) -> Iterator[None]:
        """Meanwhile, `watcher` is given the frame before each line that is counted."""
        self._watcher = watcher
        try:
            yield
        finally:
            self._watcher = None

    def variables(self) -> dict[str, Any]:
        """The function's local variables, as the latest call left them."""
        return dict(self.frame.f_locals) if self.frame else {}

    def _tracer(self, counting: bool) -> Callable[..., Any]:
        """What Python tells of each call and line: it notes borrowing, and counts."""
        most = math.inf if self._most_lines is None else self._most_lines
        is_own, sink, limited = self._is_own, self.sink, self._most_lines is not None
        watcher = self._watcher

        def on_line(frame: FrameType, event: str, arg: object) -> Any:
            if event == "line":
                self.lines += 1
                if watcher:
                    watcher(frame)
                if self.lines + PRINT_COST * sink.writes > most and not _importing(frame):
                    self._overran = True
                    self.watchdog.hurry()
                    raise Stopped
            return on_line

        def on_call(frame: FrameType, event: str, arg: object) -> Any:
            own = is_own.get(id(frame.f_code))
            if own is None:
                own = self._first_call(frame)
            if own and self.frame is None:
                self.frame = frame
            if counting and not own:
                return None if frame.f_globals.get("__name__", "").startswith(CHECKER) else on_line
            return on_line if own and (limited or counting) else None

        return on_call

    def _first_call(self, frame: FrameType) -> bool:
        """Note a call of forbidden code. Say whether the code is the student's."""
        code = frame.f_code
        name = f"{frame.f_globals.get('__name__')}.{code.co_qualname}"
        if f"{name}.".startswith(self._forbid) and "<" not in name:
            if not _importing(frame):
                self._borrowed = self._borrowed or name
            return False
        self._kept.append(code)
        return self._is_own.setdefault(id(code), crashes.is_students(code, frame.f_globals))

    def _run(self, args: tuple[Any, ...], counting: bool) -> Any:
        try:
            self.arguments = [_copied(arg) for arg in args]
        except RecursionError:  # a list that contains itself
            self.arguments = list(copy.deepcopy(args))
        self.sink.text = self.sink.end = self._borrowed = ""
        self.lines = self.sink.writes = 0
        self.frame, self._overran = None, False
        self.results.append(None)
        previous, tracer = sys.gettrace(), self._tracer(counting)
        try:
            try:
                self.watchdog.start()
                sys.settrace(tracer)
                result = (self._stand_in or self.function)(*self.arguments)
                if hasattr(result, "__next__"):
                    result = list(islice(result, MAX_ITEMS))
            finally:
                sys.settrace(previous)
                self.watchdog.stop()
                self._printed.append(self.sink.text)
            if self._overran:  # a bare `except:` caught the stop
                raise Stopped
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            self.watchdog.stop()
            raise self._borrowing() or self._explain(error) from None
        if wrong := self._borrowing():
            raise wrong
        self.results[-1] = result
        return result

    def _borrowing(self) -> Wrong | None:
        if not self._borrowed or self._stand_in:  # a stand-in is the check's own code
            return None
        return Borrowed(
            "has to be your own work",
            yours=f"calls {self._borrowed}, which does the exercise for you",
            likely="a ready-made version is called; write the steps yourself",
        )

    def _explain(self, error: BaseException) -> Wrong:
        wrong: Wrong
        if isinstance(error, Stopped | MemoryError):
            endless = "was stopped because it did not finish"
            problem = self.watchdog.reason or (endless if self._overran else "ran out of memory")
            wrong = Runaway(problem, likely=_ENDLESS)
            wrong.counted = self._overran and not self.watchdog.reason
        elif isinstance(error, NotImplementedError):
            wrong = Unanswered("is not written yet")
        else:
            said, likely = crashes.error_text(error), crashes.usual_cause(error)
            wrong = Crashed("raised an error", yours=said, likely=likely)
            wrong.error = error
        if step := crashes.own_step(error):
            wrong.where = crashes.located(step[0].f_code, step[1])
            if self._overran:  # any variable of the loop may be the one that is stuck
                wrong.values = crashes.values_on(step[0], None)
            elif self.explaining and isinstance(wrong, Crashed):
                crashes.add_values(wrong, *step, arguments=self.names(self.case))
        error.__traceback__ = self.frame = None  # let go of whatever the call had built
        return wrong

    def take_printed(self) -> str:
        """The start of what was printed by the first call since this was last asked."""
        text, self._printed = "".join(self._printed[:1]), []
        lines = text[:MAX_PRINTED].splitlines()
        if len(lines) > 6 or len(text) > MAX_PRINTED:
            lines = [*lines[:6], "..."]
        return "\n".join(lines)

    def names(self, args: tuple[Any, ...]) -> list[str]:
        """The student's own names for the arguments."""
        if len(args) not in self._names:
            names: list[str] = []
            with suppress(TypeError, ValueError):
                names = list(inspect.signature(self.function).bind(*args).arguments)
            numbered = [f"argument {i}" for i in range(1, len(args) + 1)]
            self._names[len(args)] = names if len(names) == len(args) else numbered
        return self._names[len(args)]

    def show(self, args: tuple[Any, ...]) -> str:
        """The arguments, under the student's own names for them if there are several."""
        if self.shown_as:
            return self.shown_as(*args)
        if len(args) == 1:
            return brief(args[0])
        return "\n".join(f"{name} = {brief(arg)}" for name, arg in zip(self.names(args), args))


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
    with quiet(call.sink), call.watchdog.running():
        yield call


def attempt(function: Any, *args: Any) -> Any:
    """One guarded call, for a widget that runs the student's function."""
    with guarded(function) as call:
        try:
            return call(*args)
        except Wrong as wrong:
            wrong.input = call.show(args)
            raise
