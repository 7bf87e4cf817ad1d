"""`huffkit-ta handout`."""

from pathlib import Path

import click


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("out", type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.zip")
@click.option("--assignment", "lessons", multiple=True, help="Only this lesson. May be repeated.")
def command(course: Path, out: Path, lessons: tuple[str, ...]) -> None:
    """Write the zip for students: COURSE's released lessons and all that runs them.

    It holds no model answer, hidden test or seed.
    """
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.transfer.handout import NOTEBOOKS, write_handout

    names = [path.removeprefix(f"{NOTEBOOKS}/") for path in write_handout(course, out, lessons)]
    click.echo(f"Wrote {out}, with {', '.join(names)}.")
    click.echo("Students unpack it and follow its README.md.")
