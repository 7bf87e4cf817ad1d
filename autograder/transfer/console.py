"""Lists for the TA's terminal."""

from collections.abc import Sequence
from pathlib import Path

import click


def echo_list(heading: str, lines: Sequence[str]) -> None:
    """Print the lines under a heading, if there are any."""
    from autograder.gradebook.changes import printable  # not at the top: commands start quickly

    if lines:
        click.echo(f"{heading} ({len(lines)}):")
    for line in lines:
        click.echo(f"  {printable(line)}")


def echo_changes(course: Path) -> None:
    """Print the changes of scores that no command has shown yet."""
    from autograder.gradebook.changes import untold

    for line in untold(course):
        click.echo(line)
