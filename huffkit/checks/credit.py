"""The share of the points that a wrong function earns. The start page states these rules."""

from collections.abc import Sequence

from huffkit.checks.failure import Crashed, NoAttempt, Runaway
from huffkit.checks.trials import Trial, failed, ordinary
from huffkit.checks.values import brief

ONE_CORNER = 0.9
SEVERAL_CORNERS = 0.8
LAST_DIGITS = 0.8
ONE_KIND = 0.7
SEVERAL_KINDS = 0.5
ONE_SLIP = 0.4


def share(trials: Sequence[Trial], plain: str, faults: int, slip: bool, near: bool) -> float:
    """`faults` counts the separate ways in which it fails on ordinary inputs, or else on corners.

    It has a `slip` if its main fault was recognised, and is `near` if that costs only digits.
    """
    usual = ordinary(trials)
    if _is_memorised(usual) or any(_names_no_attempt(trial) for trial in usual):
        return 0.0
    if not failed(usual):
        return ONE_CORNER if faults == 1 else SEVERAL_CORNERS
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
