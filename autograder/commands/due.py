"""`huffkit-ta due`."""

from pathlib import Path

import click

from autograder.transfer.console import echo_changes


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("when", required=False)
@click.option("--assignment", "lesson", required=True, help="The lesson.")
@click.option("--zone", help="The time zone, such as Europe/Berlin. The course remembers it.")
@click.option("--penalty", help="What late work loses: 10%/day, 1/hour, 25%, 2, zero or none.")
@click.option("--clear", is_flag=True, help="Take away the due date, extensions and penalties.")
def command(
    course: Path, when: str | None, lesson: str, zone: str | None, penalty: str | None, clear: bool
) -> None:
    """Set a lesson's due date and late penalty, or show them.

    WHEN is a time such as '2026-03-02 23:59', or a day, which then lasts to its end.
    """
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.transfer.due import clear_due, describe, set_due

    changes = any(value is not None for value in (when, zone, penalty))
    if clear and changes:
        raise click.UsageError("--clear takes no date, --zone or --penalty")
    if clear:
        clear_due(course, lesson)
    elif changes:
        set_due(course, lesson, when, zone, penalty)
    click.echo("\n".join(describe(course, lesson)))
    echo_changes(course)
