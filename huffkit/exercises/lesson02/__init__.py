"""Checks for 02_prefix_codes."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson02 import building, by_hand, coding, prefixes

EXERCISES: dict[str, Exercise] = {
    **by_hand.EXERCISES,
    **prefixes.EXERCISES,
    **coding.EXERCISES,
    **building.EXERCISES,
}
