"""`huffkit-ta book`."""

from pathlib import Path

import click


@click.command()
@click.argument("out", type=click.Path(path_type=Path))
@click.option("--solutions/--no-solutions", default=True, help="Leave them out for a class.")
def command(out: Path, solutions: bool) -> None:
    """Build every lesson into a static web site in OUT, which works offline."""
    from autograder.book.site import build_book

    click.echo("Running the lessons and building the pages...")
    click.echo(f"Open {build_book(out, solutions)}")
