"""How far one notebook has got."""

import json
import re
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from huffkit.app.progress.in_process import in_process
from huffkit.app.progress.kernel import CellFailed, KernelLost, kernel
from huffkit.app.workspace import shipped_notebooks
from huffkit.checks import judge
from huffkit.checks.blind import Withheld
from huffkit.checks.browser import IN_BROWSER
from huffkit.checks.failure import Unanswered
from huffkit.checks.keys import lesson_of
from huffkit.checks.registry import HANDED_OUT, read_exercises
from huffkit.checks.watchdog import CLOCK_SECONDS

PASSES, FAILS, TO_DO, WRITTEN = "passes", "fails", "to do", "written"
ANSWERED = "answered"  # on paper, in a blind lesson
MAX_FILE = 50_000_000  # bytes; a larger notebook is refused, and a larger data file not copied
CHECK_CALL = re.compile(r"""\s*check\(["']\w+["'], \w+\)\s*""")
PRELUDE = """\
import sys as _sys
_sys.path.append({folder!r})
_sys.dont_write_bytecode = True
import huffkit.app.progress.status as _status
"""

Cell = tuple[str, str, str]  # its type, its grade id if it has one, and its source


@dataclass
class Status:
    """Each exercise's state with a message, and what went wrong outside the exercises."""

    lesson: str
    exercises: dict[str, tuple[str, str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    unreadable: str = ""


def read_cells(path: Path) -> list[Cell]:
    """A notebook's cells. JSON in UTF-8, 16 or 32 is read, with or without a byte-order mark."""
    if path.stat().st_size > MAX_FILE:
        raise ValueError(f"it is larger than {MAX_FILE // 10**6} MB; clear its outputs and save it")
    try:
        return [
            (
                cell["cell_type"],
                cell.get("metadata", {}).get("nbgrader", {}).get("grade_id") or cell.get("id", ""),
                "".join(cell["source"]).replace("\r\n", "\n"),
            )
            for cell in json.loads(path.read_bytes())["cells"]
        ]
    except UnicodeDecodeError as error:
        raise ValueError(f"it is not UTF-8 at byte {error.start}; save it as UTF-8") from None
    except json.JSONDecodeError as error:
        raise ValueError(f"its JSON is broken at line {error.lineno}: {error.msg}") from None
    except (KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError("it is JSON, but not a notebook") from None


def lesson_status(lesson: str, path: Path, seconds: float) -> Status:
    """Run the notebook at `path`, each cell for at most `seconds`, and check every exercise."""
    blank = read_cells(shipped_notebooks() / f"{lesson}.ipynb")
    order = [grade_id for _, grade_id, _ in blank]  # a class's edition may leave an exercise out
    checked = {*lesson_of(), *read_exercises(HANDED_OUT / f"{lesson}.py")}
    status = Status(lesson, {name: (TO_DO, "") for name in order if name in checked})
    try:
        cells = read_cells(path) if path.exists() else blank
    except (ValueError, OSError) as error:
        status.unreadable = str(error)
        return status
    if _code(cells) != _code(blank):
        _run(status, _code(cells), path.parent, seconds)
    for kind, grade_id, stub in blank:
        if kind == "markdown" and stub.startswith("*Double-click here"):
            texts = [text.strip() for _, its_id, text in cells if its_id == grade_id]
            written = any(text not in ("", stub) for text in texts)
            status.exercises[grade_id] = (WRITTEN if written else TO_DO, "")
    status.exercises = dict(sorted(status.exercises.items(), key=lambda x: order.index(x[0])))
    return status


def _code(cells: list[Cell]) -> list[str]:
    return [text for kind, _, text in cells if kind == "code" and not CHECK_CALL.fullmatch(text)]


def _run(status: Status, sources: list[str], home: Path, seconds: float) -> None:
    """Whatever loses the kernel is left out, and the rest is run again in a new one."""
    unjudged = list(status.exercises)
    runner = in_process if IN_BROWSER else kernel
    home = home.resolve()
    while unjudged:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            for file in home.iterdir():  # the reader's own data and modules
                if file.is_file() and file.suffix != ".ipynb" and file.stat().st_size <= MAX_FILE:
                    shutil.copyfile(file, Path(scratch, file.name))
            with runner(Path(scratch)) as run:
                try:
                    run(PRELUDE.format(folder=str(home)), 120)
                except (KernelLost, CellFailed) as error:
                    raise OSError(f"a Python kernel could not be started: {error}") from None
                errors = _run_cells(run, sources, seconds, status.notes)
                if errors is not None:
                    _judge(run, unjudged, errors, status)


def _run_cells(
    run: Callable[..., Any], sources: list[str], seconds: float, notes: list[str]
) -> dict[str, str] | None:
    """Each failing cell's error; or None, after taking out a cell that lost the kernel."""
    errors = {}
    for source in sources:
        try:
            run(source, seconds)
        except CellFailed as error:
            errors[source] = str(error)
        except KernelLost as lost:
            notes.append(
                f"The cell that starts `{_first_line(source)}` {lost}, so it was left out."
            )
            sources.remove(source)
            return None
    notes += [
        f"The cell that starts `{_first_line(source)}` raises {error.splitlines()[0]:.200}"
        for source, error in errors.items()
        if not error.startswith("CheckFailed")
    ]
    return errors


def _judge(
    run: Callable[..., Any], unjudged: list[str], errors: dict[str, str], status: Status
) -> None:
    while unjudged:
        name = unjudged.pop(0)
        try:
            state = run("", 2 * CLOCK_SECONDS, f"_status.state_of({name!r}, globals())")
        except CellFailed as error:
            state = FAILS, f"{name} could not be checked: {error}"
        except KernelLost as lost:
            status.exercises[name] = FAILS, f"{name} {lost}."
            return
        for source, said in errors.items():
            if state[0] == TO_DO and re.search(rf"^(def {name}\b|{name} *=)", source, re.MULTILINE):
                state = FAILS, f"The cell of {name} raises {said:.300}"
        status.exercises[name] = state


def state_of(name: str, names: dict[str, Any]) -> tuple[str, str]:
    """Called inside the kernel: the state of an exercise, and its check's message."""
    failure = judge(name, names.get(name, ...)).failure
    if failure is None:
        return PASSES, ""
    if isinstance(failure, Withheld):
        return ANSWERED, ""
    return (TO_DO, "") if isinstance(failure, Unanswered) else (FAILS, failure.describe(name))


def _first_line(source: str) -> str:
    return source.strip().partition("\n")[0][:60]
