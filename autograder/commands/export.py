"""`huffkit-ta export`."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

import click

from autograder.transfer.console import echo_changes, echo_list

if TYPE_CHECKING:
    from autograder.transfer.fill import Line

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
@click.option("--replace", is_flag=True, help="Also replace grades that huffkit did not write.")
@click.option(
    "--groups",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A CSV file of each student's group, if the sheet has no Group column.",
)
def command(
    course: Path,
    out: Path,
    lessons: tuple[str, ...],
    sheet: Path | None,
    column: str | None,
    scale: bool | None,
    replace: bool,
    groups: Path | None,
) -> None:
    """Write the grades to a CSV file. Work that is missing or unfinished gets no number."""
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.gradebook.marks import read_book
        from autograder.transfer.export import export_plain
        from autograder.transfer.fill import fill_sheet, notes_path
        from autograder.transfer.lateness import refresh_penalties

    book = read_book(course)
    if sheet is None:
        if column or scale is not None or replace or groups:
            raise click.UsageError("--column, --scale, --replace and --groups are for --sheet")
        book = refresh_penalties(book, book.chosen(lessons))
        echo_changes(course)
        click.echo(f"Wrote {out}: {_counted(export_plain(book, out, lessons))}.")
        return
    done = fill_sheet(book, sheet, out, lessons, column, scale, replace=replace, groups=groups)
    echo_changes(course)
    for lesson, title in done.columns.items():
        _summarise(lesson, title, [line for line in done.lines if line.lesson == lesson])
    echo_list("To look at", done.warnings)
    click.echo(f"Wrote {out} to upload, and {notes_path(out)} with each row's status.")


def _summarise(lesson: str, title: str, lines: list["Line"]) -> None:
    """Count the statuses, and list the rows to look at, with grades that reach nobody first."""
    from autograder.gradebook.changes import printable
    from autograder.gradebook.standing import ATTENTION, GRADED
    from autograder.transfer.fill import NO_ROW, NOT_WRITTEN

    click.echo(f"{lesson}, in the column {title!r}: {_counted(Counter(n.status for n in lines))}.")
    odd = [line for line in lines if line.status != GRADED or line.notes]
    odd.sort(key=lambda n: (n.status not in (NO_ROW, NOT_WRITTEN, ATTENTION), not n.notes))
    for line in odd[:MAX_LISTED]:
        click.echo(
            printable(f"  {line.row or line.student}: {'; '.join([line.status, *line.notes])}")
        )
    if odd[MAX_LISTED:]:
        click.echo(f"  and {len(odd) - MAX_LISTED} more")


def _counted(statuses: Counter[str]) -> str:
    return ", ".join(f"{n} {status}" for status, n in statuses.most_common()) or "no submissions"
