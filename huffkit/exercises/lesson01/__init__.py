"""Checks for 01_abl."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson01 import assignment, by_hand, counting, measures

EXERCISES: dict[str, Exercise] = {
    **by_hand.EXERCISES,
    "frequencies": counting.FREQUENCIES,
    "abl": measures.ABL,
    "best_assignment": assignment.BEST_ASSIGNMENT,
    "entropy": measures.ENTROPY,
}
