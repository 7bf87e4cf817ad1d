"""What the two command lines share."""

import os
import sysconfig

import click


def put_scripts_on_path() -> None:
    """Act as if this environment were activated.

    nbgrader runs `alembic` to make a gradebook, and a notebook may run `!python`.
    """
    scripts, path = sysconfig.get_path("scripts"), os.environ.get("PATH", "").split(os.pathsep)
    if scripts not in path:
        os.environ["PATH"] = os.pathsep.join([scripts, *filter(None, path)])


class Commands(click.Group):
    """A group whose commands report bad input and unreadable files in a line, not a traceback."""

    def invoke(self, ctx: click.Context) -> object:
        put_scripts_on_path()
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (ValueError, OSError) as error:
            raise click.ClickException(str(error)) from error
