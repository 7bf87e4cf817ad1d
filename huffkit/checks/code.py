"""Exercises whose answer is a function."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from random import Random
from typing import TypeAlias

from huffkit.checks.credit import ONE_SLIP, may_be_unlucky
from huffkit.checks.failure import Verdict, Wrong
from huffkit.checks.guard import guarded
from huffkit.checks.inquiry import MAX_SHRINKS, Inquiry
from huffkit.checks.memory import stores_of
from huffkit.checks.repairs import Forms
from huffkit.checks.traits import Traits
from huffkit.checks.trials import SMALL, Bench, Case, Trial, failed, tiny
from huffkit.checks.values import brief

__all__ = ["HIDDEN_DRAWS", "MAX_SHRINKS", "Case", "CodeExercise", "Corner", "Group"]

Group: TypeAlias = Callable[[Random], Iterable[Case]]

HIDDEN_DRAWS = 2  # how many more times the hidden test draws each group


@dataclass(frozen=True)
class Corner:
    """Marks a group as a corner case, which is reported last and costs little."""

    group: Group

    def __call__(self, rng: Random) -> Iterable[Case]:
        return self.group(rng)


@dataclass(frozen=True)
class CodeExercise:
    """A function, judged by `verify(call, *case)` on groups of inputs. See docs/checks.md.

    `verify` calls the student's function through `call` and raises Wrong if it is at fault.
    Each of `groups` makes one kind of input from a random generator, and the hidden test draws
    them again from the course's seed. The first group holds plain inputs, and each of the others
    differs from it in one way.
    `forbid` names the modules and functions that would do the exercise for the student.
    `smaller(*case)` offers valid inputs a little smaller than a failing one.
    `traits(*case)` says what is special about an input, in the exercise's own words.
    `expected(*case)` describes a right result, to show beside a crash.
    `forms` has, under the words for each wrong form of a result, `convert(result, *case)`.
    `lines` is how many lines a call may run on the smallest input, before it counts as endless.
    `show(*case)` describes an input whose `repr` is hard to read.
    """

    verify: Callable[..., None]
    groups: Mapping[str, Group]
    forbid: Collection[str] = ()
    smaller: Callable[..., Iterable[Case]] | None = None
    traits: Callable[..., Traits] | None = None
    expected: Callable[..., str] | None = None
    forms: Forms = field(default_factory=dict)
    lines: int = 400_000
    show: Callable[..., str] | None = None

    def __call__(self, answer: object, seed: str | None) -> Verdict:
        try:
            with guarded(answer, self.forbid) as call:
                call.shown_as, stores = self.show, stores_of(answer)
                bench = Bench(call, self.verify, self._in_order(seed), self.lines)
                trials = bench.survey()
                if not failed(trials):
                    return Verdict(1.0, inputs=len(trials))
                inquiry = Inquiry(
                    bench, trials, stores, self.smaller, self.traits, self.expected, self.forms
                )
                verdict = inquiry.verdict()
        except Wrong as wrong:
            return Verdict(0.0, wrong)
        if seed is not None and not verdict.credit and may_be_unlucky(trials):
            return replace(verdict, credit=min(self(answer, None).credit, ONE_SLIP))
        return verdict

    def cases(self, seed: str | None) -> list[tuple[str, Case]]:
        """Each input with its group's name, smallest first."""
        inputs = sorted(self._inputs(seed), key=lambda trial: trial.size)
        return [(trial.group, trial.case) for trial in inputs]

    def _inputs(self, seed: str | None) -> list[Trial]:
        seeds = ["visible", *(f"{seed}/{i}" for i in range(0 if seed is None else HIDDEN_DRAWS))]
        distinct: dict[tuple[str, str], Trial] = {}
        for name, group in self.groups.items():
            drawn: dict[int, Case] = {}  # a group may give the very same case in each draw
            for draw in seeds:
                for case in group(Random(f"{draw}/{name}")):
                    if id(case) not in drawn:
                        drawn[id(case)], text = case, brief(case, 10**9)
                        corner = name if isinstance(group, Corner) else tiny(case)
                        trial = Trial(name, case, len(text), corner, visible=draw == "visible")
                        distinct.setdefault((name, text), trial)
        return list(distinct.values())

    def _in_order(self, seed: str | None) -> list[Trial]:
        """The inputs whose failure matters most come first: plain, ordinary, large, corners."""
        place = {name: i for i, name in enumerate(self.groups)}

        def importance(trial: Trial) -> tuple[int, ...]:
            rank = place[trial.group]
            return bool(trial.corner), rank > 0, trial.size > SMALL, rank, trial.size

        return sorted(self._inputs(seed), key=importance)
