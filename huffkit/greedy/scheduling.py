"""Sharing jobs among equal machines. A job is its length; a schedule lists each machine's jobs."""

import heapq
import math
from collections.abc import Iterable
from numbers import Integral, Real
from typing import TypeAlias

Schedule: TypeAlias = list[list[float]]

MAX_MACHINES = 10_000
MAX_SEARCHED = 10  # jobs for which the best schedule is found


def _checked(jobs: Iterable[float], machines: int) -> list[float]:
    if not isinstance(machines, Integral):
        raise TypeError(f"the number of machines is {machines!r}, which is not a whole number")
    if not 1 <= machines <= MAX_MACHINES:
        raise ValueError(f"there are {machines} machines; there must be 1 to {MAX_MACHINES:,}")
    jobs = list(jobs)
    for position, job in enumerate(jobs):
        if isinstance(job, bool) or not isinstance(job, Real):
            raise TypeError(f"the job at position {position} is {job!r}, which is not a number")
        if not 0 < job < math.inf:
            raise ValueError(f"the job at position {position} is {job}, not a positive length")
    return jobs


def makespan(schedule: Schedule) -> float:
    """The time at which the last machine finishes."""
    return max(map(sum, schedule), default=0)


def list_schedule(jobs: Iterable[float], machines: int) -> Schedule:
    """Give each job in turn to the machine that is free soonest; on a tie, to the first such.

    >>> list_schedule([2, 5, 1, 4], 2)
    [[2, 1, 4], [5]]
    """
    jobs = _checked(jobs, machines)
    schedule: Schedule = [[] for _ in range(machines)]
    free_at: list[tuple[float, int]] = [(0, machine) for machine in range(machines)]
    for job in jobs:
        time, machine = free_at[0]
        schedule[machine].append(job)
        heapq.heapreplace(free_at, (time + job, machine))
    return schedule


def best_schedule(jobs: Iterable[float], machines: int) -> Schedule:
    """A schedule of least makespan, found by search, so only for a few jobs.

    >>> best_schedule([2, 5, 1, 4], 2)
    [[5, 1], [4, 2]]
    """
    jobs = sorted(_checked(jobs, machines), reverse=True)
    if len(jobs) > MAX_SEARCHED:
        raise ValueError(f"{len(jobs)} jobs are too many to search: the limit is {MAX_SEARCHED}")
    best = list_schedule(jobs, machines)
    trial: Schedule = [[] for _ in best]

    def place(done: int) -> None:
        nonlocal best
        if makespan(trial) >= makespan(best):
            return
        if done == len(jobs):
            best = [list(machine) for machine in trial]
            return
        for machine in {sum(machine): machine for machine in trial}.values():  # one of each load
            machine.append(jobs[done])
            place(done + 1)
            machine.pop()

    place(0)
    return sorted(best, reverse=True)
