"""Running a student's work in its lesson, and turning what the tests found into points."""

import re
from dataclasses import dataclass, field
from typing import Any

from autograder.intake import python
from autograder.intake.files import NeedsAttention
from autograder.intake.lesson import Lesson, Slot
from autograder.intake.placing import Work
from autograder.intake.reading import Cell
from autograder.results import ExerciseResult, Figure
from autograder.run.client import Ran
from autograder.run.limits import MAX_OUTPUT
from autograder.run.meter import Stopped
from autograder.run.runner import Runner
from huffkit.checks.engine import points_for
from huffkit.checks.keys import lesson_of

_COLOURS = re.compile(r"\x1b\[[0-9;]*m")


@dataclass
class Step:
    """One cell of the graded notebook. `slot` is None for a student's own cell."""

    cell: Cell
    slot: Slot | None = None
    ran: Ran = field(default_factory=Ran)
    error: str = ""
    traceback: list[str] = field(default_factory=list)
    exercise: ExerciseResult | None = None


def _text(value: object) -> str:
    """A kernel's word as text of a bounded size that any file can hold."""
    text = _COLOURS.sub("", str(value or "")[:MAX_OUTPUT])
    return text.encode(errors="replace").decode()


def _texts(values: object) -> list[str]:
    return [_text(value)[:300] for value in values[:100]] if isinstance(values, list) else []


def _number(value: object, most: float) -> float:
    return min(float(value), most) if isinstance(value, float) and value >= 0 else 0.0


class Marker:
    """Runs the cells in order. Afterwards `steps`, `repairs` and `flags` hold what it found."""

    def __init__(self, lesson: Lesson, work: Work, runner: Runner) -> None:
        self._lesson, self._work, self._runner = lesson, work, runner
        self.steps: list[Step] = []
        self.repairs: list[str] = []
        self.flags: list[str] = []
        self._at: dict[int, Step] = {}
        self._patched: list[str] = []
        self._untouched = True  # no code of the student's has run yet

    def mark(self) -> None:
        """Run everything."""
        slots, heading = self._lesson.slots, "at the top"
        # No grade can depend on a demonstration that comes after everything else.
        needed = max([0, *self._work.own, *(p for p, slot in enumerate(slots) if slot.name)])
        for place in range(len(slots) + 1):
            for cell in self._work.own.get(place, ()):
                self.steps.append(step := self._run(Step(cell), "student"))
                if step.error:
                    self.repairs.append(f"Grading went on after a cell {heading}: {step.error}")
            if place < len(slots):
                slot = slots[place]
                step = self._step(place, slot) if place <= needed else Step(slot.cell, slot)
                self._at[place] = step
                self.steps.append(step)
                heading = f"below {slot.name}" if slot.name else heading
        for place, slot in enumerate(slots):
            if slot.is_test:
                self._second_chance(place, slot)
        if patched := list(dict.fromkeys(self._patched)):
            self.flags.append(
                f"Patches what the checks rely on: {', '.join(patched[:6])}. "
                "The patch was undone, so it earned nothing."
            )

    def _step(self, place: int, slot: Slot) -> Step:
        answer = self._work.answers.get(place)
        if slot.is_test:
            judged = self._lesson.answer_for(place)
            return self._test(place, None if judged is None else self._at.get(judged))
        step = self._run(Step(answer or slot.cell, slot), "student" if answer else "lesson")
        if step.error and slot.name and not slot.is_answer:
            cause = f"The lesson's own cell {slot.name} failed: {step.error}"
            if self._untouched:
                raise NeedsAttention(f"{cause} Mend it in source/, and grade again.")
            self.flags.append(cause)
        if slot.is_graded:
            step.exercise = ExerciseResult(slot.name, slot.name, None, slot.points, manual=True)
            step.exercise.code, step.exercise.error = answer.source if answer else "", step.error
            step.exercise.unanswered = slot.is_answer and not answer
        return step

    def _run(self, step: Step, role: str) -> Step:
        if step.cell.kind != "code":
            return step
        code = step.cell.source
        if role == "student":
            self._untouched = False
            # A check pasted into the cell would stop it halfway, and the real one follows anyway.
            code = python.CHECK_CALL.sub(lambda call: call[0] * (call[1] not in lesson_of()), code)
        outcome = self._runner.run(code, role)
        if isinstance(outcome, Stopped):
            step.error = f"It {outcome}."
            return step
        step.ran, reply = outcome, outcome.reply
        self._patched += _texts(reply.get("patched"))
        if reply.get("status") != "ok":
            step.error = ": ".join(filter(None, _texts([reply.get("ename"), reply.get("evalue")])))
            step.traceback = _texts(reply.get("traceback"))
        return step

    def _test(self, place: int, answer: Step | None) -> Step:
        slot = self._lesson.slots[place]
        exercise = ExerciseResult(self._lesson.exercise_name(place), slot.name, 0.0, slot.points)
        if answer and answer.slot:
            exercise.code, exercise.error = answer.cell.source, answer.error
        step = Step(slot.cell, slot, exercise=exercise)
        scored = "scorer(" in slot.cell.source
        outcome = self._runner.run(slot.cell.source, "test", again=not scored)
        if isinstance(outcome, Stopped):
            exercise.message = step.error = f"The test of {exercise.name} {outcome}."
            return step
        step.ran, found = outcome, outcome.reply.get("test")
        found = found if isinstance(found, dict) else {"error": "The test did not run."}
        self._patched += _texts(found.get("patched"))
        if patched := _texts(found.get("patched_in_test")):
            self._patched += patched
            found = {"error": f"{exercise.name} changed the code that checks it: {patched[0]}."}
        if found.get("check_crashed"):
            self.flags.append(f"The check of {exercise.name} itself failed. Mark it by hand.")
        _score(exercise, found, outcome, scored)
        step.error = "" if exercise.points else exercise.message
        if exercise.message and answer and answer.slot and answer.cell is answer.slot.cell:
            exercise.unanswered = True
        return step

    def _second_chance(self, place: int, slot: Slot) -> None:
        """A notebook is often run out of order. So try what stands lower down, if it may help."""
        step, judged = self._at[place], self._lesson.answer_for(place)
        assert step.exercise
        if judged is None or judged not in self._work.answers:
            return
        answer, spares = self._at[judged], self._work.spares.get(judged, [])
        if "NameError" in step.exercise.message + answer.error:
            spares = [answer.cell.source, *spares]
        for source in dict.fromkeys(spares):
            if (best := step.exercise.points or 0.0) >= slot.points:
                return
            other = self._run(Step(Cell("code", source), answer.slot), "student")
            retried = self._test(place, other)
            if retried.exercise and (retried.exercise.points or 0.0) > best:
                how = "was run again at the end, since it depends on cells that stand elsewhere"
                if source != answer.cell.source:
                    how = "was taken from the version below its check, which does better"
                self.repairs.append(f"The answer to {self._lesson.slots[judged].name} {how}.")
                answer.cell, answer.ran = other.cell, other.ran
                answer.error, answer.traceback = other.error, other.traceback
                vars(step).update(vars(retried))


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
    exercise.message = (
        error or (told and exercise.name + told) or "The test was not passed in full."
    )
    exercise.input, exercise.likely = _text(found.get("input")), _text(found.get("likely"))
    exercise.failed_groups, exercise.unanswered = (
        _texts(found.get("groups")),
        found.get("blank") is True,
    )
    if told and ran.picture:
        alt, html = (part.encode(errors="replace").decode() for part in ran.picture)
        exercise.pictures = [Figure(alt.removeprefix("[").removesuffix("]"), html)]
