"""Lists for the TA's terminal."""

from collections.abc import Sequence
from pathlib import Path

import click

from autograder.gradebook.changes import printable, untold


def echo_list(heading: str, lines: Sequence[str]) -> None:
    """Print the lines under a heading, if there are any."""
    if lines:
        click.echo(f"{heading} ({len(lines)}):")
    for line in lines:
        click.echo(f"  {printable(line)}")


def echo_changes(course: Path) -> None:
    """Print the changes of scores that no command has shown yet."""
    for line in untold(course):
        click.echo(line)
