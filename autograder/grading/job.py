"""One submission's grading: bytes in, plain values out, and no course folder or database."""

import atexit
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from pathlib import PurePosixPath
from typing import Any

from autograder.course.steps import HIDDEN_REGION, SCORER
from autograder.grading import as_handed_in
from autograder.grading.autograded import graded_notebook
from autograder.grading.own_id import graded_id, review_other_numbers
from autograder.grading.review import Reviewer
from autograder.grading.running import CellRun
from autograder.grading.scoring import Marker
from autograder.intake import editions, suspicion
from autograder.intake.borrowing import borrowed
from autograder.intake.choosing import choose
from autograder.intake.files import RECEIPTS, NeedsAttention, first_names
from autograder.intake.lesson import Lesson
from autograder.intake.pasting import pasted
from autograder.intake.placing import Work
from autograder.intake.reading import looks_like_notebook
from autograder.results import Result
from autograder.run.launch import Kernels
from autograder.run.limits import Limits
from autograder.run.meter import Stopped
from autograder.run.preload import lesson_modules
from autograder.run.runner import GaveUp, Runner
from huffkit.checks.registry import CHECKS_FILE, defines_exercises


@dataclass
class Graded:
    """The result, with the notebook and the student's other files for autograded/."""

    result: Result
    notebook: bytes
    files: dict[str, bytes]


@cache
def _shared_kernels() -> Kernels:
    kernels = Kernels()
    atexit.register(kernels.close)
    return kernels


def grade_submission(
    lesson: Lesson,
    student: str,
    files: Mapping[str, bytes],
    limits: Limits = Limits(),  # noqa: B008  # frozen
    kernels: Kernels | None = None,
) -> Graded:
    """Grade the files that a student handed in, given by name.

    All but `kernels` can be pickled. Without it, each process keeps a source of its own.
    Raises NoKernel where the machine is at fault, not the submission.
    """
    kernels = kernels or _shared_kernels()
    try:
        if unsafe := [n for n in files if n.startswith("/") or ".." in re.split(r"[/\\]", n)]:
            raise NeedsAttention(f"The file name {unsafe[0]} leads out of its folder.")
        name, work, flags = choose(lesson, files)
        beside, shadows = suspicion.split_shadows(_beside(name, files, lesson))
        renamed = _under_first_names(beside, lesson, work)
        setup = _Setup(lesson, beside | renamed | lesson.files, limits, kernels)
        marker, review = _mark(setup, work, files)
        student_id, id_flags = graded_id(lesson, marker.steps)
    except NeedsAttention as cause:
        return ungraded(lesson, student, str(cause))
    except GaveUp as cause:
        return ungraded(lesson, student, f"Too many cells had to be stopped: {cause}.")
    flags += shadows + suspicion.rebinds_check(work) + marker.flags
    # A copy of huffkit's own folder has its flag already, as a shadow.
    flags += pasted(lesson, work, suspicion.split_shadows(files)[0])
    flags += borrowed(lesson, [(step.cell, step.slot) for step in marker.steps], setup.files)
    result = Result(student, lesson.name, file=name, confined=kernels.confined, review=review)
    result.student_id, flags = student_id, flags + id_flags
    result.repairs, result.flags = work.repairs + marker.repairs, list(dict.fromkeys(flags))
    result.exercises = [step.exercise for step in marker.steps if step.exercise]
    editions.add_reviews(lesson, work.earlier, result.exercises)
    review_other_numbers(lesson, work.notebook, student_id, result.exercises)
    if secret := _secrets(lesson, work.code()):
        _hide(result, secret)
        for step in marker.steps:
            step.error, step.traceback = _hide([step.error, step.traceback], secret)
            step.ran.texts = _hide(step.ran.texts, secret)
    return Graded(result, graded_notebook(lesson, marker.steps, result), beside)


@dataclass
class _Setup:
    """What every run of one submission starts from."""

    lesson: Lesson
    files: dict[str, bytes]  # those that lie beside the notebook
    limits: Limits
    kernels: Kernels

    @contextmanager
    def runner(self) -> Iterator[Runner]:
        cells = [slot.cell for slot in self.lesson.slots]
        code = "\n".join(cell.source for cell in cells if cell.kind == "code")
        modules = lesson_modules(self.lesson.name, code)
        with Runner(self.kernels, modules, self.files, self.limits) as runner:
            _add_own_exercises(self.lesson, runner)
            yield runner


