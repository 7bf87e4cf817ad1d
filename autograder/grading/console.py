"""Grading as the TA sees it: progress, then who needs attention."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from autograder.grading.startup import quick_imports, warm_up
from autograder.results import load_result
from autograder.run.launch import Kernels
from autograder.run.limits import Limits

if TYPE_CHECKING:
    from autograder.grading.batch import Batch

UNCONFINED = (
    "Kernels are unconfined: students' code can read and change all that you can, "
    "the solutions and the gradebook too. Confinement needs Linux with Landlock."
)


def grade(
    course: Path,
    assignments: Sequence[str] = (),
    limits: Limits = Limits(),  # noqa: B008  # frozen
    *,
    jobs: int | None = None,
    force: bool = False,
    confined: bool = True,
) -> None:
    """Grade the course, write its feedback and report, and say how it went."""
    try:
        with Kernels(confined=confined) as kernels:
            warm_up(kernels, course, assignments)
            with quick_imports():
                from autograder.grading.batch import grade_course
                from autograder.report.publish import write_reports
            if not kernels.confined:
                click.echo(UNCONFINED, err=True)
            with _progress() as progress:
                batch = grade_course(
                    course,
                    assignments,
                    limits=limits,
                    jobs=jobs,
                    force=force,
                    kernels=kernels,
                    progress=progress,
                )
        _summarise(course, batch)
        if batch.graded or batch.unchanged:
            click.echo(f"The class report is {write_reports(course)}")
    except KeyboardInterrupt:
        click.echo("Stopped. Finished grades are saved; run the command again to go on.", err=True)
        raise SystemExit(130) from None
    if batch.skipped:
        raise ValueError(_printable(" ".join(batch.skipped)))


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar in a terminal; elsewhere, a line for each tenth."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    def line(done: int, total: int) -> None:
        if done and 10 * done // total > 10 * (done - 1) // total:
            click.echo(f"Grading: {done}/{total}", err=True)

    if not (console := Console(stderr=True)).is_terminal:
        yield line
        return
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("Grading", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _printable(text: str) -> str:
    """Names and causes come from students, and must not steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", "?", text)


def _summarise(course: Path, batch: "Batch") -> None:
    everyone = sorted(batch.graded + batch.unchanged)
    if not everyone:
        if not batch.skipped:
            click.echo("There is nothing to grade: submitted/STUDENT/ASSIGNMENT/ holds no work.")
        return
    attention, flagged, repaired = [], [], 0
    for student, assignment in everyone:
        if result := load_result(course, student, assignment):
            who = f"  {student}, {assignment}:"
            attention += [f"{who} {result.attention}"] * bool(result.attention)
            flagged += [f"{who} {' '.join(result.flags)}"] * bool(result.flags)
            repaired += bool(result.repairs)
    for heading, lines in {"Needs attention:": attention, "Flagged:": flagged}.items():
        for text in [heading, *lines] if lines else []:
            click.echo(_printable(text))
    for note in batch.notes:
        click.echo(note)
    click.echo(
        f"Submissions: {len(everyone)} ({len(batch.graded)} new or changed, "
        f"{len(batch.unchanged)} unchanged). Graded: {len(everyone) - len(attention)}. "
        f"Need attention: {len(attention)}. Repaired: {repaired}. Flagged: {len(flagged)}."
    )
