"""`huffkit-ta build`."""

import click


@click.command()
@click.argument("lessons", nargs=-1)
def command(lessons: tuple[str, ...]) -> None:
    """Regenerate notebooks/ and the sealed keys, for all lessons or those named."""
    from autograder.build.source import PAGES, lesson_names
    from autograder.build.student import build

    for lesson in lessons or (*PAGES, *lesson_names()):
        click.echo(f"wrote {build(lesson)}")
