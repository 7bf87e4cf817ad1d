"""Timing and reporting, shared by the benchmarks."""

import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence


def seconds(job: Callable[[], object], repeats: int = 3) -> float:
    """The shortest wall time of several runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_megabytes(job: Callable[[], object]) -> float:
    """The most memory that Python and NumPy held at once during the job, by tracemalloc."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def target(goal: str, met: bool) -> str:
    """A goal, and whether this run met it."""
    return f"{goal}: {'met' if met else 'MISSED'}"


def report(title: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table."""
    print(f"\n## {title}\n")
    for row in (headings, ["---"] * len(headings), *rows):
        print(f"| {' | '.join(map(str, row))} |", flush=True)
