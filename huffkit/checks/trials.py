"""Trying a student's function on an exercise's inputs, and keeping what came of each."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence, Sized
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias, TypeVar

from huffkit.checks.failure import Borrowed, Crashed, Runaway, Wrong
from huffkit.checks.guard import Guarded

Case: TypeAlias = tuple[Any, ...]  # the arguments of one call
T = TypeVar("T")

SMALL = 250  # characters in the repr of an input on which lines are counted
LINES_AFTER_A_RUNAWAY = 15_000
SAMPLED = 16  # inputs that are still tried, of a group that has failed
HOPELESS = 5  # after this many failures and no pass, little more is tried


@dataclass(eq=False)
class Trial:
    """An input and, once it has been tried, what came of it."""

    group: str
    case: Case
    size: int  # the length of its repr
    corner: str = ""  # the corner case that it is, if any
    visible: bool = True  # whether the visible check has it too
    wrong: Wrong | None = None
    result: Any = None

    @property
    def kind(self) -> str:
        """The name of its corner case, or else of its group."""
        return self.corner or self.group

    @property
    def symptom(self) -> str:
        """How it failed, without the details that change from one input to the next."""
        if isinstance(self.wrong, Crashed):
            return f"{type(self.wrong.error).__name__} {self.wrong.where}"
        return re.split(r"[-:'\"(\[<\d]", self.wrong.problem)[0] if self.wrong else ""


def tiny(case: Case) -> str:
    """The name of the corner case that an input is by its size alone, or "".

    >>> tiny((3, [])), tiny(("a", {})), tiny(([1, 2],))
    ('an empty input', 'an input with one item', '')
    """
    size = next((len(value) for value in case if isinstance(value, Sized)), 2)
    return {0: "an empty input", 1: "an input with one item"}.get(size, "")


def spread(items: Sequence[T], most: int) -> list[T]:
    """At most so many of the items, evenly spaced from the first to the last.

    >>> spread(range(9), 3)
    [0, 4, 8]
    """
    if len(items) <= most:
        return list(items)
    return [items[i * (len(items) - 1) // (most - 1)] for i in range(most)]


def failed(trials: Iterable[Trial]) -> list[Trial]:
    """Those that went wrong."""
    return [trial for trial in trials if trial.wrong]


def ordinary(trials: Iterable[Trial]) -> list[Trial]:
    """Those that are no corner case."""
    return [trial for trial in trials if not trial.corner]


class Bench:
    """One answer under test. On a small input it may run `lines` lines, and more as that grows."""

    def __init__(
        self, call: Guarded, verify: Callable[..., None], inputs: Sequence[Trial], lines: int
    ) -> None:
        self.call, self.verify, self.inputs, self.lines = call, verify, inputs, lines
        self.plain = inputs[0].group if inputs else ""
        self.ran_away = False  # a call was stopped, so later ones are stopped sooner
        self.halted = False  # the watchdog stopped a call, which is too slow to go through again

    def run(
        self, trial: Trial, stand_in: Callable[..., Any] | None = None, explain: bool = False
    ) -> Trial:
        """Try one input. The search for a cause is left out, unless it is to `explain`."""
        call, wrong = self.call, None
        call.begin(trial.case, stand_in, explain, self._most_lines(trial.size, explain))
        try:
            self.verify(call, *trial.case)
        except Wrong as found:
            wrong = found.with_traceback(None)
            wrong.input, wrong.printed = wrong.input or call.show(trial.case), call.take_printed()
            if isinstance(wrong, Borrowed):
                raise
            if isinstance(wrong, Runaway):
                self.ran_away, self.halted = True, self.halted or not wrong.counted
        result = call.results[0] if call.results else None
        return Trial(
            trial.group, trial.case, trial.size, trial.corner, trial.visible, wrong, result
        )

    def run_variant(self, trial: Trial, case: Case) -> Trial:
        """Try another input, in the same group as this one."""
        corner = trial.corner if trial.corner == trial.group else tiny(case)
        return self.run(replace(trial, case=case, size=len(repr(case)), corner=corner))

    def _most_lines(self, size: int, explain: bool) -> int | None:
        if self.ran_away and not explain:
            return LINES_AFTER_A_RUNAWAY + size**2
        return self.lines + 40 * size**2 if size <= SMALL else None

    def survey(self, stand_in: Callable[..., Any] | None = None) -> list[Trial]:
        """Try every input, in order. Once some have failed, a sample of the rest will do."""
        kinds: dict[str, _Kind] = defaultdict(_Kind)
        for trial in self.inputs:
            kinds[trial.kind].inputs.append(trial)
        done = []
        for trial in self.inputs:
            kind = kinds[trial.kind]
            if self._is_worth_trying(trial, kind, kinds[self.plain]):
                done.append(self.run(trial, stand_in))
                kind.failures += done[-1].wrong is not None
                kind.passes += done[-1].wrong is None
        return done

    def _is_worth_trying(self, trial: Trial, kind: "_Kind", plain: "_Kind") -> bool:
        if self.halted or (trial.size > SMALL and self.ran_away):
            return False
        if kind.failures < 2 and plain.failures < 2:
            return True
        if trial.size > SMALL and (kind.is_hopeless or plain.is_hopeless):
            return False
        if kind is not plain and plain.is_hopeless and kind.failures > kind.passes:
            return False
        is_minor = self.ran_away or (kind is not plain and plain.failures >= 2)
        kind.sample = kind.sample or set(spread(kind.inputs, HOPELESS if is_minor else SAMPLED))
        return trial in kind.sample


@dataclass
class _Kind:
    """How one kind of input has gone so far."""

    inputs: list[Trial] = field(default_factory=list)
    sample: set[Trial] = field(default_factory=set)
    passes: int = 0
    failures: int = 0

    @property
    def is_hopeless(self) -> bool:
        return self.failures >= HOPELESS and not self.passes
