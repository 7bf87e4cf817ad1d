"""The check of `list_makespan`."""

from collections.abc import Iterator, Sequence
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Exercise, NoAttempt, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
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
        NoAttempt("this is the average load, but a job can't be split among machines"): sum(jobs)
        / machines,
        NoAttempt("all the jobs land on one machine"): sum(jobs),
        NoAttempt("this is the longest job; a machine may have several"): max(jobs, default=0),
        "the last job is never given to a machine": max(_ends(jobs[:-1], machines)),
        "the first job is never given to a machine": max(_ends(jobs[1:], machines)),
        "one of the machines is never used": max(_ends(jobs, max(1, machines - 1))),
        "one machine too many is used": max(_ends(jobs, machines + 1)),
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
            pictures=lambda: (
                [draw_schedules({"The rule": list_schedule(jobs, machines)})] if small else []
            ),
        )


def _jobs(rng: Random, n: int, longest: int = 20) -> list[int]:
    return [rng.randint(1, longest) for _ in range(n)]


def _plain(rng: Random) -> Iterator[Case]:
    yield from ((jobs, 2) for jobs in ([3, 1, 1], [2, 2, 1], [1, 1, 2], [1, 3, 1], [2, 1, 1]))
    yield from ((_jobs(rng, n), rng.randint(2, 4)) for n in (5, 6, 7, 8, 9, 10, 12, 14))
    for n, machines in ((5, 2), (7, 3), (12, 4)):
        yield sorted(_jobs(rng, n), reverse=True), machines
    yield _jobs(rng, 9, 2), 3


def _not_whole(rng: Random) -> Iterator[Case]:
    yield [0.5, 1.25, 0.25], 2
    yield from (([job / 4 for job in _jobs(rng, n)], 2) for n in (5, 7))
    for unit in (3, 7, 7, 7_000):  # which no rounding leaves alone
        yield [job / unit for job in _jobs(rng, 5)], 2


def _traits(jobs: list[float], machines: int) -> Traits:
    ends = _ends(jobs, machines)
    return {
        "there are no jobs": not jobs,
        "there is only one machine": machines == 1,
        "there are more machines than jobs": machines > len(jobs),
        "there are more jobs than machines": machines < len(jobs),
        "a length is not a whole number": any(job % 1 for job in jobs),
        "the last job in the list is not the last to end": ends[-1] < max(ends),
        "the last job in the list is the last to end": ends[-1] > max(ends[:-1], default=0),
        "two machines become free at the same time": len(set(ends)) < len(ends),
        "two jobs have the same length": len(set(jobs)) < len(jobs),
        "the jobs can't be shared out in equal numbers": len(jobs) % machines > 0,
        "there are more than {} machines": machines,
        "the makespan is more than {}": round(max(ends)),
    }


EXERCISES: dict[str, Exercise] = {
    "list_makespan": CodeExercise(
        _verify,
        {
            "a few jobs": _plain,
            "lengths that are not whole": _not_whole,
            "many long jobs": lambda rng: [(_jobs(rng, 150, 10**6), 12)],
            "no jobs": Corner(lambda rng: [([], 2)]),
            "one machine": Corner(lambda rng: [(_jobs(rng, n), 1) for n in (1, 4)]),
            "a machine for every job": Corner(lambda rng: [([2, 1], 2), (_jobs(rng, 3), 5)]),
        },
        forbid=["huffkit.greedy.scheduling"],
        smaller=lambda jobs, machines: ((rest, machines) for rest in fewer(jobs)),
        traits=_traits,
        forms={
            "these are the machines' loads; the makespan is the largest": lambda loads, *_: max(
                loads
            )
        },
        expected=lambda jobs, machines: f"{max(_ends(jobs, machines)):.12g}",
    )
}
