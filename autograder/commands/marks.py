"""`huffkit-ta marks`."""

from pathlib import Path

import click

MAX_LISTED = 20


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("out", type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.csv")
@click.option("--assignment", "lessons", multiple=True, help="Only this lesson. May be repeated.")
@click.option("--split", type=click.IntRange(1, 99), default=1, help="A sheet for each of N TAs.")
@click.option("--all", "marked", is_flag=True, help="Also the answers that are marked already.")
def command(course: Path, out: Path, lessons: tuple[str, ...], split: int, marked: bool) -> None:
    """Write a sheet of what waits to be marked, and a page with each answer and its rubric.

    Fill in the sheet's marks and comments, and read it back with `huffkit-ta mark`.
    """
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.gradebook.changes import printable
        from autograder.marking.sending import write_sheets

    sent = write_sheets(course, out, lessons, split, marked)
    if sent.left_out:
        click.echo(f"Left out until `huffkit-ta grade` can grade them ({len(sent.left_out)}):")
        for line in sent.left_out[:MAX_LISTED]:
            click.echo(f"  {printable(line)}")
    for sheet, count in sent.sheets.items():
        click.echo(f"Wrote {sheet} and {sheet.with_suffix('.html')}. Answers to mark: {count}.")
    if sent.sheets:
        click.echo("Read the page, fill in the sheet, and give it to `huffkit-ta mark`.")
    else:
        click.echo("Nothing that has been graded waits for a mark, so no sheet was written.")
