"""Numbers that are wrong in a regular way: rounded, nearly right, or off by a constant."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from huffkit.checks.trials import Trial

NEARLY = 1e-4  # the largest error, as a share of the right value, that is called nearly right

_NUMBER = re.compile(r"-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?(?=$|, )")


class Miss(NamedTuple):
    """A regular error. It is `near` if only the last digits are lost."""

    likely: str
    clue: str = ""
    near: bool = False


def regular_miss(trials: Sequence[Trial]) -> Miss | None:
    """The error that all the wrong numbers share. They are read from `yours` and `expected`."""
    failures = [trial.wrong for trial in trials if trial.wrong]
    found = [(number_in(wrong.yours), number_in(wrong.expected)) for wrong in failures]
    pairs = [(yours, right) for yours, right in found if yours is not None and right is not None]
    if len(pairs) < len(found) or len({right for _, right in pairs}) < 3:
        return None
    for places in range(1, 10):
        if all(_is_rounded(yours, right, places) for yours, right in pairs):
            decimals = "one decimal" if places == 1 else f"{places} decimals"
            clue = f"each wrong result is the right one to {decimals}"
            return Miss("the result is rounded; return it with all its digits", clue, near=True)
    if all(yours == math.floor(right) for yours, right in pairs):
        return Miss("the result is rounded down to a whole number, as // and int() do")
    if all(_is_rounded(yours, right, 0) or yours == math.ceil(right) for yours, right in pairs):
        return Miss("the result is rounded to a whole number")
    errors = [yours - right for yours, right in pairs]
    if all(math.isclose(yours, right, rel_tol=NEARLY, abs_tol=NEARLY) for yours, right in pairs):
        return Miss(
            "the result is nearly right; that usually comes of rounding along the way, "
            "of a small number added for safety, or of a constant typed with too few digits",
            f"no wrong result is off by more than {2 * max(map(abs, errors)):.0e}",
            near=True,
        )
    if len(failures) < len(trials):
        return None
    if _all_alike(errors):
        clue = f"each result is {abs(errors[0]):.6g} too {'large' if errors[0] > 0 else 'small'}"
        return Miss("the result is off by the same amount every time", clue)
    ratios = [yours / right if right else 0 for yours, right in pairs]
    if all(ratios) and _all_alike(ratios):
        clue = f"each result is {ratios[0]:.6g} times the right one"
        return Miss("the result is off by the same factor every time", clue)
    return None


def number_in(text: str) -> float | None:
    """The finite number that a row starts with, if any."""
    found = _NUMBER.match(text)
    number = float(found[0].replace(",", "")) if found else math.nan
    return number if math.isfinite(number) else None


def _is_rounded(yours: float, right: float, places: int) -> bool:
    return yours == round(yours, places) and abs(yours - right) <= 0.5001 * 10.0**-places


def _all_alike(values: Sequence[float]) -> bool:
    return all(math.isclose(value, values[0], rel_tol=1e-6) for value in values)
