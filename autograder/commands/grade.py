"""`huffkit-ta grade`."""

from pathlib import Path

import click

from autograder.run.limits import Limits

SECONDS = click.FloatRange(0, min_open=True)


@click.command(context_settings={"show_default": True})
@click.argument("course", type=click.Path(path_type=Path))
@click.option("--assignment", "assignments", multiple=True, help="Only this one. May be repeated.")
@click.option("--force", is_flag=True, help="Also grade what has not changed.")
@click.option("--jobs", type=click.IntRange(1), help="Kernels at once.  [default: cores + 1]")
@click.option("--cell-seconds", type=SECONDS, default=Limits.cell_seconds, help="For any cell.")
@click.option("--test-seconds", type=SECONDS, default=Limits.test_seconds, help="For a test cell.")
@click.option("--memory-mb", type=click.IntRange(300), default=Limits.memory_mb, help="Per kernel.")
@click.option("--unconfined", is_flag=True, help="Use ordinary kernels, even on Linux.")
def command(
    course: Path,
    assignments: tuple[str, ...],
    force: bool,
    jobs: int | None,
    cell_seconds: float,
    test_seconds: float,
    memory_mb: int,
    unconfined: bool,
) -> None:
    """Grade what is new or changed in COURSE's submitted/, and write feedback and a report."""
    from autograder.grading.console import grade

    limits = Limits(cell_seconds, test_seconds, memory_mb)
    grade(course, assignments, limits, jobs=jobs, force=force, confined=not unconfined)
