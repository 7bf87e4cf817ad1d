"""What the two command lines share."""

import click


class Commands(click.Group):
    """A group whose commands report bad input and unreadable files in a line, not a traceback."""

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (ValueError, OSError) as error:
            raise click.ClickException(str(error)) from error
