"""`huffkit-ta build`."""

import click


@click.command()
@click.argument("lessons", nargs=-1)
def command(lessons: tuple[str, ...]) -> None:
    """Regenerate notebooks/ and the sealed keys and solutions, for all lessons or those named."""
    from autograder.build.source import PAGES, lesson_names
    from autograder.build.student import build

    # The start page states every lesson's time, so it is always made again.
    for lesson in dict.fromkeys([*(lessons or lesson_names()), *PAGES]):
        click.echo(f"wrote {build(lesson)}")
