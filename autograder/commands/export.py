"""`huffkit-ta export`."""

from collections import Counter
from pathlib import Path

import click

MAX_LISTED = 20


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("out", type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.csv")
@click.option("--assignment", "lessons", multiple=True, help="Only this lesson. May be repeated.")
@click.option(
    "--sheet",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Your Canvas gradebook or Moodle grading worksheet. OUT is a copy with the grades in it.",
)
@click.option("--column", help="The title of the sheet's column, if it doesn't name the lesson.")
@click.option("--scale/--no-scale", default=None, help="Convert points to the sheet's maximum.")
def command(
    course: Path,
    out: Path,
    lessons: tuple[str, ...],
    sheet: Path | None,
    column: str | None,
    scale: bool | None,
) -> None:
    """Write the grades to a CSV file. Work that is missing or unfinished gets no number."""
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.gradebook.marks import read_book
        from autograder.gradebook.standing import GRADED
        from autograder.transfer.export import export_plain
        from autograder.transfer.fill import NO_ROW, fill_sheet, notes_path

    if sheet is None:
        if column or scale is not None:
            raise click.UsageError("--column and --scale are for use with --sheet")
        click.echo(f"Wrote {out}: {_counted(export_plain(read_book(course), out, lessons))}.")
        return
    done = fill_sheet(read_book(course), sheet, out, lessons, column, scale)
    for lesson, title in done.columns.items():
        lines = [line for line in done.lines if line.lesson == lesson]
        click.echo(
            f"{lesson}, in the column {title!r}: {_counted(Counter(n.status for n in lines))}."
        )
        odd = [line for line in lines if line.status != GRADED or line.notes]
        odd.sort(key=lambda line: (line.status != NO_ROW, not line.notes))
        for line in odd[:MAX_LISTED]:
            text = f"{line.row or line.student}: {'; '.join([line.status, *line.notes])}"
            click.echo("  " + "".join(c if c.isprintable() else "?" for c in text))
        if odd[MAX_LISTED:]:
            click.echo(f"  and {len(odd) - MAX_LISTED} more")
    for lesson in done.skipped:
        click.echo(f"{lesson} has no column that names it: use --assignment and --column.")
    click.echo(f"Wrote {out} to upload, and {notes_path(out)} with each row's status.")


def _counted(statuses: Counter[str]) -> str:
    return ", ".join(f"{n} {status}" for status, n in statuses.most_common()) or "no submissions"
