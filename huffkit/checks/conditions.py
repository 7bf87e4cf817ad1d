"""Finding the condition under which an answer fails, from the inputs that it was tried on."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from huffkit.checks.traits import Traits
from huffkit.checks.trials import Trial

FEWEST_PASSES = 3  # inputs without the condition that must pass, before it is worth saying
_GENERAL = 2  # how many times better a general trait has to fit, to be chosen over an own one
BY_CHANCE = 0.005  # the most likely that a loose condition may be to fit the failures by luck


@dataclass(frozen=True)
class Condition:
    """Something that holds for every failure among some trials."""

    phrase: str
    holds: Callable[[Trial], bool]
    failures: int
    passes: int  # inputs for which it holds, and that pass all the same
    others: int  # inputs for which it does not hold, all of which pass
    is_measure: bool

    def sentence(self) -> str:
        """The condition and its evidence, for the student."""
        total = self.failures + self.passes
        if total == 1:
            wrong = "the one such input"
        elif self.passes:
            wrong = f"{self.failures} of the {total} such inputs"
        else:
            wrong = "both such inputs" if total == 2 else f"all {total} such inputs"
        return (
            f"it fails only when {self.phrase}\n"
            f"(of the inputs tried, it is wrong on {wrong}, and right on all {self.others} others)"
        )


def best_condition(
    trials: Sequence[Trial], own: Callable[[Trial], Traits], general: Callable[[Trial], Traits]
) -> Condition | None:
    """The condition that holds for every failure and for the fewest passes, if any is telling.

    The exercise's `own` traits are preferred to the `general` ones, and traits to measures.
    """
    if sum(not trial.wrong and not trial.corner for trial in trials) < FEWEST_PASSES:
        return None
    found = [(_looseness(c), c) for c in _conditions(trials, own) if _is_telling(c)]
    if not any(looseness <= _GENERAL and not c.passes for looseness, c in found):
        others = filter(_is_no_accident, filter(_is_telling, _conditions(trials, general)))
        found += [(_GENERAL * _looseness(c) - 0.1, c) for c in others]
    best = min(found, key=lambda entry: entry[0])[1] if found else None
    if best is None or best.passes:
        return _exact_pair(trials, own) or best
    return best


def _exact_pair(trials: Sequence[Trial], own: Callable[[Trial], Traits]) -> Condition | None:
    """Two of the exercise's traits that together hold for the failures, and for nothing else."""
    passing = [trial for trial in trials if not trial.wrong]
    single = [c for c in _conditions(trials, own) if not c.is_measure and c.failures >= 5]
    for one, other in combinations(single, 2):

        def holds(trial: Trial, one: Condition = one, other: Condition = other) -> bool:
            return one.holds(trial) and other.holds(trial)

        if one.passes and other.passes and not any(map(holds, passing)):
            phrase = f"{one.phrase}, and {other.phrase}"
            return Condition(phrase, holds, one.failures, 0, len(passing), is_measure=False)
    return None


def _looseness(condition: Condition) -> float:
    """A measure that lets passes in says little more than that small inputs are easy."""
    if condition.is_measure:
        return 1.5 + 4 * condition.passes
    return condition.passes + 1


def _is_no_accident(condition: Condition) -> bool:
    """There are so many general traits that one of them is bound to fit a failure or two."""
    if condition.phrase.endswith(("is empty", "has just one item")):
        return True
    return condition.failures >= (8 if condition.phrase.endswith("number of items") else 3)


def _is_telling(condition: Condition) -> bool:
    if condition.others < FEWEST_PASSES:
        return False
    if not condition.passes:
        return True
    if condition.passes > condition.others or condition.passes > 3 * condition.failures:
        return False
    holding = condition.failures + condition.passes
    return (holding / (holding + condition.others)) ** condition.failures < BY_CHANCE


def _conditions(trials: Sequence[Trial], traits: Callable[[Trial], Traits]) -> Iterator[Condition]:
    failing = [traits(trial) for trial in trials if trial.wrong]
    shared = [phrase for phrase in failing[0] if all(found.get(phrase) for found in failing)]
    passing = [traits(trial) for trial in trials if not trial.wrong] if shared else []
    for phrase in shared:
        bar: float = 0
        if "{}" in phrase:  # the highest value that passes, below all those that fail
            least = min(found[phrase] for found in failing)
            lower = [value for found in passing if (value := found.get(phrase, 0)) < least]
            if not (bar := max(lower, default=0)):
                continue
        passes = sum(found.get(phrase, 0) > bar for found in passing)

        def holds(trial: Trial, phrase: str = phrase, bar: float = bar) -> bool:
            return traits(trial).get(phrase, 0) > bar

        worded = _worded(phrase, bar)
        yield Condition(worded, holds, len(failing), passes, len(passing) - passes, "{}" in phrase)


def _worded(phrase: str, bar: float) -> str:
    """The phrase with its number in it.

    >>> _worded("there are more than {} runs", 1), _worded("it has more than {} bytes", 2000)
    ('there is more than one run', 'it has more than 2,000 bytes')
    """
    if bar == 1:
        phrase = re.sub(
            r"\{\} ((different )?\w+)s\b", r"one \1", phrase.replace(" are more", " is more")
        )
    return phrase.replace("{}", f"{bar:,}")
