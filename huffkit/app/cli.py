"""`huffkit`: the command for students and readers."""

import os
from pathlib import Path

import click

from huffkit.app.console import Commands
from huffkit.app.workspace import START_PAGE, copy_missing
from huffkit.fallbacks import has

LAB_SETTINGS = [
    f"--LabApp.default_url=/lab/tree/{START_PAGE}",
    "--KernelManager.transport_encryption=auto",
    # By default an upload above 10 MiB is dropped before a widget can say that it is too large.
    f'--ServerApp.tornado_settings={{"websocket_max_message_size":{256 << 20}}}',
]


@click.group(cls=Commands)
@click.version_option(package_name="huffkit")
def main() -> None:
    """Work through the huffkit lessons on greedy algorithms."""


@main.command(context_settings={"ignore_unknown_options": True})
@click.argument("words", nargs=-1, type=click.UNPROCESSED, metavar="[DIR] [JUPYTERLAB OPTIONS]")
def lab(words: tuple[str, ...]) -> None:
    """Open the lessons in JupyterLab.

    Lessons that DIR (default: work) lacks are copied in first; your own are never overwritten.
    Other options, such as --no-browser or --port=9000, go to JupyterLab.
    """
    if not has("jupyterlab"):
        raise ValueError(
            'JupyterLab is missing. In the handout\'s folder, `pip install ".[lab]"` adds it. '
            "To use another editor, run `huffkit copy` and open the notebooks there."
        )
    from jupyterlab.labapp import LabApp

    folder, options = folder_and_options(words)
    for path in copy_missing(folder):
        click.echo(f"new: {path}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in most containers
        options.append("--allow-root")
    os.chdir(folder)
    LabApp.launch_instance([*LAB_SETTINGS, *options])


@main.command()
@click.argument("folder", default="work", metavar="[DIR]", type=click.Path(path_type=Path))
def copy(folder: Path) -> None:
    """Copy the lessons into DIR (default: work), for VS Code or a Jupyter of your own.

    Notebooks that are already there are never overwritten.
    """
    for path in copy_missing(folder):
        click.echo(f"new: {path}")
    click.echo(f"Open {folder / START_PAGE} to begin.")


def folder_and_options(words: tuple[str, ...]) -> tuple[Path, list[str]]:
    """DIR is the first word that is neither an option nor an option's value.

    >>> folder, options = folder_and_options(("--port", "9000", "--no-browser", "mine"))
    >>> folder.name, options
    ('mine', ['--port', '9000', '--no-browser'])
    """
    from jupyter_server import serverapp
    from jupyterlab.labapp import LabApp

    flags = {*serverapp.flags, *LabApp.flags}  # the options that take no value
    for i, (before, word) in enumerate(zip(("", *words), words)):
        is_value = before.startswith("-") and "=" not in before and before.lstrip("-") not in flags
        if not word.startswith("-") and not is_value:
            return Path(word), [*words[:i], *words[i + 1 :]]
    return Path("work"), list(words)


@main.command()
@click.argument("folder", default="work", metavar="[DIR]", type=click.Path(path_type=Path))
@click.option(
    "--timeout",
    default=20.0,
    show_default=True,
    type=click.FloatRange(0, min_open=True),
    help="Seconds that one of your cells may run before it is left out.",
)
def progress(folder: Path, timeout: float) -> None:
    """Run your saved notebooks in DIR (default: work), and show what passes and what is next.

    They run in a temporary folder and are never changed.
    """
    from huffkit.app.progress.report import show_progress

    show_progress(folder, timeout)
