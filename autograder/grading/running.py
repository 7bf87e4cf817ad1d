"""Running one cell or one test, and reading the kernel's reply, none of which is trusted."""

import re
from dataclasses import dataclass, field
from typing import Any

from autograder.intake import python
from autograder.intake.lesson import Slot
from autograder.intake.reading import Cell
from autograder.intake.statements import Statement, plain, statements
from autograder.results import ExerciseResult, Figure
from autograder.run.client import Ran
from autograder.run.limits import MAX_OUTPUT
from autograder.run.meter import Stopped
from autograder.run.runner import Runner
from huffkit.checks.engine import points_for
from huffkit.checks.keys import lesson_of

STOPPED = "Stopped"  # the kind of a failure that was a limit, not an exception
_COLOURS = re.compile(r"\x1b\[[0-9;]*m")


@dataclass
class Failure:
    """An error, and the statement that raised it. One that a test met has no statement."""

    text: str
    kinds: list[str]  # the names of the error's class and of its bases
    statement: Statement | None = None
    quoted: str = ""  # the line that a syntax error points at


@dataclass
class CellRun:
    """One cell of the graded notebook. `slot` is None for a student's own cell."""

    cell: Cell
    slot: Slot | None = None
    ran: Ran = field(default_factory=Ran)
    error: str = ""
    traceback: list[str] = field(default_factory=list)
    exercise: ExerciseResult | None = None
    failures: list[Failure] = field(default_factory=list)
    patched: list[str] = field(default_factory=list)  # what it changed that the checks rely on
    like_ipython: bool = True  # whether IPython itself would have run the same statements

    @property
    def points(self) -> float:
        """What its exercise has earned automatically."""
        return (self.exercise and self.exercise.points) or 0.0


def _text(value: object) -> str:
    """A kernel's word as text of a bounded size that any file can hold."""
    text = _COLOURS.sub("", str(value or "")[:MAX_OUTPUT])
    return text.encode(errors="replace").decode()


def _items(values: object) -> list[Any]:
    return values[:100] if isinstance(values, list) else []


def _texts(values: object) -> list[str]:
    return [_text(value)[:300] for value in _items(values)]


def _number(value: object, most: float) -> float:
    return min(float(value), most) if isinstance(value, float) and value >= 0 else 0.0


def _failure(said: dict[str, Any], statement: Statement | None = None) -> Failure:
    text, quoted = _texts([said.get("text"), said.get("quoted")])
    return Failure(text, _texts(said.get("kinds")), statement, quoted)


def _without_checks(code: str) -> str:
    """A check that was pasted into a cell would only take time: the real one follows."""
    return python.CHECK_CALL.sub(lambda call: "" if call[1] in lesson_of() else call[0], code)


def run_cell(runner: Runner, cell: Cell, slot: Slot | None, role: str) -> CellRun:
    """Run a cell that is no test, with the role "student" or "lesson"."""
    run = CellRun(cell, slot)
    if cell.kind != "code":
        return run
    code = _without_checks(cell.source) if role == "student" else cell.source
    outcome, parts = runner.run(code, role), statements(code)
    if isinstance(outcome, Stopped):
        run.error = f"It {outcome}."
        lost = (part for part in parts[outcome.statement or 0 :] if not python.is_inert(part))
        run.failures = [Failure(f"its cell {outcome}", [STOPPED], part) for part in lost]
        return run
    run.ran, run.patched = outcome, _texts(outcome.reply.get("patched"))
    for said in _items(outcome.reply.get("failures")):
        if isinstance(said, dict) and said.get("index") in range(len(parts)):
            run.failures.append(_failure(said, parts[int(said["index"])]))
            run.traceback += _texts(said.get("traceback"))
    run.error = "\n".join(dict.fromkeys(failure.text for failure in run.failures[:3]))
    del run.traceback[100:]
    went_on = any(failure.statement != parts[-1] for failure in run.failures)
    if any(part.node is None for part in parts[1:]):  # IPython would have run none of the cell
        went_on = True
    same_text = plain(code) == code and cell.source.startswith(code.rstrip())
    run.like_ipython = same_text and not went_on
    return run


def run_test(runner: Runner, slot: Slot, name: str, role: str = "test") -> CellRun:
    """Run a test cell, and give its exercise, of this name, the points that it has earned."""
    exercise = ExerciseResult(name, slot.name, 0.0, slot.points)
    run = CellRun(slot.cell, slot, exercise=exercise)
    scored = python.uses_scorer(slot.cell.source)
    outcome = runner.run(slot.cell.source, role, again=role == "test" and not scored)
    if isinstance(outcome, Stopped):
        exercise.message = run.error = f"The test of {name} {outcome}."
        return run
    run.ran, found = outcome, outcome.reply.get("test")
    found = found if isinstance(found, dict) else {"error": "The test did not run."}
    patched_in_test = _texts(found.get("patched_in_test"))
    run.patched = _texts(found.get("patched")) + patched_in_test
    if patched_in_test:
        found = {"error": f"{name} changed the code that checks it: {patched_in_test[0]}."}
    if found.get("check_crashed"):
        exercise.review.append(f"The check of {name} itself failed. Mark it by hand.")
    if isinstance(raised := found.get("raised"), dict):
        run.failures.append(_failure(raised))
    _score(exercise, found, outcome, scored)
    run.error = "" if exercise.points else exercise.message
    return run


def _score(exercise: ExerciseResult, found: dict[str, Any], ran: Ran, scored: bool) -> None:
    """nbgrader's rules for a test cell, except that only a test that passed earns points."""
    most, error = exercise.max_points, _text(found.get("error"))
    complaint = "".join(text for kind, text in ran.texts if kind == "stderr")
    if not error and scored and "credit" not in found:
        error = "The check did not run."
    elif not error and not scored and complaint:
        error = f"The test wrote to stderr: {_text(complaint)}"
    points = 0.0 if error else _number(found.get("value", most), most)
    if "credit" in found:
        points = min(points, points_for(_number(found["credit"], 1.0), most))
    exercise.points = points
    if points == most and not error:
        return
    told = _text(found.get("message"))
    if error:
        exercise.message = error
    else:
        exercise.message = exercise.name + told if told else "The test was not passed in full."
    exercise.input, exercise.likely = _text(found.get("input")), _text(found.get("likely"))
    exercise.failed_groups = _texts(found.get("groups"))
    exercise.unanswered = found.get("blank") is True
    if told and ran.picture:
        alt, html = (part.encode(errors="replace").decode() for part in ran.picture)
        exercise.pictures = [Figure(alt.removeprefix("[").removesuffix("]"), html)]
