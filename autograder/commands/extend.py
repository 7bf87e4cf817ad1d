"""`huffkit-ta extend`."""

from pathlib import Path

import click

from autograder.transfer.console import echo_changes


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("student")
@click.option("--assignment", "lesson", required=True, help="The lesson.")
@click.option("--until", help="Their own due date, such as '2026-03-06 23:59'.")
@click.option("--days", type=click.FloatRange(0, 1000), help="Or days more. 0 takes it back.")
def command(course: Path, student: str, lesson: str, until: str | None, days: float | None) -> None:
    """Give a student more time, before or after they hand in.

    STUDENT is their id, name, email address, or number in Canvas or Moodle.
    """
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.transfer.due import extend

    if bool(until) == (days is not None):
        raise click.UsageError("give either --until or --days")
    click.echo(extend(course, lesson, student, until, days))
    echo_changes(course)
