"""Checks for 00_greedy."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson00 import by_hand, change, intervals, jobs
from huffkit.proofs import assembled

EXERCISES: dict[str, Exercise] = {
    **by_hand.EXERCISES,
    **change.EXERCISES,
    **jobs.EXERCISES,
    **intervals.EXERCISES,
    "stays_ahead_proof": assembled("stays_ahead_proof"),
}
