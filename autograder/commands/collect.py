"""`huffkit-ta collect`."""

from collections import Counter
from pathlib import Path

import click


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("source", type=click.Path(exists=True, path_type=Path))
@click.option("--assignment", help="The lesson. Without this, the notebooks have to show it.")
def command(course: Path, source: Path, assignment: str | None) -> None:
    """Put a Canvas or Moodle download into COURSE.

    SOURCE is the zip, the same unpacked, or a folder that holds one folder for each student.
    Collecting again is safe: work that is replaced moves to COURSE/collected/earlier.
    """
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.transfer.collect import OLDER, REPLACED, collect

    done = collect(course, source, assignment)
    if done.outcomes:
        counts = ", ".join(f"{n} {how}" for how, n in Counter(done.outcomes.values()).items())
        click.echo(f"Collected {done.lesson}: {counts}.")
    for outcome, fate in (
        (REPLACED, f"Resubmitted (earlier work is in {course / 'collected' / 'earlier'})"),
        (OLDER, "Left out, as older than what the course has"),
    ):
        if students := [student for student, how in done.outcomes.items() if how == outcome]:
            click.echo(f"{fate}: {', '.join(students)}")
    for heading, lines in (("To look at", done.notes), ("Not matched", done.unmatched)):
        if lines:
            click.echo("\n  ".join([f"{heading} ({len(lines)}):", *lines]))
    if done.unmatched:
        click.echo("To collect such a file, put it in a folder named after its student's id.")
    if not done.outcomes:
        raise click.ClickException(f"found no submission in {source}")
    click.echo("Next, `huffkit-ta grade`.")
