"""`huffkit-ta collect`."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

import click

from autograder.transfer.console import echo_changes, echo_list

if TYPE_CHECKING:
    from autograder.transfer.collect import Collected

UNMATCHED = (
    "To collect such a file, put it in a folder named after its student's id. If many are named "
    "in one way, say where the id stands, as in --names 'HW1_{student}_attempt_*'."
)


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("source", type=click.Path(exists=True, path_type=Path), required=False)
@click.option("--assignment", help="The lesson. Without this, the notebooks have to show it.")
@click.option("--undo", is_flag=True, help="Take back the last collection. Give no SOURCE.")
@click.option("--force", is_flag=True, help="Take work that seems older, or of another lesson.")
@click.option("--names", metavar="PATTERN", help="How the files are named: 'HW1_{student}_*'.")
@click.option(
    "--canvas-user",
    "users",
    multiple=True,
    metavar="ID",
    help="The user, where a Canvas file's name fits two. May be repeated.",
)
def command(
    course: Path,
    source: Path | None,
    assignment: str | None,
    undo: bool,
    force: bool,
    names: str | None,
    users: tuple[str, ...],
) -> None:
    """Put a Canvas or Moodle download into COURSE.

    SOURCE is the zip, the same unpacked, or a folder that holds one folder for each student.
    Collecting again is safe: work that is replaced moves to COURSE/collected/earlier.
    """
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.transfer.collect import collect

    if undo == (source is not None):
        raise click.UsageError("give either SOURCE or --undo")
    if source is None:
        _undo(course, assignment)
        return
    done = collect(course, source, assignment, force=force, names=names, users=users)
    _summarise(course, done)
    if not done.outcomes:
        raise click.ClickException(f"found no submission in {source}")
    click.echo("Next, `huffkit-ta grade`.")


def _summarise(course: Path, done: "Collected") -> None:
    from autograder.transfer.collect import OLDER, REPLACED
    from autograder.transfer.senders import NO_SENDER

    if done.outcomes:
        counts = ", ".join(f"{n} {how}" for how, n in Counter(done.outcomes.values()).items())
        click.echo(f"Collected {done.lesson}: {counts}.")
    for outcome, fate in (
        (REPLACED, f"Resubmitted (earlier work is in {course / 'collected' / 'earlier'})"),
        (OLDER, "Left out, as older than what the course has (--force takes it)"),
    ):
        if students := [student for student, how in done.outcomes.items() if how == outcome]:
            click.echo(f"{fate}: {', '.join(students)}")
    echo_list("To look at", done.notes)
    echo_list("Not matched", done.unmatched)
    if any(line.endswith(NO_SENDER) for line in done.unmatched):
        click.echo(UNMATCHED)


def _undo(course: Path, assignment: str | None) -> None:
    from autograder.transfer.history import undo

    done = undo(course, assignment)
    click.echo(
        f"Undid the collection of {done.source} into {done.lesson}. Students with their previous "
        f"work back: {len(done.restored)}. With no submission now: {len(done.removed)}."
    )
    echo_changes(course)
    click.echo(f"What it had brought is kept in {course / 'collected' / 'earlier'}.")
    click.echo("Next, `huffkit-ta grade`.")
