"""Exercises whose answer is a function."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from random import Random
from typing import Any, TypeAlias

from huffkit.checks.failure import Borrowed, Runaway, Verdict, Wrong
from huffkit.checks.guard import Guarded, guarded
from huffkit.checks.values import brief

Case: TypeAlias = tuple[Any, ...]  # the arguments of one call
Group: TypeAlias = Callable[[Random], Iterable[Case]]

HIDDEN_DRAWS = 2  # how many more times the hidden test draws each group
MAX_SHRINKS = 300  # smaller inputs tried, after a failure


@dataclass(frozen=True)
class CodeExercise:
    """A function, judged by `verify(call, *case)` on groups of inputs.

    `verify` calls the student's function through `call` and raises Wrong if it is at fault.
    Each of `groups` makes one kind of input from a random generator. The hidden test draws
    them again from the course's seed, and each group that passes whole earns an equal share.
    The first group holds plain inputs, and nothing is earned without it.
    `forbid` names the modules and functions that would do the exercise for the student.
    `smaller(*case)` offers valid inputs a little smaller than a failing one.
    """

    verify: Callable[..., None]
    groups: Mapping[str, Group]
    forbid: Collection[str] = ()
    smaller: Callable[..., Iterable[Case]] | None = None

    def __call__(self, answer: object, seed: str | None) -> Verdict:
        try:
            with guarded(answer, self.forbid) as call:
                return self._judge(call, seed)
        except Wrong as wrong:
            return Verdict(0.0, wrong)

    def cases(self, seed: str | None) -> list[tuple[str, Case]]:
        """Each input with its group's name, smallest first."""
        seeds = ["visible", *(f"{seed}/{i}" for i in range(0 if seed is None else HIDDEN_DRAWS))]
        distinct = {
            (name, brief(case, 10**9)): case
            for draw in seeds
            for name, group in self.groups.items()
            for case in group(Random(f"{draw}/{name}"))
        }
        return [(key[0], distinct[key]) for key in sorted(distinct, key=lambda k: len(k[1]))]

    def _judge(self, call: Guarded, seed: str | None) -> Verdict:
        cases = self.cases(seed)
        plain = next(iter(self.groups))
        failures: dict[str, tuple[Case, Wrong]] = {}
        for name, case in cases:
            if name not in failures and (wrong := self._try(call, case)):
                if isinstance(wrong, Borrowed):
                    raise wrong
                failures[name] = case, wrong
                if seed is None or name == plain:
                    break
        if not failures:
            return Verdict(1.0, inputs=len(cases))
        credit = 0.0 if seed is None or plain in failures else 1 - len(failures) / len(self.groups)
        smallest = self._shrink(call, *next(iter(failures.values())))
        return Verdict(credit, smallest, tuple(failures), len(cases))

    def _try(self, call: Guarded, case: Case) -> Wrong | None:
        try:
            self.verify(call, *case)
        except Wrong as wrong:
            wrong.input, wrong.printed = wrong.input or call.show(case), call.take_printed()
            return wrong
        call.take_printed()
        return None

    def _shrink(self, call: Guarded, case: Case, wrong: Wrong) -> Wrong:
        """Move to smaller inputs for as long as one fails in the same way."""
        if self.smaller is None or isinstance(wrong, Runaway):
            return wrong
        candidates = iter(self.smaller(*case))
        for _ in range(MAX_SHRINKS):
            if (candidate := next(candidates, None)) is None:
                break
            found = self._try(call, candidate)
            if isinstance(found, Runaway):
                break
            if found and found.problem == wrong.problem and wrong.likely in ("", found.likely):
                wrong, candidates = found, iter(self.smaller(*candidate))
        return wrong
