"""`huffkit-ta gradescope`."""

from pathlib import Path

import click

WHEN = click.Choice(["visible", "after_due_date", "after_published"])


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("out", type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.zip")
@click.option("--assignment", "lesson", required=True, help="The lesson.")
@click.option(
    "--visibility",
    type=WHEN,
    help="When students see points and diagnoses.  [default: visible; if blind, after_published]",
)
def command(course: Path, out: Path, lesson: str, visibility: str | None) -> None:
    """Write an autograder for a Gradescope programming assignment.

    It follows Gradescope's published specification, and was not tried on the live service.
    """
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.transfer.gradescope.archive import write_autograder

    task = write_autograder(course, out, lesson, visibility)
    graded = [slot for slot in task.lesson.slots if slot.is_graded]
    automatic = sum(slot.points for slot in graded if slot.is_test)
    click.echo(f"Wrote {out}. It holds the hidden tests, so keep it to staff. In Gradescope:")
    click.echo(f"  Make a programming assignment whose autograder has {automatic:g} points.")
    for slot in graded:
        if not slot.is_test:
            click.echo(f"  Enable manual grading, with {slot.points:g} points for {slot.name}.")
    click.echo("  Give the autograder at least 3 GB of memory and 40 minutes, and upload the zip.")
    click.echo("  Test it with a solved notebook: huffkit was not tried on the live service.")
