"""Checks that explain. `check(name, answer)` is all that a student needs from here."""

from huffkit.checks.engine import CheckFailed, check, judge, passes, scorer

__all__ = ["CheckFailed", "check", "judge", "passes", "scorer"]
