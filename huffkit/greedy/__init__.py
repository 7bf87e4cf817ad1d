"""Greedy rules for the warm-up: change, hill climbing, scheduling and intervals."""
