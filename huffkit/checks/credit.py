"""The share of the points that a wrong function earns. The start page states these rules."""

from collections.abc import Sequence

from huffkit.checks.failure import Crashed, NoAttempt, Runaway, TooSlow
from huffkit.checks.trials import Trial, failed, ordinary
from huffkit.checks.values import brief

ONE_CORNER = 0.9
SEVERAL_CORNERS = 0.8
LAST_DIGITS = 0.8
ONE_KIND = 0.7
SEVERAL_KINDS = 0.5
ONE_SLIP = 0.4
TOO_SLOW = 0.4

FEWEST_LINES = 4  # different lines that an attempt at the method runs
_FEWEST_RESULTS = 3  # different right results that show it at work


def share(trials: Sequence[Trial], plain: str, faults: int, slip: bool, near: bool) -> float:
    """`faults` counts the separate ways in which it fails on ordinary inputs, or else on corners.

    It has a `slip` if its main fault was recognised, and is `near` if that costs only digits.
    """
    usual = ordinary(trials)
    if _is_memorised(usual) or any(_names_no_attempt(trial) for trial in usual):
        return 0.0
    if not failed(usual):
        return ONE_CORNER if faults == 1 else SEVERAL_CORNERS
    if any(trial.wrong and isinstance(trial.wrong.likely, TooSlow) for trial in usual):
        return TOO_SLOW
    if near and faults == 1:
        return LAST_DIGITS
    if not any(trial.group == plain for trial in failed(usual)):
        return ONE_KIND if faults == 1 else SEVERAL_KINDS
    return ONE_SLIP if slip or _is_mostly_right(usual, plain) else 0.0


def ignores_its_input(trials: Sequence[Trial]) -> str:
    """How the results show that no work is done, or "" if they don't."""
    usual = ordinary(trials)
    trials = [trial for trial in usual if not isinstance(trial.wrong, Crashed | Runaway)]
    if len(trials) < max(3, len(usual) / 2) or not failed(trials):
        return ""
    which = (
        "ordinary input tried"
        if len(trials) == len(usual)
        else "ordinary input that it gets through"
    )
    first = brief(trials[0].result, 2000)
    if all(brief(trial.result, 2000) == first for trial in trials):
        return f"it gives the same result for every {which}"
    for i in range(min(len(trial.case) for trial in trials)):
        if all(brief(trial.result) == brief(trial.case[i]) for trial in trials):
            return f"it hands its input back unchanged, for every {which}"
    return ""


def shows_work(trials: Sequence[Trial]) -> bool:
    """Whether a function gets several results right by work.

    A lazy answer is also right under some exact condition: when there is nothing to be done.
    """
    passed = [trial for trial in ordinary(trials) if not trial.wrong and not _is_copied(trial)]
    results = {brief(trial.result) for trial in passed}
    return len(results) >= _FEWEST_RESULTS


def _is_copied(trial: Trial) -> bool:
    """Whether the result is the start of an argument, as it came or sorted."""
    if not isinstance(trial.result, list | tuple | bytes):
        return False
    items = [brief(item) for item in trial.result]
    rows = [value for value in trial.case if isinstance(value, list | bytes)]
    return any(sorted(items) == sorted(map(brief, row[: len(items)])) for row in rows)


def may_be_unlucky(trials: Sequence[Trial]) -> bool:
    """Whether a function that earns nothing in the hidden test may owe that to the seed.

    It may if it passes something, unless it passes most visible inputs and no other.
    """
    usual = ordinary(trials)
    if _is_memorised(usual) or any(map(_names_no_attempt, usual)):
        return False
    passed = [trial for trial in usual if not trial.wrong]
    if all(trial.visible for trial in passed):
        return 0 < 2 * len(passed) < sum(trial.visible for trial in usual)
    return True


def _names_no_attempt(trial: Trial) -> bool:
    return trial.wrong is not None and isinstance(trial.wrong.likely, NoAttempt)


def _is_memorised(trials: Sequence[Trial]) -> bool:
    """Whether it is right on all that the visible check shows, and on little else."""
    unseen = [trial for trial in trials if not trial.visible]
    wrong = failed(trials)
    return not any(trial.visible for trial in wrong) and 2 * len(wrong) > len(unseen)


def _is_mostly_right(trials: Sequence[Trial], plain: str) -> bool:
    """A guess is right half the time if there are only two results, so then more is asked."""
    needed = 0.7 if all(trial.result is True or trial.result is False for trial in trials) else 0.5
    plain_ones = [trial for trial in trials if trial.group == plain]
    return any(len(failed(some)) < (1 - needed) * len(some) for some in (trials, plain_ones))
