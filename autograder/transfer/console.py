"""Lists for the TA's terminal."""

from collections.abc import Sequence

import click


def printable(text: str) -> str:
    """Names come from students, and must not steer the terminal."""
    return "".join(c if c.isprintable() else "?" for c in text)


def echo_list(heading: str, lines: Sequence[str]) -> None:
    """Print the lines under a heading, if there are any."""
    if lines:
        click.echo(f"{heading} ({len(lines)}):")
    for line in lines:
        click.echo(f"  {printable(line)}")
