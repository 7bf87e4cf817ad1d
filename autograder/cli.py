"""`huffkit-ta`: the command for teaching staff."""

import pkgutil
from importlib import import_module

import click

from autograder import commands
from huffkit.app.console import Commands


@click.group(cls=Commands)
@click.version_option(package_name="huffkit")
def main() -> None:
    """Set up, hand out and grade the huffkit course."""


for found in pkgutil.iter_modules(commands.__path__):
    main.add_command(import_module(f"{commands.__name__}.{found.name}").command, found.name)
