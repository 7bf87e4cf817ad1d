"""`huffkit-ta site`."""

from pathlib import Path

import click

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command()
@click.argument("out", type=click.Path(path_type=Path))
@click.option("--course", type=FOLDER, help="Make a class's edition, from this course's release/.")
@click.option("--assignment", "lessons", multiple=True, help="Only this lesson. May be repeated.")
@click.option("--pyodide", type=FOLDER, help="An unpacked full distribution, which has NumPy.")
def command(out: Path, course: Path | None, lessons: tuple[str, ...], pyodide: Path | None) -> None:
    """Write the book into OUT, with every lesson runnable in a browser, for any static web host.

    Without --course it holds the solutions. Building needs Node.js, and the internet once.
    """
    from autograder.site.whole import build_site

    build_site(out, course, lessons, pyodide, click.echo)
    held = "no solution, hidden test or seed" if course else "the solutions; a class needs --course"
    click.echo(f"Wrote {out}. It holds {held}.")
    click.echo("Copy it to a web host. To try it first, run this and open http://localhost:8000")
    click.echo(f'  python3 -m http.server --bind 127.0.0.1 --directory "{out}"')
