"""`huffkit-ta select`."""

from pathlib import Path

import click


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("lesson")
@click.option("--without", multiple=True, help="Leave out this exercise too. May be repeated.")
@click.option("--with", "restored", multiple=True, help="Bring this one back. May be repeated.")
@click.option("--core/--whole", default=None, help="Keep only the core path, or all parts again.")
@click.option("--afresh", is_flag=True, help="Start from huffkit's lesson, without your edits.")
def command(
    course: Path,
    lesson: str,
    without: tuple[str, ...],
    restored: tuple[str, ...],
    core: bool | None,
    afresh: bool,
) -> None:
    """Change which exercises a LESSON of COURSE has, and release it again.

    With no option, this only lists them.
    """
    from autograder.course.selecting import select_anew, summary

    if not without and not restored and core is None and not afresh:
        click.echo(summary(course, lesson))
        return
    copy = select_anew(course, lesson, without, restored, core, afresh)
    click.echo(f"Released {summary(course, lesson)}")
    click.echo(f"The notebook that was in source/ is kept as {copy}.")
    click.echo("Hand the lesson out again. If it has been graded, run `huffkit-ta grade` again.")
