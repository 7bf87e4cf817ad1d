"""What a check finds: why an answer is wrong, and how much it earns."""

import re
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from huffkit.draw.picture import Picture


class Slip(str):
    """A `likely` that names a slip in the right method. Such an answer earns part of the points."""


class Predicted(Slip):
    """A slip that is known only by the results that it gives. Other code may give them too."""


class TooSlow(str):
    """A `likely` for right results that take more work than the statement allows."""


class NoAttempt(str):
    """A `likely` that names something other than the method asked for. It earns nothing."""


class Wrong(Exception):
    """Raised by an exercise's `verify` to say what is the matter.

    `problem` ends a sentence that starts with the exercise's name: "is not optimal yet".
    `likely` names the mistake, only where the output shows it. Keep its wording fixed,
    since the class report counts students by it. `credit` is the share of the points that a
    paper answer still earns. `pictures` is called only if this failure is the one shown.
    """

    def __init__(
        self,
        problem: str,
        *,
        input: str = "",
        yours: str = "",
        expected: str = "",
        likely: str = "",
        credit: float = 0.0,
        pictures: Callable[[], Sequence[Picture]] = tuple,
    ) -> None:
        super().__init__(problem)
        self.problem, self.input, self.yours, self.expected = problem, input, yours, expected
        self.likely, self.credit, self.pictures = likely, credit, pictures
        self.where = ""  # the student's own line, after an exception
        self.values = ""  # those of the names on that line
        self.printed = ""  # what the student's code printed on this input
        self.clues: list[str] = []  # what was found by running the function on other inputs
        self.overall = ""  # what else passes and fails

    def describe(self, name: str) -> str:
        """The message that the student reads."""
        rows = {
            "input": self.input,
            "yours": self.yours,
            "at": self.where,
            "values": self.values,
            "expected": self.expected,
            "printed": self.printed,
            "likely": self.likely,
            "clues": "\n".join(self.clues),
            "overall": self.overall,
        }
        width = max((len(label) for label, text in rows.items() if text), default=0) + 2
        lines = [f"{name} {self.problem}."]
        for label, text in rows.items():
            for i, line in enumerate(text.splitlines()):
                lines.append(f"  {'' if i else label:<{width}}{line}")
        return "\n".join(lines)


def wrapped(message: str, width: int = 96) -> list[str]:
    """A message's lines, with long sentences broken between words. Values are left whole.

    >>> wrapped("f fails.\\n  input   1, 2, 3\\n  likely  a sort is missing", 20)
    ['f fails.', '  input   1, 2, 3', '  likely  a sort is', '          missing']
    """
    lines, in_sentences = [], False
    for line in message.splitlines():
        start = re.match(r"(  (likely|clues|overall) +)| *", line)
        assert start
        in_sentences = in_sentences or bool(start[1])  # these rows come last
        if in_sentences and "input: " not in line:
            lines += textwrap.wrap(line, width, subsequent_indent=" " * start.end())
        else:
            lines.append(line)
    return lines


class Unanswered(Wrong):
    """The answer is still the blank that the lesson came with."""


class Crashed(Wrong):
    """The student's function raised `error`."""

    error: BaseException


class Runaway(Wrong):
    """The student's function was stopped for taking too long or too much memory."""

    counted = False  # whether it was stopped by a count of its lines, and not by the watchdog


class Borrowed(Wrong):
    """The student's function called a ready-made answer."""


@dataclass(frozen=True)
class Verdict:
    """`credit` runs from 0 to 1, and is 1 just when there is no `failure`."""

    credit: float
    failure: Wrong | None = None
    failed_groups: tuple[str, ...] = ()  # the kinds of input on which a function fails
    inputs: int = 0  # how many a function was tried on


# An exercise judges an answer. The seed is None in the visible check.
Exercise: TypeAlias = Callable[[Any, str | None], Verdict]
