"""Traps that beginners fall into, found by watching the student's own lines as they run."""

import ast
from collections.abc import Iterator
from functools import cache
from types import FrameType

from huffkit.checks.guard import Line
from huffkit.checks.traps import in_loops, in_statements, in_values
from huffkit.checks.traps.source import Call, Found, function_of, statements_by_line, within

MOST_WATCHED = 1500  # lines of one run at which values are looked at
MOST_CALLS = 12  # calls of the student's functions whose loops are looked at


class Watcher:
    """Hand it each frame just before a line runs, and then ask for the `traps`."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._calls: dict[FrameType, list[int]] = {}
        self._seen: list[tuple[Line, str]] = []
        self._function = cache(function_of)
        self._statements = cache(statements_by_line)
        self._values = in_values.Values()

    def __call__(self, frame: FrameType) -> None:
        line = frame.f_code, frame.f_lineno
        self.lines.append(line)
        self._calls.setdefault(frame, []).append(frame.f_lineno)
        function = self._function(frame.f_code)
        if function is None or self._seen or len(self.lines) > MOST_WATCHED:
            return
        statement = self._statements(function).get(frame.f_lineno)
        if statement and (words := self._values.trap_in(statement, function, frame)):
            self._seen.append((line, words))

    def traps(self) -> Iterator[tuple[Line, str]]:
        """Each line that fell into a trap in this run, with what it did."""
        calls = [
            (frame.f_code, Call(function, lines, frame.f_locals))
            for frame, lines in self._calls.items()
            if (function := self._function(frame.f_code))
        ]
        for code, call in calls[:MOST_CALLS]:
            yield from (((code, number), words) for number, words in _traps_of(call))
        yield from self._seen


def _traps_of(call: Call) -> Found:
    for statement in within(call.function, ast.stmt):
        if statement.lineno in call.lines:
            yield from in_statements.traps(statement)
            yield from in_loops.traps(statement, call)
    yield from in_statements.grown_for_two_calls(call)
