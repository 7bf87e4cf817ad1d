"""Grading as the TA sees it: progress, then who needs attention."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from autograder.gradebook.changes import printable, untold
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
HELD = "Not final until you have looked (in Formgrader, or with `huffkit-ta marks`):"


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
            if kernels.fallback:
                click.echo(kernels.fallback, err=True)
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
        for line in untold(course):
            click.echo(line)
        _summarise(course, batch)
        if batch.graded or batch.unchanged:
            click.echo(f"The class report is {write_reports(course)}")
    except KeyboardInterrupt:
        click.echo("Stopped. Finished grades are saved; run the command again to go on.", err=True)
        raise SystemExit(130) from None
    if batch.skipped:
        raise ValueError(printable(" ".join(batch.skipped)))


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


def _summarise(course: Path, batch: "Batch") -> None:
    from autograder.gradebook.marks import read_book
    from autograder.gradebook.standing import standing

    everyone = sorted(batch.graded + batch.unchanged)
    if not everyone:
        if not batch.skipped:
            click.echo("There is nothing to grade: submitted/STUDENT/ASSIGNMENT/ holds no work.")
        return
    book = read_book(course)
    attention, flagged, held, repaired = [], [], [], 0
    for student, assignment in everyone:
        if (result := load_result(course, student, assignment)) is None:
            continue
        who = f"  {student}, {assignment}:"
        if result.attention:
            attention.append(f"{who} {result.attention}")
        if result.flags:
            flagged.append(f"{who} {' '.join(result.flags)}")
        if result.repairs:
            repaired += 1
        marks = book.marks.get((student, assignment))
        if marks and marks.held and (why := standing(book, student, assignment, result).reasons):
            held.append(f"{who} {' '.join(why)}")
    _show("Needs attention:", attention)
    _show(HELD, held)
    _show("Flagged:", flagged)
    for note in batch.notes:
        click.echo(note)
    counts = (
        f"Submissions: {len(everyone)} ({len(batch.graded)} new or changed, "
        f"{len(batch.unchanged)} unchanged). Graded: {len(everyone) - len(attention)}. "
        f"Need attention: {len(attention)}. Repaired: {repaired}. Flagged: {len(flagged)}."
    )
    click.echo(f"{counts} Waiting for you to look: {len(held)}." if held else counts)


def _show(heading: str, lines: list[str]) -> None:
    if lines:
        click.echo("\n".join(map(printable, [heading, *lines])))
