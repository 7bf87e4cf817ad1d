"""Naming a mistake. A wrong guess is worse than none, so one matching output is not enough."""

import operator
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

from huffkit.checks.failure import NoAttempt, Predicted, Wrong
from huffkit.checks.guard import Guarded

Predictions: TypeAlias = Mapping[str, Any] | Iterable[tuple[str, Any]]


def diagnose(
    call: Guarded,
    slips: Callable[..., Predictions],
    cases: Iterable[tuple[Any, ...]],
    same: Callable[[Any, Any], bool] = operator.eq,
) -> str:
    """The first mistake that predicts the student's result on every case, or "" if none does.

    `slips(*case)` gives the result of each known mistake, under the words that name it: as a
    dict, or as pairs if a mistake has several forms.
    The cases should be the failing one, and others on which the mistakes all differ. Some of the
    exercise's plain inputs are added to them.
    """
    if not call.explaining:
        return ""
    cases = list(cases)
    if cases[:1] == [call.case]:
        cases += call.samples
    suspects: list[tuple[str, int]] | None = None
    try:
        for case in cases:
            yours, predicted = call(*case), _numbered(slips(*case))
            names = predicted if suspects is None else suspects
            suspects = [why for why in names if why in predicted and same(yours, predicted[why])]
            if not suspects:
                break
    except Wrong:
        return ""
    return recognised(suspects[0][0]) if suspects else ""


def recognised(why: str) -> str:
    """These words as the name of a slip that was shown to be there, which earns some credit."""
    return why if isinstance(why, NoAttempt) or not why else Predicted(why)


def _numbered(predictions: Predictions) -> dict[tuple[str, int], Any]:
    """Each result under its mistake's words, and the number of that form of the mistake."""
    forms: Counter[str] = Counter()
    numbered = {}
    for why, result in predictions.items() if isinstance(predictions, Mapping) else predictions:
        forms[why] += 1
        numbered[why, forms[why]] = result
    return numbered
