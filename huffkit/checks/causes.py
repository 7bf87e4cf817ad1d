"""Causes that cut across exercises. Each is named only after an experiment has borne it out."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from huffkit.checks.credit import ignores_its_input
from huffkit.checks.failure import NoAttempt, Runaway, Slip
from huffkit.checks.memory import Store
from huffkit.checks.near_misses import regular_miss
from huffkit.checks.repairs import KEPT, Forms, Repair, fresh_starts, outside_repairs
from huffkit.checks.trials import SMALL, Bench, Trial, failed, ordinary, spread
from huffkit.checks.values import brief


class Cause(NamedTuple):
    """What the student is told, and what was found that bears on the credit."""

    likely: str
    clue: str = ""
    repair: Callable[..., Any] | None = None  # the function with this slip undone
    near: bool = False  # only the last digits are wrong
    idle: bool = False  # the results show no work


def kept_state(
    bench: Bench, trials: Sequence[Trial], changed: Sequence[Store]
) -> tuple[Trial, Cause] | None:
    """An input that fails only because of what earlier calls left in the `changed` stores."""
    suspects = [trial for trial in failed(trials) if trial.size <= SMALL] if changed else []
    held = [store.now() for store in changed]
    for trial in spread(ordinary(suspects) or suspects, 4):
        for repair in fresh_starts(bench.call, changed):
            if bench.halted:
                return None
            mended = (
                not bench.run(trial, repair.run).wrong and not bench.run(trial, repair.run).wrong
            )
            for store, value in zip(changed, held):
                store.put(value)
            if mended and (trial is suspects[0] or bench.run(trial).wrong):
                return trial, Cause(Slip(KEPT), repair.clue, repair.run)
    return None


def general_cause(
    bench: Bench, trials: Sequence[Trial], shown: Trial, changed: Sequence[Store], forms: Forms
) -> Cause:
    """The best cause for the failure that is shown. A slip that the exercise named is kept."""
    assert shown.wrong
    likely = shown.wrong.likely
    if bench.halted or isinstance(shown.wrong, Runaway):
        return Cause(likely)
    if changed and _is_unsteady(bench, shown):
        clue = f"this input gives another result each time, and {changed[0].label} changes too"
        return Cause(Slip(KEPT), clue)
    alike = [trial for trial in trials if trial.kind == shown.kind]
    repair = _repair(bench, trials, alike, shown, forms)
    if isinstance(likely, NoAttempt) and not (repair and shown.result is None):
        return Cause(likely)
    if repair and not isinstance(likely, Slip):
        is_about_form = not repair.clue and shown.result is not None
        words = likely if likely and is_about_form else repair.likely  # its own words are closer
        return Cause(Slip(words), repair.clue, repair.run)
    if not repair and (idle := ignores_its_input(trials)):
        return Cause("" if isinstance(likely, Slip) else likely, idle, idle=True)  # many slips fit
    if not isinstance(likely, Slip) and (miss := regular_miss(_with_others(alike, trials))):
        return Cause(Slip(miss.likely), miss.clue, near=miss.near)
    return Cause(likely)


def _with_others(alike: list[Trial], trials: Sequence[Trial]) -> Sequence[Trial]:
    """Too few failures show no pattern, so then those of the other kinds count too."""
    return alike if len(failed(alike)) >= 5 else trials


def _is_unsteady(bench: Bench, shown: Trial) -> bool:
    before = brief(bench.run(shown).result, 2000)
    return "0x" not in before and brief(bench.run(shown).result, 2000) != before


def _repair(
    bench: Bench, trials: Sequence[Trial], alike: Sequence[Trial], shown: Trial, forms: Forms
) -> Repair | None:
    """A repair that mends this input and its like, and spoils none that was right."""
    wrong = [trial for trial in failed(alike) if trial.size <= SMALL]
    right = [trial for trial in ordinary(trials) if not trial.wrong and trial.size <= SMALL]
    if shown.corner or shown.size > SMALL or len(wrong) < 2:
        return None
    tests = [shown, *spread(wrong, 12)[::-1], *spread(right, 8)]
    for repair in list(outside_repairs(bench.call, bench.run(shown), forms)):
        if not any(bench.halted or bench.run(trial, repair.run).wrong for trial in tests):
            return repair
    return None
