"""The check of `list_makespan`."""

from collections.abc import Iterator, Sequence
from random import Random

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Exercise, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_number, close
from huffkit.draw.greedy import draw_schedules
from huffkit.greedy.scheduling import list_schedule


def _ends(jobs: Sequence[float], machines: int) -> list[float]:
    """When each job ends. Once all machines are busy, each ending lets the next job start."""
    ends = list(jobs[:machines])
    for finished, job in enumerate(jobs[machines:]):
        ends.append(sorted(ends)[finished] + job)
    return ends or [0]


def _slips(jobs: list[float], machines: int) -> dict[str, float]:
    ends = _ends(jobs, machines)
    return {
        "the jobs are dealt out in rotation, not to the machine that is free soonest": max(
            sum(jobs[i::machines]) for i in range(machines)
        ),
        "the jobs are sorted, longest first; take them in the order given": max(
            _ends(sorted(jobs, reverse=True), machines)
        ),
        "the jobs are sorted, shortest first; take them in the order given": max(
            _ends(sorted(jobs), machines)
        ),
        "the jobs are taken from the end of the list": max(_ends(jobs[::-1], machines)),
        "this is when the first machine finishes, not the last": (
            sorted([0] * machines + ends)[-machines]
        ),
        "this is when the last job in the list ends; an earlier one may end later": ends[-1],
        "this is the average load, but a job can't be split among machines": sum(jobs) / machines,
        "all the jobs land on one machine": sum(jobs),
    }


def _verify(call: Guarded, jobs: list[float], machines: int) -> None:
    yours, right = as_number(call(jobs, machines)), max(_ends(jobs, machines))
    if not close(yours, right):
        cases = [(jobs, machines), ([7, 30, 2, 11, 19, 5, 3], 3), ([4, 9, 1, 2, 14, 6], 2)]
        small = 0 < len(jobs) <= 20
        raise Wrong(
            "is not right yet",
            yours=f"{yours:.12g}",
            expected=f"{right:.12g}",
            likely=diagnose(call, _slips, cases, lambda a, b: close(as_number(a), b)),
            pictures=lambda: [draw_schedules({"The rule": list_schedule(jobs, machines)})] * small,
        )


def _jobs(rng: Random, n: int, longest: int = 20) -> list[int]:
    return [rng.randint(1, longest) for _ in range(n)]


def _falling(rng: Random) -> Iterator[Case]:
    yield from (([2, 1], 2), ([3, 1, 1], 2), ([2, 2, 1], 2))
    for n, machines in ((5, 2), (6, 2), (7, 3), (9, 3), (12, 4)):
        yield sorted(_jobs(rng, n), reverse=True), machines


def _any_order(rng: Random) -> Iterator[Case]:
    yield from (([1, 1, 2], 2), ([1, 3, 1], 2), ([2, 1, 1], 2), ([0.5, 1.25, 0.25], 2))
    yield from ((_jobs(rng, n), rng.randint(2, 4)) for n in (5, 6, 7, 9, 12))
    yield _jobs(rng, 9, 2), 3
    yield [job / 4 for job in _jobs(rng, 7)], 2
    yield [job / 7_000 for job in _jobs(rng, 5)], 2  # which no rounding leaves alone
    yield _jobs(rng, 150, 10**6), 12


EXERCISES: dict[str, Exercise] = {
    "list_makespan": CodeExercise(
        _verify,
        {
            "jobs listed longest first": _falling,
            "jobs in any order": _any_order,
            "one machine, idle machines or no jobs": lambda rng: [
                ([], 2),
                (_jobs(rng, 1), 1),
                (_jobs(rng, 4), 1),
                (_jobs(rng, 3), 5),
            ],
        },
        forbid=["huffkit.greedy.scheduling"],
    )
}
