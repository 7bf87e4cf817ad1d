"""`huffkit-ta add`."""

from pathlib import Path

import click


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("lessons", nargs=-1, required=True)
@click.option("--without", multiple=True, help="Leave out this exercise. May be repeated.")
@click.option("--core", is_flag=True, help="Keep only the core path.")
@click.option(
    "--personal/--no-personal",
    default=None,
    help="Give each student their own numbers. By default, only if all other lessons do.",
)
@click.option(
    "--blind/--no-blind",
    default=None,
    help="Give no verdict on paper answers. By default, only if all other lessons are blind.",
)
def command(
    course: Path,
    lessons: tuple[str, ...],
    without: tuple[str, ...],
    core: bool,
    personal: bool | None,
    blind: bool | None,
) -> None:
    """Add LESSONS to a COURSE that exists. Never overwrites."""
    from autograder.build.selection import Selection
    from autograder.course.selecting import add_lessons, lessons_of, selection_of, summary

    others = lessons_of(course)
    usual = selection_of(course, others)
    if blind is None:
        blind = bool(others) and usual.blind == set(others)
    selection = Selection(
        left_out=frozenset(without),
        core_only=frozenset(lessons if core else ()),
        personal=usual.personal if personal is None else personal,
        blind=frozenset(lessons if blind else ()),
    )
    add_lessons(course, lessons, selection)
    for lesson in dict.fromkeys(lessons):
        click.echo(f"Added {summary(course, lesson)}")
    click.echo("Next, `huffkit-ta handout` or `nbgrader release_assignment` hands it out.")
