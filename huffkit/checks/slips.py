"""Naming a mistake. A wrong guess is worse than none, so one matching output is not enough."""

import operator
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded


def diagnose(
    call: Guarded,
    slips: Callable[..., Mapping[str, Any]],
    cases: Iterable[tuple[Any, ...]],
    same: Callable[[Any, Any], bool] = operator.eq,
) -> str:
    """The first mistake that predicts the student's result on every case, or "" if none does.

    `slips(*case)` gives the result of each known mistake, under the words that name it.
    The cases should be the failing one, and others on which the mistakes all differ.
    """
    suspects: list[str] | None = None
    try:
        for case in cases:
            yours, predicted = call(*case), slips(*case)
            names = predicted if suspects is None else suspects
            suspects = [why for why in names if why in predicted and same(yours, predicted[why])]
            if not suspects:
                break
    except Wrong:
        return ""
    return suspects[0] if suspects else ""
