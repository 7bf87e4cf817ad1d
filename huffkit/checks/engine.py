"""Finding an exercise, judging an answer, and telling the student or nbgrader the result."""

import sys
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from huffkit.checks.blind import Withheld, paper_verdict
from huffkit.checks.edition import FIRST_RULES, current_edition, in_edition
from huffkit.checks.failure import Verdict, Wrong, wrapped
from huffkit.checks.paper import PaperExercise
from huffkit.checks.registry import exercise
from huffkit.checks.run_all import go_on_after
from huffkit.draw.picture import side_by_side


class CheckFailed(AssertionError):
    """A wrong answer. Jupyter shows its message with no traceback."""

    def _render_traceback_(self) -> list[str]:
        return wrapped(str(self))


def judge(name: str, answer: object, seed: str | None = None) -> Verdict:
    """The visible check's verdict or, given the course's seed, the hidden test's."""
    found = exercise(name)
    if isinstance(found, PaperExercise):
        return paper_verdict(name, found, answer, seed)
    return found(answer, seed)


def passes(name: str, answer: object) -> bool:
    """Whether the visible check accepts the answer. Nothing is shown."""
    return judge(name, answer).failure is None


def check(name: str, answer: object) -> None:
    """Confirm a right answer to the exercise `name`, or raise CheckFailed to say what is wrong."""
    verdict = judge(name, answer)
    if isinstance(verdict.failure, Withheld):
        print(verdict.failure.describe(name))
        return
    if verdict.failure:
        _show_pictures(verdict.failure)
        go_on_after(CheckFailed)
        raise CheckFailed(verdict.failure.describe(name))
    print(f"✓ {_confirmation(name, verdict)}" if _can_print("✓") else _confirmation(name, verdict))


def scorer(*, seed: str, points: float, rules: int = FIRST_RULES) -> Callable[[str, object], float]:
    """The hidden test's stand-in for `check`, which returns the points earned.

    nbgrader reads a cell's last value as its score only if that is a built-in number; any other
    value, or none, counts as full marks. So an answer that earns nothing also raises.

    `rules` are those of the lesson's statements. The first release's tests do not name theirs.
    """
    unused = [seed]

    def score(name: str, answer: object) -> float:
        # The seed serves once: a student's own later call to `check` gets the visible inputs.
        with in_edition(replace(current_edition(), rules=rules)):
            verdict = judge(name, answer, unused.pop() if unused else None)
        if verdict.failure is None:
            print(_confirmation(name, verdict))
            return float(points)
        _show_pictures(verdict.failure)
        earned = points_for(verdict.credit, points)
        if not earned:
            raise CheckFailed(verdict.failure.describe(name))
        print(verdict.failure.describe(name))
        print(f"This earns {earned:g} of {points:g} points.")
        return earned

    return score


def points_for(credit: float, points: float) -> float:
    """A share of the points, to two decimals. Only full credit rounds to full points.

    >>> points_for(2 / 3, 2), points_for(0.999, 2)
    (1.33, 1.99)
    """
    if credit >= 1:
        return float(points)
    return max(0.0, round(min(credit * points, points - 0.01), 2))


def _confirmation(name: str, verdict: Verdict) -> str:
    return f"{name} is right{f' on all {verdict.inputs} inputs tried' if verdict.inputs else ''}."


def _can_print(text: str) -> bool:
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return bool(text.encode(encoding, "ignore"))


def _show_pictures(failure: Wrong) -> None:
    ipython = sys.modules.get("IPython")
    if ipython is None or ipython.get_ipython() is None:
        return
    try:
        pictures = failure.pictures()
    except ValueError:  # too large to draw; the words are enough
        return
    if pictures:
        import_module("IPython.display").display(side_by_side(*pictures))
