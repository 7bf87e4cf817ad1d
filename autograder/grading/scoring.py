"""Running a student's work in its lesson, and turning what the tests found into points."""

from dataclasses import replace

from autograder.course.personal import settings_in
from autograder.grading.running import CellRun, run_cell, run_test
from autograder.intake import python
from autograder.intake.demonstrations import needless_cells
from autograder.intake.files import NeedsAttention
from autograder.intake.lesson import Lesson, Slot
from autograder.intake.placing import Work
from autograder.intake.reading import Cell
from autograder.intake.saved import saved_pass
from autograder.results import ExerciseResult
from autograder.run.runner import Runner

Step = CellRun  # its name in the first release


class Marker:
    """Runs the cells in order. Afterwards `steps`, `repairs` and `flags` hold what it found."""

    def __init__(self, lesson: Lesson, work: Work, runner: Runner) -> None:
        self._lesson, self._work, self._runner = lesson, work, runner
        self.steps: list[CellRun] = []
        self.repairs: list[str] = []
        self.flags: list[str] = []
        self.at: dict[int, CellRun] = {}  # the steps that are the lesson's, by their place in it
        self.lost_passes: dict[int, str] = {}  # what a check says now that passed for the student
        self.needless = needless_cells(lesson, work)
        self._patched: list[str] = []
        self._untouched = True  # no code of the student's has run yet

    def mark(self) -> None:
        """Run everything."""
        slots, heading = self._lesson.slots, "at the top"
        # No grade can depend on a demonstration that comes after everything else.
        needed = max([0, *self._work.own, *(p for p, slot in enumerate(slots) if slot.name)])
        skipped = self.needless.union(range(needed + 1, len(slots)))
        for place in range(len(slots) + 1):
            for cell in self._work.own.get(place, ()):
                self.steps.append(step := self._run(cell, None, "student"))
                if step.error:
                    self.repairs.append(f"Grading went on after a cell {heading}: {step.error}")
            if place < len(slots):
                slot = slots[place]
                step = CellRun(slot.cell, slot) if place in skipped else self._step(place, slot)
                self.at[place] = step
                self.steps.append(step)
                heading = f"below {slot.name}" if slot.name else heading
        for place in self.short_of_points():
            self._retry(place)
        if patched := list(dict.fromkeys(self._patched)):
            self.flags.append(
                f"Patches what the checks rely on: {', '.join(patched[:6])}. "
                "The patch was undone, so it earned nothing."
            )

    def short_of_points(self) -> list[int]:
        """The places of the tests that have not given all their points."""
        slots = enumerate(self._lesson.slots)
        return [p for p, slot in slots if slot.is_test and self.at[p].points < slot.points]

    def would_earn(self, place: int, code: str) -> float:
        """The points that a test gives once this code has run. No score changes."""
        self._runner.run(code, "student", again=False)
        slot, name = self._lesson.slots[place], self._lesson.exercise_name(place)
        return run_test(self._runner, slot, name, "trial").points

    def _step(self, place: int, slot: Slot) -> CellRun:
        if slot.is_test:
            judged = self._lesson.answer_for(place)
            step = self._test(place, None if judged is None else self.at.get(judged))
            if step.points < slot.points and saved_pass(self._lesson, self._work, place):
                self._repeat_visible_check(place, slot)
            return step
        answer = self._work.answers.get(place)
        step = self._run(answer or slot.cell, slot, "student" if answer else "lesson")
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

    def _repeat_visible_check(self, place: int, slot: Slot) -> None:
        """An answer that passes the visible check, and fails only hidden tests, is just wrong."""
        visible = replace(slot, cell=replace(slot.cell, source=slot.handed_out[0]))
        again = run_test(self._runner, visible, self._lesson.exercise_name(place), "trial")
        if again.error:
            self.lost_passes[place] = again.error

    def _run(self, cell: Cell, slot: Slot | None, role: str) -> CellRun:
        if role == "student" and cell.kind == "code":
            self._untouched = False
        step = run_cell(self._runner, cell, slot, role)
        self._patched += step.patched
        return step

    def _test(self, place: int, answer: CellRun | None) -> CellRun:
        step = run_test(self._runner, self._lesson.slots[place], self._lesson.exercise_name(place))
        self._patched += step.patched
        assert step.exercise
        if answer and answer.slot:
            step.exercise.code, step.exercise.error = answer.cell.source, answer.error
            if step.exercise.message and answer.cell is answer.slot.cell:
                step.exercise.unanswered = True
        return step

    def _retry(self, place: int) -> None:
        """A notebook is often run out of order. So try what stands lower down, if it may help."""
        step, judged = self.at[place], self._lesson.answer_for(place)
        assert step.exercise
        if judged is None or judged not in self._work.answers:
            return
        answer, sources = self.at[judged], self._work.retries.get(judged, [])
        if "NameError" in step.exercise.message + answer.error:
            sources = [answer.cell.source, *sources]
        for source in dict.fromkeys(sources):
            if step.points >= self._lesson.slots[place].points:
                return
            other = self._run(replace(answer.cell, source=source), answer.slot, "student")
            retried = self._test(place, other)
            if retried.points > step.points:
                how = "was run again at the end, since it depends on cells that stand elsewhere"
                if source != answer.cell.source:
                    how = "was taken from the version below its check, which does better"
                    self._flag_guesses(judged)
                self.repairs.append(f"The answer to {self._lesson.slots[judged].name} {how}.")
                other.exercise, other.like_ipython = answer.exercise, False
                vars(answer).update(vars(other))
                vars(step).update(vars(retried))
                self.lost_passes.pop(place, None)

    def _flag_guesses(self, place: int) -> None:
        """Where a check gives no verdict, the best of several values may be a lucky guess."""
        slot = self._lesson.slots[place]
        is_blind = settings_in("\n".join(s.cell.source for s in self._lesson.slots)).blind
        if is_blind and not python.is_function(python.bindings(slot.cell.source).get(slot.name)):
            self.flags.append(f"Gives several answers to {slot.name}, and the best was graded.")
