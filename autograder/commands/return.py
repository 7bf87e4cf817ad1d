"""`huffkit-ta return`."""

from pathlib import Path

import click

from autograder.transfer.console import echo_changes, echo_list

HOW_TO_UPLOAD = {
    "canvas": (
        "In Canvas, open the assignment and choose Re-Upload Submissions. Canvas gives each page "
        "the name of the student's own file, so tell the class to rename it to feedback.html."
    ),
    "moodle": (
        "In Moodle, turn on Feedback files for the assignment, open its submissions, and choose "
        "Upload multiple feedback files in a zip."
    ),
}


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("out", type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.zip")
@click.option("--assignment", "lesson", required=True, help="The lesson.")
def command(course: Path, out: Path, lesson: str) -> None:
    """Pack the finished students' feedback pages for an upload to Canvas or Moodle."""
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.transfer.returning import write_returns

    done = write_returns(course, out, lesson)
    echo_changes(course)
    echo_list("Left out", [f"{student}: {why}" for student, why in done.left_out.items()])
    echo_list("To look at", done.notes)
    if not done.names:
        raise click.ClickException(f"no page of {lesson} can be returned, so nothing was written")
    click.echo(f"Wrote {out}. Pages in it: {len(done.names)}.")
    for system in sorted(done.systems):
        click.echo(HOW_TO_UPLOAD[system])