def _mark(setup: _Setup, work: Work, files: Mapping[str, bytes]) -> tuple[Marker, list[str]]:
    """The points, and the reasons for a person to look at the submission as a whole."""
    lesson, reviewer = setup.lesson, Reviewer(setup.lesson, work, files)
    with setup.runner() as runner:
        marker = Marker(lesson, work, runner)
        marker.mark()
        modules = {name: data for name, data in setup.files.items() if name not in lesson.files}
        reviewer.try_strays(marker, modules)
    plan = as_handed_in.stock_plan(lesson, work)
    if tests := as_handed_in.tests_to_repeat(plan, marker):
        with setup.runner() as runner:
            as_handed_in.repeat(lesson, plan, tests, marker, runner)
    return marker, reviewer.review(marker)


def _add_own_exercises(lesson: Lesson, runner: Runner) -> None:
    if defines_exercises(lesson.files.get(CHECKS_FILE, b"")):
        outcome = runner.run(CHECKS_FILE, "checks")
        fault = outcome if isinstance(outcome, Stopped) else outcome.reply.get("evalue")
        if fault:
            raise NeedsAttention(f"The lesson's own checks did not load ({fault}). Mend source/.")


def ungraded(lesson: Lesson, student: str, cause: str) -> Graded:
    """No score, and a blank lesson under the cause, so that Formgrader can take marks by hand."""
    result = Result(student, lesson.name, attention=cause)
    steps = [CellRun(slot.cell, slot) for slot in lesson.slots]
    return Graded(result, graded_notebook(lesson, steps, result), {})


def _beside(notebook: str, files: Mapping[str, bytes], lesson: Lesson) -> dict[str, bytes]:
    """The other files, as the notebook would see them, unless the lesson has their names."""
    folder = PurePosixPath(notebook).parent
    beside = {
        PurePosixPath(name).relative_to(folder).as_posix(): data
        for name, data in files.items()
        if PurePosixPath(name).is_relative_to(folder) and not looks_like_notebook(name, data)
    }
    taken = {name.partition("/")[0] for name in (*lesson.files, *RECEIPTS, f"{lesson.name}.ipynb")}
    return {name: data for name, data in beside.items() if name.partition("/")[0] not in taken}


def _under_first_names(beside: Mapping[str, bytes], lesson: Lesson, work: Work) -> dict[str, bytes]:
    """Copies of files such as mine-1.py, under the names by which the student's code knows them."""
    modules = [data.decode(errors="replace") for n, data in beside.items() if n.endswith(".py")]
    code = "\n".join([*work.code(), *modules])
    copies = {}
    for first, name in first_names(beside).items():
        is_taken = first in lesson.files or any(n.startswith(f"{first}/") for n in beside)
        if PurePosixPath(first).stem in code and not is_taken:
            copies[first] = beside[name]
            work.repairs.append(f"{name} was also given the name {first}, which the code uses.")
    return copies


def _secrets(lesson: Lesson, written: list[str]) -> re.Pattern[str] | None:
    """The seed and the lines of hidden tests, but for lines that the student has anyway."""
    hidden = "".join(part for s in lesson.slots for part in HIDDEN_REGION.findall(s.cell.source))
    known = "\n".join([*written, *(slot.handed_out[0] for slot in lesson.slots)])
    lines = {line.strip() for line in hidden.splitlines()}
    secrets = {line for line in lines if len(line) > 15 and line not in known}
    secrets |= {match["seed"] for match in SCORER.finditer(hidden) if match["seed"]}
    longest_first = sorted(secrets, key=len, reverse=True)
    return re.compile("|".join(map(re.escape, longest_first))) if secrets else None


def _hide(value: Any, secret: re.Pattern[str]) -> Any:
    if isinstance(value, str):
        return secret.sub("[hidden]", value)
    if isinstance(value, list | tuple):
        return type(value)(_hide(item, secret) for item in value)
    if is_dataclass(value):
        for part in fields(value):
            setattr(value, part.name, _hide(getattr(value, part.name), secret))
    return value
