"""Showing each lesson's status in a terminal, and what to do next."""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from textwrap import indent

import click

from huffkit.app.progress.status import (
    ANSWERED,
    FAILS,
    PASSES,
    TO_DO,
    WRITTEN,
    Status,
    lesson_status,
)
from huffkit.app.workspace import shipped_notebooks
from huffkit.checks.browser import IN_BROWSER
from huffkit.checks.keys import lesson_of

NO_FILES = (
    "Python can't see your saved notebooks, though they are safe. It needs an https address, and "
    "in some browsers a window that is not private. If you have both, reload this page."
)
COLOURS = {PASSES: "blue", WRITTEN: "blue", ANSWERED: "blue", FAILS: "red", TO_DO: None}


def show_progress(folder: Path, seconds: float) -> None:
    """Report on every lesson in the folder, whether `huffkit lab` or nbgrader put it there."""
    shipped = {path.stem for path in shipped_notebooks().glob("*.ipynb")}
    paths = {name: _find(folder, name) for name in sorted(shipped & set(lesson_of().values()))}
    if not any(path.exists() for path in paths.values()):
        if IN_BROWSER:
            _echo(NO_FILES)
            return
        raise ValueError(f"there is no lesson in {folder}: name your folder, or run `huffkit lab`")
    steps = []
    with ThreadPoolExecutor(4) as pool:
        each = map if IN_BROWSER else pool.map  # a browser has no threads
        for status in each(lambda name: lesson_status(name, paths[name], seconds), paths):
            path = paths[status.lesson]
            status.notes += [
                f"{other.name} was not run: only {path.name} counts."
                for other in sorted(path.parent.glob(f"{status.lesson}?*.ipynb"))
            ]
            _echo(describe(status))
            if step := next_step(status):
                steps.append((not _started(status), f"{step} in {path}"))
    # Finish what is begun before starting afresh.
    _echo(f"\nNext: {min(steps, key=lambda s: s[0])[1]}." if steps else "\nEverything is done.")


def _find(folder: Path, lesson: str) -> Path:
    fetched = folder / lesson / f"{lesson}.ipynb"
    return fetched if fetched.exists() else folder / f"{lesson}.ipynb"


def _started(status: Status) -> bool:
    return bool(status.unreadable) or any(state != TO_DO for state, _ in status.exercises.values())


def next_step(status: Status) -> str:
    """The first thing left to do in a lesson, or "" if it is finished."""
    if status.unreadable:
        return "repair the file"
    for name, (state, _) in status.exercises.items():
        if state in (FAILS, TO_DO):
            return f"{'mend' if state == FAILS else 'do'} {name}"
    return ""


def describe(status: Status) -> str:
    """A line for the lesson and, once it is begun, one for each exercise."""
    title = click.style(f"{status.lesson:<20}", bold=True)
    notes = [f"  note     {note}" for note in status.notes]
    if status.unreadable:
        return f"{title}can't be read: {status.unreadable}"
    if not _started(status):
        return "\n".join([f"{title}not started", *notes])
    done = sum(state in (PASSES, WRITTEN, ANSWERED) for state, _ in status.exercises.values())
    lines = [f"{title}{done} of {len(status.exercises)} done"]
    for name, (state, message) in status.exercises.items():
        remark = ""
        if state == WRITTEN:
            remark = " (no check reads prose: compare it with the model answer)"
        elif state == ANSWERED:
            remark = " (whether it is right is told after grading)"
        lines.append(f"  {click.style(f'{state:<9}', fg=COLOURS[state])}{name}{remark}")
        if message:
            lines.append(indent(message, " " * 13))
    return "\n".join([*lines, *notes])


def _echo(text: str) -> None:
    encoding = sys.stdout.encoding or "utf-8"  # a Windows pipe may lack a student's characters
    # Left to find the stream itself, click would write bytes to JupyterLite's, which drops them.
    click.echo(text.encode(encoding, "backslashreplace").decode(encoding), sys.stdout)
