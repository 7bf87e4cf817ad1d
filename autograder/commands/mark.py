"""`huffkit-ta mark`."""

from pathlib import Path

import click

SHEET = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("sheets", type=SHEET, nargs=-1, required=True, metavar="SHEET.csv...")
@click.option("--replace", is_flag=True, help="Overrule marks given since the sheet was made.")
def command(course: Path, sheets: tuple[Path, ...], replace: bool) -> None:
    """Read in the sheets that `huffkit-ta marks` wrote, and update the students' pages.

    A mark for an answer that has changed since is refused, and the other rows are still read.
    """
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.gradebook.changes import printable, untold
        from autograder.marking.taking import take_marks
        from autograder.report.publish import write_reports

    taken = take_marks(course, sheets, replace)
    report = write_reports(course)
    for line in untold(course):
        click.echo(line)
    marks = sum(change.mark is not None or change.settles for change in taken.changes)
    comments = sum(change.comment is not None for change in taken.changes)
    click.echo(f"New marks: {marks}. New comments: {comments}. The class report is {report}")
    if taken.lossy:
        click.echo('A "?" in a comment may be a lost symbol. Saving as "CSV UTF-8" keeps them all.')
    if taken.refused:
        click.echo("\n  ".join(["Refused:", *map(printable, taken.refused)]))
        raise click.ClickException(f"not every row was taken (refused: {len(taken.refused)})")
